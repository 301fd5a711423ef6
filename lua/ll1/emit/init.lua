--- A Parser as the source of a recursive-descent module in plain Lua.
local Analysis = require "ll1.model.analysis"
local build = require "ll1.build"
local core = require "ll1.core"
local literal = require "ll1.emit.literal"
local Model = require "ll1.model.model"
local messages = require "ll1.problems.messages"
local problems = require "ll1.problems"
local runtime = require "ll1.emit.runtime"
local write_rules = require "ll1.emit.rules"

---@param code integer
---@return string
local function class_member(code)
  return string.char(code):find "%p" and "%" .. string.char(code) or string.char(code)
end

--- A state as ranges of bytes, and a pattern for those that keep it where it is.
---@param state table
---@param number integer
---@return table
local function state_data(state, number)
  local data, loops =
    { rule = state.rule, fallback = state.fallback > 0 and state.fallback or nil }, ""
  for code = 0, 255 do
    local target = state[code]
    if target and state[code - 1] == target then
      data[#data - 1] = code
    elseif target then
      Model.append(data, { code, code, target })
    end
  end
  for i = 1, #data, 3 do
    -- Lua 5.1 has no zero byte in patterns, and no version has escapes at the ends of a range.
    local low, high = math.max(data[i], 1), data[i + 2] == number and data[i + 1] or 0
    while low <= high and string.char(low):find "[]%%^-]" do
      loops, low = loops .. class_member(low), low + 1
    end
    while low <= high and string.char(high):find "[]%%^-]" do
      loops, high = loops .. class_member(high), high - 1
    end
    -- A class is searched from the left, and the higher ranges hold the small letters.
    loops = low <= high and string.char(low, 45, high) .. loops or loops
  end
  data.run = loops ~= "" and "^[" .. loops .. "]*" or nil
  return data
end

---@param name string
---@param rows table
---@param first integer?
---@param last integer?
---@return string
local function listing(name, rows, first, last)
  local lines = { "local " .. name .. " = {" }
  for i = first or 1, last or #rows do
    lines[#lines + 1] = rows[i] and ("  [%d] = %s,"):format(i, literal.data(rows[i]))
  end
  return table.concat(lines, "\n") .. "\n}"
end

--- The LL form of a grammar, with each rule's productions together.
---@param built ll1.Build
---@param written ll1.Analysis
---@return ll1.Build
local function predictive(built, written)
  if built.options.method == "ll" and not written.model.syntax.listing then
    return built
  end
  local mistakes = {}
  local options = {
    method = "ll",
    k = built.options.k,
    transform = built.options.transform or built.options.method == "lr",
  }
  built = build.run(mistakes, Analysis.new(Model.copy(written.model)), options)
  if not built then
    error(messages.emit_refusal(problems.with_severity(mistakes, "error")), 0)
  end
  return built
end

---@param built ll1.Build
---@param written ll1.Analysis
---@return string
return function(built, written)
  built = predictive(built, written)
  local model, needs, numbers, header = built.analysis.model, {}, {}, {}
  local lexicon, self = model.syntax.lexicon, { model = model, spans = false }
  local function need(value, ...)
    local name = "actions"
    for _, key in ipairs { ... } do
      name = name
        .. (
          type(key) == "string" and key:find "^[%a_][%w_]*$" and "." .. key
          or "[" .. literal.scalar(key) .. "]"
        )
    end
    if not numbers[name] then
      local constant = type(value) == "table" or nil
      local empty = constant and type(value[1]) == "table" and next(value[1]) == nil or nil
      needs[#needs + 1], numbers[name] =
        { name = name, constant = constant, table = empty, ... }, #needs + 1
      header[#needs] = "--   "
        .. literal.comment(name)
        .. (empty and " (optional: returns the constant, by default an empty table)" or "")
    end
    return numbers[name]
  end
  function self.need(...)
    return ("actions[%d]"):format(need(...))
  end
  for _, mark in ipairs(model.marks) do
    self.spans = self.spans or mark.op == "node" or mark.op == "call_with_context"
  end
  local rules, rows = write_rules(self, built)

  local automaton, states, lexical, names, productions =
    core.automaton(lexicon.compiled), {}, {}, {}, {}
  for number, state in ipairs(automaton) do
    states[number] = state_data(state, number)
  end
  for number, rule in ipairs(lexicon.rules) do
    local scan = rule.scan
      and need(
        rule.scan,
        "scan",
        rule.terminal and Model.name(model, rule.terminal) or rule.skip_number
      )
    lexical[number] = {
      terminal = rule.terminal,
      push = rule.push,
      pop = rule.pop,
      bracket = rule.bracket,
      scan = scan,
    }
  end
  for number, terminal in ipairs(lexicon.tokens) do
    names[number] = terminal.name
  end
  for number, production in ipairs(built.analysis.productions) do
    productions[number] = {}
    for _, item in ipairs(production) do
      productions[number][#productions[number] + 1] = item > 0 and item or nil
    end
  end
  return table.concat({
    "-- A recursive-descent parser written by ll1, for Lua 5.1 and later. It requires nothing.",
    "--\n--   local value, err = require(name).new(actions):parse(text [, { name =, state = }])\n--",
    #header > 0 and "-- `actions` has these functions:\n" .. table.concat(header, "\n")
      or "-- It needs no actions.",
    "",
    ("local START, SPANS, LOOKAHEAD, MAX_DEPTH = %s, %s, %d, %d"):format(
      literal.string(Model.name(model, model.first_rule)),
      self.spans,
      built.options.k,
      core.limits.max_emitted_depth
    ),
    "local LAYOUT = " .. literal.data(
      lexicon.indent
        and { newline = lexicon.newline, indent = lexicon.indent, dedent = lexicon.dedent }
    ),
    "local STARTS = " .. literal.data(automaton.starts),
    listing("NAMES", names),
    listing("NEEDS", needs),
    listing("LEXICAL", lexical),
    listing("STATES", states),
    listing("NODES", core.lookahead(built.table)),
    "-- The grammar as data, for placing and wording errors.",
    listing("PRODUCTIONS", productions),
    listing("PREDICT", rows, model.first_rule, model.next_number - 1),
    "",
    (runtime:gsub("%-%-RULES", function()
      return rules
    end)),
  }, "\n")
end
