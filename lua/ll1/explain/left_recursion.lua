--- Reports left recursion that has not been removed, by its cycle in the grammar as written.
local Analysis = require "ll1.model.analysis"
local cycle = require "ll1.model.cycle"
local drafts = require "ll1.explain.drafts"
local groups = require "ll1.explain.groups"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local operators = require "ll1.explain.operators"
local Production = require "ll1.model.production"
local sentences = require "ll1.model.sentences"
local TERMINAL = require "ll1.support.terminal"

local left_recursion = {}

--- The author's rules along a cycle, from its first back to its first, as in a -> b -> a. The
--- groups and loops on the way count as the rules that they stand in.
---@param model ll1.Model
---@param steps ll1.CycleStep[]
---@param first string
---@return string[]
local function names_along(model, steps, first)
  local names = { first }
  for _, step in ipairs(steps) do
    local owner = model.symbols[step.rule].owner
    if owner ~= names[#names] then
      names[#names + 1] = owner
    end
  end
  if #names == 1 or names[#names] ~= first then
    names[#names + 1] = first
  end
  return names
end

--- The first nullable symbol that a cycle passes over, as `'~'?` in `s: '~'? s '!'`.
---@param model ll1.Model
---@param steps ll1.CycleStep[]
---@return ll1.Nonterminal?
local function find_hiding_symbol(model, steps)
  for _, step in ipairs(steps) do
    local first = Production.next_symbol(step.production, 1)
    if first < step.at then
      return model.symbols[step.production[first]]
    end
  end
  return nil
end

---@param written ll1.Analysis
---@param rule integer
---@param options { transform: boolean }
---@return ll1.Study
local function study(written, rule, options)
  local model = written.model
  local owner = model.symbols[rule].owner
  local steps = cycle.shortest(written, rule)
  local alternatives = {}
  for _, step in ipairs(steps) do
    if step.production.alternative then
      alternatives[#alternatives + 1] = step.production.alternative
    end
  end
  alternatives = lists.unique(alternatives)

  local hidden_behind = find_hiding_symbol(model, steps)
  local result = { where = groups.place(alternatives, owner), changes = {}, operator_rules = {} }
  if hidden_behind then
    result.hint = { code = "split_nullable" }
  elseif options.transform then
    result.hint = { code = "break_cycle" }
  else
    result.changes[1] = { field = "transform", value = true }
    result.hint = operators.hint(model.syntax, alternatives) or { code = "remove_recursion" }
  end
  result.details = {
    cycle = names_along(model, steps, owner),
    alternatives = alternatives,
    hidden_behind = hidden_behind,
    before = sentences.reaching(written, rule),
    terminal = Model.name(model, Analysis.first(written, rule)[1] or TERMINAL.END),
  }
  return result
end

--- Adds a draft for each cycle.
---@param found ll1.Problem[]
---@param written ll1.Analysis of the grammar as written
---@param rewritten ll1.Model the same grammar, maybe with more rules
---@param recursive table<integer, true> the rules of `rewritten` to report
---@param options { transform: boolean }
function left_recursion.report(found, written, rewritten, recursive, options)
  local reported_ranks = {}
  for symbol = rewritten.first_rule, rewritten.next_number - 1 do
    if recursive[symbol] then
      local rule = symbol
      while not written.model.symbols[rule] do
        rule = rewritten.symbols[rule].parent
      end
      -- The rules of one cycle have one rank.
      if not reported_ranks[written.rank[rule]] then
        reported_ranks[written.rank[rule]] = true
        local identity = { key = "left recursion " .. written.model.symbols[rule].owner }
        drafts.add(found, "left_recursion", identity, function()
          return study(written, rule, options)
        end)
      end
    end
  end
end

return left_recursion
