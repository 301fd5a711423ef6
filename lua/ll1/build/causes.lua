--- Tells the conflicts that are causes from those that only follow from them. A conflict follows
--- from another if it vanishes when that one is settled. In
---
---     s: e ';' | 'if' s ('else' s)?        e: e '+' e | e '*' e | 'x'
---
--- there is a conflict on each of 'else', '+' and '*'. The levels that settle '+' settle '*' too,
--- so that one is a consequence. The one on 'else' stays, so it is a second cause.
---
--- A conflict is settled in the first of these ways that works:
---
--- 1. By a change to one field, which may then become its advice.
--- 2. By starting its rivals with different terminals.
--- 3. By a separator at its seam. That needs no trial: it settles all the conflicts at that seam.
local drafts = require "ll1.explain.drafts"
local lists = require "ll1.support.lists"
local operators = require "ll1.explain.operators"
local Trials = require "ll1.build.trials"

local causes = {}

--- Conflicts past this many are not studied, though they may be found to follow from others.
local MOST_STUDIED = 2 * drafts.MAX_EXPLAINED

---@class ll1.Suspect: ll1.Cause
---@field position integer in the order in which the conflicts were found
---@field follows_from ll1.Suspect?
---@field guess ll1.Change? its likeliest change, if the budget ended before that was tried

--- One change that ranks the operators of all the rules that need it, since rules share their signs.
---@param syntax ll1.Syntax
---@param studied ll1.Suspect[]
---@return ll1.Change?
local function precedence_change(syntax, studied)
  local rules = {}
  for _, suspect in ipairs(studied) do
    lists.append(rules, suspect.draft.study().operator_rules)
  end
  local levels = operators.missing_levels(syntax, lists.unique(rules))
  if #levels == 0 then
    return nil
  end
  return { field = "precedence", value = levels }
end

--- Whether two lists have a member in common, when members are known by `name_of`.
---@generic T
---@param some T[]
---@param others T[]
---@param name_of fun(member: T): string
---@return boolean
local function overlap(some, others, name_of)
  local is_among_some = {}
  for _, member in ipairs(some) do
    is_among_some[name_of(member)] = true
  end
  for _, member in ipairs(others) do
    if is_among_some[name_of(member)] then
      return true
    end
  end
  return false
end

---@param alternative ll1.Alternative
---@return string
local function name_alternative(alternative)
  return alternative.rule .. " " .. alternative.number
end

--- Whether a change has settled a conflict, and not just given it another form. If no other of the
--- grammar's conflicts is left either, the grammar must now build.
---@param outcome ll1.Outcome
---@param draft ll1.Draft
---@param is_original table<string, true> the keys of the conflicts before the change
---@return boolean
local function is_cured(outcome, draft, is_original)
  local others_remain = false
  for _, conflict in ipairs(outcome.conflicts) do
    if conflict.key == draft.key then
      return false
    elseif is_original[conflict.key] then
      others_remain = true
    elseif overlap(conflict.alternatives, draft.alternatives, name_alternative) then
      return false
    end
  end
  return others_remain or #outcome.conflicts == 0
end

--- Invariant: a cause follows from nothing, and counts all that follows from it at any remove.
---@param consequence ll1.Suspect
---@param cause ll1.Suspect
local function attribute(consequence, cause)
  consequence.follows_from = cause
  cause.consequences = cause.consequences + consequence.consequences + 1
end

---@class ll1.CauseSearch
---@field trials ll1.Trials
---@field suspects ll1.Suspect[]
---@field is_original table<string, true>
---@field precedence ll1.Change?

--- Attributes to a cause the other conflicts that a change has removed.
---@param self ll1.CauseSearch
---@param cause ll1.Suspect
---@param outcome ll1.Outcome
---@param may_follow fun(suspect: ll1.Suspect): boolean
local function attribute_vanished(self, cause, outcome, may_follow)
  for _, suspect in ipairs(self.suspects) do
    local has_vanished = not outcome.has_key[suspect.draft.key]
    if has_vanished and suspect ~= cause and not suspect.follows_from and may_follow(suspect) then
      attribute(suspect, cause)
    end
  end
end

---@return true
local function always()
  return true
end

--- An option acts on the whole grammar, so the conflicts that it settles need not be related.
local IS_OPTION = { k = true, transform = true }

