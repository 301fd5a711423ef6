-- Of a prefix operator and an operand that start alike, the one that is written first is taken.
local ll1 = require "ll1"

local CAST = { "'(' name ')' e", tag = "Cast" }
local BRACKETS = "'(' e ')'"
local SUBTRACT = { "e '-' e", tag = "Subtract" }
local NEGATE = { "'-' e", tag = "Negate" }

local RANKINGS = {
  ["their order"] = {},
  ["precedence"] = { precedence = { { left = "'-'" }, { prefix = "'-' '('" } } },
}

for ranked_by, ranking in pairs(RANKINGS) do
  describe("a cast among operators ranked by " .. ranked_by, function()
    local function tag_of(alternatives, text)
      local parser = ll1.parser {
        method = "adaptive",
        tokens = { name = "%a+" },
        precedence = ranking.precedence,
        rules = { e = alternatives },
      }
      return assert(parser:parse(text)).tag
    end

    it("is taken before brackets that are written after it", function()
      assert.equal("Cast", tag_of({ CAST, NEGATE, SUBTRACT, BRACKETS, "name" }, "(a) - b"))
      assert.equal("Cast", tag_of({ "name", CAST, NEGATE, SUBTRACT, BRACKETS }, "(a) - b"))
    end)

    it("gives way to brackets that are written before it", function()
      assert.equal("Subtract", tag_of({ BRACKETS, CAST, NEGATE, SUBTRACT, "name" }, "(a) - b"))
    end)

    it("gives way to later brackets where it does not fit", function()
      assert.equal("Subtract", tag_of({ CAST, NEGATE, SUBTRACT, BRACKETS, "name" }, "(a - c) - b"))
    end)
  end)
end
