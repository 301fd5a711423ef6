-- The kinds of input, and its encodings.
local common = require("spec.released.common")

local failed, like, reader = common.failed, common.like, common.reader

for _, method in ipairs(common.methods) do
  local parser = common.builder(method)

  describe("released: input (" .. method .. ")", function()
    local VALUE = { { tag = "Set", from = 1, to = 7, "ab", 12 } }
    local p, path

    setup(function()
      p = parser({ s = "set*", set = { "name '=' number", tag = "Set" } })
      path = os.tmpname()
    end)

    teardown(function()
      os.remove(path)
    end)

    it("may be an open file", function()
      local file = assert(io.open(common.write(path, "ab = 12"), "rb"))
      assert.same(VALUE, p:parse(file))
      assert.equal("file", io.type(file))
      file:close()
    end)

    it("may be named by a path, which then names its errors", function()
      assert.same(VALUE, p:parse_file(common.write(path, "ab = 12")))
      common.write(path, "a = 1\nb 2")
      like({ name = path, line = 2, column = 3 }, failed(p:parse_file(path)))
      assert.equal("other", failed(p:parse_file(path, { name = "other" })).name)
    end)

    it("from a path has the call's state", function()
      local function state(ctx)
        return ctx.state
      end
      local stateful = parser({ s = { "name", state, ctx = true } })
      assert.equal(7, stateful:parse_file(common.write(path, "a"), { state = 7 }))
    end)

    it("from a path that cannot be opened is an error", function()
      assert.equal(path .. ".absent", failed(p:parse_file(path .. ".absent")).name)
    end)

    it("may be a reader function, with pieces of any size", function()
      for size = 1, 8 do
        assert.same(VALUE, p:parse(reader("ab = 12", size)))
        like({ line = 2, column = 3, offset = 10 }, failed(p:parse(reader("a = 1\r\nb 2", size))))
      end
    end)

    it("from a reader that fails is an error with the reader's message", function()
      local function broken()
        return nil, "my own words"
      end
      for _, call in ipairs({ "parse", "check", "tree", "complete" }) do
        common.contains(failed(p[call](p, broken)).message, "my own words")
      end
    end)

    it("from a reader is parsed as it comes", function()
      local count, count_at_first_action = 0, nil
      local function action()
        count_at_first_action = count_at_first_action or count
      end
      local streaming = parser({ s = "t*", t = { "name ';'", action } })
      assert(streaming:parse(function()
        count = count + 1
        return count <= 200 and ("a;" .. (" "):rep(4000)) or nil
      end))
      assert.is_true(count_at_first_action < 100)
    end)

    it("may be a list of terminal names", function()
      assert.is_true(p:check({ "name", "'='", "number" }))
      like(
        { offset = 2, found = "number", expected = { "'='" } },
        failed(p:check({ "name", "number" }))
      )
      assert.is_true(failed(p:check({ "name" })).incomplete)
    end)

    it("may be a list of records, whose spans are indexes", function()
      local list = { { type = "name", text = "ab" }, "'='", { type = "number", text = "12" } }
      assert.same({ { tag = "Set", from = 1, to = 3, "ab", 12 } }, p:parse(list))
    end)

    it("in a list may give its own lines and columns", function()
      local list = { "name", { type = "number", text = "1", line = 7, column = 9 } }
      like({ line = 7, column = 9, offset = 2 }, failed(p:parse(list)))
    end)

    it("in a list keeps tokens with no text off the edges of spans", function()
      local three = parser({ s = { "name name name", tag = "T" } })
      local empty = { type = "name", text = "" }
      like(
        { from = 2, to = 2, "", "a", "" },
        three:parse({ empty, { type = "name", text = "a" }, empty })
      )
    end)

    it("of each kind is taken by each call", function()
      local opened = {}
      common.write(path, "ab = 12")
      for _, make in ipairs({
        function()
          return reader("ab = 12", 2)
        end,
        function()
          opened[#opened + 1] = assert(io.open(path, "rb"))
          return opened[#opened]
        end,
        function()
          return { { type = "name", text = "ab" }, "'='", { type = "number", text = "12" } }
        end,
      }) do
        assert.is_true(p:check(make()))
        assert.same({ "$", "name" }, p:complete(make()))
        assert.equal("name '=' number", common.types(p, make()))
        like({ type = "name", text = "ab" }, p:tree(make())[1][1])
        if method == "ll" then
          like({ type = "name", text = "ab" }, p:recover(make())[1][1])
        end
      end
      for _, file in ipairs(opened) do
        file:close()
      end
    end)

    it("of no known kind is refused", function()
      common.refused(p.parse, p, true)
    end)

    it("may start with a UTF-8 byte-order mark", function()
      like({ { "ab", 12 } }, p:parse("\239\187\191ab = 12"))
      like({ line = 1, column = 3 }, failed(p:parse("\239\187\191a 1")))
    end)

    for order, input in pairs({
      ["little-endian"] = "\255\254\233\000 \000a\000",
      ["big-endian"] = "\254\255\000\233\000 \000a",
    }) do
      it("may be " .. order .. " UTF-16 with a mark", function()
        local tokens = { tokens = { word = "é|a" } }
        assert.same({ "é", "a" }, parser("word*", tokens):parse(input))
        assert.same({ "é", "a" }, parser("word*", tokens):parse(reader(input, 1)))
        like({ column = 3, offset = 4 }, failed(parser("word", tokens):parse(input)))
      end)
    end
  end)
end
