--- Measures time and peak memory at one and ten times a size. Each run has a process of its own, so
--- that its peak is its own, and fails if it wants more than a gigabyte.
local cases = require "bench.scaling_cases"

local INTERPRETER = arg[-1]
local MAX_KILOBYTES = 1024 * 1024

---@param case_number integer
---@param size integer
---@return number seconds
---@return number megabytes
---@return string remark
local function run_in_process(case_number, size)
  local command = ("%s bench/scaling_process.lua %d %d"):format(INTERPRETER, case_number, size)
  local child = assert(io.popen(("ulimit -v %d && %s"):format(MAX_KILOBYTES, command)))
  local seconds, kilobytes, remark = child:read("*n", "*n", "*l")
  child:close()
  assert(seconds, "the run failed")
  return seconds, kilobytes / 1024, remark:match "^%s*(.*)"
end

for number, case in ipairs(cases) do
  local line = ("%-22s"):format(case.name)
  for _, size in ipairs { case.size, case.size * 10 } do
    local seconds, megabytes, remark = run_in_process(number, size)
    line = line .. ("%12d: %6.3f s %6.1f MB"):format(size, seconds, megabytes)
    if remark ~= "" then
      line = line .. " (" .. remark .. ")"
    end
  end
  print(line)
end
