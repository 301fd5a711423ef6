--- Answers a Grammar's questions about its sets, table and conflicts, in the names of its symbols.
local Analysis = require "ll1.model.analysis"
local byte_order = require "ll1.support.byte_order"
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local Item = require "ll1.model.item"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

local cells = lazy "ll1.explain.cells"
local phrases = lazy "ll1.problems.messages.phrases"
local textbook = lazy "ll1.read.textbook"

local by_name = {}

--- A literal is also found by its text alone.
---@param model ll1.Model
---@param name any
---@return integer?
local function find_symbol(model, name)
  if type(name) ~= "string" then
    return nil
  end
  return Model.find(model, name) or Model.find(model, "'" .. name .. "'")
end

--- The number of a symbol that the caller names. Raises if there is none.
---@param model ll1.Model
---@param name any
---@return integer
local function symbol_of(model, name)
  local symbol = find_symbol(model, name)
  if symbol then
    return symbol
  end
  local known = {}
  for each = TERMINAL.END, model.next_number - 1 do
    known[#known + 1] = Model.name(model, each)
  end
  local complaint = "ll1: the grammar has no symbol " .. wording.quoted(wording.tostring(name))
  error(table.concat({ complaint, phrases.did_you_mean(wording.tostring(name), known) }, "; "), 0)
end

--- The numbers of a symbol or a list of symbols, in which ε stands for none.
---@param model ll1.Model
---@param names string|string[]
---@return integer[]
local function symbols_of(model, names)
  local list = names
  if type(names) ~= "table" then
    list = { names or false }
  end
  local symbols = {}
  for _, name in ipairs(list) do
    local is_empty = name == "ε" or textbook.IS_EPSILON[name] and not find_symbol(model, name)
    if not is_empty then
      symbols[#symbols + 1] = symbol_of(model, name)
    end
  end
  return symbols
end

---@param model ll1.Model
---@param set table<integer, true>
---@return string[] in no order
local function names_in(model, set)
  local names = {}
  for terminal in pairs(set) do
    names[#names + 1] = Model.name(model, terminal)
  end
  return names
end

---@param analysis ll1.Analysis
---@param symbols string|string[]
---@return boolean
function by_name.nullable(analysis, symbols)
  local _, nullable = Analysis.first_from(analysis, symbols_of(analysis.model, symbols), 1)
  return nullable
end

---@param analysis ll1.Analysis
---@param symbols string|string[]
---@return string[]
function by_name.first(analysis, symbols)
  local first, nullable = Analysis.first_from(analysis, symbols_of(analysis.model, symbols), 1)
  local names = names_in(analysis.model, first)
  if nullable then
    names[#names + 1] = "ε"
  end
  return byte_order.sort(names)
end

---@param analysis ll1.Analysis
---@param symbol string
---@return string[]
function by_name.follow(analysis, symbol)
  local follow = Analysis.follow(analysis, symbol_of(analysis.model, symbol))
  return Model.sorted_names(analysis.model, follow)
end

---@param analysis ll1.Analysis
---@return table<string, table<string, integer[]>>
function by_name.table(analysis)
  local rows = {}
  for number, rule in ipairs(analysis.left_sides) do
    local name = Model.name(analysis.model, rule)
    rows[name] = rows[name] or {}
    for terminal in pairs(Analysis.predict(analysis, number)) do
      lists.add_under(rows[name], Model.name(analysis.model, terminal), number)
    end
  end
  return rows
end

---@param analysis ll1.Analysis
---@return { rule: string, terminal: string, kind: string, productions: integer[], example: string[] }[]
function by_name.conflicts(analysis)
  local list = {}
  for i, cell in ipairs(core.contested(analysis.compiled, compat.maxinteger)) do
    list[i] = {
      rule = Model.name(analysis.model, cell.rule),
      terminal = Model.name(analysis.model, cell.terminal),
      kind = cells.kind(analysis, cell),
      productions = lists.copy(cell),
      example = cells.example(analysis, cell),
    }
  end
  return list
end

---@param analysis ll1.Analysis
---@param number integer of a production
---@return string[]
function by_name.predict(analysis, number)
  return byte_order.sort(names_in(analysis.model, Analysis.predict(analysis, number)))
end

--- All the rules: first those that the caller lists, and then the rest as they were written.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param listed string[]
---@return integer[]
function by_name.order_of_removal(found, analysis, listed)
  local model = analysis.model
  local order = lists.unique(lists.append(symbols_of(model, listed), Model.order(model)))
  for _, symbol in ipairs(order) do
    if Item.is_terminal(model, symbol) then
      problems.add(found, "not_a_rule", place.field "order", { name = Model.name(model, symbol) })
    elseif analysis.left_recursive[symbol] and not analysis.shortest[symbol] then
      local owner = model.symbols[symbol].owner
      problems.add(found, "no_sentence", place.rule(owner), { name = owner })
    end
  end
  return order
end

return by_name
