--- Puts off the names in groups that differ only in their names, so that those can be factored.
---
---     s: (k:a v:b)* 'x' | (a _:b)* 'y'
---
--- Which table a round is to make shows only after the last round. So both loops make the same
--- draft of each, which holds the round's values and says which sequence they are of:
---
---     { [0] = "a b", "a", "b" }
---
--- A `reshape` at the end of the sequence around the loop then turns the drafts into the values that
--- were written. Its constant has a shape for each value that holds drafts. For the first branch:
---
---     { [1] = { each = { branches = { ["a b"] = { 1, 2, fields = { "k", "v" }, shapes = {} } } } } }
---
--- A group's sequence is treated like this only if it has a twin with other names, either in the same
--- rule or, if both are in loops, anywhere. Any other makes its table at once, unless it has a value
--- to lift; see shapes.lua.
local ebnf = require "ll1.support.ebnf"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local marks = require "ll1.model.marks"

local late_names = {}

--- An item whose tree is higher than this is not drafted as a whole, so that shapes stay shallow.
local MAX_HEIGHT = limits.max_renamed_height

--- Appends the sequences of all the groups in a tree to `found.all`, and to `found.repeated` as well
--- if they stand inside a loop.
---@param found { all: ll1.Tree[], repeated: ll1.Tree[] }
---@param tree ll1.Tree
---@param is_in_loop boolean
local function add_sequences(found, tree, is_in_loop)
  if tree.kind == "sequence" then
    table.insert(found.all, tree)
    if is_in_loop then
      table.insert(found.repeated, tree)
    end
  end
  for _, child in ipairs(ebnf.children(tree)) do
    add_sequences(found, child, is_in_loop or tree.kind == "list")
  end
end

---@param rule ll1.Rule
---@return { all: ll1.Tree[], repeated: ll1.Tree[] }
local function sequences_in_groups(rule)
  local found = { all = {}, repeated = {} }
  for _, alternative in ipairs(rule.alternatives) do
    for _, branch in ipairs(alternative.tree or {}) do
      for _, item in ipairs(branch) do
        add_sequences(found, item, false)
      end
    end
  end
  return found
end

---@param sequences ll1.Tree[]
---@return boolean
local function any_has_label(sequences)
  for _, items in ipairs(sequences) do
    for _, item in ipairs(items) do
      if item.label or ebnf.field_of(item) then
        return true
      end
    end
  end
  return false
end

--- Adds to a set each of some sequences that differs from another of them only in its names.
---@param renamed table<ll1.Tree, true>
---@param sequences ll1.Tree[]
local function add_renamed(renamed, sequences)
  if not any_has_label(sequences) then
    return
  end
  local first_text = {}
  local has_rival = {}
  local bare_texts = {}
  for i, items in ipairs(sequences) do
    local bare = ebnf.write_unlabelled(items)
    bare_texts[i] = bare
    local text = ebnf.write(items)
    first_text[bare] = first_text[bare] or text
    -- One that lifts a value makes drafts in any case, so its twins must as well.
    if text ~= first_text[bare] or ebnf.has_field(items) then
      has_rival[bare] = true
    end
  end
  for i, items in ipairs(sequences) do
    if has_rival[bare_texts[i]] then
      renamed[items] = true
    end
  end
end

--- The sequences whose names are put off.
---@param syntax ll1.Syntax
---@return table<ll1.Tree, true>
function late_names.find_renamed(syntax)
  local renamed = {}
  local repeated = {}
  for _, rule in ipairs(syntax.rules) do
    local found = sequences_in_groups(rule)
    add_renamed(renamed, found.all)
    lists.append(repeated, found.repeated)
  end
  add_renamed(renamed, repeated)
  return renamed
end

---@param tree ll1.Tree
---@return integer
local function height_of(tree)
  local highest = 0
  for _, child in ipairs(ebnf.children(tree)) do
    highest = math.max(highest, height_of(child))
  end
  return highest + 1
end

--- Whether the groups in an item are to make drafts.
---@param renamed table<ll1.Tree, true>
---@param item ll1.Tree
---@return boolean
function late_names.needs_drafts(renamed, item)
  local found = { all = {}, repeated = {} }
  add_sequences(found, item, false)
  for _, items in ipairs(found.all) do
    if renamed[items] then
      return height_of(item) <= MAX_HEIGHT
    end
  end
  return false
end

--- Appends the marks that make the draft of a branch. Its values are fields, so a nil stays nil.
---@param model ll1.Model
---@param production integer[]
---@param items ll1.Tree
---@param stacked integer how many values the items leave
function late_names.add_draft(model, production, items, stacked)
  local keys = {}
  for position = 1, stacked do
    keys[position] = position
  end
  keys[stacked + 1] = 0
  production[#production + 1] = marks.text(model, ebnf.write_unlabelled(items), #items)
  production[#production + 1] = marks.pack(model, stacked + 1, 1, keys)
end

return late_names
