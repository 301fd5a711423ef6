--- Works out which `precedence` would settle a conflict between operators.
---
--- A branch of a rule is an operator if it starts or ends with that rule. In a rule `e`:
---
---     e '+' e          is open at both ends, and needs { left = "'+'" }
---     e '(' args ')'   is open on the left, and needs { postfix = "'('" }
---     'fun' name e     is open on the right, and needs { prefix = "'fun'" }
local drafts = require "ll1.explain.drafts"
local ebnf = require "ll1.support.ebnf"
local groups = require "ll1.explain.groups"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local sentences = require "ll1.model.sentences"

local operators = {}

---@class ll1.OperatorBranch
---@field rule string
---@field level ll1.Level? the one that its alternative names
---@field sequence ll1.Tree
---@field open_left boolean
---@field open_right boolean
---@field operator ll1.Tree the item that is to give it a level

--- The first item between a branch's operands that is not an option, as 'in' is in
--- `e 'not'? 'in' e`. If there is no such item, it is the first after the left operand.
---@param branch ll1.OperatorBranch
---@return ll1.Tree
local function operator_of(branch)
  local first = 1
  local last = #branch.sequence
  if branch.open_left then
    first = 2
  end
  if branch.open_right then
    last = last - 1
  end
  for at = first, last do
    if branch.sequence[at].kind ~= "optional" then
      return branch.sequence[at]
    end
  end
  return branch.sequence[first]
end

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
    }
    if branch.open_left or branch.open_right then
      branch.operator = operator_of(branch)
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

--- The rules in which some alternatives compete for an operand: one of them starts with its rule,
--- and one ends with it.
---@param alternatives ll1.Alternative[]
---@return string[]
function operators.rules_in_conflict(alternatives)
  local open_left = {}
  local is_open_right = {}
  for _, alternative in ipairs(alternatives) do
    for _, branch in ipairs(operator_branches(alternative)) do
      if branch.open_left then
        open_left[#open_left + 1] = branch.rule
      end
      if branch.open_right then
        is_open_right[branch.rule] = true
      end
    end
  end
  local rules = {}
  for _, rule in ipairs(lists.unique(open_left)) do
    if is_open_right[rule] then
      rules[#rules + 1] = rule
    end
  end
  return rules
end

--- The operators of some rules that have no level, in the order in which they are written.
---@param syntax ll1.Syntax
---@param rules string[]
---@return ll1.OperatorBranch[]
local function unranked_branches(syntax, rules)
  local branches = {}
  for _, rule in ipairs(rules) do
    for _, alternative in ipairs(syntax.rule_named[rule].alternatives) do
      for _, branch in ipairs(operator_branches(alternative)) do
        if not alternative.greedy and not has_level(syntax, branch) then
          branches[#branches + 1] = branch
        end
      end
    end
  end
  return branches
end

--- Appends the names and literals with which a part is written to start, and returns the list.
--- For `('+' | '-' '-')` they are '+' and '-'.
---@param tree ll1.Tree
---@param leaves ll1.Tree[]
---@return ll1.Tree[]
local function leading_leaves(tree, leaves)
  if ebnf.is_leaf(tree) then
    leaves[#leaves + 1] = tree
  elseif tree.kind == "choice" then
    for _, sequence in ipairs(tree) do
      leading_leaves(sequence, leaves)
    end
  elseif ebnf.children(tree)[1] then
    leading_leaves(ebnf.children(tree)[1], leaves)
  end
  return leaves
end

--- Where a new level goes, loosest first. A prefix that is a word, as 'fun' is, usually reaches as
--- far as it can, and one that is a sign binds tighter than the infix operators.
local BAND = { word = 1, left = 2, prefix = 3, postfix = 4 }

---@param branch ll1.OperatorBranch
---@return integer
local function band_of(branch)
  local kind = kind_of_level(branch)
  if kind == "prefix" and (branch.operator.text or ""):find "^[A-Za-z]" then
    return BAND.word
  end
  return BAND[kind]
end

--- Infix levels in the order in which they are written, or else the other way round if a product
--- comes before a sum. That shows an author who writes the tightest first.
---@param written table<string, string>[]
---@return table<string, string>[]
local function loosest_first(written)
  local position_of = {}
  for position, level in ipairs(written) do
    for sign in level.left:gmatch "[^ \t-\r]+" do
      position_of[sign] = position
    end
  end
  local product = position_of["'*'"]
  local sum = position_of["'+'"]
  if not product or not sum or sum <= product then
    return written
  end
  local reversed = {}
  for position = #written, 1, -1 do
    reversed[#reversed + 1] = written[position]
  end
  return reversed
end

--- The levels, as a definition has them, that would rank every operator of some rules. A sign that
--- several of them use in one position gets one level.
---@param syntax ll1.Syntax
---@param rules string[]
---@return table<string, string>[]
function operators.missing_levels(syntax, rules)
  local bands = { {}, {}, {}, {} }
  local is_listed = { left = {}, prefix = {}, postfix = {} }
  for _, branch in ipairs(unranked_branches(syntax, rules)) do
    local kind = kind_of_level(branch)
    local signs = {}
    for _, leaf in ipairs(leading_leaves(branch.operator, {})) do
      local sign = ebnf.write(leaf)
      if not is_listed[kind][sign] then
        is_listed[kind][sign] = true
        signs[#signs + 1] = sign
      end
    end
    if #signs > 0 then
      table.insert(bands[band_of(branch)], { [kind] = table.concat(signs, " ") })
    end
  end
  bands[BAND.left] = loosest_first(bands[BAND.left])
  local levels = {}
  for _, band in ipairs(bands) do
    lists.append(levels, band)
  end
  return levels
end

--- How to rewrite alternatives that compete for an operand, where no new level can help.
---@param syntax ll1.Syntax
---@param alternatives ll1.Alternative[]
---@return ll1.Hint?
function operators.hint(syntax, alternatives)
  local rules = operators.rules_in_conflict(alternatives)
  if #rules == 0 then
    return nil
  elseif syntax.listing then
    return { code = "layer_operators" }
  elseif #unranked_branches(syntax, rules) == 0 then
    return { code = "operand_rule" }
  end
  return nil
end

--- Adds a draft for each operator that has no level, in a rule whose other operators do.
---@param found ll1.Problem[]
---@param written ll1.Analysis of the grammar as written
---@param unranked ll1.Alternative[]
function operators.report_unranked(found, written, unranked)
  for _, alternative in ipairs(lists.unique(unranked)) do
    local identity =
      { key = groups.key("unranked", { alternative }), alternatives = { alternative } }
    drafts.add(found, "unranked_operator", identity, function()
      local rule = written.model.rule_numbers[alternative.rule]
      local before_operand = sentences.reaching(written, rule)
      return {
        where = place.alternative(alternative),
        changes = {},
        operator_rules = { alternative.rule },
        details = { before = sentences.shortest(written, { rule }, 1, before_operand) },
      }
    end)
  end
end

return operators
