--- Runs the real driver on lists of terminals while a grammar is being built. None of the author's
--- code runs, so an input that comes to a `when` has no verdict.
local execute = require "ll1.run.execute"
local lists = require "ll1.support.lists"
local program = require "ll1.run.program"
local TERMINAL = require "ll1.support.terminal"

---@alias ll1.Trial fun(terminals: integer[]): "accepted"|"refused"|"unknown"

local MAX_DEPTH = 100000

--- A copy of a model in which one function stands for every `when`.
---@param model ll1.Model
---@param stand_in function
---@return ll1.Model
local function with_guards_replaced(model, stand_in)
  local copy = lists.shallow_copy(model)
  copy.marks = lists.copy(model.marks)
  for number, mark in ipairs(model.marks) do
    if mark.op == "guard" then
      copy.marks[number] = { op = "guard", constant = stand_in }
    end
  end
  return copy
end

---@param built ll1.Build with a usable table
---@return ll1.Trial
return function(built)
  local met_guard
  local model = with_guards_replaced(built.analysis.model, function()
    met_guard = true
    return false
  end)
  local compiled = program.new({
    analysis = { model = model },
    table = built.table,
    decisions = built.decisions,
    options = { max_depth = MAX_DEPTH },
  }, "check")

  return function(terminals)
    -- Each token gets a text of one byte.
    local token_list = {}
    -- A sentence may end by taking `$`, which is no token.
    local count = #terminals
    while terminals[count] == TERMINAL.END do
      count = count - 1
    end
    for i = 1, count do
      local terminal = terminals[i]
      if terminal < TERMINAL.FIRST then
        return "unknown"
      end
      token_list[2 * i - 1] = terminal
      token_list[2 * i] = 1
    end
    met_guard = false
    local opened = { source = ("x "):rep(count), token_list = token_list }
    local _, failure = execute.run(compiled, opened)
    if met_guard then
      return "unknown"
    elseif failure then
      return "refused"
    end
    return "accepted"
  end
end
