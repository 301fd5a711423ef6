local compat = require "ll1.support.compat"
local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

describe("textbook notation from slides", function()
  for _, code_point in ipairs({ 0x03B5, 0x03F5, 0x1D700, 0x1D716, 0x1D6C6, 0x1D73A, 0xF065 }) do
    it(("takes U+%04X as empty"):format(code_point), function()
      local epsilon = compat.utf8.char(code_point)
      local g = ll1.bnf("A -> a A | " .. epsilon)
      assert.same({ "a" }, g.terminals)
      assert.is_true(g:nullable("A"))
      assert.same({ "a" }, g:first({ epsilon, "a" }))
      assert.is_true(ll1.bnf({ { "A", epsilon } }):nullable("A"))
    end)
  end

  it("keeps ϵ as a symbol if it is quoted or has a production", function()
    assert.is_true(ll1.parser(ll1.bnf("A -> 'ϵ'")):check("ϵ"))
    assert.same({ "x" }, ll1.bnf("A -> ϵ\nϵ -> x"):first("A"))
  end)

  for _, arrow in ipairs({
    "⟶",
    "⇒",
    "-->",
    "–>",
    "—>",
    compat.utf8.char(0xF0AE),
    compat.utf8.char(0xF0E0),
  }) do
    it("takes the arrow " .. arrow, function()
      assert.equal("A -> a b", tostring(ll1.bnf("A " .. arrow .. " a b")))
    end)
  end

  it("takes numbered rules, curly primes and no-break spaces", function()
    local pasted = "1. E -> a E’\n(2)"
      .. compat.utf8.char(0xA0)
      .. "E’ -> E’’\n3) E’’ -> b"
    assert.equal("E -> a E'\nE' -> E''\nE'' -> b", tostring(ll1.bnf(pasted)))
    assert.equal("1 -> a", tostring(ll1.bnf("1 -> a")))
  end)

  it("lets a typeset arrow be a terminal, and a plain one beside it", function()
    assert.same({ "T", "⟶", "T" }, ll1.bnf("T -> T ⟶ T").productions[1].rhs)
    assert.same({ "T", "->", "T" }, ll1.bnf("T ⟶ T -> T").productions[1].rhs)
  end)
end)

describe("a terminal in textbook notation", function()
  local SLIPS = {
    { "A -> a A | epsilon", "spelled_epsilon", "write ε" },
    { "A -> a A | EPS", "spelled_epsilon", "write ε" },
    { "A -> a A | λ", "spelled_epsilon", "write ε" },
    { "A -> a A | ''", "spelled_epsilon", "write ε" },
    { "E -> (E) | id", "joined_symbols", "write ( E )" },
    { "S -> aSb | c", "joined_symbols", "write a S b" },
    { "E -> TE'\nE' -> ε\nT -> id", "joined_symbols", "write T E'" },
    { "E -> E+id | id", "joined_symbols", "write E + id" },
    { "expr -> (expr) | id", "joined_symbols", "write ( expr )" },
    { "list -> item;\nitem -> id", "joined_symbols", "write item ;" },
    { "<a> ::= <b><b>\n<b> ::= x", "joined_symbols", "write <b> <b>" },
    { "S -> c | a S b |ε", "joined_symbols", "write | ε" },
    { "S -> aSb|ε", "joined_symbols", "write a S b | ε" },
    { "S -> a S | ε.", "joined_symbols", "write ε ." },
    { "Expr -> Expr+id | x", "joined_symbols", "write Expr + id" },
    { "Expr -> if(Expr) | x", "joined_symbols", "write if ( Expr )" },
    { "A -> a|b", "joined_symbols", "write a | b" },
    { "A -> a ∣ b", "typeset_bar", "plain |" },
    { "E -> id E′\nE' -> ε", "missing_rule", "write E'" },
    { "E -> T + E | T", "missing_rule", "give it a production" },
    { "<a> ::= <b> x", "missing_rule", "give it a production" },
  }
  for _, case in ipairs(SLIPS) do
    it("is a slip in " .. case[1], function()
      local g = ll1.bnf(case[1])
      local slip = g:problems()[1]
      assert.equal(case[2], slip.code)
      helpers.contains(slip.fix, case[3])
      assert.equal(slip.message, g:warnings()[1])
    end)
  end

  local MEANT = {
    "A -> a A | 'epsilon'",
    "E -> '(E)' | 'T'",
    "E -> λ id . E | id",
    "T -> True | ID | NUM | T || T | T |> T",
    "expr -> expression | expr_end | subexpr | expr-list",
    "I -> If | D\nD -> Do",
    "stmt -> if ( ) stmt | A",
    "S -> a <= b | a && b | []",
  }
  for _, text in ipairs(MEANT) do
    it("is no slip in " .. text, function()
      assert.same({}, ll1.bnf(text):warnings())
    end)
  end

  it("is no slip in any of the examples", function()
    local paths = assert(io.popen("ls examples/textbook/*.bnf"))
    local count = 0
    for path in paths:lines() do
      local file = assert(io.open(path, "rb"))
      assert.same({}, ll1.bnf(file:read("*a")):warnings())
      file:close()
      count = count + 1
    end
    paths:close()
    assert.is_true(count > 0)
  end)
end)
