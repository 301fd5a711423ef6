--- `ll1.extend`: a new definition from a base and what is added to it.
---
--- It reports only the mistakes that would not show in the result, such as replacing a rule that
--- the base does not have. `ll1.parser` finds the others, as in any definition.
local byte_order = require "ll1.support.byte_order"
local copy_of_base = require "ll1.tools.extend.base"
local definition = require "ll1.read.definition"
local ebnf = require "ll1.support.ebnf"
local fields = require "ll1.problems.fields"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local precedence = require "ll1.tools.extend.precedence"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"
local symbols = require "ll1.tools.extend.symbols"
local wording = require "ll1.support.wording"

--- It may also have any other field of a definition, which then replaces that of the base.
---@class ll1.Extension
---@field rules table? new rules, and more alternatives for those of the base
---@field replace table? rules that take the place of those of the base
---@field tokens table?
---@field fragments table?
---@field predicates table?
---@field skip table?
---@field soft string|boolean?
---@field reserved string|boolean?
---@field precedence table? levels, each of which may have `above` or `below`

---@type ll1.Shape
local SHAPE = lists.shallow_copy(definition.SHAPE)
SHAPE.replace = "table"

local IS_MERGED = lists.to_set {
  "rules",
  "replace",
  "tokens",
  "fragments",
  "predicates",
  "skip",
  "soft",
  "reserved",
  "precedence",
}

local WHERE = place.field "the extension"

-- Rules

--- A rule as a list, even if it is written as one alternative.
---@param rule any
---@return any[]
local function as_list(rule)
  if type(rule) ~= "table" then
    return { rule }
  end
  local has_second_alternative = type(rule[2]) == "string" or type(rule[2]) == "table"
  if type(rule[1]) == "string" and not has_second_alternative then
    return { rule }
  end
  return rule
end

