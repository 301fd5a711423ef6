--- `ll1 report` writes one HTML page. It does so for a refused grammar or input too, and the page
--- then shows why.
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local ll_table = require "ll1.cli.report.ll_table"
local page = require "ll1.cli.report.page"
local parse_tree = require "ll1.cli.report.parse_tree"
local rules = require "ll1.cli.report.rules"
local sets = require "ll1.cli.report.sets"
local stepper = require "ll1.cli.report.stepper"
local Subject = require "ll1.cli.grammar.subject"
local verdict = require "ll1.cli.grammar.verdict"

--- Adds the sections that show the parse of an input, and returns the input's errors.
---@param sections ll1.cli.Section[]
---@param subject ll1.cli.Subject one that builds
---@param input ll1.cli.Input
---@return ll1.Error[]
local function add_input_sections(sections, subject, input)
  local input_text = files.text_of(input)
  local parsed = parse_tree.parse(subject, input_text, input.name)
  sections[#sections + 1] = parse_tree.section(parsed)
  sections[#sections + 1] = stepper.section(subject, input_text, input.name, parsed.token_count)
  return parsed.errors
end

---@type ll1.cli.Command
return function(args)
  local subject = Subject.load(args)
  local result = verdict.of(subject)
  local sections = {
    rules.section(subject.grammar),
    sets.section(subject.grammar),
    ll_table.section(subject.grammar, result),
  }
  local errors = {}
  if not result.builds then
    errors = { result.error }
  elseif args.text or #args.input > 0 then
    errors = add_input_sections(sections, subject, files.inputs(args)[1])
  end
  files.write(args.output, page.write(subject, result, sections))
  for _, err in ipairs(errors) do
    failure.report(err)
  end
  return #errors == 0
end
