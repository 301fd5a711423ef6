--- Reads a subset of SQL's SELECT, in any letter case, into a tagged tree.
local ll1 = require "ll1"

--- Inside a string, two quotes stand for one.
---@param text string
---@return string
local function unquote(text)
  local unquoted = text:sub(2, -2):gsub("''", "'")
  return unquoted
end

return ll1.parser {
  start = "query",
  ignore_case = true,
  utf8 = true,
  skip = { "%s+", "%-%-[^\r\n]*", "/%*.-%*/" },
  tokens = {
    name = "[%a_][%w_]*",
    number = { "%d+(%.%d+)?", ll1.number },
    string = { "'([^']|'')*'", unquote },
  },
  precedence = {
    { left = "'or'" },
    { left = "'and'" },
    { prefix = "'not'" },
    { nonassoc = "'=' '<>' '<' '<=' '>' '>=' 'like'" },
    { postfix = "'is' 'in'" },
    { left = "'+' '-'" },
    { left = "'*' '/'" },
    { prefix = "'-'" },
  },
  rules = {
    query = "select ';'?",
    select = {
      [['select' 'distinct'? ('*' | column ++ ',') 'from' source join* ('where' expression)?
        ('group' 'by' expression ++ ',')? ('order' 'by' ordering ++ ',')? ('limit' number)?]],
      tag = "Select",
    },
    column = { "expression ('as' name)?", tag = "Column" },
    source = { "name ('as'? name)?", tag = "Table" },
    join = { "('inner' | 'left')? 'join' source 'on' expression", tag = "Join" },
    ordering = { "expression ('asc' | 'desc')?", tag = "Order" },
    operator = "'or' | 'and' | '=' | '<>' | '<' | '<=' | '>' | '>=' | 'like' | '+' | '-' | '*' | '/'",
    expression = {
      { "expression operator expression", tag = "Binary" },
      { "('not' | '-') expression", tag = "Unary" },
      { "expression 'is' 'not'? 'null'", tag = "IsNull" },
      { "expression 'in' '(' (select | expression ++ ',') ')'", tag = "In" },
      { "name '(' ('*' | expression ** ',') ')'", tag = "Call" },
      { "name ++ '.'", tag = "Name" },
      { "number | string", tag = "Literal" },
      { "'null'", tag = "Null" },
      "'(' expression ')'",
    },
  },
}
