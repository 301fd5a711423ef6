local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local contains = helpers.contains

-- A definition with only the tokens that it is given, so that none is unused.
local function with_rules(rules, fields)
  local definition = { start = "s", rules = rules }
  for name, value in pairs(fields or {}) do
    definition[name] = value
  end
  return definition
end

local function with_token(token, fields)
  local definition = with_rules({ s = "t" }, fields)
  definition.tokens = { t = token }
  return definition
end

local function codes_of(problems)
  local codes = {}
  for i, problem in ipairs(problems) do
    codes[i] = problem.code
  end
  return codes
end

local function many_conflicts()
  local rules = { s = "" }
  for i = 1, 40 do
    rules.s = ("%s 'k%d' r%d"):format(rules.s, i, i)
    rules["r" .. i] = { "'x'", "'x'" }
  end
  return with_rules(rules)
end

local LR = { method = "lr" }

-- For each code, a grammar and maybe options that have that problem.
local CASES = {
  first_first = { with_rules({ s = { "'x'", "'x'" } }) },
  first_follow = { with_rules({ s = { "'if' s ('else' s)?", "'x'" } }) },
  left_recursion = { with_rules({ s = { "'~'? s '!'", "'x'" } }) },
  unranked_operator = {
    with_rules({ s = { "s '+' s", "s '*' s", "'x'" } }, { precedence = { { left = "'+'" } } }),
  },
  shift_reduce = { with_rules({ s = { "s '+' s", "'x'" } }), LR },
  reduce_reduce = { with_rules({ s = { "'x'", "'x'" } }), LR },
  more_conflicts = { many_conflicts() },
  no_sentence = { with_rules({ s = "'(' s ')'" }) },
  derives_itself = { with_rules({ s = { "s 'x'?", "'y'" } }), { method = "adaptive" } },
  unknown_level = { with_rules({ s = { { "s '+' s", level = "sum" }, "'x'" } }) },
  empty_loop = { with_rules({ s = "('x'?)*" }) },
  loop_at_end = { with_rules({ s = "('x' | $)*" }) },
  soft_and_reserved = { with_rules({ s = "'x'" }, { soft = true, reserved = true }) },
  after_end = { "S -> a $ b" },
  when_under_lr = { with_rules({ s = { "'x'", when = next } }), LR },
  limit = { with_rules({ s = ("("):rep(1000) }) },
  undefined_name = { with_rules({ s = "item" }) },
  undefined_predicate = { with_rules({ s = "&p 'x'" }) },
  predicate_under_lr = { with_rules({ s = "&p 'x'" }, { predicates = { p = next } }), LR },
  greedy_and_lazy = { with_rules({ s = { "'x'*?", greedy = true } }) },
  excluded_rule = { with_rules({ s = "~t", t = "'x'" }) },
  empty_wildcard = { { rules = { s = "~'x'" } } },
  undefined_start = { with_rules({ t = "'x'" }) },
  no_start = { { rules = { a = "b", b = "'x'" } } },
  no_rules = { {} },
  malformed_name = { with_rules({ s = "'x'", ["a b"] = "'x'" }) },
  malformed_right_side = { with_rules({ s = "('x'" }) },
  no_right_side = { with_rules({ s = { { tag = "T" } } }) },
  no_alternative = { with_rules({ s = {} }) },
  action_and_tag = { with_rules({ s = { "'x'", next, tag = "T" } }) },
  ctx_without_action = { with_rules({ s = { "'x'", ctx = true } }) },
  malformed_pattern = { with_token("[a") },
  no_pattern = { with_token({ label = "a thing" }) },
  empty_match = { with_token("a*") },
  token_tie = { with_token("\n") },
  token_and_rule = { with_rules({ s = "'x'" }, { tokens = { s = "s" } }) },
  supplied_token = { with_rules({ s = "'x'" }, { indent = true, tokens = { INDENT = "i" } }) },
  unknown_mode = { with_token({ "a", push = "nowhere" }) },
  mode_not_a_string = { with_token({ "a", mode = { 1 } }) },
  name_among_literals = { with_token("a", { soft = "t" }) },
  unknown_literal = { with_token("a", { soft = "'b'" }) },
  mixed_associativity = { with_token("a", { precedence = { { left = "'+'", right = "'^'" } } }) },
  level_given_twice = { with_token("a", { precedence = { { left = "t" }, { left = "t" } } }) },
  unknown_field = { with_token("a", { skips = {} }) },
  wrong_type = { with_token("a", { indent = 1 }) },
  stray_value = { with_token("a", { "extra" }) },
  field_in_list = { with_token("a", { skip = { comment = "#" } }) },
  definition_not_a_table = { 7 },
  options_not_a_table = { with_token("a"), 7 },
  unknown_choice = { with_token("a"), { method = "peg" } },
  out_of_range = { with_token("a"), { k = 0 } },
  malformed_production = { { { "S", 7 } } },
  no_arrow = { "S a" },
  nothing_to_continue = { "| a" },
  reserved_symbol = { "$ -> a" },
  lookalike = { "S -> “a”" },
  invalid_utf8 = { "S -> \233" },
  zero_bytes = { "S\0 -> a" },
  unreachable_rule = { with_rules({ s = "'x'", spare = "'y'" }) },
  given_warning = { with_rules({ s = "'x'" }, { warnings = { "an action was dropped" } }) },
  unused_token = { with_rules({ s = "'x'" }, { tokens = { t = "t" } }) },
  regex_group = { with_token("(?:a)") },
  repeated_then_optional = { with_token("a.*?b") },
  percent_as_escape = { with_token("{%-?a%}") },
  unordered_escape = { with_token([[<(\>|.)->]]) },
  regex_flag = { with_token("(?i)a") },
  token_never_produced = { with_rules({ s = "'a' t" }, { tokens = { t = "a" } }) },
  hidden_token = { with_rules({ s = "'>' '>' '>>'" }) },
  more_hidden_tokens = {
    with_rules({ s = "'a' 'b' 'c' 'd' 'e' 'f' a b c d e f" }, {
      tokens = { a = "a", b = "b", c = "c", d = "d", e = "e", f = "f" },
    }),
  },
  idle_skip_priority = {
    with_rules(
      { s = "w" },
      { tokens = { w = "%S+" }, skip = { { "#%a*", priority = 1 } }, lexer = "contextual" }
    ),
  },
  bare_escape = { with_token([[\n]]) },
  skipped_line_end = { with_rules({ s = "'\n'" }) },
  wanted_outside_mode = { with_token({ "a", mode = "other" }) },
  lost_to_precedence = {
    with_rules(
      { s = { "e '.' 'x' '=' e", "e" }, e = { "e '+' e", "e '.' 'x'", "'x'" } },
      { precedence = { { left = "'+'" }, { postfix = "'.'" } } }
    ),
    LR,
  },
  lost_to_greedy = { with_rules({ s = { "('x' ':')? 'x'", greedy = true } }), LR },
  unused_greedy = {
    with_rules({ s = { "(e ',')* e ';'", greedy = true }, e = { "'x'", "'(' e ')'" } }),
  },
  spelled_epsilon = { "S -> a S | epsilon" },
  joined_symbols = { "S -> (S) | a" },
  missing_rule = { "S -> a T" },
  typeset_bar = { "S -> a ∣ b" },
}

