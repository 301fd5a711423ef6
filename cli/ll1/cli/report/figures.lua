--- The figures that a railroad diagram is made of, as SVG: boxes, sequences, choices and loops.
---
--- A figure is entered on the left and left on the right, at one height, which is its main line.
--- It knows its size before it knows its place, so figures are measured from the inside out and
--- then drawn from the outside in. All sizes are in pixels, and y grows downwards.
---
---     sequence            choice               loop
---
---     ──[a]──[b]──      ──┬──[a]──┬──      ──╭──[a]──╮──
---                         ╰──[b]──╯          ╰──[,]──╯
local html = require "ll1.cli.report.html"
local links = require "ll1.cli.report.links"
local ll1 = require "ll1"
local text = require "ll1.cli.format.text"

local figures = {}

---@class ll1.cli.Figure
---@field width integer
---@field up integer how far it reaches above its main line
---@field down integer how far it reaches below it
---@field draw fun(out: string[], x: integer, y: integer) adds its markup, entered at that point

--- The advance of the style sheet's 13px monospace font, rounded up.
local CHARACTER_WIDTH = 8
--- From the middle of a line of text down to its baseline.
local BASELINE = 4
local BOX_PADDING = 10
local HALF_BOX_HEIGHT = 12
local RULE_CORNER_RADIUS = 3
local TURN_RADIUS = 10
local GAP = 10
--- The room between a named figure and its frame, and the height of the name's line above that.
local FRAME_PADDING = 5
local LABEL_HEIGHT = 16
--- The room on either side of a choice or a loop, for a turn off the main line and a turn back.
local TURN_MARGIN = 2 * TURN_RADIUS
--- The track before and after a whole diagram, and half the height of the bar at each of its ends.
local LEAD = 16
local HALF_BAR_HEIGHT = 7
--- The room around a whole diagram, for the width of its strokes.
local BORDER = 2

-- Tracks, in the language of SVG paths

local CLOCKWISE = 1
local ANTICLOCKWISE = 0

---@param sweep integer
---@param dx integer
---@param dy integer
---@return string
local function quarter_turn(sweep, dx, dy)
  return ("a%d %d 0 0 %d %d %d"):format(TURN_RADIUS, TURN_RADIUS, sweep, dx, dy)
end

--- Each is named for the heading before it and the heading after it.
local TURNS = {
  right_down = quarter_turn(CLOCKWISE, TURN_RADIUS, TURN_RADIUS),
  right_up = quarter_turn(ANTICLOCKWISE, TURN_RADIUS, -TURN_RADIUS),
  left_down = quarter_turn(ANTICLOCKWISE, -TURN_RADIUS, TURN_RADIUS),
  down_right = quarter_turn(ANTICLOCKWISE, TURN_RADIUS, TURN_RADIUS),
  up_right = quarter_turn(CLOCKWISE, TURN_RADIUS, -TURN_RADIUS),
  up_left = quarter_turn(ANTICLOCKWISE, -TURN_RADIUS, -TURN_RADIUS),
}

---@param dx integer
---@return string
local function horizontal(dx)
  return ("h%d"):format(dx)
end

---@param dy integer
---@return string
local function vertical(dy)
  return ("v%d"):format(dy)
end

--- Moves without drawing.
---@param dx integer
---@param dy integer
---@return string
local function jump(dx, dy)
  return ("m%d %d"):format(dx, dy)
end

