--- Errors and warnings about a place in a .g4 file.
local wording = require "ll1.support.wording"

local blame = {}

--- Raises an error with the file's name, the line and the column, and that line with a caret.
---@param file ll1.g4.File
---@param where ll1.g4.Node|integer a node, or an offset
---@param format string
function blame.refuse(file, where, format, ...)
  local message = wording.printable(format:format(...))
  error("ll1: " .. tostring(file.source:error(where, message)), 0)
end

--- Adds a line to a list of warnings.
---@param warnings string[]
---@param file ll1.g4.File
---@param node ll1.g4.Node
---@param format string
function blame.warn(warnings, file, node, format, ...)
  local line, column = file.source:position(node.from)
  local message = wording.printable(format:format(...))
  local warning = ("%s:%d:%d: %s"):format(file.source.name, line, column, message)
  warnings[#warnings + 1] = warning
end

--- The end of a message about an unknown rule, which names one that it may be a slip for.
---@param grammar ll1.g4.Grammar
---@param name string
---@return string
function blame.suggestion(grammar, name)
  local known = {}
  for i, rule in ipairs(grammar.parser_rules) do
    known[i] = rule.name
  end
  local nearest = wording.nearest(name, known)
  if not nearest then
    return ""
  end
  return ("; did you mean %s?"):format(nearest)
end

return blame
