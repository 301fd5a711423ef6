-- Knuth's canonical LR(1) construction, with no merging of states.
local sets = require("spec.support.sets")

local function close(analysis, kernel)
  local items, seen = {}, {}
  local function add(production, dot, ahead)
    local key = ("%p %d %s"):format(production, dot, ahead)
    if not seen[key] then
      seen[key] = true
      items[#items + 1] = { production, dot, ahead }
    end
  end
  for _, item in ipairs(kernel) do
    add(table.unpack(item))
  end
  for _, item in ipairs(items) do
    local rhs, dot = item[1].rhs, item[2]
    local aheads = {}
    if analysis.add_first(aheads, rhs, dot + 1) then
      aheads[item[3]] = true
    end
    for _, production in ipairs(analysis.rules[rhs[dot]] or {}) do
      for ahead in pairs(aheads) do
        add(production, 1, ahead)
      end
    end
  end
  return items, table.concat(sets.sorted(seen), ",")
end

-- Says whether a plain grammar is LR(1).
return function(grammar)
  local analysis = sets.of(grammar)
  local kernels, known = { { { { rhs = { grammar.start } }, 1, "$" } } }, {}
  for _, kernel in ipairs(kernels) do
    local items, key = close(analysis, kernel)
    if not known[key] then
      known[key] = true
      local moves, reductions = {}, {}
      for _, item in ipairs(items) do
        local production, dot, ahead = table.unpack(item)
        local symbol = production.rhs[dot]
        if symbol then
          moves[symbol] = moves[symbol] or {}
          table.insert(moves[symbol], { production, dot + 1, ahead })
        elseif reductions[ahead] then
          return false
        else
          reductions[ahead] = true
        end
      end
      for symbol, target in pairs(moves) do
        if reductions[symbol] then
          return false
        end
        kernels[#kernels + 1] = target
      end
    end
  end
  return true
end
