--- Reads the `rules` of a definition.
---
--- A Lua table has no order, so the rules are taken in the order of their first mention, from the
--- start rule on. Those that the start does not reach come last, by name. Literals get their
--- numbers on the way. So a definition gives the same numbers and messages on every run.
local byte_order = require "ll1.support.byte_order"
local ebnf = require "ll1.support.ebnf"
local fields = require "ll1.problems.fields"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"
local Syntax = require "ll1.read.syntax"

local rules = {}

---@type ll1.Shape
local ALTERNATIVE_SHAPE = {
  "string",
  "function",
  tag = "any",
  ctx = "boolean",
  greedy = "boolean",
  when = "function",
  level = "string",
}

--- Suggestions compare a name with all the others, so only the first few mistakes get one.
local MAX_SUGGESTIONS = 20

---@class ll1.RulesReader
---@field found ll1.Problem[]
---@field syntax ll1.Syntax
---@field given table the definition's `rules`
---@field names string[] its keys, sorted
---@field queue string[] the rules that have been mentioned
---@field queued table<string, true>
---@field reachable boolean the start reaches the rules that are being read
---@field literals integer[] the literals that the start reaches

--- Copies the action and the named fields of an alternative that is written as a table.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param alternative ll1.Alternative
---@param given table
local function read_alternative_fields(found, where, alternative, given)
  local sound = fields.check(found, where, given, ALTERNATIVE_SHAPE)
  alternative.action = sound[2]
  alternative.tag = sound.tag
  alternative.ctx = sound.ctx
  alternative.greedy = sound.greedy
  alternative.when = sound.when
  alternative.level_name = sound.level
  if given[1] == nil then
    problems.add(found, "no_right_side", where)
  elseif alternative.action and sound.tag ~= nil then
    problems.add(found, "action_and_tag", where)
  elseif sound.ctx and given[2] == nil then
    problems.add(found, "ctx_without_action", where)
  elseif sound.tag ~= nil and type(sound.tag) ~= "string" then
    problems.add(
      found,
      "wrong_type",
      where,
      { key = "tag", wanted = { "string" }, given = sound.tag }
    )
  end
end

--- The right side of an alternative, whichever way that is written.
---@param given any
---@return string?
local function text_of(given)
  if type(given) == "string" then
    return given
  elseif type(given) == "table" and type(given[1]) == "string" then
    return given[1]
  end
  return nil
end

---@param found ll1.Problem[]
---@param rule ll1.Rule
---@param given any
local function read_alternative(found, rule, given)
  local alternative = Syntax.add_alternative(rule, text_of(given))
  local where = place.alternative(alternative)
  if type(given) == "table" then
    read_alternative_fields(found, where, alternative, given)
  elseif type(given) ~= "string" then
    problems.add(found, "wrong_type", where, { wanted = { "string", "table" }, given = given })
  end
  if alternative.text then
    alternative.tree = rightside.read(found, where, alternative.text)
  end
  local lazy = alternative.greedy and alternative.tree and ebnf.find_lazy(alternative.tree)
  if lazy then
    problems.add(found, "greedy_and_lazy", where, { part = ebnf.write(lazy) })
  end
end

--- A table is one alternative if it starts with a right side and goes on with an action or with
--- fields, as `{ "a b", f }` and `{ "a b", tag = "T" }` do. Otherwise it is a list of them.
---@param given any
---@return boolean
local function is_one_alternative(given)
  if type(given) ~= "table" then
    return true
  elseif type(given[2]) == "function" then
    return type(given[1]) ~= "table"
  end
  for key in pairs(given) do
    if type(key) == "string" then
      return type(given[1]) == "string" and given[2] == nil
    end
  end
  return false
end

