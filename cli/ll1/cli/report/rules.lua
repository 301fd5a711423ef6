--- The section of the report that has a card for each rule, with its diagram and its text.
local html = require "ll1.cli.report.html"
local links = require "ll1.cli.report.links"
local ll1 = require "ll1"
local railroad = require "ll1.cli.report.railroad"

local rules = {}

--- An item of `g:outline()`.
---@alias ll1.cli.Rule { name: string, alternatives: { text: string, tree: ll1.Tree }[] }

local CARD = [[
<article id="{id}"><h3>{name}</h3><div class="figure">{diagram}<pre>{text}</pre></div></article>
]]

---@param rule ll1.cli.Rule
---@return string
local function as_written(rule)
  local texts = {}
  for number, alternative in ipairs(rule.alternatives) do
    if alternative.text == "" then
      texts[number] = ll1.EPSILON
    else
      texts[number] = alternative.text
    end
  end
  return "→ " .. table.concat(texts, "\n| ")
end

--- A link to each card, unless there is only one.
---@param outline ll1.cli.Rule[]
---@return string
local function index_markup(outline)
  if #outline == 1 then
    return ""
  end
  return html.each(outline, function(rule)
    return links.to(rule.name, html.text(rule.name)) .. " "
  end)
end

---@param grammar ll1.Grammar
---@return ll1.cli.Section
function rules.section(grammar)
  local outline = grammar:outline()
  local has_diagram = links.targets(grammar)
  local cards = html.each(outline, function(rule)
    return html.fill(CARD, {
      id = links.anchor(rule.name),
      name = html.text(rule.name),
      diagram = railroad.draw(rule, has_diagram),
      text = html.text(as_written(rule)),
    })
  end)
  local body = ('<p class="index">%s</p><div class="cards">%s</div>'):format(
    index_markup(outline),
    cards
  )
  return { title = "Rules", body = body }
end

return rules
