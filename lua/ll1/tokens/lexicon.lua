--- The terminals of a grammar, and the lexical rules that produce them.
---
--- A terminal is what a production names. A lexical rule is one pattern or literal that the
--- scanner matches. Most terminals have one rule; a skip pattern is a rule with no terminal, and
--- NEWLINE is a terminal with no rule.
local builtins = require "ll1.support.builtins"
local fields = require "ll1.problems.fields"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local Lexicon = {}

---@class ll1.Terminal
---@field name string
---@field literal string? the text that it is spelled as
---@field valued boolean? it gives its text, or what `convert` makes of it
---@field convert function?
---@field convert_where_named function? stands for `convert` if a wildcard takes it; see ll1.read.wildcards
---@field is_excluded boolean? some `~` names it
---@field has_any_case boolean? it is a literal that the input may spell in another case
---@field label string?
---@field opens boolean? it pushes a mode
---@field closes boolean? it pops one
---@field scanned boolean? it has a `scan`

---@class ll1.LexicalRule
---@field place ll1.Place
---@field text string a pattern, or a literal's spelling
---@field terminal integer? absent if what it matches is skipped
---@field skip_number integer? its position in `skip`
---@field label string?
---@field priority integer?
---@field scan function? the author's own
---@field nested ll1.Delimiters? if its `scan` is from `ll1.nested`
---@field convert function? for a skip pattern, what `parse` calls with each match
---@field literal boolean?
---@field fold boolean? it matches in any case
---@field soft boolean?
---@field reserved boolean?
---@field bracket integer? see ll1.tokens.layout
---@field mode_names any[] the modes that its author gave it
---@field push_names any[]? the modes that it enters, in order
---@field modes table<integer, true> the modes that it applies in, by number
---@field push integer[]? the numbers of the modes that it enters
---@field pop integer? how many it leaves before that
---@field as string? the token that it is one more spelling of
---@field more boolean? its text becomes the start of the next match
---@field ordered boolean? the ways through its pattern are in order
---@field is_simulated boolean? it has a recursive fragment, or one that is a function

--- A literal that has no lexical rule, and how it is to match if another start needs it.
---@class ll1.UnscannedLiteral
---@field terminal integer
---@field ignore_case boolean?
---@field kind "soft"|"reserved"|nil

---@class ll1.Lexicon
---@field terminals ll1.Terminal[] by number; the first is the end of the input
---@field numbers table<string, integer> the terminals by name
---@field rules ll1.LexicalRule[]
---@field mode_names string[] by number; the first is "default"
---@field names_modes boolean? some rule has a `mode` or a `push`
---@field start_modes integer[] those that are pushed before the first token; see ll1.tokens.start_modes
---@field unscanned ll1.UnscannedLiteral[] the literals that the start does not reach
---@field scans boolean? some rule has a `scan` of the author's own, or a fragment is a function
---@field fragments ll1.Fragment[]? absent unless the definition has that field
---@field utf8 boolean? an input must be UTF-8, once any UTF-16 is decoded
---@field only_utf8 boolean? UTF-16 is not decoded
---@field newline integer? under `indent = true`, the terminal NEWLINE
---@field indent integer? likewise INDENT
---@field dedent integer? likewise DEDENT
---@field is_contextual boolean only the terminals that are wanted compete
---@field open_ties ll1.Tie[] those of its scanner that are mistakes only if both sides are wanted at once
---@field compiled userdata the scanner, once ll1.tokens.scanner has made it

Lexicon.DEFAULT_MODE = 1

---@type ll1.Shape
local PATTERN_SHAPE = {
  "string",
  "function",
  label = "string",
  priority = "integer",
  scan = "function",
  mode = { "string", "table" },
  push = { "string", "table" },
  pop = { "boolean", "integer" },
  ignore_case = "boolean",
  ordered = "boolean",
}

local SKIP_SHAPE = lists.shallow_copy(PATTERN_SHAPE)
SKIP_SHAPE.more = "boolean"

local TOKEN_SHAPE = lists.shallow_copy(PATTERN_SHAPE)
TOKEN_SHAPE.as = "string"
TOKEN_SHAPE.declared = "boolean"

--- An entry with `as` has no converter: that belongs to the token that it spells.
local SPELLING_SHAPE = lists.shallow_copy(PATTERN_SHAPE)
SPELLING_SHAPE[2] = nil
SPELLING_SHAPE.as = "string"

local DECLARED_SHAPE = { "string", "function", label = "string", declared = "boolean" }

---@return ll1.Lexicon
function Lexicon.new()
  return {
    terminals = { [TERMINAL.END] = { name = "$" } },
    numbers = { ["$"] = TERMINAL.END },
    rules = {},
    mode_names = { "default" },
    start_modes = {},
    unscanned = {},
    is_contextual = false,
    open_ties = {},
  }
end

---@param self ll1.Lexicon
---@param terminal ll1.Terminal
---@return integer number
function Lexicon.add_terminal(self, terminal)
  local number = #self.terminals + 1
  self.terminals[number] = terminal
  self.numbers[terminal.name] = number
  return number
end

