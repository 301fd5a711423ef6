--- Records an AST as the flat list of steps that bench/replay.c makes it again from.
local compat = require "ll1.support.compat"
local replay = require "bench.replay"

local recording = {}

--- The tags of all recordings, as a list and by name.
local tags = {}
local tag_numbers = {}

---@param tag string
---@return integer
local function number_tag(tag)
  if not tag_numbers[tag] then
    table.insert(tags, tag)
    tag_numbers[tag] = #tags
  end
  return tag_numbers[tag]
end

--- The values of an AST, each after its children.
---@param ast table
---@return any[]
local function children_first(ast)
  local reversed = {}
  local waiting = { ast }
  while #waiting > 0 do
    local value = table.remove(waiting)
    table.insert(reversed, value)
    if type(value) == "table" then
      compat.move(value, 1, #value, #waiting + 1, waiting)
    end
  end
  local values = {}
  for i = #reversed, 1, -1 do
    table.insert(values, reversed[i])
  end
  return values
end

---@param value any
---@param offset integer where its bytes will be, if it is a string
---@return table
local function step_for(value, offset)
  if type(value) == "string" then
    return { kind = "string", count = #value, value = offset }
  elseif value == true then
    return { kind = "boolean", value = 1 }
  elseif value == false then
    return { kind = "boolean", value = 0 }
  elseif compat.is_integer(value) then
    return { kind = "integer", value = value }
  elseif type(value) == "number" then
    return { kind = "float", value = value }
  elseif not value.tag then
    return { kind = "list", count = #value }
  end
  local tag = number_tag(value.tag)
  return { kind = "node", count = #value, tag = tag, from = value.from, to = value.to }
end

--- A function that makes the AST again. It holds none of the AST's strings but the tags, so the
--- others are made anew, as in a parse.
---@param ast table whose nodes have no fields but `tag`, `from` and `to`
---@return fun(): table
function recording.of(ast)
  local steps = {}
  local strings = {}
  local offset = 0
  for _, value in ipairs(children_first(ast)) do
    table.insert(steps, step_for(value, offset))
    if type(value) == "string" then
      table.insert(strings, value)
      offset = offset + #value
    end
  end
  local compiled = replay.compile(steps)
  local bytes = table.concat(strings)
  return function()
    return replay.run(compiled, bytes, tags)
  end
end

return recording
