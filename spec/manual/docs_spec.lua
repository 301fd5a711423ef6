-- Runs the Lua examples of each page as one program, and compares what it prints with the notes
-- that start with `-->`.
local command = require "spec.support.command"
local compat = require "ll1.support.compat"

local function code_of(page)
  local blocks = {}
  for block in page:gmatch("```lua\n(.-)```") do
    table.insert(blocks, block)
  end
  return table.concat(blocks)
end

local function notes_in(code)
  local notes = {}
  for note in code:gmatch("%-%-> ?([^\n]*)") do
    table.insert(notes, note)
  end
  return notes
end

-- The lines that some code prints. Values are set apart by a space, as in the notes.
local function lines_printed_by(code, path)
  local lines = {}
  local function print(...)
    local values = compat.pack(...)
    for i = 1, values.n do
      values[i] = tostring(values[i])
    end
    for line in (table.concat(values, " ") .. "\n"):gmatch("(.-)\n") do
      table.insert(lines, line)
    end
  end
  local globals = setmetatable({ print = print }, { __index = _G })
  local program = assert(compat.load(code, "@" .. path, globals))
  program()
  return lines
end

describe("the examples in", function()
  for _, path in ipairs(command.lines("grep -l '^```lua' README.md docs/*.md")) do
    it(path, function()
      local code = code_of(command.read(path))
      local notes = notes_in(code)
      assert.is_true(#notes > 0)
      assert.same(notes, lines_printed_by(code, path))
    end)
  end
end)
