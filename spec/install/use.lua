-- Uses an installed or embedded library, with some of the parts that it loads at their first use.
local ll1 = require "ll1"

local parser = ll1.parser { tokens = { n = { "%d+", ll1.number } }, rules = { s = "n+" } }
assert(parser:parse("1 2")[2] == 2)
local _, errors = parser:recover "1 ? 2"
assert(errors[1].offset == 3)
assert(parser:emit():find "function")
print(ll1.VERSION)
