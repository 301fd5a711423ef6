--- The section of the report that shows the LL(1) table, with its productions and its conflicts.
local html = require "ll1.cli.report.html"
local links = require "ll1.cli.report.links"
local notation = require "ll1.cli.format.notation"
local verdict = require "ll1.cli.grammar.verdict"

local ll_table = {}

local GRID = '<div class="scroll"><table class="grid"><thead><tr><th></th>{columns}</tr></thead>'
  .. "<tbody>{rows}</tbody></table></div>"

local OPEN_LIST = "<details open><summary>{title} ({count})</summary>{list}</details>"
local FOLDED_LIST = "<details><summary>{title} ({count})</summary>{list}</details>"

--- A longer list of productions starts folded.
local MOST_PRODUCTIONS_OPEN = 20

---@param result ll1.cli.Verdict
---@return string
local function hint_markup(result)
  local hint = "The LL(1) table of the grammar as written. Point at a cell to read it."
  if #result.conflicts == 0 then
    return html.hint(hint)
  elseif next(verdict.adaptive_terminals(result)) then
    local colours = " Framed cells are conflicts where the rule has an adaptive decision;"
      .. " the parser settles the red ones too."
    return html.hint(hint .. colours)
  elseif result.builds then
    return html.hint(hint .. " Red cells are conflicts; the parser settles all of them.")
  end
  return html.hint(hint .. " Red cells are conflicts.")
end

--- Some productions with their numbers, one on a line.
---@param grammar ll1.Grammar
---@param numbers integer[]
---@return string
local function numbered_productions(grammar, numbers)
  return html.each(numbers, function(number)
    return html.text(("%d. %s\n"):format(number, notation.production(grammar.productions[number])))
  end)
end

--- The author's rule that each row is part of. A rule that stands for a group, an option or a loop
--- is used only within one of the author's, so it is found by going down from there.
---@param grammar ll1.Grammar
---@return table<string, string>
local function owners_of_rows(grammar)
  local right_sides = {}
  for _, production in ipairs(grammar.productions) do
    right_sides[production.lhs] = right_sides[production.lhs] or {}
    table.insert(right_sides[production.lhs], production.rhs)
  end
  local owners = {}
  local work = {}
  for index, rule in ipairs(grammar:outline()) do
    owners[rule.name] = rule.name
    work[index] = rule.name
  end
  for _, rule in ipairs(work) do
    for _, rhs in ipairs(right_sides[rule] or {}) do
      for _, symbol in ipairs(rhs) do
        if right_sides[symbol] and not owners[symbol] then
          owners[symbol] = owners[rule]
          work[#work + 1] = symbol
        end
      end
    end
  end
  return owners
end

---@param grammar ll1.Grammar
---@param numbers integer[]?
---@param conflict_class string the class of the cell if it has several productions
---@return string
local function cell_markup(grammar, numbers, conflict_class)
  if not numbers then
    return "<td></td>"
  end
  local class = "filled"
  if #numbers > 1 then
    class = conflict_class
  end
  local title = numbered_productions(grammar, numbers)
  return ('<td class="%s" title="%s">%s</td>'):format(class, title, table.concat(numbers, "/"))
end

---@param grammar ll1.Grammar
---@param result ll1.cli.Verdict
---@return string
local function grid_markup(grammar, result)
  local owners = owners_of_rows(grammar)
  local adaptive_terminals = verdict.adaptive_terminals(result)
  local has_diagram = links.targets(grammar)
  local cells = grammar:table()
  local columns = notation.columns(grammar)
  local headings = html.each(columns, function(column)
    return "<th>" .. html.text(column) .. "</th>"
  end)
  local rows = html.each(grammar.nonterminals, function(rule)
    local cells_of_rule = cells[rule] or {}
    local is_adaptive = adaptive_terminals[owners[rule]] or {}
    local row = html.each(columns, function(column)
      if is_adaptive[column] then
        return cell_markup(grammar, cells_of_rule[column], "adaptive")
      end
      return cell_markup(grammar, cells_of_rule[column], "conflict")
    end)
    return "<tr>" .. links.row_heading(rule, has_diagram) .. row .. "</tr>\n"
  end)
  return html.fill(GRID, { columns = headings, rows = rows })
end

---@param grammar ll1.Grammar
---@return string
local function productions_markup(grammar)
  local items = html.each(grammar.productions, function(production)
    return "<li>" .. html.text(notation.production(production)) .. "</li>"
  end)
  local count = #grammar.productions
  local template = FOLDED_LIST
  if count <= MOST_PRODUCTIONS_OPEN then
    template = OPEN_LIST
  end
  local list = "<ol>" .. items .. "</ol>"
  return html.fill(template, { title = "Productions", count = count, list = list })
end

--- The conflicts start folded if the parser settles them all.
---@param grammar ll1.Grammar
---@param result ll1.cli.Verdict
---@return string
local function conflicts_markup(grammar, result)
  local count = #result.conflicts
  if count == 0 then
    return ""
  end
  local items = html.each(result.conflicts, function(conflict)
    return ("<li><b>%s</b><pre>%sexample: %s</pre></li>"):format(
      html.text(notation.conflict_heading(conflict)),
      numbered_productions(grammar, conflict.productions),
      html.text(notation.conflict_example(conflict))
    )
  end)
  local template = OPEN_LIST
  if result.builds then
    template = FOLDED_LIST
  end
  local list = "<ul>" .. items .. "</ul>"
  return html.fill(template, { title = "Conflicts", count = count, list = list })
end

---@param grammar ll1.Grammar
---@param result ll1.cli.Verdict
---@return ll1.cli.Section
function ll_table.section(grammar, result)
  local body = table.concat {
    hint_markup(result),
    grid_markup(grammar, result),
    productions_markup(grammar),
    conflicts_markup(grammar, result),
  }
  return { title = "Table", body = body }
end

return ll_table
