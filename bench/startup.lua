--- Measures what a short program pays: a new process loads a JSON parser and parses 22 bytes. The
--- times are wall times, by bash's `time`, and each is the best of some rounds that take turns.
local compat = require "ll1.support.compat"

local INTERPRETER = arg[-1]
local ROUNDS = 7
local PROCESSES = 30

local INPUT = '[[{"a":[1,2.5,true,"x"]}]]'
local PARSE = ('assert(dofile("examples/json.lua"):parse(%s))'):format(INPUT)

--- Copies the library's modules to a new folder, as bytecode.
---@return string folder
local function precompile()
  local folder = os.tmpname()
  os.remove(folder)
  assert(compat.execute(("cp -R lua '%s'"):format(folder)))
  local listing = assert(io.popen(("find '%s' -name '*.lua'"):format(folder)))
  for path in listing:lines() do
    local bytecode = string.dump(assert(loadfile(path)))
    local file = assert(io.open(path, "wb"))
    assert(file:write(bytecode))
    file:close()
  end
  listing:close()
  return folder
end

local precompiled = precompile()
local USE_PRECOMPILED = ('package.path = "%s/?.lua;%s/?/init.lua" '):format(
  precompiled,
  precompiled
)

local PROGRAMS = {
  { label = "an empty process", code = "local _" },
  { label = "ll1", code = PARSE },
  { label = "ll1, precompiled", code = USE_PRECOMPILED .. PARSE },
  { label = "LPeg", code = ('assert(dofile("bench/lpeg_json.lua").decode(%s))'):format(INPUT) },
}

--- The mean time of a process that runs some code.
---@param code string with no single quote
---@return number milliseconds
local function time_process(code)
  local script = [[TIMEFORMAT=%R; time for ((i = 0; i < $0; i++)); do "$1" -e "$2" || exit; done]]
  local command = ("LC_ALL=C bash -c '%s' %d '%s' '%s' 2>&1"):format(
    script,
    PROCESSES,
    INTERPRETER,
    code
  )
  local shell = assert(io.popen(command))
  local output = shell:read "*a"
  shell:close()
  local seconds = assert(tonumber(output), output)
  return seconds * 1000 / PROCESSES
end

local best = {}
for _ = 1, ROUNDS do
  for i, program in ipairs(PROGRAMS) do
    best[i] = math.min(best[i] or math.huge, time_process(program.code))
  end
end
assert(compat.execute(("rm -r '%s'"):format(precompiled)))
for i, program in ipairs(PROGRAMS) do
  print(("%-38s %6.2f ms"):format(program.label, best[i]))
end
