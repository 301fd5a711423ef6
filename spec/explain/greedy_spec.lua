local earley = require("spec.support.earley")
local grammars = require("spec.support.grammars")
local helpers = require("spec.support.helpers")
local ll1 = require("ll1")
local random = require("spec.support.random")

-- Greed gives up some sentences, so the oracle can only bound what a greedy grammar accepts.
for _, method in ipairs(helpers.methods) do
  describe("a random greedy grammar (" .. method .. ")", function()
    it("accepts only sentences, and expects only what it would take #slow", function()
      local accepted = 0
      for rng, seed in random.seeds(150) do
        local grammar = grammars.reduced(rng, seed % 2 == 0)
        local definition = grammars.definition(grammar, function(text, tag)
          return { text, tag = tag, greedy = true }
        end)
        local built, p = pcall(ll1.parser, definition, { method = method })
        local recognise = earley.recogniser(grammar)
        for _, words in ipairs(built and grammars.inputs(rng, recognise, 6) or {}) do
          local input = grammars.text(words)
          local context = ("%s on %q"):format(grammars.describe(grammar), input)
          local value, err = p:parse(input)
          if value then
            accepted = accepted + 1
            assert.is_true(recognise(words).accepted, context)
          else
            local prefix = { table.unpack(words, 1, err.offset // 2 - 1) }
            for _, terminal in ipairs(err.expected) do
              local longer = grammars.text(prefix) .. (grammars.spelling[terminal] or "")
              local _, later = p:check(longer)
              assert.is_true(not later or terminal ~= "$" and later.offset > #longer, context)
            end
          end
          if method == "ll" then
            assert.equal(input, helpers.source((p:recover(input))), context)
          end
        end
      end
      assert.is_true(accepted > random.scaled(100))
    end)
  end)
end
