--- Finds the rules that factoring has work in.
---
--- A FIRST/FIRST conflict is mended in the rule that has it. A FIRST/FOLLOW conflict is mended
--- where the terminal follows, which may be several rules further out:
---
---     S -> B a b           B -> x A           A -> a | ε
---
--- A has the conflict: it may take an `a`, or end and leave it to what follows. Since B can end
--- with A, the same is true of B. S is where an `a` does follow, so S is the rule to factor.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"

local conflicts = {}

--- Contested cells that one round looks at.
local MAX_CELLS = 100000

--- For each rule, the terminals that it may either take at its end or leave to what follows.
---@alias ll1.FirstFollow table<integer, table<integer, true>>

---@class ll1.FactoringConflicts
---@field first_follow ll1.FirstFollow
---@field to_factor table<integer, true>

--- The position of the first rule in a production that has a FIRST/FOLLOW conflict with what comes
--- after it there. A greedy production has none, since the longer way is taken.
---@param analysis ll1.Analysis
---@param first_follow ll1.FirstFollow
---@param production ll1.Production
---@return integer?
function conflicts.first_follow_position(analysis, first_follow, production)
  if production.greedy then
    return nil
  end
  for at = 1, #production do
    local contested = first_follow[production[at]]
    if contested then
      local following = Analysis.first_from(analysis, production, at + 1)
      for terminal in pairs(following) do
        if contested[terminal] then
          return at
        end
      end
    end
  end
  return nil
end

--- For each rule, the rules that can end with it in a production that is not greedy.
---@param analysis ll1.Analysis
---@return table<integer, integer[]>
local function find_rules_ending_with(analysis)
  local ending_with = {}
  for number, production in ipairs(analysis.productions) do
    if not production.greedy then
      for at = #production, 1, -1 do
        local item = production[at]
        if Item.is_rule(analysis.model, item) then
          lists.add_under(ending_with, item, analysis.left_sides[number])
        end
        if not Analysis.is_nullable(analysis, item) then
          break
        end
      end
    end
  end
  return ending_with
end

--- The conflicts of some cells, both in their own rules and in each rule that can end with those.
---@param analysis ll1.Analysis
---@param cells { rule: integer, terminal: integer }[]
---@return ll1.FirstFollow
local function spread_outwards(analysis, cells)
  local ending_with = find_rules_ending_with(analysis)
  local first_follow = {}
  local work = {}
  local function add(rule, terminal)
    first_follow[rule] = first_follow[rule] or {}
    if not first_follow[rule][terminal] then
      first_follow[rule][terminal] = true
      work[#work + 1] = { rule = rule, terminal = terminal }
    end
  end
  for _, cell in ipairs(cells) do
    add(cell.rule, cell.terminal)
  end
  for _, conflict in ipairs(work) do
    for _, outer in ipairs(ending_with[conflict.rule] or {}) do
      add(outer, conflict.terminal)
    end
  end
  return first_follow
end

--- Whether a cell is still contested once its `when`s have been asked.
---@param analysis ll1.Analysis
---@param cell ll1.Cell
---@return boolean
local function has_unguarded_rivals(analysis, cell)
  local unguarded = 0
  for _, number in ipairs(cell) do
    if not analysis.productions[number].guard then
      unguarded = unguarded + 1
    end
  end
  return unguarded > 1
end

---@param analysis ll1.Analysis
---@return ll1.FactoringConflicts
function conflicts.find(analysis)
  local found = { first_follow = {}, to_factor = {} }
  local first_follow_cells = {}
  for _, cell in ipairs(core.contested(analysis.compiled, MAX_CELLS)) do
    -- A cell's `takers` are the productions that can start with its terminal.
    local is_first_first = cell.takers > 1
    local is_first_follow = cell.takers == 1 and not cell.greedy
    if is_first_first and has_unguarded_rivals(analysis, cell) then
      found.to_factor[cell.rule] = true
    elseif is_first_follow and has_unguarded_rivals(analysis, cell) then
      first_follow_cells[#first_follow_cells + 1] = cell
    end
  end
  if #first_follow_cells > 0 then
    found.first_follow = spread_outwards(analysis, first_follow_cells)
    for number, production in ipairs(analysis.productions) do
      if conflicts.first_follow_position(analysis, found.first_follow, production) then
        found.to_factor[analysis.left_sides[number]] = true
      end
    end
  end
  return found
end

return conflicts
