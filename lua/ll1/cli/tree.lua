--- Walking a concrete tree, and drawing it for Graphviz.
local wording = require("ll1.support.wording")

local tree = {}

--- Visits in document order, with no recursion.
---@param root table
---@param enter fun(node: table, parent: table?) called for nodes and leaves
---@param leave? fun(node: table) called for nodes
function tree.walk(root, enter, leave)
  local path, positions = { root }, { 0 }
  enter(root, nil)
  while path[1] do
    local depth = #path
    positions[depth] = positions[depth] + 1
    local node = path[depth]
    local child = node[positions[depth]]
    if not child then
      path[depth] = nil
      if leave then
        leave(node)
      end
    else
      enter(child, node)
      if child.tag then
        path[depth + 1], positions[depth + 1] = child, 0
      end
    end
  end
end

---@param node table
---@return string
local function attributes(node)
  local label = wording.printable(node.tag or node.text)
  label = node.tag == nil and label == "" and node.type or label
  return ('label="%s"%s%s'):format(
    label:gsub('["\\]', "\\%0"):gsub("&", "&amp;"),
    node.tag and "" or ", shape=box",
    (node.missing or node.tag == "error") and ", color=red" or ""
  )
end

---@param root table
---@return string
function tree.dot(root)
  local lines, numbers, count = { "digraph tree {", "  ordering=out;" }, {}, 0
  tree.walk(root, function(node, parent)
    if node.type == "skip" then
      return
    end
    count = count + 1
    numbers[node] = count
    lines[#lines + 1] = ("  n%d [%s];"):format(count, attributes(node))
    lines[#lines + 1] = parent and ("  n%d -> n%d;"):format(numbers[parent], count)
  end)
  return table.concat(lines, "\n") .. "\n}"
end

return tree
