--- Writes a function for each rule. It has an `if` for each production. Here terminal 2 settles the
--- matter, and terminal 4 leaves it to a decision:
---
---     rule["s"] = function(depth)
---       if depth > MAX_DEPTH then too_deep() end
---       local chosen = (token == 4) and decide(7)
---       if token == 2 or chosen == 1 then ... end
---       if chosen == 2 then ... end
---       unexpected()
---     end
local blocks = require "ll1.emit.blocks"
local lists = require "ll1.support.lists"
local literal = require "ll1.emit.literal"
local Model = require "ll1.model.model"
local statements = require "ll1.emit.statements"

--- The most terminals that a condition compares the next token with. For more it looks in the LL
--- table, since LuaJIT cannot jump over a condition of any length.
local MOST_COMPARISONS = 200

--- The tests of the next token for each production and for all the decisions of a rule.
---@class ll1.RuleTests
---@field by_production table<integer, string[]>
---@field for_decisions string[]
---@field sees_soft_keywords boolean some test can be passed by one

---@param emitter ll1.Emitter
---@param rule integer
---@return ll1.RuleTests
local function list_tests(emitter, rule)
  local row = emitter.predictions.cells[rule]
  local terminals = {}
  for terminal in pairs(row) do
    terminals[#terminals + 1] = terminal
  end
  table.sort(terminals)

  local tests = { by_production = {}, for_decisions = {}, sees_soft_keywords = false }
  local ways = {}
  for _, terminal in ipairs(terminals) do
    local cell = row[terminal]
    if cell > 0 then
      lists.add_under(tests.by_production, cell, "token == " .. terminal)
    else
      table.insert(tests.for_decisions, "token == " .. terminal)
      lists.append(ways, emitter.predictions.decisions[-cell].ways)
    end
    if emitter.soft_terminals[terminal] then
      tests.sees_soft_keywords = true
    end
  end
  local lookup = ("PREDICT[%d][token]"):format(rule)
  for number, comparisons in pairs(tests.by_production) do
    if #comparisons > MOST_COMPARISONS then
      tests.by_production[number] = { ("%s == %d"):format(lookup, number) }
    end
  end
  if #tests.for_decisions > MOST_COMPARISONS then
    tests.for_decisions = { ("(%s or 0) < 0"):format(lookup) }
  end
  for _, number in ipairs(lists.unique(ways)) do
    lists.add_under(tests.by_production, number, "chosen == " .. number)
  end
  return tests
end

--- The branch that takes a production. In one of the author's rules, the alternative's text stands
--- above it.
---@param emitter ll1.Emitter
---@param rule integer
---@param number integer of the production
---@param tests string[]
---@return string[] lines
local function write_branch(emitter, rule, number, tests)
  local lines = {}
  local production = emitter.built.analysis.productions[number]
  local text = production.alternative and production.alternative.text
  if text and not emitter.model.symbols[rule].part then
    lines[#lines + 1] = "-- " .. literal.comment(text)
  end
  lines[#lines + 1] = ("if %s then"):format(table.concat(tests, " or "))
  lists.append(lines, blocks.indented(statements.of_production(emitter, production)))
  lines[#lines + 1] = "end"
  return lines
end

---@param emitter ll1.Emitter
---@param rule integer
---@param numbers integer[] of its productions
---@return string[] lines
local function write_function(emitter, rule, numbers)
  local tests = list_tests(emitter, rule)
  local body = { "if depth > MAX_DEPTH then too_deep() end" }
  if tests.sees_soft_keywords then
    body[#body + 1] = statements.SETTLE
  end
  if #tests.for_decisions > 0 then
    local condition = table.concat(tests.for_decisions, " or ")
    body[#body + 1] = ("local chosen = (%s) and decide(%d)"):format(condition, rule)
  end
  for _, number in ipairs(numbers) do
    if tests.by_production[number] then
      lists.append(body, write_branch(emitter, rule, number, tests.by_production[number]))
    end
  end
  body[#body + 1] = "unexpected()"

  local name = literal.string(Model.name(emitter.model, rule))
  local lines = { ("rule[%s] = function(depth)"):format(name) }
  lists.append(lines, blocks.indented(body))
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
    functions[i] = write_function(emitter, rule, numbers[rule])
    if i > 1 then
      table.insert(functions[i], 1, "")
    end
  end
  return table.concat(blocks.indented(blocks.of_definitions(functions)), "\n")
end
