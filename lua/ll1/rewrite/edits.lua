--- How the passes add rules to their copy of a model, and take rules out of it.
local Item = require "ll1.model.item"
local Model = require "ll1.model.model"

local is_rule = Item.is_rule

local edits = {}

--- A derived rule's name has up to this many primes. Later ones are told apart by a number.
local MAX_PRIMES = 8

--- Adds a rule that rewriting makes from another, named as a textbook would: E', E'' and so on.
---@param model ll1.Model
---@param parent integer
---@return integer
function edits.derive(model, parent)
  local origin = model.symbols[parent]
  local name = origin.name
  for _ = 1, MAX_PRIMES do
    name = name .. "'"
    if not Model.find(model, name) then
      break
    end
  end
  return Model.add(model, {
    name = name,
    owner = origin.owner,
    part = origin.part,
    tree = origin.tree,
    home = origin.home,
    parent = parent,
  })
end

---@param model ll1.Model
---@param parent integer
---@return integer
function edits.derive_continuation(model, parent)
  local rule = edits.derive(model, parent)
  model.symbols[rule].is_continuation = true
  return rule
end

--- Removes the rules that were added since `next_number` had some earlier value.
---@param model ll1.Model
---@param next_number integer
function edits.truncate(model, next_number)
  for rule = next_number, model.next_number - 1 do
    model.rule_numbers[model.symbols[rule].name] = nil
    model.symbols[rule] = nil
    model.rules[rule] = nil
  end
  model.next_number = next_number
end

--- Takes the productions from the rules that the start does not reach. They keep their numbers.
---@param model ll1.Model
function edits.prune(model)
  local is_reached = { [model.start] = true }
  local work = { model.start }
  for _, rule in ipairs(work) do
    local productions = model.rules[rule]
    for i = 1, #productions do
      local production = productions[i]
      for at = 1, #production do
        local item = production[at]
        if not is_reached[item] then
          is_reached[item] = true
          if is_rule(model, item) then
            work[#work + 1] = item
          end
        end
      end
    end
  end
  for rule = model.first_rule, model.next_number - 1 do
    if not is_reached[rule] and #model.rules[rule] > 0 then
      model.rules[rule] = {}
    end
  end
end

return edits
