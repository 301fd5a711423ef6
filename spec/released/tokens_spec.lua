-- Patterns, the fields of a token, modes, soft keywords and indentation.
local common = require("spec.released.common")
local ll1 = require("ll1")

local failed, like, shape, types = common.failed, common.like, common.shape, common.types

describe("released: a pattern", function()
  local function definition(pattern)
    return { skip = {}, tokens = { t = pattern }, rules = { s = "t" } }
  end

  for _, case in ipairs({
    { "[%a_][%w_]*", yes = { "a", "_a1" }, no = { "1a", "a-" } },
    { "%d+(%.%d+)?", yes = { "1", "12.50" }, no = { "1.", ".5" } },
    { '"([^"\\]|\\.)*"', yes = { '""', '"a\\"b"' }, no = { '"a', '"\\"' } },
    { "%l%u%d%x%p%s%c%w%g", yes = { "aB1f! \1z~" }, no = { "AB1f! \1z~" } },
    { "%D%S%A", yes = { "aa1" }, no = { "1a1", "a 1", "aaa" } },
    { "[a-c%d]+", yes = { "abc1" }, no = { "d" } },
    { "ab|cd", yes = { "ab", "cd" }, no = { "abd", "acd" } },
    { "x(ab)*(c|d)+", yes = { "xc", "xababcd" }, no = { "xac", "xab" } },
    { "a{3}", yes = { "aaa" }, no = { "aa", "aaaa" } },
    { "(ab){1,2}", yes = { "ab", "abab" }, no = { "a", "ababab" } },
    { "[^{]+|{", yes = { "text", "{" }, no = { "{{" } },
    { "/%*.-%*/", yes = { "/**/", "/* a\n**/" }, no = { "/* a */ b */" } },
    { "é+", yes = { "éé" }, no = { "é\169" } },
    { "[α-ω]", yes = { "λ" }, no = { "a", "Ω" } },
    { "<.>", yes = { "<a>", "<\255>" }, no = { "<é>" } },
    { "<[^a]>", yes = { "<b>", "<\255>" }, no = { "<a>", "<é>" } },
    { "(?:a)", yes = { "?:a" }, no = { "a" } },
  }) do
    it(case[1] .. " matches what it says", function()
      local p = ll1.parser(definition(case[1]))
      for _, text in ipairs(case.yes) do
        assert.equal(text, p:parse(text))
      end
      for _, text in ipairs(case.no) do
        failed(p:parse(text))
      end
    end)
  end

  -- Each is refused today. A release that takes one must give it its usual meaning.
  for pattern, meant in pairs({
    ["%b()"] = "(())",
    ["^a"] = "a",
    ["a$"] = "a",
    ["(a)%1"] = "aa",
    ["\\d"] = "1",
    ["\\w"] = "a",
    ["\\s"] = " ",
  }) do
    it(pattern .. " is never misread in silence", function()
      local p = common.unless_refused(ll1.parser, definition(pattern))
      assert.is_true(p == nil or p:parse(meant) == meant)
    end)
  end
end)