--- Tries a conflict's changes in turn. Returns whether one removes it.
---@param self ll1.CauseSearch
---@param suspect ll1.Suspect
---@return boolean
local function settle_by_change(self, suspect)
  local study = suspect.draft.study()
  local changes = study.changes
  if self.precedence and #study.operator_rules > 0 then
    changes = lists.append({ self.precedence }, changes)
  end
  local partial
  for _, change in ipairs(changes) do
    local outcome = Trials.run(self.trials, { change })
    if not outcome then
      suspect.guess = suspect.guess or change
    elseif is_cured(outcome, suspect.draft, self.is_original) then
      suspect.change = change
      if not IS_OPTION[change.field] then
        attribute_vanished(self, suspect, outcome, always)
      end
      return true
    elseif change == self.precedence then
      partial = outcome
    end
  end
  -- Levels that leave something unsettled are no advice, but still show what has the same cause.
  if partial then
    attribute_vanished(self, suspect, partial, always)
  end
  return false
end

--- Parting the rivals also changes what their rule starts with, which may remove a conflict that has
--- nothing to do with this one. So only those on one of the same terminals count.
---@param self ll1.CauseSearch
---@param suspect ll1.Suspect
local function settle_by_parting(self, suspect)
  local rivals = suspect.draft.study().rivals
  if not rivals or #rivals < 2 or #self.suspects == 1 then
    return
  end
  local outcome = Trials.run(self.trials, { { field = "parting", value = rivals } })
  if outcome and not outcome.has_key[suspect.draft.key] then
    attribute_vanished(self, suspect, outcome, function(other)
      return not other.change and overlap(other.draft.terminals, suspect.draft.terminals, tostring)
    end)
  end
end

--- Left recursion comes first, since it hides whatever else is wrong with its rules. Then come the
--- causes with the most consequences.
---@param a ll1.Suspect
---@param b ll1.Suspect
---@return boolean
local function is_shown_before(a, b)
  local a_is_recursion = a.draft.code == "left_recursion"
  local b_is_recursion = b.draft.code == "left_recursion"
  if a_is_recursion ~= b_is_recursion then
    return a_is_recursion
  elseif a.consequences ~= b.consequences then
    return a.consequences > b.consequences
  end
  return a.position < b.position
end

---@param suspects ll1.Suspect[]
---@return ll1.Suspect[]
local function roots_of(suspects)
  local roots = {}
  for _, suspect in ipairs(suspects) do
    if not suspect.follows_from then
      roots[#roots + 1] = suspect
    end
  end
  return roots
end

--- The order in which to spend the budget: first on operators, which tend to cause the most.
---@param studied ll1.Suspect[]
---@return ll1.Suspect[]
local function in_order_of_trial(studied)
  local first = {}
  local rest = {}
  for _, suspect in ipairs(studied) do
    if #suspect.draft.study().operator_rules > 0 then
      first[#first + 1] = suspect
    else
      rest[#rest + 1] = suspect
    end
  end
  return lists.append(first, rest)
end

--- The conflicts that no trial shows to follow from another. The `change` of each has been seen to
--- settle it, but may still lose sentences.
---@param trials ll1.Trials
---@param conflicts ll1.Draft[]
---@return ll1.Suspect[]
function causes.find(trials, conflicts)
  local self = { trials = trials, suspects = {}, is_original = {} }
  for position, draft in ipairs(conflicts) do
    self.suspects[position] = { draft = draft, position = position, consequences = 0 }
    self.is_original[draft.key] = true
  end
  local studied = lists.slice(self.suspects, 1, math.min(#conflicts, MOST_STUDIED))
  self.precedence = precedence_change(trials.written.model.syntax, studied)
  for _, suspect in ipairs(in_order_of_trial(studied)) do
    if not suspect.follows_from and not settle_by_change(self, suspect) then
      settle_by_parting(self, suspect)
    end
  end
  return roots_of(self.suspects)
end

--- The causes in the order to show them. Of those that are left with no advice, one stands for all
--- at its seam.
---@param suspects ll1.Suspect[]
---@return ll1.Cause[]
function causes.arrange(suspects)
  local at_seam = {}
  for _, suspect in ipairs(suspects) do
    local seam = suspect.position <= MOST_STUDIED and suspect.draft.study().seam
    if seam and not suspect.change then
      if at_seam[seam] then
        attribute(suspect, at_seam[seam])
      else
        at_seam[seam] = suspect
      end
    end
  end
  local roots = roots_of(suspects)
  table.sort(roots, is_shown_before)
  return roots
end

return causes
