--- Reads the command line. This file declares every command with its options and its help.
local argparse = require "argparse"
local compat = require "ll1.support.compat"
local failure = require "ll1.cli.failure"
local ll1 = require "ll1"

local arguments = {}

---@class ll1.cli.Arguments
---@field command string the name of a file in `commands/`
---@field grammar string the path of the grammar file
---@field input string[] the paths of the inputs, in which "-" is standard input
---@field text string? the input that -e gives
---@field output string? the path that -o gives
---@field method string?
---@field lexer string?
---@field start string? the rule that --start gives
---@field skip boolean?
---@field k integer?
---@field no_transform boolean?
---@field json boolean?
---@field tree boolean?
---@field dot boolean?
---@field recover boolean?
---@field state boolean?
---@field derivation boolean?
---@field left_recursion boolean?
---@field left_factor boolean?
---@field count integer?
---@field seed integer?

local DESCRIPTION = [[
See what a grammar does.

A grammar is a .bnf file in textbook notation, a .g4 file of ANTLR 4, or a .lua
file that returns a definition, a Grammar or a Parser. A .lua file is
run as code: use only files that you trust.]]

local EPILOG = [[
Examples:
   ll1 check examples/textbook/unfactored.bnf
   ll1 trace examples/textbook/factored.bnf -e "int * int"
   ll1 parse examples/json.lua data.json
   ll1 report examples/json.lua -e "[1, 2]" -o json.html

Exit status: 0, 1 for a refused grammar or input, 2 for wrong usage.]]

local HELP_WIDTH = 80

local LEXERS = { "plain", "contextual" }
local METHODS = { "ll", "lr", "adaptive" }
local TRACE_METHODS = { "ll", "lr", "adaptive", "backtrack" }

--- An argparse converter for whole numbers.
---@param least integer
---@return fun(text: string): integer?, string?
local function integer_from(least)
  return function(text)
    local given = ll1.number(text)
    local number = given and compat.tointeger(given)
    if number and number >= least then
      return number
    end
    return nil, ("expected a whole number of at least %d, got '%s'"):format(least, text)
  end
end

-- Options that several commands share

---@param command table
local function add_build_options(command)
  command:option("-k", "The most lookahead for one decision."):convert(integer_from(1))
  command:flag("--no-transform", "Do not rewrite the grammar.")
end

---@param command table
local function add_text(command)
  command:option("-e --text", "Take this text as the input.")
end

---@param command table
local function add_one_input(command)
  command:argument("input", "A file; standard input if - or left out."):args "?"
  add_text(command)
end

---@param command table
---@return table flag
local function add_json(command)
  return command:flag("--json", "Print JSON.")
end

---@param command table
local function add_output(command)
  command:option("-o --output", "Write to this file."):argname "<file>"
end

-- The commands

---@class ll1.cli.Declaration
---@field name string
---@field summary string
---@field example string what follows the name
---@field methods string[]? the choices of --method, if they are not the usual ones
---@field add_options fun(command: table) adds all that follows the grammar, --method, --lexer and --start

