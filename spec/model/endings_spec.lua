--- The sentences that ll1 makes for a grammar with `$` in its right sides.
local ll1 = require("ll1")

describe("a grammar with `$`", function()
  it("has only sentences that it accepts, and none with a `$`", function()
    local RIGHT_SIDES = {
      "(w (';' | $) | '{' s '}')*",
      "'(' s (')' | $) | w",
      "w+ $? ';'+",
      "'(' s $ | w $",
      "(w $)? ';' $ $",
    }
    for _, right_side in ipairs(RIGHT_SIDES) do
      local definition = { method = "adaptive", tokens = { w = "%a" }, rules = { s = right_side } }
      local parser = ll1.parser(definition)
      local samples = parser.grammar:sentences(30)
      assert.equal(30, #samples)
      for _, sentence in ipairs(samples) do
        assert.not_matches("$", table.concat(sentence), 1, true)
        assert.is_true(parser:check(sentence))
      end
    end
  end)

  it("has sentences that only `$` allows", function()
    local seen = {}
    for _, sentence in ipairs(ll1.grammar({ rules = { s = "'a' (';' | $)" } }):sentences(20)) do
      seen[table.concat(sentence, " ")] = true
    end
    assert.same({ ["'a'"] = true, ["'a' ';'"] = true }, seen)
  end)

  it("is warned of what `greedy` loses", function()
    local rules = { s = "t 'x' $", t = { "'x'*", greedy = true } }
    local found = ll1.problems({ start = "s", rules = rules }, { k = 1, transform = false })
    assert.equal("lost_to_greedy", found[1].code)
  end)
end)
