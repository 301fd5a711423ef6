--- Warns of terminals in textbook notation that look like slips.
---
--- That notation has no undefined names: whatever has no production is a terminal. So these all
--- build, but not as the grammar that was meant:
---
---     A -> a A | epsilon        the word, where ε was meant
---     E -> (E) | id             one terminal, where three symbols were meant
---     E -> T E′  with  E' -> …  another kind of prime than the rule has
---
--- A terminal in quotes is taken as meant, which is also how to silence a warning.
local compat = require "ll1.support.compat"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local textbook = require "ll1.read.textbook"

local slips = {}

--- A terminal, and where it first stands.
---@class ll1.FirstUse
---@field name string
---@field alternative ll1.Alternative

---@class ll1.SlipSearch
---@field syntax ll1.Syntax
---@field by_plain_name table<string, string> the rules, by their names with plain primes
---@field capital_rules boolean every rule is a capital letter, maybe with primes or digits
---@field angled_rules boolean every rule is written as <name>

--- These mean the empty string wherever they stand, in any case.
local EPSILON_WORDS = lists.to_set { "epsilon", "eps", "\\epsilon", "\\varepsilon", "<epsilon>" }

--- These mean it when they are a whole alternative. Elsewhere they are fine terminals.
local LONE_EPSILONS = lists.to_set {
  "empty",
  "<empty>",
  "%empty",
  "lambda",
  "\\lambda",
  "λ",
  "Λ",
  "ɛ",
  "Ɛ",
  "є",
  "∊",
  "∈",
  "''",
  '""',
}

local TYPESET_BARS = lists.to_set { "∣", "│", "¦", "｜" }

--- A longer terminal is not searched for symbols inside it.
local LONGEST_JOINED = 60

local CAPITAL_NAME = "^[A-Z][0-9']*$"
local ANGLED_NAME = "^<[A-Za-z][^<>]*>$"

---@param name string
---@return string
local function with_plain_primes(name)
  local plain = name:gsub("′", "'"):gsub("″", "''"):gsub("´", "'"):gsub("`", "'")
  return plain
end

---@param character string
---@return boolean
local function is_word_character(character)
  return character:find "^[A-Za-z0-9_]" ~= nil
end

--- Whether a word goes on after a byte of a name.
---@param name string
---@param at integer
---@return boolean
local function cuts_a_word(name, at)
  return is_word_character(name:sub(at, at)) and is_word_character(name:sub(at + 1, at + 1))
end

--- Whether a piece of a longer terminal could be meant as a symbol of its own.
---@param self ll1.SlipSearch
---@param name string the whole terminal
---@param from integer
---@param to integer
---@return boolean
local function is_piece(self, name, from, to)
  local piece = name:sub(from, to)
  if textbook.IS_EPSILON[piece] or self.syntax.rule_named[piece] then
    return self.capital_rules or not cuts_a_word(name, to)
  end
  local is_known = self.syntax.lexicon.numbers[piece]
  if self.capital_rules then
    -- Such grammars are often written with no spaces at all, as in aSb.
    return is_known ~= nil or piece:find "^[^A-Z\128-\255]$" ~= nil
  end
  if cuts_a_word(name, to) then
    return false
  end
  -- A hyphen may be part of a name, as in expr-list, so it parts only symbols that are known.
  local is_word = piece:find "^[A-Za-z0-9_]+$" and not name:find("-", 1, true)
  return is_known ~= nil or is_word or piece:find "^[!-/:-@[-^`{-~]$" ~= nil
end

