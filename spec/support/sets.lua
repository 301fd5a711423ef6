-- NULLABLE, FIRST and FOLLOW by the textbook's repeated sweeps. Like the other oracles it shares no
-- code with ll1, and takes a plain grammar: { start =, productions = { { lhs =, rhs = } } }.
local sets = {}

function sets.sorted(set)
  local list = {}
  for name in pairs(set) do
    list[#list + 1] = name
  end
  table.sort(list)
  return list
end

function sets.of(grammar)
  local rules, nullable, productive, first, follow = {}, {}, {}, {}, {}
  local reachable = { [grammar.start] = true }
  for _, production in ipairs(grammar.productions) do
    rules[production.lhs] = rules[production.lhs] or {}
    table.insert(rules[production.lhs], production)
    first[production.lhs], follow[production.lhs] = {}, {}
  end
  for _, production in ipairs(grammar.productions) do
    for _, symbol in ipairs(production.rhs) do
      if not rules[symbol] then
        first[symbol], follow[symbol], productive[symbol] = { [symbol] = true }, {}, true
      end
    end
  end
  follow[grammar.start]["$"] = true

  local changed
  local function add(set, key)
    changed = changed or not set[key]
    set[key] = true
  end
  -- Adds FIRST of symbols[from..] to a set, and says whether they can all vanish.
  local function add_first(set, symbols, from)
    for i = from, #symbols do
      for terminal in pairs(first[symbols[i]]) do
        add(set, terminal)
      end
      if not nullable[symbols[i]] then
        return false
      end
    end
    return true
  end
  local function add_lookahead(set, production, from)
    if add_first(set, production.rhs, from) then
      for terminal in pairs(follow[production.lhs]) do
        add(set, terminal)
      end
    end
    return set
  end

  repeat
    changed = false
    for _, production in ipairs(grammar.productions) do
      if add_first(first[production.lhs], production.rhs, 1) then
        add(nullable, production.lhs)
      end
      local derives = true
      for i, symbol in ipairs(production.rhs) do
        derives = derives and productive[symbol]
        if reachable[production.lhs] then
          add(reachable, symbol)
          add_lookahead(follow[symbol], production, i + 1)
        end
      end
      if derives then
        add(productive, production.lhs)
      end
    end
  until not changed

  local predict, cells, is_ll1, reduced = {}, {}, true, true
  for n, production in ipairs(grammar.productions) do
    local lhs = production.lhs
    predict[n] = add_lookahead({}, production, 1)
    cells[lhs] = cells[lhs] or {}
    for terminal in pairs(predict[n]) do
      is_ll1 = is_ll1 and not cells[lhs][terminal]
      cells[lhs][terminal] = cells[lhs][terminal] or {}
      table.insert(cells[lhs][terminal], n)
    end
    reduced = reduced and reachable[lhs] and productive[lhs]
  end
  return {
    rules = rules,
    nullable = nullable,
    first = first,
    follow = follow,
    predict = predict,
    cells = cells,
    is_ll1 = is_ll1,
    reduced = reduced or false,
    add_first = add_first,
  }
end

return sets
