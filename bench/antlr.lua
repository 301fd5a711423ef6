--- Runs a collection of ANTLR grammars on their examples. It prints each one that fails, how many
--- pass, and the speed of `check` for those that have enough text.
---
---     make bench ONLY=antlr ANTLR_FOLDER=path/to/grammars ANTLR_LIST=path/to/list.tsv
---
--- A line of the list has, with tabs between them: the grammar's file, its start rule, the folder of
--- its examples, and those to leave out with '|' between them. The paths are from ANTLR_FOLDER.
local command = require "spec.support.command"
local ll1 = require "ll1"
local measure = require "bench.measure"

local folder = os.getenv "ANTLR_FOLDER"
local list = os.getenv "ANTLR_LIST"
if not folder or not list then
  print "skipped: it needs ANTLR_FOLDER and ANTLR_LIST"
  return
end

--- A grammar with fewer bytes of examples than this is not timed.
local ENOUGH_BYTES = 50000
local ROUNDS = 10
--- A build that takes this many seconds is shown.
local SLOW_BUILD = 0.5

---@class bench.Entry
---@field grammar string
---@field start string
---@field examples string
---@field left_out string

---@param entry bench.Entry
---@return { path: string, text: string }[]
local function read_examples(entry)
  local root = folder .. "/" .. entry.examples
  local find = "cd '%s' && find . -type f ! -name '*.errors' ! -name '*.tree' | LC_ALL=C sort"
  local examples = {}
  for _, found in ipairs(command.lines(find:format(root))) do
    local path = found:sub(#"./" + 1)
    if not ("|" .. entry.left_out .. "|"):find("|" .. path .. "|", 1, true) then
      table.insert(examples, { path = path, text = command.read(root .. "/" .. path) })
    end
  end
  return examples
end

--- Raises unless the grammar builds and accepts every example.
---@param entry bench.Entry
local function run(entry)
  local examples = read_examples(entry)
  local parser
  local build_time = measure.best(1, function()
    parser = ll1.parser(ll1.antlr_file(folder .. "/" .. entry.grammar, { start = entry.start }))
    parser:check ""
  end)
  local bytes = 0
  for _, example in ipairs(examples) do
    bytes = bytes + #example.text
  end
  local function check_all()
    for _, example in ipairs(examples) do
      local accepted, err = parser:check(example.text)
      if not accepted then
        error(example.path .. ": " .. tostring(err), 0)
      end
    end
  end

  local first_time = measure.best(1, check_all)
  if bytes > ENOUGH_BYTES or build_time > SLOW_BUILD then
    local line = "%-44s build %4.2f s, %8d bytes at %6.1f MB/s; the first time %6.1f"
    local speed = bytes / measure.best(ROUNDS, check_all) / 1e6
    print(line:format(entry.grammar, build_time, bytes, speed, bytes / first_time / 1e6))
  end
end

local passed = 0
local count = 0
for line in io.lines(list) do
  local grammar, start, examples, left_out = line:match "^([^#\t][^\t]*)\t([^\t]*)\t([^\t]*)\t?(.*)"
  if grammar then
    count = count + 1
    local entry = { grammar = grammar, start = start, examples = examples, left_out = left_out }
    local has_passed, reason = pcall(run, entry)
    if has_passed then
      passed = passed + 1
    else
      print(("%s fails: %s"):format(grammar, tostring(reason):match "[^\n]*"))
    end
  end
end
print(("%d of %d grammars build and accept every example"):format(passed, count))
