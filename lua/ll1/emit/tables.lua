--- Writes the data at the top of an emitted module, which its runtime reads. Each item has a
--- comment there that says what it holds.
local blocks = require "ll1.emit.blocks"
local byte_order = require "ll1.support.byte_order"
local core = require "ll1.core"
local Item = require "ll1.model.item"
local literal = require "ll1.emit.literal"
local lookahead = require "ll1.emit.lookahead"
local Model = require "ll1.model.model"
local Needs = require "ll1.emit.needs"
local short_states = require "ll1.emit.states"

--- The most rows that are written as one constructor. More are assigned, which can be done in parts.
local MOST_ROWS = 1000

--- A local variable, on one line.
---@param name string
---@param comment string
---@param value any
---@return string
local function constant(name, comment, value)
  return ("-- %s\nlocal %s = %s"):format(comment, name, literal.data(value))
end

--- The statements that put rows into a table.
---@param name string
---@param numbers integer[]
---@param rows table<integer, any>
---@return string
local function assignments(name, numbers, rows)
  local groups = {}
  for i, number in ipairs(numbers) do
    groups[i] = { ("%s[%d] = %s"):format(name, number, literal.data(rows[number])) }
  end
  return table.concat(blocks.of_definitions(groups), "\n")
end

--- A local variable that holds a table, with a line for each of its numbered rows.
---@param name string
---@param comment string
---@param rows table<integer, any>
---@return string
local function listing(name, comment, rows)
  local numbers = {}
  for number in pairs(rows) do
    numbers[#numbers + 1] = number
  end
  table.sort(numbers)
  if #numbers > MOST_ROWS then
    return constant(name, comment, {}) .. "\n" .. assignments(name, numbers, rows)
  end
  local lines = { "-- " .. comment, ("local %s = {"):format(name) }
  for _, number in ipairs(numbers) do
    lines[#lines + 1] = ("  [%d] = %s,"):format(number, literal.data(rows[number]))
  end
  lines[#lines + 1] = "}"
  return table.concat(lines, "\n")
end

---@param lexicon ll1.Lexicon
---@return string[]
local function terminal_names(lexicon)
  local names = {}
  for number, terminal in ipairs(lexicon.terminals) do
    names[number] = terminal.name
  end
  return names
end

--- The terminals in the order of their names' bytes. A sort in the module would follow the locale.
---@param lexicon ll1.Lexicon
---@return integer[]
local function terminals_by_name(lexicon)
  local names = terminal_names(lexicon)
  local number_of = {}
  for number, name in ipairs(names) do
    number_of[name] = number
  end
  local numbers = {}
  for position, name in ipairs(byte_order.sort(names)) do
    numbers[position] = number_of[name]
  end
  return numbers
end

---@param lexicon ll1.Lexicon
---@return table?
local function layout_terminals(lexicon)
  if not lexicon.indent then
    return nil
  end
  return { newline = lexicon.newline, indent = lexicon.indent, dedent = lexicon.dedent }
end

--- The number of the need for a lexical rule's `scan`, if it has one.
---@param emitter ll1.Emitter
---@param rule ll1.LexicalRule
---@return integer?
local function need_scan(emitter, rule)
  if not rule.scan then
    return nil
  elseif rule.terminal then
    return Needs.closure(emitter.needs, { "scan", rule.place.token })
  end
  return Needs.closure(emitter.needs, { "scan", rule.skip_number })
end

---@param emitter ll1.Emitter
---@return table[]
local function lexical_rules(emitter)
  local rows = {}
  for number, rule in ipairs(emitter.model.syntax.lexicon.rules) do
    rows[number] = {
      terminal = rule.terminal,
      push = rule.push,
      pop = rule.pop,
      bracket = rule.bracket,
      scan = need_scan(emitter, rule),
      nested = rule.nested,
      convert = rule.convert and Needs.closure(emitter.needs, { "skip", rule.skip_number }),
    }
  end
  return rows
end

--- The productions without their marks.
---@param analysis ll1.Analysis
---@return integer[][]
local function right_sides(analysis)
  local rows = {}
  for number, production in ipairs(analysis.productions) do
    local symbols = {}
    for _, item in ipairs(production) do
      if Item.is_symbol(item) then
        symbols[#symbols + 1] = item
      end
    end
    rows[number] = symbols
  end
  return rows
end

--- The data for the lexer. It adds the `scan` functions and the converters of skip patterns to the needs.
---@param emitter ll1.Emitter
---@return string
local function lexer_data(emitter)
  local lexicon = emitter.model.syntax.lexicon
  local automaton = emitter.automaton
  return table.concat({
    listing("NAMES", "The names of the terminals.", terminal_names(lexicon)),
    constant("BY_NAME", "The terminals in the order of their names.", terminals_by_name(lexicon)),
    constant("LAYOUT", "The terminals for indentation, if it counts.", layout_terminals(lexicon)),
    constant("CHECKS_UTF8", "Whether an input must be UTF-8.", lexicon.utf8 == true),
    listing(
      "LEXICAL_RULES",
      "What to do with a match of each pattern. One with no terminal is skipped.",
      lexical_rules(emitter)
    ),
    listing(
      "STATES",
      "The scanner. Each three numbers are a first byte, a last byte and the next state.",
      short_states(automaton, lexicon.rules)
    ),
    constant("START_STATES", "The scanner's first state in each mode.", automaton.starts),
    constant("START_MODES", "Those that are pushed before the first token.", lexicon.start_modes),
  }, "\n\n")
end

--- The decisions, with the need for each `when` in the place of its production.
---@param emitter ll1.Emitter
---@return table[]
local function decision_rows(emitter)
  local productions = emitter.built.analysis.productions
  local rows = {}
  for number, decision in ipairs(emitter.predictions.decisions) do
    local guards = {}
    for way = 1, decision.guarded do
      local alternative = emitter.model.marks[productions[decision.ways[way]].guard].alternative
      guards[way] = Needs.closure(emitter.needs, { alternative.rule, "when" .. alternative.number })
    end
    rows[number] = {
      ways = decision.ways,
      guards = guards,
      choice = decision.choice,
      runners = decision.runners,
    }
  end
  return rows
end

--- The data for decisions. It adds each `when` to the needs.
---@param emitter ll1.Emitter
---@return string
local function decision_data(emitter)
  local nodes, uncertain = lookahead(emitter.built, emitter.predictions.decisions)
  return table.concat({
    listing(
      "DECISIONS",
      "The productions that compete. The first have `guards`, and `choice` picks among the rest.",
      decision_rows(emitter)
    ),
    constant("MAX_LOOKAHEAD", "The most tokens that a decision looks at.", emitter.built.options.k),
    listing(
      "LOOKAHEAD_NODES",
      "For each terminal further ahead, a choice: a production, or minus the next node.",
      nodes
    ),
    listing("UNCERTAIN", "The choices there that rest on what follows their rule.", uncertain),
  }, "\n\n")
end

---@return string
local function soft_keyword_data()
  local limits = core.limits
  return table.concat({
    constant(
      "MAX_STEPS",
      "The steps that settling soft keywords may take.",
      limits.prediction_steps
    ),
    constant("MAX_STEPS_PER_TOKEN", "And so many more.", limits.prediction_steps_per_token),
  }, "\n\n")
end

---@param emitter ll1.Emitter
---@return string
local function parser_data(emitter)
  local model = emitter.model
  local features = emitter.features
  local items = {
    constant("START_RULE", "The name of the start rule.", Model.name(model, model.start)),
    constant("START_SYMBOL", "Its number. The rules come after the terminals.", model.start),
    constant("KEEPS_SPANS", "Whether values need to know their places.", emitter.keeps_spans),
    constant("MAX_DEPTH", "The most rules that may be open.", core.limits.max_emitted_depth),
    listing("PRODUCTIONS", "The symbols of each production.", right_sides(emitter.built.analysis)),
    listing(
      "PREDICT",
      "For each rule and terminal, a production or minus a decision.",
      emitter.predictions.cells
    ),
  }
  if features.decisions then
    items[#items + 1] = decision_data(emitter)
  end
  if features.soft_keywords then
    items[#items + 1] = soft_keyword_data()
  end
  return table.concat(items, "\n\n")
end

--- Call it once the rules are written, since it also writes the list of needs.
---@param emitter ll1.Emitter
---@return string
return function(emitter)
  local for_lexer = lexer_data(emitter)
  local for_parser = parser_data(emitter)
  local needs = listing("NEEDS", "What `new` looks for in `actions`.", emitter.needs.list)
  return table.concat({ for_lexer, for_parser, needs }, "\n\n")
end
