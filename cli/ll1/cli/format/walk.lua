--- Visits a concrete tree in the order of its text. It does not recurse, so any depth will do.

--- A node has a `tag` and children, and a leaf has a `type` and a `text`.
---@class ll1.cli.Visitor
---@field enter fun(node: table, parent: table?) called for each node and leaf
---@field leave fun(node: table)? called for each node, after its children

--- `path` holds the nodes that have been entered and not left, with the root first, and `visited`
--- holds how many children of each have been entered.
---@param root table
---@param visitor ll1.cli.Visitor
return function(root, visitor)
  local path = { root }
  local visited = { 0 }
  visitor.enter(root, nil)
  while #path > 0 do
    local depth = #path
    local node = path[depth]
    visited[depth] = visited[depth] + 1
    local child = node[visited[depth]]
    if child then
      visitor.enter(child, node)
      if child.tag then
        path[depth + 1] = child
        visited[depth + 1] = 0
      end
    else
      path[depth] = nil
      if visitor.leave then
        visitor.leave(node)
      end
    end
  end
end
