--- Checks a definition and copies it into a Syntax. It goes on after a mistake, so that one error
--- can list them all.
local ebnf = require "ll1.support.ebnf"
local fields = require "ll1.problems.fields"
local lazy = require "ll1.support.lazy"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local options = require "ll1.read.options"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"
local rules = require "ll1.read.rules"
local Syntax = require "ll1.read.syntax"

local fragments = lazy "ll1.tokens.fragments"
local keywords = lazy "ll1.read.keywords"
local layout = lazy "ll1.tokens.layout"
local levels = lazy "ll1.read.levels"
local wildcards = lazy "ll1.read.wildcards"

local definition = {}

---@type ll1.Shape
local SHAPE = {
  start = "string",
  rules = "table",
  tokens = "table",
  fragments = "table",
  skip = "table",
  precedence = "table",
  ignore_case = "boolean",
  soft = { "string", "boolean", example = [["'type' 'match'"]] },
  reserved = { "string", "boolean", example = [["'if' 'end'"]] },
  indent = "boolean",
  predicates = "table",
  warnings = "table",
  utf8 = { "boolean", "string", example = '"only"' },
}
for name, field_type in pairs(options.SHAPE) do
  SHAPE[name] = field_type
end
definition.SHAPE = SHAPE

--- What a definition with no `skip` drops.
definition.DEFAULT_SKIP = "%s+"

--- The tables of a definition nest this deep: itself, `rules`, one rule, and one alternative.
local DEPTH = 4

---@param value any
---@param depth integer
---@return any
local function copy_to_depth(value, depth)
  if type(value) ~= "table" or depth == 0 then
    return value
  end
  local copy = {}
  for key, item in pairs(value) do
    copy[key] = copy_to_depth(item, depth - 1)
  end
  return copy
end

--- A definition that shares no table with the given one.
---@param given table
---@return table
function definition.copy(given)
  return copy_to_depth(given, DEPTH)
end

--- The sorted keys of `rules` or `tokens`.
---@param found ll1.Problem[]
---@param field "rules"|"tokens"
---@param given table
---@param place_of fun(name: string): ll1.Place
---@return string[]
local function read_names(found, field, given, place_of)
  local names = fields.names(found, place.field(field), given, 0)
  for _, name in ipairs(names) do
    if not rightside.is_name(name) then
      problems.add(found, "malformed_name", place_of(name))
    end
  end
  return names
end

