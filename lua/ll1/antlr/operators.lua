--- Ranks the alternatives of a rule that starts with itself, as ANTLR does.
---
--- An alternative is an operator if it starts or ends with the rule's bare name. An earlier one binds
--- tighter, and each gets a level of its own:
---
---     e : <assoc=right> e '^' e        { right = "e_1" }      the tightest
---       | '-' e                        { prefix = "e_2" }
---       | e '!'                        { postfix = "e_3" }
---       | e '+' e                      { left = "e_4" }
---       | ID ;
local elements = require "ll1.antlr.elements"

local operators = {}

---@param element ll1.g4.Element?
---@param name string
---@return boolean
local function is_operand(element, name)
  return element ~= nil and not element.suffix and element.atom.name == name
end

---@param alternative ll1.g4.Alternative
---@return boolean
local function binds_to_the_right(alternative)
  local option = elements.option({ alternative }, "assoc")
  return option ~= nil and option.value == "right"
end

--- The kind of level for an alternative, or nil if it is no operator.
---@param alternative ll1.g4.Alternative
---@param name string
---@return "left"|"right"|"prefix"|"postfix"|nil
local function kind_of(alternative, name)
  local list = alternative.elements
  local last = elements.last_symbol(list)
  local starts = is_operand(list[1], name)
  local ends = last > 1 and is_operand(list[last], name)
  if starts and ends and binds_to_the_right(alternative) then
    return "right"
  elseif starts and ends then
    return "left"
  elseif starts then
    return "postfix"
  elseif ends then
    return "prefix"
  end
  return nil
end

--- Precedence needs a right operand at the very end, so any code after it moves before it.
---@param list ll1.g4.Element[]
local function put_operand_last(list)
  local operand = elements.last_symbol(list)
  table.insert(list, (table.remove(list, operand)))
end

---@class ll1.g4.Ranked
---@field alternative ll1.g4.Alternative
---@field level string?

--- After an operand, ANTLR tries the infix operators before the postfix ones.
---@param ranked ll1.g4.Ranked[]
---@param kinds table<ll1.g4.Ranked, string>
local function put_infix_first(ranked, kinds)
  local places = {}
  local infix = {}
  local postfix = {}
  for place, each in ipairs(ranked) do
    if kinds[each] == "postfix" then
      table.insert(places, place)
      table.insert(postfix, each)
    elseif kinds[each] == "left" or kinds[each] == "right" then
      table.insert(places, place)
      table.insert(infix, each)
    end
  end
  for i, place in ipairs(places) do
    ranked[place] = infix[i] or postfix[i - #infix]
  end
end

--- Some alternatives of a rule in the order in which they are tried, each with the name of its
--- level. The levels are added to `precedence`, the loosest first.
---@param name string
---@param alternatives ll1.g4.Alternative[]
---@param precedence table[]
---@param is_taken fun(name: string): boolean
---@return ll1.g4.Ranked[]
function operators.rank(name, alternatives, precedence, is_taken)
  local ranked = {}
  local kinds = {}
  local starts_with_itself = false
  for i, alternative in ipairs(alternatives) do
    ranked[i] = { alternative = alternative }
    kinds[ranked[i]] = kind_of(alternative, name)
    starts_with_itself = starts_with_itself or is_operand(alternative.elements[1], name)
  end
  if not starts_with_itself then
    return ranked
  end
  for i = #ranked, 1, -1 do
    local kind = kinds[ranked[i]]
    if kind then
      local level = name .. "_" .. i
      while is_taken(level) do
        level = "_" .. level
      end
      ranked[i].level = level
      if kind ~= "postfix" then
        put_operand_last(ranked[i].alternative.elements)
      end
      table.insert(precedence, { [kind] = level })
    end
  end
  put_infix_first(ranked, kinds)
  return ranked
end

return operators
