--- The steps of a parse. For LL and LR the real driver runs, with a mark that logs each production.
local Analysis = require "ll1.model.analysis"
local backtrack = require "ll1.trace.backtrack"
local build = require "ll1.build"
local build_options = require "ll1.build.options"
local fields = require "ll1.problems.fields"
local left_recursion = require "ll1.explain.left_recursion"
local core = require "ll1.core"
local errors = require "ll1.run.errors"
local input = require "ll1.run.input"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local program = require "ll1.run.program"

---@class ll1.Step
---@field action "predict"|"match"|"accept"|"shift"|"reduce"|"backtrack"
---@field production integer?
---@field stack string[] before the step: top first, but for LR bottom first
---@field input string[] the terminals that are left

---@class ll1.Stack
---@field symbol integer
---@field below ll1.Stack?

--- A trace both builds and parses, so it takes the options of both.
local OPTION_FIELDS = {}
for _, shape in ipairs { build_options.SHAPE, input.OPTION_FIELDS } do
  for name, kind in pairs(shape) do
    OPTION_FIELDS[name] = kind
  end
end

--- Every step lists the stack and the input, which is quadratic. Past this many steps times tokens,
--- the lists are made only when they are read.
local MAX_EAGER = 500000

---@param production ll1.Production
---@param stack ll1.Stack?
---@return ll1.Stack
local function push(production, stack)
  for i = #production, 1, -1 do
    stack = production[i] >= 0 and { symbol = production[i], below = stack } or stack
  end
  return stack
end

--- A program for a grammar that does nothing but lex.
---@param model ll1.Model
---@return userdata
local function lexing_program(model)
  local empty = Model.new(model.syntax)
  empty.rules[Model.add(empty, { name = "", owner = "" })] = { {} }
  local analysis = Analysis.new(empty)
  return program.new(
    { analysis = analysis, table = Analysis.ll_table(analysis, 1), options = { max_depth = 1 } },
    "check"
  )
end

