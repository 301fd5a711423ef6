--- Collects the steps of a trace, and at the end gives each its stack and its input by name.
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local TERMINAL = require "ll1.support.terminal"

local Log = {}

--- Listing the stack and the input of every step is quadratic. Past this many steps times tokens,
--- the lists are made only when they are read.
local MOST_LISTED_AT_ONCE = 500000

---@alias ll1.Action "predict"|"match"|"accept"|"shift"|"reduce"|"backtrack"

---@class ll1.Step
---@field action ll1.Action
---@field production integer?
---@field adaptive true? an adaptive decision chose the production
---@field stack string[] before the step: top first, but for LR bottom first
---@field input string[] the terminals that are left

--- Where a parse stands. It is never changed.
---@class ll1.Configuration
---@field stack ll1.Stack?
---@field at integer the position of the next token

---@class ll1.Log
---@field terminals integer[] those of the input; the last is END, or NONE at a lexical error
---@field method string?
---@field steps ll1.Step[]
---@field before table<ll1.Step, ll1.Configuration>

---@param terminals integer[]
---@param method string?
---@return ll1.Log
function Log.new(terminals, method)
  return { terminals = terminals, method = method, steps = {}, before = {} }
end

---@param self ll1.Log
---@param action ll1.Action
---@param before ll1.Configuration
---@param production integer?
---@return ll1.Step
function Log.add(self, action, before, production)
  local step = { action = action, production = production }
  self.steps[#self.steps + 1] = step
  self.before[step] = before
  return step
end

--- The position after a token. The end of the input stays, since a grammar may name `$` itself.
---@param self ll1.Log
---@param at integer
---@return integer
function Log.next_position(self, at)
  return math.min(at + 1, #self.terminals)
end

---@param self ll1.Log
---@param model ll1.Model
---@param step ll1.Step
---@return string[]
local function list_stack(self, model, step)
  local names = {}
  local stack = self.before[step].stack
  while stack do
    names[#names + 1] = Model.name(model, stack.symbol)
    stack = stack.below
  end
  if self.method == "lr" then
    return lists.reversed(names)
  end
  return names
end

---@param self ll1.Log
---@param model ll1.Model
---@param step ll1.Step
---@return string[]
local function list_input(self, model, step)
  local names = {}
  for at = self.before[step].at, #self.terminals do
    if self.terminals[at] ~= TERMINAL.NONE then
      names[#names + 1] = Model.name(model, self.terminals[at])
    end
  end
  return names
end

--- A metatable for steps whose lists are made when they are read.
---@param self ll1.Log
---@param model ll1.Model
---@return table
local function listing_on_demand(self, model)
  return {
    __index = function(step, field)
      if field == "stack" then
        return list_stack(self, model, step)
      elseif field == "input" then
        return list_input(self, model, step)
      end
      return nil
    end,
  }
end

--- The steps, as the user gets them.
---@param self ll1.Log
---@param model ll1.Model names the symbols on the stacks
---@return ll1.Step[]
function Log.finish(self, model)
  if #self.steps * #self.terminals > MOST_LISTED_AT_ONCE then
    local metatable = listing_on_demand(self, model)
    for _, step in ipairs(self.steps) do
      setmetatable(step, metatable)
    end
  else
    for _, step in ipairs(self.steps) do
      step.stack = list_stack(self, model, step)
      step.input = list_input(self, model, step)
    end
  end
  return self.steps
end

return Log
