-- Seeded choices for the random specs. Each generator has a state of its own, so a failure can be
-- repeated from its seed, whichever specs ran before.
local random = {}

local Random = {}
Random.__index = Random

function random.new(seed)
  return setmetatable({ state = seed * 0x2545F4914F6CDD1D }, Random)
end

-- 64 random bits, by SplitMix64.
function Random:bits()
  self.state = self.state + 0x9E3779B97F4A7C15
  local mixed = (self.state ~ (self.state >> 30)) * 0xBF58476D1CE4E5B9
  mixed = (mixed ~ (mixed >> 27)) * 0x94D049BB133111EB
  return mixed ~ (mixed >> 31)
end

-- An integer from `low` to `high`, both included.
function Random:between(low, high)
  return low + (self:bits() >> 1) % (high - low + 1)
end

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
