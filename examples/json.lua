--- Reads JSON (RFC 8259) into Lua values. Every action is a built-in, so no Lua code runs during a
--- parse.
local ll1 = require "ll1"

--- A table cannot hold nil, so null is a value of its own.
local null = setmetatable({}, { __name = "null" })

return ll1.parser {
  utf8 = true,
  skip = { "[ \t\r\n]+" },
  tokens = {
    string = { '"([^"\\\0-\31]|\\["\\/bfnrt]|\\u%x{4})*"', ll1.unquote },
    number = { "%-?(0|[1-9]%d*)(%.%d+)?([eE][+-]?%d+)?", ll1.number },
  },
  rules = {
    value = {
      { "'{' (string ':' value) ** ',' '}'", ll1.map },
      "'[' value ** ',' ']'",
      "string",
      "number",
      { "'true'", ll1.const(true) },
      { "'false'", ll1.const(false) },
      { "'null'", ll1.const(null) },
    },
  },
}
