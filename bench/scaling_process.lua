--- Runs one scaling case, given its number and a size as arguments. It prints the CPU seconds and
--- the peak resident kilobytes of the whole process, and then the case's remark.
local cases = require "bench.scaling_cases"
local measure = require "bench.measure"

local case = cases[tonumber(arg[1])]
local remark = case.run(tonumber(arg[2]))

local seconds = os.clock()
local kilobytes = measure.read("/proc/self/status"):match "VmHWM:%s*(%d+)"
print(seconds, kilobytes, remark or "")
