--- The large inputs of the section `json`. Three are made from a seed, each a megabyte with one
--- kind of content, and the fourth is real data from Debian's iso-codes.
local measure = require "bench.measure"

local random = math.random

local MEGABYTE = 1024 * 1024
local ALPHABET = "abcdefghijklmnopqrstuvwxyz"

local RECORD = [[

  {
    "id": %d,
    "name": "%s",
    "active": %s,
    "tags": [
      "%s",
      "%s"
    ]
  }]]

--- A JSON list whose items add up to a megabyte.
---@param make_item fun(): string
---@return string
local function megabyte_of(make_item)
  local items = {}
  local size = 0
  while size < MEGABYTE do
    local item = make_item()
    table.insert(items, item)
    size = size + #item
  end
  return "[" .. table.concat(items, ",") .. "]"
end

--- Some stretches of the alphabet, each with a space after it.
---@param count integer
---@return string
local function words(count)
  local pieces = {}
  for i = 1, count do
    local first = random(20)
    local length = random(2, 9)
    pieces[i] = ALPHABET:sub(first, first + length - 1) .. " "
  end
  return table.concat(pieces)
end

---@return string
local function three_numbers()
  local integer = random(1000000)
  local longitude = random() * 360 - 180
  local fraction = random()
  return ("[%d,%.6f,%.15g]"):format(integer, longitude, fraction)
end

--- One string in eight has escapes.
---@return string
local function sentence()
  local text = words(random(30))
  if random(8) == 1 then
    text = text .. [[\n\u00e9\"]]
  end
  return '"' .. text .. '"'
end

---@return string
local function indented_record()
  return RECORD:format(random(1000000), words(2), random(2) == 1, words(1), words(1))
end

local inputs = {}

math.randomseed(1)
inputs.numbers = megabyte_of(three_numbers)
inputs.strings = megabyte_of(sentence)
inputs.indented = megabyte_of(indented_record)

local languages = measure.read "/usr/share/iso-codes/json/iso_639-3.json"
local regions = measure.read "/usr/share/iso-codes/json/iso_3166-2.json"
inputs.iso_codes = "[" .. languages .. "," .. regions .. "]"

return inputs
