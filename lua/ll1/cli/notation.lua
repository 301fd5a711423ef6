--- Productions, sets and tables as a textbook writes them, for the terminal and the report alike.
local ll1 = require("ll1")

local notation = {}

---@param symbols string[]
---@return string
function notation.sequence(symbols)
  return #symbols == 0 and ll1.EPSILON or table.concat(symbols, " ")
end

---@param production { lhs: string, rhs: string[] }
---@return string
function notation.production(production)
  return production.lhs .. " -> " .. notation.sequence(production.rhs)
end

---@param grammar table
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

--- The columns of the table: the terminals, and last the end marker.
---@param grammar table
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

--- A conflict's heading, and the input that reaches it with a dot before the deciding terminal.
---@param conflict table
---@return string heading
---@return string example
function notation.conflict(conflict)
  local before = table.concat(conflict.example or {}, " ")
  return ("%s on %s (%s)"):format(conflict.rule, conflict.terminal, conflict.kind),
    (before == "" and "" or before .. " ") .. "• " .. conflict.terminal
end

return notation
