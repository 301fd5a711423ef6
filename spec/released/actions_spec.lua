-- When actions run, what they may do, and their context.
local common = require("spec.released.common")

local failed, like = common.failed, common.like

for _, method in ipairs(common.methods) do
  local parser = common.builder(method)

  describe("released: an action (" .. method .. ")", function()
    local log

    local function note(what)
      return function(value)
        log[#log + 1] = what .. " " .. tostring(value)
        return value
      end
    end

    before_each(function()
      log = {}
    end)

    it("runs once, left to right and innermost first", function()
      local p = parser({
        s = { "t t", note("both") },
        t = { { "name", note("name") }, { "'(' t ')'", note("brackets") } },
      })
      assert.equal("a", p:parse("(a) b"))
      assert.same({ "name a", "brackets a", "name b", "both a" }, log)
    end)

    it("has run before a later syntax error is found", function()
      failed(parser({ s = "t*", t = { "name ';'", note("t") } }):parse("a; b; c c"))
      assert.same({ "t a", "t b" }, log)
    end)

    it("does not run under other calls than parse, and nor does a converter", function()
      local p = parser({ s = { "w", note("action") } }, { tokens = { w = { "%a", note("w") } } })
      assert(p:check("a"))
      assert(p:tree("a"))
      assert(p:complete("a"))
      common.types(p, "a")
      if method == "ll" then
        assert(p:recover("a"))
      end
      assert.same({}, log)
      p:parse("a")
      assert.same({ "w a", "action a" }, log)
    end)

    it("passes its error through unchanged", function()
      for _, raised in ipairs({ {}, "text" }) do
        for _, with_context in ipairs({ false, true }) do
          local function raise()
            error(raised, 0)
          end
          local p = parser({ s = { "name", raise, ctx = with_context } })
          local ran, caught = pcall(p.parse, p, "a")
          assert.is_false(ran)
          assert.equal(raised, caught)
        end
      end
    end)

    it("may yield, as may a converter and a reader", function()
      local function ask(value)
        return coroutine.yield(value)
      end
      local p = parser({ s = { "w", ask } }, { tokens = { w = { "%a+", ask } } })
      local resume = coroutine.wrap(function()
        return p:parse(function()
          return coroutine.yield("read")
        end)
      end)
      assert.equal("read", resume())
      assert.equal("read", resume("a"))
      assert.equal("read", resume("b"))
      assert.equal("ab", resume(nil))
      assert.equal("converted", resume("converted"))
      assert.equal("result", resume("result"))
    end)

    it("may parse, as may a converter and a reader", function()
      local p
      local function inside(text)
        return p:parse(text:sub(2, -2))
      end
      local function twice(number)
        return p:parse(tostring(number * 2))
      end
      p = parser(
        { s = "t*", t = { "number", "quoted", { "'!' number", twice } } },
        { tokens = { number = { "%d+", tonumber }, quoted = { "<[^>]*>", inside } } }
      )
      local read = common.reader("1 <2 3> !4", 2)
      local value = p:parse(function()
        assert.same({ 9 }, p:parse("9"))
        return read()
      end)
      assert.same({ 1, { 2, 3 }, { 8 } }, value)
    end)
  end)

  describe("released: the context (" .. method .. ")", function()
    -- A parser whose one action, on the `name number` in `'(' name number ')' name`, has a context.
    local function around(action)
      return parser({ s = "'(' t ')' name", t = { "name number", action, ctx = true } })
    end

    it("comes first, with the span and the source", function()
      local p = around(function(ctx, name, number)
        return { ctx.from, ctx.to, ctx:text(), name, number }
      end)
      assert.same({ 3, 8, "ab  12", "ab", 12 }, p:parse("( ab  12 ) z")[1])
      assert.same({ 3, 8, "ab  12", "ab", 12 }, p:parse(common.reader("( ab  12 ) z", 1))[1])
    end)

    it("has the call's state, or nil", function()
      local state = {}
      local p = around(function(ctx)
        return { state = ctx.state }
      end)
      assert.equal(state, p:parse("(a 1) z", { state = state })[1].state)
      assert.same({}, p:parse("(a 1) z")[1])
    end)

    it("peeks at the next tokens", function()
      local p = around(function(ctx)
        local first_type, first_text = ctx:peek(1)
        local second_type, second_text = ctx:peek(2)
        return { first_type, first_text, second_type, second_text, (ctx:peek(3)) }
      end)
      assert.same({ "')'", ")", "name", "z", "$" }, p:parse("(a 1) z")[1])
    end)

    it("ends the parse with an ordinary error, at the alternative", function()
      local went_on = false
      local p = around(function(ctx)
        ctx:fail("my own words")
        went_on = true
      end)
      local err = failed(p:parse("(\n  a 1) z", { name = "file" }))
      like({ message = "my own words", name = "file", line = 2, column = 3, offset = 5 }, err)
      assert.is_false(err.incomplete)
      assert.is_false(went_on)
    end)

    it("fails at a node", function()
      local function blame_second(ctx, nodes)
        ctx:fail("second", nodes[2])
      end
      local p = parser({ s = { "t*", blame_second, ctx = true }, t = { "name", tag = "T" } })
      like({ message = "second", line = 2, column = 2, offset = 4 }, failed(p:parse("a\n b c")))
    end)

    it("is read-only", function()
      local p = around(function(ctx)
        local wrote = pcall(function()
          ctx.from = 99
        end)
        return { wrote, ctx.from }
      end)
      assert.same({ false, 2 }, p:parse("(a 1) z")[1])
    end)

    it("keeps its span after the call, but not its methods", function()
      local ctx = around(function(given)
        return given
      end):parse("(a 1) z", { state = "kept" })[1]
      assert.same({ 2, 4, "kept" }, { ctx.from, ctx.to, ctx.state })
      for name, argument in pairs({ text = false, peek = 1, fail = "too late" }) do
        -- This error does not start with "ll1: ", so it is told from a crash in another way.
        local ran, message = pcall(ctx[name], ctx, argument)
        assert.is_false(ran)
        common.no_crash(message)
      end
    end)

    if common.yields_in_pcall then
      it("works on both sides of a yield", function()
        local p = around(function(ctx)
          return coroutine.yield(ctx:text()) .. ctx:text()
        end)
        local resume = coroutine.wrap(p.parse)
        assert.equal("a 1", resume(p, "(a 1) z"))
        assert.equal("again a 1", resume("again ")[1])
      end)
    end
  end)
end
