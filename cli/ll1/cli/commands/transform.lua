--- `ll1 transform` prints the grammar that the parser runs, or the result of a textbook's rewrites.
local json = require "ll1.cli.format.json"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"
local text = require "ll1.cli.format.text"

---@param subject ll1.cli.Subject
---@param args ll1.cli.Arguments
---@return ll1.Grammar
local function transformed(subject, args)
  if not args.left_recursion and not args.left_factor then
    return subject:parser():rewritten()
  end
  local grammar = subject.grammar
  if args.left_recursion then
    grammar = subject:call("remove the left recursion", grammar.remove_left_recursion, grammar)
  end
  if args.left_factor then
    grammar = subject:call("factor the common prefixes", grammar.left_factor, grammar)
  end
  return grammar
end

---@type ll1.cli.Command
return function(args)
  local grammar = transformed(Subject.load(args), args)
  if args.json then
    terminal.print(json.write { start = grammar.start, productions = grammar.productions })
  else
    terminal.print(text.without_last_line_end(tostring(grammar)))
  end
  return true
end
