-- `when` under the adaptive method, where it may be asked while the parser looks ahead.
local helpers = require "spec.support.helpers"

local parser = helpers.builder "adaptive"
local show = helpers.show

-- The guard is asked at the fourth token, while the choice of `s` is still open.
local function guarded_ahead(guard)
  return parser {
    s = { { "NUM+ t '!'", tag = "Bang" }, { "NUM+ t '?'", tag = "Query" } },
    t = { { "ID ID", tag = "Plain" }, { "ID ID", tag = "Guarded", when = guard } },
  }
end

describe("a guard under the adaptive method", function()
  it("sees what the actions before it have done", function()
    local function define(ctx, name)
      ctx.state[name] = true
      return "def"
    end
    local function is_type(ctx)
      return ctx.state[select(2, ctx:peek(1))]
    end
    local p = parser {
      s = "(statement ';')*",
      statement = {
        { "'typedef' ID+ '!'", tag = "Odd" },
        { "'typedef' ID", define, ctx = true },
        { "ID '*' ID", tag = "Declare", when = is_type },
        { "ID ('*' ID)*", tag = "Product" },
      },
    }
    local input = "T * a; typedef T; T * a; T * a * b; U * a;"
    local expected = "[Product(T [a]) def Declare(T a) Product(T [a b]) Product(U [a])]"
    for _ = 1, 2 do
      assert.equal(expected, show(p:parse(input, { state = {} })))
      assert.equal(expected, show(p:parse(helpers.reader(input, 1), { state = {} })))
    end
  end)

  it("is asked ahead with the place and the tokens of its own alternative", function()
    local seen
    local p = guarded_ahead(function(ctx)
      seen = { ctx.from, select(2, ctx:peek(1)), select(2, ctx:peek(2)), (ctx:peek(3)) }
      return seen[2] == "a"
    end)
    for _, job in ipairs { "parse", "check", "tree", "recover" } do
      seen = nil
      assert.is_truthy(p[job](p, "1 2 3 a b ?"))
      assert.same({ 7, "a", "b", "'?'" }, seen)
    end
    assert.equal("Query([1 2 3] Guarded(a b))", show(p:parse(helpers.reader("1 2 3 a b ?", 1))))
    assert.equal("Bang([1 2 3] Plain(c b))", show(p:parse "1 2 3 c b !"))
  end)

  it("may yield when it is asked ahead", function()
    local p = guarded_ahead(function(ctx)
      return coroutine.yield(ctx.from)
    end)
    local resume = coroutine.wrap(p.parse)
    assert.equal(7, resume(p, "1 2 3 a b ?"))
    local result = resume(true)
    while result == 7 do
      result = resume(true)
    end
    assert.equal("Query([1 2 3] Guarded(a b))", show(result))
  end)

  it("ends the parse with ctx:fail, and leaves the parser fit for use", function()
    local p = guarded_ahead(function(ctx)
      if select(2, ctx:peek(1)) == "bad" then
        ctx:fail "a bad name"
      end
      return false
    end)
    local err = helpers.failure(p, "1 2 3 bad b ?")
    assert.same({ 7, "a bad name" }, { err.offset, err.message })
    assert.equal("Query([1] Plain(a b))", show(p:parse "1 a b ?"))
  end)

  it("is not asked on the only alternative of a rule, in `check` either", function()
    local function never()
      return false
    end
    local p = parser {
      s = "u ID* ';'* s | u",
      u = "'end' u* ')'* t",
      t = { "')' ID", when = never },
    }
    assert.is_table(p:parse "end ) a")
    assert.is_true(p:check "end ) a")
  end)

  it("passes on what it raises", function()
    local p = guarded_ahead(function()
      error("broken guard", 0)
    end)
    assert.error_matches(function()
      p:parse "1 a b ?"
    end, "broken guard")
  end)
end)
