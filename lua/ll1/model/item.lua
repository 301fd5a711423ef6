--- The items of a production. Each is one integer, which is how the core takes them too:
---
---     below 0                      a mark: minus its number in `model.marks`
---     0 to model.first_rule - 1    a terminal
---     from model.first_rule on     a rule
---
--- Terminals and rules are the symbols. No other file needs to know this encoding.
local Item = {}

---@param item integer
---@return boolean
function Item.is_mark(item)
  return item < 0
end

---@param item integer
---@return boolean
function Item.is_symbol(item)
  return item >= 0
end

---@param model ll1.Model
---@param item integer
---@return boolean
function Item.is_terminal(model, item)
  return item >= 0 and item < model.first_rule
end

---@param model ll1.Model
---@param item integer
---@return boolean
function Item.is_rule(model, item)
  return item >= model.first_rule
end

--- The item that stands for the mark with a number.
---@param number integer
---@return integer
function Item.for_mark(number)
  return -number
end

--- The number of the mark that an item stands for.
---@param item integer
---@return integer
function Item.mark_number(item)
  return -item
end

--- The mark that an item stands for, or nil if it is a symbol.
---@param model ll1.Model
---@param item integer
---@return ll1.Mark?
function Item.mark(model, item)
  return model.marks[-item]
end

return Item
