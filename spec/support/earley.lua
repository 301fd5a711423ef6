-- Earley's recogniser, for any plain grammar whose rules all derive a sentence.
local sets = require("spec.support.sets")

local earley = {}

local function chart_of(grammar, analysis, words)
  local chart = {}
  local function add(at, production, dot, origin, previous, child)
    local column = chart[at]
    local seen = column.seen[production] or {}
    column.seen[production] = seen
    local key = origin * 64 + dot
    if not seen[key] then
      seen[key] = { production = production, dot = dot, origin = origin, to = at - 1, ways = {} }
      column[#column + 1] = seen[key]
    end
    if previous then
      table.insert(seen[key].ways, { previous = previous, child = child })
    end
  end
  local function advance(at, item, child)
    add(at, item.production, item.dot + 1, item.origin, item, child)
  end
  local function column()
    return { seen = {}, waiting = {}, vanished = {}, expected = {} }
  end
  local function append(lists, key, item)
    lists[key] = lists[key] or {}
    table.insert(lists[key], item)
  end

  chart[1] = column()
  for _, production in ipairs(analysis.rules[grammar.start]) do
    add(1, production, 1, 1)
  end
  for at = 1, #words + 1 do
    local here = chart[at]
    for _, item in ipairs(here) do
      local lhs, symbol = item.production.lhs, item.production.rhs[item.dot]
      if not symbol then
        for _, parent in ipairs(chart[item.origin].waiting[lhs] or {}) do
          advance(at, parent, item)
        end
        if item.origin == at then
          append(here.vanished, lhs, item)
        end
        if item.origin == 1 and lhs == grammar.start then
          here.expected["$"] = true
          append(here, "roots", item)
        end
      elseif analysis.rules[symbol] then
        append(here.waiting, symbol, item)
        for _, production in ipairs(analysis.rules[symbol]) do
          add(at, production, 1, at)
        end
        for _, child in ipairs(here.vanished[symbol] or {}) do
          advance(at, item, child)
        end
      else
        here.expected[symbol] = true
        if symbol == words[at] then
          chart[at + 1] = chart[at + 1] or column()
          advance(at + 1, item, at)
        end
      end
    end
    if not chart[at + 1] then
      break
    end
  end
  return chart
end

-- A node is { production =, from =, to =, children... }, and a leaf is its word's index.
local function derivation(item, result)
  local node = { production = item.production, from = item.origin, to = item.to }
  for i = item.dot - 1, 1, -1 do
    local way = item.ways[1]
    result.ambiguous = result.ambiguous or #item.ways > 1
    node[i] = type(way.child) == "table" and derivation(way.child, result) or way.child
    item = way.previous
  end
  return node
end

-- Gives a function from words to { accepted, at, expected, tree, ambiguous }. `at` is the first word
-- that cannot continue the input (one past the last if all can), `expected` what could stand there.
function earley.recogniser(grammar)
  local analysis = sets.of(grammar)
  return function(words)
    local chart = chart_of(grammar, analysis, words)
    local last = chart[#chart]
    local result = { at = #chart, expected = sets.sorted(last.expected) }
    result.accepted = #chart > #words and last.roots ~= nil
    if result.accepted then
      result.ambiguous = #last.roots > 1
      result.tree = derivation(last.roots[1], result)
    end
    return result
  end
end

return earley
