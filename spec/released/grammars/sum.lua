-- A file that returns a definition. It is left-recursive, and the rule `spare` is never used.
local ll1 = require("ll1")

local function add(a, b)
  return a + b
end

return {
  start = "sum",
  tokens = { number = { "%d+", ll1.number } },
  rules = {
    sum = { { "sum '+' number", add }, "number" },
    spare = "'?'",
  },
}
