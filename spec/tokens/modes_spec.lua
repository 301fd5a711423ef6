local helpers = require("spec.support.helpers")
local random = require("spec.support.random")

local contains, failure, show, tokens =
  helpers.contains, helpers.failure, helpers.show, helpers.tokens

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

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("the lexer's modes (" .. method .. ")", function()
    it("form a stack", function()
      local p = parser({
        s = "ID | text",
        text = {
          {
            "OPEN (CHARS | hole)* CLOSE",
            function(_, parts)
              return parts
            end,
          },
        },
        hole = {
          {
            "ENTER s LEAVE",
            function(_, value)
              return { value, tag = "Hole" }
            end,
          },
        },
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
  it("has each literal in every mode that a sentence needs it in", function()
    local all = { "default", "one", "two" }
    local lexical = {
      A = { "A", mode = all, push = "one" },
      B = { "B", mode = all, push = "two" },
      Z = { "Z", mode = all, pop = true },
    }
    local parts =
      { "'x'", "'y'", "s", "t", "A s Z", "B t Z", "(A t Z)? ';'", "A (B s Z) ++ ',' 'x' Z" }
    for rng in random.seeds(100) do
      local function rule(first, last)
        return {
          first .. table.concat(
            rng:list(1, 3, function()
              return rng:pick(parts)
            end),
            " "
          ),
          last,
        }
      end
      local p = helpers.parser(
        { top = "B s Z", s = rule("'a' ", "'b'"), t = rule("'c' ", "'d'") },
        { start = "top", tokens = lexical }
      )
      for _, sentence in ipairs(p.grammar:sentences(10)) do
        assert.is_true(p:check((table.concat(sentence):gsub("'", ""))))
      end
    end
  end)
end)

describe("a grammar whose modes take too long to follow", function()
  it("builds, and keeps its literals in the default", function()
    local names, pushes, rule = { "default" }, {}, {}
    for i = 1, 40 do
      names[i + 1], rule[i] = "m" .. i, "P" .. i
      pushes["P" .. i] = { "<" .. i .. ">", mode = names, push = names[i + 1] }
    end
    local p = helpers.parser("(" .. table.concat(rule, " | ") .. ")* '!'", { tokens = pushes })
    assert.is_true(p:check("!"))
  end)
end)
