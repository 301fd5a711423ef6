--- Lays out lines of Lua, within LuaJIT's limits on one function: it jumps over at most 32,767
--- instructions, and has at most 65,536 constants. Statements that would go past those are cut into
--- parts, each of which is a function of its own:
---
---     do
---       local function part()
---         take(3) -- '-'
---         ...
---       end
---       part()
---     end
local lists = require "ll1.support.lists"

local blocks = {}

--- The most bytes that stand in an `if`. No statement has more instructions than bytes.
local LONGEST_BRANCH = 16000

--- The most bytes that one function gets of one list of definitions. Its constants take several
--- bytes each, and a module has a few such lists.
local LONGEST_DEFINITIONS = 30000

---@param lines string[]
---@return string[]
function blocks.indented(lines)
  local result = {}
  for i, line in ipairs(lines) do
    result[i] = line
    if line ~= "" then
      result[i] = "  " .. line
    end
  end
  return result
end

---@param lines string[]
---@return integer bytes
local function size_of(lines)
  local size = 0
  for _, line in ipairs(lines) do
    size = size + #line
  end
  return size
end

---@param lines string[]
---@return string[]
local function as_part(lines)
  local part = lists.append({ "local function part()" }, blocks.indented(lines))
  lists.append(part, { "end", "part()" })
  local block = lists.append({ "do" }, blocks.indented(part))
  block[#block + 1] = "end"
  return block
end

--- Each run of groups that goes past `longest` bytes becomes a part. What is left stays as it is.
---@param groups string[][] lines that must stay together
---@param longest integer
---@return string[]
local function in_parts(groups, longest)
  local lines = {}
  local run = {}
  local size = 0
  for _, group in ipairs(groups) do
    lists.append(run, group)
    size = size + size_of(group)
    if size > longest then
      lists.append(lines, as_part(run))
      run = {}
      size = 0
    end
  end
  return lists.append(lines, run)
end

--- The lines for the inside of an `if`.
---@param groups string[][] the lines of each statement, or of a few
---@return string[]
function blocks.of_branch(groups)
  return in_parts(groups, LONGEST_BRANCH)
end

--- The lines for any number of definitions.
---@param groups string[][] the lines of each
---@return string[]
function blocks.of_definitions(groups)
  return in_parts(groups, LONGEST_DEFINITIONS)
end

return blocks
