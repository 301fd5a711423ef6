-- `%f[set]` in patterns, by example. spec/property/frontier_spec.lua holds it against Lua's matcher.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains
local refusal = helpers.refusal

local function texts_of(parser, input)
  local texts = {}
  for _, text in parser:tokens(input) do
    texts[#texts + 1] = text
  end
  return table.concat(texts, " ")
end

describe("a frontier", function()
  for _, lexer in ipairs { "plain", "contextual" } do
    it("tells a decimal point from a range under the " .. lexer .. " lexer", function()
      local p = ll1.parser {
        lexer = lexer,
        tokens = { n = "%d+(%.%d+|%.%f[^.])?" },
        rules = { s = "(n ('..' n)?)*" },
      }
      assert.equal("1 .. 2", texts_of(p, "1..2"))
      assert.equal("1.5 .. 2. 3.", texts_of(p, "1.5..2. 3."))
    end)
  end

  it("holds for a shorter match that the contextual lexer takes", function()
    local p = ll1.parser {
      lexer = "contextual",
      tokens = { key = "%a+%f[:]", line = "%S[^\n]*" },
      rules = { s = "key ':' line" },
    }
    assert.equal("Host : a: b", texts_of(p, "Host: a: b"))
    assert.equal("line", select(2, p:check "Host : a").found)
  end)

  it("takes no repetition, as in Lua", function()
    local p = ll1.parser { tokens = { t = "a%f[-]-" }, rules = { s = "t" } }
    assert.equal("a-", p:parse "a-")
  end)

  it("ignores case if its token does", function()
    local p =
      ll1.parser { tokens = { t = { "1%f[x]", ignore_case = true } }, rules = { s = "t 'X'" } }
    assert.is_true(p:check "1X")
  end)

  it("keeps apart two tokens that would tie", function()
    local tokens = { call = "%a+%f[(]", name = "%a+%f[^%a(]" }
    local p = ll1.parser { tokens = tokens, rules = { s = "call '(' name ')'" } }
    assert.is_true(p:check "f(x)")
  end)

  it("gets no warning that its token can never be produced", function()
    local p = ll1.parser { tokens = { call = "%a+%f[(]" }, rules = { s = "call '('" } }
    assert.same({}, p.report.warnings)
  end)

  it("is no part of the text that shows a tie", function()
    local tokens = { one = "ab%f[cd]", two = "ab%f[de]" }
    contains(refusal("one | two", { tokens = tokens }), 'both match "ab"')
  end)

  it("makes an input incomplete while it waits for its byte", function()
    local p = ll1.parser { tokens = { call = "%a+%f[(]" }, rules = { s = "call '('" } }
    assert.is_true(select(2, p:check "f").incomplete)
    assert.is_false(select(2, p:check "f)").incomplete)
    emitted.assert_agrees(p, emitted.load(p), "f")
  end)

  it("in a skip pattern is tested at the end of the input too", function()
    local p = ll1.parser { skip = { " +%f[^ \0]" }, rules = { s = "'a'*" } }
    assert.is_true(p:check "a  a")
    assert.is_true(select(2, p:check "a  ").incomplete)
  end)

  it("ends a comment that ends a line of indented text", function()
    local p = ll1.parser {
      indent = true,
      skip = { " +", "\n", "#[^\n]*(%f[\n]|\n *)" },
      rules = { s = "('a' NEWLINE)*" },
    }
    assert.is_true(p:check "a # note\n \na\n")
  end)

  it("keeps scanning linear when each match reads far in vain", function()
    local p =
      ll1.parser { tokens = { short = "%a%f[%A]|1", long = "[a1]*b!" }, rules = { s = "short*" } }
    local started = os.clock()
    assert.is_true(p:check(("a1"):rep(100000)))
    assert.is_true(os.clock() - started < 5)
  end)

  it("keeps scanning linear when each word hides the rest of its line", function()
    local p = ll1.parser {
      lexer = "contextual",
      tokens = { word = "%a+%f[%A]", text = "%a[^\n]*%f[\n]" },
      rules = { s = "word* ':' text" },
    }
    local started = os.clock()
    assert.is_true(p:check(("ab "):rep(50000) .. ": " .. ("cd "):rep(50) .. "\n"))
    assert.is_true(os.clock() - started < 5)
  end)

  for _, case in ipairs {
    { "%f[%a]%a+", "column 1: %f must directly follow" },
    { "a*%f[b]", "column 3: %f must directly follow" },
    { "a%f[bc]%f[b]", "column 8: %f must directly follow" },
    { "a(%f[b])*", "column 3: %f must directly follow" },
    { "a%fb", "column 2: %f needs a set" },
    { "a%f", "column 2: %f needs a set" },
    { "a%f[b", "column 4: this '[' is never closed" },
    { "a%f[^é]", "column 2: %f looks at one byte" },
    { [=[a%f[\P{L}]]=], "column 2: %f looks at one byte" },
    { "[%f]", "column 2: there is no such class" },
  } do
    it("is refused in " .. case[1], function()
      contains(refusal("t", { tokens = { t = case[1] } }), case[2])
    end)
  end
end)
