-- The sample sentences of a Grammar.
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"

describe("g:sentences", function()
  it("gives the same sentences for the same seed", function()
    local g = ll1.bnf(lectures.examples.four_operators.bnf)
    assert.equal(20, #g:sentences(20, 1))
    assert.same(g:sentences(20, 1), g:sentences(20, 1))
    assert.are_not.same(g:sentences(20, 1), g:sentences(20, 2))
  end)

  it("leaves out the end marker", function()
    assert.same({ { "a" } }, ll1.bnf("S -> a $"):sentences(1))
  end)

  it("takes no alternative that never ends", function()
    local sentences = ll1.bnf("S -> a | b Endless\nEndless -> c Endless"):sentences(20)
    assert.equal(20, #sentences)
    for _, sentence in ipairs(sentences) do
      assert.same({ "a" }, sentence)
    end
  end)
end)
