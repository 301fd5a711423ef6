--- Finds the rules whose names can stand for many expected terminals at once.
---
--- After `x =` in Lua, any of fifteen terminals can come. They are the FIRST set of the rule
--- `expression`, so the message says "expected an expression". Another rule may start with just
--- the same terminals, so only one that the parser could enter at the place is named.
local Analysis = require "ll1.model.analysis"
local compat = require "ll1.support.compat"
local cycle = require "ll1.model.cycle"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"

local starters = {}

--- A rule is named only if that saves naming this many terminals.
local FEWEST_TERMINALS = 3

--- No more rules than this are named in one message.
local MOST_RULES = 5

--- Words that start with a vowel, but not with the sound of one: "a union", "a unary", "a user".
local CONSONANT_SOUNDS =
  { "^uni[^dmn]", "^unary", "^u[rst][aefilu]", "^uu", "^eu", "^one%f[^A-Za-z]" }

local IS_CONJUNCTION = { ["and"] = true, ["or"] = true }

--- A rule that a message names.
---@class ll1.Starter
---@field noun string
---@field first integer[] the terminals that it stands for

---@class ll1.Candidate
---@field rule integer
---@field name string
---@field first integer[] the terminals that it can start with
---@field rank integer above that of any rule that it starts with, outside a cycle

--- For each grammar that has been run into an error, the candidates by the next rules of a failure.
---@type table<ll1.Analysis, table<string, ll1.Candidate[]>>
local known_candidates = setmetatable({}, { __mode = "k" })

--- Some rules and all that they can start with, however indirectly.
---@param analysis ll1.Analysis
---@param rules integer[]
---@return integer[]
local function with_inner_rules(analysis, rules)
  local found = lists.copy(rules)
  local is_found = lists.to_set(rules)
  for _, rule in ipairs(found) do
    for _, step in ipairs(cycle.steps_from(analysis, rule)) do
      local inner = step.production[step.at]
      if not is_found[inner] then
        is_found[inner] = true
        found[#found + 1] = inner
      end
    end
  end
  return found
end

--- Those of some rules that the author wrote. They have the same numbers in every form of a grammar.
--- Where precedence has left a rule for operands, that counts as the rule that it was made from.
---@param model ll1.Model
---@param rules integer[]
---@return integer[]
local function authored(model, rules)
  local kept = {}
  for _, rule in ipairs(rules) do
    local symbol = model.symbols[rule]
    if symbol and symbol.is_operand then
      rule = symbol.parent
    end
    if rule < model.first_rule + #model.syntax.rules then
      kept[#kept + 1] = rule
    end
  end
  return lists.unique(kept)
end

--- The author's rules that can start at the place of a failure. The core gives the outermost, in the
--- grammar that was run. Rewriting may have dissolved some of the author's rules in those, so the
--- grammar as written is gone through too.
---@param case ll1.Case
---@return integer[]
local function rules_at(case)
  local entered =
    authored(case.parsed.model, with_inner_rules(case.parsed, case.failure.next_rules))
  return authored(case.analysis.model, with_inner_rules(case.analysis, entered))
end

--- The rule with more terminals is tried first. Of equals it is the one that the parser enters
--- first, which is `sum` rather than `product`.
---@param left ll1.Candidate
---@param right ll1.Candidate
---@return boolean
local function is_better(left, right)
  if #left.first ~= #right.first then
    return #left.first > #right.first
  elseif left.rank ~= right.rank then
    return left.rank > right.rank
  end
  return left.rule < right.rule
end

---@param one ll1.Candidate
---@param other ll1.Candidate
---@return boolean
local function start_alike(one, other)
  return table.concat(one.first, " ") == table.concat(other.first, " ")
end

--- Whether a rule is named after another that starts alike, as `expression_list` and `expressions`
--- are after `expression`. The shorter name then says enough.
---@param candidate ll1.Candidate
---@param candidates ll1.Candidate[]
---@return boolean
local function is_named_after_another(candidate, candidates)
  for _, other in ipairs(candidates) do
    local is_inner = other.rank < candidate.rank
    if
      is_inner
      and candidate.name:sub(1, #other.name) == other.name
      and start_alike(candidate, other)
    then
      return true
    end
  end
  return false
end

--- The rules at a failure that cannot be empty and can start in enough ways, the best first.
---@param case ll1.Case
---@return ll1.Candidate[]
local function find_candidates(case)
  local analysis = case.analysis
  local candidates = {}
  for _, rule in ipairs(rules_at(case)) do
    local first = Analysis.first(analysis, rule)
    if not Analysis.is_nullable(analysis, rule) and #first >= FEWEST_TERMINALS then
      local name = Model.name(analysis.model, rule)
      table.insert(
        candidates,
        { rule = rule, name = name, first = first, rank = analysis.rank[rule] }
      )
    end
  end
  table.sort(candidates, is_better)
  return candidates
end

---@param case ll1.Case
---@return ll1.Candidate[]
local function candidates_of(case)
  if not case.parsed then
    return {}
  end
  local known = known_candidates[case.parsed] or {}
  known_candidates[case.parsed] = known
  local key = table.concat(case.failure.next_rules, " ")
  known[key] = known[key] or find_candidates(case)
  return known[key]
end

--- Whether all of a rule's first terminals are expected, and enough of them are not yet covered.
---@param candidate ll1.Candidate
---@param is_expected table<integer, true>
---@param is_covered table<integer, true>
---@return boolean
local function is_worth_naming(candidate, is_expected, is_covered)
  local gained = 0
  for _, terminal in ipairs(candidate.first) do
    if not is_expected[terminal] then
      return false
    elseif not is_covered[terminal] then
      gained = gained + 1
    end
  end
  return gained >= FEWEST_TERMINALS
end

---@param words string
---@return boolean
local function starts_with_vowel_sound(words)
  local lowered = compat.lower(words)
  for _, pattern in ipairs(CONSONANT_SOUNDS) do
    if lowered:find(pattern) then
      return false
    end
  end
  return lowered:find "^[aeiou]" ~= nil
end

--- A rule's name as a noun: "an expression", "a table field", "arguments". A name that starts or
--- ends with "and" or "or" keeps its underscores, or "an and_or" would read as part of the list.
---@param name string
---@return string
local function as_noun(name)
  local words = name
  if not IS_CONJUNCTION[name:match "^[^_]*"] and not IS_CONJUNCTION[name:match "[^_]*$"] then
    words = name:gsub("_", " ")
  end
  local is_plural = words:find "[^su]s$"
  if is_plural then
    return words
  elseif starts_with_vowel_sound(words) then
    return "an " .. words
  end
  return "a " .. words
end

--- Chooses rules for some of the expected terminals.
---@param case ll1.Case
---@param is_expected table<integer, true>
---@return ll1.Starter[] rules
---@return table<integer, true> is_covered the terminals that they stand for
function starters.cover(case, is_expected)
  local candidates = candidates_of(case)
  local rules = {}
  local is_covered = {}
  for _, candidate in ipairs(candidates) do
    if
      #rules < MOST_RULES
      and is_worth_naming(candidate, is_expected, is_covered)
      and not is_named_after_another(candidate, candidates)
    then
      rules[#rules + 1] = { noun = as_noun(candidate.name), first = candidate.first }
      for _, terminal in ipairs(candidate.first) do
        is_covered[terminal] = true
      end
    end
  end
  return rules, is_covered
end

return starters