for _, method in ipairs(common.methods) do
  local parser = common.builder(method)

  describe("released: the lexer (" .. method .. ")", function()
    it("takes the longest match, and on a tie a literal", function()
      local p = parser("(name | 'if' | '<' | '<=')*")
      assert.equal("'if' name '<=' '<'", types(p, "if iffy <=<"))
    end)

    it("works ahead of the rules", function()
      like({ found = "'if'", expected = { "name" } }, failed(parser("'if' name"):parse("if if")))
    end)

    it("settles another tie by `priority`, or refuses it", function()
      local p =
        parser("(word | hex)*", { tokens = { word = "%l+", hex = { "%x+", priority = 1 } } })
      assert.equal("hex word", types(p, "face faces"))
      common.refused(parser, "(word | hex)*", { tokens = { word = "%l+", hex = "%x+" } })
    end)

    it("skips white space, unless `skip` replaces that", function()
      assert.same({ "a", "b" }, parser("name*"):parse(" a\t\r\nb "))
      local p = parser("name*", { skip = { "#[^\r\n]*\n", { "/%*.-%*/" } } })
      assert.same({ "a", "b", "c" }, p:parse("a# x\nb/* y */c"))
      assert.equal(2, failed(p:parse("a b")).offset)
    end)

    it("uses a `label` in messages, and the name in fields", function()
      local p = parser("'=' n", { tokens = { n = { "%d+", label = "my own words" } } })
      local err = failed(p:parse("= ="))
      common.contains(err.message, "my own words")
      assert.same({ "n" }, err.expected)
    end)

    it(
      "matches literals in any case with `ignore_case`, and gives the grammar's spelling",
      function()
        local rules = { s = { "('Select') name", common.arguments } }
        local p = parser(rules, { ignore_case = true })
        assert.same({ n = 2, "Select", "MiXed" }, p:parse("sELECT MiXed"))
        failed(parser(rules):parse("sELECT MiXed"))
      end
    )

    it("takes line ends as a token", function()
      local p = parser({ s = "(op?) ++ eol", op = { "word word ** ','", tag = "Op" } }, {
        tokens = { word = "%w+", eol = { "\r?\n", label = "the end of the line" } },
        skip = { "[ \t]+", ";[^\r\n]*" },
      })
      assert.equal("[Op(mov [a 1]) false Op(ret [])]", shape(p:parse(" mov a, 1 ; go\n\r\n ret")))
    end)
  end)

  describe("released: scan (" .. method .. ")", function()
    local function braces(text, from)
      local _, last = text:find("^%b{}", from)
      if not last then
        return nil, "my block never ends"
      elseif text:sub(from, last):find("!") then
        return nil, "my block is malformed", last
      end
      return last
    end

    local function blocks()
      return parser("block*", { tokens = { block = { "{", string.upper, scan = braces } } })
    end

    it("gets the text and the span of its pattern's match", function()
      local given
      local function record(text, from, to)
        given = { text, from, to }
        return to + 1
      end
      assert.equal("<<a", parser("t", { tokens = { t = { "<<", scan = record } } }):parse(" <<a "))
      assert.same({ " <<a ", 2, 3 }, given)
    end)

    it("ends a token, in a string or a stream", function()
      assert.same({ "{A{B}}", "{}" }, blocks():parse("{a{b}} {}"))
      assert.same({ "{A{B}}", "{}" }, blocks():parse(common.reader("{a{b}} {}", 1)))
    end)

    it("ends skipped text", function()
      local p = parser("name*", { skip = { "%s+", { "{", scan = braces } } })
      assert.same({ "a", "d" }, p:parse("a { b { c } } d"))
    end)

    it("reports a token that never ends", function()
      local err = failed(blocks():parse("{} {a"))
      like({ offset = 4, incomplete = true }, err)
      common.contains(err.message, "my block never ends")
    end)

    it("reports a malformed token", function()
      local err = failed(blocks():parse("{} {!} {}"))
      like({ offset = 4, incomplete = false }, err)
      common.contains(err.message, "my block is malformed")
    end)
  end)

  describe("released: modes (" .. method .. ")", function()
    local TEMPLATE = {
      tokens = {
        text = "[^{]+|{",
        open = { "{{", mode = { "default", "code" }, push = "code" },
        close = { "}}", mode = "code", pop = true },
        name = { "%a+", mode = "code" },
      },
      skip = { { "%s+", mode = "code" } },
    }
    local RULES = { s = "(text | hole)*", hole = "open (name | hole) ++ '.' close" }

    it("choose the tokens and the skip patterns", function()
      local p = parser(RULES, TEMPLATE)
      assert.equal("[Dear  hole({{ [user] }})  x]", shape(p:parse("Dear {{ user }} x")))
    end)

    it("form a stack", function()
      assert.equal(
        "open open name close '.' name close text",
        types(parser(RULES, TEMPLATE), "{{ {{ a }} . b }} c")
      )
    end)

    it("give a literal only to those in which the rules want it", function()
      assert.equal(
        "text open name '.' name close text",
        types(parser(RULES, TEMPLATE), ".{{a.b}}.")
      )
    end)

    it("leave literals in the default if a skip pattern switches them", function()
      local p = parser("open name '!'", {
        tokens = { open = { "<", push = "code" }, name = { "%a+", mode = "code" } },
        skip = { { ">", mode = "code", pop = true } },
      })
      assert.is_true(p:check("<a>!"))
    end)

    it("leave literals in the default if pops can outnumber pushes", function()
      local p = parser("open close+ '!'", {
        tokens = {
          open = { "<", push = "code" },
          close = { ">", mode = { "default", "code" }, pop = true },
        },
      })
      assert.is_true(p:check("<>>!"))
    end)
  end)

  describe("released: a soft keyword (" .. method .. ")", function()
    local RULES = {
      s = {
        { "'type' name '=' name", tag = "Type" },
        { "'match' name", tag = "Match" },
        { "name '=' name", tag = "Set" },
      },
    }

    it("is a keyword where that fits, and otherwise a name", function()
      local p = parser(RULES, { soft = "'type' 'match'" })
      assert.equal("Type(t int)", shape(p:parse("type t = int")))
      assert.equal("Set(type int)", shape(p:parse("type = int")))
      assert.equal("Match(type)", shape(p:parse("match type")))
    end)

    it("is only one that is listed", function()
      failed(parser(RULES, { soft = "'type'" }):parse("match = int"))
    end)
  end)

  describe("released: indentation (" .. method .. ")", function()
    local function layout(items, fields)
      fields = fields or {}
      fields.indent = true
      return parser("(name | NEWLINE | INDENT | DEDENT" .. items .. ")*", fields)
    end

    it("supplies a token at each line end and around each block", function()
      assert.equal(
        "name NEWLINE INDENT name NEWLINE INDENT name NEWLINE DEDENT DEDENT name NEWLINE",
        types(layout(""), "\na\n  b\n\n    c\nd")
      )
      assert.equal("name NEWLINE INDENT name NEWLINE DEDENT", types(layout(""), "a\r\n\tb"))
    end)

    it("gives an empty string as each one's value", function()
      local rules = { s = { "name NEWLINE INDENT name NEWLINE DEDENT", common.arguments } }
      assert.same(
        { n = 6, "a", "", "", "b", "", "" },
        parser(rules, { indent = true }):parse("a\n b")
      )
    end)

    it("supplies none between brackets", function()
      local p = layout(" | '(' | ')' | '[' | ']' | '{' | '}'")
      assert.equal(
        "'(' name ')' '[' name ']' '{' name '}' NEWLINE",
        types(p, "(\n a\n) [\n  b\n] {\n c\n}")
      )
    end)

    it("supplies none while a mode is pushed", function()
      local p = layout(" | open | close", {
        tokens = {
          name = { "%a+", mode = { "default", "inner" } },
          open = { "<", push = "inner" },
          close = { ">", mode = "inner", pop = true },
        },
        skip = { { "%s+", mode = { "default", "inner" } } },
      })
      assert.equal("open name close NEWLINE", types(p, "<\n  a\n>"))
    end)

    it("does not take named tokens for brackets", function()
      local p = layout(" | open | close", { tokens = { name = "%a+", open = "%(", close = "%)" } })
      assert.equal("open NEWLINE close NEWLINE", types(p, "(\n)"))
    end)

    it("takes a longer literal for a bracket if it pairs with a plain one", function()
      local p = parser("'$(' name ')' NEWLINE", { indent = true })
      assert.equal("'$(' name ')' NEWLINE", types(p, "$(\n  a\n)"))
      p = parser("'$(' NEWLINE ')' NEWLINE", { indent = true })
      assert.equal("'$(' NEWLINE ')' NEWLINE", types(p, "$(\n)"))
    end)

    it("goes on with a line after a block comment or a sign that joins lines", function()
      local p = layout("", { skip = { "%s+", "/%*.-%*/", "\\\n", "%.%.%.\n *" } })
      assert.equal("name name NEWLINE", types(p, "a /*\n*/ b"))
      assert.equal("name name NEWLINE", types(p, "a \\\n  b"))
      assert.equal("name name NEWLINE", types(p, "a ...\n  b"))
    end)

    it("refuses a level that no block has, and one that depends on a tab's width", function()
      assert.equal(3, failed(layout(""):parse("a\n    b\n  c")).line)
      assert.equal(3, failed(layout(""):parse("a\n\tb\n        c")).line)
    end)
  end)
end
