-- What ll1 says to an author who writes as a specification or a regular expression would.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains

local function with_code(definition, code)
  local found = {}
  for _, problem in ipairs(ll1.problems(definition)) do
    if problem.code == code then
      found[#found + 1] = problem
    end
  end
  return found
end

local function with_token(token)
  return { tokens = { t = token }, rules = { s = "t" } }
end

local function accepts(token, text)
  return ll1.parser(with_token(token)):check(text) == true
end

describe("a sign of another notation", function()
  for right_side, advice in pairs {
    ["ID !'{'"] = "not followed by",
    ["ID - 'on'"] = "x but not y",
    ["ID but not 'on'"] = "x but not y",
    ["ID [NUM]"] = "(x)?",
    ["ID {NUM}"] = "(x)*",
    ["ID / NUM"] = "a | b",
    ["ID, NUM"] = "only spaces",
    ["<ID>"] = "no angle brackets",
  } do
    it("gets advice in " .. right_side, function()
      contains(helpers.refusal(right_side), advice)
    end)
  end

  it("gets only the advice to quote it in a list of symbols", function()
    local message = helpers.refusal("ID '-' ID", { precedence = { { left = "-" } } })
    contains(message, "a literal is written in quotes")
    assert.not_matches("predicates", message)
  end)
end)

describe("a '?' after a repetition", function()
  it("is warned of, with a cure that works", function()
    for _, case in ipairs {
      { wrong = "<.*?>", advice = "x-", right = "<.->", text = "<a>" },
      { wrong = "<[^>]+?>", advice = "xx-", right = "<[^>][^>]->", text = "<a>" },
      { wrong = "{{-?", advice = "%-?", right = "{{%-?", text = "{{-" },
      { wrong = "{%%-?", advice = "%-?", right = "{%%%-?", text = "{%" },
    } do
      contains(with_code(with_token(case.wrong), "repeated_then_optional")[1].fix, case.advice)
      assert.is_false(accepts(case.wrong, case.text))
      assert.is_true(accepts(case.right, case.text))
      assert.same({}, ll1.problems(with_token(case.right)))
    end
  end)

  it("is warned of in a fragment", function()
    local definition = with_token [[\g{e}]]
    definition.fragments = { e = "e-?%d" }
    contains(with_code(definition, "repeated_then_optional")[1].message, "fragment 'e'")
  end)

  it("is not seen after a frontier, or where the question mark ends a lazy loop", function()
    for pattern, text in pairs { ["a%f[^a]-?x"] = "a-x", ["<%?.-?>"] = "<?a?>" } do
      assert.is_true(accepts(pattern, text))
      assert.same({}, ll1.problems(with_token(pattern)), pattern)
    end
  end)

  it("is not seen where the sign is an item", function()
    for _, pattern in ipairs { "-?1", "(-?1)", "a|+?1", "ba*-?", "a{2}-?", "a[*?]", "a%*?", "a+%?" } do
      assert.same({}, ll1.problems(with_token(pattern)), pattern)
    end
  end)
end)

describe("a percent sign in the tags of a template", function()
  local function warned(open, close)
    local definition = { tokens = { open = open, close = close }, rules = { s = "open close" } }
    return #with_code(definition, "percent_as_escape")
  end

  it("is warned of in each pattern that has it only once", function()
    assert.equal(2, warned("{%[-+]?", "[-+]?%}"))
    assert.equal(1, warned("{%%", "%}"))
    assert.equal(0, warned("{%%", "%%}"))
  end)

  it("is not seen in other uses of braces", function()
    assert.equal(0, warned("%{", "%}"))
    assert.equal(0, warned("{%-", "%-}"))
    assert.equal(0, warned("{%w+", "%}"))
    assert.equal(0, warned("{%-", "%-%}"))
    assert.equal(0, warned("{%*.-%*}", "%{%a+%}"))
    assert.equal(0, warned("{%$[^%}]*}", "x"))
    assert.equal(0, warned("{%%", "%}%}"))
  end)

  it("is not seen beside tags that are right", function()
    for _, rule in ipairs { "'{%' brace '%}'", "open brace close" } do
      local tokens = { brace = "%}" }
      if rule:find "open" then
        tokens.open = "{%%"
        tokens.close = "%%}"
      end
      assert.same({}, ll1.problems { tokens = tokens, rules = { s = rule } })
    end
  end)
end)

describe("a lazy loop with an escape", function()
  local pattern = [[<(\>|.)->]]

  it("is warned of until it is ordered", function()
    assert.equal(1, #with_code(with_token(pattern), "unordered_escape"))
    assert.is_false(accepts(pattern, [[<a\>b>]]))
    assert.same({}, ll1.problems(with_token { pattern, ordered = true }))
    assert.is_true(accepts({ pattern, ordered = true }, [[<a\>b>]]))
  end)

  it("is not seen where no '.' can take the backslash", function()
    assert.same({}, ll1.problems(with_token [[<(\.|[^\])->]]))
    assert.same({}, ll1.problems(with_token "<(.|\n)->"))
  end)
end)

describe("a lookahead in a pattern", function()
  it("is pointed to the frontier", function()
    contains(with_code(with_token "%d+(?=<)", "regex_group")[1].fix, "%f[set]")
    contains(with_code(with_token "%d+(?!%w)", "regex_group")[1].fix, "%f[^set]")
  end)
end)

describe("a scanner that is too large", function()
  it("is refused with advice", function()
    contains(with_code(with_token "[ab]*a[ab]{16}", "limit")[1].fix, "many ways", "`scan`")
  end)
end)

describe("the advice to give a token a priority", function()
  it("says what the rules must then accept", function()
    local definition = { tokens = { name = "%a+", word = "%S+" }, rules = { s = "name | word" } }
    contains(with_code(definition, "token_tie")[1].fix, "such text as word must accept name too")
  end)
end)
