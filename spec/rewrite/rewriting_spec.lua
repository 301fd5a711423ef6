-- The passes together: which grammars they make fit for LL, and what the report says of them.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local parser = helpers.parser

describe("a grammar that is not LL(1)", function()
  for name, example, builds in lectures.with("builds") do
    it("builds or is refused as the lecture says: " .. name, function()
      local p = outcomes.attempt(ll1.parser, ll1.bnf(example.bnf))
      assert.equal(builds, p ~= nil)
    end)
  end

  it("reports what was done to it", function()
    assert.same({}, parser("ID*").report.rewrites)
    local p = parser("s ID | NUM")
    assert.same({ { kind = "left recursion", rule = "s" } }, p.report.rewrites)
    assert.is_true(p:rewritten():is_ll1())
    assert.same(
      { { rule = "s", terminal = "ID", by = "lookahead", k = 2 } },
      parser("ID ID | ID NUM", nil, { transform = false }).report.decisions
    )
  end)
end)
