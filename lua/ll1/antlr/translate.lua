--- Makes a definition of an ANTLR grammar that has been loaded.
local blame = require "ll1.antlr.blame"
local cycles = require "ll1.antlr.cycles"
local elements = require "ll1.antlr.elements"
local property = require "ll1.antlr.property"
local operators = require "ll1.antlr.operators"
local rightsides = require "ll1.antlr.rightsides"
local symbols = require "ll1.antlr.symbols"
local tokens = require "ll1.antlr.tokens"
local wording = require "ll1.support.wording"

---@param alternatives ll1.g4.Alternative[]
---@return boolean
local function ends_in_eof(alternatives)
  for _, alternative in ipairs(alternatives) do
    local list = alternative.elements
    local last = elements.last_symbol(list)
    local atom = last > 0 and list[last].atom
    -- A block of which only some ways end so, as in `(NL | EOF)`, ends a line and not the input.
    if atom and (atom.name == "EOF" or (#list == 1 and ends_in_eof(atom.alternatives or {}))) then
      return true
    end
  end
  return false
end

---@param grammar ll1.g4.Grammar
---@param wanted string?
---@return ll1.g4.Rule
local function find_start(grammar, wanted)
  for _, rule in ipairs(grammar.parser_rules) do
    if rule.name == wanted or (not wanted and ends_in_eof(rule.alternatives)) then
      return rule
    end
  end
  if wanted then
    local complaint = "ll1: %s has no parser rule named %s%s"
    local suggestion = blame.suggestion(grammar, wanted)
    error(complaint:format(grammar.root.source.name, wording.quoted(wanted), suggestion), 0)
  end
  return grammar.parser_rules[1]
end

---@return boolean
local function always()
  return true
end

--- A rule's alternatives as a definition has them.
---@param writer ll1.g4.RightSideWriter
---@param rule ll1.g4.Rule
---@param precedence table[]
---@return any
local function write_rule(writer, rule, precedence)
  local grammar = writer.grammar
  local possible = {}
  for _, alternative in ipairs(rule.alternatives) do
    if rightsides.can_match(writer, alternative) then
      table.insert(possible, alternative)
    else
      blame.warn(grammar.warnings, rule.file, alternative, "this alternative can never match")
    end
  end
  local function is_taken(name)
    return grammar.rule_named[name] ~= nil
  end

  writer.rule = rule
  local written = {}
  for i, ranked in ipairs(operators.rank(rule.name, possible, precedence, is_taken)) do
    written[i] = rightsides.write(writer, ranked.alternative)
    if ranked.level or ranked.alternative.label then
      written[i] = { written[i], tag = ranked.alternative.label, level = ranked.level }
    end
  end
  if #written <= 1 then
    return written[1]
  end
  return written
end

--- A table, or nil if it is empty.
---@param value table
---@return table?
local function unless_empty(value)
  if next(value) == nil then
    return nil
  end
  return value
end

---@param grammar ll1.g4.Grammar
---@param options ll1.AntlrOptions
---@return table
return function(grammar, options)
  local vocabulary = tokens.translate(grammar, options.predicates or {})
  local named = symbols.new(grammar, vocabulary)
  local users = property.users(grammar.parser_rules)
  local may_be_empty = property.find(grammar.parser_rules, users, property.takes_nothing)
  local written_symbols = {}
  local writer = {
    grammar = grammar,
    predicates = elements.new_predicates(options.predicates or {}),
    can_match = property.find(grammar.parser_rules, users, always, may_be_empty),
  }
  function writer.symbol(rule, atom)
    local symbol = symbols.write(named, atom)
    written_symbols[rule.name][symbol] = true
    return symbol
  end
  cycles.check_parser(grammar, may_be_empty)

  local rules = {}
  local precedence = {}
  for _, rule in ipairs(grammar.parser_rules) do
    written_symbols[rule.name] = {}
    rules[rule.name] = write_rule(writer, rule, precedence)
  end
  local start = find_start(grammar, options.start)
  if not rules[start.name] then
    blame.refuse(start.file, start, "the start rule %s can never match", start.name)
  end
  symbols.keep_unreached_literals(named, written_symbols, start.name)

  return {
    method = "adaptive",
    start = start.name,
    rules = rules,
    precedence = unless_empty(precedence),
    predicates = unless_empty(writer.predicates.functions),
    ignore_case = (grammar.ignores_case and #named.literals > 0) or nil,
    tokens = vocabulary.tokens,
    skip = vocabulary.skip,
    fragments = unless_empty(vocabulary.fragments),
    warnings = grammar.warnings,
  }
end
