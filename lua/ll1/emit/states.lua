--- The states of the scanner, in the short form that an emitted module holds. The core lists the
--- next state for each byte; here neighbouring bytes with the same next state become one range.
--- If state 2 is inside a match of `%d+`, which is lexical rule 1, it becomes
---
---     { 48, 57, 2, loop = "^[0-9]*", rule = 1 }
---
--- `loop` is a Lua pattern for the bytes that keep the scanner in the state, so that one call of
--- `string.find` can pass over a run of them.
---
--- A class of Unicode gives dozens of ranges to every state inside a keyword. So a state that does
--- what state 2 does on all bytes beyond ASCII leaves those out, and says `like = 2`.
local lists = require "ll1.support.lists"
local TERMINAL = require "ll1.support.terminal"

local LAST_ASCII = 127
local LAST_BYTE = 255

--- Fewer ranges than this are not worth sharing.
local FEWEST_SHARED = 3

--- What the core gives as the rule of a state that accepts nothing.
local NO_RULE = 0

--- The bytes that need an escape in a set of a Lua pattern.
local IS_SPECIAL = lists.to_set { ("]%^-"):byte(1, -1) }

---@class ll1.ByteRange
---@field first integer
---@field last integer
---@field target integer the next state

---@param row table<integer, integer> a state for some bytes
---@param first integer
---@param last integer
---@return ll1.ByteRange[]
local function ranges_of(row, first, last)
  local ranges = {}
  for byte = first, last do
    local target = row[byte]
    if target and byte > first and target == row[byte - 1] then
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

--- Three numbers for each range.
---@param ranges ll1.ByteRange[]
---@return integer[]
local function flattened(ranges)
  local numbers = {}
  for _, range in ipairs(ranges) do
    lists.append(numbers, { range.first, range.last, range.target })
  end
  return numbers
end

--- An earlier state that does the same beyond ASCII. If there is none, later ones may find this one.
---@param state table as the core gives it
---@param number integer
---@param first_with table<string, integer> the first state with each list of ranges beyond ASCII
---@return integer?
local function find_like(state, number, first_with)
  local ranges = ranges_of(state, LAST_ASCII + 1, LAST_BYTE)
  if #ranges < FEWEST_SHARED then
    return nil
  end
  local key = table.concat(flattened(ranges), " ")
  local like = first_with[key]
  if not like then
    first_with[key] = number
  end
  return like
end

---@param state table as the core gives it
---@param number integer
---@param rules ll1.LexicalRule[]
---@param like integer?
---@return table
local function short_form(state, number, rules, like)
  local last_byte = LAST_BYTE
  if like then
    last_byte = LAST_ASCII
  end
  local ranges = ranges_of(state, 0, last_byte)
  local data = flattened(ranges)
  data.loop = loop_pattern(ranges, number)
  data.like = like
  if state.endings then
    data.endings = flattened(ranges_of(state.endings, 0, LAST_BYTE))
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
  local first_with = {}
  for number, state in ipairs(automaton) do
    states[number] = short_form(state, number, rules, find_like(state, number, first_with))
  end
  return states
end
