-- Knuth's canonical LR(1) construction, with no merging of states. It is the oracle for which plain
-- grammars must build with `method = "lr"`.
--
-- An item is { production =, dot =, lookahead = }, where `dot` is the index of the symbol after the
-- dot. A state is the closure of a list of items, its kernel.
local sets = require "spec.support.oracles.sets"

local lr1 = {}

-- The terminals that can come after the symbol at an item's dot.
local function lookaheads_after(analysis, item)
  local lookaheads = {}
  local rest_is_nullable = analysis:add_first(lookaheads, item.production.rhs, item.dot + 1)
  if rest_is_nullable then
    lookaheads[item.lookahead] = true
  end
  return lookaheads
end

-- The items of a state, and a text that is the same for equal states.
local function close(analysis, kernel)
  local items = {}
  local keys = {}
  local function add(item)
    local key = ("%s %d %s"):format(tostring(item.production), item.dot, item.lookahead)
    if not keys[key] then
      keys[key] = true
      table.insert(items, item)
    end
  end

  for _, item in ipairs(kernel) do
    add(item)
  end
  -- The loop sees the items that it adds.
  for _, item in ipairs(items) do
    local productions = analysis.rules[item.production.rhs[item.dot]]
    if productions then
      for lookahead in pairs(lookaheads_after(analysis, item)) do
        for _, production in ipairs(productions) do
          add({ production = production, dot = 1, lookahead = lookahead })
        end
      end
    end
  end
  return items, table.concat(sets.sorted(keys), ",")
end

-- By symbol, the kernel of the state that it leads to.
local function moves_of(items)
  local moves = {}
  for _, item in ipairs(items) do
    local symbol = item.production.rhs[item.dot]
    if symbol then
      local moved = { production = item.production, dot = item.dot + 1, lookahead = item.lookahead }
      moves[symbol] = moves[symbol] or {}
      table.insert(moves[symbol], moved)
    end
  end
  return moves
end

-- Whether a terminal that calls for a reduction also calls for a shift, or for another reduction.
local function has_conflict(items, moves)
  local reduces_on = {}
  for _, item in ipairs(items) do
    local is_complete = item.dot > #item.production.rhs
    if is_complete then
      if moves[item.lookahead] or reduces_on[item.lookahead] then
        return true
      end
      reduces_on[item.lookahead] = true
    end
  end
  return false
end

function lr1.is_lr1(grammar)
  local analysis = sets.of(grammar)
  local first_item = { production = { rhs = { grammar.start } }, dot = 1, lookahead = sets.END }
  local kernels = { { first_item } }
  local known_states = {}
  -- The loop sees the kernels that it adds.
  for _, kernel in ipairs(kernels) do
    local items, key = close(analysis, kernel)
    if not known_states[key] then
      known_states[key] = true
      local moves = moves_of(items)
      if has_conflict(items, moves) then
        return false
      end
      for _, target in pairs(moves) do
        table.insert(kernels, target)
      end
    end
  end
  return true
end

return lr1
