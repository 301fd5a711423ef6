-- The lexer's stack of modes, and the modes that ll1 works out for each literal.
local helpers = require "spec.support.helpers"
local limits = require("ll1.core").limits
local random = require "spec.support.random"

local contains = helpers.contains
local failure = helpers.failure
local show = helpers.show
local tokens = helpers.tokens

-- Text with code between angle brackets, in which there are strings with code between braces.
local TEMPLATE = {
  skip = { { "%s+", mode = "code" } },
  tokens = {
    TEXT = "[^<]+",
    OPEN = { "<", push = "code" },
    CLOSE = { ">", mode = "code", pop = true },
    ID = { "%a+", mode = "code" },
    QUOTE = { '"', mode = "code", push = "string" },
    UNQUOTE = { '"', mode = "string", pop = true },
    CHARS = { '[^"{]+', mode = "string" },
    ENTER = { "{", mode = "string", push = "code" },
    LEAVE = { "}", mode = "code", pop = true },
  },
}

local function inner_value(_, value)
  return value
end

local function hole(_, value)
  return { value, tag = "Hole" }
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("the lexer's modes (" .. method .. ")", function()
    it("form a stack", function()
      local p = parser({
        s = "ID | text",
        text = { "OPEN (CHARS | hole)* CLOSE", inner_value },
        hole = { "ENTER s LEAVE", hole },
      }, helpers.interpolation)
      assert.equal("[ a Hole([b Hole(c)]) d]", show(p:parse(' " a{ "b{c}" }d" ')))
      assert.is_true(failure(p, '"a{b').incomplete)
      assert.equal("LEAVE:} ID:a", tokens(p, "} a"))
    end)

    it("give a literal to those in which the rules want it, and to no other", function()
      local p = parser({
        s = "(TEXT | open ('if' e | e) CLOSE)*",
        open = "OPEN",
        e = "(ID | QUOTE (CHARS | ENTER e LEAVE)* UNQUOTE) ++ '.'",
      }, TEMPLATE)
      assert.equal(
        "TEXT:if OPEN:< 'if' QUOTE:\" ENTER:{ ID:a '.' ID:b LEAVE:} CHARS:. UNQUOTE:\" '.' ID:c CLOSE:> TEXT:.",
        tokens(p, 'if<if "{a.b}.".c>.')
      )
      assert.is_true(p:check('if<if "{a."{b.c}."}.".c>.'))
    end)

    it("give a literal to several, and to one that replaces another", function()
      local p = parser("'!' A '+' '?' B '#' '+' C '!'", {
        tokens = {
          A = { "a", push = "one" },
          B = { "b", mode = "one", pop = true, push = "two" },
          C = { "c", mode = "two", pop = true },
        },
      })
      assert.is_true(p:check("!a+?b#+c!"))
      contains(failure(p, "!a+#").message, "unexpected character '#'")
    end)

    it("leave a literal in the default alone, if it is wanted there", function()
      local p = parser("(ID | 'if' | OPEN (CHARS | 'if')* CLOSE)*", helpers.interpolation)
      assert.equal([['if' OPEN:" CHARS:if CLOSE:"]], tokens(p, 'if "if"'))
    end)

    -- The pop with no push leaves "default" in force. The rules seem to want '!' in "inner" alone.
    it("leave literals in the default when pops can outnumber pushes", function()
      local both = { "default", "inner" }
      local fields = {
        tokens = { O = { "<", mode = both, push = "inner" }, C = { ">", mode = both, pop = true } },
      }
      assert.equal("'!'", tokens(parser("O '!' C | C", fields), "!"))
      assert.equal("O:< '!'", tokens(parser("O '!' C", fields), "<!"))
    end)

    it("leave literals in the default when a rule pops more than can be followed", function()
      local both = { "default", "inner" }
      local p = parser({ s = "O O O ends ';'", ends = "C C C" }, {
        tokens = { O = { "<", mode = both, push = "inner" }, C = { ">", mode = both, pop = true } },
      })
      assert.is_true(p:check("<<<>>>;"))
    end)

    it("leave literals in the default when skipped text switches them", function()
      local p = parser("OPEN ID '!'", {
        tokens = { OPEN = { "<", push = "code" }, ID = { "%a+", mode = "code" } },
        skip = { { ">", mode = "code", pop = true } },
      })
      assert.is_true(p:check("<a>!"))
    end)
  end)
end

describe("a random grammar whose pushes and pops nest", function()
  local ALL_MODES = { "default", "one", "two" }
  local TOKENS = {
    A = { "A", mode = ALL_MODES, push = "one" },
    B = { "B", mode = ALL_MODES, push = "two" },
    Z = { "Z", mode = ALL_MODES, pop = true },
  }
  local PARTS =
    { "'x'", "'y'", "s", "t", "A s Z", "B t Z", "(A t Z)? ';'", "A (B s Z) ++ ',' 'x' Z" }

  local function random_parts(rng)
    local parts = rng:list(1, 3, function()
      return rng:pick(PARTS)
    end)
    return table.concat(parts, " ")
  end

  it("has each literal in every mode that a sentence needs it in", function()
    for rng in random.seeds(100) do
      local rules = { top = "B s Z" }
      rules.s = { "'a' " .. random_parts(rng), "'b'" }
      rules.t = { "'c' " .. random_parts(rng), "'d'" }
      local p = helpers.parser(rules, { start = "top", tokens = TOKENS })
      for _, sentence in ipairs(p.grammar:sentences(10)) do
        local text = table.concat(sentence):gsub("'", "")
        assert.is_true(p:check(text))
      end
    end
  end)
end)

describe("a grammar whose modes take too long to follow", function()
  -- Any mode can be pushed in any other, so the stacks multiply. '!' is wanted only after a push.
  local function with_modes(count)
    local modes = { "default" }
    local names = {}
    local pushes = {}
    for i = 1, count do
      local mode = "m" .. i
      table.insert(modes, mode)
      names[i] = "P" .. i
      pushes[names[i]] = { "<" .. i .. ">", mode = modes, push = mode }
    end
    local rules = { s = "P1 '!' (" .. table.concat(names, " | ") .. ")*" }
    return helpers.parser(rules, { tokens = pushes })
  end

  it("builds, and keeps its literals in the default", function()
    assert.equal("P1:<1> '!'", tokens(with_modes(2), "<1>!"))
    local most_beside_default = limits.max_modes - 1
    assert.equal("'!'", tokens(with_modes(most_beside_default), "!"))
  end)
end)
