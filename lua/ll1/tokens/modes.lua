--- Gives every lexical rule the modes that it applies in.
---
--- A named token says which those are. A literal cannot, so it applies in "default", unless the
--- rules want it only in other modes. With
---
---     open  = { "{{", push = "code" }
---     close = { "}}", mode = "code", pop = true }
---     hole: open name ++ '.' close
---
--- '.' is wanted only between a push of "code" and its pop, so it moves from "default" to "code".
local lazy = require "ll1.support.lazy"
local Lexicon = require "ll1.tokens.lexicon"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"

local mode_reach = lazy "ll1.tokens.mode_reach"

local modes = {}

local DEFAULT_MODE = Lexicon.DEFAULT_MODE

--- Numbers the modes in the order of their first mention, and fills each rule's `modes`.
---@param lexicon ll1.Lexicon
---@param found ll1.Problem[]
---@return table<string, integer> numbers
local function number_modes(lexicon, found)
  local names = lexicon.mode_names
  local numbers = { default = DEFAULT_MODE }
  local first_past_limit
  for _, rule in ipairs(lexicon.rules) do
    rule.modes = {}
    for _, name in ipairs(rule.mode_names) do
      if type(name) ~= "string" then
        problems.add(found, "mode_not_a_string", rule.place, { given = name })
      elseif numbers[name] then
        rule.modes[numbers[name]] = true
      elseif #names == limits.max_modes then
        first_past_limit = first_past_limit or rule
      else
        names[#names + 1] = name
        numbers[name] = #names
        rule.modes[#names] = true
      end
    end
  end
  if first_past_limit then
    problems.add(found, "limit", first_past_limit.place, { limit = "max_modes" })
  end
  return numbers
end

--- The number of a mode that a rule pushes. One that no token has is empty, and gets a warning.
---@param syntax ll1.Syntax
---@param numbers table<string, integer>
---@param rule ll1.LexicalRule
---@param name any
---@param found ll1.Problem[]
---@return integer?
local function pushed_mode(syntax, numbers, rule, name, found)
  local names = syntax.lexicon.mode_names
  if type(name) ~= "string" then
    problems.add(found, "mode_not_a_string", rule.place, { given = name })
  elseif not numbers[name] and #names < limits.max_modes then
    -- A definition that a program has made may mean a mode to have no tokens.
    if not syntax.given_warnings then
      local details = { name = name, known = lists.copy(names) }
      problems.add(found, "unknown_mode", rule.place, details)
    end
    names[#names + 1] = name
    numbers[name] = #names
  elseif not numbers[name] and not problems.has_error(found) then
    problems.add(found, "limit", rule.place, { limit = "max_modes" })
  end
  return numbers[name]
end

---@param syntax ll1.Syntax
---@param numbers table<string, integer>
---@param found ll1.Problem[]
local function number_pushes(syntax, numbers, found)
  for _, rule in ipairs(syntax.lexicon.rules) do
    if rule.push_names then
      rule.push = {}
      for _, name in ipairs(rule.push_names) do
        rule.push[#rule.push + 1] = pushed_mode(syntax, numbers, rule, name, found)
      end
    end
  end
end

--- Mistakes go to `found`, and warnings to `syntax.warnings`.
---@param syntax ll1.Syntax
---@param found ll1.Problem[]
function modes.assign(syntax, found)
  local lexicon = syntax.lexicon
  number_pushes(syntax, number_modes(lexicon, found), found)
  if #lexicon.mode_names > 1 then
    mode_reach.place_literals(syntax)
  end
end

return modes
