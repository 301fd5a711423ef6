--- The sections of a report that show the grammar.
local html = require("ll1.cli.report.html")
local notation = require("ll1.cli.notation")
local railroad = require("ll1.cli.report.railroad")
local verdict = require("ll1.cli.verdict")

local sections = {}

local CARD = '<article id="%s"><h3>%s</h3><div class="figure">%s<pre>%s</pre></div></article>\n'

---@param outline table[]
---@return table<string, true>
local function names_of(outline)
  local is_rule = {}
  for _, rule in ipairs(outline) do
    is_rule[rule.name] = true
  end
  return is_rule
end

---@param rule string
---@return string
local function link(rule)
  return ('<a href="#%s">%s</a>'):format(html.anchor(rule), html.text(rule))
end

--- The helper rules for groups and loops have no diagram to link to.
---@param rule string
---@param is_rule table<string, true>
---@return string
local function row_heading(rule, is_rule)
  return ('<th title="%s">%s</th>'):format(
    html.text(rule),
    is_rule[rule] and link(rule) or html.text(rule)
  )
end

---@param names string[]
---@return string
local function chips(names)
  return html.each(names, function(name)
    return "<code>" .. html.text(name) .. "</code> "
  end)
end

---@param texts string[]
---@param class string
---@return string
local function items(texts, class)
  return html.each(texts, function(text)
    return ('<li class="%s">%s</li>'):format(class, html.text(text))
  end)
end

---@param result ll1.cli.Verdict
---@return string
function sections.verdict(result)
  return ('<p class="verdict %s">%s</p><ul>%s%s</ul>%s'):format(
    result.builds and "good" or "bad",
    html.text(result.summary),
    items(verdict.notes(result), "note"),
    items(result.warnings, "warning"),
    result.error and '<pre class="error">' .. html.text(result.error) .. "</pre>" or ""
  )
end

---@param outline table[]
---@return string
function sections.rules(outline)
  local is_rule = names_of(outline)
  local index = html.each(outline, function(rule)
    return link(rule.name) .. " "
  end)
  local cards = html.each(outline, function(rule)
    local source = html.each(rule.alternatives, function(alternative, number)
      local text = alternative.text == "" and "ε" or alternative.text
      return (number == 1 and "→ " or "\n| ") .. html.text(text)
    end)
    return CARD:format(
      html.anchor(rule.name),
      html.text(rule.name),
      railroad.draw(rule, is_rule),
      source
    )
  end)
  return ('<p class="index">%s</p><div class="cards">%s</div>'):format(
    outline[2] and index or "",
    cards
  )
end

---@param grammar table
---@param outline table[]
---@return string
function sections.sets(grammar, outline)
  local is_rule = names_of(outline)
  local rows = html.each(notation.sets(grammar), function(set)
    return ("<tr>%s<td>%s</td><td>%s</td><td>%s</td></tr>\n"):format(
      row_heading(set.rule, is_rule),
      set.nullable and "yes" or "",
      chips(set.first),
      chips(set.follow)
    )
  end)
  return '<div class="scroll"><table><thead><tr><th>Rule</th><th>Nullable</th><th>FIRST</th>'
    .. ("<th>FOLLOW</th></tr></thead><tbody>%s</tbody></table></div>"):format(rows)
end

---@param grammar ll1.Grammar
---@param numbers integer[]
---@return string
local function productions_text(grammar, numbers)
  return html.each(numbers, function(number)
    return html.text(("%d. %s\n"):format(number, notation.production(grammar.productions[number])))
  end)
end

---@param grammar ll1.Grammar
---@param numbers integer[]?
---@return string
local function cell(grammar, numbers)
  if not numbers then
    return "<td></td>"
  end
  return ('<td class="%s" title="%s">%s</td>'):format(
    numbers[2] and "conflict" or "filled",
    productions_text(grammar, numbers),
    table.concat(numbers, "/")
  )
end

---@param title string
---@param count integer
---@param is_open boolean
---@param body string
---@return string
local function folded(title, count, is_open, body)
  local details = "<details%s><summary>%s (%d)</summary>%s</details>"
  return count == 0 and "" or details:format(is_open and " open" or "", title, count, body)
end

---@param grammar table
---@param outline table[]
---@param result ll1.cli.Verdict
---@return string
function sections.table(grammar, outline, result)
  local is_rule, cells, columns = names_of(outline), grammar:table(), notation.columns(grammar)
  local head = html.each(columns, function(name)
    return "<th>" .. html.text(name) .. "</th>"
  end)
  local rows = html.each(grammar.nonterminals, function(rule)
    local row = html.each(columns, function(name)
      return cell(grammar, cells[rule] and cells[rule][name])
    end)
    return "<tr>" .. row_heading(rule, is_rule) .. row .. "</tr>\n"
  end)
  local productions = html.each(grammar.productions, function(production)
    return "<li>" .. html.text(notation.production(production)) .. "</li>"
  end)
  local conflicts = html.each(result.conflicts, function(conflict)
    local heading, example = notation.conflict(conflict)
    return ("<li><b>%s</b><pre>%sexample: %s</pre></li>"):format(
      html.text(heading),
      productions_text(grammar, conflict.productions),
      html.text(example)
    )
  end)
  local count = #grammar.productions
  return table.concat({
    '<p class="hint">The LL(1) table of the grammar as written. Point at a cell to read it.',
    conflicts == "" and "" or " Red cells are conflicts",
    conflicts == "" and "" or result.builds and "; the parser settles all of them." or ".",
    '</p><div class="scroll"><table class="grid"><thead><tr><th></th>',
    ("%s</tr></thead><tbody>%s</tbody></table></div>"):format(head, rows),
    folded("Productions", count, count <= 20, "<ol>" .. productions .. "</ol>"),
    folded("Conflicts", #result.conflicts, not result.builds, "<ul>" .. conflicts .. "</ul>"),
  })
end

return sections
