--- Writes a concrete tree in the language of Graphviz, without its skipped text.
local ll1 = require "ll1"
local walk = require "ll1.cli.format.walk"

local dot = {}

--- A node shows its rule and a leaf its text. A leaf with no text, such as INDENT, shows its type.
---@param node table
---@return string
local function label_of(node)
  if node.tag then
    return ll1.printable(node.tag)
  elseif node.text == "" then
    return node.type
  end
  return ll1.printable(node.text)
end

--- Graphviz reads HTML entities in a label, so `&` needs an escape too.
---@param label string
---@return string
local function quote(label)
  local escaped = label:gsub('["\\]', "\\%0"):gsub("&", "&amp;")
  return '"' .. escaped .. '"'
end

---@param node table
---@return string
local function attributes_of(node)
  local attributes = { "label=" .. quote(label_of(node)) }
  if not node.tag then
    attributes[#attributes + 1] = "shape=box"
  end
  if node.missing or node.tag == "error" then
    attributes[#attributes + 1] = "color=red"
  end
  return table.concat(attributes, ", ")
end

---@param root table
---@return string
function dot.write(root)
  local lines = { "digraph tree {", "  ordering=out;" }
  local numbers = {}
  local count = 0
  local function enter(node, parent)
    if node.type == "skip" then
      return
    end
    count = count + 1
    numbers[node] = count
    lines[#lines + 1] = ("  n%d [%s];"):format(count, attributes_of(node))
    if parent then
      lines[#lines + 1] = ("  n%d -> n%d;"):format(numbers[parent], count)
    end
  end
  walk(root, { enter = enter })
  lines[#lines + 1] = "}"
  return table.concat(lines, "\n")
end

return dot
