--- Finds the rules whose names can stand for many expected terminals at once.
---
--- After `x =` in Lua, any of fifteen terminals can come. They are the FIRST set of the rule
--- `expression`, so the message says "expected an expression".
local Analysis = require "ll1.model.analysis"
local compat = require "ll1.support.compat"
local Model = require "ll1.model.model"

local starters = {}

--- A rule is named only if that saves naming this many terminals.
local FEWEST_TERMINALS = 3

--- No more rules than this are named in one message.
local MOST_RULES = 5

--- Words that start with a vowel, but not with the sound of one: "a union", "a unary", "a user".
local CONSONANT_SOUNDS =
  { "^uni[^dmn]", "^unary", "^u[rst][aefilu]", "^uu", "^eu", "^one%f[^A-Za-z]" }

--- A rule that a message names.
---@class ll1.Starter
---@field noun string
---@field first integer[] the terminals that it stands for

---@class ll1.Candidate
---@field rule integer
---@field first integer[] the terminals that it can start with
---@field uses integer how often the productions name it

--- The candidates of each analysis that has had an error.
---@type table<ll1.Analysis, ll1.Candidate[]>
local known_candidates = setmetatable({}, { __mode = "k" })

---@param analysis ll1.Analysis
---@return table<integer, integer> by symbol
local function count_uses(analysis)
  local uses = {}
  for _, production in ipairs(analysis.productions) do
    for _, item in ipairs(production) do
      uses[item] = (uses[item] or 0) + 1
    end
  end
  return uses
end

--- The rule with more terminals is tried first. Of equals it is the one that is used most, which
--- is `expression` rather than `expression_list`.
---@param left ll1.Candidate
---@param right ll1.Candidate
---@return boolean
local function is_better(left, right)
  if #left.first ~= #right.first then
    return #left.first > #right.first
  elseif left.uses ~= right.uses then
    return left.uses > right.uses
  end
  return left.rule < right.rule
end

--- The author's rules that cannot be empty and can start in enough ways, the best first.
---@param analysis ll1.Analysis
---@return ll1.Candidate[]
local function find_candidates(analysis)
  local model = analysis.model
  local uses = count_uses(analysis)
  local candidates = {}
  for rule = model.first_rule, model.first_rule + #model.syntax.rules - 1 do
    local is_nullable = analysis.shortest[rule] == 0
    if analysis.reachable[rule] and not is_nullable then
      local first = Analysis.first(analysis, rule)
      if #first >= FEWEST_TERMINALS then
        candidates[#candidates + 1] = { rule = rule, first = first, uses = uses[rule] or 0 }
      end
    end
  end
  table.sort(candidates, is_better)
  return candidates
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

--- A rule's name as a noun: "an expression", "a table field", "arguments".
---@param name string
---@return string
local function as_noun(name)
  local words = name:gsub("_", " ")
  local is_plural = words:find "[^su]s$"
  if is_plural then
    return words
  elseif starts_with_vowel_sound(words) then
    return "an " .. words
  end
  return "a " .. words
end

--- Chooses rules for some of the expected terminals.
---@param analysis ll1.Analysis
---@param is_expected table<integer, true>
---@return ll1.Starter[] rules
---@return table<integer, true> is_covered the terminals that they stand for
function starters.cover(analysis, is_expected)
  if not known_candidates[analysis] then
    known_candidates[analysis] = find_candidates(analysis)
  end
  local rules = {}
  local is_covered = {}
  for _, candidate in ipairs(known_candidates[analysis]) do
    if #rules < MOST_RULES and is_worth_naming(candidate, is_expected, is_covered) then
      local noun = as_noun(Model.name(analysis.model, candidate.rule))
      rules[#rules + 1] = { noun = noun, first = candidate.first }
      for _, terminal in ipairs(candidate.first) do
        is_covered[terminal] = true
      end
    end
  end
  return rules, is_covered
end

return starters
