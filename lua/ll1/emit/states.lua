--- The states of the scanner, in the short form that an emitted module holds. The core lists the
--- next state for each byte; here neighbouring bytes with the same next state become one range.
--- If state 2 is inside a match of `%d+`, which is lexical rule 1, it becomes
---
---     { 48, 57, 2, loop = "^[0-9]*", rule = 1 }
---
--- `loop` is a Lua pattern for the bytes that keep the scanner in the state, so that one call of
--- `string.find` can pass over a run of them.
local lists = require "ll1.support.lists"
local TERMINAL = require "ll1.support.terminal"

local LAST_BYTE = 255

--- What the core gives as the rule of a state that accepts nothing.
local NO_RULE = 0

--- The bytes that need an escape in a set of a Lua pattern.
local IS_SPECIAL = lists.to_set { ("]%^-"):byte(1, -1) }

---@class ll1.ByteRange
---@field first integer
---@field last integer
---@field target integer the next state

---@param state table as the core gives it
---@return ll1.ByteRange[]
local function ranges_of(state)
  local ranges = {}
  for byte = 0, LAST_BYTE do
    local target = state[byte]
    if target and target == state[byte - 1] then
      ranges[#ranges].last = byte
    elseif target then
      ranges[#ranges + 1] = { first = byte, last = byte, target = target }
    end
  end
  return ranges
end

--- A range as part of a set. No version of Lua takes an escape at the end of a range, so special
--- bytes there are listed apart. Lua 5.1 takes no zero byte in a pattern, so that one is left out,
--- and the scanner takes an ordinary step over it.
---@param range ll1.ByteRange
---@return string span such as "a-z"; maybe empty
---@return string escapes such as "%]%^"; maybe empty
local function set_members(range)
  local first = math.max(range.first, 1)
  local last = range.last
  local escapes = ""
  while first <= last and IS_SPECIAL[first] do
    escapes = escapes .. "%" .. string.char(first)
    first = first + 1
  end
  while first <= last and IS_SPECIAL[last] do
    escapes = escapes .. "%" .. string.char(last)
    last = last - 1
  end
  if first > last then
    return "", escapes
  end
  return string.char(first) .. "-" .. string.char(last), escapes
end

---@param ranges ll1.ByteRange[]
---@param number integer of their state
---@return string?
local function loop_pattern(ranges, number)
  local set = ""
  for _, range in ipairs(ranges) do
    if range.target == number then
      local span, escapes = set_members(range)
      -- Lua searches a set from the left, and the higher ranges hold the small letters.
      set = span .. set .. escapes
    end
  end
  if set == "" then
    return nil
  end
  return "^[" .. set .. "]*"
end

---@param state table as the core gives it
---@param number integer
---@param rules ll1.LexicalRule[]
---@return table
local function short_form(state, number, rules)
  local ranges = ranges_of(state)
  local data = { loop = loop_pattern(ranges, number) }
  for _, range in ipairs(ranges) do
    lists.append(data, { range.first, range.last, range.target })
  end
  if state.rule ~= NO_RULE then
    data.rule = state.rule
  elseif state.goal ~= NO_RULE and not rules[state.goal].terminal then
    data.leads_to_skip = true
  end
  if state.fallback ~= TERMINAL.NONE then
    data.fallback = state.fallback
  end
  return data
end

---@param automaton table[] from `core.automaton`
---@param rules ll1.LexicalRule[]
---@return table[]
return function(automaton, rules)
  local states = {}
  for number, state in ipairs(automaton) do
    states[number] = short_form(state, number, rules)
  end
  return states
end
