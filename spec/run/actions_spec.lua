-- When actions run, what they may do, and the context that they can ask for.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains
local failure = helpers.failure

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  -- A Parser of one alternative, whose action gets a ctx.
  local function with_ctx(right_side, action)
    return parser({ s = { right_side, action, ctx = true } })
  end

  describe("an action (" .. method .. ")", function()
    it("runs once, and only for the chosen alternative", function()
      local calls = {}
      local function note(name)
        return function()
          table.insert(calls, name)
        end
      end
      local p =
        parser({ s = { { "ID", note("name") }, "call" }, call = { "ID '(' ')'", note("call") } })
      p:parse("f")
      p:parse("f()")
      assert.same({ "name", "call" }, calls)
    end)

    it("has only its first result kept", function()
      local p = parser({ s = { "n n", compat.pack }, n = { "NUM", math.modf } })
      assert.same({ 1, 2, n = 2 }, p:parse("1 2"))
    end)

    it("is not run by check, nor is a converter", function()
      local p = parser({ s = { "W", error } }, { tokens = { W = { "%a+", error } } })
      assert.is_true(p:check("x"))
    end)

    it("has its error passed through, with its traceback", function()
      local thrown = {}
      local function throw()
        thrown.line = debug.getinfo(1, "l").currentline + 1
        error(thrown)
      end
      local function trace_back()
        return debug.traceback()
      end
      local p = parser({ s = { "ID", throw } })
      local _, raised = pcall(p.parse, p, "x")
      assert.equal(thrown, raised)
      local _, traceback = xpcall(function()
        return p:parse "x"
      end, trace_back)
      contains(traceback, "actions_spec.lua:" .. thrown.line)
    end)

    it("may call its own parser", function()
      local p
      local function parse_inside(text)
        return p:parse(text:sub(2, -2))
      end
      p = parser({ s = "item*", item = { "NUM", { "STRING", parse_inside } } })
      assert.same({ 1, { 2, 3 }, false, 4 }, p:parse('1 "2 3" "@" 4'))
    end)

    it("may yield", function()
      local p = parser({ s = "item*", item = { "NUM", coroutine.yield } })
      local resume = coroutine.wrap(p.parse)
      assert.equal(1, resume(p, "1 2"))
      assert.equal(2, resume("a"))
      assert.same({ "a", "b" }, resume("b"))
    end)

    it("may be suspended while another parse runs", function()
      local p = parser("W*", { tokens = { W = { "%a+", coroutine.yield } } })
      local first = coroutine.wrap(p.parse)
      local second = coroutine.wrap(p.parse)
      assert.equal("a", first(p, "a b"))
      assert.equal("x", second(p, "x y"))
      assert.equal("b", first(1))
      collectgarbage()
      assert.equal("y", second(3))
      assert.same({ 1, 2 }, first(2))
      assert.same({ 3, 4 }, second(4))
    end)
  end)

  describe("ctx (" .. method .. ")", function()
    it("gives the place, the text and the state", function()
      local p = with_ctx("ID NUM", function(ctx, ...)
        return { ctx.from, ctx.to, ctx:text(), ctx.state, ... }
      end)
      assert.same({ 2, 6, "x  12", "mine", "x", 12 }, p:parse(" x  12 ", { state = "mine" }))
    end)

    describe("with peek", function()
      -- The value is the text of the token that lies `distance` after the name.
      local function peeking(distance)
        local function text_ahead(ctx)
          local _, text = ctx:peek(distance)
          return text
        end
        return parser({ s = { "name NUM*", compat.pack }, name = { "ID", text_ahead, ctx = true } })
      end

      it("reads on in a stream", function()
        local value = peeking(3):parse(helpers.reader("a 10 20 30 40", 1))
        assert.same({ "30", { 10, 20, 30, 40 }, n = 2 }, value)
      end)

      it("ends the parse if the reader fails", function()
        local err = failure(peeking(3), helpers.failing_reader("a 10 ", "disk on fire"))
        contains(err.message, "disk on fire")
      end)

      it("cannot look back", function()
        assert.error_matches(function()
          peeking(0):parse("a 1")
        end, "the next token is number 1")
      end)
    end)

    describe("with fail", function()
      -- Fails with `choose_place(items)` as the second argument.
      local function failing_at(choose_place)
        local function fail(ctx, items)
          ctx:fail("twice", choose_place(items))
        end
        return parser({ s = { "item+", fail, ctx = true }, item = { "ID", tag = "Item" } })
      end

      it("ends the parse with an ordinary error", function()
        local function small(ctx, number)
          if number >= 10 then
            ctx:fail("too large")
          end
          return number
        end
        local p = parser({ s = "n*", n = { "NUM", small, ctx = true } })
        assert.matches(
          "^sizes:2:2: too large",
          tostring(failure(p, "1\n 20 3", { name = "sizes" }))
        )
      end)

      it("takes the place of a node", function()
        local p = failing_at(function(items)
          return items[2]
        end)
        local err = failure(p, "a\n a")
        assert.same({ "twice", 2, 2 }, { err.message, err.line, err.column })
        assert.equal(2, outcomes.input_error(p:parse({ "ID", "ID" })).offset)
      end)

      it("ignores a second argument that is no node", function()
        assert.equal(1, failure(failing_at(ll1.const(3)), "a a").offset)
      end)

      it("gives a Lua error for a node that is not in the input", function()
        for _, from in ipairs({ 0, 5, 1.5, {} }) do
          assert.error_matches(function()
            failing_at(ll1.const({ from = from })):parse("a a")
          end, "not a place in the input")
        end
      end)
    end)

    it("keeps its fields after its action, but its methods give a Lua error", function()
      local p = with_ctx("'x'", function(ctx)
        return ctx
      end)
      local ctx = p:parse("x")
      collectgarbage()
      assert.equal(1, ctx.to)
      for _, name in ipairs({ "text", "peek", "fail" }) do
        assert.error_matches(function()
          ctx[name](ctx, 1)
        end, "after its action")
      end
    end)

    it("says where data goes, if it is used as a table", function()
      local p = with_ctx("'x'", function(ctx)
        ctx.state = {}
      end)
      assert.error_matches(function()
        p:parse("x")
      end, "ctx is read%-only")
    end)
  end)
end
