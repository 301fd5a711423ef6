--- Links the names of rules to their diagrams. Only the author's rules have diagrams: those that
--- stand for groups, options and loops have none.
local html = require "ll1.cli.report.html"

local links = {}

--- The names that have a diagram.
---@param grammar ll1.Grammar
---@return table<string, true>
function links.targets(grammar)
  local has_diagram = {}
  for _, rule in ipairs(grammar:outline()) do
    has_diagram[rule.name] = true
  end
  return has_diagram
end

--- The id of a rule's diagram.
---@param rule string
---@return string
function links.anchor(rule)
  local escaped = rule:gsub("[^A-Za-z0-9_]", function(byte)
    return ("-%02x"):format(byte:byte())
  end)
  return "rule-" .. escaped
end

--- Makes some markup a link to a rule's diagram.
---@param rule string
---@param markup string
---@return string
function links.to(rule, markup)
  return ('<a href="#%s">%s</a>'):format(links.anchor(rule), markup)
end

--- The heading of a rule's row in a table. Its title shows a name that is too long for it.
---@param rule string
---@param has_diagram table<string, true>
---@return string
function links.row_heading(rule, has_diagram)
  local name = html.text(rule)
  local content = name
  if has_diagram[rule] then
    content = links.to(rule, name)
  end
  return ('<th title="%s">%s</th>'):format(name, content)
end

return links
