--- Writes productions, sets and conflicts as a textbook does, for the terminal and the report alike.
--- A literal may hold any byte, so every name is made printable.
local ll1 = require "ll1"

local notation = {}

---@alias ll1.cli.Production { lhs: string, rhs: string[] }

--- An item of `g:conflicts()`.
---@class ll1.cli.Conflict
---@field rule string
---@field terminal string
---@field kind string
---@field productions integer[]
---@field example string[]? the terminals before it

---@param symbols string[]
---@return string
function notation.symbols(symbols)
  return ll1.printable(table.concat(symbols, " "))
end

--- As `symbols`, but with ε for none.
---@param symbols string[]
---@return string
function notation.sequence(symbols)
  if #symbols == 0 then
    return ll1.EPSILON
  end
  return notation.symbols(symbols)
end

---@param production ll1.cli.Production
---@return string
function notation.production(production)
  return ll1.printable(production.lhs) .. " -> " .. notation.sequence(production.rhs)
end

--- The sets of each nonterminal.
---@param grammar ll1.Grammar
---@return { rule: string, nullable: boolean, first: string[], follow: string[] }[]
function notation.sets(grammar)
  local rows = {}
  for index, rule in ipairs(grammar.nonterminals) do
    rows[index] = {
      rule = rule,
      nullable = grammar:nullable(rule),
      first = grammar:first(rule),
      follow = grammar:follow(rule),
    }
  end
  return rows
end

--- The columns of the LL(1) table: the terminals, and last the end marker.
---@param grammar ll1.Grammar
---@return string[]
function notation.columns(grammar)
  local columns = {}
  for _, name in ipairs(grammar.terminals) do
    if name ~= ll1.EOF then
      columns[#columns + 1] = name
    end
  end
  columns[#columns + 1] = ll1.EOF
  return columns
end

--- As in "T on int (FIRST/FIRST)".
---@param conflict ll1.cli.Conflict
---@return string
function notation.conflict_heading(conflict)
  return ll1.printable(("%s on %s (%s)"):format(conflict.rule, conflict.terminal, conflict.kind))
end

--- The input that reaches a conflict, with a dot before the terminal that cannot decide it.
---@param conflict ll1.cli.Conflict
---@return string
function notation.conflict_example(conflict)
  local ahead = "• " .. ll1.printable(conflict.terminal)
  local before = conflict.example or {}
  if #before == 0 then
    return ahead
  end
  return notation.symbols(before) .. " " .. ahead
end

return notation
