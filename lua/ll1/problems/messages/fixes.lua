--- The wording of the cures for conflicts. A change to one field is given only once it has been
--- tried, and then it is the whole fix. Otherwise the fix is the method with which the grammar
--- builds, and a hint of how its rules might be rewritten.
local phrases = require "ll1.problems.messages.phrases"
local wording = require "ll1.support.wording"

---@class ll1.Fix
---@field change ll1.Change?
---@field has_precedence boolean? the definition has one already
---@field method string?
---@field hint ll1.Hint?

---@class ll1.Hint
---@field code string
---@field symbol ll1.Nonterminal? the part that can be empty twice

---@type table<string, fun(change: ll1.Change, fix: ll1.Fix): string>
local CHANGES = {}

function CHANGES.k(change)
  return ("it is settled with k = %d"):format(change.value)
end

function CHANGES.transform()
  return "let ll1 rewrite the grammar: leave out transform = false"
end

function CHANGES.greedy(change)
  local text = "`greedy = true` on alternative %d of '%s' takes the longer way"
  return text:format(change.alternative, change.rule)
end

--- A text as a Lua string, on one line.
---@param text string
---@return string
local function lua_string(text)
  local escaped = text:gsub('[\\"]', "\\%0")
  return '"' .. wording.printable(escaped) .. '"'
end

function CHANGES.precedence(change, fix)
  local written = {}
  for i, level in ipairs(change.value) do
    local kind, operators = next(level)
    written[i] = ("{ %s = %s }"):format(kind, lua_string(operators))
  end
  local levels = table.concat(written, ", ")
  if fix.has_precedence then
    return "add to `precedence`, which lists the loosest first: " .. levels
  end
  return ("give the operators a `precedence`, loosest first, such as { %s }"):format(levels)
end

local HINTS = {
  align_closures = "let them start with one rule, or use tags there: their closures must run in"
    .. " order, which keeps the common part from being factored",
  operand_rule = "give the operand a rule of its own, without the operator that is also used for"
    .. " something else after it: levels only rank operators against each other",
  layer_operators = "write a rule for each level of operators, as E -> E + T | T does",
  split_nullable = "write one alternative with that part and one without",
  break_cycle = "let each round of the cycle take a token, and start with the rule itself or not at all",
  remove_recursion = "write the rules without it, as g:remove_left_recursion() does",
  differ_sooner = "change the rules so that the next token tells them apart",
}

---@param hint ll1.Hint
---@return string
local function word_hint(hint)
  if hint.code == "empty_once" then
    local text = "write `++` for `**`, or leave out the `?`: %s can be empty in two ways,"
      .. " since what it holds can be empty too"
    return text:format(phrases.part(hint.symbol))
  end
  return HINTS[hint.code]
end

---@param fix ll1.Fix
---@return string
return function(fix)
  if fix.change then
    return CHANGES[fix.change.field](fix.change, fix)
  elseif not fix.method then
    return word_hint(fix.hint or { code = "differ_sooner" })
  end
  local text = ('use method = "%s"'):format(fix.method)
  if fix.hint then
    return text .. "; or " .. word_hint(fix.hint)
  end
  return text
end
