local helpers = require("spec.support.helpers")
local random = require("spec.support.random")

local contains, failure, reader = helpers.contains, helpers.failure, helpers.reader

local function utf16(text, order)
  return (
    text:gsub(utf8.charpattern, function(character)
      local code = utf8.codepoint(character)
      if code < 0x10000 then
        return (order .. "I2"):pack(code)
      end
      return (order .. "I2I2"):pack(0xD800 + (code - 0x10000 >> 10), 0xDC00 + (code & 0x3FF))
    end)
  )
end

local function outcome(value, err)
  if not err then
    return helpers.show(value, true)
  end
  local expected = table.concat(err.expected or {}, " ")
  return ("%d:%d:%d %s [%s] %s"):format(
    err.line,
    err.column,
    err.offset,
    err.message,
    expected,
    err.incomplete
  )
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function lists()
    local function source(ctx)
      return ctx:text()
    end
    return parser({
      s = "item*",
      item = {
        "ID | NUM | STRING | '.' | '...'",
        { "'(' s ')'", tag = "List" },
        { "'<' s '>'", source, ctx = true },
      },
    }, { skip = { "%s+", "/%*.-%*/" } })
  end

  describe("a stream (" .. method .. ")", function()
    it("gives the same values and errors at every chunking", function()
      local pieces =
        { "ab", "12", " ", " ", "\n", "\r\n", "\r", '"é\n"', "..", "(a)", "<1 b>", "/* € */" }
      local damage = { "", "", "", "(", ")", '"', "/*", "€", "\255" }
      local parsers = { lists(), parser("(ID | NUM | STRING | '.' | '(' s ')')*") }
      for rng in random.seeds(100) do
        local p = rng:pick(parsers)
        local input = rng:text(0, 8, pieces) .. rng:pick(damage) .. rng:text(0, 4, pieces)
        local expected = outcome(p:parse(input))
        for size = 1, #input do
          assert.equal(expected, outcome(p:parse(reader(input, size))), input)
        end
      end
    end)

    it("keeps values and places right long after the text was dropped", function()
      local p = parser("(ID | STRING | '(' s ')')*")
      local input = ('word ("é" (x))\r\n'):rep(random.scaled(20000))
        .. '"'
        .. ("y"):rep(200000)
        .. '"'
      for _, text in ipairs({ input, input .. " @", input .. "\n(a\n" .. input }) do
        for _, size in ipairs({ 7, 4096 }) do
          assert.is_true(outcome(p:parse(text)) == outcome(p:parse(reader(text, size))))
        end
      end
    end)

    it("may be a file, open or named", function()
      local path = os.tmpname()
      finally(function()
        os.remove(path)
      end)
      assert(assert(io.open(path, "wb")):write("a 1\n)")):close()
      local _, err = lists():parse_file(path)
      assert.same({ path, 2, 1 }, { err.name, err.line, err.column })
      local file <close> = assert(io.open(path, "rb"))
      assert.same({ "a", 1, ")" }, parser("(ID | NUM | ')')*"):parse(file))
      assert.equal("file", io.type(file))
    end)

    it("that cannot be read is an error, not the end", function()
      for _, path in ipairs({ "spec/no such file", "spec/support" }) do
        local value, err = lists():parse_file(path)
        assert.is_nil(value)
        contains(tostring(err), path)
      end
      contains(
        failure(lists(), function()
          return nil, "disk on fire"
        end).message,
        "disk on fire"
      )
    end)

    it("may yield", function()
      local p = lists()
      local resume = coroutine.wrap(p.parse)
      resume(p, coroutine.yield)
      resume("a 1")
      resume("2 b")
      assert.same({ "a", 12, "b" }, resume(nil))
    end)
  end)

  describe("an encoding (" .. method .. ")", function()
    local text = 'a\n"é😀"'

    for name, input in pairs({
      ["UTF-8"] = "\u{FEFF}" .. text,
      ["UTF-16LE"] = utf16("\u{FEFF}" .. text, "<"),
      ["UTF-16BE"] = utf16("\u{FEFF}" .. text, ">"),
    }) do
      it("is read from its mark: " .. name, function()
        assert.same({ "a", '"é😀"' }, lists():parse(input))
        for size = 1, 5 do
          assert.same({ "a", '"é😀"' }, lists():parse(reader(input, size)))
        end
      end)
    end

    it("has a mark that takes no column, and stays in the tree", function()
      assert.equal(3, failure(lists(), "\u{FEFF}a @").column)
      assert.equal("\u{FEFF}a", helpers.source(lists():tree("\u{FEFF}a")))
    end)

    for cause, input in pairs({
      ["UTF-16"] = utf16("abc def", "<"),
      ["UTF-8"] = "caf\233 x",
      ["no-break space"] = "a\u{A0}b",
      ["curly"] = "“a”",
    }) do
      it("is named as the cause: " .. cause, function()
        local err = failure(lists(), input)
        contains(err.message, cause)
        assert.truthy(utf8.len(tostring(err)))
      end)
    end
  end)

  describe("a list of tokens (" .. method .. ")", function()
    local function assignment()
      return parser({ s = { { "ID '=' NUM", tag = "Set" } } })
    end

    it("is parsed, converted and spanned by index", function()
      local input = { { type = "ID", text = "x" }, "'='", { type = "NUM", text = "12" } }
      assert.same({ tag = "Set", from = 1, to = 3, "x", 12 }, assignment():parse(input))
    end)

    it("has errors at an index", function()
      local err = failure(assignment(), { "ID", "NUM" })
      assert.same({ 2, "NUM", { "'='" } }, { err.offset, err.found, err.expected })
      assert.is_true(failure(assignment(), {}).incomplete)
      contains(failure(assignment(), { "ID", "WHAT" }).message, "WHAT")
    end)

    it("is completed", function()
      assert.same({ "NUM" }, assignment():complete({ "ID", "'='" }))
    end)
  end)
end
