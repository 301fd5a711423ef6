--- Turns the lexer rules into a definition's `tokens`, `skip` and `fragments`.
---
--- In ANTLR the earlier of two rules wins a tie, so each gets a lower priority than the one before:
---
---     IF  : 'if' ;                     IF = { "if", priority = 3 }
---     ID  : [a-z]+ ;                   ID = { "[a-z]+", priority = 2 }
---     TAG : '#' ID -> type(ID) ;       TAG = { "#\\g{ID}", priority = 1, as = "ID" }
local blame = require "ll1.antlr.blame"
local characters = require "ll1.antlr.characters"
local commands = require "ll1.antlr.commands"
local elements = require "ll1.antlr.elements"
local lists = require "ll1.support.lists"
local patterns = require "ll1.antlr.patterns"

local tokens = {}

--- Errors call a token by its literal, unless that is longer than this and reads worse than its name.
local LONGEST_LABEL = 19

--- The mode after a token with `type(EOF)`, which skips the rest. No mode of ANTLR's has such a name.
local AFTER_EOF = "_after_eof"

--- The lexer's part of a definition, and what the parser rules need to know of it.
---@class ll1.g4.Vocabulary
---@field tokens table<string, table>
---@field skip table[]
---@field fragments table<string, any>
---@field token_for table<string, string> by a literal as it is spelt, the rule that is just that
---@field skips_after_eof boolean?
---@field top_priority integer above those of all the rules

--- The text of the literal that a rule consists of, if it does.
---@param rule ll1.g4.Rule
---@return string?
local function only_literal(rule)
  local list = rule.alternatives[1].elements
  local is_alone = #list == 1 or (#list == 2 and elements.is_code(list[2].atom))
  if #rule.alternatives > 1 or not is_alone or list[1].suffix or list[1].atom.tag ~= "Literal" then
    return nil
  end
  return characters.literal(rule.file, list[1], list[1].atom.text)
end

--- Whether the parser rules can call a rule by its only literal. ANTLR allows it either some code, or
--- up to two commands of which at most one has an argument.
---@param rule ll1.g4.Rule
---@return boolean
local function is_known_by_literal(rule)
  local alternative = rule.alternatives[1]
  local list = alternative.commands or {}
  if #list == 0 then
    return true
  elseif #alternative.elements > 1 or #list > 2 then
    return false
  end
  return #list == 1 or not (list[1].argument and list[2].argument)
end

--- The fields of a token or a skip pattern, but for its pattern and its priority.
---@param rule ll1.g4.Rule
---@param effect ll1.g4.Effect
---@return table
local function new_entry(rule, effect)
  local entry = { more = effect.is_more or nil, push = effect.pushes[1] }
  if rule.mode ~= "DEFAULT_MODE" then
    entry.mode = commands.mode_name(rule.mode)
  end
  if #effect.pushes > 1 then
    entry.push = effect.pushes
  end
  if effect.pops == 1 then
    entry.pop = true
  elseif effect.pops > 1 then
    entry.pop = effect.pops
  end
  return entry
end

---@param self ll1.g4.Vocabulary
---@param name string for the entry, if it is no skip pattern
---@param entry table
---@param effect ll1.g4.Effect
local function add_entry(self, name, entry, effect)
  if effect.is_skipped or effect.is_hidden then
    entry.label = name
    table.insert(self.skip, entry)
    return
  end
  if effect.type ~= name then
    entry.as = effect.type
  end
  self.tokens[name] = entry
end

--- A name that no rule and no token has.
---@param self ll1.g4.Vocabulary
---@param grammar ll1.g4.Grammar
---@param wanted string
---@return string
local function free_name(self, grammar, wanted)
  local name = wanted
  while self.tokens[name] or grammar.rule_named[name] or grammar.is_declared[name] do
    name = name .. "_"
  end
  return name
end

