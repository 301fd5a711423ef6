--- Finds an LL table that reads every input as an adaptive table does, or refuses.
---
--- It starts from the adaptive build's own grammar, in which operators are ranked already, and keeps
--- the cells in which the longer way always wins. Each decision that is left must have just one way
--- that can go on, and lookahead or factoring must find it:
---
---     s -> 'if' s ('else' s)? | 'x'          the longer way always wins
---     s -> a 'b' 'c'     a -> 'b' 'd' | ε    two tokens tell
---     s -> 'x'* 'y' | 'x'* 'z'               factoring leaves no decision
---     s -> 'a' s 'a' | 'a'                   refused
---
--- A decision that `greedy` or a `when` settles does not count. Under the adaptive method the one has
--- no effect, and the other only puts its way first.
local Analysis = require "ll1.model.analysis"
local lists = require "ll1.support.lists"
local messages = require "ll1.problems.messages"
local problems = require "ll1.problems"
local rewrite = require "ll1.rewrite"

--- How many new rules deep to factor a rule that would factor without end, in each attempt.
local FACTORING_DEPTHS = { 0, 4 }

--- Whether the tokens alone settle a decision of an LL table.
---@param decision table?
---@return boolean
local function is_exact(decision)
  return decision ~= nil and decision.guarded == 0 and not decision.conflict and not decision.greedy
end

---@param analysis ll1.Analysis
---@param options ll1.Options
---@return ll1.Build
local function with_ll_table(analysis, options)
  local built = { analysis = analysis, options = options }
  built.table, built.decisions, built.usable = Analysis.ll_table(analysis, options.k)
  return built
end

--- Puts lookahead in the place of each adaptive decision.
---@param adaptive ll1.Build
---@return ll1.Build built of use only if no rule is listed
---@return string[] owners the author's rules in which that fails
local function with_lookahead(adaptive)
  local built = with_ll_table(adaptive.analysis, adaptive.options)
  local by_cell = {}
  for _, decision in ipairs(built.decisions) do
    by_cell[decision.rule] = by_cell[decision.rule] or {}
    by_cell[decision.rule][decision.terminal] = decision
  end
  built.decisions = {}
  local owners = {}
  for _, open in ipairs(adaptive.decisions) do
    local row = by_cell[open.rule] or {}
    for _, terminal in ipairs(open.terminals) do
      if is_exact(row[terminal]) then
        table.insert(built.decisions, row[terminal])
      else
        owners[#owners + 1] = adaptive.analysis.model.symbols[open.rule].owner
      end
    end
  end
  return built, lists.unique(owners)
end

--- Factors the grammar. That changes which of two readings comes first, so every cell must be exact,
--- which shows that there is only one.
---@param adaptive ll1.Build
---@return ll1.Build? built
---@return string[] owners the author's rules in which that fails
local function with_factoring(adaptive)
  local owners = {}
  for _, depth in ipairs(FACTORING_DEPTHS) do
    local factored
    local built = problems.catch({}, function()
      factored = rewrite.factor(adaptive.analysis, depth)
      return with_ll_table(factored.analysis, adaptive.options)
    end)
    if not built then
      break
    end
    owners = {}
    for _, decision in ipairs(built.decisions) do
      if not is_exact(decision) then
        owners[#owners + 1] = built.analysis.model.symbols[decision.rule].owner
      end
    end
    if built.usable and #owners == 0 then
      return built, owners
    elseif not factored.cut_short then
      break
    end
  end
  return nil, lists.unique(owners)
end

--- The rules that neither way can do without the method. If each has only rules of its own, it is
--- those that factoring leaves.
---@param unfactored string[]
---@param factored string[]
---@return string[]
local function rules_to_blame(unfactored, factored)
  local is_left = lists.to_set(factored)
  local in_both = {}
  for _, owner in ipairs(unfactored) do
    if is_left[owner] then
      in_both[#in_both + 1] = owner
    end
  end
  if #in_both > 0 then
    return in_both
  elseif #factored > 0 then
    return factored
  end
  return unfactored
end

---@param owners string[]
local function refuse(owners)
  error(messages.emit_needs_adaptive(owners), 0)
end

---@param adaptive ll1.Build
---@return ll1.Build
return function(adaptive)
  if #adaptive.decisions == 0 then
    return adaptive
  end
  local built, owners = with_lookahead(adaptive)
  if #owners == 0 then
    return built
  elseif not adaptive.for_checking then
    -- The adaptive build factors for checking whenever its grammar can be factored.
    refuse(owners)
  end
  local factored, factored_owners = with_factoring(adaptive)
  if not factored then
    refuse(rules_to_blame(owners, factored_owners))
  end
  return factored
end
