--- `ll1 report`: one HTML page that needs no other file.
local assets = require("ll1.cli.report.assets")
local failure = require("ll1.cli.failure")
local files = require("ll1.cli.files")
local grammar_sections = require("ll1.cli.report.grammar")
local html = require("ll1.cli.report.html")
local input_sections = require("ll1.cli.report.input")
local ll1 = require("ll1")
local verdict = require("ll1.cli.verdict")

local PAGE = [[
<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="ll1 {version}">
<title>{title}</title><style>{style}</style></head>
<body><nav><b>{title}</b>{links}</nav>
<main><header><h1>{title}</h1><p class="hint">{counts}</p>{verdict}</header>
{sections}</main><script>{script}</script></body></html>
]]

---@param count integer
---@param noun string
---@return string
local function counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---@param subject ll1.cli.Subject
---@param result ll1.cli.Verdict
---@param outline table[]
---@param sections string[][]
---@return string
local function page(subject, result, outline, sections)
  local terminals = counted(#subject.grammar.terminals, "terminal")
  local start = html.text(subject.grammar.start)
  return (
    PAGE:gsub("{(%l+)}", {
      version = ll1.VERSION,
      title = html.text(subject.path:match("[^/\\]*$")),
      style = assets.STYLE,
      script = assets.SCRIPT,
      counts = ("%s · %s · starts at %s"):format(counted(#outline, "rule"), terminals, start),
      verdict = grammar_sections.verdict(result),
      links = html.each(sections, function(section)
        return ('<a href="#%s">%s</a>'):format(section[1]:lower(), section[1])
      end),
      sections = html.each(sections, function(section)
        local title, body = section[1], section[2]
        return ('<section id="%s"><h2>%s</h2>%s</section>\n'):format(title:lower(), title, body)
      end),
    })
  )
end

--- The page is written for a refused grammar or input too, and shows why.
---@param subject ll1.cli.Subject
---@param args table
---@return boolean
local function report(subject, args)
  local result, outline = verdict.of(subject), subject.grammar:outline()
  local sections = {
    { "Rules", grammar_sections.rules(outline) },
    { "Sets", grammar_sections.sets(subject.grammar, outline) },
    { "Table", grammar_sections.table(subject.grammar, outline, result) },
  }
  local problems = { result.error }
  if result.builds and (args.text or args.input[1]) then
    local input = files.inputs(args)[1]
    local tree, trace
    tree, trace, problems = input_sections.parse(subject, files.text_of(input), input.name)
    table.insert(sections, { "Tree", tree })
    table.insert(sections, { "Trace", trace })
  end
  files.write(args.output, page(subject, result, outline, sections))
  for _, problem in ipairs(problems) do
    failure.report(problem)
  end
  return #problems == 0
end

return report
