--- Writes a function for each rule. It has an `if` for each way to choose a production:
---
---     rule["s"] = function(depth)
---       if depth > MAX_DEPTH then too_deep() end
---       if token == 2 and when(actions[1]) then ... end
---       if token == 2 or token == 4 and look_ahead(-1) == 3 then ... end
---       unexpected()
---     end
local lists = require "ll1.support.lists"
local literal = require "ll1.emit.literal"
local Model = require "ll1.model.model"
local Needs = require "ll1.emit.needs"
local statements = require "ll1.emit.statements"

---@param emitter ll1.Emitter
---@param lines string[]
---@param condition string
---@param production ll1.Production
local function add_branch(emitter, lines, condition, production)
  lines[#lines + 1] = ("if %s then"):format(condition)
  lists.append(lines, statements.indented(statements.of_production(emitter, production)))
  lines[#lines + 1] = "end"
end

--- The branch that takes a production if its `when` agrees.
---@param emitter ll1.Emitter
---@param lines string[]
---@param guarded ll1.GuardedPrediction
local function add_guarded_branch(emitter, lines, guarded)
  local production = emitter.built.analysis.productions[guarded.production]
  local alternative = emitter.model.marks[production.guard].alternative
  local need = Needs.closure(emitter.needs, { alternative.rule, "when" .. alternative.number })
  local condition = ("token == %d and when(%s)"):format(guarded.terminal, Needs.code(need))
  add_branch(emitter, lines, condition, production)
end

---@param predictions ll1.Prediction[]
---@param number integer of their production
---@return string
local function condition_for(predictions, number)
  local tests = {}
  for i, prediction in ipairs(predictions) do
    tests[i] = "token == " .. prediction.terminal
    if prediction.lookahead then
      tests[i] = ("%s and look_ahead(%d) == %d"):format(tests[i], prediction.lookahead, number)
    end
  end
  return table.concat(tests, " or ")
end

--- The branch that takes a production on the strength of the tokens alone, if any tokens lead to
--- it. In one of the author's rules, the alternative's text stands above it.
---@param emitter ll1.Emitter
---@param lines string[]
---@param rule integer
---@param number integer
local function add_plain_branch(emitter, lines, rule, number)
  local predictions = emitter.predictions.plain[number]
  if not predictions then
    return
  end
  local production = emitter.built.analysis.productions[number]
  local text = production.alternative and production.alternative.text
  if text and not emitter.model.symbols[rule].part then
    lines[#lines + 1] = "-- " .. literal.comment(text)
  end
  add_branch(emitter, lines, condition_for(predictions, number), production)
end

---@param emitter ll1.Emitter
---@param rule integer
---@param numbers integer[] of its productions
---@return string[] lines
local function write_function(emitter, rule, numbers)
  local body = { "if depth > MAX_DEPTH then too_deep() end" }
  -- Every `when` is asked before an alternative without one is taken.
  for _, guarded in ipairs(emitter.predictions.guarded[rule] or {}) do
    add_guarded_branch(emitter, body, guarded)
  end
  for _, number in ipairs(numbers) do
    add_plain_branch(emitter, body, rule, number)
  end
  body[#body + 1] = "unexpected()"

  local name = literal.string(Model.name(emitter.model, rule))
  local lines = { ("rule[%s] = function(depth)"):format(name) }
  lists.append(lines, statements.indented(body))
  lines[#lines + 1] = "end"
  return lines
end

--- The functions of all the rules, indented to stand inside the runtime's `parse`.
---@param emitter ll1.Emitter
---@return string
return function(emitter)
  local left_sides = emitter.built.analysis.left_sides
  local numbers = {}
  for number, rule in ipairs(left_sides) do
    lists.add_under(numbers, rule, number)
  end
  local functions = {}
  for i, rule in ipairs(lists.unique(left_sides)) do
    local lines = write_function(emitter, rule, numbers[rule])
    functions[i] = table.concat(statements.indented(lines), "\n")
  end
  return table.concat(functions, "\n\n")
end