-- These come only from calls that raise, or from grammars too large for a table of cases.
local TESTED_ELSEWHERE = { "tie_in_doubt", "not_a_rule", "textbook_not_text", "modes_not_followed" }

local function build(given, options)
  if type(given) == "string" or type(given) == "table" and type(given[1]) == "table" then
    return ll1.parser(ll1.bnf(given), options)
  end
  return ll1.parser(given, options)
end

describe("a problem", function()
  for code, case in pairs(CASES) do
    it("with the code " .. code .. " is what ll1.parser says", function()
      local problem
      for _, each in ipairs(ll1.problems(case[1], case[2])) do
        if each.code == code then
          problem = each
        end
      end
      assert(problem, "there is no such problem")
      contains(problem.message, problem.example or "", problem.fix or "")
      local built, result = pcall(build, case[1], case[2])
      if problem.severity == "warning" then
        assert(built, result)
        contains(table.concat(result.report.warnings, "\n"), problem.message)
      else
        assert.equal("error", problem.severity)
        assert.is_false(built)
        assert.matches("^ll1: ", result)
        if code == "more_conflicts" then
          assert.equal(10, problem.count)
          contains(result, "has 40 problems", "and 37 more conflicts")
        else
          contains(result, problem.message)
        end
      end
    end)
  end

  it("has a code that the manual lists, and the manual lists no other", function()
    local manual = assert(io.open("docs/reference.md"))
    local rows = manual:read("*a"):match("\n| codes | about |(.-)\n\n?$")
    manual:close()
    local documented = {}
    for cell in rows:gmatch("\n| ([^|]*) |") do
      for code in cell:gmatch("`([%w_]+)`") do
        documented[code] = true
      end
    end
    documented.more_conflicts = true
    local worded = {}
    for _, name in ipairs({ "definition", "notation", "tokens", "rules", "limits", "warnings" }) do
      for code in pairs(require("ll1.problems.messages." .. name)) do
        worded[code] = true
      end
    end
    assert.same(worded, documented)
    for _, code in ipairs(TESTED_ELSEWHERE) do
      worded[code] = nil
    end
    for code in pairs(worded) do
      assert(CASES[code], code .. " has no case")
    end
  end)

  it("names the rule, the alternative, the example and the fix of a conflict", function()
    local g = ll1.grammar(with_rules({ s = "t", t = { "'x'", "'if' t ('else' t)?" } }))
    local problems = g:problems()
    assert.same({ "first_follow" }, codes_of(problems))
    assert.equal("t", problems[1].rule)
    assert.equal(2, problems[1].alternative)
    assert.equal("'if' 'if' 'x' • 'else'", problems[1].example)
    assert.is_string(problems[1].fix)
  end)

  it("names the token or the line that it is about", function()
    assert.equal("t", ll1.problems(with_token("[a"))[1].token)
    assert.equal(2, ll1.problems("S -> a\nT b")[1].line)
    assert.equal(2, ll1.problems("S -> T\nT -> T + T | a")[1].line)
    local slip = ll1.problems("S -> a T\n\nT -> b | eps")[1]
    assert.same({ "T", 2, 3, "eps" }, { slip.rule, slip.alternative, slip.line, slip.token })
  end)

  it("advises what can be done inside one alternative", function()
    contains(ll1.problems(with_rules({ s = "'n' ( | 'u' ** ',')" }))[1].fix, "`++`")
    assert.not_matches("when", ll1.problems(with_rules({ s = "'c' ('d' | 'd')" }))[1].fix)
  end)

  it("names a method with which the grammar builds", function()
    local g = ll1.bnf("G -> a A b | a B b b\nA -> a A b | 0\nB -> a B b b | 1")
    assert.equal("lr", g:problems()[1].method)
    assert.same({}, g:problems(LR))
    assert.equal("ll", ll1.problems(with_rules({ s = "('x' ':')? 'x'" }), LR)[1].method)
  end)
end)