---@param out string[]
---@param x integer
---@param y integer
---@param moves string[]
local function draw_track(out, x, y, moves)
  out[#out + 1] = ('<path d="M%d %d%s"/>'):format(x, y, table.concat(moves))
end

-- Figures

---@type ll1.cli.Figure
figures.EMPTY = { width = 0, up = 0, down = 0, draw = function() end }

local BOX = '<g class="{kind}"><rect x="{left}" y="{top}" width="{width}" height="{height}"'
  .. ' rx="{radius}"/><text x="{middle}" y="{baseline}">{label}</text></g>'

--- A rule's box has square corners and is a link. A terminal's has round ends.
---@param kind "rule"|"token"|"literal"
---@param name string
---@return ll1.cli.Figure
function figures.box(kind, name)
  local label = ll1.printable(name)
  local width = text.width(label) * CHARACTER_WIDTH + 2 * BOX_PADDING
  local radius = HALF_BOX_HEIGHT
  if kind == "rule" then
    radius = RULE_CORNER_RADIUS
  end
  local function draw(out, x, y)
    local markup = html.fill(BOX, {
      kind = kind,
      left = x,
      top = y - HALF_BOX_HEIGHT,
      width = width,
      height = 2 * HALF_BOX_HEIGHT,
      radius = radius,
      middle = x + math.floor(width / 2),
      baseline = y + BASELINE,
      label = html.text(label),
    })
    if kind == "rule" then
      markup = links.to(name, markup)
    end
    out[#out + 1] = markup
  end
  return { width = width, up = HALF_BOX_HEIGHT, down = HALF_BOX_HEIGHT, draw = draw }
end

local FRAME = '<g class="field"><rect x="{left}" y="{top}" width="{width}" height="{height}"/>'
  .. '<text x="{left}" y="{baseline}">{label}</text></g>'

--- Frames a figure, and writes a name above it.
---@param item ll1.cli.Figure
---@param name string
---@return ll1.cli.Figure
function figures.labelled(item, name)
  local label = ll1.printable(name)
  local width = math.max(item.width + 2 * FRAME_PADDING, text.width(label) * CHARACTER_WIDTH)
  local before = math.floor((width - item.width) / 2)
  local after = width - item.width - before
  local frame_up = item.up + FRAME_PADDING
  local down = item.down + FRAME_PADDING
  local function draw(out, x, y)
    out[#out + 1] = html.fill(FRAME, {
      left = x,
      top = y - frame_up,
      width = width,
      height = frame_up + down,
      baseline = y - frame_up - BASELINE,
      label = html.text(label),
    })
    draw_track(out, x, y, { horizontal(before), jump(item.width, 0), horizontal(after) })
    item.draw(out, x + before, y)
  end
  return { width = width, up = frame_up + LABEL_HEIGHT, down = down, draw = draw }
end

---@param items ll1.cli.Figure[] from left to right
---@return ll1.cli.Figure
function figures.sequence(items)
  local figure = { width = GAP * math.max(#items - 1, 0), up = 0, down = 0 }
  for _, item in ipairs(items) do
    figure.width = figure.width + item.width
    figure.up = math.max(figure.up, item.up)
    figure.down = math.max(figure.down, item.down)
  end
  function figure.draw(out, x, y)
    local left = x
    for index, item in ipairs(items) do
      if index > 1 then
        draw_track(out, left - GAP, y, { horizontal(GAP) })
      end
      item.draw(out, left, y)
      left = left + item.width + GAP
    end
  end
  return figure
end

--- How far below the first figure's main line that of each lies, when they stand under each other.
--- Two lines are always far enough apart for the two turns between them.
---@param items ll1.cli.Figure[]
---@return integer[]
local function drops_of(items)
  local drops = { 0 }
  for index = 2, #items do
    local clearance = items[index - 1].down + GAP + items[index].up
    drops[index] = drops[index - 1] + math.max(clearance, 2 * TURN_RADIUS)
  end
  return drops
end

--- Joins both ends of a lower figure to the main line of a stack that is entered at x and y.
--- `fall` is the straight part of the way down, between its two turns.
---@alias ll1.cli.Connector fun(out: string[], x: integer, y: integer, inner_width: integer, fall: integer)

--- Puts figures under each other, with the first on the main line, and extends each to the width
--- of the widest.
---@param items ll1.cli.Figure[]
---@param connect ll1.cli.Connector
---@return ll1.cli.Figure
local function stack(items, connect)
  local drops = drops_of(items)
  local inner_width = 0
  for _, item in ipairs(items) do
    inner_width = math.max(inner_width, item.width)
  end
  local function draw(out, x, y)
    local margin = horizontal(TURN_MARGIN)
    draw_track(out, x, y, { margin, jump(inner_width, 0), margin })
    local left = x + TURN_MARGIN
    for index, item in ipairs(items) do
      local line = y + drops[index]
      item.draw(out, left, line)
      draw_track(out, left + item.width, line, { horizontal(inner_width - item.width) })
      if index > 1 then
        connect(out, x, y, inner_width, drops[index] - 2 * TURN_RADIUS)
      end
    end
  end
  return {
    width = inner_width + 2 * TURN_MARGIN,
    up = items[1].up,
    down = drops[#items] + items[#items].down,
    draw = draw,
  }
end

--- A branch leaves the main line before the first figure, and joins it again after that figure.
---@type ll1.cli.Connector
local function connect_branch(out, x, y, inner_width, fall)
  draw_track(out, x, y, {
    TURNS.right_down,
    vertical(fall),
    TURNS.down_right,
    jump(inner_width, 0),
    TURNS.right_up,
    vertical(-fall),
    TURNS.up_right,
  })
end

--- A way back makes a ring with the first figure.
---@type ll1.cli.Connector
local function connect_way_back(out, x, y, inner_width, fall)
  draw_track(out, x + TURN_MARGIN, y, {
    TURNS.left_down,
    vertical(fall),
    TURNS.down_right,
    jump(inner_width, 0),
    TURNS.right_up,
    vertical(-fall),
    TURNS.up_left,
  })
end

---@param branches ll1.cli.Figure[]
---@return ll1.cli.Figure
function figures.choice(branches)
  if #branches == 1 then
    return branches[1]
  end
  return stack(branches, connect_branch)
end

---@param item ll1.cli.Figure
---@return ll1.cli.Figure
function figures.optional(item)
  return figures.choice { figures.EMPTY, item }
end

---@param item ll1.cli.Figure
---@param way_back ll1.cli.Figure
---@return ll1.cli.Figure
function figures.loop(item, way_back)
  return stack({ item, way_back }, connect_way_back)
end

-- A whole diagram

local SVG = '<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
  .. ' aria-label="{label}">{content}</svg>'

--- Draws a figure between two bars.
---@param figure ll1.cli.Figure
---@param label string
---@return string svg
function figures.diagram(figure, label)
  local y = BORDER + math.max(figure.up, HALF_BOX_HEIGHT)
  local to_top_of_bar = jump(0, -HALF_BAR_HEIGHT)
  local bar = to_top_of_bar .. vertical(2 * HALF_BAR_HEIGHT)
  local back_to_line = jump(0, -HALF_BAR_HEIGHT)
  local lead = horizontal(LEAD)
  local out = {}
  draw_track(out, BORDER, y, { bar, back_to_line, lead, jump(figure.width, 0), lead, bar })
  figure.draw(out, BORDER + LEAD, y)
  return html.fill(SVG, {
    width = figure.width + 2 * (LEAD + BORDER),
    height = y + math.max(figure.down, HALF_BOX_HEIGHT) + BORDER,
    label = html.text(label),
    content = table.concat(out),
  })
end

return figures