--- The input's terminals, up to the end or to a lexical error, which is a 0.
---@param model ll1.Model
---@param opened ll1.Input
---@return integer[]
local function read_types(model, opened)
  local stream, types = program.tokens(lexing_program(model), opened), {}
  repeat
    types[#types + 1] = core.next_token(stream) or 0
  until types[#types] <= 1
  return types
end

--- Builds the grammar as it stands if that works, and otherwise as a Parser would.
---@param written ll1.Analysis
---@param given table
---@return ll1.Build
local function build_for_trace(written, given)
  local mistakes = {}
  local options = build_options.read(
    mistakes,
    { method = given.method, k = given.k, transform = false, max_depth = given.max_depth }
  )
  problems.raise(mistakes)
  local built = build.run(mistakes, written, options)
  if not built and given.transform ~= false then
    mistakes, options.transform = {}, true
    built = build.run(mistakes, written, options)
  end
  problems.raise(mistakes)
  return built
end

--- The grammar whose numbers the steps use: the one as written, if the table has no other productions.
---@param written ll1.Analysis
---@param analysis ll1.Analysis
---@return ll1.Analysis
---@return table<ll1.Production, integer>
local function numbering(written, analysis)
  local numbers = {}
  for number, production in ipairs(written.productions) do
    numbers[production] = number
  end
  for _, production in ipairs(analysis.productions) do
    if not numbers[production] then
      return numbering(analysis, analysis)
    end
  end
  return written, numbers
end

--- Runs the driver, and returns its failure and the grammar that the steps refer to.
---@param written ll1.Analysis
---@param built ll1.Build
---@param opened ll1.Input
---@param types integer[]
---@param record fun(action: string, stack: ll1.Stack?, at: integer, production: integer?)
---@return table?
---@return ll1.Analysis
local function drive(written, built, opened, types, record)
  local lr, model, at = built.options.method == "lr", Model.copy(built.analysis.model), 1
  local traced, numbers = numbering(written, built.analysis)
  local stack = not lr and { symbol = model.first_rule, below = { symbol = 1 } } or nil
  for rule = model.first_rule, model.next_number - 1 do
    local logged = {}
    for i, production in ipairs(model.rules[rule]) do
      local mark = Model.mark(model, {
        op = "log",
        constant = function()
          record(lr and "reduce" or "predict", stack, at, numbers[production])
          for _, item in ipairs(lr and production or {}) do
            stack = item < 0 and stack or item >= 0 and stack.below or nil
          end
          stack = lr and { symbol = rule, below = stack } or push(production, stack.below)
        end,
      })
      logged[i] = Model.slice(production, 1)
      logged[i].level, logged[i].associativity = production.level, production.associativity
      table.insert(logged[i], lr and #production + 1 or 1, mark)
    end
    model.rules[rule] = logged
  end
  local analysis = Analysis.new(model)
  local compiled = lr and core.lr_table(analysis.compiled, core.limits.max_lr_work)
    or Analysis.ll_table(analysis, built.options.k)
  local job = program.logging(function(terminal)
    local symbol = model.syntax.lexicon.numbers[terminal.name]
    record(lr and "shift" or "match", stack, at)
    stack, at = lr and { symbol = symbol, below = stack } or stack.below, math.min(at + 1, #types)
  end)
  local logging =
    program.new({ analysis = analysis, table = compiled, options = built.options }, job)
  local _, failure = program.run(logging, opened)
  if not failure then
    record("accept", stack, at)
  end
  return failure, traced
end

--- Searches, and words a failure by letting the driver fail at the furthest token that was reached.
---@param analysis ll1.Analysis
---@param opened ll1.Input
---@param types integer[]
---@param record fun(action: string, stack: ll1.Stack, at: integer, production: integer?)
---@return table?
local function search(analysis, opened, types, record)
  local mistakes, recursive = {}, {}
  for rule in pairs(analysis.left_recursive) do
    recursive[rule] = analysis.reachable[rule]
  end
  left_recursion.report(mistakes, analysis, analysis.model, recursive, { transform = false })
  problems.raise(mistakes)
  local accepted, furthest, wanted = backtrack(analysis, types, push, record)
  if accepted then
    return nil
  end
  local model = Model.new(analysis.model.syntax)
  local start, rest =
    Model.add(model, { name = "", owner = "" }), Model.add(model, { name = "", owner = "" })
  model.rules[start][1] = Model.append(table.move(types, 1, furthest - 1, 1, {}), { rest })
  for terminal = 1, model.first_rule - 1 do
    model.rules[rest][#model.rules[rest] + 1] = wanted[terminal]
        and terminal ~= types[furthest]
        and { terminal }
      or nil
  end
  model.rules[rest][1] = model.rules[rest][1]
    or { types[furthest] == 1 and model.first_rule - 1 or 1 }
  local probe = Analysis.new(model)
  local checking = program.new(
    { analysis = probe, table = Analysis.ll_table(probe, 1), options = { max_depth = 10 } },
    "check"
  )
  local _, failure = program.run(checking, opened)
  failure = failure
    or {
      line = 1,
      column = 1,
      offset = 1,
      before = "",
      after = "",
      kind = "failed",
      message = "the grammar has no sentence",
    }
  if accepted == nil then
    failure.kind, failure.message =
      "failed",
      ("backtracking gave up: it used up its step budget, the limit of %d"):format(
        core.limits.max_backtrack_steps
      )
  end
  return failure
end

---@param written ll1.Analysis
---@param text ll1.Text
---@param options table?
---@return ll1.Step[]
---@return ll1.Error?
---@return ll1.Analysis traced the grammar that the steps refer to
return function(written, text, options)
  local mistakes, steps, places = {}, {}, {}
  local given = fields.options(mistakes, options or nil, OPTION_FIELDS)
  problems.raise(mistakes)
  local opened =
    input.new(written.model.syntax.lexicon, text, { name = given.name, state = given.state })
  local message = input.read_all(opened)
  if message then
    return steps, errors.unread(opened.name or "input", message), written
  end
  local types = read_types(written.model, opened)
  local function record(action, stack, at, production)
    local step = { action = action, production = production }
    steps[#steps + 1], places[step] = step, { stack, at }
  end
  local failure, traced
  if given.method == "backtrack" then
    failure, traced = search(written, opened, types, record), written
  else
    failure, traced = drive(written, build_for_trace(written, given), opened, types, record)
  end

  local function list(step, field)
    local names, stack = {}, places[step][1]
    for i = places[step][2], field == "input" and #types or 0 do
      names[#names + 1] = types[i] > 0 and Model.name(traced.model, types[i]) or nil
    end
    while field == "stack" and stack do
      names[#names + 1], stack = Model.name(traced.model, stack.symbol), stack.below
    end
    for i = 1, field == "stack" and given.method == "lr" and #names // 2 or 0 do
      names[i], names[#names + 1 - i] = names[#names + 1 - i], names[i]
    end
    return (field == "stack" or field == "input") and names or nil
  end
  local lazy = #steps * #types > MAX_EAGER and { __index = list }
  for _, step in ipairs(steps) do
    if lazy then
      setmetatable(step, lazy)
    else
      step.stack, step.input = list(step, "stack"), list(step, "input")
    end
  end
  return steps,
    failure and errors.new(written, failure, opened, given.max_depth or core.limits.default_depth),
    traced
end
