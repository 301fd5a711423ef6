--- Warns of what a regular expression would understand, but a pattern takes as plain characters:
--- `(?:`, `(?i)`, `.*?`, and `\n` in a long bracket, where Lua does not make the escape. Also warns
--- of the reverse, a `-` or a `%` that was meant as a plain character.
local problems = require "ll1.problems"

local regex_habits = {}

local SET = "%[%^?.[^]]*%]"

--- A pattern with a plain character for each `%` class and each Unicode property. The `%f` of a
--- frontier stays.
---@param pattern string
---@return string
local function without_classes(pattern)
  local without_escapes = pattern:gsub("%%.", function(escape)
    if escape ~= "%f" then
      return "_"
    end
  end)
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
---
--- Nobody writes `.-?` for an optional hyphen or a lazy loop. It is meant, as in `<%?.-?>`.
---@param pattern string an outline
---@return string?
local function repetition_before_question_mark(pattern)
  local follows_item = false
  for at, character in pattern:gmatch "()(.)" do
    if follows_item and character:find "[*+?-]" then
      local is_meant = character == "?" or pattern:sub(at - 1, at) == ".-"
      if not is_meant and pattern:sub(at + 1, at + 1) == "?" then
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
  -- Neither a count nor a frontier can be repeated, so each is replaced with signs that cannot.
  local simplified = outline(rule.text):gsub("{%d+,?%d*}", "?"):gsub("%%f_", "_?")
  local sign = repetition_before_question_mark(simplified)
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

--- Whether a pattern has an escape, such as `%}`. In `%%}` the `}` is not escaped.
---@param pattern string
---@param wanted string
---@return boolean
local function has_escape(pattern, wanted)
  for escape in pattern:gmatch "%%." do
    if escape == wanted then
      return true
    end
  end
  return false
end

--- The ways in which `{%` starts a template's tag. Haskell's `{%-` is none of them.
local TAG_OPENINGS = { "^{%%$", "^{%%[%%%[ ]", "^{%%[+-]%?", "^{%%%.[*-]" }

---@param rule ll1.LexicalRule
---@return boolean
local function opens_tag(rule)
  for _, opening in ipairs(TAG_OPENINGS) do
    if rule.text:find(opening) then
      return true
    end
  end
  return false
end

--- Whether a rule ends in a `%}` that does match a percent sign.
---@param rule ll1.LexicalRule
---@return boolean
local function closes_tag(rule)
  return rule.text:sub(-2) == "%}" and (rule.literal or not has_escape(rule.text, "%}"))
end

--- Whether a pattern ends in a `%}` that seems meant to. That leaves out `%}%}` and `%{%a+%}`.
---@param rule ll1.LexicalRule
---@return boolean
local function fails_to_close_tag(rule)
  if rule.text:sub(-2) ~= "%}" or closes_tag(rule) then
    return false
  end
  return rule.text:sub(-3, -3) ~= "}" and not has_escape(rule.text, "%{")
end

--- Warns of `{%-?` and `%}` as patterns for the tags of a template. Either alone may be meant. So it
--- takes a tag that opens, a pattern that fails to close it, and no rule that does close it.
---@param found ll1.Problem[]
---@param rules ll1.LexicalRule[]
function regex_habits.check_template_tags(found, rules)
  local has_opener = false
  local has_wrong_closer = false
  for _, rule in ipairs(rules) do
    if closes_tag(rule) then
      return
    end
    has_opener = has_opener or opens_tag(rule)
    has_wrong_closer = has_wrong_closer or fails_to_close_tag(rule)
  end
  if not has_opener or not has_wrong_closer then
    return
  end
  for _, rule in ipairs(rules) do
    local escape
    if opens_tag(rule) and not rule.literal then
      escape = rule.text:match "^{(%%[^%%])"
    end
    if not escape and fails_to_close_tag(rule) then
      escape = "%}"
    end
    if escape then
      problems.add(found, "percent_as_escape", rule.place, { escape = escape })
    end
  end
end

return regex_habits
