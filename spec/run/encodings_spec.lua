-- Byte-order marks, UTF-16, and text that an editor has changed.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"

local contains = helpers.contains
local failure = helpers.failure
local reader = helpers.reader

local BYTE_ORDER_MARK = compat.utf8.char(0xFEFF)
local NO_BREAK_SPACE = compat.utf8.char(0xA0)

-- The bytes of one unit of UTF-16.
local function little_endian(unit)
  return string.char(unit % 256, math.floor(unit / 256))
end

local function big_endian(unit)
  return little_endian(unit):reverse()
end

local HIGH_SURROGATE = 0xD800
local LOW_SURROGATE = 0xDC00
local SURROGATES_OF_A_KIND = 0x400
local FIRST_WITH_SURROGATES = 0x10000

local function utf16(text, bytes_of)
  local units = {}
  for _, code in compat.utf8.codes(text) do
    if code < FIRST_WITH_SURROGATES then
      table.insert(units, code)
    else
      local index = code - FIRST_WITH_SURROGATES
      table.insert(units, HIGH_SURROGATE + math.floor(index / SURROGATES_OF_A_KIND))
      table.insert(units, LOW_SURROGATE + index % SURROGATES_OF_A_KIND)
    end
  end
  local bytes = {}
  for i, unit in ipairs(units) do
    bytes[i] = bytes_of(unit)
  end
  return table.concat(bytes)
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
      ["UTF-16LE"] = utf16(marked_text, little_endian),
      ["UTF-16BE"] = utf16(marked_text, big_endian),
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
      local before = utf16(BYTE_ORDER_MARK .. '"', little_endian)
      local input = before .. little_endian(HIGH_SURROGATE) .. utf16('a"', little_endian)
      assert.same({ '"' .. compat.utf8.char(HIGH_SURROGATE) .. 'a"' }, words():parse(input))
    end)

    for cause, input in pairs({
      ["UTF-16"] = utf16("abc def", little_endian),
      ["middle of a UTF-16 character"] = utf16(BYTE_ORDER_MARK .. "a b", little_endian):sub(1, -2),
      ["UTF-8"] = "caf\233 x",
      ["no-break space"] = "a" .. NO_BREAK_SPACE .. "b",
      ["curly"] = "“a”",
    }) do
      it("is named as the cause: " .. cause, function()
        local err = failure(words(), input)
        contains(err.message, cause)
        assert.truthy(compat.utf8.len(tostring(err)))
      end)
    end
  end)
end
