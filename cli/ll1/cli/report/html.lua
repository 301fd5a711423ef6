--- Makes the pieces of markup that the sections share. Every text from a grammar or an input goes
--- through `html.text`.
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local text = require "ll1.cli.format.text"

local html = {}

local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }

--- Every control character of ASCII but the tab and the line ends.
local HIDDEN_CONTROL = "[%z\1-\8\11\12\14-\31\127]"

--- A text that is safe between tags and in a double-quoted attribute.
---@param words string
---@return string
function html.text(words)
  local visible = words:gsub(HIDDEN_CONTROL, ll1.printable)
  local escaped = text.valid_utf8(visible):gsub('[&<>"]', ENTITIES)
  return escaped
end

--- Puts markup in place of each `{name}` of a template. What it puts there is not read again.
---@param template string
---@param markup table<string, string|number>
---@return string
function html.fill(template, markup)
  return (template:gsub("{([a-z_]+)}", markup))
end

--- Joins the markup that a function makes of each item.
---@generic T
---@param items T[]
---@param render fun(item: T): string
---@return string
function html.each(items, render)
  local parts = {}
  for index, item in ipairs(items) do
    parts[index] = render(item)
  end
  return table.concat(parts)
end

---@param words string
---@return string
function html.hint(words)
  return '<p class="hint">' .. html.text(words) .. "</p>"
end

---@param reason string|ll1.Error
---@return string
function html.error(reason)
  return '<pre class="error">' .. html.text(tostring(reason)) .. "</pre>"
end

--- A value as JSON on one line, which cannot end the script element that it stands in.
---@param value any
---@return string
function html.data(value)
  local on_one_line = json.write(value):gsub("\n *", "")
  return (on_one_line:gsub("<", "\\u003c"))
end

return html
