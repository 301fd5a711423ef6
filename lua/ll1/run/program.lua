--- Makes the core's program for one job. The core is given a snippet for each terminal and each
--- mark, and lays them out along the productions; see csrc/code/program.h.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local Item = require "ll1.model.item"
local jobs = require "ll1.run.jobs"
local lazy = require "ll1.support.lazy"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local marks = require "ll1.model.marks"

local tree_names = lazy "ll1.run.tree_names"

local program = {}

-- Both call the user's code where it may yield.
program.parse = compat.yielding(core.parse)
core.context_methods.peek = compat.yielding(core.context_methods.peek)

local NOTHING = jobs.NOTHING

--- What `core.program` takes.
---@class ll1.ProgramSpec
---@field terminals ll1.Snippet[] by terminal
---@field marks ll1.Snippet[] by mark, and after those the work of each deferred operator
---@field is_predicate table<integer, boolean>? by the mark of a guard, whether it is no `when`
---@field constants table<integer, any> see `new_constants` and `add_names`
---@field max_depth integer
---@field stepwise boolean?
---@field has_spans boolean some effect needs to know where its symbols are
---@field keeps_text boolean some action may ask for its text
---@field root_tag integer? for a tree, the constant that tags its root
---@field skip_converters integer? the constant that has those, by lexical rule

--- The Lua values that a program names by number. A `when` is at the number of its mark. All the
--- others come after the marks, and each string is there once. The list has no gaps, so that Lua
--- keeps it as an array, in which the core finds a tag sooner.
---@param model ll1.Model
---@return table<integer, any> constants
---@return fun(value: any): integer? add
local function new_constants(model)
  local constants = {}
  for number = 1, #model.marks do
    constants[number] = false
  end

  local last = #model.marks
  local string_numbers = {}
  local function add(value)
    if value == nil then
      return nil
    elseif string_numbers[value] then
      return string_numbers[value]
    end
    last = last + 1
    constants[last] = value
    if type(value) == "string" then
      string_numbers[value] = last
    end
    return last
  end
  return constants, add
end

--- Puts the name of terminal t at -t among the constants, and likewise the author's name for a rule
--- that has a decision. These come last, since Lua would fill their spare room with the list.
---@param constants table<integer, any>
---@param built ll1.Build
local function add_names(constants, built)
  local model = built.analysis.model
  for number, terminal in ipairs(model.syntax.lexicon.terminals) do
    constants[-number] = terminal.name
  end
  for _, decision in ipairs(built.decisions) do
    constants[-decision.rule] = model.symbols[decision.rule].owner
  end
end

--- One snippet of all the marks of a deferred operator. They come before it in the model, so their
--- own snippets are written by now.
---@param spec ll1.ProgramSpec
---@param defer ll1.Mark
---@return ll1.Snippet
local function operator_work(spec, defer)
  local work = {}
  for _, item in ipairs(defer.marks) do
    lists.append(work, spec.marks[Item.mark_number(item)])
  end
  return work
end

--- The marks that work on the operator stack; see csrc/code/operators.h.
local IS_OPERATOR = { base = true, defer = true, apply = true }

--- Fills in `spec.marks`, and puts each `when` among the constants.
---@param spec ll1.ProgramSpec
---@param model ll1.Model
---@param job ll1.Job
---@param writer ll1.Writer
local function write_marks(spec, model, job, writer)
  local operators = {}
  for number, mark in ipairs(model.marks) do
    local op = mark.op
    local snippet
    if op == "guard" then
      spec.constants[number] = mark.constant
      spec.is_predicate[number] = mark.predicate ~= nil
      snippet = NOTHING
    elseif op == "open" or op == "shut" then
      snippet = { { op = op, pair = mark.number } }
    elseif not IS_OPERATOR[op] then
      snippet = job.mark(writer, mark)
    elseif not job.orders_operators then
      snippet = NOTHING
    elseif op == "defer" then
      operators[#operators + 1] = operator_work(spec, mark)
      snippet = { { op = op, level = mark.number, mark = #model.marks + #operators } }
    else
      snippet = { { op = op, level = mark.number } }
    end
    spec.marks[number] = snippet
  end
  lists.append(spec.marks, operators)
end

---@param built ll1.Build
---@param job ll1.Job
---@return ll1.ProgramSpec
local function write_spec(built, job)
  local model = built.analysis.model
  local constants, add_constant = new_constants(model)
  local spec = {
    terminals = {},
    marks = {},
    constants = constants,
    is_predicate = {},
    max_depth = built.options.max_depth,
    stepwise = job.stepwise,
    has_spans = job.needs_spans == true,
    keeps_text = false,
  }
  if job.runs_actions or job.converts_skipped then
    spec.skip_converters = add_constant(Lexicon.skip_converters(model.syntax.lexicon))
  end
  if job.runs_actions then
    spec.keeps_text = marks.any(model, "call_with_context")
    spec.has_spans = spec.keeps_text or spec.skip_converters ~= nil or marks.any(model, "node")
  end
  if job.builds_tree then
    spec.root_tag = add_constant(model.symbols[model.start].owner)
    constants.complain_of_name = tree_names(model)
  end

  local writer = {
    constant = add_constant,
    has_spans = spec.has_spans,
    converts_skipped = spec.skip_converters ~= nil,
  }
  for number, terminal in ipairs(model.syntax.lexicon.terminals) do
    spec.terminals[number] = job.terminal(writer, terminal)
  end
  write_marks(spec, model, job, writer)
  add_names(constants, built)
  return spec
end

---@param built ll1.Build
---@param job "values"|"repaired_values"|"tree"|"check"|ll1.Job
---@return userdata
function program.new(built, job)
  local spec = write_spec(built, jobs[job] or job)
  return core.program(built.table, built.analysis.model.syntax.lexicon.compiled, spec)
end

return program
