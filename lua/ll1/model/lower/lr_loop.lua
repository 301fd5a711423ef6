--- The productions of a loop under LR, where it recurs to the left and every mark is at the end of
--- its production. W is the whole loop, and R one or more rounds. {join} is a `drop` of no values.
---
---     x*           W -> W x {append} | {pack}
---
---     x+           W -> x {pack} | W x {append}
---
---     x ++ ','     W -> x {pack} | W ',' x {append}
---
---     x ** ','     W -> R | {pack}
---                  R -> x {pack} | R ',' x {append}
---
---     x ++? ','    W -> R | R ',' {join}
---                  R -> x {pack} | R ',' x {append}
---
--- `x **? ','` is the last with W -> {pack} as well.
---
--- W is its own R wherever it can be. A rule around the rounds would have to be reduced before the
--- loop is known to have ended, which can be a conflict.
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

--- The marks that make a loop's value out of its first item.
---@param model ll1.Model
---@param loop ll1.Loop
---@return integer[]
local function starting_marks(model, loop)
  local list_of_one = marks.plain(model, "pack", 1, 1)
  if loop.gathers == "list" then
    return { list_of_one }
  end
  local pair = marks.plain(model, "pack", 2, 1)
  return { pair, list_of_one, marks.plain(model, "map", 1, 1) }
end

---@param lowering ll1.Lowering
---@param loop ll1.Loop
function lr_loop.add_productions(lowering, loop)
  local model = lowering.model
  local tree = loop.tree
  local rounds = loop.rounds
  if tree.least == 1 or tree.separator then
    Lowering.add_production(lowering, rounds, loop.item, starting_marks(model, loop))
  end
  local store = marks.plain(model, STORING_OP[loop.gathers], 0, Loop.entries_in_round(loop))
  Lowering.add_production(lowering, rounds, { rounds }, loop.separator, loop.item, { store })

  if loop.whole ~= rounds then
    Lowering.add_production(lowering, loop.whole, { rounds })
  end
  if tree.trailing then
    local join = marks.join(model, 2)
    Lowering.add_production(lowering, loop.whole, { rounds }, loop.separator, { join })
  end
  if tree.least == 0 then
    Lowering.add_production(lowering, loop.whole, { marks.plain(model, "pack", 0, 0) })
  end
end

return lr_loop
