--- Finds what a right side calls each name and literal of the parser rules.
---
--- A literal stands for the lexer rule that is just that literal, spelt alike. In a combined grammar any other
--- is a token of its own, which wins every tie, just as a literal of ll1's does.
local blame = require "ll1.antlr.blame"
local characters = require "ll1.antlr.characters"
local compat = require "ll1.support.compat"
local elements = require "ll1.antlr.elements"
local tokens = require "ll1.antlr.tokens"

local symbols = {}

---@class ll1.g4.Symbols
---@field grammar ll1.g4.Grammar
---@field vocabulary ll1.g4.Vocabulary
---@field for_literal table<string, string> by its spelling
---@field literals { text: string, symbol: string }[] those that no lexer rule has, in order
---@field is_spelt table<string, true> their texts, in lower case if case is ignored

--- Calls `visit` on each name and literal in a rule, also after a '~'.
---@param rule ll1.g4.Rule
---@param visit fun(atom: ll1.g4.Atom)
local function each_symbol(rule, visit)
  elements.each(rule.alternatives, function(element)
    for _, atom in ipairs(element.atom.members or { element.atom }) do
      if atom.tag == "Name" or atom.tag == "Literal" then
        visit(atom)
      end
    end
  end)
end

--- A literal of ll1's has no escapes, ignores case only in ASCII, and must not tie with another.
---@param self ll1.g4.Symbols
---@param text string
---@return string?
local function as_literal(self, text)
  local spelling = text
  if self.grammar.ignores_case then
    spelling = compat.lower(text)
  end
  local is_second = self.is_spelt[spelling]
  self.is_spelt[spelling] = true
  if is_second or (self.grammar.ignores_case and text:find "[\128-\255]") then
    return nil
  elseif not text:find("'", 1, true) then
    return "'" .. text .. "'"
  elseif not text:find('"', 1, true) then
    return '"' .. text .. '"'
  end
  return nil
end

---@param self ll1.g4.Symbols
---@param rule ll1.g4.Rule
---@param atom ll1.g4.Atom
local function add_literal(self, rule, atom)
  local text = characters.literal(rule.file, atom, atom.text)
  if self.for_literal[atom.text] then
    return
  end
  local token = self.vocabulary.token_for[atom.text]
  if token then
    tokens.declare(self.vocabulary, token)
    self.for_literal[atom.text] = token
    return
  elseif self.grammar.root.kind == "parser" then
    blame.refuse(rule.file, atom, "no lexer rule is just the literal %s", atom.text)
  end
  local symbol = as_literal(self, text)
    or tokens.add_implicit(self.vocabulary, self.grammar, text, #self.literals)
  self.for_literal[atom.text] = symbol
  table.insert(self.literals, { text = text, symbol = symbol })
end

---@param self ll1.g4.Symbols
---@param rule ll1.g4.Rule
---@param atom ll1.g4.Atom
local function add_name(self, rule, atom)
  local grammar = self.grammar
  local name = atom.name
  local named = grammar.rule_named[name]
  if name == "EOF" or self.vocabulary.tokens[name] or (named and named.tag == "ParserRule") then
    return
  elseif not atom.is_token then
    blame.refuse(rule.file, atom, "no rule is named %s%s", name, blame.suggestion(grammar, name))
  elseif not grammar.is_declared[name] and (not named or named.is_fragment) then
    blame.warn(grammar.warnings, rule.file, atom, "no lexer rule gives the token %s", name)
  end
  tokens.declare(self.vocabulary, name)
end

--- Checks every symbol of the parser rules, and adds the tokens that they imply.
---@param grammar ll1.g4.Grammar
---@param vocabulary ll1.g4.Vocabulary
---@return ll1.g4.Symbols
function symbols.new(grammar, vocabulary)
  local self =
    { grammar = grammar, vocabulary = vocabulary, for_literal = {}, literals = {}, is_spelt = {} }
  for _, rule in ipairs(grammar.parser_rules) do
    each_symbol(rule, function(atom)
      if atom.tag == "Name" then
        add_name(self, rule, atom)
      else
        add_literal(self, rule, atom)
      end
    end)
  end
  return self
end

--- What a right side calls a name or a literal.
---@param self ll1.g4.Symbols
---@param atom ll1.g4.Atom
---@return string
function symbols.write(self, atom)
  if atom.tag == "Literal" then
    return self.for_literal[atom.text]
  elseif atom.name == "EOF" then
    return "$"
  end
  return atom.name
end

--- ll1 scans only the literals that the start reaches, and ANTLR all. This gives each of the others
--- a named token, so that it is still a keyword.
---@param self ll1.g4.Symbols
---@param written table<string, table<string, true>> by rule, the symbols that its right sides have
---@param start string
function symbols.keep_unreached_literals(self, written, start)
  local is_reached = { [start] = true }
  local pending = { start }
  while #pending > 0 do
    for symbol in pairs(written[table.remove(pending)] or {}) do
      if not is_reached[symbol] then
        is_reached[symbol] = true
        pending[#pending + 1] = symbol
      end
    end
  end
  for number, literal in ipairs(self.literals) do
    local symbol = literal.symbol
    if not is_reached[symbol] and not self.vocabulary.tokens[symbol] then
      tokens.add_implicit(self.vocabulary, self.grammar, literal.text, number - 1)
    end
  end
end

return symbols
