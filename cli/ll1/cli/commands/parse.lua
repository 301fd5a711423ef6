--- `ll1 parse` prints the value or the tree of each input. A refused input does not stop the ones
--- after it.
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local result = require "ll1.cli.format.result"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

--- Makes one of the Parser's calls on an input.
---@param subject ll1.cli.Subject
---@param call "parse"|"parse_file"|"tree"|"recover"
---@param given string|file* what that call takes
---@param options ll1.ParseOptions
---@return any
---@return any
local function run(subject, call, given, options)
  local parser = subject:parser()
  return subject:call("parse " .. options.name, parser[call], parser, given, options)
end

--- A file and standard input are parsed as streams, so that they need not fit in memory.
---@param subject ll1.cli.Subject
---@param input ll1.cli.Input
---@param options ll1.ParseOptions
---@return any
---@return ll1.Error?
local function value_of(subject, input, options)
  if input.path then
    return run(subject, "parse_file", input.path, options)
  end
  return run(subject, "parse", input.text or io.stdin, options)
end

---@param input ll1.cli.Input
---@param args ll1.cli.Arguments
---@return ll1.ParseOptions
local function options_for(input, args)
  local options = { name = input.name }
  if args.state then
    options.state = {}
  end
  return options
end

--- Reports every error of an input, and prints its repaired tree.
---@param subject ll1.cli.Subject
---@param input ll1.cli.Input
---@param args ll1.cli.Arguments
---@return boolean accepted
local function recover_input(subject, input, args)
  local tree, errors = run(subject, "recover", files.text_of(input), options_for(input, args))
  for _, err in ipairs(errors) do
    failure.report(err)
  end
  terminal.print(result.write(tree, args))
  return #errors == 0
end

--- Prints the value or the tree of an input, or reports its first error.
---@param subject ll1.cli.Subject
---@param input ll1.cli.Input
---@param args ll1.cli.Arguments
---@return boolean accepted
local function parse_input(subject, input, args)
  local options = options_for(input, args)
  local parsed, err
  if args.tree or args.dot then
    parsed, err = run(subject, "tree", files.text_of(input), options)
  else
    parsed, err = value_of(subject, input, options)
  end
  if err then
    failure.report(err)
    return false
  end
  terminal.print(result.write(parsed, args))
  return true
end

---@type ll1.cli.Command
return function(args)
  local subject = Subject.load(args)
  local take_input = parse_input
  if args.recover then
    take_input = recover_input
  end
  -- A grammar that does not build is refused once, and not for each input.
  subject:parser()
  local all_accepted = true
  for _, input in ipairs(files.inputs(args)) do
    local accepted = failure.attempt(take_input, subject, input, args)
    if not accepted then
      all_accepted = false
    end
  end
  return all_accepted
end
