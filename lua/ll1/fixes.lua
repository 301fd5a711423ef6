--- The cures that a conflict's message offers.
local rightside = require "ll1.rightside"
local wording = require "ll1.wording"

local fixes = {}

fixes.GREEDY = "`greedy = true` on the alternative takes the longer way, and gives up the other"

fixes.CLOSURES = "their closures must run in order, which keeps the common part from being factored:"
  .. " let them start with one rule, or use tags there"

--- Whether an alternative can start and end with its own rule.
---@param alternative ll1.Alternative?
---@return boolean left
---@return boolean right
local function open_ends(alternative)
  local left, right = false, false
  for _, sequence in ipairs(alternative and alternative.tree or {}) do
    left = left or #sequence > 1 and sequence[1].name == alternative.rule
    right = right or #sequence > 1 and sequence[#sequence].name == alternative.rule
  end
  return left, right
end

---@param m ll1.Model
---@param operator ll1.Tree
---@return boolean
local function has_level(m, operator)
  local found = false
  rightside.each_leaf(operator, function(leaf)
    for _, levels in pairs(m.source.levels or {}) do
      found = found or levels[rightside.symbol(leaf)] ~= nil
    end
  end)
  return found
end

--- The precedence that would rank some alternatives, if they are operators that lack it.
---@param m ll1.Model
---@param alternatives ll1.Alternative[]
---@return string?
function fixes.precedence(m, alternatives)
  local levels, any_left, any_right, all_ranked = {}, false, false, not alternatives.ranked
  for _, alternative in ipairs(alternatives) do
    local left, right = open_ends(alternative)
    local operator = alternative.tree and alternative.tree[1][left and 2 or 1]
    any_left, any_right = any_left or left, any_right or right
    all_ranked = all_ranked and (not (left or right) or operator and has_level(m, operator))
    if (left or right) and operator and #levels < 3 then
      local kind = left and right and "left" or left and "postfix" or "prefix"
      levels[#levels + 1] = ('{ %s = "%s" }'):format(
        kind,
        wording.printable(rightside.write(operator))
      )
    end
  end
  local fix = ("give the operators a `precedence`, loosest first, such as { %s }"):format(
    table.concat(levels, ", ")
  )
  if all_ranked then
    fix = "precedence only ranks operators against each other, and here one is also used for something else;"
      .. " give the operand before that use a rule of its own, without the operator"
  end
  return any_left and (any_right or alternatives.ranked) and fix or nil
end

return fixes
