--- The commands that take a grammar and no input.
local failure = require("ll1.cli.failure")
local files = require("ll1.cli.files")
local notation = require("ll1.cli.notation")
local serialize = require("ll1.cli.serialize")
local terminal = require("ll1.cli.terminal")
local verdict = require("ll1.cli.verdict")
local wording = require("ll1.support.wording")

local analysis = {}

--- A real language has hundreds of conflicts that rewriting settles. They are the point of a
--- textbook grammar, but say little about a definition.
local CONFLICTS_SHOWN, DEFINITION_SHOWN = 10, 3

---@param value any
---@return true
local function print_json(value)
  io.write(serialize.json(value), "\n")
  return true
end

---@param grammar ll1.Grammar
---@param conflicts table[]
---@param most integer
local function print_conflicts(grammar, conflicts, most)
  io.write("\n", terminal.paint("heading", "LL(1) conflicts as written:"), "\n")
  for index = 1, math.min(#conflicts, most) do
    local heading, example = notation.conflict(conflicts[index])
    io.write("  ", heading, "\n")
    for _, number in ipairs(conflicts[index].productions) do
      io.write("    ", notation.production(grammar.productions[number]), "\n")
    end
    io.write("    example: ", example, "\n")
  end
  if #conflicts > most then
    io.write(("  and %d more; --json lists them all\n"):format(#conflicts - most))
  end
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function analysis.check(subject, args)
  local result = verdict.of(subject)
  if args.json then
    print_json(result)
    return result.builds
  end
  local summary = terminal.paint(result.builds and "good" or "bad", result.summary)
  io.write(subject.path, ": ", summary, "\n")
  for _, note in ipairs(verdict.notes(result)) do
    io.write("  ", note, "\n")
  end
  if result.conflicts[1] then
    local is_definition = subject.path:lower():find("%.lua$")
    print_conflicts(
      subject.grammar,
      result.conflicts,
      is_definition and DEFINITION_SHOWN or CONFLICTS_SHOWN
    )
    io.write(
      is_definition and result.builds and "All of these are settled, and need no change.\n" or ""
    )
  end
  io.stdout:flush()
  for _, warning in ipairs(result.warnings) do
    local label = terminal.paint("warning", "warning:", io.stderr)
    io.stderr:write(subject.path, ": ", label, " ", warning, "\n")
  end
  return result.builds or failure.refuse(result.error)
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function analysis.sets(subject, args)
  local sets = notation.sets(subject.grammar)
  if args.json then
    return print_json(sets)
  end
  local rows = { { "rule", "NULLABLE", "FIRST", "FOLLOW" } }
  for index, set in ipairs(sets) do
    local first, follow = table.concat(set.first, " "), table.concat(set.follow, " ")
    rows[index + 1] = { set.rule, set.nullable and "yes" or "no", first, follow }
  end
  terminal.print_columns(rows)
  return true
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function analysis.table(subject, args)
  local grammar = subject.grammar
  local cells, columns = grammar:table(), notation.columns(grammar)
  if args.json then
    return print_json({ productions = grammar.productions, terminals = columns, table = cells })
  end
  local rows, clashes = { table.move(columns, 1, #columns, 2, { "" }) }, 0
  for index, rule in ipairs(grammar.nonterminals) do
    local row = { rule }
    for column, name in ipairs(columns) do
      local numbers = cells[rule] and cells[rule][name] or { "." }
      row[column + 1] = table.concat(numbers, "/")
      if numbers[2] then
        row[column + 1], clashes = terminal.paint("bad", row[column + 1] .. "!"), clashes + 1
      end
    end
    rows[index + 1] = row
  end
  local productions = { { "n", "production", "FIRST+" } }
  for number, production in ipairs(grammar.productions) do
    local predict = table.concat(grammar:predict(number), " ")
    productions[number + 1] = { tostring(number), notation.production(production), predict }
  end
  terminal.print_columns(productions, { true })
  io.write("\n")
  terminal.print_columns(rows)
  if clashes > 0 then
    io.write(("\n! marks a conflict (%d in all)\n"):format(clashes))
  end
  return true
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function analysis.transform(subject, args)
  local grammar = subject.grammar
  if args.left_recursion then
    grammar = subject:call(grammar.remove_left_recursion, grammar)
  end
  if args.left_factor then
    grammar = subject:call(grammar.left_factor, grammar)
  end
  if not args.left_recursion and not args.left_factor then
    grammar = subject:parser():rewritten()
  end
  if args.json then
    return print_json({ start = grammar.start, productions = grammar.productions })
  end
  io.write(tostring(grammar):gsub("\n$", ""), "\n")
  return true
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function analysis.sample(subject, args)
  local grammar = subject.grammar
  local sentences = subject:call(grammar.sentences, grammar, args.count, args.seed)
  if args.json then
    return print_json(sentences)
  end
  for _, sentence in ipairs(sentences) do
    for index, name in ipairs(sentence) do
      sentence[index] = wording.printable(name:match("^'(.+)'$") or name)
    end
    io.write(notation.sequence(sentence), "\n")
  end
  return true
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function analysis.emit(subject, args)
  local parser = subject:parser()
  files.write(args.output, (subject:call(parser.emit, parser)))
  return true
end

return analysis
