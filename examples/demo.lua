--- This is what `make demo` runs. It shows a value, a parsed file and an error.
local ll1 = require "ll1"

local calc = dofile "examples/calc.lua"
local json = dofile "examples/json.lua"

print("2 * (3 + 4) = " .. calc:parse "2 * (3 + 4)")

print "\nexamples/sample.json:"
local sample = assert(json:parse_file "examples/sample.json")
print(ll1.dump(sample))

print "\nA syntax error:"
local _, err = json:parse('{\n  "sizes": [1, 2 3]\n}', { name = "broken.json" })
print(err)
