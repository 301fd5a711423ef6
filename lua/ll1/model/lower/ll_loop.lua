--- The productions of a loop under LL, where it recurs to the right. W is the whole loop, and R
--- its further rounds. {join} is a `drop` of no values.
---
---     x+           W -> x {list} R {close}
---                  R -> x {join} R | ε
---
---     x ++ ','     W -> x {list} R {close}
---                  R -> ',' x {join} R | ε
---
---     x ++? ','    W -> x {list} R {close}
---                  R -> ',' {join} A | ε
---                  A -> x {join} R | ε
---
--- `x*`, `x ** ','` and `x **? ','` also have W -> {pack}, for the empty list. In `x*?` and `x+?`
--- the empty productions come first.
---
--- The list opens after its first item, so that no mark stands in the way of factoring that item.
local Loop = require "ll1.model.lower.loop"
local Lowering = require "ll1.model.lower.lowering"
local marks = require "ll1.model.marks"

local ll_loop = {}

--- Adds the helper for the rounds.
---@param lowering ll1.Lowering
---@param loop ll1.Loop
---@return integer
function ll_loop.add_rounds(lowering, loop)
  local rounds = Lowering.add_helper(lowering, loop.tree, Loop.ROLES[loop.gathers].rounds)
  lowering.model.symbols[rounds].is_continuation = true
  return rounds
end

--- The round of a loop that may end with a separator, in two halves.
---@param lowering ll1.Lowering
---@param loop ll1.Loop
local function add_round_in_halves(lowering, loop)
  local model = lowering.model
  local join = marks.join(model, 2)
  local after = Lowering.add_helper(lowering, loop.tree, Loop.ROLES[loop.gathers].after_separator)
  model.symbols[after].is_continuation = true
  Lowering.add_production(lowering, loop.rounds, loop.separator, { join, after })
  Lowering.add_production(lowering, after, loop.item, { join, loop.rounds })
  Lowering.add_production(lowering, after)
end

---@param lowering ll1.Lowering
---@param loop ll1.Loop
function ll_loop.add_productions(lowering, loop)
  local model = lowering.model
  local open, close = Loop.list_marks(loop, model)
  Lowering.add_production(lowering, loop.whole, loop.item, { open, loop.rounds, close })
  if loop.tree.least == 0 then
    Lowering.add_shorter_way(lowering, loop.whole, { marks.plain(model, "pack", 0, 0) })
  end

  if loop.tree.trailing then
    add_round_in_halves(lowering, loop)
  else
    local join = marks.join(model, Loop.entries_in_round(loop))
    Lowering.add_production(lowering, loop.rounds, loop.separator, loop.item, { join, loop.rounds })
  end
  Lowering.add_shorter_way(lowering, loop.rounds, {})
end

return ll_loop
