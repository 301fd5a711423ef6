local ll1 = require("ll1")
local random = require("spec.support.random")

local function converter(convert)
  local p = ll1.parser({ tokens = { T = { ".+", convert } }, skip = {}, rules = { s = "T" } })
  return function(text)
    return (p:parse(text))
  end
end

describe("ll1.number", function()
  local function check(convert, text)
    -- %q writes a float in hexadecimal, so it shows every bit, and tells 1 from 1.0.
    local expected = ("%q"):format(tonumber(text))
    if ("%q"):format(convert(text)) ~= expected or ("%q"):format(ll1.number(text)) ~= expected then
      error(("%q should be %s"):format(text, expected))
    end
  end

  it("is tonumber at the edges", function()
    local convert = converter(ll1.number)
    for text in
      ([[
      0 -0 -0.0 +1 007 1. .5 . - 1e 1e+ e1 1e22 1e23 9007199254740993 9007199254740993.0 inf nan
      9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809 1,5 --1
      18446744073709551616 1e308 1e309 4.9e-324 2.4e-324 2.2250738585072011e-308 0e999999999999
      1e4294967297 0x10 0xffffffffffffffffff 0x.8p1 0x 0X1P-1074 1..2 0.000000000000000000000001
    ]]):gmatch("%S+")
    do
      check(convert, text)
    end
    for _, text in ipairs({ " 1 ", "1 2", "1\0", ("1"):rep(300), "0." .. ("0"):rep(190) .. "1" }) do
      check(convert, text)
    end
  end)

  it("is tonumber on random text, bit for bit", function()
    local convert = converter(ll1.number)
    local digits = { "0", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "9" }
    for rng in random.seeds(5000) do
      local whole = rng:pick({ "", "-" }) .. rng:text(1, 21, digits)
      check(convert, whole)
      check(convert, whole .. "." .. rng:text(0, 12, digits))
      check(
        convert,
        rng:text(1, 9, digits) .. "." .. rng:text(0, 9, digits) .. "e" .. rng:between(-40, 40)
      )
      check(convert, ("%.17g"):format((string.unpack("d", string.pack("j", rng:bits())))))
      check(
        convert,
        rng:text(1, 6, { "0", "1", "9", ".", "e", "E", "-", "+", "0x", "p", "f", " " })
      )
    end
  end)
end)

describe("ll1.unquote", function()
  for quoted, text in pairs({
    ['""'] = "",
    ["'é'"] = "é",
    [ [["\"\\\/\b\f\n\r\t"]] ] = '"\\/\b\f\n\r\t',
    [ [['\a\v\'\x41\0']] ] = "\a\v'A\0",
    [ [["\u0041\u00e9\u20AC\u0000"]] ] = "Aé€\0",
    [ [["a\ud83d\ude00b"]] ] = "a😀b",
  }) do
    it("decodes " .. quoted, function()
      assert.equal(text, ll1.unquote(quoted))
      assert.equal(text, converter(ll1.unquote)(quoted))
    end)
  end

  it("decodes a long string", function()
    assert.equal(("ab\n"):rep(9000), converter(ll1.unquote)('"' .. ("ab\\n"):rep(9000) .. '"'))
  end)
end)

describe("ll1.const and ll1.map", function()
  it("are ordinary functions", function()
    assert.equal(7, ll1.const(7)("ignored"))
    assert.same({ a = 3, b = 2 }, ll1.map({ { "a", 1 }, { "b", 2 }, { "a", 3 } }))
  end)
end)
