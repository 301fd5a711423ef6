-- The search for sentences with two readings, on random grammars, against Earley's parser.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local random = require "spec.support.random"
local sets = require "spec.support.oracles.sets"

local GRAMMARS = 150
local MOST_TOKENS = 6

local function tagged(text, tag)
  return { text, tag = tag }
end

-- Whether some sentence that starts with the words, and has at most MOST_TOKENS, is ambiguous.
-- The Parser says what can come next, so that only true sentences go to the slower oracle.
local function has_short_ambiguity(parser, recognise, words)
  for _, terminal in ipairs(parser:complete(words)) do
    if terminal == sets.END then
      if recognise(words).ambiguous then
        return true
      end
    elseif #words < MOST_TOKENS then
      local longer = { compat.unpack(words) }
      table.insert(longer, terminal)
      if has_short_ambiguity(parser, recognise, longer) then
        return true
      end
    end
  end
  return false
end

-- A reading without its brackets and their names. The text of a part may itself have terminals.
local function terminals_in(reading)
  local terminals = {}
  for word in reading:gmatch "%S+" do
    if grammars.spelling[word] then
      table.insert(terminals, word)
    end
  end
  return terminals
end

local function check_record(record, parser, recognise, description)
  assert.is_true(recognise(record.sentence).ambiguous, description)
  assert.is_true(#parser:ambiguities(record.sentence) > 0, description)
  assert.are_not.equal(record.readings[1], record.readings[2], description)
  assert.equal(1, record.taken, description)
  for _, reading in ipairs(record.readings) do
    if not reading:find "[(*+]" then
      assert.same(record.sentence, terminals_in(reading), description)
    end
  end
end

describe("p:find_ambiguities on random grammars", function()
  for _, style in ipairs { "PLAIN", "EXTENDED" } do
    it("reports only ambiguous sentences, and finds nearly all short ones: " .. style, function()
      local found = 0
      local missed = {}
      for rng in random.seeds(GRAMMARS) do
        local grammar = grammars.reduced(rng, grammars[style])
        local given = ll1.grammar(grammars.definition(grammar, tagged))
        local first_problem = given:problems({ method = "adaptive" })[1]
        if not first_problem or first_problem.severity ~= "error" then
          local parser = ll1.parser(given, { method = "adaptive" })
          local recognise = earley.recogniser(grammar)
          local records = parser:find_ambiguities { count = 2 }
          for _, record in ipairs(records) do
            check_record(record, parser, recognise, grammars.describe(grammar))
          end
          if #records > 0 then
            found = found + 1
          elseif has_short_ambiguity(parser, recognise, {}) then
            table.insert(missed, grammars.describe(grammar))
          end
        end
      end
      assert.is_true(found >= random.scaled(GRAMMARS / 10))
      assert.is_true(#missed <= found / 50, table.concat(missed, "\n"))
    end)
  end
end)
