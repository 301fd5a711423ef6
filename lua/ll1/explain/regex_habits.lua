--- Warns of what a regular expression would understand, but a pattern takes as plain characters:
--- `(?:`, `(?i)`, `.*?`, and `\n` in a long bracket, where Lua does not make the escape. Also warns
--- of the reverse, a `-` or a `%` that was meant as a plain character.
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

--- A pattern with a plain character for each set too.
---@param pattern string
---@return string
local function outline(pattern)
  return (without_classes(pattern):gsub(SET, "_"))
end

---@param found ll1.Problem[]
---@param rule ll1.LexicalRule|ll1.Fragment
function regex_habits.check_groups(found, rule)
  local without_sets = outline(rule.text)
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

--- The sign of the first repetition that has a `?` after it. A sign repeats only if an item is
--- before it, and is otherwise an item itself:
---
---     a-?      `-` repeats the `a`, and `?` is a question mark
---     a*-?     `*` repeats the `a`, so `-?` is an optional hyphen
---@param pattern string an outline
---@return string?
local function repetition_before_question_mark(pattern)
  local follows_item = false
  for at, character in pattern:gmatch "()(.)" do
    if follows_item and character:find "[*+?-]" then
      if character ~= "?" and pattern:sub(at + 1, at + 1) == "?" then
        return character
      end
      follows_item = false
    else
      follows_item = character ~= "(" and character ~= "|"
    end
  end
  return nil
end

---@param found ll1.Problem[]
---@param rule ll1.LexicalRule|ll1.Fragment
function regex_habits.check_repetitions(found, rule)
  local without_counts = outline(rule.text):gsub("{%d+,?%d*}", "?")
  local sign = repetition_before_question_mark(without_counts)
  if sign then
    problems.add(found, "repeated_then_optional", rule.place, { sign = sign })
  end
end

--- Warns of `"(\"|.)-"` in a pattern that is not ordered, where the first branch changes nothing.
--- A pattern with a fragment may be ordered without saying so.
---@param found ll1.Problem[]
---@param rule ll1.LexicalRule
function regex_habits.check_lazy_escapes(found, rule)
  if rule.ordered or rule.text:find("\\g{", 1, true) then
    return
  end
  for body in outline(rule.text):gmatch "%(([^()]*)%)%-" do
    local branches = "|" .. body .. "|"
    if branches:find("|.|", 1, true) and branches:find "|\\[^|nrt]" then
      problems.add(found, "unordered_escape", rule.place)
      return
    end
  end
end

--- Whether a pattern has a `%}` in which the `%` is an escape.
---@param pattern string
---@return boolean
local function escapes_closing_brace(pattern)
  for escape in pattern:gmatch "%%." do
    if escape == "%}" then
      return true
    end
  end
  return false
end

--- Whether a pattern or a literal starts with a bare `{`, and then a `%` that is no class.
---@param rule ll1.LexicalRule
---@return boolean
local function opens_template_tag(rule)
  return rule.text:find "^{%%[^A-Za-z]" ~= nil or rule.text == "{%"
end

--- Warns of `{%-?` and `%}` as patterns for the tags of a template. Either alone may be meant, as in
--- Haskell's `{%-`. But an author who leaves the `{` bare has no reason to escape the `}`.
---@param found ll1.Problem[]
---@param rules ll1.LexicalRule[]
function regex_habits.check_template_tags(found, rules)
  local has_opener = false
  local has_closer = false
  for _, rule in ipairs(rules) do
    has_opener = has_opener or opens_template_tag(rule)
    has_closer = has_closer or (not rule.literal and escapes_closing_brace(rule.text))
  end
  if not has_opener or not has_closer then
    return
  end
  for _, rule in ipairs(rules) do
    local escape = rule.text:match "^{(%%[^%%A-Za-z])"
    if not escape and escapes_closing_brace(rule.text) then
      escape = "%}"
    end
    if escape and not rule.literal then
      problems.add(found, "percent_as_escape", rule.place, { escape = escape })
    end
  end
end

return regex_habits
