--- Finds the modes in which the lexer begins when another rule is the start. With
---
---     open  = { "{{", push = "code" }
---     name  = { "%a+", mode = "code" }
---     page: (text | open path close)*
---     path: name ++ '.'
---
--- `path` is only ever entered in "code". So from the start `path`, the lexer begins as if `open`
--- had just pushed that mode.
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local mode_flow = require "ll1.tokens.mode_flow"
local mode_reach = require "ll1.tokens.mode_reach"

local start_modes = {}

--- The shortest stack with which the grammar's own start leads into a rule, if any is known.
---@param syntax ll1.Syntax
---@param name string
---@return ll1.ModeStack?
local function usual_entry(syntax, name)
  if mode_reach.skips_switch_modes(syntax.lexicon) then
    return nil
  end
  local best
  for _, visit in ipairs(mode_flow.follow(syntax).visits or {}) do
    local entry = visit.entry
    local is_better = not best or #entry < #best or (#entry == #best and entry < best)
    if visit.rule.name == name and next(visit.exits) and is_better then
      best = entry
    end
  end
  return best
end

--- How many terminals apply in none of the modes in which they are wanted. A new literal goes
--- wherever it is wanted, so it does not count.
---@param lexicon ll1.Lexicon
---@param wanted table<string, table<integer, true>>
---@param is_new table<ll1.LexicalRule, true>
---@return integer
local function count_misses(lexicon, wanted, is_new)
  local applies = {}
  for _, rule in ipairs(lexicon.rules) do
    local wanted_in = rule.terminal and wanted[lexicon.terminals[rule.terminal].name]
    if wanted_in and not is_new[rule] then
      applies[rule.terminal] = applies[rule.terminal] or false
      for mode in pairs(wanted_in) do
        if rule.modes[mode] then
          applies[rule.terminal] = true
        end
      end
    end
  end
  local count = 0
  for _, does_apply in pairs(applies) do
    if not does_apply then
      count = count + 1
    end
  end
  return count
end

--- Tries a rule in each mode, and returns the first stack that suits its terminals best, and where
--- they are then wanted. The default mode, which is the empty stack, is tried first.
---@param syntax ll1.Syntax
---@param rule ll1.Rule
---@param is_new table<ll1.LexicalRule, true>
---@return ll1.ModeStack
---@return table<string, table<integer, true>>
local function fittest_entry(syntax, rule, is_new)
  local entries = { mode_flow.EMPTY_STACK }
  for mode = Lexicon.DEFAULT_MODE + 1, #syntax.lexicon.mode_names do
    entries[#entries + 1] = string.char(mode)
  end
  local best = { entry = mode_flow.EMPTY_STACK, wanted = {}, misses = math.huge }
  for _, entry in ipairs(entries) do
    local wanted = mode_flow.follow(syntax, rule, entry).wanted
    local misses = wanted and count_misses(syntax.lexicon, wanted, is_new)
    if misses and misses < best.misses then
      best = { entry = entry, wanted = wanted, misses = misses }
    end
    if best.misses == 0 then
      break
    end
  end
  return best.entry, best.wanted
end

--- Makes each literal apply in the modes in which it is wanted, as well as in those that it had.
---@param lexicon ll1.Lexicon
---@param wanted table<string, table<integer, true>>
---@param is_new table<ll1.LexicalRule, true>
local function place_literals(lexicon, wanted, is_new)
  for _, rule in ipairs(lexicon.rules) do
    local wanted_in = rule.literal and wanted[lexicon.terminals[rule.terminal].name]
    if wanted_in then
      local applies_in = lists.shallow_copy(wanted_in)
      if not is_new[rule] then
        for mode in pairs(rule.modes) do
          applies_in[mode] = true
        end
      end
      rule.modes = applies_in
    end
  end
end

--- Sets `lexicon.start_modes`. For a rule that the grammar's own start does not lead into, it also
--- gives the literals their modes.
---@param syntax ll1.Syntax with `other_start`, and lexical rules that may be changed
---@param is_new table<ll1.LexicalRule, true> the literals that only this start reaches
function start_modes.assign(syntax, is_new)
  local lexicon = syntax.lexicon
  if #lexicon.mode_names == 1 then
    return
  end
  local entry = usual_entry(syntax, syntax.other_start)
  if not entry then
    local wanted
    entry, wanted = fittest_entry(syntax, syntax.rule_named[syntax.other_start], is_new)
    place_literals(lexicon, wanted, is_new)
  end
  lexicon.start_modes = { entry:byte(1, -1) }
end

return start_modes
