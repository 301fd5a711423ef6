--- Lists the decisions of a table under the author's names, for `p.report`.
local Model = require "ll1.model.model"

--- A place where one token is not enough to choose a production.
---@class ll1.Decision
---@field rule string
---@field terminal string
---@field by "lookahead"|"greedy"|"when"|"adaptive"
---@field k integer? the most tokens that it reads; absent if there is no bound

--- What settles one of the table's decisions, and how far it looks.
---@param built ll1.Build
---@param decision { guarded: integer, depth: integer }
---@return string by
---@return integer? k
local function settled_by(built, decision)
  if decision.guarded > 0 then
    return "when", decision.depth
  elseif built.options.method == "adaptive" then
    return "adaptive", nil
  elseif decision.depth > 1 then
    return "lookahead", decision.depth
  end
  return "greedy", decision.depth
end

--- Rewriting can make several rules of one, so decisions that then read alike are listed once.
---@param built ll1.Build
---@return ll1.Decision[]
return function(built)
  local model = built.analysis.model
  local decisions = {}
  local seen = {}
  for _, decision in ipairs(built.decisions) do
    local rule = model.symbols[decision.rule].owner
    local by, k = settled_by(built, decision)
    local kind = table.concat({ rule, by, k }, " ")
    seen[kind] = seen[kind] or {}
    for _, terminal in ipairs(decision.terminals or { decision.terminal }) do
      if not seen[kind][terminal] then
        seen[kind][terminal] = true
        local name = Model.name(model, terminal)
        decisions[#decisions + 1] = { rule = rule, terminal = name, by = by, k = k }
      end
    end
  end
  return decisions
end
