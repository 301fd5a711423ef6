--- Tells whether a production of a rule is an operator, and finds its level. That is the one that its
--- alternative names as `level`, or else that of its first operator that has one. In a rule e:
---
---     e '+' e              is open at both ends, and has the level of '+'
---     '-' e                is open on the right
---     e '[' e ']'          is open on the left, and has the level of '['
---     '(' e ')'            is open at neither end, and has no level
---     e ('+'|'*') e        becomes two forms, e ('+'|'*')' e and e ('+'|'*')'' e, one for each level
local Production = require "ll1.model.production"
local split = require "ll1.rewrite.precedence.split"

local classify = {}

--- A production, as an operator of a rule or else as an operand. It is open at an end if it has
--- that rule there.
---@class ll1.Form
---@field production ll1.Production
---@field open_left boolean
---@field open_right boolean
---@field level ll1.Level?

--- The search for the level of one production.
---@class ll1.LevelSearch: ll1.OperatorPlace
---@field open_left boolean
---@field open_right boolean
---@field last integer the last position that an operator can have
---@field forms ll1.Form[] those found

---@param self ll1.LevelSearch
---@param production ll1.Production
---@param level ll1.Level?
local function add_form(self, production, level)
  self.forms[#self.forms + 1] = {
    production = production,
    open_left = self.open_left,
    open_right = self.open_right,
    level = level,
  }
end

--- Adds a form for each level that the symbol at a position can have. Where it has none, the
--- search goes on with the next symbol.
---
--- It looks into rules only while it has passed nothing but groups, options and loops, as in
--- `e 'not'? compare e`. After anything else, a symbol counts only if a level lists it.
---@param self ll1.LevelSearch
---@param production ll1.Production
---@param at integer
---@param depth integer how many rules deep to look
local function search_from(self, production, at, depth)
  local parts = split.by_level(self, production[at], depth)
  local passed = self.model.symbols[production[at]]
  local next_depth = 0
  if passed and passed.part then
    next_depth = depth
  end
  local next_at = Production.next_symbol(production, at + 1)
  for _, part in ipairs(parts) do
    local variant = production
    if #parts > 1 then
      variant = Production.replace(production, at, part.symbol)
    end
    if not part.level and next_at and next_at <= self.last then
      search_from(self, variant, next_at, next_depth)
    else
      add_form(self, variant, part.level)
    end
  end
end

--- The level that a production's alternative names, or else one that was written out in it.
---@param production ll1.Production
---@return ll1.Level?
local function named_level(production)
  for _, origin in ipairs(Production.lineage(production)) do
    if origin.alternative and origin.alternative.level then
      return origin.alternative.level
    end
  end
  return nil
end

--- Whether the alternative of a production ends in a group, which lowering may have written out.
---@param production ll1.Production
---@return boolean
local function ends_in_group(production)
  local branches = production.alternative and production.alternative.tree
  if not branches or #branches ~= 1 then
    return false
  end
  local items = branches[1]
  return items[#items].kind == "choice"
end

--- The forms of a production: one for each level that it can have.
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@param depth integer how many rules deep to look for an operator
---@return ll1.Form[]
function classify.forms(model, rule, production, depth)
  local first = Production.next_symbol(production, 1)
  local last = Production.last_symbol(production)
  local open_left = first ~= last and production[1] == rule
  local open_right = first ~= last and production[last] == rule
  local level = named_level(production)
  -- What its author calls postfix has no right operand, whatever its group may end with.
  if open_left and level and level.kind == "postfix" and ends_in_group(production) then
    open_right = false
  end
  if not open_left and not open_right then
    return { { production = production, open_left = false, open_right = false } }
  end

  local self = {
    model = model,
    operand = rule,
    position = "infix",
    open_left = open_left,
    open_right = open_right,
    last = last,
    forms = {},
  }
  if level or not model.syntax.levels then
    add_form(self, production, level)
    return self.forms
  end
  if open_right then
    self.last = last - 1
  else
    self.position = "postfix"
  end
  if open_left then
    -- In `e e` this is the right operand, so a level may list the rule itself.
    first = Production.next_symbol(production, 2)
  else
    self.position = "prefix"
  end
  search_from(self, production, first, depth)
  return self.forms
end

return classify
