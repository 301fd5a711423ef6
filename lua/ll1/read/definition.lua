--- Checks a definition and copies it into a Syntax. It goes on after a mistake, so that one error
--- can list them all.
local layout = require "ll1.tokens.layout"
local lexicon = require "ll1.tokens.lexicon"
local modes = require "ll1.tokens.modes"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"
local wording = require "ll1.support.wording"

local definition = {}

---@class ll1.Alternative
---@field rule string
---@field number integer
---@field text string?
---@field tree ll1.Tree? absent when it is malformed
---@field action function?
---@field tag any
---@field ctx boolean?
---@field greedy boolean?
---@field when function?

---@class ll1.Rule
---@field name string
---@field unused boolean? the start does not reach it
---@field [integer] ll1.Alternative

---@class ll1.Level
---@field number integer tighter upwards
---@field kind "left"|"right"|"nonassoc"|"prefix"|"postfix"

--- A grammar as its author wrote it, from a definition or from textbook notation.
---@class ll1.Syntax
---@field rules ll1.Rule[] the start first
---@field lexicon ll1.Lexicon
---@field levels table<"infix"|"prefix"|"postfix", table<string, ll1.Level>>?
---@field listing ll1.Alternative[]? for textbook notation, the productions as they were numbered

local FIELDS = {
  start = "string",
  rules = "table",
  tokens = "table",
  skip = "table",
  precedence = "table",
  ignore_case = "boolean",
  soft = "string, such as \"'type' 'match'\"",
  indent = "boolean",
}
local ALTERNATIVE_FIELDS =
  { "string", "function", tag = "any", ctx = "boolean", greedy = "boolean", when = "function" }
local LEVEL_FIELDS =
  { left = "string", right = "string", nonassoc = "string", prefix = "string", postfix = "string" }

--- Suggestions compare a name with all the others, so only the first few mistakes get one.
local MAX_SUGGESTIONS = 20

