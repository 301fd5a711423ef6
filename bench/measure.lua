--- The timing and comparing that the sections of the benchmark share.
local compat = require "ll1.support.compat"

local measure = {}

--- The rounds of a comparison. Each side keeps its best, which other work disturbed least.
local RATIO_ROUNDS = 7

--- The best CPU time of each function, over rounds in which they take turns.
---@param rounds integer
---@param ... function
---@return number ... seconds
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
  return compat.unpack(times)
end

---@param run fun(input: any)
---@param input any
---@param calls integer
---@return function
local function repeated(run, input, calls)
  return function()
    for _ = 1, calls do
      run(input)
    end
  end
end

---@class bench.Comparison
---@field label string
---@field inputs any[]
---@field calls integer? for each input in each round; 1 by default
---@field ours fun(input: any)
---@field peer fun(input: any)

--- Prints how many times as fast ours is as the peer: the geometric mean, and then for each input.
---@param comparison bench.Comparison
function measure.ratio(comparison)
  local calls = comparison.calls or 1
  local product = 1
  local shown = {}
  for i, input in ipairs(comparison.inputs) do
    local ours = repeated(comparison.ours, input, calls)
    local peer = repeated(comparison.peer, input, calls)
    local our_time, peer_time = measure.best(RATIO_ROUNDS, ours, peer)
    local ratio = peer_time / our_time
    product = product * ratio
    shown[i] = ("%.2f"):format(ratio)
  end
  local mean = product ^ (1 / #comparison.inputs)
  print(("%-38s %6.2fx  (%s)"):format(comparison.label, mean, table.concat(shown, " ")))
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

--- Whether two decoded values are equal. The inputs hold no null, which each decoder spells its way.
---@param left any
---@param right any
---@return boolean
function measure.same(left, right)
  if type(left) ~= "table" or type(right) ~= "table" then
    return left == right
  end
  for key, value in pairs(left) do
    if not measure.same(value, right[key]) then
      return false
    end
  end
  for key in pairs(right) do
    if left[key] == nil then
      return false
    end
  end
  return true
end

--- What a text of Lua code returns.
---@param code string
---@return any
function measure.run(code)
  return assert(compat.load(code))()
end

--- The whole of a file.
---@param path string
---@return string
function measure.read(path)
  local file = assert(io.open(path))
  local text = file:read "*a"
  file:close()
  return text
end

return measure
