-- SplitMix64 for a Lua with 64-bit integers. splitmix_floats.lua gives the same numbers without them.
local splitmix = {}

function splitmix.first_state(seed)
  return seed * 0x2545F4914F6CDD1D
end

local function next_bits(generator)
  generator.state = generator.state + 0x9E3779B97F4A7C15
  local mixed = (generator.state ~ (generator.state >> 30)) * 0xBF58476D1CE4E5B9
  mixed = (mixed ~ (mixed >> 27)) * 0x94D049BB133111EB
  return mixed ~ (mixed >> 31)
end

-- 64 random bits, as the high and the low 32.
function splitmix.halves(generator)
  local bits = next_bits(generator)
  return bits >> 32, bits & 0xFFFFFFFF
end

-- An integer from `low` to `high`, both included.
function splitmix.between(generator, low, high)
  return low + (next_bits(generator) >> 1) % (high - low + 1)
end

return splitmix
