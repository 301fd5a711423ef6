-- Seeded choices for the random specs. Each generator has a state of its own, so a failure can be
-- repeated from its seed, whichever specs ran before. A seed gives the same choices on every Lua.
local this_lua = require "spec.support.this_lua"

local splitmix
if this_lua.has_integers then
  splitmix = require "spec.support.splitmix_integers"
else
  splitmix = require "spec.support.splitmix_floats"
end

local random = {}

local Random = {}
Random.__index = Random

function random.new(seed)
  return setmetatable({ state = splitmix.first_state(seed) }, Random)
end

-- `rng:halves()` gives 64 random bits, as the high and the low 32.
Random.halves = splitmix.halves

-- `rng:between(low, high)` gives an integer from `low` to `high`, both included.
Random.between = splitmix.between

function Random:one_in(n)
  return self:between(1, n) == 1
end

function Random:pick(list)
  return list[self:between(1, #list)]
end

-- A list of `low` to `high` items, of which `make(i)` gives the ith.
function Random:list(low, high, make)
  local list = {}
  for i = 1, self:between(low, high) do
    list[i] = make(i)
  end
  return list
end

-- A text of `low` to `high` picks from `pieces`.
function Random:text(low, high, pieces)
  return table.concat(self:list(low, high, function()
    return self:pick(pieces)
  end))
end

-- A count of rounds, or of their successes. LL1_ROUNDS multiplies it, for a longer or shorter search.
function random.scaled(count)
  return math.floor(count * tonumber(os.getenv("LL1_ROUNDS") or "1"))
end

-- Iterates over the seeds from 1 to the scaled `count`, and gives a generator and its seed.
function random.seeds(count)
  local seed = 0
  local last = random.scaled(count)
  return function()
    seed = seed + 1
    if seed <= last then
      return random.new(seed), seed
    end
  end
end

return random