---@param mistakes string[]
---@param rule string
---@param number integer
---@param given any
---@return ll1.Alternative
local function read_alternative(mistakes, rule, number, given)
  local self = { rule = rule, number = number }
  local text = type(given) == "table" and given[1] or given
  self.text = type(text) == "string" and text or nil
  if type(given) == "table" then
    local found = {}
    local fields = problems.checked(found, "", given, ALTERNATIVE_FIELDS)
    self.action, self.tag, self.ctx = fields[2], fields.tag, fields.ctx
    self.greedy, self.when = fields.greedy, fields.when
    if given[1] == nil then
      found[#found + 1] = ": the right side, its first item, is missing"
    elseif self.action and self.tag ~= nil then
      found[#found + 1] = ": it has both an action and a tag, but only one can make its value"
    elseif self.ctx and given[2] == nil then
      found[#found + 1] = ": `ctx = true` needs an action"
    elseif self.tag ~= nil and type(self.tag) ~= "string" then
      found[#found + 1] = ": 'tag' must be a string, not a " .. type(self.tag)
    end
    for _, problem in ipairs(found) do
      mistakes[#mistakes + 1] = problems.where(self) .. problem
    end
  elseif not self.text then
    problems.add(
      mistakes,
      problems.where(self),
      "must be a string or a table, not a %s",
      type(given)
    )
  end
  if self.text then
    local tree, fault = rightside.read(self.text)
    self.tree = tree
    if fault then
      problems.add(mistakes, problems.where(self), "%s", fault)
    end
  end
  return self
end

--- A table is one alternative if it starts with a right side and goes on with an action or fields.
---@param given any
---@return boolean
local function is_one_alternative(given)
  if type(given) ~= "table" or type(given[2]) == "function" then
    return type(given) ~= "table" or type(given[1]) ~= "table"
  end
  for key in pairs(given) do
    if type(key) == "string" then
      return type(given[1]) == "string" and given[2] == nil
    end
  end
  return false
end

---@param mistakes string[]
---@param name string
---@param given any
---@return ll1.Rule
local function read_rule(mistakes, name, given)
  local rule, where = { name = name }, "rule " .. wording.quoted(name)
  local list = is_one_alternative(given) and { given } or given
  for number, alternative in ipairs(list) do
    rule[number] = read_alternative(mistakes, name, number, alternative)
  end
  for _, key in ipairs(problems.keys(mistakes, where, list, #rule)) do
    problems.add(
      mistakes,
      where,
      'unknown field %s; fields belong to one alternative: { "...", %s = ... }',
      wording.quoted(key),
      wording.printable(key)
    )
  end
  if #rule == 0 then
    problems.add(mistakes, where, 'it has no alternative; write "" for an empty one')
    rule[1] = { rule = name, number = 1 }
  end
  return rule
end

---@param mistakes string[]
---@param what string
---@param given table
---@return string[]
local function read_names(mistakes, what, given)
  local names = problems.keys(mistakes, what .. "s", given, 0)
  for _, name in ipairs(names) do
    if not rightside.is_name(name) then
      problems.add(
        mistakes,
        what .. " " .. wording.quoted(name),
        "a name has only letters, digits and '_', and starts with no digit"
      )
    end
  end
  return names
end

---@param mistakes string[]
---@param fields table
---@return ll1.Lexicon
local function read_tokens(mistakes, fields)
  local self = lexicon.new()
  if fields.indent then
    layout.declare(self)
  end
  for _, name in ipairs(read_names(mistakes, "token", fields.tokens or {})) do
    local where = "token " .. wording.quoted(name)
    if self.numbers[name] then
      problems.add(mistakes, where, "the name is taken by a token that ll1 supplies")
    elseif fields.rules[name] ~= nil then
      problems.add(mistakes, where, "there is a rule of the same name")
    else
      lexicon.add_pattern(self, mistakes, where, fields.tokens[name], name)
    end
  end
  if not fields.skip then
    lexicon.add_pattern(self, mistakes, 'the default skip ("%s+")', "%s+")
    return self
  end
  for _, key in ipairs(problems.keys(mistakes, "skip", fields.skip, #fields.skip)) do
    problems.add(
      mistakes,
      "skip",
      "unknown field %s; it is a list of patterns",
      wording.quoted(key)
    )
  end
  for number = 1, #fields.skip do
    lexicon.add_pattern(self, mistakes, "skip " .. number, fields.skip[number])
  end
  return self
end

--- Reads the rules in order of first mention, and gives each literal a number on the way.
---@param mistakes string[]
---@param syntax ll1.Syntax
---@param given table
---@param names string[]
---@param start string
---@return integer[] literals those that the start reaches
local function read_rules(mistakes, syntax, given, names, start)
  local tokens, queue, queued, literals = syntax.lexicon, { start }, { [start] = true }, {}
  local unused, spare, alternative, reported = false, 1, nil, nil
  local function visit(leaf)
    local name = rightside.symbol(leaf)
    if tokens.numbers[name] or queued[name] or reported == name then
      return
    elseif leaf.text then
      local number = lexicon.add_terminal(tokens, { name = name, literal = leaf.text })
      literals[#literals + 1] = not unused and number or nil
    elseif given[name] ~= nil then
      queue[#queue + 1], queued[name] = name, true
    else
      local known = table.move(names, 1, #mistakes < MAX_SUGGESTIONS and #names or 0, 1, {})
      for _, terminal in ipairs(#known > 0 and tokens.tokens or {}) do
        known[#known + 1] = terminal.valued and terminal.name or nil
      end
      problems.add(
        mistakes,
        problems.where(alternative),
        "undefined name '%s'%s",
        wording.printable(name),
        name:upper() == "EOF" and "; " .. rightside.NO_END or wording.suggestion(name, known)
      )
      reported = name
    end
  end
  for i = 1, #names do
    while not queue[i] do
      unused = true
      queue[i] = not queued[names[spare]] and names[spare] or nil
      queued[names[spare]], spare = true, spare + 1
    end
    local rule = read_rule(mistakes, queue[i], given[queue[i]])
    syntax.rules[i], rule.unused = rule, unused
    for _, each in ipairs(rule) do
      alternative, reported = each, nil
      rightside.each_leaf(each.tree or {}, visit)
    end
  end
  return literals
end

--- The symbols that a field such as `soft` lists: literals, and the names that `is_known` takes.
---@param mistakes string[]
---@param where string
---@param text string
---@param is_known? fun(name: string): any
---@return string[]
local function read_symbols(mistakes, where, text, is_known)
  local tree, fault = rightside.read(text)
  local names = {}
  if not tree then
    problems.add(mistakes, where, '"%s", %s', wording.clipped(text, 100), fault)
  end
  rightside.each_leaf(tree or {}, function(leaf)
    local name = rightside.symbol(leaf)
    names[#names + 1] = name
    if leaf.name and not (is_known and is_known(name)) then
      problems.add(
        mistakes,
        where,
        "%s name '%s'; a literal is written in quotes, as \"'%s'\"",
        is_known and "undefined" or "it lists literals, not the",
        wording.printable(name),
        wording.printable(name)
      )
    end
  end)
  return names
end

---@param mistakes string[]
---@param syntax ll1.Syntax
---@param given table
local function read_levels(mistakes, syntax, given)
  local rules, levels = {}, { infix = {}, prefix = {}, postfix = {} }
  for _, rule in ipairs(syntax.rules) do
    rules[rule.name] = rule
  end
  local function is_known(name)
    return rules[name] or syntax.lexicon.numbers[name]
  end
  for _, key in ipairs(problems.keys(mistakes, "precedence", given, #given)) do
    problems.add(
      mistakes,
      "precedence",
      "unknown field %s; it is a list of levels, as { { left = \"'+'\" } }",
      wording.quoted(key)
    )
  end
  for number = 1, #given do
    local where, fields = "precedence level " .. number, {}
    if type(given[number]) == "table" then
      fields = problems.checked(mistakes, where, given[number], LEVEL_FIELDS)
    else
      problems.add(mistakes, where, "must be a table, not a %s", type(given[number]))
    end
    if (fields.left and 1 or 0) + (fields.right and 1 or 0) + (fields.nonassoc and 1 or 0) > 1 then
      problems.add(mistakes, where, "a level has only one of left, right and nonassoc")
    end
    for _, kind in ipairs(problems.keys(mistakes, where, fields, 0)) do
      local by_name, level = levels[kind] or levels.infix, { number = number, kind = kind }
      for _, name in ipairs(read_symbols(mistakes, where, fields[kind], is_known)) do
        if by_name[name] and by_name[name] ~= level then
          problems.add(
            mistakes,
            where,
            "%s is already at level %d",
            wording.printable(name),
            by_name[name].number
          )
        end
        by_name[name] = level
      end
    end
  end
  syntax.levels = levels
end

--- Returns no Syntax if the mistakes leave nothing to analyse.
---@param given any
---@param mistakes string[]
---@return ll1.Syntax?
function definition.read(given, mistakes)
  if type(given) ~= "table" then
    local hint = type(given) == "string" and "; ll1.bnf reads textbook notation" or ""
    problems.add(mistakes, "the definition", "must be a table, not a %s%s", type(given), hint)
    return nil
  end
  local fields = problems.checked(mistakes, "the definition", given, FIELDS)
  local names = read_names(mistakes, "rule", fields.rules or {})
  if #names == 0 then
    problems.add(mistakes, "the definition", "it has no `rules`")
    return nil
  end
  local start = fields.start or #names == 1 and names[1]
  local sound = start and fields.rules[start] ~= nil
  if not start then
    problems.add(
      mistakes,
      "the definition",
      "`start` must name the start rule, since there are several"
    )
  elseif not sound then
    problems.add(
      mistakes,
      "start",
      "undefined rule %s%s",
      wording.quoted(start),
      wording.suggestion(start, names)
    )
  end

  local syntax = { rules = {}, lexicon = read_tokens(mistakes, fields) }
  local tokens, soft = syntax.lexicon, {}
  local literals = read_rules(mistakes, syntax, fields.rules, names, sound and start or names[1])
  for _, name in ipairs(read_symbols(mistakes, "soft", fields.soft or "")) do
    soft[name] = true
    if name:find "^'" and not tokens.numbers[name] then
      problems.add(mistakes, "soft", "no rule has the literal %s", wording.printable(name))
    end
  end
  for _, number in ipairs(literals) do
    lexicon.add_literal(tokens, number, fields.ignore_case, soft[tokens.tokens[number].name])
  end
  if fields.precedence then
    read_levels(mistakes, syntax, fields.precedence)
  end
  if fields.indent then
    layout.mark_brackets(syntax)
  end
  modes.assign(syntax, mistakes)
  return lexicon.compile(tokens, mistakes) and sound and syntax or nil
end

return definition
