--- Puts the report together: the navigation, the verdict, and the sections. The page needs no other
--- file.
local compat = require "ll1.support.compat"
local html = require "ll1.cli.report.html"
local ll1 = require "ll1"
local problems = require "ll1.cli.grammar.problems"
local style = require "ll1.cli.report.style"
local text = require "ll1.cli.format.text"
local verdict = require "ll1.cli.grammar.verdict"

local page = {}

---@class ll1.cli.Section
---@field title string one word, which is also its id
---@field body string markup

local PAGE = [[
<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="ll1 {version}">
<title>{title}</title><style>{style}</style></head>
<body><nav><b>{title}</b>{links}</nav>
<main><header><h1>{title}</h1>{counts}{verdict}</header>
{sections}</main></body></html>
]]

---@param class string
---@param items string[]
---@return string
local function list_markup(class, items)
  if #items == 0 then
    return ""
  end
  local markup = html.each(items, function(item)
    return ('<li class="%s">%s</li>'):format(class, html.text(item))
  end)
  return "<ul>" .. markup .. "</ul>"
end

---@param ambiguity ll1.AmbiguousSentence
---@return string
local function ambiguity_markup(ambiguity)
  local lines = "Two readings in " .. table.concat(verdict.ambiguity_lines(ambiguity), "\n")
  return ('<pre class="ambiguity">%s</pre>'):format(html.text(lines))
end

--- In the order of `ll1 check`: the summary, the errors, the warnings, the sentences with two
--- readings, and what ll1 settled.
---@param result ll1.cli.Verdict
---@return string
local function verdict_markup(result)
  local class = "bad"
  if result.builds then
    class = "good"
  end
  local errors = html.each(problems.error_remarks(result.problems), function(remark)
    return html.error(remark.label .. ": " .. remark.text)
  end)
  return table.concat {
    ('<p class="verdict %s">%s</p>'):format(class, html.text(result.summary)),
    errors,
    list_markup("warning", result.warnings),
    html.each(result.ambiguities or {}, ambiguity_markup),
    list_markup("note", verdict.notes(result, math.huge)),
  }
end

---@param grammar ll1.Grammar
---@return string
local function counts_markup(grammar)
  local rules = text.counted(#grammar:outline(), "rule")
  local terminals = text.counted(#grammar.terminals, "terminal")
  return html.hint(("%s · %s · starts at %s"):format(rules, terminals, grammar.start))
end

---@param section ll1.cli.Section
---@return string
local function section_link(section)
  return ('<a href="#%s">%s</a>'):format(compat.lower(section.title), section.title)
end

---@param section ll1.cli.Section
---@return string
local function section_markup(section)
  local id = compat.lower(section.title)
  return ('<section id="%s"><h2>%s</h2>%s</section>\n'):format(id, section.title, section.body)
end

---@param subject ll1.cli.Subject
---@param result ll1.cli.Verdict
---@param sections ll1.cli.Section[]
---@return string
function page.write(subject, result, sections)
  local file_name = subject.path:match "[^/\\]*$"
  return html.fill(PAGE, {
    version = ll1.VERSION,
    title = html.text(file_name),
    style = style,
    links = html.each(sections, section_link),
    counts = counts_markup(subject.grammar),
    verdict = verdict_markup(result),
    sections = html.each(sections, section_markup),
  })
end

return page
