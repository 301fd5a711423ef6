--- Warns of what a regular expression would understand, but a pattern takes as plain characters:
--- `(?:`, `(?i)`, and `\n` in a long bracket, where Lua does not make the escape.
local problems = require "ll1.problems"

local regex_habits = {}

local SET = "%[%^?.[^]]*%]"

--- A pattern with a plain character for each `%` class and each Unicode property.
---@param pattern string
---@return string
local function without_classes(pattern)
  local without_escapes = pattern:gsub("%%.", "_")
  return (without_escapes:gsub("\\[pP]{[A-Za-z0-9_=]*}", "_"))
end

---@param found ll1.Problem[]
---@param rule ll1.LexicalRule
function regex_habits.check_groups(found, rule)
  local without_sets = without_classes(rule.text):gsub(SET, "_")
  local opening = without_sets:match "%(%?[:=!<]"
  if opening then
    problems.add(found, "regex_group", rule.place, { opening = opening })
  end
  local flag = without_sets:match "%(%?[msux]*i[msux]*[):]"
  if flag then
    problems.add(found, "regex_flag", rule.place, { flag = flag })
  end
end

--- The first `\n`, `\r` or `\t` in a set that is not meant as a backslash and a letter. In
--- `\[\nt]` it is so meant, since the set lists what can follow a backslash. A negated set that is
--- not straight after a backslash has no reason to leave out just the letter.
---@param pattern string without classes
---@return string?
local function slip_in_set(pattern)
  for from, set in pattern:gmatch("()(" .. SET .. ")") do
    local before = pattern:sub(1, from - 1):gsub(SET, "_")
    local is_after_backslash = before:find "\\%(*$"
    local may_list_escapes = before:find "\\[^nrt]" and not set:find "^%[%^"
    local escape = set:match "\\[nrt]"
    if escape and not is_after_backslash and not may_list_escapes then
      return escape
    end
  end
  return nil
end

--- The same outside sets. A pattern that has a quote, or another use for a backslash, is taken to
--- describe escapes. `\newline` is a word.
---@param pattern string without classes
---@return string?
local function slip_outside_sets(pattern)
  local without_slips = pattern:gsub("\\[nrt]", "")
  if without_slips:find "[\\\"']" then
    return nil
  end
  local without_sets = pattern:gsub(SET, "_")
  return without_sets:match "(\\[nrt])%f[^A-Za-z]"
end

--- Whether a text has nothing to match but `\n`, `\r` and `\t`, as [[\r?\n]] has.
---@param text string
---@return boolean
local function has_only_escapes(text)
  local rest, escapes = text:gsub("\\[nrt]", "")
  return escapes > 0 and not rest:find "[^][ ()?*+|]"
end

---@param found ll1.Problem[]
---@param rule ll1.LexicalRule
function regex_habits.check_escapes(found, rule)
  if has_only_escapes(rule.text) then
    problems.add(found, "bare_escape", rule.place)
  elseif not rule.literal then
    local pattern = without_classes(rule.text)
    local escape = slip_in_set(pattern) or slip_outside_sets(pattern)
    if escape then
      problems.add(found, "bare_escape", rule.place, { escape = escape })
    end
  end
end

return regex_habits
