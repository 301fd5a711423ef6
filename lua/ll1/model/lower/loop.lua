--- What a loop is made of, under either method. ll_loop.lua and lr_loop.lua write its productions.
local Loop = {}

---@class ll1.Loop
---@field tree ll1.Tree
---@field gathers "list"|"map" its value: a list of its items, or a table of their keys and values
---@field whole integer the helper that stands for the loop
---@field rounds integer the helper that recurs
---@field item integer[] leaves one entry, with one value, or for a map two
---@field separator integer[] leaves one entry with no value. It is empty if there is no separator

--- The roles of a loop's helpers, by what it gathers.
---@type table<string, table<string, ll1.Role>>
Loop.ROLES = {
  list = {
    whole = { name = "list" },
    rounds = { name = "list rounds", suffix = "'" },
    after_separator = { name = "list after separator", suffix = "''" },
  },
  map = {
    whole = { name = "map" },
    rounds = { name = "map rounds", suffix = "'" },
    after_separator = { name = "map after separator", suffix = "''" },
  },
}

--- How many entries a round joins: that of the loop so far, the separator's, and the item's.
---@param self ll1.Loop
---@return integer
function Loop.entries_in_round(self)
  if self.tree.separator then
    return 3
  end
  return 2
end

return Loop
