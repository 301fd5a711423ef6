--- Lays out nested tables in lines, for any language that has brackets and commas. A short table
--- that holds no other takes one line, and any other takes a line for each item:
---
---     {
---       tag = "List",
---       { 1, 2 }
---     }
---
--- It does not recurse, so any depth will do.
local values = require "ll1.cli.format.values"

--- What one table is written as.
---@class ll1.cli.Brackets
---@field open string
---@field close string
---@field padding string what stands inside each bracket when all is on one line
---@field items any[]
---@field labels string[] what stands before each of the first items, such as `tag = `

---@class ll1.cli.Language
---@field scalar fun(value: any): string writes what is not a container
---@field brackets fun(container: table): ll1.cli.Brackets

--- `path` holds the tables whose opening bracket has been written but not their closing one, with
--- the outermost first. `is_on_path` holds the same tables, to find one that is inside itself.
---@class ll1.cli.Writer
---@field language ll1.cli.Language
---@field pieces string[]
---@field path { container: table, brackets: ll1.cli.Brackets, written: integer }[]
---@field is_on_path table<table, true>

--- The most bytes that the items of a table may take on one line.
local LONGEST_LINE = 72

--- Indentation stops growing at this depth, so that the output stays linear in the depth.
local DEEPEST_INDENT = 40

local SEPARATOR = ", "

--- A table on one line, unless it is too long or holds another.
---@param language ll1.cli.Language
---@param brackets ll1.cli.Brackets
---@return string?
local function on_one_line(language, brackets)
  if #brackets.items == 0 then
    return brackets.open .. brackets.close
  end
  local parts = {}
  local length = 0
  for index, item in ipairs(brackets.items) do
    if values.is_container(item) then
      return nil
    end
    parts[index] = (brackets.labels[index] or "") .. language.scalar(item)
    length = length + #parts[index] + #SEPARATOR
    if length > LONGEST_LINE then
      return nil
    end
  end
  local inside = brackets.padding .. table.concat(parts, SEPARATOR) .. brackets.padding
  return brackets.open .. inside .. brackets.close
end

---@param writer ll1.cli.Writer
---@param piece string
local function put(writer, piece)
  writer.pieces[#writer.pieces + 1] = piece
end

---@param writer ll1.cli.Writer
local function start_line(writer)
  put(writer, "\n" .. ("  "):rep(math.min(#writer.path, DEEPEST_INDENT)))
end

--- Writes a value whole if it takes one line. Otherwise opens it, and puts it on the path.
---@param writer ll1.cli.Writer
---@param value any
local function begin(writer, value)
  if not values.is_container(value) then
    put(writer, writer.language.scalar(value))
    return
  elseif writer.is_on_path[value] then
    put(writer, '"<cycle>"')
    return
  end
  local brackets = writer.language.brackets(value)
  local line = on_one_line(writer.language, brackets)
  if line then
    put(writer, line)
    return
  end
  put(writer, brackets.open)
  writer.path[#writer.path + 1] = { container = value, brackets = brackets, written = 0 }
  writer.is_on_path[value] = true
end

--- Begins the next item of the innermost open table, or closes it if it has no more.
---@param writer ll1.cli.Writer
local function advance(writer)
  local innermost = writer.path[#writer.path]
  local brackets = innermost.brackets
  if innermost.written == #brackets.items then
    writer.path[#writer.path] = nil
    writer.is_on_path[innermost.container] = nil
    start_line(writer)
    put(writer, brackets.close)
    return
  end
  if innermost.written > 0 then
    put(writer, ",")
  end
  innermost.written = innermost.written + 1
  start_line(writer)
  local label = brackets.labels[innermost.written]
  if label then
    put(writer, label)
  end
  begin(writer, brackets.items[innermost.written])
end

---@param language ll1.cli.Language
---@param root any
---@return string
return function(language, root)
  local writer = { language = language, pieces = {}, path = {}, is_on_path = {} }
  begin(writer, root)
  while #writer.path > 0 do
    advance(writer)
  end
  return table.concat(writer.pieces)
end
