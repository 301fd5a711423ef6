-- The option `start`, and `g:with_start`.
local command = require "spec.support.command"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains
local show = helpers.show

local RULES = {
  s = "statement*",
  statement = { { "'while' sum 'do' statement", tag = "While" }, { "ID '=' sum", tag = "Set" } },
  sum = { { "sum '+' sum", tag = "Add" }, { "sum '*' sum", tag = "Mul" }, "atom" },
  atom = "ID | NUM | '(' sum ')'",
  query = { "'show' sum ++ ',' (';' | $)", tag = "Show" },
}
local FIELDS = { precedence = { { left = "'+'" }, { left = "'*'" } }, reserved = true }

local LINES = {
  s = "statement*",
  statement = "ID '=' sum NEWLINE | 'if' sum ':' NEWLINE INDENT statement+ DEDENT",
  sum = { { "sum '+' atom", tag = "Add" }, "atom" },
  atom = "ID | NUM | '(' sum ')'",
  entry = "'let' ID NEWLINE | NUM",
  line = "ID NEWLINE?",
  last = "ID NEWLINE $",
}

local TEMPLATE = {
  start = "page",
  skip = { { " +", mode = "code" } },
  tokens = {
    text = "[^{]+",
    open = { "{{", push = "code" },
    close = { "}}", mode = "code", pop = true },
    name = { "%a+", mode = "code" },
  },
  rules = {
    page = "(text | open rest)*",
    rest = "path close",
    path = "name ++ '.'",
    filter = "path '|' name",
    tail = "path close text",
  },
}

--- The message that a call raises.
local function raised(call, ...)
  local finished, message = pcall(call, ...)
  assert.is_false(finished)
  assert.matches("^ll1: ", message)
  return message
end