--- Adds a lexical rule. It applies in the default mode until ll1.tokens.modes says otherwise.
---@param self ll1.Lexicon
---@param rule ll1.LexicalRule
function Lexicon.add_rule(self, rule)
  if rule.mode_names or rule.push_names then
    self.names_modes = true
  end
  rule.mode_names = rule.mode_names or { "default" }
  rule.modes = { [Lexicon.DEFAULT_MODE] = true }
  self.rules[#self.rules + 1] = rule
  if rule.scan then
    self.scans = true
  end
end

--- Makes the scanner match a terminal's spelling.
---@param self ll1.Lexicon
---@param number integer
---@param options { ignore_case: boolean?, kind: "soft"|"reserved"|nil }
function Lexicon.add_literal(self, number, options)
  local terminal = self.terminals[number]
  terminal.has_any_case = options.ignore_case and terminal.literal:find "[A-Za-z\128-\255]" ~= nil
  Lexicon.add_rule(self, {
    place = place.literal(terminal.name),
    terminal = number,
    text = terminal.literal,
    literal = true,
    fold = options.ignore_case,
    soft = options.kind == "soft",
    reserved = options.kind == "reserved",
  })
end

--- Makes `pop` a count and `push` a list. Each is left out if it does nothing.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param sound table
local function read_mode_changes(found, where, sound)
  local pops = sound.pop or 0
  if pops == true then
    pops = 1
  end
  local pushes = sound.push or {}
  if type(pushes) == "string" then
    pushes = { pushes }
  else
    fields.check_list(found, where, pushes, "modes", #pushes)
  end
  sound.pop = nil
  sound.push = nil
  if pops < 0 then
    local details = { key = "pop", wanted = { "boolean", "count" }, given_kind = "negative number" }
    problems.add(found, "wrong_type", where, details)
  elseif math.max(pops, #pushes) > limits.max_mode_changes then
    problems.add(found, "limit", where, { limit = "max_mode_changes" })
    return
  elseif pops > 0 then
    sound.pop = pops
  end
  if #pushes > 0 then
    sound.push = pushes
  end
end

--- The sound fields of a token or a skip pattern, which is given as a string or a table.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param given any
---@param shape ll1.Shape
---@return table
local function read_fields(found, where, given, shape)
  if type(given) == "string" then
    return { given }
  elseif type(given) ~= "table" then
    problems.add(found, "wrong_type", where, { wanted = { "string", "table" }, given = given })
    return {}
  end
  local sound = fields.check(found, where, given, shape)
  if sound.declared and sound[1] then
    problems.add(found, "stray_value", where, { position = 1 })
    sound[1] = nil
  elseif given[1] == nil and not sound.declared then
    problems.add(found, "no_pattern", where)
  end
  read_mode_changes(found, where, sound)
  return sound
end

---@param given any an entry of `tokens`
---@return ll1.Shape
local function shape_of_token(given)
  if type(given) == "table" and given.as ~= nil then
    return SPELLING_SHAPE
  elseif type(given) == "table" and given.declared == true then
    return DECLARED_SHAPE
  end
  return TOKEN_SHAPE
end

--- Adds the lexical rule for the fields of a token or a skip pattern, unless its pattern is unsound.
---@param self ll1.Lexicon
---@param sound table
---@param rule { place: ll1.Place, terminal: integer?, skip_number: integer? }
local function add_pattern(self, sound, rule)
  if not sound[1] then
    return
  end
  rule.text = sound[1]
  rule.label = sound.label
  rule.priority = sound.priority
  rule.nested = builtins.delimiters(sound.scan)
  if not rule.nested then
    rule.scan = sound.scan
  end
  -- A built-in only makes a value, and skipped text has none.
  if rule.skip_number and not builtins.identify(sound[2]) then
    rule.convert = sound[2]
  end
  rule.ordered = sound.ordered
  rule.more = sound.more
  rule.push_names = sound.push
  rule.pop = sound.pop
  rule.fold = sound.ignore_case
  if type(sound.mode) == "string" then
    rule.mode_names = { sound.mode }
  else
    rule.mode_names = sound.mode
  end
  Lexicon.add_rule(self, rule)
end

--- Adds a named token, as a definition gives it.
---@param self ll1.Lexicon
---@param found ll1.Problem[]
---@param name string
---@param given any
function Lexicon.add_token(self, found, name, given)
  local where = place.token(name)
  local sound = read_fields(found, where, given, shape_of_token(given))
  if sound.as then
    add_pattern(self, sound, { place = where, as = sound.as })
    return
  end
  local number = Lexicon.add_terminal(self, {
    name = name,
    valued = true,
    convert = sound[2],
    label = sound.label,
    opens = sound.push ~= nil,
    closes = sound.pop ~= nil,
    scanned = sound.scan ~= nil,
  })
  add_pattern(self, sound, { place = where, terminal = number })
end

--- Gives each entry with `as` the terminal that it spells, once all the named tokens are added.
---@param self ll1.Lexicon
---@param found ll1.Problem[]
function Lexicon.resolve_spellings(self, found)
  local known = {}
  for _, terminal in ipairs(self.terminals) do
    if terminal.valued then
      known[#known + 1] = terminal.name
    end
  end
  local is_known = lists.to_set(known)
  for _, rule in ipairs(self.rules) do
    if is_known[rule.as] then
      rule.terminal = self.numbers[rule.as]
    elseif rule.as then
      problems.add(found, "undefined_name", rule.place, { name = rule.as, known = known })
      -- A terminal of its own keeps it from being taken for a skip pattern.
      rule.terminal = Lexicon.add_terminal(self, { name = rule.place.token, valued = true })
    end
  end
end

--- The converters of the skip patterns, by lexical rule; or nil if none has one.
---@param self ll1.Lexicon
---@return table<integer, function>?
function Lexicon.skip_converters(self)
  local converters = {}
  for number, rule in ipairs(self.rules) do
    converters[number] = rule.convert
  end
  if next(converters) == nil then
    return nil
  end
  return converters
end

--- Adds an item of a definition's `skip`.
---@param self ll1.Lexicon
---@param found ll1.Problem[]
---@param number integer
---@param given any
function Lexicon.add_skip(self, found, number, given)
  local where = place.skip(number)
  local sound = read_fields(found, where, given, SKIP_SHAPE)
  add_pattern(self, sound, { place = where, skip_number = number })
end

return Lexicon
