--- Writes csrc/pattern/unicode_tables.h to the standard output, from the Unicode Character
--- Database. `make unicode` runs it on the files of Debian's package unicode-data.
---
---     lua scripts/unicode.lua DATABASE_FOLDER
local folder = assert(arg[1], "usage: unicode.lua DATABASE_FOLDER")

local LAST_ASCII = 0x7F
local LAST_CHARACTER = 0x10FFFF
local LINE_WIDTH = 100

--- The traits of a character are a byte: the number of its category, and a bit for each of these.
local FLAGS = {
  { name = "XID_Start", bit = 0x20, file = "DerivedCoreProperties.txt" },
  { name = "XID_Continue", bit = 0x40, file = "DerivedCoreProperties.txt" },
  { name = "White_Space", bit = 0x80, file = "PropList.txt" },
}

local CATEGORY_FILE = "extracted/DerivedGeneralCategory.txt"

local TEMPLATE = [[
/* These are the tables that unicode.c reads. `make unicode` writes this file, so do not edit it.
 *
 * They are a modified form of the Unicode Character Database, version $version: an extract of
 * DerivedGeneralCategory.txt, DerivedCoreProperties.txt, PropList.txt and CaseFolding.txt.
 * $copyright It is used under the licence in LICENSE-UNICODE. */
#ifndef LL1_UNICODE_TABLES_H
#define LL1_UNICODE_TABLES_H

#include "../base/common.h"

/* clang-format off */

/* The traits of a character are a byte: the number of its general category, and these flags. */
enum {
  CATEGORY_MASK = 0x1F,
$flags
  TRAIT_BITS = 8
};

static const char CATEGORY_NAMES[][3] = {
$categories
};

/* Each run of characters with equal traits is its first character, followed by the traits. So
 * 0x41$traits_of_a says that from U+0041 on they are capital letters that can start or continue a name. */
static const uint32_t TRAIT_RUNS[] = {
$runs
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

---@param name string
---@return string
local function read(name)
  local file = assert(io.open(folder .. "/" .. name))
  local text = file:read "*a"
  file:close()
  return text
end

--- The lines of a file that read like `0041..005A ; Lu` or `00AA ; Lo`.
---@param name string
---@return { first: integer, last: integer, value: string }[]
local function read_ranges(name)
  local ranges = {}
  for first, last, value in read(name):gmatch "\n(%x+)%.*(%x*) *; ([%w_]+)" do
    local range = { first = tonumber(first, 16), value = value }
    range.last = tonumber(last, 16) or range.first
    ranges[#ranges + 1] = range
  end
  return ranges
end

---@return table<integer, integer> traits by character
---@return string[] categories their names in quotes, in the order of their numbers
local function read_traits()
  local traits = {}
  local categories = {}
  local numbers = {}
  for _, range in ipairs(read_ranges(CATEGORY_FILE)) do
    if not numbers[range.value] then
      numbers[range.value] = #categories
      categories[#categories + 1] = ('"%s"'):format(range.value)
    end
    for character = range.first, range.last do
      traits[character] = numbers[range.value]
    end
  end
  for _, flag in ipairs(FLAGS) do
    for _, range in ipairs(read_ranges(flag.file)) do
      if range.value == flag.name then
        for character = range.first, range.last do
          traits[character] = traits[character] + flag.bit
        end
      end
    end
  end
  return traits, categories
end

---@param traits table<integer, integer>
---@return string[]
local function trait_runs(traits)
  local runs = {}
  for character = 0, LAST_CHARACTER do
    if traits[character] ~= traits[character - 1] then
      runs[#runs + 1] = ("0x%X%02X"):format(character, traits[character])
    end
  end
  return runs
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
  for from, to in read("CaseFolding.txt"):gmatch "\n(%x+); [CS]; (%x+);" do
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
---@param items string[]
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

local flags = {}
for i, flag in ipairs(FLAGS) do
  flags[i] = ("  %s = 0x%X,"):format(flag.name:upper(), flag.bit)
end
local traits, categories = read_traits()
local heading = read(CATEGORY_FILE)
local header = TEMPLATE:gsub("%$([%l_]+)", {
  version = assert(heading:match "%-([%d.]+)%.txt"),
  copyright = assert(heading:match "\n# (©[^\n]*)"),
  flags = table.concat(flags, "\n"),
  categories = filled(categories),
  traits_of_a = ("%02X"):format(traits[("A"):byte()]),
  runs = filled(trait_runs(traits)),
  folds = filled(fold_runs()),
})
io.write(header)
