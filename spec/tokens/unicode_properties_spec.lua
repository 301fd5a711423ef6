-- Every Unicode property under every name, against the files of Debian's package unicode-data. This
-- reader shares nothing with the script that writes the tables: it asks about one character at a
-- time, and takes the categories from another file.
local ll1 = require "ll1"
local compat = require "ll1.support.compat"

local FOLDER = "/usr/share/unicode/"
local LAST_CHARACTER = 0x10FFFF

local function lines(file)
  return io.lines(FOLDER .. file)
end

local function key_of(name)
  return (name:lower():gsub("[ _-]", ""))
end

-- A set is a test of one character, and the edges: the characters at which its answer may change.
local function listed(ranges)
  table.sort(ranges, function(left, right)
    return left[1] < right[1]
  end)
  local edges = {}
  for _, range in ipairs(ranges) do
    edges[range[1]] = true
    edges[range[2] + 1] = true
  end
  local function has(character)
    local low, high = 1, #ranges
    while low <= high do
      local middle = math.floor((low + high) / 2)
      if character < ranges[middle][1] then
        high = middle - 1
      elseif character > ranges[middle][2] then
        low = middle + 1
      else
        return true
      end
    end
    return false
  end
  return { has = has, edges = edges }
end

local function any_of(members)
  local edges = {}
  for _, set in ipairs(members) do
    for edge in pairs(set.edges) do
      edges[edge] = true
    end
  end
  local function has(character)
    for _, set in ipairs(members) do
      if set.has(character) then
        return true
      end
    end
    return false
  end
  return { has = has, edges = edges }
end

local function none_of(members)
  local union = any_of(members)
  local function has(character)
    return not union.has(character)
  end
  return { has = has, edges = union.edges }
end

local function without(set, removed)
  return none_of { none_of { set }, removed }
end

-- Makes a set for each value in a list of { first, last, value }. The rest have the default.
local function sets_of(rows, default)
  local by_key = {}
  for _, row in ipairs(rows) do
    local key = key_of(row[3])
    by_key[key] = by_key[key] or {}
    table.insert(by_key[key], row)
  end
  local sets = {}
  for key, ranges in pairs(by_key) do
    sets[key] = listed(ranges)
  end
  if default then
    sets[key_of(default)] = none_of { listed(rows) }
  end
  return sets
end

