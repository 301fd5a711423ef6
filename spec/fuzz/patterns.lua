-- The fuzz target for patterns and the fields of tokens. The input has up to five entries, one on
-- each line, then an empty line and a text. An entry is some flags, a space and a pattern:
--
--     sn /%*        skipped text, which nests
--     op a.-b       an ordered token, which pushes a mode
--
-- The entries are named A to E. Any pattern can use another, or itself, as in `\g{A}`, and a function
-- as `\g{f}`.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local NAMES = { "A", "B", "C", "D", "E" }

-- The field that each flag sets. Beside these, `s` makes the entry skipped text, `f` makes it a
-- fragment alone, and `u` demands UTF-8 of the whole text.
local FIELD_OF_FLAG = {
  i = { "ignore_case", true },
  o = { "ordered", true },
  m = { "more", true },
  a = { "as", "declared" },
  A = { "as", "A" },
  n = { "scan", ll1.nested("/*", "*/") },
  p = { "push", "inner" },
  P = { "push", { "inner", "default", "inner" } },
  q = { "pop", true },
  Q = { "pop", 2 },
  x = { "mode", "inner" },
  X = { "mode", { "default", "inner" } },
  ["="] = { "priority", 0 },
}

local function is_at_even_position(_, _, at)
  return at % 2 == 0
end

local function add_entry(definition, number, line)
  local name = NAMES[number]
  local flags, pattern = line:match "^([^ ]*) ?(.*)"
  local entry = { pattern, priority = -number }
  for flag in flags:gmatch "." do
    local field = FIELD_OF_FLAG[flag]
    if field then
      entry[field[1]] = field[2]
    end
  end
  if definition.fragments then
    definition.fragments[name] = { pattern, ignore_case = entry.ignore_case }
  end
  if flags:find "u" then
    definition.utf8 = true
  end
  if entry.more or flags:find "s" then
    table.insert(definition.skip, entry)
  elseif not flags:find "f" then
    definition.tokens[name] = entry
  end
end

local function definition_of(entries)
  local definition = {
    tokens = { declared = { declared = true } },
    skip = {},
    rules = { s = "(~('ab' | '!') | 'ab' '!'?)*" },
  }
  if entries:find("\\g", 1, true) then
    definition.fragments = { f = is_at_even_position }
  end
  local number = 0
  for line in entries:gmatch "[^\n]+" do
    number = number + 1
    if NAMES[number] then
      add_entry(definition, number, line)
    end
  end
  return definition
end

return function(data)
  local entries, text = data:match "^(.-)\n\n(.*)"
  local definition = definition_of(entries or data)
  for _, lexer in ipairs { "plain", "contextual" } do
    definition.lexer = lexer
    exercise.parsers({ ll = outcomes.attempt(ll1.parser, definition) }, text or "")
  end
end
