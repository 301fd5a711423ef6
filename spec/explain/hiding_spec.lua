local ll1 = require("ll1")

local contains = require("spec.support.helpers").contains

local CONTEXTUAL = { lexer = "contextual" }
local NAME = "%a+"

local function grammar(rules, tokens, fields)
  local definition = { start = "s", rules = rules, tokens = tokens }
  if type(rules) == "string" then
    definition.rules = { s = rules }
  end
  for name, value in pairs(fields or {}) do
    definition[name] = value
  end
  return definition
end

local function only_problem(definition, options)
  local problems = ll1.problems(definition, options)
  assert.equal(1, #problems)
  return problems[1]
end

local function message_for(definition, input, options)
  local ok, err = ll1.parser(definition, options):check(input)
  assert.is_nil(ok)
  return err.message
end

describe("a hidden token that the contextual lexer would find", function()
  local above = { "%d+", priority = 1 }
  local cases = {
    ["a/b/c"] = { grammar("(id | re) ++ '/'", { id = NAME, re = "/[^/]+/" }), '"/a/"' },
    ["(}"] = { grammar("'{' '}' | '(' close", { close = "}" }), "never produced" },
    ["1-1"] = { grammar("n ++ '-'", { n = "%-?%d+" }), '"-1"' },
    ["2-1"] = { grammar({ s = "e ++ '-'", e = "'-' e | n" }, { n = "%-?%d+" }), '"-1"' },
    ["a<b<c>>"] = { grammar("id ('<' s '>')? | '>>'", { id = NAME }), '">>"' },
    ["[[]]"] = { grammar("'[' s? ']' | '#' ']]'"), '"]]"' },
    ["1 = 2"] = { grammar("key '=' int", { key = "%w+", int = above }), "token 'int'" },
    ["0 0"] = { grammar("'0' n", { n = "%d+" }), "literal '0'" },
    ["1..2"] = { grammar("n '..' n | '=' real", { n = "%d+", real = "%d+%.%d*" }), '"1."' },
    ["Host: a"] = { grammar("'Host' ':' text", { text = "%S[^\n]*" }), "token 'text'" },
    ["-1 - 1"] = { grammar("'-'? n op n", { n = "%d+", op = "[-+]" }), "literal '-'" },
  }
  for input, case in pairs(cases) do
    it("is warned of, and the advice works, for " .. input, function()
      local problem = ll1.problems(case[1])[1]
      contains(problem.message, case[2], 'lexer = "contextual"')
      assert.same({ field = "lexer", value = "contextual" }, problem.change)
      assert.equal(problem.message, ll1.grammar(case[1]):warnings()[1])
      assert.is_nil(ll1.parser(case[1]):check(input))
      assert.is_true(ll1.parser(case[1], CONTEXTUAL):check(input))
      assert.same({}, ll1.problems(case[1], CONTEXTUAL))
    end)
  end
end)

describe("a hidden token that no lexer would find", function()
  local cases = {
    ["a sign in a number"] = grammar("(n ('-' n)?)*", { n = "%-?%d+" }),
    ["a sign in a comment"] = grammar("'#' id", { id = NAME }, { skip = { " ", "#[^\n]+" } }),
    ["a pattern beside its literal"] = grammar("'}' | close '!'", { close = "}" }),
    ["a pattern under a priority"] = grammar(
      "a | b '!'",
      { a = { "%w+", priority = 1 }, b = NAME }
    ),
  }
  for name, definition in pairs(cases) do
    it("is warned of under both: " .. name, function()
      for _, lexer in ipairs({ "plain", "contextual" }) do
        local problem = only_problem(definition, { lexer = lexer })
        assert.equal("warning", problem.severity)
        assert.is_nil(problem.message:find("contextual"))
        assert.is_string(problem.fix)
      end
    end)
  end
end)

describe("the warnings of hidden tokens", function()
  it("leave out what is harmless", function()
    local id = { id = NAME }
    local comments = { skip = { "%s+", "%-%-[^\n]*", "/%*.-%*/" } }
    for _, definition in ipairs({
      grammar("'if' id id", id),
      grammar("id '=' id '==' id", id),
      grammar("bool id", { id = NAME, bool = { "true|false", priority = 1 } }),
      grammar("int | real", { int = { "%d+", priority = 1 }, real = "%d+%.?%d*" }),
      grammar({ s = "e ++ ('-' | '/')", e = "('-' | '*') e | id" }, id, comments),
      grammar("'&' s | '+' s | id ('&&' | '++')?", id),
      grammar("'-' s | n", { n = "%-?%d+" }),
      grammar("'a' id", { id = "a" }, { soft = true }),
    }) do
      assert.same({}, ll1.grammar(definition):warnings())
    end
  end)

  it("are none for the examples", function()
    for _, name in ipairs({ "calc", "ini", "json", "lua54", "script", "sql" }) do
      assert.same({}, dofile("examples/" .. name .. ".lua").grammar:warnings())
    end
  end)

  it("stop at five, and count the rest", function()
    local tokens = {}
    local items = {}
    for letter in ("abcdefgh"):gmatch(".") do
      tokens[letter] = letter
      items[#items + 1] = ("'%s' %s"):format(letter, letter)
    end
    local problems = ll1.problems(grammar(table.concat(items, " "), tokens))
    assert.equal(6, #problems)
    assert.same({ "more_hidden_tokens", 3 }, { problems[6].code, problems[6].count })
  end)

  it("tell the plain lexer not to skip a line end that is a token", function()
    local skip = { { "%s+", priority = 1 } }
    local problem = only_problem(grammar("eol", { eol = "\n" }, { skip = skip }))
    contains(problem.message, "never produced", "leave it out of `skip`")
  end)

  it("tell the contextual lexer to skip each line end by itself", function()
    local function lines(skip)
      return grammar("id ++ eol", { id = NAME, eol = "\n" }, { skip = skip, lexer = "contextual" })
    end
    contains(only_problem(lines({ "%s+" })).message, "after a space", "by itself")
    contains(only_problem(lines({ " +", "\n+" })).message, "before a blank line")
    assert.same({}, ll1.problems(lines({ "[ \t]+", "\r?\n" })))
  end)
end)

describe("a habit from regular expressions", function()
  it("is warned of", function()
    contains(only_problem(grammar("t", { t = "(?i)abc" })).fix, "ignore_case = true")
    for _, pattern in ipairs({
      [["[^"\n]*"]],
      [[#[^\r\n]*]],
      [[a[ \t]+]],
      [[#.-\n]],
      [["([^"\\n]|\.)*"]],
    }) do
      assert.equal("bare_escape", only_problem(grammar("t", { t = pattern })).code)
    end
  end)

  it("is told from a pattern for escapes", function()
    for _, pattern in ipairs({
      [["([^"\]|\["\/bfnrt])*"]],
      [["([^"\]|\[\nrt"])*"]],
      [["([^"\]|\(x%x%x|[\nt]))*"]],
      [['(\n|\t|.)']],
      [[\newline]],
      [[a[^%\n]+]],
      [[%(?i%)]],
    }) do
      assert.same({}, ll1.problems(grammar("t", { t = pattern })))
    end
  end)
end)

describe("a tie under the plain lexer", function()
  local tokens = { key = "%w+", int = "%d+" }

  it("names the contextual lexer if the grammar builds with it", function()
    local definition = grammar("key '=' int", tokens)
    assert.equal("contextual", only_problem(definition).lexer)
    contains(select(2, pcall(ll1.parser, definition)), 'lexer = "contextual"')
    contains(select(2, pcall(ll1.grammar, definition)), 'lexer = "contextual"')
  end)

  it("does not if the tie or a conflict would remain", function()
    for _, rules in ipairs({ "key | int", "key '=' int ('x' 'y'?)* 'y'?" }) do
      local problem = ll1.problems(grammar(rules, tokens), { method = "lr" })[1]
      assert.equal("token_tie", problem.code)
      assert.is_nil(problem.lexer)
    end
  end)
end)

describe("an error that the lexer causes", function()
  local statement = grammar("'let' id '=' id | id '=' id", { id = NAME })

  it("names `soft` for a keyword that was meant as a name", function()
    contains(message_for(statement, "let let = a"), "to allow 'let' as id, list it in `soft`")
    contains(message_for(statement, "let = a"), "to allow 'let' as id, list it in `soft`")
  end)

  it("gives no hint that would not help", function()
    assert.equal("expected id, but found 'let'", message_for(statement, "let let a"))
    assert.equal("expected id, but found 'let'", message_for(statement, "a =\nlet\n"))
    assert.equal("expected id, but found '='", message_for(statement, "a = = b"))
    local shift = grammar("id '>' id | '>>'", { id = NAME })
    assert.equal("expected '>', but found '>>'", message_for(shift, "a >> b"))
    assert.equal("expected id, but found 'let'", message_for(statement, { "let", "let" }))
  end)

  it("names the contextual lexer for a longer token", function()
    local nested = grammar("id ('<' s '>')? | '>>'", { id = NAME })
    contains(message_for(nested, "a<b<c>>"), [[lexer = "contextual" would read '>' here]])
  end)

  it("says that a word is reserved", function()
    local reserved = grammar("'let' id", { id = NAME }, { reserved = true })
    contains(message_for(reserved, "let let", CONTEXTUAL), "'let' is reserved")
  end)

  it("names the mode of a token, and does not expect what it found", function()
    local tokens = { open = { "<", push = "inner" }, id = { NAME, mode = "inner" } }
    for _, lexer in ipairs({ "plain", "contextual" }) do
      assert.equal(
        "unexpected character ','; ',' applies only in the mode 'default'",
        message_for(grammar("','? open id ','", tokens), "<a,", { lexer = lexer })
      )
    end
  end)

  it("tells apart two tokens that are shown alike", function()
    local labelled = grammar("',' comma", { comma = { ",", label = "','" } })
    contains(message_for(labelled, ",,"), "expected comma, but found ','")
    local twins = { a = { "a", label = "a word" }, b = { "b", label = "a word" } }
    assert.equal("expected a, but found b 'b'", message_for(grammar("a b", twins), "b"))
    local long = ("x"):rep(50)
    local message = message_for(grammar(("'%sa' '%sb'"):format(long, long)), long .. "b")
    assert.equal(("expected '%sa', but found '%sb'"):format(long, long), message)
  end)
end)

describe("a comment that is also a word", function()
  it("is advised a priority, and not the contextual lexer", function()
    local definition = grammar("w*", { w = "%S+" }, { skip = { "%s+", "#[^\n]*" } })
    local tie = only_problem(definition)
    contains(tie.fix, "skip 2", "priority = 1")
    assert.is_nil(tie.lexer)
    definition.skip[2] = { "#[^\n]*", priority = 1 }
    assert.same({}, ll1.problems(definition))
    assert.same({ "a", "b#" }, ll1.parser(definition):parse "a b# #c")
  end)

  it("is warned of where the contextual lexer ignores its priority, and both cures work", function()
    local skip = { "%s+", { "#[^\n]*", priority = 1 } }
    local definition = grammar("w*", { w = "%S+" }, { skip = skip, lexer = "contextual" })
    local problem = only_problem(definition)
    assert.equal("idle_skip_priority", problem.code)
    contains(problem.message, "skip 2", [["#" is read as token 'w']])
    assert.same({ "a", "#c" }, ll1.parser(definition):parse "a #c")

    definition.tokens.w = "[^%s#]%S*"
    assert.same({}, ll1.problems(definition))
    assert.same({ "a", "b#" }, ll1.parser(definition):parse "a b# #c")

    definition.tokens.w = "%S+"
    skip[2].priority = nil
    assert.same({}, ll1.problems(definition))
    assert.same({ "a", "#c" }, ll1.parser(definition):parse "a #c")
  end)

  it("is warned of if it leaves the word nothing, and the advice works", function()
    local definition = grammar("w", { w = "#%a" }, { skip = { { "#%S*", priority = 1 } } })
    local problem = only_problem(definition)
    assert.equal("token_never_produced", problem.code)
    contains(problem.fix, "give w a higher `priority` than skip 1")
    definition.tokens.w = { "#%a", priority = 2 }
    assert.same({}, ll1.problems(definition))
    assert.equal("#a", ll1.parser(definition):parse "#a")
  end)
end)
