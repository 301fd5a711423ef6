-- A file that returns a Parser with options of its own. The grammar is LR(1), and not LL(k).
local ll1 = require("ll1")

local grammar = ll1.bnf("S -> A | B \n A -> a A b | 0 \n B -> a B b b | 1")
return ll1.parser(grammar, { method = "lr" })
