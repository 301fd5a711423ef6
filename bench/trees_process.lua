--- Makes the plain tree of 10 MB of JSON, and prints three sizes in kilobytes, each less what it was
--- before: the resident peak, what is resident after a collection, and what Lua then counts.
---
--- Lua's count leaves out what malloc adds to each block, so the peak is held against the second.
local inputs = require "bench.json_inputs"
local measure = require "bench.measure"

local MEGABYTES = 10

---@param field string
---@return number kilobytes
local function process_status(field)
  return tonumber(measure.read("/proc/self/status"):match(field .. ":%s*(%d+)"))
end

local function collect()
  collectgarbage()
  collectgarbage()
end

local json = dofile "examples/json.lua"
local size = MEGABYTES * 1024 * 1024
local copies = math.floor(size / #inputs.indented + 0.5)
local text = "[" .. (inputs.indented .. ","):rep(copies - 1) .. inputs.indented .. "]"

collect()
local resident_before = process_status "VmRSS"
local counted_before = collectgarbage "count"
local tree = assert(json:tree(text))
collect()
local peak = process_status "VmHWM" - resident_before
local kept = process_status "VmRSS" - resident_before
print(peak, kept, collectgarbage "count" - counted_before)
assert(tree.to == #text)
