--- What `make demo` shows: a value, a file and an error.
local ll1 = require "ll1"

local calc, json = dofile "examples/calc.lua", dofile "examples/json.lua"

print("2 * (3 + 4) = " .. calc:parse "2 * (3 + 4)")
print "\nexamples/sample.json:"
print(ll1.dump(assert(json:parse_file "examples/sample.json")))
print "\nA syntax error:"
print((select(2, json:parse('{\n  "sizes": [1, 2 3]\n}', { name = "broken.json" }))))
