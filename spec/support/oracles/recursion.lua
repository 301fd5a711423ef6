-- Tells which kinds of recursion a random grammar has, by a plain search of its productions.
local sets = require "spec.support.oracles.sets"

local recursion = {}

local function are_nullable(analysis, symbols, first, last)
  for i = first, last do
    if not analysis.nullable[symbols[i]] then
      return false
    end
  end
  return true
end

-- Whether some steps lead from a rule back to it. A rule steps to each symbol of its productions
-- for which `is_step(rhs, index)` holds.
local function leads_to_itself(rules, goal, is_step)
  local is_seen = {}
  local queue = { goal }
  for _, rule in ipairs(queue) do
    for _, production in ipairs(rules[rule]) do
      for index, symbol in ipairs(production.rhs) do
        if rules[symbol] and not is_seen[symbol] and is_step(production.rhs, index) then
          is_seen[symbol] = true
          table.insert(queue, symbol)
        end
      end
    end
  end
  return is_seen[goal] == true
end

local function any_leads_to_itself(analysis, is_step)
  for rule in pairs(analysis.reachable) do
    if analysis.rules[rule] and leads_to_itself(analysis.rules, rule, is_step) then
      return true
    end
  end
  return false
end

-- Whether a rule that is reached derives just itself. The helper rule of a loop over nothing does.
function recursion.has_cycle(grammar)
  local analysis = sets.of(grammar)
  return any_leads_to_itself(analysis, function(rhs, index)
    return are_nullable(analysis, rhs, 1, index - 1)
      and are_nullable(analysis, rhs, index + 1, #rhs)
  end)
end

-- Whether a rule can start with itself, also behind something that can be empty. A loop does not.
function recursion.is_left_recursive(grammar)
  local analysis = sets.of { start = grammar.start, productions = grammar.preferred }
  return any_leads_to_itself(analysis, function(rhs, index)
    return are_nullable(analysis, rhs, 1, index - 1)
  end)
end

return recursion
