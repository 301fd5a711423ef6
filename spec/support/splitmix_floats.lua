-- SplitMix64 for a Lua whose numbers are all floats, with the results of splitmix_integers.lua.
-- A 64-bit word is two numbers, its high and its low 32 bits. No step goes past 2^53, so each is exact.
local floor = math.floor

local splitmix = {}

local TWO_16 = 2 ^ 16
local TWO_32 = 2 ^ 32

-- The exclusive or of the bytes a and b is at a * 256 + b + 1. Each follows from that of their halves.
local BYTE_XOR = { 0 }
for pair = 1, TWO_16 - 1 do
  local a = floor(pair / 256)
  local b = pair % 256
  BYTE_XOR[pair + 1] = BYTE_XOR[floor(a / 2) * 256 + floor(b / 2) + 1] * 2 + (a + b) % 2
end

local function xor(a, b)
  local result = 0
  local weight = 1
  for _ = 1, 4 do
    local a_byte = a % 256
    local b_byte = b % 256
    result = result + BYTE_XOR[a_byte * 256 + b_byte + 1] * weight
    a = (a - a_byte) / 256
    b = (b - b_byte) / 256
    weight = weight * 256
  end
  return result
end

-- The whole product of two halves, as a word.
local function multiply_halves(a, b)
  local upper = floor(a / TWO_16) * b
  local lower = (a % TWO_16) * b + (upper % TWO_16) * TWO_16
  return floor(upper / TWO_16) + floor(lower / TWO_32), lower % TWO_32
end

local function multiply(high, low, by_high, by_low)
  local carry, product_low = multiply_halves(low, by_low)
  local _, first_cross = multiply_halves(high, by_low)
  local _, second_cross = multiply_halves(low, by_high)
  return (carry + first_cross + second_cross) % TWO_32, product_low
end

-- The word divided by a power of two that is below 2^32: a shift to the right.
local function shift(high, low, divisor)
  return floor(high / divisor), (high % divisor) * (TWO_32 / divisor) + floor(low / divisor)
end

local function xor_with_shifted(high, low, divisor)
  local shifted_high, shifted_low = shift(high, low, divisor)
  return xor(high, shifted_high), xor(low, shifted_low)
end

function splitmix.first_state(seed)
  local high, low = multiply(floor(seed / TWO_32) % TWO_32, seed % TWO_32, 0x2545F491, 0x4F6CDD1D)
  return { high = high, low = low }
end

function splitmix.halves(generator)
  local state = generator.state
  local sum = state.low + 0x7F4A7C15
  state.low = sum % TWO_32
  state.high = (state.high + 0x9E3779B9 + floor(sum / TWO_32)) % TWO_32

  local high, low = xor_with_shifted(state.high, state.low, 2 ^ 30)
  high, low = multiply(high, low, 0xBF58476D, 0x1CE4E5B9)
  high, low = xor_with_shifted(high, low, 2 ^ 27)
  high, low = multiply(high, low, 0x94D049BB, 0x133111EB)
  return xor_with_shifted(high, low, 2 ^ 31)
end

-- The remainder comes by long division, 16 bits at a time.
function splitmix.between(generator, first, last)
  local count = last - first + 1
  assert(count >= 1 and count <= 2 ^ 36, "the range is empty or too wide")
  local high, low = splitmix.halves(generator)
  high, low = shift(high, low, 2)
  local remainder = ((high % count) * TWO_16 + floor(low / TWO_16)) % count
  return first + (remainder * TWO_16 + low % TWO_16) % count
end

return splitmix
