-- Inputs on which a careless contextual lexer reads the wrong token, or takes quadratic time. The
-- long ones are not timed: in quadratic time they would take minutes.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local METHODS = { "ll", "lr", "adaptive" }
local LONG = 50000

local function parser(rules, fields, method)
  fields.lexer = "contextual"
  return helpers.parser(rules, fields, { method = method })
end

for _, method in ipairs(METHODS) do
  describe("under " .. method .. ", a second look", function()
    it("is given to the tokens that a decision reads ahead", function()
      local rules = { s = "('<' '>' '>' | '<' '>' ID)* ('!' '>>')?" }
      local p = parser(rules, { transform = false }, method)
      assert.is_true(p:check "<>> <>x <>> <>x !>>")
    end)

    it("is not taken again when an action peeks after a decision", function()
      local function peek(ctx)
        return (ctx:peek(3))
      end
      local rules = {
        s = { "a '>>' ID ';'", "b '>>' NUM '>'" },
        a = { "", peek, ctx = true },
        b = { "", peek, ctx = true },
      }
      if method ~= "lr" then
        assert.equal("';'", parser(rules, { transform = false }, method):parse(">> x ;")[1])
      end
      rules.s = "a '>>' ID ';' '>'?"
      assert.equal("';'", parser(rules, {}, method):parse(">> x ;")[1])
    end)

    it("does not go down a deep stack each time", function()
      -- '>>' can follow `t`, but only after a '!'.
      local rules = { s = { "t '.'", "'!' t '>>'" }, t = { { "'>' t e", tag = "T" }, "" }, e = "" }
      local p = parser(rules, {}, method)
      assert.is_true(p:check((">"):rep(LONG) .. "."))
      assert.equal("T", p:parse((">"):rep(LONG) .. ".").tag)
    end)

    it("sees that a deep stack has changed", function()
      local rules = { s = "(t '.' | '!' t '>>')*", t = { { "('>' | '-') t", tag = "T" }, "" } }
      local p = parser(rules, {}, method)
      local deep = ("-"):rep(200)
      local list = p:parse((deep .. ">>.!" .. deep .. ">>"):rep(3))
      assert.equal(6, #list)
    end)

    it("does not read a long match again that is not wanted", function()
      local p = parser("ID* | ':' text", { tokens = { ID = "%a+", text = "%a[^\n]*" } }, method)
      assert.is_true(p:check(("ab "):rep(LONG)))
    end)

    it("does not do so for a wanted token that never comes of it", function()
      local tokens = { a = "a", wanted = "a+b", unwanted = "a+c" }
      local p = parser("(a | wanted)* 'c' unwanted?", { tokens = tokens }, method)
      assert.is_true(p:check(("a"):rep(2 * LONG) .. "c"))
    end)

    it("keeps a keyword from cutting a word, however long that is", function()
      local p = parser("'-' 'a'+ '.' | '!' long", { tokens = { long = "%-?a+%." } }, method)
      assert.equal(2, helpers.failure(p, "-" .. ("a"):rep(100) .. ".").offset)
    end)

    it("tells indentation and comments from a token that is not wanted", function()
      local rules = { s = "(ID ':' (text NEWLINE | NEWLINE INDENT (doc NEWLINE)? s DEDENT))+" }
      local fields = {
        indent = true,
        tokens = { ID = "%a+", text = "[^\n]+", doc = "##[^\n]*" },
        skip = { "%s+", "#[^\n]*" },
      }
      local p = parser(rules, fields, method)
      assert.equal(
        "ID:a ':' NEWLINE INDENT doc:## d NEWLINE ID:b ':' text:c NEWLINE DEDENT ID:e ':' text:f NEWLINE",
        helpers.tokens(p, "a:\n     # note\n  ## d\n ## note\n  b:c\n# note\ne:f")
      )
    end)
  end)
end

describe("a tie", function()
  it("is found where only the second use of a rule wants both tokens", function()
    local rules = { s = "'p' r '.' | 'q' r int", r = { "'(' ')' key?", "'[' r ']'" } }
    local fields = { lexer = "contextual", tokens = { int = "%d+", key = "%w+" } }
    local problem = ll1.problems(helpers.definition(rules, fields))[1]
    assert.equal("token_tie", problem.code)
    assert.equal("'q' '(' ')' •", problem.example)
  end)

  it("is found after a prefix that two alternatives share", function()
    local rules = { s = { "'(' ')'", "'(' ')' s int '.'", "key '!' '.'" } }
    local fields = { lexer = "contextual", tokens = { int = "%d+", key = "%w+" } }
    assert.equal("token_tie", ll1.problems(helpers.definition(rules, fields))[1].code)
  end)
end)

describe("recovery", function()
  it("does not go down a deep stack for each second look", function()
    local rules = { s = { "t '.'", "'!' t '>>'" }, t = { { "'>' t '?'?", greedy = true }, "" } }
    for _, method in ipairs { "ll", "lr" } do
      local _, errors = parser(rules, {}, method):recover((">"):rep(LONG) .. "..")
      assert.equal(1, #errors)
      assert.equal(LONG + 2, errors[1].offset)
    end
  end)

  it("shows a `when` the tokens that would be taken", function()
    local function is_closed(ctx)
      return ctx:peek(2) == "'>'"
    end
    local rules = {
      s = "t* ('!' '>>')?",
      t = { { "ID '>' '>'", when = is_closed }, "ID '>'? ';'" },
    }
    local _, errors = parser(rules, {}, "ll"):recover "a >> b ; ; c ;"
    assert.equal(1, #errors)
    assert.equal(10, errors[1].offset)
  end)

  for _, lexer in ipairs { "plain", "contextual" } do
    it("closes what is open after a rule that can take the end, with " .. lexer, function()
      local rules = { s = "line*", line = { "ID (';' | $)", "'{' line* '}'" } }
      local p = ll1.parser(helpers.definition(rules), { lexer = lexer })
      for _, depth in ipairs { 1, 8 } do
        local tree, errors = p:recover(("{"):rep(depth) .. "a")
        local closers = helpers.find_all(tree, function(node)
          return node.type == "'}'"
        end)
        assert.equal(1, #errors)
        assert.equal(depth, #closers)
      end
    end)
  end
end)
