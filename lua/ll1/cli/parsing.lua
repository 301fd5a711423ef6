--- The commands that run a grammar on input.
local failure = require("ll1.cli.failure")
local files = require("ll1.cli.files")
local ll1 = require("ll1")
local notation = require("ll1.cli.notation")
local serialize = require("ll1.cli.serialize")
local steps = require("ll1.cli.steps")
local terminal = require("ll1.cli.terminal")
local tree = require("ll1.cli.tree")
local wording = require("ll1.support.wording")

local parsing = {}

--- How many symbols of a stack or of the remaining input a row of a trace shows.
local SYMBOLS_SHOWN = 12

--- A result in the form that the options ask for.
---@param result any
---@param args table
---@return string
function parsing.format(result, args)
  if args.json then
    return serialize.json(result)
  elseif args.dot then
    return tree.dot(result)
  elseif args.tree or args.recover then
    return (ll1.dump(result):gsub("\n$", ""))
  end
  return serialize.lua(result)
end

---@param subject ll1.cli.Subject
---@param input ll1.cli.Input
---@param args table
---@return boolean
local function parse_one(subject, input, args)
  local parser, options = subject:parser(), { name = input.name, state = args.state and {} }
  local result, err
  if args.recover then
    local errors
    result, errors = subject:call(parser.recover, parser, files.text_of(input), options)
    for _, each in ipairs(errors) do
      failure.report(each)
    end
    io.write(parsing.format(result, args), "\n")
    return #errors == 0
  elseif args.tree or args.dot then
    result, err = subject:call(parser.tree, parser, files.text_of(input), options)
  elseif input.path then
    result, err = subject:call(parser.parse_file, parser, input.path, options)
  else
    result, err = subject:call(parser.parse, parser, input.text or io.stdin, options)
  end
  if err then
    failure.refuse(err)
  end
  io.write(parsing.format(result, args), "\n")
  return true
end

--- A refused input does not stop the ones after it.
---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function parsing.parse(subject, args)
  if args.recover and subject.options.method == "lr" then
    failure.usage("ll1: --recover needs --method ll")
  end
  subject:parser()
  local all_parsed = true
  for _, input in ipairs(files.inputs(args)) do
    local ran, result = pcall(parse_one, subject, input, args)
    if not ran then
      failure.report(result)
    end
    all_parsed = all_parsed and ran and result
  end
  return all_parsed
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function parsing.tokens(subject, args)
  local parser, input = subject:parser(), files.inputs(args)[1]
  local source, tokens = files.text_of(input), {}
  local scanned, err = pcall(function()
    for kind, text, from, to in parser:tokens(source, { name = input.name }) do
      tokens[#tokens + 1] = { type = kind, text = text, from = from, to = to }
    end
  end)
  if args.json then
    io.write(serialize.json(tokens), "\n")
  else
    local rows = { { "from", "to", "type", "text" } }
    for index, token in ipairs(tokens) do
      local kind, text = wording.printable(token.type), serialize.lua(token.text)
      rows[index + 1] = { tostring(token.from), tostring(token.to), kind, text }
    end
    terminal.print_columns(rows, { true, true })
  end
  return scanned or failure.refuse(err)
end

---@param symbols string[]
---@param keeps_end boolean?
---@return string
local function clipped(symbols, keeps_end)
  if #symbols <= SYMBOLS_SHOWN then
    return table.concat(symbols, " ")
  elseif keeps_end then
    return "… " .. table.concat(symbols, " ", #symbols - SYMBOLS_SHOWN + 1)
  end
  return table.concat(symbols, " ", 1, SYMBOLS_SHOWN) .. " …"
end

---@param trace ll1.Step[]
---@param method string?
local function print_steps(trace, method)
  local is_lr = method == "lr"
  local rows = { { "stack", "input", "action" } }
  for index, step in ipairs(trace) do
    rows[index + 1] = { clipped(step.stack, is_lr), clipped(step.input), steps.action(trace, step) }
  end
  terminal.print_columns(rows, { not is_lr, true })
end

--- The steps of a long trace make their lists on demand, so each field is asked for by name.
---@param trace ll1.Step[]
---@return table
local function trace_data(trace)
  local list = {}
  for index, step in ipairs(trace) do
    list[index] =
      { action = step.action, production = step.production, stack = step.stack, input = step.input }
  end
  return { productions = trace.grammar.productions, steps = list }
end

---@param forms string[][]
---@param method string?
local function print_derivation(forms, method)
  local arrow = method == "lr" and "<= " or "=> "
  for index, form in ipairs(forms) do
    io.write(index == 1 and "   " or arrow, notation.sequence(form), "\n")
  end
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
function parsing.trace(subject, args)
  local input, method = files.inputs(args)[1], subject.options.method
  local trace, err = steps.record(subject, files.text_of(input), input.name)
  if args.json then
    local data = args.derivation and steps.derivation(trace, method) or trace_data(trace)
    io.write(serialize.json(data), "\n")
  elseif args.derivation then
    print_derivation(steps.derivation(trace, method), method)
  else
    print_steps(trace, method)
  end
  return not err or failure.refuse(err)
end

return parsing
