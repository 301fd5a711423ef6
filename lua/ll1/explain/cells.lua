--- What kind of conflict a cell of the LL(1) table holds, when several productions want it.
---
---     A -> a b | a c           on a: FIRST/FIRST, since both can start with it
---     S -> A a,  A -> a | ε    on a: FIRST/FOLLOW, since one starts with it and one leaves it to S
---     A -> B | C, both empty   on $: FIRST/FIRST, though neither takes it
---     E -> E + i | i           on i: left recursion
local Analysis = require "ll1.model.analysis"
local sentences = require "ll1.model.sentences"

local cells = {}

--- The numbers of the productions that want a cell.
---@class ll1.Cell
---@field rule integer
---@field terminal integer
---@field [integer] integer

--- How many of a cell's productions can start with its terminal. The others are there by FOLLOW.
---@param analysis ll1.Analysis
---@param cell ll1.Cell
---@return integer
function cells.starters(analysis, cell)
  local count = 0
  for _, number in ipairs(cell) do
    local first = Analysis.first_from(analysis, analysis.productions[number], 1)
    if first[cell.terminal] then
      count = count + 1
    end
  end
  return count
end

---@param analysis ll1.Analysis
---@param cell ll1.Cell
---@return "FIRST/FIRST"|"FIRST/FOLLOW"|"left recursion"
function cells.kind(analysis, cell)
  if analysis.left_recursive[cell.rule] then
    for _, number in ipairs(cell) do
      if Analysis.starts_with_cycle(analysis, cell.rule, analysis.productions[number]) then
        return "left recursion"
      end
    end
  end
  if cells.starters(analysis, cell) == 1 then
    return "FIRST/FOLLOW"
  end
  return "FIRST/FIRST"
end

--- A shortest input that leads to a cell's conflict. If the conflict is with what follows the
--- rule, also the alternative in which the terminal follows it.
---@param analysis ll1.Analysis
---@param cell ll1.Cell
---@return string[] before
---@return ll1.Alternative? follows_in
function cells.example(analysis, cell)
  if cells.starters(analysis, cell) < 2 then
    return sentences.reaching(analysis, cell.rule, cell.terminal)
  end
  return sentences.reaching(analysis, cell.rule)
end

return cells
