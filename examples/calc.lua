--- A calculator: the natural, ambiguous grammar, and a precedence that settles it.
local ll1 = require "ll1"

return ll1.parser {
  start = "expr",
  tokens = { number = { "%d+(%.%d+)?", ll1.number } },
  precedence = { { left = "'+' '-'" }, { left = "'*' '/'" }, { prefix = "'-'" }, { right = "'^'" } },
  rules = {
    expr = {
      {
        "expr '+' expr",
        function(a, b)
          return a + b
        end,
      },
      {
        "expr '-' expr",
        function(a, b)
          return a - b
        end,
      },
      {
        "expr '*' expr",
        function(a, b)
          return a * b
        end,
      },
      {
        "expr '/' expr",
        function(a, b)
          return a / b
        end,
      },
      {
        "expr '^' expr",
        function(a, b)
          return a ^ b
        end,
      },
      {
        "'-' expr",
        function(a)
          return -a
        end,
      },
      "'(' expr ')'",
      "number",
    },
  },
}
