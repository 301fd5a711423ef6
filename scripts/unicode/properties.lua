--- Says which properties a pattern can name, and works out their characters.
local sets = require "scripts.unicode.sets"

local properties = {}

---@class ll1.UnicodeProperty
---@field names string[]
---@field ranges ll1.UnicodeRange[]

--- A pattern names a property by one of its family's prefixes and one of its own names.
---@class ll1.UnicodeFamily
---@field prefixes string[]
---@field properties ll1.UnicodeProperty[]

local BINARY_FILES = {
  "PropList.txt",
  "DerivedCoreProperties.txt",
  "emoji/emoji-data.txt",
  "extracted/DerivedBinaryProperties.txt",
}

---@param name string
---@return string
local function normalized(name)
  return (name:lower():gsub("[ -]", "_"))
end

--- Adds a property, unless no character has it.
---@param family ll1.UnicodeFamily
---@param names string[]
---@param ranges ll1.UnicodeRange[]
local function add(family, names, ranges)
  if #ranges == 0 then
    return
  end
  local property = { names = {}, ranges = sets.union { ranges } }
  local seen = {}
  for _, name in ipairs(names) do
    local key = normalized(name)
    if not seen[key] then
      seen[key] = true
      table.insert(property.names, key)
    end
  end
  table.insert(family.properties, property)
end

--- Makes the family of a property with many values. A data file may use any name of a value.
---@param database ll1.UnicodeDatabase
---@param short_name string the property, as PropertyValueAliases.txt has it
---@param prefixes string[]
---@param by_value table<string, ll1.UnicodeRange[]>
---@return ll1.UnicodeFamily
local function enumerated(database, short_name, prefixes, by_value)
  local by_key = {}
  for value, ranges in pairs(by_value) do
    by_key[normalized(value)] = ranges
  end
  local family = { prefixes = prefixes, properties = {} }
  for _, names in ipairs(database:records "PropertyValueAliases.txt") do
    if table.remove(names, 1) == short_name then
      local found = {}
      for _, name in ipairs(names) do
        found[#found + 1] = by_key[normalized(name)]
      end
      add(family, names, sets.union(found))
    end
  end
  return family
end

--- Gives a value to the characters that a file does not list.
---@param by_value table<string, ll1.UnicodeRange[]>
---@param default string
---@return table<string, ll1.UnicodeRange[]>
local function with_default(by_value, default)
  local listed = {}
  for _, ranges in pairs(by_value) do
    listed[#listed + 1] = ranges
  end
  by_value[default] = sets.outside(listed)
  return by_value
end

--- The general categories of two letters, those of one letter, and LC.
---@param database ll1.UnicodeDatabase
---@return table<string, ll1.UnicodeRange[]>
local function read_categories(database)
  local categories = {}
  for name, ranges in pairs(database:ranges "extracted/DerivedGeneralCategory.txt") do
    local letter = name:sub(1, 1)
    categories[name] = ranges
    categories[letter] = sets.union { ranges, categories[letter] }
  end
  categories.LC = sets.union { categories.Lu, categories.Ll, categories.Lt }
  return categories
end

---@param database ll1.UnicodeDatabase
---@return table<string, ll1.UnicodeRange[]> by long name
local function read_binary(database)
  local binary = {}
  for _, file in ipairs(BINARY_FILES) do
    for name, ranges in pairs(database:ranges(file)) do
      binary[name] = ranges
    end
  end
  return binary
end

--- Adds the classes of POSIX, as annex C of Unicode's report 18 defines them. The others, such as
--- Alpha and Digit, are aliases in the database.
---@param family ll1.UnicodeFamily
---@param categories table<string, ll1.UnicodeRange[]>
---@param binary table<string, ll1.UnicodeRange[]>
local function add_posix(family, categories, binary)
  local graph = sets.outside { binary.White_Space, categories.Cc, categories.Cs, categories.Cn }
  add(family, { "Alnum" }, sets.union { binary.Alphabetic, categories.Nd })
  add(family, { "Blank" }, sets.union { categories.Zs, sets.of "\t" })
  add(family, { "Graph" }, graph)
  add(family, { "Print" }, sets.union { graph, categories.Zs })
  add(family, { "XDigit" }, sets.union { binary.Hex_Digit, categories.Nd })
end

--- Adds the sets of emoji that ANTLR defines.
---@param family ll1.UnicodeFamily
---@param binary table<string, ll1.UnicodeRange[]>
local function add_emoji(family, binary)
  local flags_and_keycaps =
    sets.union { binary.Regional_Indicator, sets.of "#*0123456789©®™〰〽" }
  local shown_as_text = sets.difference(binary.Emoji, binary.Emoji_Presentation)
  add(family, { "EmojiRK" }, flags_and_keycaps)
  add(family, { "EmojiNRK" }, sets.difference(binary.Emoji, flags_and_keycaps))
  add(family, { "EmojiPresentation=EmojiDefault" }, binary.Emoji_Presentation)
  add(family, { "EmojiPresentation=TextDefault" }, shown_as_text)
  add(family, { "EmojiPresentation=Text" }, sets.outside { binary.Emoji })
end

--- The family of the properties that take no prefix.
---@param database ll1.UnicodeDatabase
---@param categories table<string, ll1.UnicodeRange[]>
---@return ll1.UnicodeFamily
local function unprefixed(database, categories)
  local binary = read_binary(database)
  local family = { prefixes = { "" }, properties = {} }
  for _, names in ipairs(database:records "PropertyAliases.txt") do
    local long_name = names[2]
    if long_name == "Extended_Pictographic" then
      table.insert(names, "EP") -- ANTLR's alias
    end
    add(family, names, binary[long_name] or {})
  end
  add_posix(family, categories, binary)
  add_emoji(family, binary)
  return family
end

---@param database ll1.UnicodeDatabase
---@return ll1.UnicodeFamily[]
function properties.families(database)
  local categories = read_categories(database)
  local scripts = with_default(database:ranges "Scripts.txt", "Unknown")
  local blocks = with_default(database:ranges "Blocks.txt", "No_Block")
  local breaks = with_default(database:ranges "auxiliary/GraphemeBreakProperty.txt", "Other")
  return {
    enumerated(database, "gc", { "", "gc=", "general_category=" }, categories),
    unprefixed(database, categories),
    enumerated(database, "sc", { "", "sc=", "script=" }, scripts),
    enumerated(database, "blk", { "in", "blk=", "block=" }, blocks),
    enumerated(database, "GCB", { "gcb=", "grapheme_cluster_break=" }, breaks),
  }
end

return properties
