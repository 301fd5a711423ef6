--- Tiny with a loop and two more operators. The scope check and the formatter take it as they are.
---
---   for i = 1 to 10 { if i > 2 and i % 2 == 0 { print i; } }
local ll1 = require "ll1"
local tiny = require "examples.tiny.grammar"

return ll1.parser(ll1.extend(tiny, {
  rules = {
    statement = {
      "'for' counter:binding '=' first:expression 'to' last:expression body:block",
      tag = "For",
    },
    expression = {
      { "left:expression operator:'and' right:expression", tag = "Binary" },
      { "left:expression operator:'%' right:expression", tag = "Binary", level = "'*'" },
    },
  },
  precedence = { { left = "'and'", below = "'<'" } },
  -- Programs in plain Tiny may have these as names.
  soft = "'for' 'to' 'and'",
}))
