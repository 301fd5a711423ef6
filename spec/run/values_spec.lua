local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local failure, show = helpers.failure, helpers.show

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function acting(text, action, ctx)
    return parser({ s = { { text, action, ctx = ctx } } })
  end

  describe("values (" .. method .. "):", function()
    for _, case in ipairs({
      { "ID '=' NUM", "x = 1", { "x", 1, n = 2 } },
      { "'is' 'not'", "is   not", { "is not", n = 1 } },
      { "", "", { n = 0 } },
      { "ID '' NUM", "x 1", { "x", 1, n = 2 } },
      { "'mut'? ID", "mut x", { "mut", "x", n = 2 } },
      { "ID NUM?", "x", { "x", n = 2 } },
      { "ID* NUM+", "1 2", { {}, { 1, 2 }, n = 2 } },
      { "NUM ** ID", "1 x 2", { { 1, 2 }, n = 1 } },
      { "NUM ++? ','", "1, 2,", { { 1, 2 }, n = 1 } },
      { "NUM **? ','", "", { {}, n = 1 } },
      { "('(' NUM ')') (ID NUM)", "(1) x 2", { 1, { "x", 2 }, n = 2 } },
      { "(ID NUM? ';')*", "x; y 1;", { { { "x", false }, { "y", 1 } }, n = 1 } },
      { "ID | NUM NUM", "1 2", { 1, 2, n = 2 } },
      { [["'" ID "'"]], "'x'", { "x", n = 1 } },
    }) do
      it(("%q passes the right arguments for %q"):format(case[1], case[2]), function()
        assert.same(case[3], acting(case[1], table.pack):parse(case[2]))
      end)
    end

    it("a trailing separator needs an item", function()
      assert.equal(1, failure(parser("NUM **? ','"), ",").offset)
    end)

    it("an alternative with no action gives nil, its value or a node", function()
      local p = parser({ s = { "", "'(' NUM ')'", "ID NUM? ID" } })
      assert.is_nil((p:parse("")))
      assert.is_nil((select(2, p:parse(""))))
      assert.equal(1, p:parse("(1)"))
      assert.same({ tag = "s", from = 2, to = 4, "x", false, "y" }, p:parse(" x y "))
    end)

    it("a span has no skipped text at either end", function()
      local p = parser({ s = { { "o ID o", tag = "S" } }, o = { { "NUM?", tag = "O" } } })
      assert.equal("S@3-3(O(false) x O(false))", show(p:parse("  x  "), true))
    end)

    it("only an action's first result is kept", function()
      local p = parser({ s = { { "n n", table.pack } }, n = { { "NUM", math.modf } } })
      assert.same({ 1, 2, n = 2 }, p:parse("1 2"))
    end)

    it("a converter makes a token's value", function()
      local p = parser("W*", { tokens = { W = { "%a+", string.upper } } })
      assert.same({ "AB", "C" }, p:parse("ab c"))
    end)

    it("check runs neither actions nor converters", function()
      local p = parser({ s = { { "W", error } } }, { tokens = { W = { "%a+", error } } })
      assert.is_true(p:check("x"))
    end)

    it("ctx gives the place, the text and the state", function()
      local p = acting("ID NUM", function(ctx, ...)
        return { ctx.from, ctx.to, ctx:text(), ctx.state, ... }
      end, true)
      assert.same({ 2, 6, "x  12", "mine", "x", 12 }, p:parse(" x  12 ", { state = "mine" }))
    end)

    it("ctx:fail ends the parse with an ordinary error", function()
      local function small(ctx, n)
        return n < 10 and n or ctx:fail("too large")
      end
      local p = parser({ s = "n*", n = { { "NUM", small, ctx = true } } })
      local err = failure(p, "1\n 20 3", { name = "sizes" })
      assert.equal("error", ll1.type(err))
      assert.matches("^sizes:2:2: too large", tostring(err))
    end)

    it("ctx:fail takes the place of a node, and ignores any other second argument", function()
      local place
      local p = parser({
        s = {
          {
            "item+",
            function(ctx, items)
              ctx:fail("twice", place or items[2])
            end,
            ctx = true,
          },
        },
        item = { { "ID", tag = "Item" } },
      })
      local err = helpers.failure(p, "a\n a")
      assert.same({ "twice", 2, 2 }, { err.message, err.line, err.column })
      assert.equal(2, helpers.failure(p, { "ID", "ID" }).offset)
      place = 3
      assert.equal(1, helpers.failure(p, "a a").offset)
      for _, from in ipairs({ 0, 5, 1.5, {} }) do
        place = { from = from }
        assert.error_matches(function()
          p:parse("a a")
        end, "not a place in the input")
      end
    end)

    it("nil is stored as false, wherever it comes from", function()
      local p = parser({
        s = "item*",
        item = { "NUM", { "'c'", ll1.const(nil) }, { "'f'", function() end }, "'(' s ')'" },
      }, { tokens = { NUM = { "%d[%dx]*", ll1.number } } })
      assert.same(
        { false, 1, { 2 }, false, { false, 3 }, false, 4 },
        p:parse("1x 1 (2) c (f 3) f 4")
      )
    end)

    it("an action's error passes through, with its traceback", function()
      local thrown, line = {}, debug.getinfo(1, "l").currentline + 2
      local p = acting("ID", function()
        error(thrown)
      end)
      assert.equal(thrown, select(2, pcall(p.parse, p, "x")))
      local _, traceback = xpcall(p.parse, function()
        return debug.traceback()
      end, p, "x")
      helpers.contains(traceback, "values_spec.lua:" .. line)
    end)

    it("ll1.const and ll1.map build data", function()
      local p = parser({
        s = {
          { "'{' (ID ':' s) ** ',' '}'", ll1.map },
          { "'no'", ll1.const(false) },
          { "'yes'", ll1.const(true) },
          "NUM",
        },
      })
      assert.same(
        { a = 3, b = { c = false, d = {} }, e = true },
        p:parse("{a:1, b:{c:no, d:{}}, a:3, e:yes}")
      )
      local entries = {}
      for i = 1, 5000 do
        entries[i] = ("k%d:%d"):format(i % 3000, i)
      end
      local map = p:parse("{" .. table.concat(entries, ",") .. "}")
      assert.same({ 3001, 5000, 2001 }, { map.k1, map.k2000, map.k2001 })
    end)

    it("an action may call its own parser", function()
      local p
      p = parser({
        s = "item*",
        item = {
          "NUM",
          {
            "STRING",
            function(text)
              return p:parse(text:sub(2, -2))
            end,
          },
        },
      })
      assert.same({ 1, { 2, 3 }, false, 4 }, p:parse('1 "2 3" "@" 4'))
    end)

    it("suspended parses do not disturb each other", function()
      local p = parser("W*", { tokens = { W = { "%a+", coroutine.yield } } })
      local first, second = coroutine.wrap(p.parse), coroutine.wrap(p.parse)
      assert.equal("a", first(p, "a b"))
      assert.equal("x", second(p, "x y"))
      assert.equal("b", first(1))
      collectgarbage()
      assert.equal("y", second(3))
      assert.same({ 1, 2 }, first(2))
      assert.same({ 3, 4 }, second(4))
    end)
  end)
end
