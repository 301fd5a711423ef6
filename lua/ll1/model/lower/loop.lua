--- What a loop is made of, under either method. ll_loop.lua and lr_loop.lua write its productions.
local marks = require "ll1.model.marks"

local Loop = {}

local VALUES_IN_ITEM = { list = 1, map = 2 }
local CLOSING_OP = { list = "close", map = "close_map" }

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

--- The mark that opens a list with the loop's first item, and the one that makes the loop's value.
---@param self ll1.Loop
---@param model ll1.Model
---@return integer open
---@return integer close
function Loop.list_marks(self, model)
  local open = marks.plain(model, "list", VALUES_IN_ITEM[self.gathers], 1)
  local close = marks.plain(model, CLOSING_OP[self.gathers], 0, 1)
  return open, close
end

return Loop