---@param found ll1.Problem[]
---@param name string
---@param rule any
---@return any[]
local function alternatives_of(found, name, rule)
  local list = as_list(rule)
  fields.check_list(found, place.rule(name), list, "alternatives", #list)
  return list
end

---@param found ll1.Problem[]
---@param result table
---@param more table
local function add_rules(found, result, more)
  for _, name in ipairs(fields.names(found, place.field "the extension's rules", more, 0)) do
    if result.rules[name] == nil then
      result.rules[name] = more[name]
    else
      local alternatives = alternatives_of(found, name, result.rules[name])
      result.rules[name] = lists.append(alternatives, alternatives_of(found, name, more[name]))
    end
  end
end

---@param name string
local function refuse_token(name)
  local complaint = "ll1: the extension: the base has the token %s already; to change it, set"
    .. " `tokens.%s` in the definition that ll1.extend returns"
  error(complaint:format(wording.quoted(name), wording.printable(name)), 0)
end

---@param found ll1.Problem[]
---@param result table
---@param more table
local function replace_rules(found, result, more)
  local where = place.field "the extension's `replace`"
  for _, name in ipairs(fields.names(found, where, more, 0)) do
    if result.rules[name] ~= nil then
      result.rules[name] = more[name]
    elseif result.tokens and result.tokens[name] ~= nil then
      refuse_token(name)
    else
      local known = fields.names({}, where, result.rules, 0)
      problems.add(found, "undefined_start", where, { name = name, known = known })
    end
  end
end

-- Tokens

---@param found ll1.Problem[]
---@param result table
---@param more table
local function add_tokens(found, result, more)
  result.tokens = result.tokens or {}
  for _, name in ipairs(fields.names(found, place.field "the extension's tokens", more, 0)) do
    if result.tokens[name] ~= nil then
      refuse_token(name)
    end
    result.tokens[name] = more[name]
  end
end

--- A fragment or a predicate takes the place of one of the same name, and so changes all its uses.
---@param found ll1.Problem[]
---@param result table
---@param field "fragments"|"predicates"
---@param more table?
local function add_by_name(found, result, field, more)
  if not more then
    return
  end
  result[field] = result[field] or {}
  for _, name in ipairs(fields.names(found, place.field("the extension's " .. field), more, 0)) do
    result[field][name] = more[name]
  end
end

--- A string that is equal for two items of `skip` if they match the same text in the same modes.
---@param item any
---@return string
local function skip_identity(item)
  if type(item) ~= "table" then
    item = { item }
  end
  local modes = item.mode or "default"
  if type(modes) ~= "table" then
    modes = { modes }
  end
  local words = {}
  for i, mode in ipairs(modes) do
    words[i] = tostring(mode)
  end
  return table.concat(byte_order.sort(words), " ") .. "\n" .. tostring(item[1])
end

--- A pattern that the base skips too takes the place of that one, so it can bring a converter.
---@param found ll1.Problem[]
---@param result table
---@param more table
local function add_skip(found, result, more)
  fields.check_list(found, place.field "the extension's skip", more, "patterns", #more)
  result.skip = result.skip or { definition.DEFAULT_SKIP }
  local index_in_base = {}
  for index, item in ipairs(result.skip) do
    index_in_base[skip_identity(item)] = index
  end
  for number = 1, #more do
    local index = index_in_base[skip_identity(more[number])] or #result.skip + 1
    result.skip[index] = more[number]
  end
end

-- Keywords

--- `soft` or `reserved`, with more added. Each is a list, or true for all, or false or nil for none.
---@param keywords string|boolean|nil
---@param more string|boolean|nil
---@return string|boolean|nil
local function union(keywords, more)
  if not more or keywords == true then
    return keywords
  elseif not keywords or more == true then
    return more
  end
  return keywords .. " " .. more
end

--- A keyword that the base lists as soft and the extension as reserved is reserved, and the reverse.
---@param result table
---@param more ll1.Extension
local function add_keywords(result, more)
  result.soft = union(symbols.without(result.soft, symbols.set(more.reserved)), more.soft)
  result.reserved = union(symbols.without(result.reserved, symbols.set(more.soft)), more.reserved)
end

-- What only a replaced rule had

--- Adds to a set the symbols of an alternative, and what it has as `level`.
---@param set table<string, true>
---@param alternative any
local function add_mentions(set, alternative)
  local text = alternative
  if type(alternative) == "table" then
    text = alternative[1]
    if type(alternative.level) == "string" then
      set[alternative.level] = true
    end
  end
  local tree = type(text) == "string" and rightside.read({}, WHERE, text)
  if not tree then
    return
  end
  local function add(leaf)
    set[ebnf.symbol(leaf)] = true
  end
  ebnf.each_leaf(tree, add)
  ebnf.each_wildcard(tree, function(wildcard)
    for _, leaf in ipairs(wildcard.except) do
      add(leaf)
    end
  end)
end

---@param rules table
---@return table<string, true>
local function mentions(rules)
  local set = {}
  for _, rule in pairs(rules) do
    for _, alternative in ipairs(as_list(rule)) do
      add_mentions(set, alternative)
    end
  end
  return set
end

--- Takes out of the base's lists the keywords and the names of levels that no rule has any more.
--- They would be mistakes, in a place that the author of the extension cannot edit.
---@param result table
---@param old_rules table
local function forget_unmentioned(result, old_rules)
  local is_mentioned = mentions(result.rules)
  local lost_literals = {}
  local lost_names = {}
  for name in pairs(mentions(old_rules)) do
    if not is_mentioned[name] then
      if rightside.is_name(name) then
        lost_names[name] = true
      else
        lost_literals[name] = true
      end
    end
  end
  result.soft = symbols.without(result.soft, lost_literals)
  result.reserved = symbols.without(result.reserved, lost_literals)
  precedence.remove(result.precedence or {}, lost_names)
end

-- The whole

--- A base with one rule need not name its start, but the result may have several.
---@param result table
local function name_start(result)
  local first = next(result.rules)
  if not result.start and first and not next(result.rules, first) then
    result.start = first
  end
end

---@param found ll1.Problem[]
---@param result table a copy of the base, which becomes the new definition
---@param more ll1.Extension a copy, with fields of the right types
local function merge(found, result, more)
  result.rules = result.rules or {}
  name_start(result)
  local old_rules = lists.shallow_copy(result.rules)
  replace_rules(found, result, more.replace or {})
  add_rules(found, result, more.rules or {})
  add_by_name(found, result, "fragments", more.fragments)
  add_by_name(found, result, "predicates", more.predicates)
  if more.tokens then
    add_tokens(found, result, more.tokens)
  end
  if more.skip then
    add_skip(found, result, more.skip)
  end
  add_keywords(result, more)
  if more.precedence then
    result.precedence = result.precedence or {}
    precedence.add(found, result.precedence, more.precedence)
  end
  if more.replace then
    forget_unmentioned(result, old_rules)
  end
  for name, value in pairs(more) do
    if not IS_MERGED[name] then
      result[name] = value
    end
  end
end

---@param base table|ll1.Grammar|ll1.Parser
---@param more ll1.Extension
---@return table
return function(base, more)
  return problems.insist(function(found)
    local result = copy_of_base(found, base)
    if type(more) ~= "table" then
      problems.add(found, "wrong_type", WHERE, { wanted = { "table" }, given = more })
    elseif result then
      merge(found, result, definition.copy(fields.check(found, WHERE, more, SHAPE)))
    end
    return result
  end)
end
