--- Markup. Every text from a grammar or an input goes through `html.text`.
local serialize = require("ll1.cli.serialize")
local wording = require("ll1.support.wording")

local html = {}

local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }

--- Safe between tags and in a double-quoted attribute.
---@param text string
---@return string
function html.text(text)
  local shown = text:gsub("[%z\1-\8\11\12\14-\31\127]", wording.printable)
  return (wording.valid_utf8(shown):gsub('[&<>"]', ENTITIES))
end

--- The id of a rule's diagram.
---@param rule string
---@return string
function html.anchor(rule)
  return "rule-"
    .. rule:gsub("[^%w_]", function(byte)
      return ("-%02x"):format(byte:byte())
    end)
end

--- Joins the markup that a function makes of each item.
---@param items any[]
---@param render fun(item: any, index: integer): string
---@return string
function html.each(items, render)
  local parts = {}
  for index, item in ipairs(items) do
    parts[index] = render(item, index)
  end
  return table.concat(parts)
end

--- A value as a JavaScript literal that cannot end its script element.
---@param value any
---@return string
function html.data(value)
  return (serialize.json(value):gsub("\n *", ""):gsub("<", "\\u003c"))
end

return html
