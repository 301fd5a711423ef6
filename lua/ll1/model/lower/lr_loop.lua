--- The productions of a loop under LR, where it recurs to the left and every mark is at the end of
--- its production. W is the whole loop, and R one or more rounds. {join} is a `drop` of no values.
---
---     x*           W -> W x {append} | {pack}
---
---     x+           W -> x {pack} | W x {append}
---
---     x ++ ','     W -> x {pack} | W ',' x {append}
---
---     x ** ','     W -> R {close} | {pack}
---                  R -> x {list} | R ',' x {join}
---
---     x ++? ','    W -> R {close} | R ',' {join} {close}
---                  R -> x {list} | R ',' x {join}
---
--- `x **? ','` is the last with W -> {pack} as well.
---
--- W is its own R wherever it can be. A rule around the rounds would have to be reduced before the
--- loop is known to have ended, which can be a conflict. Nothing then marks the loop's end, so its
--- table grows item by item. Where there is such a rule, the items wait on the stack as they do
--- under LL, and the table is made once, at its final size.
local Loop = require "ll1.model.lower.loop"
local Lowering = require "ll1.model.lower.lowering"
local marks = require "ll1.model.marks"

local lr_loop = {}

local STORING_OP = { list = "append", map = "put" }

--- Adds the helper for the rounds, if the loop needs one apart from the whole.
---@param lowering ll1.Lowering
---@param loop ll1.Loop
---@return integer
function lr_loop.add_rounds(lowering, loop)
  local tree = loop.tree
  if tree.trailing or (tree.separator and tree.least == 0) then
    return Lowering.add_helper(lowering, tree, Loop.ROLES[loop.gathers].rounds)
  end
  return loop.whole
end

--- The productions, but for the empty one, of a loop that is its own rounds.
---@param lowering ll1.Lowering
---@param loop ll1.Loop
local function add_growing(lowering, loop)
  local model = lowering.model
  local whole = loop.whole
  if loop.tree.least == 1 then
    local table_of_one = { marks.plain(model, "pack", 1, 1) }
    if loop.gathers == "map" then
      table_of_one = { Loop.list_marks(loop, model) }
    end
    Lowering.add_production(lowering, whole, loop.item, table_of_one)
  end
  local store = marks.plain(model, STORING_OP[loop.gathers], 0, Loop.entries_in_round(loop))
  Lowering.add_production(lowering, whole, { whole }, loop.separator, loop.item, { store })
end

--- The same for a loop that has a rule around its rounds.
---@param lowering ll1.Lowering
---@param loop ll1.Loop
local function add_waiting(lowering, loop)
  local model = lowering.model
  local rounds = loop.rounds
  local open, close = Loop.list_marks(loop, model)
  local join_round = marks.join(model, Loop.entries_in_round(loop))
  Lowering.add_production(lowering, rounds, loop.item, { open })
  Lowering.add_production(lowering, rounds, { rounds }, loop.separator, loop.item, { join_round })
  Lowering.add_production(lowering, loop.whole, { rounds, close })
  if loop.tree.trailing then
    local join = marks.join(model, 2)
    Lowering.add_production(lowering, loop.whole, { rounds }, loop.separator, { join, close })
  end
end

---@param lowering ll1.Lowering
---@param loop ll1.Loop
function lr_loop.add_productions(lowering, loop)
  if loop.whole == loop.rounds then
    add_growing(lowering, loop)
  else
    add_waiting(lowering, loop)
  end
  if loop.tree.least == 0 then
    Lowering.add_production(lowering, loop.whole, { marks.plain(lowering.model, "pack", 0, 0) })
  end
end

return lr_loop
