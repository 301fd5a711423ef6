--- Timing and comparing, for every section.
local measure = {}

--- The best CPU time of each function, over rounds in which they take turns.
---@param rounds integer
---@param ... function
---@return number ...
function measure.best(rounds, ...)
  local times = {}
  for _ = 1, rounds do
    for i, run in ipairs { ... } do
      collectgarbage()
      local start = os.clock()
      run()
      times[i] = math.min(times[i] or math.huge, os.clock() - start)
    end
  end
  return table.unpack(times)
end

--- How many times as fast `ours` is as `peer`, as a geometric mean over some inputs.
---@param label string
---@param inputs string[]
---@param calls integer for each input and round
---@param ours fun(text: string)
---@param peer fun(text: string)
function measure.ratio(label, inputs, calls, ours, peer)
  local product, parts = 1, {}
  for i, text in ipairs(inputs) do
    local function repeated(run)
      return function()
        for _ = 1, calls do
          run(text)
        end
      end
    end
    local mine, theirs = measure.best(7, repeated(ours), repeated(peer))
    product, parts[i] = product * theirs / mine, ("%.2f"):format(theirs / mine)
  end
  print(("%-38s %6.2fx  (%s)"):format(label, product ^ (1 / #inputs), table.concat(parts, " ")))
end

--- A parser's method as a plain function.
---@param parser table
---@param name string
---@return fun(text: string): any
function measure.method(parser, name)
  return function(text)
    return parser[name](parser, text)
  end
end

--- Whether two decoded values are equal. The inputs hold no null.
---@return boolean
function measure.same(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then
    return a == b
  end
  for key, value in pairs(a) do
    if not measure.same(value, b[key]) then
      return false
    end
  end
  for key in pairs(b) do
    if a[key] == nil then
      return false
    end
  end
  return true
end

--- Runs Lua code in a process of its own, and returns its CPU seconds and peak resident megabytes.
---@param code string
---@return number, number
function measure.process(code)
  local path = os.tmpname()
  local script = assert(io.open(path, "w"))
  script
    :write(
      code,
      [[ io.write(os.clock(), " ", io.open("/proc/self/status"):read("a"):match "VmHWM:%s*(%d+)")]]
    )
    :close()
  local child <close> = assert(io.popen(arg[-1] .. " " .. path))
  local seconds, kilobytes = child:read("n", "n")
  os.remove(path)
  return assert(seconds, "the run failed"), kilobytes / 1024
end

return measure
