-- Earley's parser, for any plain grammar whose rules all derive a sentence. It is the oracle for
-- what is accepted, where an error lies, what is expected there, and which derivation is right.
--
-- The chart has a column for each place before a word, and one for the place after the last. An
-- item in a column is a production with a dot: the symbols before the dot derive the words from
-- the item's origin up to that column. For `S -> a S | b` and the words "a b":
--
--   column 1   S -> • a S (origin 1)   S -> • b (1)
--   column 2   S -> a • S (1)          S -> • a S (2)    S -> • b (2)
--   column 3   S -> b • (2)            S -> a S • (1)
--
-- The last item is a root: it is complete, for the start rule, and from column 1.
local sets = require "spec.support.oracles.sets"

local earley = {}

local function new_column(index)
  return {
    index = index,
    items = {},
    known = {}, -- the same items, by production and then by dot and origin
    waiting = {}, -- by rule, the items whose dot is before it
    empty = {}, -- by rule, its complete items that took no word
    roots = {},
    expected = {}, -- the set of terminals that can come here
  }
end

-- The table under a key, which is made if there is none.
local function table_at(tables, key)
  tables[key] = tables[key] or {}
  return tables[key]
end

-- Returns a column's item with these fields, which is added if it is new. `dot` is the index of
-- the symbol after the dot.
local function add_item(column, production, dot, origin)
  local known = table_at(column.known, production)
  local key = dot .. " " .. origin
  if not known[key] then
    known[key] = { production = production, dot = dot, origin = origin, column = column, ways = {} }
    table.insert(column.items, known[key])
  end
  return known[key]
end

-- Moves an item's dot over one symbol, into `column`. `child` is the complete item that derives
-- the symbol, or nil for a terminal. An item that is reached in two ways shows an ambiguity.
local function advance(column, item, child)
  local advanced = add_item(column, item.production, item.dot + 1, item.origin)
  table.insert(advanced.ways, { previous = item, child = child })
end

local function complete(chart, item, start)
  local column = item.column
  local rule = item.production.lhs
  for _, parent in ipairs(table_at(chart[item.origin].waiting, rule)) do
    advance(column, parent, item)
  end
  if item.origin == column.index then
    table.insert(table_at(column.empty, rule), item)
  end
  if item.origin == 1 and rule == start then
    column.expected[sets.END] = true
    table.insert(column.roots, item)
  end
end

local function predict(item, rule, productions)
  local column = item.column
  table.insert(table_at(column.waiting, rule), item)
  for _, production in ipairs(productions) do
    add_item(column, production, 1, column.index)
  end
  -- These were complete before the item came to wait for them.
  for _, child in ipairs(table_at(column.empty, rule)) do
    advance(column, item, child)
  end
end

-- A word is a terminal, or the set of those that it may be read as.
local function can_be(word, terminal)
  if type(word) == "table" then
    return word[terminal] == true
  end
  return word == terminal
end

local function scan(chart, item, terminal, words)
  local index = item.column.index
  item.column.expected[terminal] = true
  if can_be(words[index], terminal) then
    chart[index + 1] = chart[index + 1] or new_column(index + 1)
    advance(chart[index + 1], item, nil)
  end
end

-- The chart ends at the first word that no item takes. Both loops see what is added as they run.
local function fill_chart(start, rules, words)
  local chart = { new_column(1) }
  for _, production in ipairs(rules[start]) do
    add_item(chart[1], production, 1, 1)
  end
  for _, column in ipairs(chart) do
    for _, item in ipairs(column.items) do
      local symbol = item.production.rhs[item.dot]
      if not symbol then
        complete(chart, item, start)
      elseif rules[symbol] then
        predict(item, symbol, rules[symbol])
      else
        scan(chart, item, symbol, words)
      end
    end
  end
  return chart
end

-- The derivation of a complete item, by the first way to each item. It notes in `result` if any
-- had a second way.
local function derive(item, result)
  local node = { production = item.production, from = item.origin, to = item.column.index - 1 }
  while item.dot > 1 do
    if #item.ways > 1 then
      result.ambiguous = true
    end
    local way = item.ways[1]
    if way.child then
      node[item.dot - 1] = derive(way.child, result)
    else
      node[item.dot - 1] = way.previous.column.index
    end
    item = way.previous
  end
  return node
end

local function rules_starting_in(column)
  local rules = {}
  for _, item in ipairs(column.items) do
    if item.origin == column.index then
      rules[item.production.lhs] = true
    end
  end
  return rules
end

-- Gives a function from a list of terminals to a result, which has:
--
--   accepted    whether the words are a sentence
--   at          the first word that cannot continue the input, or one past the last if all can
--   expected    the sorted terminals that could stand there
--   starting    the set of the rules that could start there
--   derivation  for a sentence, nodes { production =, from =, to =, children... }, in which a
--               terminal is its word's index, as `from` and `to` are
--   ambiguous   for a sentence, whether it has another derivation
function earley.recogniser(grammar)
  local rules = sets.of(grammar).rules
  return function(words)
    local chart = fill_chart(grammar.start, rules, words)
    local last = chart[#chart]
    local result = {
      accepted = #chart > #words and #last.roots > 0,
      at = #chart,
      expected = sets.sorted(last.expected),
      starting = rules_starting_in(last),
    }
    if result.accepted then
      result.ambiguous = #last.roots > 1
      result.derivation = derive(last.roots[1], result)
    end
    return result
  end
end

return earley