---@param self ll1.RulesReader
---@param name string
---@return ll1.Rule
local function read_rule(self, name)
  local rule = Syntax.add_rule(self.syntax, name)
  rule.unused = not self.reachable
  local list = self.given[name]
  if is_one_alternative(list) then
    list = { list }
  end
  for _, given in ipairs(list) do
    read_alternative(self.found, rule, given)
  end
  fields.check_list(self.found, place.rule(name), list, "alternatives", #rule.alternatives)
  if #rule.alternatives == 0 then
    problems.add(self.found, "no_alternative", place.rule(name))
    Syntax.add_alternative(rule, nil)
  end
  return rule
end

--- The names that an undefined one may be a slip for.
---@param self ll1.RulesReader
---@return string[]
local function names_to_suggest(self)
  if #self.found >= MAX_SUGGESTIONS then
    return {}
  end
  local known = lists.copy(self.names)
  for _, terminal in ipairs(self.syntax.lexicon.terminals) do
    if terminal.valued then
      known[#known + 1] = terminal.name
    end
  end
  return known
end

---@param self ll1.RulesReader
---@param name string
local function enqueue(self, name)
  if not self.queued[name] then
    self.queued[name] = true
    self.queue[#self.queue + 1] = name
  end
end

--- Numbers the new literals of an alternative, queues its new rules, and reports its undefined names.
---@param self ll1.RulesReader
---@param alternative ll1.Alternative
local function resolve_symbols(self, alternative)
  local lexicon = self.syntax.lexicon
  local reported = {}
  local function resolve(leaf)
    local name = ebnf.symbol(leaf)
    if lexicon.numbers[name] or reported[name] then
      return
    elseif leaf.kind == "literal" then
      local number = Lexicon.add_terminal(lexicon, { name = name, literal = leaf.text })
      if self.reachable then
        self.literals[#self.literals + 1] = number
      end
    elseif self.given[name] ~= nil then
      enqueue(self, name)
    else
      reported[name] = true
      local details = { name = name, known = names_to_suggest(self) }
      problems.add(self.found, "undefined_name", place.alternative(alternative), details)
    end
  end
  ebnf.each_leaf(alternative.tree, resolve)
  ebnf.each_wildcard(alternative.tree, function(wildcard)
    for _, leaf in ipairs(wildcard.except) do
      resolve(leaf)
    end
  end)
end

--- The names of the definition's predicates, if a mistake is still to get a suggestion.
---@param self ll1.RulesReader
---@return string[]
local function predicates_to_suggest(self)
  local known = {}
  if #self.found < MAX_SUGGESTIONS then
    for name in pairs(self.syntax.predicates or {}) do
      if type(name) == "string" then
        known[#known + 1] = name
      end
    end
  end
  return byte_order.sort(known)
end

--- Reports each `&name` of an alternative for which the definition has no function.
---@param self ll1.RulesReader
---@param alternative ll1.Alternative
local function check_predicates(self, alternative)
  if not alternative.text:find("&", 1, true) then
    return
  end
  local given = self.syntax.predicates or {}
  local reported = {}
  ebnf.each_part(alternative.tree, function(part)
    local name = part.name
    if part.kind == "predicate" and type(given[name]) ~= "function" and not reported[name] then
      reported[name] = true
      local details = { name = name, known = predicates_to_suggest(self), given = given[name] }
      problems.add(self.found, "undefined_predicate", place.alternative(alternative), details)
    end
  end)
end

--- Reads a rule, unless it has been read, and all the new ones that it leads to.
---@param self ll1.RulesReader
---@param name string
local function read_from(self, name)
  enqueue(self, name)
  while #self.syntax.rules < #self.queue do
    local rule = read_rule(self, self.queue[#self.syntax.rules + 1])
    for _, alternative in ipairs(rule.alternatives) do
      if alternative.tree then
        resolve_symbols(self, alternative)
        check_predicates(self, alternative)
      end
    end
  end
end

--- Adds the rules to a Syntax that has its named tokens. Returns the literals that the start
--- reaches: only those are scanned, so that an unused rule reserves no keyword.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param given table
---@param names string[] the keys of `given`, sorted
---@param start string
---@return integer[]
function rules.read(found, syntax, given, names, start)
  local self = {
    found = found,
    syntax = syntax,
    given = given,
    names = names,
    queue = {},
    queued = {},
    reachable = true,
    literals = {},
  }
  read_from(self, start)
  self.reachable = false
  for _, name in ipairs(names) do
    read_from(self, name)
  end
  return self.literals
end

return rules
