--- Draws a rule as a railroad diagram, by making a figure of each tree in the Grammar's outline.
---
--- The way back of a loop is read from right to left, so what stands on it is laid out in reverse.
--- For `a ++ (',' 'and')`:
---
---     ──╭──[a]─────────╮──
---       ╰──[and]──[,]──╯
local figures = require "ll1.cli.report.figures"
local ll1 = require "ll1"

local railroad = {}

--- The track that a tree stands on.
---@class ll1.cli.Track
---@field has_diagram table<string, true> the names that are rules
---@field is_leftward boolean it is read from right to left

--- The figure for each kind of tree.
---@type table<string, fun(tree: ll1.Tree, track: ll1.cli.Track): ll1.cli.Figure>
local FIGURES = {}

---@param tree ll1.Tree
---@param track ll1.cli.Track
---@return ll1.cli.Figure
local function figure_of(tree, track)
  local figure = FIGURES[tree.kind](tree, track)
  if tree.lazy then
    figure = figures.labelled(figure, "lazy")
  end
  if tree.label then
    return figures.labelled(figure, tree.label .. ":")
  elseif tree.appends then
    return figures.labelled(figure, tree.field .. "+=")
  elseif tree.field then
    return figures.labelled(figure, tree.field .. "=")
  end
  return figure
end

---@param trees ll1.Tree[]
---@param track ll1.cli.Track
---@return ll1.cli.Figure[]
local function figures_of(trees, track)
  local list = {}
  for index, tree in ipairs(trees) do
    list[index] = figure_of(tree, track)
  end
  return list
end

--- Lays figures along a track, so that they are met in the order given.
---@param items ll1.cli.Figure[]
---@param track ll1.cli.Track
---@return ll1.cli.Figure
local function along(items, track)
  if not track.is_leftward then
    return figures.sequence(items)
  end
  local reversed = {}
  for index = #items, 1, -1 do
    reversed[#reversed + 1] = items[index]
  end
  return figures.sequence(reversed)
end

function FIGURES.name(tree, track)
  if tree.name == ll1.EOF then
    return figures.box("token", "end of input")
  elseif track.has_diagram[tree.name] then
    return figures.box("rule", tree.name)
  end
  return figures.box("token", tree.name)
end

function FIGURES.literal(tree)
  return figures.box("literal", tree.text)
end

function FIGURES.any(tree)
  if #tree.except == 0 then
    return figures.box("token", "any token")
  end
  local names = {}
  for index, leaf in ipairs(tree.except) do
    names[index] = leaf.name or ("'" .. leaf.text .. "'")
  end
  return figures.box("token", "any token but " .. table.concat(names, ", "))
end

function FIGURES.predicate(tree)
  return figures.box("token", "&" .. tree.name)
end

function FIGURES.sequence(tree, track)
  return along(figures_of(tree, track), track)
end

function FIGURES.choice(tree, track)
  return figures.choice(figures_of(tree, track))
end

function FIGURES.optional(tree, track)
  return figures.optional(figure_of(tree.item, track))
end

function FIGURES.list(tree, track)
  local way_back = figures.EMPTY
  if tree.separator then
    local opposite = { has_diagram = track.has_diagram, is_leftward = not track.is_leftward }
    way_back = figure_of(tree.separator, opposite)
  end
  local figure = figures.loop(figure_of(tree.item, track), way_back)
  if tree.trailing then
    local last_separator = figures.optional(figure_of(tree.separator, track))
    figure = along({ figure, last_separator }, track)
  end
  if tree.least == 0 then
    return figures.optional(figure)
  end
  return figure
end

--- Each alternative's tree is a choice, and the branches of them all make up one choice.
---@param rule ll1.cli.Rule
---@param has_diagram table<string, true> the names that are rules
---@return string svg
function railroad.draw(rule, has_diagram)
  local track = { has_diagram = has_diagram, is_leftward = false }
  local branches = {}
  for _, alternative in ipairs(rule.alternatives) do
    for _, sequence in ipairs(alternative.tree) do
      branches[#branches + 1] = figure_of(sequence, track)
    end
  end
  return figures.diagram(figures.choice(branches), rule.name)
end

return railroad
