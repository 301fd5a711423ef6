--- Runs the sections that are named, or all of them.
for _, name in ipairs(arg[1] and arg or { "json", "calc", "lua", "scaling" }) do
  print("== " .. name)
  dofile("bench/" .. name .. ".lua")
end
