--- `ll1 sets` prints NULLABLE, FIRST and FOLLOW for each nonterminal.
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local notation = require "ll1.cli.format.notation"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

local YES_OR_NO = { [true] = "yes", [false] = "no" }

---@type ll1.cli.Command
return function(args)
  local all_sets = notation.sets(Subject.load(args).grammar)
  if args.json then
    terminal.print(json.write(all_sets))
    return true
  end
  local rows = { { "rule", "NULLABLE", "FIRST", "FOLLOW" } }
  for _, sets in ipairs(all_sets) do
    local first = notation.symbols(sets.first)
    local follow = notation.symbols(sets.follow)
    rows[#rows + 1] = { ll1.printable(sets.rule), YES_OR_NO[sets.nullable], first, follow }
  end
  terminal.print_columns(rows)
  return true
end
