-- Reading and writing the textbook's notation.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains

local BYTE_ORDER_MARK = compat.utf8.char(0xFEFF)
local ZERO_WIDTH_SPACE = compat.utf8.char(0x200B)

describe("textbook notation", function()
  for name, _, text in lectures.with("bnf") do
    it("is read back as it is written: " .. name, function()
      local g = ll1.bnf(text)
      assert.same(g.productions, ll1.bnf(tostring(g)).productions)
    end)
  end

  it("takes every arrow, continued lines and both spellings of empty", function()
    local g = ll1.bnf("S → a T\n  | ε\nT ::= b |\nT -> S c")
    assert.same({ "S -> ", "S -> a T", "T -> ", "T -> S c", "T -> b" }, helpers.productions(g))
    assert.equal("S", g.start)
    assert.same({ "S", "T" }, g.nonterminals)
  end)

  it("is read alike with a byte-order mark and any line end", function()
    for _, text in ipairs({
      BYTE_ORDER_MARK .. "S -> a T\nT -> b",
      "S -> a T\r\nT -> b",
      "S -> a T\rT -> b",
    }) do
      assert.same({ "S -> a T", "T -> b" }, helpers.productions(ll1.bnf(text)))
    end
  end)

  it("has a bar or a space as a terminal, in quotes", function()
    assert.is_true(ll1.parser(ll1.bnf([[S -> '|' 'a\032b']])):check("|a b"))
    assert.equal([[S -> '|' 'a\032b']], tostring(ll1.bnf({ { "S", "|", "'a b'" } })))
  end)

  for name, case in pairs({
    ["a bar with no rule before it"] = { given = "| a", says = { "line 1", "continues a rule" } },
    ["a line with no arrow"] = { given = "S -> a\nb c", says = { "line 2", "arrow" } },
    ["a zero-width space"] = {
      given = "S -> a" .. ZERO_WIDTH_SPACE .. "b",
      says = { "zero-width space" },
    },
    ["bytes that are not UTF-8"] = { given = "S -> caf\233", says = { "UTF-8" } },
    ["a production for the end"] = { given = "$ -> a", says = { "cannot have a production" } },
    ["a list that holds a number"] = {
      given = { { "S", 1 } },
      says = { "production 1", "strings" },
    },
    ["a definition"] = { given = { rules = {} }, says = { "ll1.grammar" } },
    ["no rules"] = { given = "\n", says = { "no rules" } },
  }) do
    it("is refused for " .. name, function()
      contains(outcomes.refusal(ll1.bnf, case.given), compat.unpack(case.says))
    end)
  end
end)
