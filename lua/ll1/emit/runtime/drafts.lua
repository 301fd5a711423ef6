--- The part of an emitted module that finishes drafts, as csrc/lua/run/reshape.c does. Only a grammar
--- with groups that differ only in their names has it; see model/lower/late_names.lua.
return [=[
---- Drafts ----

-- Groups that differ only in their names make the same drafts of their values. Once it is known which
-- group it was, its shape says what to make of those.
local SHAPES = {}

local finish_draft

-- A value of a group's branch: a text, or one from its draft.
local function branch_value(draft, branch, number)
  local source = branch[number]
  if type(source) ~= "number" then
    return source
  end
  return finish_draft(draft[source], branch.shapes[source])
end

function finish_draft(value, shape)
  if not shape or not value then
    return value
  elseif shape.each then
    for i = 1, #value do
      value[i] = finish_draft(value[i], shape.each) or false
    end
    return value
  end
  local branch = shape.branches[value[0]]
  if not branch.fields then
    return branch_value(value, branch, 1)
  end
  local result = {}
  local indexed = #branch - #branch.fields
  for i = 1, indexed do
    result[i] = branch_value(value, branch, i) or false
  end
  for i, name in ipairs(branch.fields) do
    result[name] = branch_value(value, branch, indexed + i)
  end
  return result
end

-- Finishes the values above `below` that have a shape.
local function reshape(values, below, shapes)
  for position, shape in pairs(shapes) do
    values[below + position] = finish_draft(values[below + position], shape)
  end
end
]=]
