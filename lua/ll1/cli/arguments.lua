--- The command line: every command with its options and its help.
local argparse = require("argparse")
local failure = require("ll1.cli.failure")
local ll1 = require("ll1")

local arguments = {}

local DESCRIPTION = [[
See what a grammar does.

A grammar is a .bnf file in textbook notation, or a .lua file that returns a
definition, a Grammar or a Parser. A .lua file is run as code: use only files
that you trust.]]

local EPILOG = [[
Examples:
   ll1 check examples/unfactored.bnf
   ll1 trace examples/factored.bnf -e "int * int"
   ll1 parse examples/json.lua data.json
   ll1 report examples/json.lua -e "[1, 2]" -o json.html

Exit status: 0, 1 for a refused grammar or input, 2 for wrong usage.]]

---@param least integer
---@return fun(text: string): integer?, string?
local function integer_from(least)
  return function(text)
    local number = math.tointeger(tonumber(text))
    if number and number >= least then
      return number
    end
    return nil, ("expected a whole number of at least %d, got '%s'"):format(least, text)
  end
end

---@param parser table
---@param name string
---@param summary string
---@param example string
---@param methods string[]?
---@return table
local function add_command(parser, name, summary, example, methods)
  local command = parser:command(name, summary, "Example:\n   ll1 " .. name .. " " .. example)
  command:argument("grammar", "A .bnf file, or a .lua file, which is run as code.")
  command:option("--method", "The parsing method."):choices(methods or { "ll", "lr" })
  return command
end

--- For the commands that build a Parser.
---@param command table
---@return table
local function with_options(command)
  command:option("-k", "The most lookahead for one decision."):convert(integer_from(1))
  command:flag("--no-transform", "Do not rewrite the grammar.")
  return command
end

---@param command table
---@param count string
---@param description string?
---@return table
local function with_input(command, count, description)
  command:argument("input", description or "A file; standard input if - or left out."):args(count)
  command:option("-e --text", "Take this text as the input.")
  return command
end

---@param command table
---@return table
local function add_json(command)
  return command:flag("--json", "Print JSON.")
end

---@param command table
local function add_output(command)
  command:option("-o --output", "Write to this file."):argname("<file>")
end

---@param parser table
local function add_analysis(parser)
  local check = add_command(parser, "check", "Say whether and how a grammar builds.", "g.bnf -k 1")
  add_json(with_options(check))
  add_json(add_command(parser, "sets", "Print the NULLABLE, FIRST and FOLLOW sets.", "g.bnf"))
  add_json(add_command(parser, "table", "Print the LL(1) table, conflicts marked.", "g.bnf"))

  local transform =
    add_command(parser, "transform", "Print the rewritten grammar.", "g.bnf --left-factor")
  transform:flag("--left-recursion", "Remove left recursion as a textbook does.")
  transform:flag("--left-factor", "Factor common prefixes as a textbook does.")
  add_json(with_options(transform))

  local sample = add_command(parser, "sample", "Print sample sentences.", "g.bnf -n 5 --seed 7")
  sample:option("-n --count", "How many.", "10"):convert(integer_from(0))
  sample:option("--seed", "The same seed gives the same sentences.", "1"):convert(integer_from(0))
  add_json(sample)
end

---@param parser table
local function add_parsing(parser)
  local parse = add_command(parser, "parse", "Print the value of each input.", "g.lua a.txt --tree")
  with_input(with_options(parse), "*", "Files; standard input if - or left out.")
  parse:flag("--tree", "Print the concrete tree.")
  parse:flag("--state", "Give each input an empty table as ctx.state.")
  parse:flag("--recover", "Report every syntax error, and print the repaired tree.")
  parse:mutex(add_json(parse), parse:flag("--dot", "Print the concrete tree for Graphviz."))

  local tokens = add_command(parser, "tokens", "Print the tokens of an input.", 'g.lua -e "1 + 2"')
  add_json(with_input(with_options(tokens), "?"))

  local methods = { "ll", "lr", "backtrack" }
  local trace = add_command(parser, "trace", "Print each step of a parse.", 'g.bnf -e "a"', methods)
  with_options(trace)
  with_input(trace, "?"):flag("--derivation", "Print the sentential forms.")
  add_json(trace)

  local repl = add_command(parser, "repl", "Type input and see its value.", "g.lua")
  with_options(repl):flag("--tree", "Print concrete trees.")
end

---@param parser table
local function add_writers(parser)
  local report = add_command(parser, "report", "Write an HTML page.", "g.lua a.txt -o g.html")
  add_output(with_input(with_options(report), "?", "A file to parse; standard input if -."))
  local emit = add_command(parser, "emit", "Write a parser in plain Lua.", "g.lua -o parser.lua")
  add_output(with_options(emit))
end

--- argparse would take the text of `-e "-1"` for an option.
---@param argv string[]
---@return string[]
local function attach_texts(argv)
  local words, index = {}, 1
  while argv[index] do
    local word, following = argv[index], argv[index + 1]
    if (word == "-e" or word == "--text") and following and following:find("^%-") then
      word, index = "--text=" .. following, index + 1
    end
    words[#words + 1], index = word, index + 1
  end
  return words
end

--- `input` is always a list in the result. Raises a usage failure.
---@param argv string[]
---@return table args
function arguments.parse(argv)
  local parser = argparse("ll1", DESCRIPTION, EPILOG):command_target("command"):help_max_width(80)
  parser:flag("--version", "Show the version and exit."):action(function()
    print("ll1 " .. ll1.VERSION)
    os.exit(0)
  end)
  add_analysis(parser)
  add_parsing(parser)
  add_writers(parser)
  -- argparse calls this with the subcommand at fault; its own version exits with 1.
  function parser.error(command, message)
    failure.usage(("ll1: %s\n%s"):format(message, command:get_usage()))
  end
  local args = parser:parse(attach_texts(argv))
  args.input = type(args.input) == "table" and args.input or { args.input }
  if args.text and args.input[1] then
    failure.usage("ll1: give either an input file or -e, not both")
  end
  return args
end

return arguments
