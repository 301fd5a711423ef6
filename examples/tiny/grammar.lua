--- The parser of Tiny, a language with variables and functions. docs/language.md goes through this
--- folder.
---
---   fun area(width, height) {
---     return width * height;  # a comment
---   }
---   if area(2, 3) > 5 { print -1; } else { let side = 2; }
---
--- A name is a Binding where it is declared and a Name where it is used. Both are nodes, so that an
--- error can point at them.
local ll1 = require "ll1"

return ll1.parser {
  start = "program",
  tokens = { name = "[%a_][%w_]*", number = { "%d+", ll1.number } },
  skip = { "%s+", "#[^\r\n]*" },
  precedence = {
    { nonassoc = "'<' '>' '=='" },
    { left = "'+' '-'" },
    { left = "'*' '/'" },
    { prefix = "'-'" },
    { postfix = "'('" },
  },
  rules = {
    program = { "statements:statement*", tag = "Program" },
    block = { "'{' statements:statement* '}'", tag = "Block" },
    statement = {
      { "'let' name:binding '=' value:expression ';'", tag = "Let" },
      { "'fun' name:binding '(' parameters:binding ** ',' ')' body:block", tag = "Function" },
      { "'if' test:expression body:block otherwise:('else' block)?", tag = "If" },
      { "'return' value:expression ';'", tag = "Return" },
      { "'print' value:expression ';'", tag = "Print" },
    },
    binding = { "text:name", tag = "Binding" },
    expression = {
      {
        "left:expression operator:('<' | '>' | '==' | '+' | '-' | '*' | '/') right:expression",
        tag = "Binary",
      },
      { "'-' operand:expression", tag = "Negate" },
      { "callee:expression '(' arguments:expression ** ',' ')'", tag = "Call" },
      { "text:name", tag = "Name" },
      { "value:number", tag = "Number" },
      "'(' expression ')'",
    },
  },
}
