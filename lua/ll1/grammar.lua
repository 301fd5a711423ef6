--- A Grammar: its sets, table and conflicts by name, and the textbook's operations on it.
local Analysis = require "ll1.model.analysis"
local bnf = require "ll1.read.bnf"
local conflicts = require "ll1.explain.conflicts"
local core = require "ll1.core"
local errors = require "ll1.run.errors"
local examples = require "ll1.model.sentences"
local factoring = require "ll1.rewrite.factoring"
local lower = require "ll1.model.lower"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local recursion = require "ll1.rewrite.recursion"
local trace = require "ll1.trace"
local warnings = require "ll1.explain.warnings"
local wording = require "ll1.support.wording"

local grammar = {}

---@class ll1.Grammar
---@field start string
---@field nonterminals string[]
---@field terminals string[]
---@field productions { lhs: string, rhs: string[] }[]
local Grammar = {}

---@type table<ll1.Grammar, ll1.Analysis>
local analyses = setmetatable({}, {
  __mode = "k",
  __index = function()
    error("ll1: this is a method of a Grammar; call it with a colon, as grammar:first(symbol)", 3)
  end,
})

---@param analysis ll1.Analysis
---@return { lhs: string, rhs: string[] }[]
local function list_productions(analysis)
  local model, list = analysis.model, {}
  for number, production in ipairs(analysis.productions) do
    local rhs = {}
    for _, item in ipairs(production) do
      rhs[#rhs + 1] = item >= 0 and Model.name(model, item) or nil
    end
    list[number] = { lhs = Model.name(model, analysis.left_sides[number]), rhs = rhs }
  end
  return list
end

grammar.metatable = {
  __name = "ll1.grammar",
  __index = Grammar,
  __tostring = function(self)
    return bnf.write(list_productions(analyses[self]))
  end,
}

---@param analysis ll1.Analysis
---@return ll1.Grammar
function grammar.new(analysis)
  local model, nonterminals, terminals = analysis.model, {}, {}
  for i, rule in ipairs(Model.order(model)) do
    nonterminals[i] = Model.name(model, rule)
  end
  for terminal = 2, model.first_rule - 1 do
    terminals[terminal - 1] = terminal
  end
  local self = setmetatable({
    start = Model.name(model, model.first_rule),
    nonterminals = nonterminals,
    terminals = errors.names(model, terminals),
    productions = list_productions(analysis),
  }, grammar.metatable)
  analyses[self] = analysis
  return self
end

---@param syntax ll1.Syntax
---@return ll1.Grammar
function grammar.from_syntax(syntax)
  return grammar.new(Analysis.new(lower(syntax)))
end

--- The analysis behind a Grammar, or nil for any other value.
---@param value any
---@return ll1.Analysis?
function grammar.analysis(value)
  return rawget(analyses, value)
end

---@param model ll1.Model
---@param name any
---@return integer
local function symbol_of(model, name)
  local symbol = type(name) == "string"
    and (Model.find(model, name) or Model.find(model, "'" .. name .. "'"))
  if not symbol then
    local known = {}
    for each = 1, model.next_number - 1 do
      known[each] = Model.name(model, each)
    end
    name = tostring(name)
    error(
      ("ll1: the grammar has no symbol %s%s"):format(
        wording.quoted(name),
        wording.suggestion(name, known)
      ),
      0
    )
  end
  return symbol
end

---@param model ll1.Model
---@param names string|string[]
---@return integer[]
local function symbols_of(model, names)
  local symbols = {}
  for _, name in ipairs(type(names) == "table" and names or { names or false }) do
    symbols[#symbols + 1] = name ~= "ε" and symbol_of(model, name) or nil
  end
  return symbols
end

---@param model ll1.Model
---@param set table<integer, true>
---@param empty boolean?
---@return string[]
local function names_of(model, set, empty)
  local names = { empty and "ε" or nil }
  for terminal in pairs(set) do
    names[#names + 1] = Model.name(model, terminal)
  end
  return wording.sort(names)
end

---@param symbols string|string[]
---@return boolean
function Grammar:nullable(symbols)
  local analysis = analyses[self]
  return (select(2, Analysis.first_from(analysis, symbols_of(analysis.model, symbols), 1)))
end

---@param symbols string|string[]
---@return string[]
function Grammar:first(symbols)
  local analysis = analyses[self]
  return names_of(
    analysis.model,
    Analysis.first_from(analysis, symbols_of(analysis.model, symbols), 1)
  )
end

---@param symbol string
---@return string[]
function Grammar:follow(symbol)
  local analysis = analyses[self]
  return errors.names(
    analysis.model,
    core.set(analysis.compiled, "follow", symbol_of(analysis.model, symbol))
  )
end

--- FIRST⁺ of a production.
---@param number integer
---@return string[]
function Grammar:predict(number)
  local analysis = analyses[self]
  if not analysis.productions[number] then
    error(("ll1: the productions are numbered from 1 to %d"):format(#analysis.productions), 2)
  end
  return names_of(analysis.model, Analysis.predict(analysis, number))
end

---@return table<string, table<string, integer[]>>
function Grammar:table()
  local analysis, rows = analyses[self], {}
  for number, rule in ipairs(analysis.left_sides) do
    local name = Model.name(analysis.model, rule)
    rows[name] = rows[name] or {}
    for terminal in pairs(Analysis.predict(analysis, number)) do
      local column = Model.name(analysis.model, terminal)
      rows[name][column] = Model.append(rows[name][column] or {}, { number })
    end
  end
  return rows
end

---@return boolean
function Grammar:is_ll1()
  return #core.contested(analyses[self].compiled, 1) == 0
end

---@return { rule: string, terminal: string, kind: string, productions: integer[], example: string[] }[]
function Grammar:conflicts()
  local analysis, list = analyses[self], {}
  for i, cell in ipairs(core.contested(analysis.compiled, math.maxinteger)) do
    local kind, leaves = conflicts.kind(analysis, cell)
    list[i] = {
      rule = Model.name(analysis.model, cell.rule),
      terminal = Model.name(analysis.model, cell.terminal),
      kind = kind,
      productions = Model.append({}, cell),
      example = (examples.reaching(analysis, cell.rule, leaves and cell.terminal or nil)),
    }
  end
  return list
end

--- A rewritten model as a Grammar. One from a definition keeps its actions; one from textbook
--- notation has none, so its trees show the new rules.
---@param model ll1.Model
---@return ll1.Grammar
local function rewritten(model)
  local analysis = Analysis.new(model)
  if not model.syntax.listing then
    return grammar.new(analysis)
  end
  local lists, mistakes = {}, {}
  for i, production in ipairs(list_productions(analysis)) do
    lists[i] = Model.append({ production.lhs }, production.rhs)
  end
  return grammar.from_syntax(bnf.read(lists, mistakes) or problems.raise(mistakes))
end

---@param options { order: string[]? }?
---@return ll1.Grammar
function Grammar:remove_left_recursion(options)
  local analysis, mistakes, order, listed = analyses[self], {}, {}, {}
  local model = Model.copy(analysis.model)
  local given = problems.options(mistakes, options or nil, { order = "table" }).order or {}
  for _, rule in ipairs(Model.append(symbols_of(model, given), Model.order(model))) do
    if rule < model.first_rule then
      problems.add(mistakes, "order", "%s is not a rule", Model.name(model, rule))
    elseif analysis.left_recursive[rule] and not analysis.shortest[rule] and not listed[rule] then
      problems.add(
        mistakes,
        ("rule '%s'"):format(model.symbols[rule].owner),
        "it derives no sentence"
      )
    end
    order[#order + 1], listed[rule] = not listed[rule] and rule or nil, true
  end
  problems.raise(mistakes)
  if not recursion.remove_in_order(model, analysis, order) then
    problems.raise { recursion.TOO_LARGE }
  end
  conflicts.report_recursion(mistakes, analysis, Analysis.new(model), { transform = true })
  problems.raise(mistakes)
  return rewritten(model)
end

---@return ll1.Grammar
function Grammar:left_factor()
  local pass = factoring.new(analyses[self], {}, true)
  for _, rule in ipairs(Model.order(pass.model)) do
    factoring.rule(pass, rule, 0, math.huge)
  end
  return rewritten(pass.model)
end

--- The steps of a parse, and its error if it fails.
---@param text ll1.Text
---@param options { method: "ll"|"lr"|"backtrack"?, k: integer?, name: string?, state: any }?
---@return ll1.Step[]
---@return ll1.Error?
function Grammar:trace(text, options)
  local written = analyses[self]
  local steps, err, analysis = trace(written, text, options)
  local traced = analysis == written and self or grammar.new(analysis)
  return setmetatable(steps, { __index = { grammar = traced } }), err
end

--- Sample sentences, each a list of terminals that a Parser takes as input.
---@param count integer
---@param seed integer?
---@return string[][]
function Grammar:sentences(count, seed)
  local analysis = analyses[self]
  if not math.tointeger(count) or seed and not math.tointeger(seed) then
    error("ll1: the count and the seed must be integers", 2)
  end
  return examples.sentences(analysis, math.tointeger(count), math.tointeger(seed or 1))
end

--- The rules and the tokens that the start does not reach.
---@return string[] rules
---@return string[] tokens
function Grammar:unused()
  local analysis, rules, tokens = analyses[self], {}, {}
  for symbol = 2, analysis.model.first_rule + #analysis.model.syntax.rules - 1 do
    local terminal = analysis.model.syntax.lexicon.tokens[symbol]
    if not analysis.reachable[symbol] and not (terminal and terminal.literal) then
      table.insert(terminal and tokens or rules, Model.name(analysis.model, symbol))
    end
  end
  return rules, tokens
end

--- What builds, but is probably not meant.
---@return string[]
function Grammar:warnings()
  return warnings(analyses[self].model, Grammar.unused(self))
end

--- The author's rules, with each alternative's text and tree.
---@return { name: string, alternatives: { text: string, tree: ll1.Tree }[] }[]
function Grammar:outline()
  local rules = {}
  for i, rule in ipairs(analyses[self].model.syntax.rules) do
    rules[i] = { name = rule.name, alternatives = {} }
    for j, alternative in ipairs(rule) do
      rules[i].alternatives[j] = { text = alternative.text, tree = alternative.tree }
    end
  end
  return rules
end

return grammar
