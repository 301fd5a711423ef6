--- `ll1 table` prints the numbered productions, and the LL(1) table with its conflicts marked.
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local notation = require "ll1.cli.format.notation"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

---@param grammar ll1.Grammar
local function print_productions(grammar)
  local rows = { { "n", "production", "FIRST+" } }
  for number, production in ipairs(grammar.productions) do
    local predict = notation.symbols(grammar:predict(number))
    rows[#rows + 1] = { tostring(number), notation.production(production), predict }
  end
  terminal.print_columns(rows, { "right" })
end

---@param numbers integer[] of the productions in a cell
---@return string
local function cell_text(numbers)
  if #numbers == 0 then
    return "."
  elseif #numbers == 1 then
    return tostring(numbers[1])
  end
  return terminal.paint(io.stdout, "bad", table.concat(numbers, "/") .. "!")
end

---@param grammar ll1.Grammar
local function print_table(grammar)
  local cells = grammar:table()
  local columns = notation.columns(grammar)
  local heading = { "" }
  for _, column in ipairs(columns) do
    heading[#heading + 1] = ll1.printable(column)
  end
  local rows = { heading }
  local conflicts = 0
  for _, rule in ipairs(grammar.nonterminals) do
    local cells_of_rule = cells[rule] or {}
    local row = { ll1.printable(rule) }
    for _, column in ipairs(columns) do
      local numbers = cells_of_rule[column] or {}
      row[#row + 1] = cell_text(numbers)
      if #numbers > 1 then
        conflicts = conflicts + 1
      end
    end
    rows[#rows + 1] = row
  end
  terminal.print_columns(rows)
  if conflicts > 0 then
    terminal.print ""
    terminal.print(("! marks a conflict (%d in all)"):format(conflicts))
  end
end

---@type ll1.cli.Command
return function(args)
  local grammar = Subject.load(args).grammar
  if args.json then
    terminal.print(json.write {
      productions = grammar.productions,
      terminals = notation.columns(grammar),
      table = grammar:table(),
    })
  else
    print_productions(grammar)
    terminal.print ""
    print_table(grammar)
  end
  return true
end
