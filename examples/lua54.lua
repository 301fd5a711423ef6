--- Reads all of Lua 5.4's syntax into a tagged tree, with the grammar much as the manual gives it.
--- Like the manual's, it leaves the checks on labels, `break`, `...` and constants to a later pass.
local ll1 = require "ll1"

local BYTE_ORDER_MARK = "\239\187\191"

---@alias lua54.Scan fun(text: string, from: integer, to: integer): integer?, string?, integer?

--- Makes the `scan` that finds the end of a long bracket, whose opening has just been matched.
---@param what string
---@return lua54.Scan
local function long_bracket(what)
  return function(text, from, to)
    local equal_signs = text:match("%[(=*)%[", from)
    local _, last = text:find("]" .. equal_signs .. "]", to + 1, true)
    if not last then
      return nil, "unclosed long " .. what
    end
    return last
  end
end

---@type lua54.Scan
local function only_on_first_line(text, from, to)
  local follows_mark = from == #BYTE_ORDER_MARK + 1 and text:sub(1, from - 1) == BYTE_ORDER_MARK
  if from == 1 or follows_mark then
    return to
  end
  return nil, "'#!' can only start the first line", to
end

---@type lua54.Scan
local function malformed_number(text, from, to)
  return nil, "malformed number " .. text:sub(from, to), to
end

--- The pattern that matches what any of some patterns does.
---@param ... string
---@return string
local function either(...)
  return table.concat({ ... }, "|")
end

--- A comment to the end of the line must not start with a long bracket.
local LINE_COMMENT = either(
  "%-%-(%[=*)?", -- the line ends before a bracket is complete
  "%-%-([^[\r\n]|%[=*[^=[\r\n])[^\r\n]*"
)

local NUMERAL = either(
  "(%d+%.?%d*|%.%d+)([eE][+-]?%d+)?", -- decimal
  "0[xX](%x+%.?%x*|%.%x+)([pP][+-]?%d+)?" -- hexadecimal
)

--- Lua reads on through letters and dots, so `3x` and `1..2` are errors and not two tokens.
local NUMERAL_RUN_ON = either(
  "%.?%d[%w_.]*",
  "%.?%d[%d.]*[eE][+-][%w_.]*", -- a sign counts only after the letter of an exponent
  "0[xX][%x.]*[pP][+-][%w_.]*"
)

--- What may follow a backslash, other than one or two digits.
local AFTER_BACKSLASH = either(
  "[abfnrtv\\\"']",
  "\r\n?|\n\r?", -- a line end
  "z%s*",
  "x%x%x",
  "u{0*([0-7]%x{7}|%x{1,7})}", -- a code below 2^31
  "[01]%d%d|2[0-4]%d|25[0-5]" -- three digits, up to 255
)

--- The pattern of a string between two of `quote`. A short escape, of one or two digits, must not
--- be followed by a digit. So a run of those comes before another escape, before a character that
--- is no digit, or at the end.
---@param quote string
---@return string
local function short_string(quote)
  local plain = "[^" .. quote .. "\\\r\n]"
  local plain_but_no_digit = "[^" .. quote .. "\\\r\n%d]"
  local escape = "\\(" .. AFTER_BACKSLASH .. ")"
  local short_escape = "(\\%d%d?)"
  local piece =
    either(plain, short_escape .. "*" .. escape, short_escape .. "+" .. plain_but_no_digit)
  return quote .. "(" .. piece .. ")*" .. short_escape .. "*" .. quote
end

return ll1.parser {
  start = "chunk",
  skip = {
    "%s+",
    LINE_COMMENT,
    { "%-%-%[=*%[", scan = long_bracket "comment" },
    { "#![^\r\n]*", scan = only_on_first_line },
  },
  tokens = {
    Name = { "[%a_][%w_]*", label = "a name" },
    Numeral = { NUMERAL, ll1.number, label = "a number", priority = 1 },
    Malformed = { NUMERAL_RUN_ON, scan = malformed_number },
    ShortString = { either(short_string '"', short_string "'"), label = "a string" },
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
