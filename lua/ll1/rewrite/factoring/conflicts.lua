--- Finds the rules that factoring has work in.
---
--- A FIRST/FIRST conflict is mended in the rule that has it. A FIRST/FOLLOW conflict is mended
--- where the terminal follows, which may be several rules further out:
---
---     S -> B a b           B -> x A           A -> a | ε
---
--- A has the conflict: it may take an `a`, or end and leave it to what follows. Since B can end
--- with A, the same is true of B. S is where an `a` does follow, so S is the rule to factor.
---
--- What `greedy` can settle is left alone, unless there is a focus. Then only the cells of the
--- rules in the focus count, and `greedy` does not.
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
---@field focus table<integer, true>? a set of rules
---@field to_factor table<integer, true>

--- Whether the conflicts within a production and at its end are left to `greedy`.
---@param found ll1.FactoringConflicts
---@param production ll1.Production
---@return boolean
local function is_left_to_greedy(found, production)
  return production.greedy == true and not found.focus
end

--- The position of the first rule in a production that has a FIRST/FOLLOW conflict with what comes
--- after it there.
---@param analysis ll1.Analysis
---@param found ll1.FactoringConflicts
---@param production ll1.Production
---@return integer?
function conflicts.first_follow_position(analysis, found, production)
  if is_left_to_greedy(found, production) then
    return nil
  end
  local first_follow = found.first_follow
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

--- For each rule, the rules that can end with it in a production that is not left to `greedy`.
---@param analysis ll1.Analysis
---@param found ll1.FactoringConflicts
---@return table<integer, integer[]>
local function find_rules_ending_with(analysis, found)
  local ending_with = {}
  for number, production in ipairs(analysis.productions) do
    if not is_left_to_greedy(found, production) then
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
---@param found ll1.FactoringConflicts
---@param cells { rule: integer, terminal: integer }[]
---@return ll1.FirstFollow
local function spread_outwards(analysis, found, cells)
  local ending_with = find_rules_ending_with(analysis, found)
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

--- Whether factoring is to mend a cell.
---@param analysis ll1.Analysis
---@param cell ll1.Cell
---@param focus table<integer, true>?
---@return boolean
local function is_to_mend(analysis, cell, focus)
  if focus then
    return focus[cell.rule] == true and has_unguarded_rivals(analysis, cell)
  end
  return not cell.greedy and has_unguarded_rivals(analysis, cell)
end

---@param analysis ll1.Analysis
---@param focus table<integer, true>?
---@return ll1.FactoringConflicts
function conflicts.find(analysis, focus)
  local found = { first_follow = {}, focus = focus, to_factor = {} }
  local first_follow_cells = {}
  for _, cell in ipairs(core.contested(analysis.compiled, MAX_CELLS)) do
    -- A cell's `takers` are the productions that can start with its terminal.
    if cell.takers > 1 and is_to_mend(analysis, cell, focus) then
      found.to_factor[cell.rule] = true
    elseif cell.takers == 1 and is_to_mend(analysis, cell, focus) then
      first_follow_cells[#first_follow_cells + 1] = cell
    end
  end
  if #first_follow_cells > 0 then
    found.first_follow = spread_outwards(analysis, found, first_follow_cells)
    for number, production in ipairs(analysis.productions) do
      if conflicts.first_follow_position(analysis, found, production) then
        found.to_factor[analysis.left_sides[number]] = true
      end
    end
  end
  return found
end

return conflicts
