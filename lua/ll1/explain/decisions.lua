--- Lists the decisions of a table under the author's names, for `p.report`.
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"

--- A place where one token is not enough to choose a production.
---@class ll1.Decision
---@field rule string
---@field terminal string
---@field by "lookahead"|"greedy"|"when"|"predicate"|"adaptive"
---@field predicates string[]? the names of those that it asks, if any
---@field k integer? the most tokens that it reads; absent if there is no bound

--- What the guards of one of the table's decisions are.
---@param built ll1.Build
---@param decision { guarded: integer, [integer]: integer }
---@return string[] predicates their names
---@return boolean has_when
local function guards_of(built, decision)
  local analysis = built.analysis
  local predicates = {}
  local has_when = false
  for i = 1, decision.guarded do
    local name = analysis.model.marks[analysis.productions[decision[i]].guard].predicate
    if not name then
      has_when = true
    elseif name ~= "" then
      predicates[#predicates + 1] = name
    end
  end
  return lists.unique(predicates), has_when
end

--- What settles one of the table's decisions, and how far it looks.
---@param built ll1.Build
---@param decision { guarded: integer, depth: integer }
---@param has_when boolean
---@return string by
---@return integer? k
local function settled_by(built, decision, has_when)
  if has_when then
    return "when", decision.depth
  elseif decision.guarded > 0 then
    return "predicate", decision.depth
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
    local predicates, has_when = guards_of(built, decision)
    local by, k = settled_by(built, decision, has_when)
    local kind = table.concat({ rule, by, table.concat(predicates, "&"), k }, " ")
    seen[kind] = seen[kind] or {}
    for _, terminal in ipairs(decision.terminals or { decision.terminal }) do
      if not seen[kind][terminal] then
        seen[kind][terminal] = true
        local name = Model.name(model, terminal)
        local record = { rule = rule, terminal = name, by = by, k = k }
        if #predicates > 0 then
          record.predicates = lists.shallow_copy(predicates)
        end
        decisions[#decisions + 1] = record
      end
    end
  end
  return decisions
end
