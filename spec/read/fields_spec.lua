-- The fields of a definition and the options of a build: each is checked, and copied.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains
local refusal = helpers.refusal

describe("the fields of a definition", function()
  it("may be changed after the build", function()
    local definition = { rules = { s = { "'x'", tag = "X" } } }
    local p = ll1.parser(definition)
    definition.rules.s.tag = "Y"
    definition.rules.s[1] = "'y'"
    assert.equal("X", p:parse("x").tag)
  end)

  for name, case in pairs({
    ["an action and a tag"] = {
      rules = { s = { "ID", print, tag = "T" } },
      says = "action and a tag",
    },
    ["ctx and no action"] = { rules = { s = { "ID", ctx = true } }, says = "needs an action" },
    ["no alternative"] = { rules = { s = {} }, says = "no alternative" },
    ["a field beside alternatives"] = { rules = { s = { "ID", "NUM", tag = "T" } }, says = "'tag'" },
    ["a name with a space"] = { rules = { s = "ID", ["a b"] = "ID" }, says = "'a b'" },
    ["an operator at two levels"] = {
      rules = "s '+' s | ID",
      fields = { precedence = { { left = "'+'" }, { right = "'+'" } } },
      says = "already at level 1",
    },
    ["two associativities at one level"] = {
      rules = "s '+' s | s '^' s | ID",
      fields = { precedence = { { left = "'+'", right = "'^'" } } },
      says = "only one of",
    },
    ["a soft keyword that no rule has"] = {
      rules = "ID",
      fields = { soft = "'type'" },
      says = "'type'",
    },
    ["a token that indent supplies"] = {
      rules = "NEWLINE",
      fields = { indent = true, tokens = { NEWLINE = "\n" } },
      says = "NEWLINE",
    },
  }) do
    it("are refused with " .. name, function()
      contains(refusal(case.rules, case.fields), case.says)
    end)
  end
end)

describe("the options of a build", function()
  it("are refused below 1", function()
    contains(refusal("ID", nil, { k = 0 }), "'k'")
    contains(refusal("ID", nil, { max_depth = 0 }), "'max_depth'")
  end)

  it("are explained when they are the second result of `require`", function()
    local message = outcomes.refusal(ll1.parser, helpers.definition("ID"), "./grammar.lua")
    contains(message, "`require` also returns")
  end)
end)
