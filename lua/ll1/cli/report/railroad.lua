--- Railroad diagrams in SVG, from the trees of a Grammar's outline.
local html = require("ll1.cli.report.html")
local terminal = require("ll1.cli.terminal")
local wording = require("ll1.support.wording")

local railroad = {}

-- Sizes in pixels. CHARACTER is the advance of the style sheet's 13px monospace font, rounded up.
local CHARACTER, HALF_BOX, RADIUS, GAP = 8, 12, 10, 10

--- A figure is entered on the left and left on the right at the same height. It reaches `up` above
--- that line and `down` below it, and `draw(out, x, y)` adds its markup to a list.
---@alias ll1.cli.Figure { width: integer, up: integer, down: integer, draw: function }

--- In `shape`, a pair such as `<ES>` is a quarter turn: here, from heading east to heading south.
---@param out string[]
---@param x integer
---@param y integer
---@param shape string
---@param ... integer
local function track(out, x, y, shape, ...)
  local path = shape:format(...):gsub("<(%u)(%u)>", function(from, to)
    local heading = from .. to
    local dx = heading:find("E") and RADIUS or -RADIUS
    local dy = heading:find("S") and RADIUS or -RADIUS
    local clockwise = ("ESWNE"):find(heading) and 1 or 0
    return ("a%d %d 0 0 %d %d %d"):format(RADIUS, RADIUS, clockwise, dx, dy)
  end)
  out[#out + 1] = ('<path d="M%d %d%s"/>'):format(x, y, path)
end

local EMPTY = { width = 0, up = 0, down = 0, draw = function() end }

---@param label string
---@param class string
---@return ll1.cli.Figure
local function box(label, class)
  local shown = wording.printable(label)
  local width = terminal.width(shown) * CHARACTER + 20
  local function draw(out, x, y)
    local markup = ('<g class="%s"><rect x="%d" y="%d" width="%d" height="%d" rx="%d"/>'):format(
      class,
      x,
      y - HALF_BOX,
      width,
      2 * HALF_BOX,
      class == "rule" and 3 or HALF_BOX
    ) .. ('<text x="%d" y="%d">%s</text></g>'):format(x + width // 2, y + 4, html.text(shown))
    out[#out + 1] = class == "rule" and ('<a href="#%s">%s</a>'):format(html.anchor(label), markup)
      or markup
  end
  return { width = width, up = HALF_BOX, down = HALF_BOX, draw = draw }
end

---@param items ll1.cli.Figure[]
---@return ll1.cli.Figure
local function sequence(items)
  local figure = { width = GAP * math.max(#items - 1, 0), up = 0, down = 0 }
  for _, item in ipairs(items) do
    figure.width = figure.width + item.width
    figure.up, figure.down = math.max(figure.up, item.up), math.max(figure.down, item.down)
  end
  function figure.draw(out, x, y)
    for index, item in ipairs(items) do
      if index > 1 then
        track(out, x - GAP, y, "h%d", GAP)
      end
      item.draw(out, x, y)
      x = x + item.width + GAP
    end
  end
  return figure
end

--- Puts figures under each other, between margins for the turns. `connect` joins a lower one,
--- `drop` below the first, to the main line.
---@param items ll1.cli.Figure[]
---@param connect function
---@return ll1.cli.Figure
local function stack(items, connect)
  local inner, drops = 0, { 0 }
  for index, item in ipairs(items) do
    inner = math.max(inner, item.width)
    if index > 1 then
      local clearance = items[index - 1].down + GAP + item.up
      drops[index] = drops[index - 1] + math.max(clearance, 2 * RADIUS)
    end
  end
  local margin = 2 * RADIUS
  local function draw(out, x, y)
    track(out, x, y, "h%dm%d 0h%d", margin, inner, margin)
    for index, item in ipairs(items) do
      item.draw(out, x + margin, y + drops[index])
      track(out, x + margin + item.width, y + drops[index], "h%d", inner - item.width)
      if index > 1 then
        connect(out, x, y, inner, drops[index] - margin)
      end
    end
  end
  local down = drops[#items] + items[#items].down
  return { width = inner + 2 * margin, up = items[1].up, down = down, draw = draw }
end

---@param items ll1.cli.Figure[]
---@return ll1.cli.Figure
local function choice(items)
  return #items == 1 and items[1]
    or stack(items, function(out, x, y, inner, fall)
      track(out, x, y, "<ES>v%d<SE>m%d 0<EN>v%d<NE>", fall, inner, -fall)
    end)
end

---@param item ll1.cli.Figure
---@param separator ll1.cli.Figure?
---@return ll1.cli.Figure
local function loop(item, separator)
  return stack({ item, separator or EMPTY }, function(out, x, y, inner, fall)
    track(out, x + 2 * RADIUS, y, "<WS>v%d<SE>m%d 0<EN>v%d<NW>", fall, inner, -fall)
  end)
end

---@param item ll1.cli.Figure
---@return ll1.cli.Figure
local function optional(item)
  return choice({ EMPTY, item })
end

--- `backwards` is true on the return track of a loop, which is read from right to left.
---@param node ll1.Tree
---@param is_rule table<string, boolean>
---@param backwards boolean
---@return ll1.cli.Figure
local function figure_of(node, is_rule, backwards)
  if node.kind == "name" then
    return box(node.name, is_rule[node.name] and "rule" or "token")
  elseif node.kind == "literal" then
    return box(node.text, "literal")
  elseif node.kind == "optional" then
    return optional(figure_of(node.item, is_rule, backwards))
  elseif node.kind == "list" then
    local separator = node.separator and figure_of(node.separator, is_rule, not backwards)
    local figure = loop(figure_of(node.item, is_rule, backwards), separator)
    if node.trailing then
      local last = optional(figure_of(node.separator, is_rule, backwards))
      figure = sequence(backwards and { last, figure } or { figure, last })
    end
    return node.least == 0 and optional(figure) or figure
  end
  local items, is_sequence = {}, node.kind == "sequence"
  for index, child in ipairs(node) do
    local place = is_sequence and backwards and #node + 1 - index or index
    items[place] = figure_of(child, is_rule, backwards)
  end
  return is_sequence and sequence(items) or choice(items)
end

---@param rule table an entry of `grammar:outline()`
---@param is_rule table<string, boolean> the names that have a diagram to link to
---@return string svg
function railroad.draw(rule, is_rule)
  local branches = { kind = "choice" }
  for _, alternative in ipairs(rule.alternatives) do
    table.move(alternative.tree, 1, #alternative.tree, #branches + 1, branches)
  end
  local figure = figure_of(branches, is_rule, false)
  local lead, y = 16, math.max(figure.up, HALF_BOX) + 2
  local width, height = figure.width + 2 * lead + 4, y + math.max(figure.down, HALF_BOX) + 2
  local opening = '<svg width="%d" height="%d" viewBox="0 0 %d %d" aria-label="%s">'
  local out = { opening:format(width, height, width, height, html.text(rule.name)) }
  track(out, 2, y, "m0 -7v14m0 -7h%dm%d 0h%dm0 -7v14", lead, figure.width, lead)
  figure.draw(out, 2 + lead, y)
  return table.concat(out) .. "</svg>"
end

return railroad
