--- Writes csrc/pattern/unicode_tables.h to the standard output, from the Unicode Character
--- Database. `make unicode` runs it on the files of Debian's package unicode-data.
---
---     lua scripts/unicode.lua DATABASE_FOLDER
local properties = require "scripts.unicode.properties"

local folder = assert(arg[1], "usage: unicode.lua DATABASE_FOLDER")
local database = require("scripts.unicode.database").open(folder)

local LAST_ASCII = 0x7F
local LINE_WIDTH = 100
local ROW_WIDTH = 95
local DIGIT_BASE = 128

local TEMPLATE = [[
/* These are the tables that unicode.c reads. `make unicode` writes this file, so do not edit it.
 *
 * They are a modified extract of the Unicode Character Database, version $version.
 * $copyright It is used under the licence in LICENSE-UNICODE.
 *
 * No table holds a pointer, so loading the module does no work on them. */
#ifndef LL1_UNICODE_TABLES_H
#define LL1_UNICODE_TABLES_H

#include "../base/common.h"

/* clang-format off */

/* The names of the properties, in the order of their numbers. A comma parts the names of one
 * property, and a space follows its last name. */
static const char NAME_ROWS[][$row_size] = {
$rows
};

/* The names in the rows from `first_row` to `last_row` may follow the prefix. The first of those
 * properties has the number `first_property`. */
typedef struct {
  char prefix[$prefix_size];
  uint16_t first_row, last_row, first_property;
} NameGroup;

static const NameGroup NAME_GROUPS[] = {
$groups
};

/* Where each property starts in RANGE_BYTES, and then where the last one ends. */
static const uint32_t PROPERTY_STARTS[] = {
$starts
};

/* Each range of a property is two numbers: how many characters it skips, and how many it holds.
 * A number is written in base DIGIT_BASE, lowest digit first, and DIGIT_BASE is added to each digit
 * but the last. So 65, 26, 6, 26 is A-Z and a-z, and 240, 6 is the number 112 + 6 * 128. */
enum { DIGIT_BASE = $digit_base };

static const uint8_t RANGE_BYTES[] = {
$bytes
};

/* Simple case folding beyond ASCII. From `first` to `last`, in steps of `step`, each character
 * folds to the one that is `shift` further on. */
typedef struct {
  int32_t first, last, step, shift;
} FoldRun;

static const FoldRun FOLD_RUNS[] = {
$folds
};

/* clang-format on */

#endif
]]

---@param bytes integer[]
---@param number integer
local function add_number(bytes, number)
  while number >= DIGIT_BASE do
    bytes[#bytes + 1] = DIGIT_BASE + number % DIGIT_BASE
    number = math.floor(number / DIGIT_BASE)
  end
  bytes[#bytes + 1] = number
end

---@param bytes integer[]
---@param ranges ll1.UnicodeRange[]
local function add_ranges(bytes, ranges)
  local position = 0
  for _, range in ipairs(ranges) do
    add_number(bytes, range.first - position)
    position = range.last + 1
    add_number(bytes, position - range.first)
  end
end

--- Adds the names of a property to the last row if they fit there, and otherwise starts a row.
---@param rows string[]
---@param names string[]
local function add_names(rows, names)
  local entry = table.concat(names, ",") .. " "
  assert(#entry <= ROW_WIDTH, "a property has more names than a row holds")
  if #rows[#rows] + #entry > ROW_WIDTH then
    rows[#rows + 1] = ""
  end
  rows[#rows] = rows[#rows] .. entry
end

--- The items of the four tables of properties, and the length of the longest prefix.
---@return { rows: string[], groups: string[], starts: integer[], bytes: integer[] }
---@return integer
local function property_tables()
  local tables = { rows = {}, groups = {}, starts = { 0 }, bytes = {} }
  local longest_prefix = 0
  for _, family in ipairs(properties.families(database)) do
    local first_row = #tables.rows
    local first_property = #tables.starts - 1
    table.insert(tables.rows, "")
    for _, property in ipairs(family.properties) do
      add_names(tables.rows, property.names)
      add_ranges(tables.bytes, property.ranges)
      table.insert(tables.starts, #tables.bytes)
    end
    for _, prefix in ipairs(family.prefixes) do
      local group = ('{"%s", %d, %d, %d}'):format(
        prefix,
        first_row,
        #tables.rows - 1,
        first_property
      )
      table.insert(tables.groups, group)
      longest_prefix = math.max(longest_prefix, #prefix)
    end
  end
  return tables, longest_prefix
end

--- Adds a character to the last run if it fits there, and otherwise starts a run.
---@param runs { first: integer, last: integer, step: integer, shift: integer }[]
---@param character integer
---@param shift integer
local function add_fold(runs, character, shift)
  local run = runs[#runs]
  if run and run.shift == shift then
    local step = character - run.last
    if step == run.step or (run.first == run.last and step == 2) then
      run.step = step
      run.last = character
      return
    end
  end
  runs[#runs + 1] = { first = character, last = character, step = 1, shift = shift }
end

--- The foldings of status C and S, which give one character. Those that give ASCII are left out.
---@return string[]
local function fold_runs()
  local runs = {}
  for from, to in database:text("CaseFolding.txt"):gmatch "\n(%x+); [CS]; (%x+);" do
    local character = tonumber(from, 16)
    local folded = tonumber(to, 16)
    if folded > LAST_ASCII then
      add_fold(runs, character, folded - character)
    end
  end
  local items = {}
  for i, run in ipairs(runs) do
    items[i] = ("{0x%X, 0x%X, %d, %d}"):format(run.first, run.last, run.step, run.shift)
  end
  return items
end

--- The items of an initialiser, as many to a line as fit.
---@param items (string|integer)[]
---@return string
local function filled(items)
  local lines = { " " }
  for _, item in ipairs(items) do
    local piece = " " .. item .. ","
    if #lines[#lines] + #piece > LINE_WIDTH then
      lines[#lines + 1] = " "
    end
    lines[#lines] = lines[#lines] .. piece
  end
  return table.concat(lines, "\n")
end

local tables, longest_prefix = property_tables()
local heading = database:text "PropList.txt"
local header = TEMPLATE:gsub("%$([%l_]+)", {
  version = assert(heading:match "%-([%d.]+)%.txt"),
  copyright = assert(heading:match "\n# (©[^\n]*)"),
  row_size = ROW_WIDTH + 1,
  prefix_size = longest_prefix + 1,
  digit_base = DIGIT_BASE,
  rows = '  "' .. table.concat(tables.rows, '",\n  "') .. '",',
  groups = filled(tables.groups),
  starts = filled(tables.starts),
  bytes = filled(tables.bytes),
  folds = filled(fold_runs()),
})
io.write(header)
