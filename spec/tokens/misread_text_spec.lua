local ll1 = require "ll1"

local contains = require("spec.support.helpers").contains

local CONTEXTUAL = { lexer = "contextual" }

describe("an unclosed comment after a token of layout", function()
  local definition = {
    indent = true,
    tokens = { name = "%a+" },
    skip = { "%s+", "/%*.-%*/" },
    rules = { s = "(name ++ '/' NEWLINE)+" },
  }

  for _, lexer in ipairs { "plain", "contextual" } do
    it("is blamed by parse and recover alike under the " .. lexer .. " lexer", function()
      local parser = ll1.parser(definition, { lexer = lexer })
      for _, text in ipairs { " /*a", "a\n /*a", "/*a" } do
        local _, err = parser:parse(text)
        local _, errors = parser:recover(text)
        contains(err.message, "unclosed comment")
        contains(errors[1].message, err.message)
        assert.is_true(err.incomplete)
        assert.equal(err.offset, errors[1].offset)
      end
    end)
  end
end)

describe("a token that takes the first sign of the next", function()
  local function range(number)
    return { tokens = { n = number }, rules = { s = "n '..' n" } }
  end

  it("is warned of under either lexer", function()
    for _, options in ipairs { {}, CONTEXTUAL } do
      local problems = ll1.problems(range "%d+%.?%d*", options)
      assert.equal(1, #problems)
      assert.equal("hidden_token", problems[1].code)
      assert.is_nil(problems[1].change)
      contains(problems[1].message, '"1." is read as token')
    end
  end)

  it("is not warned of once a frontier prevents that", function()
    assert.same({}, ll1.problems(range "%d+(%.%d+|%.%f[^.])?"))
  end)

  it("is not warned of if it takes the whole sign", function()
    assert.same({}, ll1.problems { tokens = { name = "%a+%??" }, rules = { s = "name '?'?" } })
  end)
end)

describe("a line end that the rules want inside brackets", function()
  local definition = {
    indent = true,
    start = "block",
    tokens = { name = "%a+" },
    rules = {
      block = "(e NEWLINE)+",
      e = { "name", "name '(' e ')'", "'fn' NEWLINE INDENT block DEDENT" },
    },
  }

  it("gets an error that names the contextual lexer, which takes it", function()
    local text = "f(fn\n  a\n)\n"
    local _, err = ll1.parser(definition):check(text)
    contains(err.message, 'inside brackets, only lexer = "contextual" ends a line')
    assert.is_true(ll1.parser(definition, CONTEXTUAL):check(text))
  end)

  it("gets no such hint if the line has not ended", function()
    local _, err = ll1.parser(definition):check "f(fn a)\n"
    assert.equal("expected the end of the line, but found name 'a'", err.message)
  end)
end)

describe("an error where a wildcard or the end of the input could come", function()
  it("names both", function()
    local parser = ll1.parser { rules = { s = "'a' 'b' 'c' 'd' 'e' 'f' 'g' (~'a')*" } }
    local _, err = parser:check "a b c d e f g a"
    assert.equal("expected any token but 'a', or the end of the input, but found 'a'", err.message)
  end)
end)
