--- All of Lua 5.4's syntax to a tagged tree, with the grammar much as the manual gives it.
--- Like the manual's, it leaves the checks on labels, `break`, `...` and constants to a later pass.
local ll1 = require "ll1"

--- Finds the end of a long bracket, whose opening has just been matched.
---@param what string
---@return fun(text: string, from: integer, to: integer): integer?, string?
local function long_bracket(what)
  return function(text, from, to)
    local _, last = text:find("]" .. text:match("%[(=*)%[", from) .. "]", to + 1, true)
    return last, not last and "unclosed long " .. what or nil
  end
end

---@param text string
---@param from integer
---@param to integer
---@return integer?, string?, integer?
local function malformed(text, from, to)
  return nil, "malformed number " .. text:sub(from, to), to
end

local escape =
  "\\([abfnrtv\\\"']|\r\n?|\n\r?|z%s*|x%x%x|u{0*([0-7]%x{7}|%x{1,7})}|[01]%d%d|2[0-4]%d|25[0-5])"

--- A decimal escape of one or two digits must not be followed by a digit.
---@param quote string
---@return string
local function quoted(quote)
  local short = "(\\%d%d?)"
  local plain, after_short = "[^" .. quote .. "\\\r\n]", "[^" .. quote .. "\\\r\n%d]"
  return ("%s(%s|%s*%s|%s+%s)*%s*%s"):format(
    quote,
    plain,
    short,
    escape,
    short,
    after_short,
    short,
    quote
  )
end

return ll1.parser {
  start = "chunk",
  skip = {
    "%s+",
    "%-%-(%[=*)?|%-%-([^[\r\n]|%[=*[^=[\r\n])[^\r\n]*",
    { "%-%-%[=*%[", scan = long_bracket "comment" },
    {
      "#![^\r\n]*",
      scan = function(text, from, to)
        if from == 1 or from == 4 and text:find "^\u{FEFF}" then
          return to
        end
        return nil, "'#!' can only start the first line", to
      end,
    },
  },
  tokens = {
    Name = { "[%a_][%w_]*", label = "a name" },
    Numeral = {
      "(%d+%.?%d*|%.%d+)([eE][+-]?%d+)?|0[xX](%x+%.?%x*|%.%x+)([pP][+-]?%d+)?",
      ll1.number,
      label = "a number",
      priority = 1,
    },
    -- Lua reads on through letters and dots, so `3x` and `1..2` are errors and not two tokens.
    Malformed = {
      "%.?%d[%w_.]*|%.?%d[%d.]*[eE][+-][%w_.]*|0[xX][%x.]*[pP][+-][%w_.]*",
      scan = malformed,
    },
    ShortString = { quoted '"' .. "|" .. quoted "'", label = "a string" },
    LongString = { "%[=*%[", scan = long_bracket "string", label = "a long string" },
  },
  precedence = {
    { left = "'or'" },
    { left = "'and'" },
    { left = "'<' '>' '<=' '>=' '~=' '=='" },
    { left = "'|'" },
    { left = "'~'" },
    { left = "'&'" },
    { left = "'<<' '>>'" },
    { right = "'..'" },
    { left = "'+' '-'" },
    { left = "'*' '/' '//' '%'" },
    { prefix = "'not' '#' '-' '~'" },
    { right = "'^'" },
  },
  rules = {
    chunk = "block",
    block = { "statement* return_statement?", tag = "Block" },
    statement = {
      { "';'", tag = "Empty" },
      { "var ++ ',' '=' expressions", tag = "Assign" },
      "call",
      { "'::' Name '::'", tag = "Label" },
      { "'break'", tag = "Break" },
      { "'goto' Name", tag = "Goto" },
      { "'do' block 'end'", tag = "Do" },
      { "'while' expression 'do' block 'end'", tag = "While" },
      { "'repeat' block 'until' expression", tag = "Repeat" },
      {
        "'if' expression 'then' block ('elseif' expression 'then' block)* ('else' block)? 'end'",
        tag = "If",
      },
      {
        "'for' Name '=' expression ',' expression (',' expression)? 'do' block 'end'",
        tag = "For",
      },
      { "'for' Name ++ ',' 'in' expressions 'do' block 'end'", tag = "ForIn" },
      { "'function' Name ++ '.' (':' Name)? parameters block 'end'", tag = "Function" },
      { "'local' 'function' Name parameters block 'end'", tag = "LocalFunction" },
      { "'local' (Name ('<' ('const' | 'close') '>')?) ++ ',' ('=' expressions)?", tag = "Local" },
    },
    return_statement = { "'return' expressions? ';'?", tag = "Return" },
    expressions = "expression ++ ','",
    expression = {
      { "'nil'", tag = "Nil" },
      { "'false' | 'true'", tag = "Boolean" },
      { "Numeral", tag = "Number" },
      "string",
      { "'...'", tag = "Vararg" },
      { "'function' parameters block 'end'", tag = "Lambda" },
      "prefix",
      "table",
      { "expression binary_operator expression", tag = "Binary" },
      { "unary_operator expression", tag = "Unary" },
    },
    binary_operator = "'+' | '-' | '*' | '/' | '//' | '^' | '%' | '&' | '~' | '|' | '>>' | '<<' | '..'"
      .. " | '<' | '<=' | '>' | '>=' | '==' | '~=' | 'and' | 'or'",
    unary_operator = "'-' | 'not' | '#' | '~'",
    prefix = { "var", "call", { "'(' expression ')'", tag = "Paren" } },
    var = {
      { "Name", tag = "Id" },
      { "prefix '[' expression ']'", tag = "Index" },
      { "prefix '.' Name", tag = "Field" },
    },
    -- A '(' could also start the next statement. As in Lua, it goes on with the call.
    call = {
      { "prefix arguments", tag = "Call", greedy = true },
      { "prefix ':' Name arguments", tag = "Invoke", greedy = true },
    },
    arguments = { "'(' expression ** ',' ')'", "table", "string" },
    string = { "ShortString | LongString", tag = "String" },
    parameters = { "'(' (Name (',' Name)* (',' '...')? | '...')? ')'", tag = "Parameters" },
    table = { "'{' field **? (',' | ';') '}'", tag = "Table" },
    field = {
      { "'[' expression ']' '=' expression", tag = "Pair" },
      { "Name '=' expression", tag = "NamedPair" },
      "expression",
    },
  },
  soft = "'const' 'close'",
}
