--- Seeded random numbers, since `math.random` belongs to the program that uses ll1.
---
--- This is SplitMix64. A seed's sample sentences depend on each bit of it, so it needs 64-bit
--- integers and their operators.
local random = {}

--- Returns a function that picks an integer from 1 to `count`.
---@param seed integer
---@return fun(count: integer): integer
function random.new(seed)
  local state = seed
  return function(count)
    state = state + 0x9E3779B97F4A7C15
    local mixed = (state ~ (state >> 30)) * 0xBF58476D1CE4E5B9
    mixed = (mixed ~ (mixed >> 27)) * 0x94D049BB133111EB
    mixed = mixed ~ (mixed >> 31)
    local not_negative = mixed >> 1
    return not_negative % count + 1
  end
end

return random
