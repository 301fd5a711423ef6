--- The cures that a conflict's message offers.
local rightside = require "ll1.read.rightside"
local wording = require "ll1.support.wording"

local fixes = {}

fixes.GREEDY = "`greedy = true` on the alternative takes the longer way, and gives up the other"

fixes.CLOSURES = "their closures must run in order, which keeps the common part from being factored:"
  .. " let them start with one rule, or use tags there"

fixes.EMPTY = "%s can be empty in two ways, since what it holds can be empty too:"
  .. " write `++` for `**`, or leave out the `?`"

---@param model ll1.Model
---@param name string?
---@return ll1.Rule?
local function rule_named(model, name)
  return model.rule_numbers[name]
    and model.syntax.rules[model.rule_numbers[name] - model.first_rule + 1]
end

--- Whether a branch of a rule starts and ends with that rule.
---@param rule string
---@param branch ll1.Tree
---@return boolean left
---@return boolean right
local function open_ends(rule, branch)
  return #branch > 1 and branch[1].name == rule, #branch > 1 and branch[#branch].name == rule
end

--- Whether something in a branch has a level, also through a rule other than its own.
---@param model ll1.Model
---@param rule string
---@param branch ll1.Tree
---@return boolean
local function has_level(model, rule, branch)
  local found = false
  local function look(leaf)
    for _, levels in pairs(model.syntax.levels or {}) do
      found = found or levels[rightside.symbol(leaf)] ~= nil
    end
  end
  rightside.each_leaf(branch, look)
  local operator = branch[open_ends(rule, branch) and 2 or 1].name
  for _, alternative in ipairs(operator ~= rule and rule_named(model, operator) or {}) do
    for _, inner in ipairs(alternative.tree or {}) do
      rightside.each_leaf(inner[1] or {}, look)
    end
  end
  return found
end

--- What a level for a branch of a rule would be, if it is an operator that has none.
---@param model ll1.Model
---@param rule string
---@param branch ll1.Tree
---@return string? kind
---@return ll1.Tree? operator
local function missing_level(model, rule, branch)
  local left, right = open_ends(rule, branch)
  if not left and not right or has_level(model, rule, branch) then
    return nil
  end
  return left and right and "left" or left and "postfix" or "prefix", branch[left and 2 or 1]
end

--- The alternatives that end with the rule of an operator and have no level. The operator could
--- belong to the end of one of them, or come after it.
---@param model ll1.Model
---@param operator ll1.Alternative?
---@return ll1.Alternative[]
function fixes.unranked_prefixes(model, operator)
  local found, is_operator = {}, false
  for _, branch in ipairs(operator and operator.tree or {}) do
    is_operator = is_operator or open_ends(operator.rule, branch)
  end
  for _, alternative in ipairs(is_operator and rule_named(model, operator.rule) or {}) do
    for _, branch in ipairs(not alternative.greedy and alternative.tree or {}) do
      found[#found + 1] = missing_level(model, alternative.rule, branch) == "prefix" and alternative
        or nil
    end
  end
  return found
end

--- The precedence that would rank some alternatives, if they are operators.
---@param model ll1.Model
---@param alternatives ll1.Alternative[]
---@return string?
function fixes.precedence(model, alternatives)
  local levels, any_left, any_right = {}, false, alternatives.ranked
  for _, alternative in ipairs(alternatives) do
    for _, branch in ipairs(alternative.tree or {}) do
      local left, right = open_ends(alternative.rule, branch)
      local kind, operator = missing_level(model, alternative.rule, branch)
      any_left, any_right = any_left or left, any_right or right
      if kind and #levels < 3 then
        levels[#levels + 1] = ('{ %s = "%s" }'):format(
          kind,
          wording.printable(rightside.write(operator))
        )
      end
    end
  end
  if not (any_left and any_right) or #levels == 0 and alternatives.ranked then
    return nil
  elseif #levels == 0 then
    return "precedence only ranks operators against each other, and here one is also used for something else;"
      .. " give the operand before that use a rule of its own, without the operator"
  elseif model.syntax.levels then
    return ("add to `precedence`, which lists the loosest first: %s"):format(
      table.concat(levels, ", ")
    )
  end
  return ("give the operators a `precedence`, loosest first, such as { %s }"):format(
    table.concat(levels, ", ")
  )
end

return fixes
