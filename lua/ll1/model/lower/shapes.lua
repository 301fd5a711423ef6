--- Writes shapes: the tables that say how to finish the values of a sequence once it has ended.
--- csrc/lua/run/reshape.c follows them. They have two uses.
---
--- One is to turn drafts into the tables that `name:x` asks for; see late_names.lua. The other is to
--- lift the values of `name=x` and `name+=x` onto the node of their alternative. In
---
---     s: cols+=col (',' cols+=col)* alias=id? rest
---
--- the items leave four values, as they would with no labels, but each round of the loop is a draft.
--- The {node} at the end then has this shape:
---
---     { 4, fields = {}, shapes = {}, lists = { "cols" }, lifts = {
---         { source = 1, list = "cols" },
---         { source = 2, each = { branches = {
---             ["',' col"] = { shapes = {}, lifts = { { source = 1, list = "cols" } } } } } },
---         { source = 3, field = "alias", is_optional = true } } }
---
--- So nothing is stored before the alternative is known, and the marks inside it do not depend on the
--- labels' names. The functions here recur as deep as groups nest.
local ebnf = require "ll1.support.ebnf"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local names = require "ll1.model.lower.names"
local TERMINAL = require "ll1.support.terminal"

local shapes = {}

--- How to finish a value, and where to store it then.
---@class ll1.DraftShape
---@field each ll1.DraftShape? for a loop, that of its items
---@field branches table<string, ll1.BranchShape>? for a group, by the text of each with no names
---@field field string? the field of the node that the value is put in
---@field list string? the field of the node whose list the value is appended to
---@field is_optional boolean? a nil is an absent option, and is not stored
---@field source ll1.ValueSource? in `lifts`, which value it is for

--- Its list part says where each value comes from. With no `fields`, it gives its one value or nil.
---@class ll1.BranchShape
---@field [integer] ll1.ValueSource
---@field fields string[]? it gives a table, whose last values have these names
---@field shapes table<integer, ll1.DraftShape> for the values with nothing to lift, by position
---@field lifts ll1.DraftShape[]? for the others, in the order written
---@field tag string? for a whole alternative
---@field lists string[]? for a whole alternative, the fields that start as empty lists

--- What becomes of `name=x` and `name+=x`: they are lifted, or under an action they stay in place.
---@alias ll1.Lifting "lift"|"stay"

--- What is known of an item or a branch.
---@class ll1.Shaped
---@field shape table? absent if there is nothing to do
---@field lifts boolean? it stores something in the node
---@field is_spent boolean? it has no value left

---@param model ll1.Model
---@param item ll1.Tree
---@return integer
local function stacked_by(model, item)
  if ebnf.is_leaf(item) then
    return Model.value_count(model, Model.find(model, ebnf.symbol(item)) or TERMINAL.NONE)
  elseif item.kind == "predicate" then
    return 0
  end
  return 1
end

local shape_item

--- The shape of a sequence, in a form that makes a table.
---@param model ll1.Model
---@param items ll1.Tree
---@param lifting ll1.Lifting
---@param is_drafted fun(item: ll1.Tree): boolean
---@return ll1.BranchShape
---@return ll1.SequenceValues
local function shape_sequence(model, items, lifting, is_drafted)
  local values = names.no_values()
  local by_position = {}
  local lifts = {}
  for _, item in ipairs(items) do
    local stacked = stacked_by(model, item)
    local shaped = shape_item(model, item, lifting, is_drafted(item))
    if shaped.is_spent then
      names.add_spent_item(values, item, stacked)
    else
      names.add_item(values, item, stacked)
    end
    if shaped.lifts and stacked > 0 then
      shaped.shape.source = values.stacked
      lifts[#lifts + 1] = shaped.shape
    elseif shaped.lifts and item.kind == "literal" then
      shaped.shape.source = item.text
      lifts[#lifts + 1] = shaped.shape
    elseif stacked > 0 then
      by_position[values.stacked] = shaped.shape
    end
  end
  local branch, fields = names.table_layout(values)
  branch.fields = fields
  branch.shapes = by_position
  if #lifts > 0 then
    branch.lifts = lifts
  end
  return branch, values
end

local function always()
  return true
end

--- A group that makes drafts.
---@param model ll1.Model
---@param group ll1.Tree
---@param lifting ll1.Lifting
---@return ll1.Shaped
local function shape_group(model, group, lifting)
  local branches = {}
  local has_value = false
  for _, items in ipairs(group) do
    local branch, values = shape_sequence(model, items, lifting, always)
    if not values.has_names and #branch <= 1 then
      branch.fields = nil
      branch[1] = branch[1] or names.literal_text(items)
    end
    has_value = has_value or values.has_names or #branch > 0
    -- Of two branches that differ only in their names, a parse takes the first.
    local bare = ebnf.write_unlabelled(items)
    branches[bare] = branches[bare] or branch
  end
  local lifts = lifting == "lift" and ebnf.has_field(group)
  return { shape = { branches = branches }, lifts = lifts, is_spent = lifts and not has_value }
end

---@param model ll1.Model
---@param item ll1.Tree
---@param lifting ll1.Lifting
---@param is_drafted boolean its groups make drafts
---@return ll1.Shaped
function shape_item(model, item, lifting, is_drafted)
  local shaped = {}
  if item.kind == "choice" and is_drafted then
    shaped = shape_group(model, item, lifting)
  elseif item.item then
    shaped = shape_item(model, item.item, lifting, is_drafted)
    if shaped.shape and item.kind == "list" then
      shaped.shape = { each = shaped.shape }
    elseif shaped.lifts then
      shaped.shape.is_optional = true
    end
  end
  if not item.field or lifting == "stay" then
    return shaped
  end
  local shape = shaped.shape or {}
  if item.appends then
    shape.list = item.field
  else
    shape.field = item.field
  end
  return { shape = shape, lifts = true, is_spent = true }
end

--- The shape of an item that is lowered with drafts and lifts nothing, or nil if it holds none.
---@param model ll1.Model
---@param item ll1.Tree
---@return ll1.DraftShape?
function shapes.of_drafts(model, item)
  return shape_item(model, item, "stay", true).shape
end

--- The shape of the node of an alternative that has `name=x` or `name+=x`.
---@param model ll1.Model
---@param items ll1.Tree
---@param tag string
---@return ll1.BranchShape
function shapes.of_node(model, items, tag)
  local shape = shape_sequence(model, items, "lift", ebnf.has_field_in_group)
  shape[1] = shape[1] or names.literal_text(items)
  local appended = {}
  ebnf.each_part(items, function(part)
    if part.appends then
      appended[#appended + 1] = part.field
    end
  end)
  shape.tag = tag
  shape.lists = lists.unique(appended)
  return shape
end

return shapes
