--- The steps of an LL or LR parse. The real driver runs, on a copy of the grammar in which each
--- production has a mark that logs it:
---
---     as built     S -> a S
---     for LL       S -> {predict} a S
---     for LR       S -> a S {reduce}
---
--- The driver's own stack holds instructions or states, so the hooks keep one of symbols beside it.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local execute = require "ll1.run.execute"
local lists = require "ll1.support.lists"
local Log = require "ll1.trace.log"
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local Production = require "ll1.model.production"
local program = require "ll1.run.program"
local Stack = require "ll1.trace.stack"
local watching_jobs = require "ll1.run.watching_jobs"

--- What differs between the methods.
---@class ll1.TracedMethod
---@field first_stack fun(model: ll1.Model): ll1.Stack?
---@field token_action ll1.Action
---@field after_token fun(stack: ll1.Stack?, terminal: integer): ll1.Stack?
---@field production_action ll1.Action
---@field after_production fun(stack: ll1.Stack?, production: ll1.Production, rule: integer): ll1.Stack
---@field mark_position fun(production: ll1.Production): integer
---@field new_table fun(analysis: ll1.Analysis, options: ll1.Options): userdata, table[]

---@type table<string, ll1.TracedMethod>
local METHODS = {}

METHODS.ll = {
  first_stack = Stack.goal,
  token_action = "match",
  after_token = function(stack)
    return stack.below
  end,
  production_action = "predict",
  after_production = Stack.expand,
  mark_position = function()
    return 1
  end,
  new_table = function(analysis, options)
    local compiled, decisions = Analysis.ll_table(analysis, options.k)
    return compiled, decisions
  end,
}

METHODS.adaptive = lists.shallow_copy(METHODS.ll)

function METHODS.adaptive.new_table(analysis)
  local compiled, decisions = Analysis.adaptive_table(analysis, "parsing")
  return compiled, decisions
end

METHODS.lr = {
  first_stack = function()
    return nil
  end,
  token_action = "shift",
  after_token = Stack.push,
  production_action = "reduce",
  after_production = Stack.reduce,
  mark_position = function(production)
    return #production + 1
  end,
  new_table = function(analysis)
    return core.lr_table(analysis.compiled, core.limits.max_lr_work), {}
  end,
}

---@param analysis ll1.Analysis
---@return table<ll1.Production, integer>
local function production_numbers(analysis)
  local numbers = {}
  for number, production in ipairs(analysis.productions) do
    numbers[production] = number
  end
  return numbers
end

--- The grammar whose numbers the steps use: the one as written, if the table has no other
--- productions.
---@param written ll1.Analysis
---@param built ll1.Analysis
---@return ll1.Analysis
local function grammar_to_show(written, built)
  local written_numbers = production_numbers(written)
  for _, production in ipairs(built.productions) do
    if not written_numbers[production] then
      return built
    end
  end
  return written
end

--- A copy of a model whose productions each call `taken`.
---@param original ll1.Model
---@param method ll1.TracedMethod
---@param taken fun(production: ll1.Production, rule: integer) gets the original production
---@return ll1.Model
local function with_log_marks(original, method, taken)
  local model = Model.copy(original)
  for rule = model.first_rule, model.next_number - 1 do
    local copies = {}
    for i, production in ipairs(model.rules[rule]) do
      local function log_production()
        taken(production, rule)
      end
      local mark = marks.add(model, { op = "log", constant = log_production })
      local copy = Production.copy(production)
      copy.level = production.level
      copy.associativity = production.associativity
      table.insert(copy, method.mark_position(production), mark)
      copies[i] = copy
    end
    model.rules[rule] = copies
  end
  return model
end

--- The cells that have an adaptive decision, as a set of terminals for each rule that has any.
---@param built ll1.Build
---@return table<integer, table<integer, true>>
local function adaptive_cells(built)
  local cells = {}
  if built.options.method ~= "adaptive" then
    return cells
  end
  for _, decision in ipairs(built.decisions) do
    if decision.guarded == 0 then
      cells[decision.rule] = cells[decision.rule] or {}
      for _, terminal in ipairs(decision.terminals) do
        cells[decision.rule][terminal] = true
      end
    end
  end
  return cells
end

---@param written ll1.Analysis
---@param built ll1.Build
---@param opened ll1.Input
---@param log ll1.Log gets the steps
---@return ll1.Failure?
---@return ll1.Analysis traced the grammar that the steps refer to
return function(written, built, opened, log)
  local model = built.analysis.model
  local method = METHODS[built.options.method]
  local traced = grammar_to_show(written, built.analysis)
  local numbers = production_numbers(traced)
  local now = { stack = method.first_stack(model), at = 1 }

  -- A soft keyword may turn out to be a name, so the cell of a step is known only once its token
  -- has been taken. Until then the step waits here.
  local cells = adaptive_cells(built)
  local waiting = {}

  local function mark_adaptive_steps(terminal)
    for _, prediction in ipairs(waiting) do
      prediction.step.adaptive = cells[prediction.rule][terminal]
    end
    waiting = {}
  end

  local function on_production(production, rule)
    local step = Log.add(log, method.production_action, now, numbers[production])
    if cells[rule] then
      waiting[#waiting + 1] = { step = step, rule = rule }
    end
    now = { stack = method.after_production(now.stack, production, rule), at = now.at }
  end

  local function on_token(terminal)
    Log.add(log, method.token_action, now)
    local symbol = model.syntax.lexicon.numbers[terminal.name]
    mark_adaptive_steps(symbol)
    now = { stack = method.after_token(now.stack, symbol), at = Log.next_position(log, now.at) }
  end

  local logging_program = problems.insist(function()
    local analysis = Analysis.new(with_log_marks(model, method, on_production))
    local logging_table, decisions = method.new_table(analysis, built.options)
    local logging =
      { analysis = analysis, table = logging_table, decisions = decisions, options = built.options }
    return program.new(logging, watching_jobs.logging(on_token))
  end)
  local _, failure = execute.run(logging_program, opened)
  mark_adaptive_steps(log.terminals[now.at])
  if not failure then
    Log.add(log, "accept", now)
  end
  return failure, traced
end