---@param self ll1.g4.Vocabulary
---@param writer ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param effect ll1.g4.Effect
---@param priority integer
local function add_rule(self, writer, rule, effect, priority)
  local grammar = writer.grammar
  if effect.type == "EOF" and not effect.is_skipped then
    effect.is_skipped = true
    effect.pushes = { AFTER_EOF }
    if not self.skips_after_eof then
      table.insert(self.skip, { ".+", mode = AFTER_EOF })
    end
    self.skips_after_eof = true
  end
  local entry = new_entry(rule, effect)
  entry.priority = priority
  local changes_mode = effect.pops > 0 or #effect.pushes > 0
  if writer.may_be_empty.rules[rule.name] and changes_mode then
    local empty = lists.shallow_copy(entry)
    empty[1] = ""
    add_entry(self, free_name(self, grammar, rule.name .. "_EMPTY"), empty, effect)
  end

  entry[1] = patterns.filled(writer, rule, rule.alternatives)
  entry.ignore_case = patterns.ignores_case(grammar, rule)
  entry.ordered = writer.is_lazy[rule.name]
  local literal = only_literal(rule)
  if literal and is_known_by_literal(rule) then
    local spelling = rule.alternatives[1].elements[1].atom.text
    self.token_for[spelling] = self.token_for[spelling] or rule.name
  end
  if literal and #literal <= LONGEST_LABEL and not literal:find "[^ -~\128-\255]" then
    entry.label = "'" .. literal .. "'"
  end
  -- The rule's own name stays free for a terminal, in case a parser rule uses it.
  if entry[1] and effect.type ~= rule.name then
    add_entry(self, free_name(self, grammar, rule.name), entry, effect)
  elseif entry[1] then
    add_entry(self, rule.name, entry, effect)
  end
end

--- Writes the rules that the patterns have named, and those that these name in turn.
---@param self ll1.g4.Vocabulary
---@param writer ll1.g4.PatternWriter
local function add_fragments(self, writer)
  while #writer.unwritten > 0 do
    local rule = table.remove(writer.unwritten)
    local pattern = patterns.whole(writer, rule)
    if patterns.ignores_case(writer.grammar, rule) then
      self.fragments[rule.name] = { pattern, ignore_case = true }
    else
      self.fragments[rule.name] = pattern
    end
  end
  for name, pattern in pairs(writer.sets.fragments) do
    self.fragments[name] = pattern
  end
  for name, test in pairs(writer.predicates.functions) do
    self.fragments[name] = test
  end
end

--- Makes sure that there is a terminal of some name, even if no text can give it.
---@param self ll1.g4.Vocabulary
---@param name string
function tokens.declare(self, name)
  self.tokens[name] = self.tokens[name] or { declared = true }
end

--- Adds a named token for a literal of the parser rules, which wins every tie. Returns its name.
---@param self ll1.g4.Vocabulary
---@param grammar ll1.g4.Grammar
---@param text string
---@param number integer counts the literals, from 0
---@return string
function tokens.add_implicit(self, grammar, text, number)
  local name = free_name(self, grammar, "T__" .. number)
  self.tokens[name] = {
    characters.text_pattern(text),
    priority = self.top_priority - number,
    ignore_case = grammar.ignores_case or nil,
  }
  return name
end

--- More than the literals that a grammar can have.
local ROOM_FOR_LITERALS = 20000

---@param grammar ll1.g4.Grammar
---@param given_predicates table<string, function>
---@return ll1.g4.Vocabulary
function tokens.translate(grammar, given_predicates)
  local count = #grammar.lexer_rules
  local self = { tokens = {}, skip = {}, fragments = {}, token_for = {} }
  self.top_priority = count + ROOM_FOR_LITERALS
  local writer = patterns.new(grammar, elements.new_predicates(given_predicates))
  local effects = commands.effects(grammar)

  for number, rule in ipairs(grammar.lexer_rules) do
    if not rule.is_fragment then
      add_rule(self, writer, rule, effects[rule], count + 1 - number)
    elseif rule.alternatives[1].commands then
      blame.warn(grammar.warnings, rule.file, rule, "the commands of a fragment are never run")
    end
  end
  add_fragments(self, writer)

  local targets = {}
  for _, entry in pairs(self.tokens) do
    targets[#targets + 1] = entry.as
  end
  for _, name in ipairs(targets) do
    tokens.declare(self, name)
  end
  return self
end

return tokens
