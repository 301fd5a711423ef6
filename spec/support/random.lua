-- Seeded choices that do not touch math.random's shared state.
local random = {}

local Random = {}
Random.__index = Random

function random.new(seed)
  return setmetatable({ state = seed * 0x2545F4914F6CDD1D }, Random)
end

-- SplitMix64.
function Random:bits()
  self.state = self.state + 0x9E3779B97F4A7C15
  local z = (self.state ~ (self.state >> 30)) * 0xBF58476D1CE4E5B9
  z = (z ~ (z >> 27)) * 0x94D049BB133111EB
  return z ~ (z >> 31)
end

function Random:between(low, high)
  return low + (self:bits() >> 1) % (high - low + 1)
end

function Random:one_in(n)
  return self:between(1, n) == 1
end

function Random:pick(list)
  return list[self:between(1, #list)]
end

function Random:list(low, high, make)
  local list = {}
  for i = 1, self:between(low, high) do
    list[i] = make(i)
  end
  return list
end

function Random:text(low, high, pieces)
  return table.concat(self:list(low, high, function()
    return self:pick(pieces)
  end))
end

-- A count of rounds, or of their successes. LL1_ROUNDS multiplies it, for a longer or shorter search.
function random.scaled(count)
  return math.floor(count * tonumber(os.getenv("LL1_ROUNDS") or "1"))
end

-- Yields a generator for each seed up to the scaled `count`.
function random.seeds(count)
  local seed, last = 0, random.scaled(count)
  return function()
    seed = seed + 1
    if seed <= last then
      return random.new(seed), seed
    end
  end
end

return random
