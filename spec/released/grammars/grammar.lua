-- A file that returns a Grammar.
return require("ll1").bnf("S -> a S | b")
