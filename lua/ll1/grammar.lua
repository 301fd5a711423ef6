--- A Grammar: its sets, table and conflicts by name, and the textbook's operations on it.
local analysis = require "ll1.model.analysis"
local bnf = require "ll1.read.bnf"
local conflicts = require "ll1.explain.conflicts"
local core = require "ll1.core"
local errors = require "ll1.run.errors"
local examples = require "ll1.model.sentences"
local factoring = require "ll1.rewrite.factoring"
local lower = require "ll1.model.lower"
local model = require "ll1.model.model"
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

---@param facts ll1.Analysis
---@return { lhs: string, rhs: string[] }[]
local function list_productions(facts)
  local m, list = facts.model, {}
  for number, production in ipairs(facts.productions) do
    local rhs = {}
    for _, item in ipairs(production) do
      rhs[#rhs + 1] = item >= 0 and model.name(m, item) or nil
    end
    list[number] = { lhs = model.name(m, facts.left_sides[number]), rhs = rhs }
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

---@param facts ll1.Analysis
---@return ll1.Grammar
function grammar.new(facts)
  local m, nonterminals, terminals = facts.model, {}, {}
  for i, rule in ipairs(model.order(m)) do
    nonterminals[i] = model.name(m, rule)
  end
  for terminal = 2, m.terminals - 1 do
    terminals[terminal - 1] = terminal
  end
  local self = setmetatable({
    start = model.name(m, m.terminals),
    nonterminals = nonterminals,
    terminals = errors.names(m, terminals),
    productions = list_productions(facts),
  }, grammar.metatable)
  analyses[self] = facts
  return self
end

---@param source ll1.Source
---@return ll1.Grammar
function grammar.from_source(source)
  return grammar.new(analysis.new(lower(source)))
end

--- The analysis behind a Grammar, or nil for any other value.
---@param value any
---@return ll1.Analysis?
function grammar.facts(value)
  return rawget(analyses, value)
end

---@param m ll1.Model
---@param name any
---@return integer
local function symbol_of(m, name)
  local symbol = type(name) == "string"
    and (model.find(m, name) or model.find(m, "'" .. name .. "'"))
  if not symbol then
    local known = {}
    for each = 1, m.count - 1 do
      known[each] = model.name(m, each)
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

---@param m ll1.Model
---@param names string|string[]
---@return integer[]
local function symbols_of(m, names)
  local symbols = {}
  for _, name in ipairs(type(names) == "table" and names or { names or false }) do
    symbols[#symbols + 1] = name ~= "ε" and symbol_of(m, name) or nil
  end
  return symbols
end

---@param m ll1.Model
---@param set table<integer, true>
---@param empty boolean?
---@return string[]
local function names_of(m, set, empty)
  local names = { empty and "ε" or nil }
  for terminal in pairs(set) do
    names[#names + 1] = model.name(m, terminal)
  end
  return wording.sort(names)
end

---@param symbols string|string[]
---@return boolean
function Grammar:nullable(symbols)
  local facts = analyses[self]
  return (select(2, analysis.first_from(facts, symbols_of(facts.model, symbols), 1)))
end

---@param symbols string|string[]
---@return string[]
function Grammar:first(symbols)
  local facts = analyses[self]
  return names_of(facts.model, analysis.first_from(facts, symbols_of(facts.model, symbols), 1))
end

---@param symbol string
---@return string[]
function Grammar:follow(symbol)
  local facts = analyses[self]
  return errors.names(
    facts.model,
    core.set(facts.compiled, "follow", symbol_of(facts.model, symbol))
  )
end

--- FIRST⁺ of a production.
---@param number integer
---@return string[]
function Grammar:predict(number)
  local facts = analyses[self]
  if not facts.productions[number] then
    error(("ll1: the productions are numbered from 1 to %d"):format(#facts.productions), 2)
  end
  return names_of(facts.model, analysis.predict(facts, number))
end

---@return table<string, table<string, integer[]>>
function Grammar:table()
  local facts, rows = analyses[self], {}
  for number, rule in ipairs(facts.left_sides) do
    local name = model.name(facts.model, rule)
    rows[name] = rows[name] or {}
    for terminal in pairs(analysis.predict(facts, number)) do
      local column = model.name(facts.model, terminal)
      rows[name][column] = model.append(rows[name][column] or {}, { number })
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
  local facts, list = analyses[self], {}
  for i, cell in ipairs(core.contested(facts.compiled, math.maxinteger)) do
    local kind, leaves = conflicts.kind(facts, cell)
    list[i] = {
      rule = model.name(facts.model, cell.rule),
      terminal = model.name(facts.model, cell.terminal),
      kind = kind,
      productions = model.append({}, cell),
      example = (examples.reaching(facts, cell.rule, leaves and cell.terminal or nil)),
    }
  end
  return list
end

--- A rewritten model as a Grammar. One from a definition keeps its actions; one from textbook
--- notation has none, so its trees show the new rules.
---@param m ll1.Model
---@return ll1.Grammar
local function rewritten(m)
  local facts = analysis.new(m)
  if not m.source.listing then
    return grammar.new(facts)
  end
  local lists, mistakes = {}, {}
  for i, production in ipairs(list_productions(facts)) do
    lists[i] = model.append({ production.lhs }, production.rhs)
  end
  return grammar.from_source(bnf.read(lists, mistakes) or problems.raise(mistakes))
end

---@param options { order: string[]? }?
---@return ll1.Grammar
function Grammar:remove_left_recursion(options)
  local facts, mistakes, order, listed = analyses[self], {}, {}, {}
  local m = model.copy(facts.model)
  local given = problems.options(mistakes, options or nil, { order = "table" }).order or {}
  for _, rule in ipairs(model.append(symbols_of(m, given), model.order(m))) do
    if rule < m.terminals then
      problems.add(mistakes, "order", "%s is not a rule", model.name(m, rule))
    elseif facts.left_recursive[rule] and not facts.shortest[rule] and not listed[rule] then
      problems.add(mistakes, ("rule '%s'"):format(m.symbols[rule].owner), "it derives no sentence")
    end
    order[#order + 1], listed[rule] = not listed[rule] and rule or nil, true
  end
  problems.raise(mistakes)
  if not recursion.remove_in_order(m, facts, order) then
    problems.raise { recursion.TOO_LARGE }
  end
  conflicts.report_recursion(mistakes, facts, analysis.new(m), { transform = true })
  problems.raise(mistakes)
  return rewritten(m)
end

---@return ll1.Grammar
function Grammar:left_factor()
  local pass = factoring.new(analyses[self], {}, true)
  for _, rule in ipairs(model.order(pass.model)) do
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
  local steps, err, facts = trace(written, text, options)
  local traced = facts == written and self or grammar.new(facts)
  return setmetatable(steps, { __index = { grammar = traced } }), err
end

--- Sample sentences, each a list of terminals that a Parser takes as input.
---@param count integer
---@param seed integer?
---@return string[][]
function Grammar:sentences(count, seed)
  local facts = analyses[self]
  if not math.tointeger(count) or seed and not math.tointeger(seed) then
    error("ll1: the count and the seed must be integers", 2)
  end
  return examples.sentences(facts, math.tointeger(count), math.tointeger(seed or 1))
end

--- The rules and the tokens that the start does not reach.
---@return string[] rules
---@return string[] tokens
function Grammar:unused()
  local facts, rules, tokens = analyses[self], {}, {}
  for symbol = 2, facts.model.terminals + #facts.model.source.rules - 1 do
    local terminal = facts.model.source.lexicon.tokens[symbol]
    if not facts.reachable[symbol] and not (terminal and terminal.literal) then
      table.insert(terminal and tokens or rules, model.name(facts.model, symbol))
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
  for i, rule in ipairs(analyses[self].model.source.rules) do
    rules[i] = { name = rule.name, alternatives = {} }
    for j, alternative in ipairs(rule) do
      rules[i].alternatives[j] = { text = alternative.text, tree = alternative.tree }
    end
  end
  return rules
end

return grammar
