--- Runs the sections of the benchmark that the arguments name, or else all of them. Each section is
--- a file in this folder that prints its own figures; docs/performance.md explains them.
local sections = {
  "json",
  "calc",
  "lua",
  "trees",
  "recovery",
  "adaptive",
  "lexer",
  "unicode",
  "scaling",
  "startup",
  "antlr",
}
if #arg > 0 then
  sections = arg
end

for _, name in ipairs(sections) do
  print("== " .. name)
  dofile("bench/" .. name .. ".lua")
end