--- Splits a terminal into several pieces that could be symbols, each as long as it can be. For
--- `(E)` those are `(`, `E` and `)`. Returns nil if there is no such split.
---@param self ll1.SlipSearch
---@param name string
---@return string[]?
local function split_into_pieces(self, name)
  local pieces = {}
  local from = 1
  while from <= #name do
    local to = #name
    if from == 1 then
      to = #name - 1
    end
    while to >= from and not is_piece(self, name, from, to) do
      to = to - 1
    end
    if to < from then
      return nil
    end
    pieces[#pieces + 1] = name:sub(from, to)
    from = to + 1
  end
  return pieces
end

--- The symbols that a text seems to be run together from, if a rule or ε is among them.
---@param self ll1.SlipSearch
---@param name string
---@return string[]?
local function joined_symbols(self, name)
  if #name > LONGEST_JOINED then
    return nil
  end
  local pieces = split_into_pieces(self, name)
  if not pieces then
    return nil
  end
  -- `True` is a word even beside a rule T, unless the grammar has its letters as terminals.
  if name:find "^[A-Z][a-z]+$" and not self.syntax.lexicon.numbers[pieces[2]] then
    return nil
  end
  for _, piece in ipairs(pieces) do
    if self.syntax.rule_named[piece] or textbook.IS_EPSILON[piece] then
      return pieces
    end
  end
  return nil
end

--- The symbols and bars of a terminal such as `aSb|ε`, in which a bar stands beside a word.
---@param self ll1.SlipSearch
---@param name string
---@return string[]?
local function joined_alternatives(self, name)
  if
    not (
      name:find "[^|]|[^|]"
      or name:find "|[A-Za-z0-9\128-\255]"
      or name:find "[A-Za-z0-9\128-\255]|"
    )
  then
    return nil
  end
  local pieces = {}
  for piece in name:gsub("|", " | "):gmatch "[^ ]+" do
    lists.append(pieces, joined_symbols(self, piece) or { piece })
  end
  return pieces
end

--- Whether a terminal is written the way that all the rules are.
---@param self ll1.SlipSearch
---@param name string
---@return boolean
local function looks_like_a_rule(self, name)
  if self.capital_rules then
    return with_plain_primes(name):find(CAPITAL_NAME) ~= nil
  end
  return self.angled_rules and name:find(ANGLED_NAME) ~= nil
end

--- The code of the warning that a terminal deserves, if any, and its details.
---@param self ll1.SlipSearch
---@param use ll1.FirstUse
---@return string? code
---@return table? details
local function diagnose(self, use)
  local name = use.name
  local stands_alone = #use.alternative.tree[1] == 1
  if EPSILON_WORDS[compat.lower(name)] or stands_alone and LONE_EPSILONS[name] then
    return "spelled_epsilon", { name = name }
  elseif TYPESET_BARS[name] then
    return "typeset_bar", { name = name }
  end
  local meant = self.by_plain_name[with_plain_primes(name)]
  if meant or looks_like_a_rule(self, name) then
    return "missing_rule", { name = name, meant = meant }
  end
  local pieces = joined_alternatives(self, name) or joined_symbols(self, name)
  if pieces then
    return "joined_symbols", { name = name, pieces = pieces }
  end
  return nil
end

---@param syntax ll1.Syntax
---@return ll1.SlipSearch
local function new_search(syntax)
  local self = { syntax = syntax, by_plain_name = {}, capital_rules = true, angled_rules = true }
  for _, rule in ipairs(syntax.rules) do
    local plain = with_plain_primes(rule.name)
    self.by_plain_name[plain] = rule.name
    if not plain:find(CAPITAL_NAME) then
      self.capital_rules = false
    end
    if not plain:find(ANGLED_NAME) then
      self.angled_rules = false
    end
  end
  return self
end

--- Adds its warnings to `syntax.warnings`.
---@param syntax ll1.Syntax
---@param terminals ll1.FirstUse[]
function slips.check(syntax, terminals)
  local self = new_search(syntax)
  for _, use in ipairs(terminals) do
    if not textbook.is_quoted(use.name) then
      local code, details = diagnose(self, use)
      if code then
        problems.add(syntax.warnings, code, place.terminal_in(use), details)
      end
    end
  end
end

return slips