---@type ll1.cli.Declaration[]
local DECLARATIONS = {
  {
    name = "check",
    summary = "Say whether and how a grammar builds.",
    example = "g.bnf -k 1",
    add_options = function(command)
      add_build_options(command)
      add_json(command)
    end,
  },
  {
    name = "sets",
    summary = "Print the NULLABLE, FIRST and FOLLOW sets.",
    example = "g.bnf",
    add_options = add_json,
  },
  {
    name = "table",
    summary = "Print the LL(1) table, conflicts marked.",
    example = "g.bnf",
    add_options = add_json,
  },
  {
    name = "transform",
    summary = "Print the rewritten grammar.",
    example = "g.bnf --left-factor",
    add_options = function(command)
      command:flag("--left-recursion", "Remove left recursion as a textbook does.")
      command:flag("--left-factor", "Factor common prefixes as a textbook does.")
      add_build_options(command)
      add_json(command)
    end,
  },
  {
    name = "sample",
    summary = "Print sample sentences.",
    example = "g.bnf -n 5 --seed 7",
    add_options = function(command)
      local whole_number = integer_from(0)
      command:option("-n --count", "How many.", "10"):convert(whole_number)
      command:option("--seed", "The same seed gives the same sentences.", "1"):convert(whole_number)
      add_json(command)
    end,
  },
  {
    name = "parse",
    summary = "Print the value of each input.",
    example = "g.lua a.txt --tree",
    add_options = function(command)
      add_build_options(command)
      command:argument("input", "Files; standard input if - or left out."):args "*"
      add_text(command)
      command:flag("--tree", "Print the concrete tree.")
      command:flag("--state", "Give each input an empty table as ctx.state.")
      command:flag("--recover", "Report every syntax error, and print the repaired tree.")
      local json = add_json(command)
      local dot = command:flag("--dot", "Print the concrete tree for Graphviz.")
      command:mutex(json, dot)
    end,
  },
  {
    name = "tokens",
    summary = "Print the tokens of an input.",
    example = 'g.lua -e "1 + 2"',
    add_options = function(command)
      add_build_options(command)
      add_one_input(command)
      command:flag("--skip", "List the skipped text too.")
      add_json(command)
    end,
  },
  {
    name = "trace",
    summary = "Print each step of a parse.",
    example = 'g.bnf -e "a"',
    methods = TRACE_METHODS,
    add_options = function(command)
      add_build_options(command)
      add_one_input(command)
      command:flag("--derivation", "Print the sentential forms.")
      add_json(command)
    end,
  },
  {
    name = "repl",
    summary = "Type input and see its value.",
    example = "g.lua",
    add_options = function(command)
      add_build_options(command)
      command:flag("--tree", "Print concrete trees.")
    end,
  },
  {
    name = "import",
    summary = "Write an ANTLR grammar as a definition in Lua.",
    example = "G.g4 -o g.lua",
    add_options = add_output,
  },
  {
    name = "report",
    summary = "Write an HTML page.",
    example = "g.lua a.txt -o g.html",
    add_options = function(command)
      add_build_options(command)
      command:argument("input", "A file to parse; standard input if -."):args "?"
      add_text(command)
      add_output(command)
    end,
  },
  {
    name = "emit",
    summary = "Write a parser in plain Lua.",
    example = "g.lua -o parser.lua",
    add_options = function(command)
      add_build_options(command)
      add_output(command)
    end,
  },
}

---@param program table
---@param declaration ll1.cli.Declaration
local function add_command(program, declaration)
  local epilog = ("Example:\n   ll1 %s %s"):format(declaration.name, declaration.example)
  local command = program:command(declaration.name, declaration.summary, epilog)
  command:argument("grammar", "A .bnf or .g4 file, or a .lua file, which is run as code.")
  command:option("--method", "The parsing method."):choices(declaration.methods or METHODS)
  command:option("--lexer", "Which tokens compete at each place."):choices(LEXERS)
  command:option("--start", "Start from this rule."):argname "<rule>"
  declaration.add_options(command)
end

local function show_version()
  print("ll1 " .. ll1.VERSION)
  os.exit(0)
end

--- Stands in for argparse's own handler, which would exit with 1.
---@param command table the command at fault
---@param message string
local function refuse_usage(command, message)
  failure.usage(("ll1: %s\n%s"):format(message, command:get_usage()))
end

---@return table program an argparse parser
local function new_program()
  local program = argparse("ll1", DESCRIPTION, EPILOG)
  program:command_target "command"
  program:help_max_width(HELP_WIDTH)
  program:flag("--version", "Show the version and exit."):action(show_version)
  for _, declaration in ipairs(DECLARATIONS) do
    add_command(program, declaration)
  end
  program.error = refuse_usage
  return program
end

--- Turns `-e -1` into `--text=-1`, because argparse would take the text for an option.
---@param argv string[]
---@return string[]
local function attach_texts(argv)
  local words = {}
  local index = 1
  while argv[index] do
    local word = argv[index]
    local following = argv[index + 1]
    if (word == "-e" or word == "--text") and following and following:find "^%-" then
      words[#words + 1] = "--text=" .. following
      index = index + 2
    else
      words[#words + 1] = word
      index = index + 1
    end
  end
  return words
end

--- Ends the command if the arguments are wrong.
---@param argv string[]
---@return ll1.cli.Arguments
function arguments.parse(argv)
  local args = new_program():parse(attach_texts(argv))
  if type(args.input) ~= "table" then
    args.input = { args.input }
  end
  if args.text and #args.input > 0 then
    failure.usage "ll1: give either an input file or -e, not both"
  end
  return args
end

return arguments
