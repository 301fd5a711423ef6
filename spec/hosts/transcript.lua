-- A text of many results and messages, which must be the same on every host. It uses only the base,
-- string, table and math libraries, and nothing of them that depends on the locale.
local ll1 = require "ll1"

local lines = {}

local function note(label, ...)
  for i = 1, select("#", ...) do
    local value = select(i, ...)
    if ll1.type(value) == "error" or type(value) == "string" then
      lines[#lines + 1] = label .. ": " .. tostring(value)
    else
      lines[#lines + 1] = label .. ": " .. ll1.dump(value)
    end
  end
end

local function note_problems(definition)
  for _, problem in ipairs(ll1.problems(definition)) do
    note("problem", problem.message)
  end
end

-- Letters of ISO-8859-9 and of UTF-8, a no-break space, control characters, and capitals with an I.
local JUNK =
  { "\253", "\221x", "\231a", "ı", "İ", "\160", "\133", "\0", "IF", "NIL", "1,5", "2.5" }

local function note_input(parser, text)
  note("parse", parser:parse(text))
  local tree, errors = parser:recover(text)
  note("recover", tree)
  for _, err in ipairs(errors) do
    note("recovered", err)
  end
  note("complete", parser:complete(text))
end

-- The text with a piece of junk in it, at each place after a space.
local function note_slips(parser, text)
  note_input(parser, text)
  for at in text:gmatch " ()" do
    for _, junk in ipairs(JUNK) do
      note("slip", parser:check(text:sub(1, at - 1) .. junk .. text:sub(at)))
      note("slip", parser:check(text:sub(1, at - 2) .. junk .. text:sub(at - 1)))
    end
    note_input(parser, text:sub(1, at - 1) .. "\253 " .. text:sub(at))
  end
end

local statements = ll1.parser {
  start = "block",
  indent = true,
  tokens = { name = "[%a_][%w_]*", number = { "%d+%.?%d*", ll1.number } },
  precedence = { { left = "'+' '-'" }, { left = "'*'" } },
  rules = {
    block = "Item+",
    Item = {
      { "'if' test:Index ':' NEWLINE INDENT body:block DEDENT", tag = "If" },
      { "'print' value:Index NEWLINE", tag = "Print" },
    },
    Index = {
      { "left:Index sign:('+' | '-' | '*') right:Index", tag = "Binary" },
      "number",
      "name",
      "'nil'",
    },
  },
}
note_slips(statements, "if I + 1.5 :\n  print x * 0.25 - nil\nprint 3\n")
note_input(statements, "if x :\nprint 1\n")
note_input(statements, "PRINT x\n")
note_input(statements, "p\0r\0i\0n\0t\0")
note("sentences", statements.grammar:sentences(3, 7), statements.grammar.terminals)
note("rewritten", tostring(statements:rewritten()))
note("tokens", statements:parse { "print", { type = "if", text = "if", line = 3, column = 9 } })

local shouting = ll1.parser {
  ignore_case = true,
  tokens = { word = "%a+" },
  rules = { query = "'INSERT' 'into' word 'LIMIT'? '\0'?" },
}
note_slips(shouting, "insert INTO Id limit \0")
note_input(shouting, "INSRT into x")

-- In Lua 5.1, `%s` in a format ends at a zero byte.
local zeros = ll1.parser { rules = { s = "('\0a' ++ '\0b') ('\0c' ++ '\0d')" } }
note("zeros", tostring(zeros.grammar), zeros:parse "\0a\0b\0a\0c\0d\0c", zeros:parse "\0a\0d")

local sums = ll1.bnf "Z -> a | B\na -> i | a + a\nB -> I | B + B | i"
note("sets", sums:first "Z", sums:follow "a", sums.nonterminals, sums.terminals)
note(
  "ambiguities",
  ll1.parser(sums, { method = "adaptive" }):ambiguities { "i", "+", "i", "+", "i" }
)

note_problems { rules = { list = "ITEM LIST" }, tokens = { item = "i" } }
note_problems { rules = { s = "'a' eof" } }
note_problems { rules = { s = "'a' | EPSILON | NIL" } }
note_problems { rules = { s = "'\253' x | '\253' y | '\0' | '\0'", x = "'a'", y = "'a'" } }
note_problems { rules = { s = { "'a'", [1.5] = "'b'" } }, INDENT = true }
note_problems { rules = { s = "a b" }, tokens = { a = "\160+", b = "[\160\253]+" } }
note_problems { rules = { s = "a" }, tokens = { a = "\\n\253" } }

local imported = ll1.antlr [[
grammar Items;
options { caseInsensitive = true; }
list : 'IF' ID (',' ID)* EOF ;
ID : [a-z\u0131]+ ;
WS : ' '+ -> skip ;
]]
note_slips(ll1.parser(imported), "if Iı , b")

note("numbers", { 1.5, -0.25, 1.5e300, [2.5] = true }, { tag = "Span", from = 1.5, to = 4 })
note("source", ll1.source("aé\nb", "name"):error(4, 1.5))

return table.concat(lines, "\n")
