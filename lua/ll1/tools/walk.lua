--- `ll1.walk`: every node of a tree, parents first. The tables still to visit are on a stack of its
--- own, so the depth of a tree is no limit.
local children = require "ll1.tools.children"

---@param tree any
---@return fun(): (node: table?, parent: table?)
return function(tree)
  local pending = {}
  local parents = {} -- for each pending table, the nearest node above it
  local is_seen = {}
  local span_cache = {}

  --- Pushes the children that are new, so that the first is on top.
  ---@param branch table
  ---@param parent table?
  local function push_children(branch, parent)
    local keys = children.keys(branch, span_cache)
    local new_children = {}
    for _, key in ipairs(keys) do
      local child = branch[key]
      if not is_seen[child] then
        is_seen[child] = true
        new_children[#new_children + 1] = child
      end
    end
    for i = #new_children, 1, -1 do
      pending[#pending + 1] = new_children[i]
      parents[#pending] = parent
    end
  end

  push_children({ tree }, nil)

  return function()
    while #pending > 0 do
      local parent = parents[#pending]
      local branch = table.remove(pending)
      if branch.tag then
        -- The children are noted first, so that a field which the caller adds is not followed.
        push_children(branch, branch)
        return branch, parent
      end
      push_children(branch, parent)
    end
    return nil
  end
end