--- The name of the start rule, if the definition has a sound one.
---@param found ll1.Problem[]
---@param sound table
---@param names string[]
---@return string?
local function read_start(found, sound, names)
  if not sound.start then
    if #names == 1 then
      return names[1]
    end
    problems.add(found, "no_start", place.DEFINITION)
    return nil
  elseif sound.rules[sound.start] == nil then
    local details = { name = sound.start, known = names }
    problems.add(found, "undefined_start", place.field "start", details)
    return nil
  end
  return sound.start
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param sound table
local function read_tokens(found, lexicon, sound)
  if sound.fragments then
    fragments.read(found, lexicon, sound.fragments)
  end
  for _, name in ipairs(read_names(found, "tokens", sound.tokens or {}, place.token)) do
    if lexicon.numbers[name] then
      problems.add(found, "supplied_token", place.token(name))
    elseif sound.rules[name] ~= nil then
      problems.add(found, "token_and_rule", place.token(name))
    else
      Lexicon.add_token(lexicon, found, name, sound.tokens[name])
    end
  end
  Lexicon.resolve_spellings(lexicon, found)
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param skip table?
local function read_skip(found, lexicon, skip)
  if not skip then
    Lexicon.add_rule(lexicon, { place = place.DEFAULT_SKIP, text = definition.DEFAULT_SKIP })
    return
  end
  fields.check_list(found, place.field "skip", skip, "patterns", #skip)
  for number = 1, #skip do
    Lexicon.add_skip(lexicon, found, number, skip[number])
  end
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param given boolean|string|nil the field `utf8`
local function read_encoding(found, lexicon, given)
  lexicon.only_utf8 = given == "only"
  lexicon.utf8 = given == true or lexicon.only_utf8
  if type(given) == "string" and not lexicon.only_utf8 then
    local details = { name = "utf8", choices = { true, false, "only" }, given = given }
    problems.add(found, "unknown_choice", place.DEFINITION, details)
  end
end

--- A definition that was made from something else says itself what is worth a warning.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param given table?
local function read_warnings(found, syntax, given)
  if not given then
    return
  end
  local where = place.field "warnings"
  fields.check_list(found, where, given, "messages", #given)
  syntax.given_warnings = {}
  for _, message in ipairs(given) do
    if type(message) == "string" then
      problems.add(syntax.given_warnings, "given_warning", place.GRAMMAR, { message = message })
    else
      problems.add(found, "wrong_type", where, { wanted = { "string" }, given = message })
    end
  end
end

--- Keeps what another start needs to know of the literals that this one does not reach.
---@param lexicon ll1.Lexicon
---@param scanned integer[]
---@param ignore_case boolean?
---@param kinds table<integer, "soft"|"reserved">
local function note_unscanned(lexicon, scanned, ignore_case, kinds)
  local is_scanned = lists.to_set(scanned)
  for number, terminal in ipairs(lexicon.terminals) do
    if terminal.literal and not is_scanned[number] then
      local literal = { terminal = number, ignore_case = ignore_case, kind = kinds[number] }
      table.insert(lexicon.unscanned, literal)
    end
  end
end

---@param alternative ll1.Alternative
---@return boolean
local function has_wildcard(alternative)
  local has_one = false
  if alternative.tree then
    ebnf.each_wildcard(alternative.tree, function()
      has_one = true
    end)
  end
  return has_one
end

---@param alternative ll1.Alternative
---@return boolean
local function has_level(alternative)
  return alternative.level_name ~= nil
end

--- Returns no Syntax if the mistakes leave nothing to analyse.
---@param found ll1.Problem[]
---@param given any
---@param lexer string? the one that a call asks for, whatever the definition says
---@return ll1.Syntax?
function definition.read(found, given, lexer)
  if type(given) ~= "table" then
    problems.add(found, "definition_not_a_table", place.DEFINITION, { given = given })
    return nil
  end
  local sound = fields.check(found, place.DEFINITION, given, SHAPE)
  local names = read_names(found, "rules", sound.rules or {}, place.rule)
  if #names == 0 then
    problems.add(found, "no_rules", place.DEFINITION)
    return nil
  end
  local start = read_start(found, sound, names)

  local syntax = Syntax.new()
  syntax.options = options.from_fields(found, place.DEFINITION, sound)
  syntax.predicates = sound.predicates
  read_warnings(found, syntax, sound.warnings)
  local lexicon = syntax.lexicon
  lexicon.is_contextual = (lexer or syntax.options.lexer) == "contextual"
  read_encoding(found, lexicon, sound.utf8)
  if sound.indent then
    layout.declare(lexicon)
  end
  read_tokens(found, lexicon, sound)
  read_skip(found, lexicon, sound.skip)
  -- With no sound start, any rule will do to find the other mistakes from.
  local literals = rules.read(found, syntax, sound.rules, names, start or names[1])
  if Syntax.any_alternative(syntax, has_wildcard) then
    wildcards.resolve(found, syntax, literals)
  end
  local kinds = {}
  if sound.soft or sound.reserved then
    kinds = keywords.read(found, lexicon, sound)
  end
  for _, number in ipairs(literals) do
    Lexicon.add_literal(lexicon, number, { ignore_case = sound.ignore_case, kind = kinds[number] })
  end
  note_unscanned(lexicon, literals, sound.ignore_case, kinds)
  if sound.precedence or Syntax.any_alternative(syntax, has_level) then
    levels.read(found, syntax, sound.precedence)
  end
  if not Syntax.finish(syntax, found) or not start then
    return nil
  end
  syntax.definition = definition.copy(sound)
  return syntax
end

return definition
