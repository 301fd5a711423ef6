--- Says what each mark and token does in one of the driver's programs.
---
--- An instruction is an operation and three operands. For those that make values, `a` is how many
--- values it takes, `b` a constant, and `c` how many entries it joins into one span:
---
---   const             leaves constant b       drop       leaves nothing
---   pack              leaves a list of them   node       leaves a node tagged b
---   call              leaves what b returns   map        turns a list of pairs into a table
---   list ... close    gather the top `a` values and all up to the close; close_map makes a map
---   append, put       add a value, or a key and a value, to the table below
---   hide ... show     set the top entry aside
local builtins = require "ll1.support.builtins"
local core = require "ll1.core"
local Model = require "ll1.model.model"

local OPERATIONS = core.operations
local program = {}

local NOTHING = {}

---@class ll1.Writer
---@field model ll1.Model
---@field constants any[] by number; the terminals' names are at minus theirs
---@field texts table<string, integer> the constants that are strings, each kept once
---@field count integer of the constants
---@field spans boolean

---@param run integer[]
---@param op string
---@param a integer?
---@param b integer?
---@param c integer?
---@return integer[]
local function put(run, op, a, b, c)
  local n = #run
  run[n + 1], run[n + 2], run[n + 3], run[n + 4] = OPERATIONS[op], a or 0, b or 0, c or 0
  return run
end

---@param self ll1.Writer
---@param value any
---@return integer
local function constant(self, value)
  local shared = type(value) == "string"
  if shared and self.texts[value] then
    return self.texts[value]
  end
  self.count = self.count + 1
  self.constants[self.count] = value
  if shared then
    self.texts[value] = self.count
  end
  return self.count
end

--- A job says what a token does, and what a mark other than a bracket or an operator does.
---@class ll1.Job
---@field token fun(self: ll1.Writer, terminal: ll1.Terminal): integer[]
---@field mark fun(self: ll1.Writer, mark: ll1.Mark): integer[]

---@type table<string, ll1.Job>
local JOBS = { values = {}, tree = {}, check = {} }

function JOBS.values.token(self, terminal)
  if not terminal.valued then
    return self.spans and put({}, "span") or NOTHING
  end
  local builtin, value = builtins.identify(terminal.convert)
  if builtin == "number" or builtin == "unquote" then
    return put({}, builtin)
  elseif builtin == "const" then
    return put(put({}, "span"), "const", 0, constant(self, value), 1)
  end
  local run = put({}, "text")
  return terminal.convert and put(run, "call", 1, constant(self, terminal.convert), 1) or run
end

function JOBS.values.mark(self, mark)
  local moves_spans = self.spans and (mark.op ~= "drop" or mark.entries ~= 1)
  if
    mark.values == 0
    and not moves_spans
    and (mark.op == "drop" or mark.op == "hide" or mark.op == "show")
  then
    return NOTHING
  end
  return put(
    {},
    mark.op,
    mark.values,
    mark.constant ~= nil and constant(self, mark.constant) or 0,
    mark.entries
  )
end

function JOBS.tree.token()
  return put({}, "leaf")
end

function JOBS.tree.mark(self, mark)
  if mark.op == "hide" or mark.op == "show" then
    return put({}, mark.op .. "_branch")
  elseif mark.rule or mark.entries ~= 1 then
    return put({}, "branch", 0, mark.rule and constant(self, mark.rule), mark.entries)
  end
  return NOTHING
end

function JOBS.check.token()
  return NOTHING
end

JOBS.check.mark = JOBS.check.token

--- A job that does nothing but call `matched` after each token, and the constant of each "log" mark.
---@param matched fun(terminal: ll1.Terminal)
---@return ll1.Job
function program.logging(matched)
  local function call(self, action)
    return put(put({}, "call", 0, constant(self, action)), "drop", 1)
  end
  return {
    token = function(self, terminal)
      return call(self, function()
        matched(terminal)
      end)
    end,
    mark = function(self, mark)
      return mark.op == "log" and call(self, mark.constant) or NOTHING
    end,
  }
end

local OPERATOR_MARKS = { base = true, defer = true, apply = true }

---@param built ll1.Build
---@param job "values"|"tree"|"check"|ll1.Job
---@return userdata
function program.new(built, job)
  local model = built.analysis.model
  local marks, terminals, tokens = model.marks, model.first_rule, model.syntax.lexicon.tokens
  local self = { model = model, constants = {}, texts = {}, count = #marks, spans = false }
  local spec = {
    NOTHING,
    constants = self.constants,
    max_depth = built.options.max_depth,
    stepwise = not JOBS[job],
  }
  for _, mark in ipairs(job == "values" and marks or NOTHING) do
    spec.keeps_text = spec.keeps_text or mark.op == "call_with_context"
    self.spans = self.spans or spec.keeps_text or mark.op == "node"
  end
  spec.spans, spec.root =
    self.spans, job == "tree" and constant(self, Model.name(model, terminals)) or nil
  local ordered = job == "values" or job == "tree"
  job = JOBS[job] or job
  for number, terminal in ipairs(tokens) do
    self.constants[-number] = terminal.name
    spec[number + 1] = job.token(self, terminal)
  end
  local operators = {}
  for number, mark in ipairs(marks) do
    local run = NOTHING
    if mark.op == "guard" then
      self.constants[number] = mark.constant
    elseif mark.op == "open" or mark.op == "shut" then
      run = put({}, mark.op, mark.number)
    elseif not OPERATOR_MARKS[mark.op] then
      run = job.mark(self, mark)
    elseif ordered and mark.op == "defer" then
      -- An operator's own marks come before it, and become one more mark after all the others.
      operators[#operators + 1] = {}
      for _, item in ipairs(mark.marks) do
        Model.append(operators[#operators], spec[terminals - item])
      end
      run = put({}, "defer", mark.number, #marks + #operators)
    elseif ordered then
      run = put({}, mark.op, mark.number)
    end
    spec[terminals + number] = run
  end
  return core.program(built.table, model.syntax.lexicon.compiled, Model.append(spec, operators))
end

--- Runs a program on an input, and returns its value; or nil and the core's failure.
---@param compiled userdata
---@param opened ll1.Input
---@return any value
---@return table? failure
function program.run(compiled, opened)
  return core.run(compiled, opened.source, opened.state, false, opened.token_list)
end

--- The tokens of an input, as a stream for `core.next_token`.
---@param compiled userdata
---@param opened ll1.Input
---@return userdata
function program.tokens(compiled, opened)
  return core.tokens(compiled, opened.source, nil, false, opened.token_list)
end

return program
