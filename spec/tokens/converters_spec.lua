-- What turns a token's text into its value: a function of the author's, or a built-in. A built-in
-- is tested twice, since the driver runs its own code for it and does not call the function.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"
local this_lua = require "spec.support.this_lua"

-- Gives a function from a text to its value as a token with this converter.
local function as_token(convert)
  local p = ll1.parser({ tokens = { T = { ".+", convert } }, skip = {}, rules = { s = "T" } })
  return function(text)
    local value, err = p:parse(text)
    if err then
      error(err)
    end
    return value
  end
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("a converter (" .. method .. ")", function()
    it("makes a token's value", function()
      local p = parser("W*", { tokens = { W = { "%a+", string.upper } } })
      assert.same({ "AB", "C" }, p:parse("ab c"))
    end)

    it("may be ll1.const", function()
      local p = parser(
        "(ON | OFF)*",
        { tokens = { ON = { "%+", ll1.const(1) }, OFF = { "%-", ll1.const(0) } } }
      )
      assert.same({ 1, 0, 1 }, p:parse("+-+"))
    end)
  end)
end

-- The IEEE 754 double with these high and low 32 bits.
local function float_of_bits(high, low)
  local exponent = math.floor(high / 2 ^ 20) % 2048
  local fraction = ((high % 2 ^ 20) * 2 ^ 32 + low) / 2 ^ 52
  local size
  if exponent == 0 then
    size = fraction * 2 ^ -1022
  elseif exponent < 2047 then
    size = (1 + fraction) * 2 ^ (exponent - 1023)
  elseif fraction == 0 then
    size = math.huge
  else
    size = 0 / 0
  end
  if high >= 2 ^ 31 then
    return -size
  end
  return size
end

describe("ll1.number", function()
  local EDGES = [[
  0 -0 -0.0 +1 007 1. .5 . - 1e 1e+ e1 1e22 1e23 9007199254740993 9007199254740993.0 inf nan
  9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809 1,5 --1
  18446744073709551616 1e308 1e309 4.9e-324 2.4e-324 2.2250738585072011e-308 0e999999999999
  1e4294967297 0x10 0xffffffffffffffffff 0x.8p1 0x 0X1P-1074 1..2 0.000000000000000000000001
]]
  local DIGITS = { "0", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "9" }
  local NUMERAL_PIECES = { "0", "1", "9", ".", "e", "E", "-", "+", "0x", "p", "f", " " }

  local number_token = as_token(ll1.number)

  -- %q writes a float in hexadecimal, so it shows every bit, and tells 1 from 1.0. Where all numbers
  -- are floats it does not, but 17 digits say as much.
  local function exactly(number)
    if number == nil then
      return "nil"
    elseif not this_lua.has_integers then
      return ("%.17g"):format(number)
    end
    return ("%q"):format(number)
  end

  -- The `tonumber` of Lua 5.4. Before 5.3 it also takes "inf", "nan" and text after a zero byte,
  -- and reads "-0" as a float.
  local function number_of(text)
    -- LuaJIT refuses a huge exponent. With so few digits before it, 9999 gives the same value.
    text = text:gsub("^([-+]?[%d.]+[eE][-+]?)[1-9]%d%d%d%d%d+$", "%19999")
    local number = tonumber(text)
    if this_lua.has_integers then
      return number
    elseif text:find("n") or text:find("\0", 1, true) then
      return nil
    elseif number == 0 and not text:find("[.eEpP]") then
      return 0
    end
    return number
  end

  local function check(text)
    local expected = exactly(number_of(text))
    if exactly(number_token(text)) ~= expected or exactly(ll1.number(text)) ~= expected then
      error(("%q should be %s"):format(text, expected))
    end
  end

  it("is tonumber at the edges", function()
    for text in EDGES:gmatch("%S+") do
      check(text)
    end
    for _, text in ipairs({
      " 1 ",
      "1 2",
      "1\0",
      " -0",
      "-0x0",
      ("1"):rep(300),
      "0." .. ("0"):rep(190) .. "1",
    }) do
      check(text)
    end
  end)

  it("is tonumber on random text, bit for bit", function()
    for rng in random.seeds(5000) do
      local whole = rng:pick({ "", "-" }) .. rng:text(1, 21, DIGITS)
      check(whole)
      check(whole .. "." .. rng:text(0, 12, DIGITS))
      local mantissa = rng:text(1, 9, DIGITS) .. "." .. rng:text(0, 9, DIGITS)
      check(mantissa .. "e" .. rng:between(-40, 40))
      local any_float = float_of_bits(rng:halves())
      check(("%.17g"):format(any_float))
      check(rng:text(1, 6, NUMERAL_PIECES))
    end
  end)
end)

describe("ll1.unquote", function()
  for _, case in ipairs({
    { quoted = '""', text = "" },
    { quoted = "'é'", text = "é" },
    { quoted = [["\"\\\/\b\f\n\r\t"]], text = '"\\/\b\f\n\r\t' },
    { quoted = [['\a\v\'\x41\0']], text = "\a\v'A\0" },
    { quoted = [["\101\1012\477"]], text = "AA2'7" },
    { quoted = [["\u0041\u00e9\u20AC\u0000"]], text = "Aé€\0" },
    { quoted = [["a\ud83d\ude00b"]], text = "a😀b" },
    { quoted = [["\U0001F600"]], text = "😀" },
    { quoted = [["\q\xg\u12\U00110000"]], text = [[\q\xg\u12\U00110000]] },
  }) do
    it("decodes " .. case.quoted, function()
      assert.equal(case.text, ll1.unquote(case.quoted))
      assert.equal(case.text, as_token(ll1.unquote)(case.quoted))
    end)
  end

  it("decodes a long string", function()
    assert.equal(("ab\n"):rep(9000), as_token(ll1.unquote)('"' .. ("ab\\n"):rep(9000) .. '"'))
  end)
end)