describe("g:problems", function()
  it("lists the errors before the warnings", function()
    local g = ll1.grammar(with_rules({ s = { "'x'", "'x'" }, spare = "'y'" }))
    assert.same({ "first_first", "unreachable_rule" }, codes_of(g:problems()))
  end)

  it("obeys the options", function()
    local g = ll1.bnf("S -> a b | a c")
    assert.same({}, g:problems())
    assert.same({ "first_first" }, codes_of(g:problems({ k = 1, transform = false })))
  end)

  it("gives records that are the caller's to change", function()
    local g = ll1.bnf("S -> a S | epsilon")
    g:problems()[1].code = "changed"
    assert.equal("spelled_epsilon", g:problems()[1].code)
  end)

  it("does not warn of what only seems unused because of a mistake", function()
    local definition = with_rules({ s = "(item", item = "'x'" })
    assert.same({ "malformed_right_side" }, codes_of(ll1.problems(definition)))
  end)
end)

describe("a Grammar", function()
  it("takes only strings as the names of symbols", function()
    local g = ll1.grammar(with_rules({ s = "'nil' | 'true'" }))
    for _, call in ipairs({ g.first, g.nullable, g.follow }) do
      assert.error_matches(function()
        call(g, nil)
      end, "ll1: the grammar has no symbol")
    end
  end)
end)

describe("ll1.printable", function()
  it("escapes control characters and bytes that are not UTF-8", function()
    assert.equal("é\\n\\x00\\xFF", ll1.printable("é\n\0\255"))
    assert.error_matches(function()
      ll1.printable(nil)
    end, "ll1: the text must be a string")
  end)
end)
