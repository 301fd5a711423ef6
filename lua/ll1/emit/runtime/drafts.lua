--- The part of an emitted module that finishes drafts, as csrc/lua/run/reshape.c does. Only a grammar
--- with groups that differ only in their names or with `name=x` has it; see model/lower/shapes.lua.
return [=[
---- Drafts ----

-- Groups that differ only in their names make the same drafts of their values. Once it is known which
-- group it was, its shape says what to make of those.
local SHAPES = {}

local finish_draft

-- A value of a branch: a text, or one of those that lie above `below` in its draft.
local function branch_value(draft, below, branch, number)
  local source = branch[number]
  if type(source) ~= "number" then
    return source
  end
  return finish_draft(draft[below + source], branch.shapes[source])
end

-- Puts the values of a branch in a table.
local function fill_table(result, draft, below, branch)
  local indexed = #branch - #branch.fields
  for i = 1, indexed do
    result[i] = branch_value(draft, below, branch, i) or false
  end
  for i, name in ipairs(branch.fields) do
    result[name] = branch_value(draft, below, branch, indexed + i)
  end
  return result
end

-- Stores in a node the values of a branch that are written as `name=x` or `name+=x`.
local function lift_values(node, draft, below, branch)
  for _, shape in ipairs(branch.lifts) do
    local source = shape.source
    if type(source) == "number" then
      draft[below + source] = finish_draft(draft[below + source], shape, node)
    else
      finish_draft(source, shape, node)
    end
  end
end

local function finish_group(draft, branch, node)
  if branch.lifts then
    lift_values(node, draft, 0, branch)
  end
  if branch.fields then
    return fill_table({}, draft, 0, branch)
  end
  return branch_value(draft, 0, branch, 1)
end

function finish_draft(value, shape, node)
  if not shape then
    return value
  elseif value and shape.each then
    for i = 1, #value do
      value[i] = finish_draft(value[i], shape.each, node) or false
    end
  elseif value and shape.branches then
    value = finish_group(value, shape.branches[value[0]], node)
  end
  if value == nil and shape.is_optional then
    return nil
  elseif shape.field then
    node[shape.field] = value
  elseif shape.list then
    local list = node[shape.list]
    list[#list + 1] = value or false
  end
  return value
end

-- The node of an alternative that lifts values. Its own lie above `below`.
local function shaped_node(values, below, shape, from, to)
  local node = { tag = shape.tag, from = from, to = to }
  for _, name in ipairs(shape.lists) do
    node[name] = {}
  end
  if shape.lifts then
    lift_values(node, values, below, shape)
  end
  return fill_table(node, values, below, shape)
end

-- Finishes the values above `below` that have a shape.
local function reshape(values, below, shapes)
  for position, shape in pairs(shapes) do
    values[below + position] = finish_draft(values[below + position], shape)
  end
end
]=]
