local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local contains = helpers.contains
local failure = helpers.failure
local show = helpers.show

local HEADER = { tokens = { key = "%a+", text = "[^ \n][^\n]*", eol = "\n" }, skip = { " +" } }
local HEADER_RULES = { s = "field ++ eol", field = { "key ':' text", tag = "F" } }

for _, method in ipairs { "ll", "lr", "adaptive" } do
  local options = { method = method, lexer = "contextual" }
  local function parser(rules, fields)
    return helpers.parser(rules, fields, options)
  end

  -- The tokens of an input, which every way of reading it must agree on.
  local function tokens(p, input)
    local taken = helpers.tokens(p, input)
    assert.equal(taken, helpers.tokens(p, helpers.reader(input, 1)))
    assert.is_true(p:check(input))
    assert.equal(show(p:parse(input)), show(p:parse(helpers.reader(input, 2))))
    local tree = assert(p:tree(input))
    assert.equal(input, helpers.source(tree))
    if method ~= "lr" then
      assert.same({ tree, {} }, { p:recover(input) })
    end
    return taken
  end

  describe("the contextual lexer under " .. method, function()
    it("takes a shorter token that is wanted", function()
      local p = parser(HEADER_RULES, HEADER)
      assert.equal("key:Host ':' text:a: b", tokens(p, "Host: a: b"))
      assert.equal("[F(a b c) F(d :)]", show(p:parse "a: b c\nd::"))
    end)

    it("tells apart two tokens that tie by their places", function()
      local p = parser("key '=' (int | 'true')", { tokens = { key = "%w+", int = "%d+" } })
      assert.equal("key:1 '=' int:2", tokens(p, "1 = 2"))
      assert.equal("key:true '=' 'true'", tokens(p, "true = true"))
    end)

    it("tells a division from a regular expression", function()
      local p = parser("(id | re) ++ '/'", { tokens = { id = "%a+", re = "/[^/]+/" } })
      assert.equal("id:a '/' id:b '/' re:/c/", tokens(p, "a / b / /c/"))
    end)

    it("splits two closing angles", function()
      local p = parser { s = "t '=' ID '>>' ID", t = "ID ('<' t '>')?" }
      assert.equal("ID:A '<' ID:B '<' ID:C '>' '>' '=' ID:a '>>' ID:b", tokens(p, "A<B<C>>=a>>b"))
    end)

    it("lets a keyword be a name where it is not wanted, and cut no word", function()
      local p = parser "NUM ('and' ID)*"
      assert.equal("NUM:7 'and' ID:and 'and' ID:android", tokens(p, "7 and and and android"))
      local err = failure(p, "7 android")
      assert.same({ 3, "ID", { "$", "'and'" } }, { err.offset, err.found, err.expected })
    end)

    it("keeps reserved keywords from being names", function()
      for _, reserved in ipairs { true, "'and'" } do
        local err = failure(parser("NUM ('and' ID)*", { reserved = reserved }), "7 and and")
        assert.same({ 7, "'and'", { "ID" } }, { err.offset, err.found, err.expected })
      end
    end)

    it("reserves no sign with `true`", function()
      local p = parser("key ':' text", { tokens = { key = "%a+", text = "%S+" }, reserved = true })
      assert.equal("key:a ':' text::", tokens(p, "a : :"))
    end)

    it("takes the keyword where both are wanted, unless it is soft", function()
      local rules = { s = { "'type' ID '=' ID", "ID '=' ID" } }
      assert.equal(6, failure(parser(rules), "type = a").offset)
      for _, soft in ipairs { true, "'type'" } do
        local p = parser(rules, { soft = soft })
        assert.equal("ID:type '=' ID:type", tokens(p, "type = type"))
        assert.equal("'type' ID:type '=' ID:a", tokens(p, "type type = a"))
      end
    end)

    it("makes a line end a token only where the rules can take one", function()
      local p = parser(
        { s = "(e (eol | ';' | $))*", e = "t ++ '+'", t = { "id", "'(' e ')'" } },
        { tokens = { id = "%a+", eol = "\n" }, skip = { " +", "\n" } }
      )
      assert.equal(
        "id:a '+' id:b eol:\n '(' id:c '+' id:d ')' ';' id:e",
        tokens(p, "\na +\n b\n\n(c\n + d); e")
      )
    end)

    it("resumes layout inside brackets", function()
      local rules =
        { s = "(e NEWLINE)+", e = { "ID", "ID '(' e ')'", "'fn' NEWLINE INDENT s DEDENT" } }
      local p = parser(rules, { indent = true })
      assert.equal(
        "ID:f '(' 'fn' NEWLINE INDENT ID:a NEWLINE DEDENT ')' NEWLINE",
        tokens(p, "f(fn\n  a\n)\n")
      )
      assert.equal("ID:f '(' ID:a ')' NEWLINE", tokens(p, "f(\n  a\n)\n"))
    end)

    it("works with modes", function()
      local rules = { s = "ID | OPEN (CHARS | ENTER 'say' s LEAVE)* CLOSE" }
      local p = parser(rules, helpers.interpolation)
      assert.equal(
        "OPEN:\" CHARS:a ENTER:{ 'say' ID:say LEAVE:} CLOSE:\"",
        tokens(p, '"a{say say}"')
      )
    end)

    it("runs no action on the strength of a token that is not taken", function()
      local log = {}
      local function note(names)
        log[#log + 1] = table.concat(names, " ")
      end
      local p = parser { s = "names '.' names 'end'", names = { "ID*", note } }
      assert.is_nil(select(2, p:parse "a end b . c end"))
      assert.same({ "a end b", "c" }, log)
    end)

    it("lets an action peek at the tokens that will be taken", function()
      local function peek(ctx)
        return table.concat({ ctx:peek(1), ctx:peek(2) }, " ", 1, 3)
      end
      local p = parser({ s = "name ':' text", name = { "key", peek, ctx = true } }, HEADER)
      assert.equal("':' text b: c", p:parse("a: b: c")[1])
    end)

    it("completes with what is wanted", function()
      local p = parser(HEADER_RULES, HEADER)
      assert.same({ "text" }, p:complete "a: b\nc:")
      assert.same({ "$", "eol" }, p:complete "a: b: c")
    end)

    it("gives the tokens before an error, and then raises it", function()
      local next_token = parser(HEADER_RULES, HEADER):tokens "ab  c"
      assert.same({ "key", "ab", 1, 2 }, { next_token() })
      local _, err = pcall(next_token)
      assert.same({ "error", 5, { "':'" } }, { ll1.type(err), err.offset, err.expected })
    end)

    it("lets the reader of its tokens yield", function()
      local read = helpers.reader("a: b", 2)
      local resume = coroutine.wrap(function()
        return helpers.tokens(parser(HEADER_RULES, HEADER), function()
          assert.equal("go on", coroutine.yield "waiting")
          return read()
        end)
      end)
      local result = resume()
      while result == "waiting" do
        result = resume "go on"
      end
      assert.equal("key:a ':' text:b", result)
    end)

    it("is traced", function()
      local g = parser(HEADER_RULES, HEADER).grammar
      local steps, err = g:trace("a: b c", options)
      assert.same({ { "key", "':'", "text", "$" } }, { steps[1].input, err })
      assert.equal(3, select(2, g:trace("a b", options)).offset)
    end)

    it("is refused by emit, by name", function()
      local p = parser "ID"
      contains(outcomes.refusal(p.emit, p), 'lexer = "contextual"')
    end)
  end)
end

describe("the contextual lexer", function()
  local TIED = { tokens = { key = "%w+", int = "%d+" } }

  it("reads the text after a repair again", function()
    local p = helpers.parser(HEADER_RULES, HEADER, { lexer = "contextual" })
    local tree, errors = p:recover "Host a b\nc: d"
    assert.equal(1, #errors)
    assert.equal("Host a b\nc: d", helpers.source(tree))
    assert.equal("s(field(Host  a b) \n field(c : d))", show(tree))
  end)

  it("refuses a tie between two tokens that are wanted at once, with advice that works", function()
    local definition = helpers.definition("key '=' (int | key)", TIED)
    local problem = ll1.problems(definition, { lexer = "contextual" })[1]
    assert.same({ "token_tie", "key '=' •" }, { problem.code, problem.example })
    assert.same({ field = "priority", value = 1, token = "int" }, problem.change)
    definition.tokens = { key = "%w+", int = { "%d+", priority = 1 } }
    local p = ll1.parser(definition, { lexer = "contextual" })
    assert.equal("key:1 '=' int:2", helpers.tokens(p, "1 = 2"))
  end)

  it("sees that two tokens after one rule are wanted in different places", function()
    local rules = { s = { "'(' e key", "'[' e int" }, e = "'+' '-'?" }
    local p = helpers.parser(rules, TIED, { lexer = "contextual" })
    assert.equal("'[' '+' int:1", helpers.tokens(p, "[+1"))
    assert.equal("'(' '+' key:1", helpers.tokens(p, "(+1"))
  end)

  -- A tree's tokens all go through the lexer, so it shows what the quicker ways must find.
  it("passes over unwanted line ends alike in a first decision and in a cached one", function()
    local rules = {
      s = "(statement | '(' item ')' | '[' item eol ']')*",
      statement = { { "item '=' item eol", tag = "Set" }, { "item eol", tag = "Get" } },
      item = { { "id '.' id '!'", tag = "Call" }, { "id ('.' id)*", tag = "Path" } },
    }
    local fields = { tokens = { id = "%a", eol = "\n" }, skip = { " ", "\n" } }
    local p = helpers.parser(rules, fields, { lexer = "contextual", method = "adaptive" })
    local pieces =
      { "a.b\n", "a.\nb", "a", "\n", "\n", "!", "=", "(a\n.b\n!)", "[a.b\n]", "(a.b\n)" }
    local accepted = 0
    for rng in random.seeds(1500) do
      local text = table.concat(rng:list(1, 5, function()
        return rng:pick(pieces)
      end))
      local tree, expected = p:tree(text)
      for _, call in ipairs { p.check, p.parse } do
        local _, err = call(p, text)
        assert.equal(tostring(expected), tostring(err))
      end
      if tree then
        accepted = accepted + 1
        assert.equal(show(p:parse(helpers.reader(text, 1))), show(p:parse(text)))
      end
    end
    assert.is_true(accepted > random.scaled(100))
  end)

  it("warns of a tie that it runs out of steps to judge", function()
    local rules = { s = "'(' e key | '[' e int | '{' a", e = "'+'" }
    -- The ways of `a` must remember which of the last twenty tokens were 'a'.
    rules.a = "('a' | 'b')* 'a'" .. (" ('a' | 'b')"):rep(20)
    local options = { lexer = "contextual", method = "adaptive" }
    local found = ll1.problems(helpers.definition(rules, TIED), options)
    assert.same({ 1, "tie_in_doubt", "warning" }, { #found, found[1].code, found[1].severity })
  end)

  it("is chosen by the call before the definition, for a Grammar too", function()
    local definition = helpers.definition("'if' ID", { lexer = "contextual" })
    for _, given in ipairs { definition, ll1.grammar(definition) } do
      assert.equal("if", ll1.parser(given):parse "if if")
      assert.equal(4, failure(ll1.parser(given, { lexer = "plain" }), "if if").offset)
    end
    local plain = ll1.grammar(helpers.definition "'if' ID")
    assert.equal("if", ll1.parser(plain, { lexer = "contextual" }):parse "if if")
    assert.equal(4, failure(ll1.parser(plain), "if if").offset)
  end)

  it("leaves its ties to be refused under the plain lexer", function()
    local p = helpers.parser("key '=' int", TIED, { lexer = "contextual" })
    assert.equal("token_tie", p.grammar:problems()[1].code)
  end)

  it("is traced with backtracking", function()
    local g = ll1.grammar(helpers.definition("'if' ID", { lexer = "contextual" }))
    local steps, err = g:trace("if if", { method = "backtrack" })
    assert.same({ { "'if'", "ID", "$" } }, { steps[1].input, err })
  end)

  it("takes a list as the exceptions to the other field's `true`", function()
    local rules = { s = "('a' '!' | 'b' '!' | ID '?')*" }
    for _, fields in ipairs { { soft = true, reserved = "'b'" }, { soft = "'a'", reserved = true } } do
      for _, lexer in ipairs { "plain", "contextual" } do
        local p = helpers.parser(rules, fields, { lexer = lexer })
        assert.is_true(p:check "a ? a ! b !")
        assert.equal(3, failure(p, "b ?").offset)
      end
    end
    contains(helpers.refusal(rules, { soft = "'a'", reserved = "'a'" }), "'a' is also listed")
  end)
end)
