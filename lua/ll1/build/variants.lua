--- Makes changed copies of a grammar, in which to see what becomes of its conflicts. The original
--- is never touched.
local Analysis = require "ll1.model.analysis"
local levels = require "ll1.read.levels"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"
local problems = require "ll1.problems"

local variants = {}

--- A change that is no advice, but settles a conflict for certain. Each rival but the first gets a
--- new terminal in front, so `s: p '=' | e` becomes `s: p '=' | <1> e`.
---@class ll1.Parting
---@field field "parting"
---@field value ll1.Alternative[]

---@param original ll1.Syntax
---@return ll1.Syntax
local function copy_syntax(original)
  local syntax = lists.shallow_copy(original)
  syntax.rules = {}
  syntax.rule_named = {}
  for i, rule in ipairs(original.rules) do
    syntax.rules[i] = lists.shallow_copy(rule)
    syntax.rules[i].alternatives = lists.copy(rule.alternatives)
    syntax.rule_named[rule.name] = syntax.rules[i]
  end
  return syntax
end

--- Replaces an alternative by a copy that may be changed, and returns that.
---@param syntax ll1.Syntax
---@param rule string
---@param number integer
---@return ll1.Alternative
local function own_alternative(syntax, rule, number)
  local alternatives = syntax.rule_named[rule].alternatives
  alternatives[number] = lists.shallow_copy(alternatives[number])
  return alternatives[number]
end

--- Adds a terminal that nothing else uses, and returns a leaf that names it. The scanner lacks it, so
--- the copy has none and cannot be run.
---@param syntax ll1.Syntax
---@return ll1.Tree
local function new_terminal(syntax)
  local lexicon = lists.shallow_copy(syntax.lexicon)
  local number = #lexicon.terminals + 1
  local name = "new terminal " .. number
  lexicon.terminals =
    lists.append(lists.copy(lexicon.terminals), { { name = name, valued = true } })
  lexicon.numbers = lists.shallow_copy(lexicon.numbers)
  lexicon.numbers[name] = number
  lexicon.compiled = nil
  syntax.lexicon = lexicon
  return { kind = "name", name = name }
end

--- Each makes one kind of change to a copy, and returns whether it could.
---@type table<string, fun(syntax: ll1.Syntax, change: ll1.Change|ll1.Parting): boolean>
local APPLY = {}

function APPLY.greedy(syntax, change)
  own_alternative(syntax, change.rule, change.alternative).greedy = change.value
  return true
end

local POSITION_OF = { left = "infix", prefix = "prefix", postfix = "postfix" }

--- Ranks operators in textbook notation, whose symbols a definition's reader would not take.
---@param syntax ll1.Syntax
---@param given table<string, string>[]
local function rank_textbook_operators(syntax, given)
  syntax.levels = { infix = {}, prefix = {}, postfix = {} }
  for number, level in ipairs(given) do
    local kind, name = next(level)
    syntax.levels[POSITION_OF[kind]][name] = { number = number, kind = kind }
  end
  -- LR applies no levels to a grammar whose numbering it has to keep.
  syntax.listing = nil
end

--- The new levels are read from their text, just as the author's would be.
function APPLY.precedence(syntax, change)
  if syntax.listing then
    rank_textbook_operators(syntax, change.value)
    return true
  end
  local earlier = syntax.levels or {}
  local given = {}
  for _, level_of in pairs(earlier) do
    for _, level in pairs(level_of) do
      for number = #given + 1, level.number do
        given[number] = {}
      end
    end
  end
  local only_new = { rules = {}, rule_named = syntax.rule_named, lexicon = syntax.lexicon }
  local found = {}
  levels.read(found, only_new, lists.append(given, change.value))
  for position, level_of in pairs(earlier) do
    for name, level in pairs(level_of) do
      if only_new.levels[position][name] then
        return false
      end
      only_new.levels[position][name] = level
    end
  end
  syntax.levels = only_new.levels
  return not problems.has_error(found)
end

function APPLY.parting(syntax, change)
  if #syntax.lexicon.terminals + #change.value > limits.max_terminals then
    return false
  end
  for i = 2, #change.value do
    local alternative = own_alternative(syntax, change.value[i].rule, change.value[i].number)
    local leaf = new_terminal(syntax)
    local tree = { kind = "choice" }
    for branch, sequence in ipairs(alternative.tree or {}) do
      tree[branch] = lists.append({ kind = "sequence", leaf }, sequence)
    end
    alternative.tree = tree
  end
  return true
end

--- The grammar and its options with some changes, or nothing if one cannot be made. It may stop
--- with a problem at a limit.
---@param written ll1.Analysis
---@param options ll1.Options
---@param changes (ll1.Change|ll1.Parting)[]
---@return { written: ll1.Analysis, options: ll1.Options }?
function variants.with(written, options, changes)
  local variant = { written = written, options = lists.shallow_copy(options) }
  local syntax
  for _, change in ipairs(changes) do
    if not APPLY[change.field] then
      variant.options[change.field] = change.value
    elseif not written.model.lowered_for then
      -- A Grammar that its user has rewritten is no longer what its Syntax says.
      return nil
    else
      syntax = syntax or copy_syntax(written.model.syntax)
      if not APPLY[change.field](syntax, change) then
        return nil
      end
    end
  end
  if syntax then
    variant.written = Analysis.new(lower(syntax))
  end
  return variant
end

return variants
