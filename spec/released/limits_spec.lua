-- What happens past a limit. The sizes themselves may change.
local common = require("spec.released.common")
local ll1 = require("ll1")

local function nested(depth, inside)
  return ("("):rep(depth) .. inside .. (")"):rep(depth)
end

local BRACKETS = common.definition({ s = { "'(' s ')'", "number" } })

describe("released: a limit #nosan", function()
  for _, method in ipairs(common.methods) do
    it("on nesting is far away by default (" .. method .. ")", function()
      assert.equal(7, ll1.parser(BRACKETS, { method = method }):parse(nested(50000, "7")))
    end)

    it("set by `max_depth` gives an ordinary error (" .. method .. ")", function()
      local p = ll1.parser(BRACKETS, { method = method, max_depth = 200 })
      assert.is_false(common.failed(p:parse(nested(5000, "7"))).incomplete)
      common.failed(p:check(nested(5000, "7")))
      assert.equal(7, p:parse(nested(5, "7")))
    end)
  end

  it("on nesting in an emitted module gives an ordinary error", function()
    local module = common.evaluate(ll1.parser(BRACKETS):emit()).new()
    assert.equal(7, module:parse(nested(100, "7")))
    local value, err = module:parse(("("):rep(100000))
    assert.is_nil(value)
    assert.is_string(err.message)
    assert.equal(1, err.line)
  end)

  -- Each of these is past a limit today, and has the sentence "a".
  for what, case in pairs({
    ["lookahead"] = { common.definition("name"), { k = 100000 } },
    ["max_depth"] = { common.definition("name"), { max_depth = 2000000000 } },
    ["groups in a right side"] = { common.definition(nested(5000, "name")) },
    ["groups in a pattern"] = { common.definition("t", { tokens = { t = nested(5000, "a") } }) },
    ["the size of a pattern"] = {
      common.definition("t", { tokens = { t = "a|((b{200}){200}){200}" } }),
    },
  }) do
    it("on " .. what .. " gives a refusal, never a crash", function()
      local p = common.unless_refused(ll1.parser, case[1], case[2])
      assert.is_true(p == nil or p:check("a"))
    end)
  end

  it("on the steps of a backtracking trace gives an ordinary error", function()
    local g = ll1.bnf("S -> a S b | a S c | x")
    local steps, err = g:trace(("a "):rep(40), { method = "backtrack" })
    assert.equal("error", ll1.type(err))
    assert.equal("predict", steps[1].action)
  end)
end)