for _, method in ipairs { "ll", "lr", "adaptive" } do
  for _, lexer in ipairs { "plain", "contextual" } do
    local options = { method = method, lexer = lexer }

    describe(("another start, under %s with the %s lexer,"):format(method, lexer), function()
      local p = helpers.parser(RULES, FIELDS, options)
      local from_sum = { start = "sum" }

      it("is taken by every call that takes input", function()
        assert.equal("Add(a Mul(b c))", show(p:parse("a + b * c", from_sum)))
        assert.equal("Add(a b)", show(p:parse(helpers.reader("a + b", 1), from_sum)))
        assert.is_true(p:check({ "ID", "+", "NUM" }, from_sum))
        assert.equal("sum", p:tree(" a + b ", from_sum).tag)
        assert.same(helpers.set "$ '*' '+'", p:complete("a", from_sum))
        assert.same({}, p:ambiguities("a + b + c", from_sum))
        assert.equal("NUM", p:tokens("1", from_sum)())
        local path = os.tmpname()
        command.write(path, "a * b")
        local value = p:parse_file(path, from_sum)
        os.remove(path)
        assert.equal("Mul(a b)", show(value))
        local steps, err = p.grammar:trace("a", { start = "sum", method = method, lexer = lexer })
        assert.is_nil(err)
        assert.equal("accept", steps[#steps].action)
        assert.equal("sum", steps.grammar.start)
      end)

      it("keeps the keywords, and leaves the Parser's own start alone", function()
        assert.equal(1, helpers.failure(p, "while", from_sum).offset)
        assert.equal("[Set(a b)]", show(p:parse "a = b"))
        assert.equal("[Set(a b)]", show(p:parse("a = b", { start = "s" })))
      end)

      it("scans the literals of an unused rule only from that rule", function()
        assert.equal("Show([a b] ;)", show(p:parse("show a, b;", { start = "query" })))
        assert.is_true(p:check("show a", { start = "query" }))
        assert.equal(6, helpers.failure(p, "show show", { start = "query" }).offset)
        assert.equal(6, helpers.failure(p, "show while", { start = "query" }).offset)
        assert.equal("[Set(show show)]", show(p:parse "show = show"))
      end)

      it("need not take the NEWLINE that ends the input", function()
        local lines = helpers.parser(LINES, { indent = true }, options)
        for _, text in ipairs { "a + b", "a + b\n", "(a +\n  b)\n\n" } do
          assert.equal("Add(a b)", show(lines:parse(text, from_sum)))
          local tree = lines:tree(text, from_sum)
          assert.equal(text, helpers.source(tree))
          assert.equal("sum", tree.tag)
          assert.same({}, lines:ambiguities(text, from_sum))
        end
        local tree = lines:tree("a", from_sum)
        assert.same({ "atom", "NEWLINE" }, { tree[1].tag, tree[2].type })
        assert.is_true(lines:check({ "ID" }, from_sum))
        assert.equal(2, helpers.failure(lines, "a\nb", from_sum).line)
        assert.is_true(lines:check("if a:\n  b = 1", { start = "statement" }))
        assert.is_true(lines:check("let a", { start = "entry" }))
        assert.is_true(lines:check("1", { start = "entry" }))
        assert.is_true(lines:check("a", { start = "line" }))
        assert.is_true(lines:check("a", { start = "last" }))
        local _, err = lines.grammar:trace("a", { start = "sum", method = method, lexer = lexer })
        assert.is_nil(err)
      end)

      it("begins in the mode in which the rule is used", function()
        local template = ll1.parser(TEMPLATE, options)
        assert.same({ "a", "b" }, template:parse("a . b", { start = "path" }))
        assert.equal("path", template:tree("a . b", { start = "path" }).tag)
        assert.is_true(template:check("a }}", { start = "rest" }))
        assert.is_true(template:check("a.b | c", { start = "filter" }))
        assert.is_true(template:check("a }} b.c", { start = "tail" }))
        assert.is_true(template:check "a . b {{ c }}")
      end)
    end)
  end
end

describe("another start", function()
  local p = helpers.parser(RULES, FIELDS)

  it("is the root of a recovered tree", function()
    local lines = helpers.parser(LINES, { indent = true })
    for _, parser in ipairs { p, lines } do
      for _, text in ipairs { "a + + b", "", "a b\n", ") =" } do
        local tree, errors = parser:recover(text, { start = "sum" })
        assert.equal("sum", tree.tag)
        assert.equal(text, helpers.source(tree))
        assert.is_true(#errors > 0)
      end
    end
  end)

  it("words errors in the author's names", function()
    local err = helpers.failure(p, "a + *", { start = "sum" })
    assert.equal("expected '(', ID or NUM, but found '*'", err.message)
  end)

  it("must be a rule", function()
    contains(raised(p.parse, p, "a", { start = "summ" }), "undefined rule 'summ'", "'sum'?")
    contains(raised(p.tree, p, "a", { start = "ID" }), "'ID' is a token", "'statement'")
    contains(raised(p.check, p, "a", { start = "while" }), "'while' is a token")
    contains(raised(p.check, p, "a", { start = "statement*" }), "ll1 has made")
    contains(raised(p.tokens, p, "a", { start = 1 }), "start", "string")
    contains(raised(p.grammar.trace, p.grammar, "a", { start = "summ" }), "'sum'?")
    contains(raised(p.grammar.with_start, p.grammar, "summ"), "'sum'?")
    local rewritten = p:rewritten()
    contains(raised(rewritten.with_start, rewritten, "query"), "rewriting has removed")
  end)

  it("is refused, by name, for a conflict or a tie that only it has", function()
    local loose = helpers.parser { s = "ID", spare = "'if' spare ('else' spare)? | 'x'" }
    for _ = 1, 2 do
      local message = raised(loose.parse, loose, "x", { start = "spare" })
      contains(message, "with 'spare' as its start", "conflict on 'else'", "greedy = true")
    end
    assert.equal("a", loose:parse "a")

    local tied = ll1.parser {
      lexer = "contextual",
      start = "pair",
      tokens = { key = "%w+", int = "%d+" },
      rules = { pair = "key '=' int", either = "key | int" },
    }
    contains(raised(tied.parse, tied, "1", { start = "either" }), "'either' as its start", "both")
  end)

  it("gives its own literals their case, their softness and a place in wildcards", function()
    local rules = { s = "ID", spare = "'show' ID '<' (~'>')* '>'" }
    local parser = helpers.parser(rules, { ignore_case = true, soft = true })
    assert.equal("spare(show [< a])", show(parser:parse("SHOW show < < a >", { start = "spare" })))
  end)

  it("works in textbook notation and in a rewritten Grammar", function()
    local g = ll1.bnf "S -> x E \n E -> E + T | T \n T -> id"
    assert.equal("E", ll1.parser(g):tree("id + id", { start = "E" }).tag)
    assert.is_true(ll1.parser(g:remove_left_recursion()):check("+ id", { start = "E'" }))
    local _, err = g:remove_left_recursion():trace("id", { start = "T", method = "backtrack" })
    assert.is_nil(err)
    local again = ll1.parser(p:rewritten())
    assert.equal("Add(a Mul(b c))", show(again:parse("a + b * c", { start = "sum" })))
    local lines = ll1.parser(helpers.parser(LINES, { indent = true }):rewritten())
    assert.equal("Add(a b)", show(lines:parse("a + b", { start = "sum" })))
  end)

  it("makes a Grammar with the sets of that start", function()
    local g = p.grammar:with_start "sum"
    assert.equal("sum", g.start)
    assert.same(helpers.set "$ ')' '*' '+'", g:follow "sum")
    assert.same({}, g:problems())
    assert.equal("s", p.grammar.start)
    assert.is_true(ll1.parser(g):check("a = b", { start = "s" }))
  end)

  it("is emitted", function()
    local cases = {
      { p.grammar, "query", "show a + b" },
      { ll1.grammar(helpers.definition(LINES, { indent = true })), "sum", "a + b\n" },
      { ll1.grammar(TEMPLATE), "tail", "a . b }} c" },
    }
    for _, case in ipairs(cases) do
      local parser = ll1.parser(case[1]:with_start(case[2]))
      local module = emitted.load(parser)
      assert.is_true(parser:check(case[3]))
      emitted.assert_agrees(parser, module, case[3])
      emitted.assert_agrees(parser, module, "")
    end
  end)
end)
