--- `ll1 trace` prints each step of a parse, or its derivation. A refused input is traced up to its
--- error.
local derivation = require "ll1.cli.grammar.derivation"
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local notation = require "ll1.cli.format.notation"
local steps = require "ll1.cli.grammar.steps"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

--- How many symbols of the stack, and of the remaining input, a row shows.
local SYMBOLS_SHOWN = 12

---@param symbols string[]
---@return string
local function first_symbols(symbols)
  if #symbols <= SYMBOLS_SHOWN then
    return notation.symbols(symbols)
  end
  return ll1.printable(table.concat(symbols, " ", 1, SYMBOLS_SHOWN)) .. " …"
end

---@param symbols string[]
---@return string
local function last_symbols(symbols)
  if #symbols <= SYMBOLS_SHOWN then
    return notation.symbols(symbols)
  end
  return "… " .. ll1.printable(table.concat(symbols, " ", #symbols - SYMBOLS_SHOWN + 1))
end

--- How a trace is shown. The bottom of the stack stays in its place from row to row.
---@class ll1.cli.TraceStyle
---@field top_of fun(stack: string[]): string
---@field stack_alignment ll1.cli.Alignment
---@field arrow string what leads from one sentential form to the next

---@type ll1.cli.TraceStyle
local TOP_DOWN = { top_of = first_symbols, stack_alignment = "right", arrow = "=>" }

---@type ll1.cli.TraceStyle
local BOTTOM_UP = { top_of = last_symbols, stack_alignment = "left", arrow = "<=" }

---@param method string?
---@return ll1.cli.TraceStyle
local function style_of(method)
  if method == "lr" then
    return BOTTOM_UP
  end
  return TOP_DOWN
end

---@param trace ll1.cli.Trace
---@param style ll1.cli.TraceStyle
local function print_steps(trace, style)
  local rows = { { "stack", "input", "action" } }
  for _, step in ipairs(trace) do
    rows[#rows + 1] =
      { style.top_of(step.stack), first_symbols(step.input), steps.action(trace, step) }
  end
  terminal.print_columns(rows, { style.stack_alignment, "right" })
end

---@param forms string[][]
---@param style ll1.cli.TraceStyle
local function print_derivation(forms, style)
  local lead = (" "):rep(#style.arrow)
  for _, form in ipairs(forms) do
    terminal.print(lead .. " " .. notation.sequence(form))
    lead = style.arrow
  end
end

--- The steps of a long trace make their lists on demand, so each field is asked for by name.
---@param trace ll1.cli.Trace
---@return table
local function as_document(trace)
  local list = {}
  for index, step in ipairs(trace) do
    list[index] = {
      action = step.action,
      production = step.production,
      adaptive = step.adaptive,
      stack = step.stack,
      input = step.input,
    }
  end
  return { productions = trace.grammar.productions, steps = list }
end

---@type ll1.cli.Command
return function(args)
  local subject = Subject.load(args)
  local input = files.inputs(args)[1]
  local method = args.method or subject.options.method
  local how = { name = input.name, method = method }
  local trace, err = steps.record(subject, files.text_of(input), how)
  if args.derivation and args.json then
    terminal.print(json.write(derivation.forms(trace, method)))
  elseif args.derivation then
    print_derivation(derivation.forms(trace, method), style_of(method))
  elseif args.json then
    terminal.print(json.write(as_document(trace)))
  else
    print_steps(trace, style_of(method))
  end
  if err then
    failure.report(err)
    return false
  end
  return true
end