local function read_sets(files, default)
  local rows = {}
  for _, file in ipairs(files) do
    for line in lines(file) do
      local first, last, value = line:match "^(%x+)%.*(%x*) *; ([%w_ -]+)"
      if first then
        rows[#rows + 1] = { tonumber(first, 16), tonumber(last, 16) or tonumber(first, 16), value }
      end
    end
  end
  return sets_of(rows, default)
end

local function read_categories()
  local rows = {}
  for line in lines "UnicodeData.txt" do
    local code, name, category = line:match "^(%x+);([^;]*);(%a+)"
    local character = tonumber(code, 16)
    local row = rows[#rows]
    if row and row[3] == category and (row[2] == character - 1 or name:find "Last>$") then
      row[2] = character
    else
      rows[#rows + 1] = { character, character, category }
    end
  end
  local sets = sets_of(rows, "Cn")
  -- A group is defined in a comment, as in "gc ; LC ; Cased_Letter # Ll | Lt | Lu".
  for line in lines "PropertyValueAliases.txt" do
    local group, parts = line:match "^gc *; (%a+).*# (.*)"
    if group then
      local members = {}
      for part in parts:gmatch "%a+" do
        members[#members + 1] = sets[key_of(part)]
      end
      sets[key_of(group)] = any_of(members)
    end
  end
  return sets
end

-- The members of a set among the characters on both sides of each edge, each with a "!" after it,
-- and a text of all those characters.
local function probes(set)
  local chosen = { [0] = true, [LAST_CHARACTER] = true }
  for edge in pairs(set.edges) do
    chosen[math.max(edge - 1, 0)] = true
    chosen[math.min(edge, LAST_CHARACTER)] = true
  end
  local members = {}
  local pieces = { "text:" }
  for character in pairs(chosen) do
    local piece = compat.utf8.char(character) .. "!."
    pieces[#pieces + 1] = piece
    if set.has(character) then
      members[#members + 1] = piece
    end
  end
  return table.concat(members), table.concat(pieces)
end

local function assert_names(set, prefixes, names)
  local members, text = probes(set)
  for _, prefix in ipairs(prefixes) do
    for _, name in ipairs(names) do
      local pattern = "\\p{" .. prefix .. name .. "}!%."
      local p = ll1.parser { tokens = { t = pattern }, skip = { "." }, rules = { s = "t*" } }
      assert(table.concat(assert(p:parse(text))) == members, pattern .. " has other members")
    end
  end
end

-- Checks each set under the names on its line of a file of aliases, and that no set is left over.
local function assert_family(sets, prefixes, file, line_start)
  local unchecked = {}
  for key in pairs(sets) do
    unchecked[key] = true
  end
  assert.is_not_nil(next(unchecked))
  for line in lines(file) do
    local names = {}
    local key
    for name in (line:match(line_start .. "([^#]*)") or ""):gmatch "[^ ;]+" do
      names[#names + 1] = name:gsub("-", "_")
      if sets[key_of(name)] then
        key = key_of(name)
      end
    end
    if key then
      assert_names(sets[key], prefixes, names)
      unchecked[key] = nil
    end
  end
  assert.same({}, unchecked)
end

local function assert_values(sets, property, prefixes)
  assert_family(sets, prefixes, "PropertyValueAliases.txt", "^" .. property .. " *;")
end

describe("the Unicode tables agree with the database on", function()
  local categories, binary

  setup(function()
    categories = read_categories()
    binary = read_sets {
      "PropList.txt",
      "DerivedCoreProperties.txt",
      "emoji/emoji-data.txt",
      "extracted/DerivedBinaryProperties.txt",
    }
  end)

  it("general categories", function()
    assert_values(categories, "gc", { "", "gc=", "General_Category=" })
  end)

  it("binary properties", function()
    assert_family(binary, { "" }, "PropertyAliases.txt", "^")
  end)

  it("scripts", function()
    assert_values(read_sets({ "Scripts.txt" }, "Unknown"), "sc", { "", "sc=", "Script=" })
  end)

  it("blocks", function()
    assert_values(read_sets({ "Blocks.txt" }, "No_Block"), "blk", { "In", "blk=", "Block=" })
  end)

  it("grapheme cluster breaks", function()
    local breaks = read_sets({ "auxiliary/GraphemeBreakProperty.txt" }, "Other")
    assert_values(breaks, "GCB", { "GCB=", "Grapheme_Cluster_Break=" })
  end)

  it("the classes of POSIX", function()
    local blank = any_of { categories.zs, listed { { 9, 9 } } }
    local graph = none_of { binary.whitespace, categories.cc, categories.cs, categories.cn }
    for name, set in pairs {
      Alnum = any_of { binary.alphabetic, categories.nd },
      Blank = blank,
      Graph = graph,
      Print = without(any_of { graph, blank }, categories.cc),
      XDigit = any_of { categories.nd, binary.hexdigit },
    } do
      assert_names(set, { "" }, { name })
    end
  end)

  it("ANTLR's sets of emoji", function()
    local ranges = { { 0x30, 0x39 }, { 0x1F1E6, 0x1F1FF } }
    for _, character in ipairs { 0x23, 0x2A, 0xA9, 0xAE, 0x2122, 0x3030, 0x303D } do
      ranges[#ranges + 1] = { character, character }
    end
    local flags_and_keycaps = listed(ranges)
    local shown_as_text = without(binary.emoji, binary.emojipresentation)
    for name, set in pairs {
      EP = binary.extendedpictographic,
      EmojiRK = flags_and_keycaps,
      EmojiNRK = without(binary.emoji, flags_and_keycaps),
      ["EmojiPresentation=EmojiDefault"] = without(binary.emoji, shown_as_text),
      ["EmojiPresentation=TextDefault"] = shown_as_text,
      ["EmojiPresentation=Text"] = none_of { binary.emoji },
    } do
      assert_names(set, { "" }, { name })
    end
  end)
end)
