-- A parser with full backtracking, for a random grammar with no left recursion. It is the oracle
-- for which of several readings the adaptive method takes.
--
-- It tries the `preferred` productions of a rule in order, and goes back to the latest choice
-- whenever anything fails. For `s -> x A` with `x -> A A | A`, and the words "A A":
--
--   x -> A A   takes both words, and then s lacks its A
--   x -> A     takes one, and s takes the other: this is the reading
--
-- Both parsers here give a derivation in the form of Earley's parser, or nil if there is none.
local compat = require "ll1.support.compat"

local backtracking = {}

local function productions_by_rule(grammar)
  local rules = {}
  for _, production in ipairs(grammar.preferred) do
    rules[production.lhs] = rules[production.lhs] or {}
    table.insert(rules[production.lhs], production)
  end
  return rules
end

-- The productions to try at a word: those whose guard holds there, and then those that have none.
-- That of a predicate is left out where the predicate fails.
local function candidates(self, productions, at)
  local guards = self.guards
  local predicate = productions[1].predicate
  if predicate and self.words[at + predicate.ahead - 1] == predicate.unless then
    return {}
  end
  local list = {}
  for _, production in ipairs(productions) do
    if guards[production.tag] and guards[production.tag](at) then
      table.insert(list, production)
    end
  end
  for _, production in ipairs(productions) do
    if not guards[production.tag] then
      table.insert(list, production)
    end
  end
  return list
end

-- The plain parser. Each function calls `go_on` with what it has read and the index of the next
-- word, once for each way to read it, until that gives a result.

local read_symbol

local function read_rest(self, node, index, at, go_on)
  local symbol = node.production.rhs[index]
  if not symbol then
    node.to = at - 1
    return go_on(node, at)
  end
  return read_symbol(self, symbol, at, function(child, after)
    node[index] = child
    return read_rest(self, node, index + 1, after, go_on)
  end)
end

function read_symbol(self, symbol, at, go_on)
  if not self.rules[symbol] then
    if self.words[at] ~= symbol then
      return nil
    end
    return go_on(at, at + 1)
  end
  for _, production in ipairs(candidates(self, self.rules[symbol], at)) do
    local result = read_rest(self, { production = production, from = at }, 1, at, go_on)
    if result then
      return result
    end
  end
  return nil
end

-- It can take exponential time, so it is for a few words. `guards` may give the tag of an
-- alternative a function from the index of a word to whether the alternative may start there.
function backtracking.parse(grammar, words, guards)
  local self = { rules = productions_by_rule(grammar), words = words, guards = guards or {} }
  return read_symbol(self, grammar.start, 1, function(root, after)
    if after <= #words then
      return nil
    end
    return root
  end)
end

-- The parser for long inputs. What follows a reading depends only on where it ends, so of those
-- that end at one word only the first can win. It lists those, in order, once for each rule and word.

local readings_of

-- The ways to read one more symbol after some `ways`, each of which is { children..., after = }.
local function extend(self, ways, symbol)
  local longer = {}
  local is_reached = {}
  for _, way in ipairs(ways) do
    for _, reading in ipairs(readings_of(self, symbol, way.after)) do
      if not is_reached[reading.after] then
        is_reached[reading.after] = true
        local extended = { after = reading.after, compat.unpack(way) }
        table.insert(extended, reading.child)
        table.insert(longer, extended)
      end
    end
  end
  return longer
end

local function readings_of_rule(self, rule, at)
  local readings = {}
  local is_reached = {}
  for _, production in ipairs(candidates(self, self.rules[rule], at)) do
    local ways = { { after = at } }
    for _, symbol in ipairs(production.rhs) do
      ways = extend(self, ways, symbol)
    end
    for _, way in ipairs(ways) do
      if not is_reached[way.after] then
        is_reached[way.after] = true
        local node = { production = production, from = at, to = way.after - 1, compat.unpack(way) }
        table.insert(readings, { child = node, after = way.after })
      end
    end
  end
  return readings
end

function readings_of(self, symbol, at)
  if self.rules[symbol] then
    local key = symbol .. " " .. at
    self.known[key] = self.known[key] or readings_of_rule(self, symbol, at)
    return self.known[key]
  elseif self.words[at] == symbol then
    return { { child = at, after = at + 1 } }
  end
  return {}
end

-- The same answer as `backtracking.parse`, in cubic time.
function backtracking.parse_remembering(grammar, words, guards)
  local self = { rules = productions_by_rule(grammar), words = words, guards = guards or {} }
  self.known = {}
  for _, reading in ipairs(readings_of(self, grammar.start, 1)) do
    if reading.after > #words then
      return reading.child
    end
  end
  return nil
end

return backtracking
