-- Byte-order marks, UTF-16, and text that an editor has changed.
local helpers = require "spec.support.helpers"

local contains = helpers.contains
local failure = helpers.failure
local reader = helpers.reader

local BYTE_ORDER_MARK = utf8.char(0xFEFF)
local NO_BREAK_SPACE = utf8.char(0xA0)

-- The formats of `string.pack` for one unit of UTF-16.
local LITTLE_ENDIAN = "<I2"
local BIG_ENDIAN = ">I2"

local HIGH_SURROGATE = 0xD800
local LOW_SURROGATE = 0xDC00
local SURROGATES_OF_A_KIND = 0x400
local FIRST_WITH_SURROGATES = 0x10000

local function utf16(text, unit_format)
  local units = {}
  for _, code in utf8.codes(text) do
    if code < FIRST_WITH_SURROGATES then
      table.insert(units, code)
    else
      local index = code - FIRST_WITH_SURROGATES
      table.insert(units, HIGH_SURROGATE + math.floor(index / SURROGATES_OF_A_KIND))
      table.insert(units, LOW_SURROGATE + index % SURROGATES_OF_A_KIND)
    end
  end
  return string.pack(unit_format:rep(#units), table.unpack(units))
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function words()
    return parser("(ID | STRING)*")
  end

  describe("an encoding (" .. method .. ")", function()
    local marked_text = BYTE_ORDER_MARK .. 'a\n"é😀"'

    for name, input in pairs({
      ["UTF-8"] = marked_text,
      ["UTF-16LE"] = utf16(marked_text, LITTLE_ENDIAN),
      ["UTF-16BE"] = utf16(marked_text, BIG_ENDIAN),
    }) do
      it("is read from its mark: " .. name, function()
        assert.same({ "a", '"é😀"' }, words():parse(input))
        for size = 1, 5 do
          assert.same({ "a", '"é😀"' }, words():parse(reader(input, size)))
        end
      end)
    end

    it("has a mark that takes no column, and stays in the tree", function()
      assert.equal(3, failure(words(), BYTE_ORDER_MARK .. "a @").column)
      assert.equal(BYTE_ORDER_MARK .. "a", helpers.source(words():tree(BYTE_ORDER_MARK .. "a")))
    end)

    it("keeps a surrogate that has no partner, and the character after it", function()
      local before = utf16(BYTE_ORDER_MARK .. '"', LITTLE_ENDIAN)
      local input = before .. LITTLE_ENDIAN:pack(HIGH_SURROGATE) .. utf16('a"', LITTLE_ENDIAN)
      assert.same({ '"' .. utf8.char(HIGH_SURROGATE) .. 'a"' }, words():parse(input))
    end)

    for cause, input in pairs({
      ["UTF-16"] = utf16("abc def", LITTLE_ENDIAN),
      ["middle of a UTF-16 character"] = utf16(BYTE_ORDER_MARK .. "a b", LITTLE_ENDIAN):sub(1, -2),
      ["UTF-8"] = "caf\233 x",
      ["no-break space"] = "a" .. NO_BREAK_SPACE .. "b",
      ["curly"] = "“a”",
    }) do
      it("is named as the cause: " .. cause, function()
        local err = failure(words(), input)
        contains(err.message, cause)
        assert.truthy(utf8.len(tostring(err)))
      end)
    end
  end)
end
