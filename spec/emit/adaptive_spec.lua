-- `emit` on a Parser with method = "adaptive".
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local outcomes = require "spec.support.outcomes"

local function adaptive(rules)
  return helpers.parser(rules, nil, { method = "adaptive" })
end

local function assert_all_agree(rules, texts)
  local parser = adaptive(rules)
  local module = emitted.load(parser)
  for _, text in ipairs(texts) do
    emitted.assert_agrees(parser, module, text)
  end
end

local function refusal(rules)
  local parser = adaptive(rules)
  return outcomes.refusal(parser.emit, parser)
end

describe("emit under the adaptive method", function()
  it("ranks operators by their order", function()
    local rules = { s = { { "s '*' s", tag = "Mul" }, { "s '-' s", tag = "Sub" }, "ID" } }
    assert_all_agree(rules, { "a - b * c - d", "a * b * c", "a -" })
  end)

  it("takes the longer way where that always wins, beside a choice that takes lookahead", function()
    local rules = {
      s = {
        { "'if' s ('else' s)?", tag = "If" },
        { "ID ':'", tag = "Label" },
        { "ID '!'", tag = "Call" },
      },
    }
    assert_all_agree(rules, { "if if a : else b !", "if a", "if a ! else b ! else" })
  end)

  it("factors a grammar that has one reading", function()
    local rules = { s = { { "ID* ':'", tag = "A" }, { "ID* '!'", tag = "B" } } }
    assert_all_agree(rules, { "a b c d e f :", "a b c d e f !", "a b c d e f" })
  end)

  it("names the rules that need the method, and no others", function()
    local rules = {
      s = { "ID* ':' odd", "ID* '!' even" },
      odd = { "'a' odd 'a'", "'a'" },
      even = { "'b' even 'b'", "" },
    }
    local message = refusal(rules)
    helpers.contains(message, 'needs method = "adaptive"')
    helpers.contains(message, "'odd'")
    helpers.contains(message, "'even'")
    assert.is_nil(message:find "'s'")
  end)

  it("does not let `greedy` or `when` commit to a way", function()
    helpers.contains(refusal({ s = { { "ID* ID ID ID ID", greedy = true } } }), "the rule 's'")
    local guarded = { s = { { "ID ':'", when = print }, "ID '!'" } }
    helpers.contains(refusal(guarded), "the rule 's'")
  end)
end)
