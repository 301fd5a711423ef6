--- `ll1 check` says whether a grammar builds. It leads with what the author must mend: the verdict,
--- the errors and the warnings. Sentences with two readings follow, and what ll1 settled by itself
--- comes last.
local json = require "ll1.cli.format.json"
local notation = require "ll1.cli.format.notation"
local problems = require "ll1.cli.grammar.problems"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"
local text = require "ll1.cli.format.text"
local verdict = require "ll1.cli.grammar.verdict"

local NOTES_SHOWN = 8
local NAMES_IN_A_NOTE = 6
local CONFLICTS_SHOWN = 10

---@type table<string, ll1.cli.Role>
local ROLE_OF_LABEL = { error = "bad", hint = "heading", warning = "warning" }

---@param path string
---@param result ll1.cli.Verdict
local function print_summary(path, result)
  local role = "bad"
  if result.builds then
    role = "good"
  end
  terminal.print(path .. ": " .. terminal.paint(io.stdout, role, result.summary))
end

--- A warning about a .g4 file starts with a place in that, which then stands for the file's name.
---@param path string
---@param message string
---@return string place
---@return string rest
local function split_place(path, message)
  if message:sub(1, #path) == path then
    local position, rest = message:match("^(:%d+:%d+): (.*)", #path + 1)
    if position then
      return path .. position, rest
    end
  end
  return path, message
end

---@param path string
---@param found ll1.Problem[]
local function print_problems(path, found)
  for _, remark in ipairs(problems.remarks(found)) do
    local label = terminal.paint(io.stderr, ROLE_OF_LABEL[remark.label], remark.label .. ":")
    local place, message = split_place(path, remark.text)
    terminal.print_error(("%s: %s %s"):format(place, label, message))
  end
end

---@param heading string
local function print_heading(heading)
  terminal.print ""
  terminal.print(terminal.paint(io.stdout, "heading", heading))
end

--- Ends a list of which only the first items were shown.
---@param count integer
---@param most_shown integer
local function print_count_left_out(count, most_shown)
  if count > most_shown then
    terminal.print(("  and %d more; --json lists them all"):format(count - most_shown))
  end
end

---@param ambiguities ll1.AmbiguousSentence[]
local function print_ambiguities(ambiguities)
  if #ambiguities == 0 then
    return
  end
  print_heading "Sentences with two readings:"
  for _, ambiguity in ipairs(ambiguities) do
    for _, line in ipairs(verdict.ambiguity_lines(ambiguity)) do
      terminal.print("  " .. line)
    end
  end
end

---@param result ll1.cli.Verdict
local function print_notes(result)
  local notes = verdict.notes(result, NAMES_IN_A_NOTE)
  if #notes == 0 then
    return
  end
  print_heading "Settled, with no change needed:"
  for index = 1, math.min(#notes, NOTES_SHOWN) do
    terminal.print("  " .. notes[index])
  end
  print_count_left_out(#notes, NOTES_SHOWN)
  if verdict.commits_to_predicates(result) then
    terminal.print ""
    terminal.print "Where a predicate decides, its alternative is taken if it holds, whatever comes later."
    terminal.print 'With method = "adaptive", the other alternatives are tried too.'
  end
end

---@param grammar ll1.Grammar
---@param conflict ll1.cli.Conflict
local function print_conflict(grammar, conflict)
  terminal.print("  " .. notation.conflict_heading(conflict))
  for _, number in ipairs(conflict.productions) do
    terminal.print("    " .. notation.production(grammar.productions[number]))
  end
  terminal.print("    example: " .. notation.conflict_example(conflict))
end

--- The conflicts as written are the point of a textbook's grammar, and every name in them is the
--- author's own.
---@param grammar ll1.Grammar
---@param conflicts ll1.cli.Conflict[]
local function print_conflicts(grammar, conflicts)
  print_heading "LL(1) conflicts as written:"
  for index = 1, math.min(#conflicts, CONFLICTS_SHOWN) do
    print_conflict(grammar, conflicts[index])
  end
  print_count_left_out(#conflicts, CONFLICTS_SHOWN)
end

--- Those of a definition are only counted. They are in terms of the rules that ll1 invents for
--- groups, options and loops, and any that needs mending is among the errors.
---@param conflicts ll1.cli.Conflict[]
local function print_conflict_count(conflicts)
  local count = text.counted(#conflicts, "LL(1) conflict")
  terminal.print ""
  terminal.print(("As written, the grammar has %s; --json has the list."):format(count))
end

---@param subject ll1.cli.Subject
---@param result ll1.cli.Verdict
local function print_verdict(subject, result)
  print_summary(subject.path, result)
  print_problems(subject.path, result.problems)
  print_ambiguities(result.ambiguities or {})
  print_notes(result)
  if #result.conflicts == 0 then
    return
  end
  if subject.is_textbook then
    print_conflicts(subject.grammar, result.conflicts)
  else
    print_conflict_count(result.conflicts)
  end
end

---@type ll1.cli.Command
return function(args)
  local subject = Subject.inspect(args)
  local result = verdict.of(subject)
  if args.json then
    terminal.print(json.write(result))
  else
    print_verdict(subject, result)
  end
  return result.builds
end
