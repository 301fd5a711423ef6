--- The steps from a sound grammar to an LR table.
local core = require "ll1.core"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rewrite = require "ll1.rewrite"

local lr = {}

local LIMIT_FOR = { states = "max_lr_states", work = "max_lr_work", cells = "max_lr_cells" }

--- Stops with a problem if the automaton grows past a limit.
---@param written ll1.Analysis
---@param steps integer?
---@return ll1.Build
function lr.build(written, steps)
  local built = rewrite.for_lr(written.model)
  local compiled, conflicts, excess, losses, shifts_or_blamed_rule =
    core.lr_table(built.analysis.compiled, steps or core.limits.max_lr_work)
  if not compiled then
    local owner = built.analysis.model.symbols[shifts_or_blamed_rule].owner
    problems.stop("limit", place.rule(owner), { limit = LIMIT_FOR[excess] })
  end
  built.table = compiled
  built.conflicts = conflicts
  built.losses = losses
  built.greedy_shifts = shifts_or_blamed_rule
  built.decisions = {}
  built.usable = #built.conflicts == 0
  return built
end

return lr
