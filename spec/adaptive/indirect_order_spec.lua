-- In indirect left recursion the earlier alternative is taken, through whatever rules it leads.
local ll1 = require "ll1"

local function tag_of(rules, text)
  local definition = { method = "adaptive", start = "e", tokens = { name = "%a+" }, rules = rules }
  return assert(ll1.parser(definition):parse(text)).tag
end

describe("indirect left recursion", function()
  it("goes round by the earlier alternative", function()
    local rules = {
      call = { "e '(' ')'", tag = "Call" },
      field = { "e '.' name", tag = "Field" },
      method = { "e '.' name '(' ')'", tag = "Method" },
    }
    rules.e = { "method", "field", "call", "name" }
    assert.equal("Method", tag_of(rules, "a.b()"))
    rules.e = { "field", "method", "call", "name" }
    assert.equal("Call", tag_of(rules, "a.b()"))
  end)

  it("starts with the earlier alternative", function()
    local through = { "inner '!'", tag = "Through" }
    local direct = { "name '!'", tag = "Direct" }
    local inner = { "e '?'", "name" }
    assert.equal("Through", tag_of({ e = { through, direct }, inner = inner }, "a!"))
    assert.equal("Direct", tag_of({ e = { direct, through }, inner = inner }, "a!"))
  end)
end)
