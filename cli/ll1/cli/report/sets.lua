--- The section of the report that shows NULLABLE, FIRST and FOLLOW.
local html = require "ll1.cli.report.html"
local links = require "ll1.cli.report.links"
local notation = require "ll1.cli.format.notation"

local sets = {}

local TABLE = '<div class="scroll"><table><thead><tr><th>Rule</th><th>Nullable</th><th>FIRST</th>'
  .. "<th>FOLLOW</th></tr></thead><tbody>{rows}</tbody></table></div>"

local ROW = "<tr>{heading}<td>{nullable}</td><td>{first}</td><td>{follow}</td></tr>\n"

local YES_OR_BLANK = { [true] = "yes", [false] = "" }

---@param name string
---@return string
local function terminal_markup(name)
  return "<code>" .. html.text(name) .. "</code> "
end

---@param grammar ll1.Grammar
---@return ll1.cli.Section
function sets.section(grammar)
  local has_diagram = links.targets(grammar)
  local rows = html.each(notation.sets(grammar), function(row)
    return html.fill(ROW, {
      heading = links.row_heading(row.rule, has_diagram),
      nullable = YES_OR_BLANK[row.nullable],
      first = html.each(row.first, terminal_markup),
      follow = html.each(row.follow, terminal_markup),
    })
  end)
  return { title = "Sets", body = html.fill(TABLE, { rows = rows }) }
end

return sets
