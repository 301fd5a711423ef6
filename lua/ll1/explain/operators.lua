--- Works out which `precedence` would settle a conflict between operators.
---
--- A branch of a rule is an operator if it starts or ends with that rule. In a rule `e`:
---
---     e '+' e          is open at both ends, and needs { left = "'+'" }
---     e '(' args ')'   is open on the left, and needs { postfix = "'('" }
---     'fun' name e     is open on the right, and needs { prefix = "'fun'" }
local ebnf = require "ll1.support.ebnf"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local sentences = require "ll1.model.sentences"

local operators = {}

--- A fix shows no more than this many levels.
local LEVELS_SHOWN = 3

---@class ll1.OperatorBranch
---@field rule string
---@field level ll1.Level? the one that its alternative names
---@field sequence ll1.Tree
---@field open_left boolean
---@field open_right boolean
---@field operator ll1.Tree the item after the left operand, or else the first

--- The branches of an alternative that are operators.
---@param alternative ll1.Alternative
---@return ll1.OperatorBranch[]
local function operator_branches(alternative)
  local branches = {}
  for _, sequence in ipairs(alternative.tree or {}) do
    local branch = {
      rule = alternative.rule,
      level = alternative.level,
      sequence = sequence,
      open_left = #sequence > 1 and sequence[1].name == alternative.rule,
      open_right = #sequence > 1 and sequence[#sequence].name == alternative.rule,
      operator = sequence[1],
    }
    if branch.open_left then
      branch.operator = sequence[2]
    end
    if branch.open_left or branch.open_right then
      branches[#branches + 1] = branch
    end
  end
  return branches
end

---@param syntax ll1.Syntax
---@param tree ll1.Tree
---@return boolean
local function mentions_a_level(syntax, tree)
  local mentions = false
  ebnf.each_leaf(tree, function(leaf)
    for _, level_of in pairs(syntax.levels or {}) do
      if level_of[ebnf.symbol(leaf)] then
        mentions = true
      end
    end
  end)
  return mentions
end

--- Whether something in a branch has a level, or its operator is a rule that starts with one.
---@param syntax ll1.Syntax
---@param branch ll1.OperatorBranch
---@return boolean
local function has_level(syntax, branch)
  if branch.level or mentions_a_level(syntax, branch.sequence) then
    return true
  end
  local operator_rule = syntax.rule_named[branch.operator.name]
  if not operator_rule or operator_rule.name == branch.rule then
    return false
  end
  for _, alternative in ipairs(operator_rule.alternatives) do
    for _, sequence in ipairs(alternative.tree or {}) do
      if sequence[1] and mentions_a_level(syntax, sequence[1]) then
        return true
      end
    end
  end
  return false
end

---@param branch ll1.OperatorBranch
---@return "left"|"postfix"|"prefix"
local function kind_of_level(branch)
  if branch.open_left and branch.open_right then
    return "left"
  elseif branch.open_left then
    return "postfix"
  end
  return "prefix"
end

--- The alternatives beside an operator that end with its rule and have no level. The operator
--- could belong to the end of one of them, or come after it.
---@param syntax ll1.Syntax
---@param operator ll1.Alternative?
---@return ll1.Alternative[]
function operators.open_ended_rivals(syntax, operator)
  if not operator then
    return {}
  end
  local follows_an_operand = false
  for _, branch in ipairs(operator_branches(operator)) do
    follows_an_operand = follows_an_operand or branch.open_left
  end
  if not follows_an_operand then
    return {}
  end
  local rivals = {}
  for _, alternative in ipairs(syntax.rule_named[operator.rule].alternatives) do
    for _, branch in ipairs(operator_branches(alternative)) do
      if not alternative.greedy and not branch.open_left and not has_level(syntax, branch) then
        rivals[#rivals + 1] = alternative
      end
    end
  end
  return rivals
end

--- The fix that gives a level to each branch that has none, if any has none.
---@param syntax ll1.Syntax
---@param branches ll1.OperatorBranch[]
---@return ll1.Fix?
local function add_levels(syntax, branches)
  local levels = {}
  for _, branch in ipairs(branches) do
    if #levels < LEVELS_SHOWN and not has_level(syntax, branch) then
      levels[#levels + 1] = { kind = kind_of_level(branch), operator = ebnf.write(branch.operator) }
    end
  end
  if #levels == 0 then
    return nil
  elseif syntax.levels then
    return { code = "more_levels", levels = levels }
  end
  return { code = "new_precedence", levels = levels }
end

--- The fix for a conflict between some alternatives, if they are operators that compete for an operand.
---@param syntax ll1.Syntax
---@param alternatives ll1.Alternative[]
---@return ll1.Fix?
function operators.fix(syntax, alternatives)
  local branches = {}
  for _, alternative in ipairs(alternatives) do
    lists.append(branches, operator_branches(alternative))
  end
  local any_open_left = false
  local any_open_right = false
  for _, branch in ipairs(branches) do
    any_open_left = any_open_left or branch.open_left
    any_open_right = any_open_right or branch.open_right
  end
  if not any_open_left or not any_open_right then
    return nil
  end
  return add_levels(syntax, branches) or { code = "operand_rule" }
end

--- Reports the operators that have no level, in a rule whose other operators do.
---@param found ll1.Problem[]
---@param written ll1.Analysis of the grammar as written
---@param unranked ll1.Alternative[]
function operators.report_unranked(found, written, unranked)
  local model = written.model
  for _, alternative in ipairs(lists.unique(unranked)) do
    local rule = model.rule_numbers[alternative.rule]
    local before_operand = sentences.reaching(written, rule)
    local fix = add_levels(model.syntax, operator_branches(alternative))
    problems.add(found, "unranked_operator", place.alternative(alternative), {
      before = sentences.shortest(written, { rule }, 1, before_operand),
      fix = fix or { code = "any_level" },
    })
  end
end

return operators
