-- Closers of several tokens: how recovery puts one back, and which opener an error blames.
local block_languages = require "spec.support.block_languages"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local DEFINITIONS = {}
for _, language in ipairs(block_languages.all) do
  DEFINITIONS[language.name] = language.definition
end

local TAGS = {
  start = "body",
  tokens = {
    text = "[^{]+|{",
    open = { "{%%", push = "tag" },
    close = { "%%}", mode = "tag", pop = true },
    show = { "{{", push = "tag" },
    shown = { "}}", mode = "tag", pop = true },
    name = { "%a+", mode = "tag" },
  },
  skip = { { " +", mode = "tag" } },
  rules = {
    body = "body part | ",
    part = {
      "text",
      "show name shown",
      "open 'if' name close body open 'endif' close",
      "open 'for' name close body open 'endfor' close",
    },
  },
}

local function only_error(p, text)
  local _, errors = p:recover(text)
  assert.equal(1, #errors)
  return errors[1]
end

-- What a message says is not closed, as in "'if' at line 2".
local function blamed(err)
  return err.message:match "%(([^()]*) is not closed%)"
end

for _, method in ipairs { "ll", "lr", "adaptive" } do
  local function build(definition)
    return ll1.parser(definition, { method = method })
  end

  describe("a forgotten closer under " .. method, function()
    local commands = build(DEFINITIONS.commands)
    local statements = build(DEFINITIONS.statements)
    local markup = build(DEFINITIONS.markup)
    local tags = build(TAGS)

    it("is inserted, where a word before its opener would also do", function()
      local err = only_error(commands, "if a; then b;")
      assert.equal("inserted 'fi' ';' at column 14", err.repair)
      assert.equal("'if' at line 1", blamed(err))
      err = only_error(commands, "x; if a; then b; c; d; e;")
      assert.equal("inserted 'fi' ';' at column 26", err.repair)
    end)

    it("is inserted whole, where it starts like the closer that follows", function()
      local err = only_error(tags, "{% for a %}{% if b %}x{% endfor %}")
      assert.equal("inserted open 'endif' close at column 23", err.repair)
      assert.equal("'if' at line 1", blamed(err))
      err = only_error(statements, "while a loop\n  if b then\n    c;\nend loop;")
      assert.equal("inserted 'end' 'if' ';' at line 3, column 7", err.repair)
      assert.equal("'if' at line 2", blamed(err))
    end)

    it("may hold a name", function()
      local err = only_error(markup, "<p>\n  \\begin{x}\n    a\n</p>")
      assert.equal("inserted '\\end' '{' word '}' at line 3, column 6", err.repair)
      assert.equal("'\\begin' at line 2", blamed(err))
      err = only_error(markup, "\\begin{x}\n  <p>\n    a\n\\end{x}")
      assert.equal("inserted '</' word '>' at line 3, column 6", err.repair)
      assert.equal("'<' at line 2", blamed(err))
    end)

    it("goes where the indentation lacks it, and blames the opener there", function()
      local whole = "if a then\n  if b then\n    c;\n  end if;\n  d;\nend if;\n"
      local open = "if a then\n  if b then\n    c;\n  d;\nend if;\n"
      local err = only_error(statements, whole .. open .. whole:rep(50))
      assert.equal("inserted 'end' 'if' ';' at line 9, column 7", err.repair)
      assert.equal("'if' at line 8", blamed(err))
    end)

    it("is found in a rule of its own", function()
      local p = build(helpers.definition {
        s = "(ID | if_tag s end_if | do_tag s end_do)*",
        if_tag = "'@if' '(' ID ')'",
        end_if = "'@end' '(' 'if' ')'",
        do_tag = "'@do' '(' ID ')'",
        end_do = "'@end' '(' 'do' ')'",
      })
      local err = only_error(p, "@do(a) @if(b) c @end(do)")
      assert.equal("inserted '@end' '(' 'if' ')' at column 16", err.repair)
    end)

    it("is an error of its own, beside another", function()
      local open = "while a loop\n  if b then\n    c;\nend loop;\n"
      local _, errors = statements:recover(open:rep(3))
      assert.equal(3, #errors)
    end)

    it("leaves its opener to blame with no recovery", function()
      assert.equal("'if' at line 2", blamed(helpers.failure(tags, "a\n{% if a %}\nx")))
      assert.equal("'while' at line 2", blamed(helpers.failure(statements, "a;\nwhile a loop\nb;")))
      local closed = "{% for a %}\n{% if a %}\nx{% endif %}"
      assert.equal("'for' at line 1", blamed(helpers.failure(tags, closed)))
    end)

    it("is told from other tokens that end an alternative", function()
      local function blamed_in(rule)
        local p = build(helpers.definition { s = rule, list = "NUM+" })
        return blamed(helpers.failure(p, "BEGIN 1"))
      end
      assert.equal("'BEGIN' at line 1", blamed_in "'BEGIN' list 'END' 'LOOP' ID? ';'")
      assert.equal("'BEGIN' at line 1", blamed_in "'BEGIN' list 'od' ';'")
      assert.is_nil(blamed_in "'BEGIN' list 'from' STRING ';'")
      assert.is_nil(blamed_in "'BEGIN' list ';' ';'")
    end)
  end)

  describe("a repair that changes how text is read, under " .. method, function()
    it("does not make a keyword into a word", function()
      local err = only_error(build(DEFINITIONS.commands), "for x in a b; echo x; done;")
      assert.equal("inserted 'do' at column 14", err.repair)
    end)

    it("does not make a soft keyword into a name", function()
      local rules = "('with' '!' ID ';' | '?' ID '!' ';')*"
      local p = build(helpers.definition(rules, { soft = "'with'" }))
      local usual = ("? a ! ;\n"):rep(5)
      assert.equal("inserted ID at column 7", only_error(p, usual .. "with ! ;").repair)
    end)

    it("makes a word into the keyword that it spells", function()
      local err = only_error(build(DEFINITIONS.commands), "if a; b; fi;")
      assert.equal("inserted 'then' at column 6", err.repair)
    end)

    it("does not make a wrong closing bracket into text", function()
      local err = only_error(build(TAGS), "{% if a }}x{% endif %}")
      assert.equal("replaced shown '}}' with close at column 9", err.repair)
    end)

    it("still makes text of what follows a missing bracket", function()
      local err = only_error(build(TAGS), "{{ a, and welcome")
      assert.equal("inserted shown at column 5", err.repair)
    end)
  end)
end

describe("a closer that only one of two rivals has", function()
  it("does not keep their actions from being factored", function()
    local function first(value)
      return value
    end
    local p = ll1.parser {
      start = "s",
      tokens = { n = { "%d+", first } },
      rules = {
        s = { "'if' a? b b+ n* 'end' ';'", "'if' a? b b+ 'x' ';'", "'if' a? b n 'fi' ';'" },
        a = { "n", first },
        b = { "a 'w'", first },
      },
    }
    assert.is_truthy(p:check "if 1 2 w 3 w 4 end ;")
    assert.is_truthy(p:check "if 1 w 2 w x ;")
  end)
end)

describe("recovery in a tag", function()
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    local tags = ll1.parser(TAGS, { method = method })

    it("does not make text of the closer that is there, under " .. method, function()
      for _, text in ipairs { "{{ a & }} x", "{{ a && }}", "{% if a = %}x{% endif %}", "{{ a b }}" } do
        assert.matches("^deleted", only_error(tags, text).repair)
      end
    end)

    it("still inserts a closer that is not there, under " .. method, function()
      assert.matches("^inserted shown", only_error(tags, "{{ a <p> {{ b }}").repair)
    end)
  end
end)

describe("an open bracket on an earlier line", function()
  local list = ll1.parser { tokens = { n = "%d+" }, rules = { s = "'[' n* ']' '!'" } }

  it("is blamed for a token that could follow it", function()
    assert.equal("'[' at line 1", blamed(helpers.failure(list, "[ 1\n!")))
  end)

  it("is not blamed for text that is no token anywhere", function()
    assert.is_nil(blamed(helpers.failure(list, "[ 1\n2; ] !")))
  end)
end)
