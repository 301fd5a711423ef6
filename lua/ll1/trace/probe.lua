--- Asks the core about an input when the grammar in hand may have no table. The core runs only
--- programs, so each question is put as a tiny grammar with the same terminals.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local execute = require "ll1.run.execute"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local program = require "ll1.run.program"
local TERMINAL = require "ll1.support.terminal"

local probe = {}

--- More frames than either of these grammars needs.
local MAX_DEPTH = 10

--- Adds a rule that no message will name.
---@param model ll1.Model
---@return integer
local function add_rule(model)
  return Model.add(model, { name = "", owner = "" })
end

---@param model ll1.Model an LL(1) grammar
---@return userdata
local function checking_program(model)
  return problems.insist(function()
    local analysis = Analysis.new(model)
    local ll_table = Analysis.ll_table(analysis, 1)
    local built =
      { analysis = analysis, table = ll_table, decisions = {}, options = { max_depth = MAX_DEPTH } }
    return program.new(built, "check")
  end)
end

--- The terminals of an input. The last is END, or NONE if there is a lexical error. Only the lexer
--- runs, so the grammar `start -> ε` will do.
---@param syntax ll1.Syntax
---@param opened ll1.Input
---@return integer[]
function probe.terminals(syntax, opened)
  local model = Model.new(syntax)
  local start = add_rule(model)
  model.rules[start] = { {} }
  local stream = execute.tokens(checking_program(model), opened)
  local terminals = {}
  repeat
    local terminal = core.next_token(stream) or TERMINAL.NONE
    terminals[#terminals + 1] = terminal
  until terminal == TERMINAL.END or terminal == TERMINAL.NONE
  return terminals
end

--- A production for each wanted terminal but the one that was found. A rule must have one, so if
--- that leaves none, another terminal stands in.
---@param model ll1.Model
---@param wanted table<integer, true>
---@param found integer
---@return ll1.Production[]
local function productions_refusing(model, wanted, found)
  local last_terminal = model.first_rule - 1
  local productions = {}
  for terminal = TERMINAL.END, last_terminal do
    if wanted[terminal] and terminal ~= found then
      productions[#productions + 1] = { terminal }
    end
  end
  if #productions > 0 then
    return productions
  elseif found == TERMINAL.END then
    return { { last_terminal } }
  end
  return { { TERMINAL.END } }
end

--- The failure that the driver would report at some token. For the input `a b c`, to fail at `c`
--- and expect `x` or `y`, it runs the grammar
---
---     start -> a b rest
---     rest  -> x | y
---
--- There is no failure only for an empty input, in a grammar with no terminals.
---@param syntax ll1.Syntax
---@param opened ll1.Input
---@param terminals integer[] those of the input
---@param at integer the position of that token
---@param wanted table<integer, true>
---@return ll1.Failure?
function probe.failure_at(syntax, opened, terminals, at, wanted)
  local model = Model.new(syntax)
  local start = add_rule(model)
  local rest = add_rule(model)
  model.rules[start] = { lists.append(lists.slice(terminals, 1, at - 1), { rest }) }
  model.rules[rest] = productions_refusing(model, wanted, terminals[at])
  local _, failure = execute.run(checking_program(model), opened)
  return failure
end

return probe
