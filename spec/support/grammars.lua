-- Random grammars, and inputs for them.
--
-- A random grammar is said twice. Its `productions` are a plain grammar for the oracles, and its
-- `written` has each rule's right sides for ll1. Where a right side has a group, an option or a
-- loop, the productions have a helper rule:
--
--   written.r1 = { "A 'c'?" }       r1 -> A h1      h1 -> ε | 'c'
--
-- For the backtracking parser, `preferred` has the same productions in the order of preference and
-- with loops that recur to the right. There the option is h1 -> 'c' | ε.
--
-- A part is a piece of a right side in both forms, { symbol = "h1", text = "'c'?" }, and a sequence
-- is several in a row, { rhs = { "A", "h1" }, text = "A 'c'?" }.
local compat = require "ll1.support.compat"
local random = require "spec.support.random"
local recursion = require "spec.support.oracles.recursion"
local sets = require "spec.support.oracles.sets"
local values = require "spec.support.oracles.values"

local grammars = {}

-- Every terminal is spelt with one letter. Half are named tokens, which have a value.
local TOKENS = { A = "a", B = "b", E = "e" }
local TERMINALS = { "A", "B", "'c'", "'d'", "E", "'f'" }
grammars.spelling = { A = "a", B = "b", E = "e", ["'c'"] = "c", ["'d'"] = "d", ["'f'"] = "f" }

-- The styles of grammar: with plain sequences only, or with groups, options and loops too.
grammars.PLAIN = { most_rules = 5, is_extended = false }
grammars.EXTENDED = { most_rules = 3, is_extended = true }

-- The same with few terminals, so that most grammars are ambiguous or need to look far ahead.
grammars.DENSE_PLAIN = { most_rules = 4, is_extended = false, most_terminals = 3 }
grammars.DENSE_EXTENDED = { most_rules = 3, is_extended = true, most_terminals = 3 }

-- A style may also have `names`, a generator that picks where `name:` and `_:` stand. The rest of the
-- grammar is the same with it as without.
function grammars.with_names(style, rng)
  local named = { names = rng }
  for key, value in pairs(style) do
    named[key] = value
  end
  return named
end

-- A style with one more such generator. Its `feature` is "lazy" for `x*?`, `x+?` and `x??`, "lifts"
-- for `name=x` and `name+=x`, or "predicates" for `&name`.
function grammars.with(style, feature, rng)
  local extended = { [feature] = rng }
  for key, value in pairs(style) do
    extended[key] = value
  end
  return extended
end

-- Each predicate holds unless the word that is `ahead` of its place is `unless`.
local PREDICATES = { p = { ahead = 1, unless = "A" }, q = { ahead = 2, unless = "B" } }

-- The same as a definition has them.
grammars.predicates = {}
for name, predicate in pairs(PREDICATES) do
  grammars.predicates[name] = function(ctx)
    return ctx:peek(predicate.ahead) ~= predicate.unless
  end
end

local LIFTS = {
  { name = "last", sign = "=" },
  { name = "other", sign = "=" },
  { name = "all", sign = "+=" },
}

local MOST_GROUP_DEPTH = 2
local SUFFIXES = { "?", "?", "?", "*", "*", "+", "**", "++", "**?", "++?" }
local LOOPS = {
  ["*"] = { may_be_empty = true },
  ["+"] = {},
  ["**"] = { may_be_empty = true, is_separated = true },
  ["++"] = { is_separated = true },
  ["**?"] = { may_be_empty = true, is_separated = true, may_end_in_separator = true },
  ["++?"] = { is_separated = true, may_end_in_separator = true },
}

local function tag_of(rule, alternative_number)
  return rule .. "_" .. alternative_number
end

local Generator = {}
Generator.__index = Generator

function Generator:new_helper()
  self.helper_count = self.helper_count + 1
  return "h" .. self.helper_count
end

function Generator:produce(helper, rhs, value)
  table.insert(self.productions, { lhs = helper, rhs = rhs, value = value })
end

function Generator:prefer(helper, rhs, value)
  table.insert(self.preferred, { lhs = helper, rhs = rhs, value = value })
end

-- Whether to use a feature of the style here.
function Generator:wants(feature, one_in)
  return self.style[feature] ~= nil and self.style[feature]:one_in(one_in)
end

-- The production with which an option or a loop ends. It is the last choice, or if lazy the first.
function Generator:prefer_shorter(helper, value, is_lazy)
  local production = { lhs = helper, rhs = {}, value = value }
  if is_lazy then
    table.insert(self.preferred, 1, production)
  else
    table.insert(self.preferred, production)
  end
end

-- A part that has `name=x` or `name+=x` in it has `lifts`, the set of those signs. It `is_spent` if it
-- has no other value. This passes both on to an option or a loop around it.
local function around(atom, part)
  part.lifts = atom.lifts
  part.is_spent = atom.is_spent
  part.takes_no_label = atom.takes_no_label
  return part
end

local function add_lifts(lifts, more)
  for sign in pairs(more or {}) do
    lifts[sign] = true
  end
end

-- An atom with `name=` or `name+=` before it.
function Generator:lifted(atom, suffix)
  local lift = self.style.lifts:pick(LIFTS)
  local production = { lhs = self:new_helper(), rhs = { atom.symbol }, value = values.first_child }
  production.lift = { name = lift.name, sign = lift.sign, is_optional = suffix == "?" }
  table.insert(self.productions, production)
  table.insert(self.preferred, production)
  local part = { symbol = production.lhs, text = lift.name .. lift.sign .. atom.text }
  part.lifts = { [lift.sign] = true }
  add_lifts(part.lifts, atom.lifts)
  part.is_spent = true
  part.takes_no_label = true
  return part
end

function Generator:predicate()
  local name = self.style.predicates:pick({ "p", "q" })
  local production = { lhs = self:new_helper(), rhs = {}, value = values.absent }
  production.predicate = PREDICATES[name]
  table.insert(self.productions, production)
  table.insert(self.preferred, production)
  return { symbol = production.lhs, text = "&" .. name, takes_no_label = true, is_silent = true }
end

function Generator:group(depth)
  local helper = self:new_helper()
  local lifts = {}
  local has_value = false
  local branches = self.rng:list(1, 2, function()
    local sequence = self:sequence(1, 2, depth + 1)
    self:produce(helper, sequence.rhs, values.group)
    self:prefer(helper, sequence.rhs, values.group)
    add_lifts(lifts, sequence.rhs.lifts)
    has_value = has_value or values.has_any(sequence.rhs)
    return sequence.text
  end)
  local text = "(" .. table.concat(branches, " | ") .. ")"
  return { symbol = helper, text = text, lifts = lifts, is_spent = next(lifts) and not has_value }
end

-- A group, a rule or a terminal.
function Generator:atom(depth)
  if self.style.is_extended and depth < MOST_GROUP_DEPTH and self.rng:one_in(5) then
    return self:group(depth)
  end
  local symbol
  if self.rule_count and self.rng:one_in(3) then
    symbol = "r" .. self.rng:between(1, self.rule_count)
  else
    symbol = TERMINALS[self.rng:between(1, self.terminal_count)]
  end
  return { symbol = symbol, text = symbol }
end

function Generator:option(atom)
  local helper = self:new_helper()
  self:produce(helper, {}, values.absent)
  self:produce(helper, { atom.symbol }, values.first_child)
  self:prefer(helper, { atom.symbol }, values.first_child)
  local is_lazy = self:wants("lazy", 2)
  self:prefer_shorter(helper, values.absent, is_lazy)
  return around(atom, { symbol = helper, text = atom.text .. (is_lazy and "??" or "?") })
end

-- The same loop as below, with the longer way first:
--
--   whole -> A more | ε      more -> B after | ε      after -> A more | ε
function Generator:prefer_loop(whole, loop, item, separator, is_lazy)
  local more = whole .. "_more"
  self:prefer(whole, { item, more }, values.item_before_list)
  if loop.may_be_empty then
    self:prefer_shorter(whole, values.new_list, is_lazy)
  end
  if separator then
    local after = whole .. "_after"
    self:prefer(more, { separator, after }, values.last_child)
    self:prefer(after, { item, more }, values.item_before_list)
    if loop.may_end_in_separator then
      self:prefer(after, {}, values.new_list)
    end
  else
    self:prefer(more, { item, more }, values.item_before_list)
  end
  self:prefer_shorter(more, values.new_list, is_lazy)
end

-- A loop takes two helpers. `A **? B`, which has every feature, is:
--
--   whole -> items | ε | items B      items -> A | items B A
function Generator:loop(atom, suffix, depth)
  local loop = LOOPS[suffix]
  local whole = self:new_helper()
  local items = self:new_helper()
  self:produce(whole, { items }, values.first_child)
  self:produce(items, { atom.symbol }, values.new_list)
  if loop.may_be_empty then
    self:produce(whole, {}, values.new_list)
  end
  if not loop.is_separated then
    self:produce(items, { items, atom.symbol }, values.longer_list)
    local is_lazy = self:wants("lazy", 2)
    self:prefer_loop(whole, loop, atom.symbol, nil, is_lazy)
    return around(atom, { symbol = whole, text = atom.text .. suffix .. (is_lazy and "?" or "") })
  end
  local was_in_separator = self.in_separator
  self.in_separator = true
  local separator = self:atom(depth + 1)
  self.in_separator = was_in_separator
  self:prefer_loop(whole, loop, atom.symbol, separator.symbol)
  self:produce(items, { items, separator.symbol, atom.symbol }, values.longer_list)
  if loop.may_end_in_separator then
    self:produce(whole, { items, separator.symbol }, values.first_child)
  end
  local text = ("%s %s %s"):format(atom.text, suffix, separator.text)
  return around(atom, { symbol = whole, text = text })
end

-- An atom, perhaps made into an option or a loop.
function Generator:part(depth)
  if self:wants("predicates", 5) then
    return self:predicate()
  end
  local atom = self:atom(depth)
  local suffix = nil
  if self.style.is_extended and self.rng:one_in(3) then
    suffix = self.rng:pick(SUFFIXES)
  end
  if not self.in_separator and self:wants("lifts", 2) then
    atom = self:lifted(atom, suffix)
  end
  if not suffix then
    return atom
  elseif suffix == "?" then
    return self:option(atom)
  end
  return self:loop(atom, suffix, depth)
end

-- What stands before the colon of the part at some position of a sequence, if anything.
function Generator:label(position)
  local names = self.style.names
  if not names or names:one_in(2) then
    return nil
  end
  return names:pick({ "_", "x" .. position, "y" .. position })
end

function Generator:sequence_of(parts)
  local rhs = { labels = {}, lifts = {}, spent = {} }
  local texts = {}
  for i, part in ipairs(parts) do
    rhs[i] = part.symbol
    rhs.spent[i] = part.is_spent
    add_lifts(rhs.lifts, part.lifts)
    if not part.takes_no_label then
      rhs.labels[i] = self:label(i)
    end
    texts[i] = part.text
    if rhs.labels[i] then
      texts[i] = rhs.labels[i] .. ":" .. part.text
    elseif part.is_silent then
      rhs.labels[i] = "_"
    end
  end
  return { parts = parts, rhs = rhs, text = table.concat(texts, " ") }
end

function Generator:sequence(fewest_parts, most_parts, depth)
  return self:sequence_of(self.rng:list(fewest_parts, most_parts, function()
    return self:part(depth)
  end))
end

-- The parts of two sequences in a row, with names of their own.
function Generator:joined(first, second)
  local parts = { compat.unpack(first.parts) }
  for _, part in ipairs(second.parts) do
    table.insert(parts, part)
  end
  return self:sequence_of(parts)
end

-- Chance alone seldom gives the common prefixes and the left recursion that ll1 rewrites. So some
-- alternatives start with the one before them, or with their own rule.
function Generator:alternative(rule, previous)
  local fewest_parts = 1
  if self.rng:one_in(2) then
    fewest_parts = 0
  end
  local sequence = self:sequence(fewest_parts, 3, 0)
  if not previous or not self.rng:one_in(4) then
    return sequence
  end
  if self.rng:one_in(2) then
    return self:joined(previous, sequence)
  end
  return self:joined({ parts = { { symbol = rule, text = rule } } }, sequence)
end

-- Adds the productions of a rule, and returns its right sides.
function Generator:rule(name)
  local texts = {}
  local sequence
  for number = 1, self.rng:between(1, 3) do
    sequence = self:alternative(name, sequence)
    local production = { lhs = name, rhs = sequence.rhs, tag = tag_of(name, number) }
    table.insert(self.productions, production)
    table.insert(self.preferred, production)
    texts[number] = sequence.text
  end
  return texts
end

local function new_generator(rng, style)
  local generator = setmetatable({ rng = rng, style = style, productions = {} }, Generator)
  generator.preferred = {}
  generator.helper_count = 0
  return generator
end

-- A grammar in one of the styles. It may have useless rules.
function grammars.any(rng, style)
  local generator = new_generator(rng, style)
  generator.rule_count = rng:between(1, style.most_rules)
  generator.terminal_count = rng:between(2, style.most_terminals or #TERMINALS)
  local written = {}
  for number = 1, generator.rule_count do
    local name = "r" .. number
    written[name] = generator:rule(name)
  end
  return {
    start = "r1",
    productions = generator.productions,
    preferred = generator.preferred,
    written = written,
  }
end

-- A grammar whose two alternatives have the same loop over a group, and part only after it. If the
-- style has names, each has its own. The group starts with 'd', so that a round is never empty.
--
--   r1 = { "('d' x2:A B?)* E", "x1:(_:'d' A x3:B?)* 'f'" }
function grammars.with_shared_loop(seed, style)
  local generator = new_generator(nil, style)
  generator.terminal_count = 3
  local texts = {}
  for number, last in ipairs({ "E", "'f'" }) do
    generator.rng = random.new(seed)
    local round = generator:joined(
      { parts = { { symbol = "'d'", text = "'d'" } } },
      generator:sequence(1, 3, 1)
    )
    local group = { symbol = generator:new_helper(), text = "(" .. round.text .. ")" }
    generator:produce(group.symbol, round.rhs, values.group)
    generator:prefer(group.symbol, round.rhs, values.group)
    group.lifts = round.rhs.lifts
    group.is_spent = next(group.lifts) and not values.has_any(round.rhs)
    local loop = generator:loop(group, generator.rng:pick({ "*", "+", "**", "++?" }), 1)
    local sequence = generator:sequence_of({ loop, { symbol = last, text = last } })
    local production = { lhs = "r1", rhs = sequence.rhs, tag = tag_of("r1", number) }
    table.insert(generator.productions, production)
    table.insert(generator.preferred, production)
    texts[number] = sequence.text
  end
  return {
    start = "r1",
    productions = generator.productions,
    preferred = generator.preferred,
    written = { r1 = texts },
  }
end

-- A grammar in which every rule is reached and derives a sentence.
function grammars.reduced(rng, style)
  while true do
    local grammar = grammars.any(rng, style)
    if sets.of(grammar).is_reduced then
      return grammar
    end
  end
end

-- A reduced grammar in which no rule derives just itself, and no loop goes over nothing.
function grammars.sound(rng, style)
  while true do
    local grammar = grammars.reduced(rng, style)
    if not recursion.has_cycle(grammar) then
      return grammar
    end
  end
end

-- A sound grammar with no left recursion, which a backtracking parser can run.
function grammars.for_backtracking(rng, style)
  while true do
    local grammar = grammars.sound(rng, style)
    if not recursion.is_left_recursive(grammar) then
      return grammar
    end
  end
end

-- The definition for ll1, in which `make_alternative(text, tag)` makes each alternative.
function grammars.definition(grammar, make_alternative)
  local rules = {}
  for name, texts in pairs(grammar.written) do
    rules[name] = {}
    for number, text in ipairs(texts) do
      rules[name][number] = make_alternative(text, tag_of(name, number))
    end
  end
  return { start = grammar.start, tokens = TOKENS, rules = rules }
end

-- The rules as Lua source, for the message of a spec that fails.
function grammars.describe(grammar)
  local rules = {}
  for i, name in ipairs(sets.sorted(grammar.written)) do
    rules[i] = ('%s = { "%s" }'):format(name, table.concat(grammar.written[name], '", "'))
  end
  return table.concat(rules, ", ")
end

-- A walk may go this many words past the length that it aims for, in search of a sentence's end.
local MOST_EXTRA_WORDS = 5

-- A random walk along what `recognise` says can come next. It is a sentence or a prefix of one.
local function walk(rng, recognise)
  local words = {}
  local length = rng:between(0, 7)
  while #words < length + MOST_EXTRA_WORDS do
    local result = recognise(words)
    local choices = {}
    for _, terminal in ipairs(result.expected) do
      if terminal ~= sets.END then
        table.insert(choices, terminal)
      end
    end
    if #choices == 0 or (result.accepted and #words >= length) then
      break
    end
    table.insert(words, rng:pick(choices))
  end
  return words
end

-- Deletes a word, or inserts a copy of one.
local function damage(rng, words)
  local at = rng:between(1, #words)
  local copy = rng:pick(words)
  if rng:one_in(2) then
    table.remove(words, at)
  else
    table.insert(words, at + rng:between(0, 1), copy)
  end
end

-- Some inputs, each a list of terminals. About half of them are damaged.
function grammars.inputs(rng, recognise, count)
  return rng:list(count, count, function()
    local words = walk(rng, recognise)
    if #words > 0 and rng:one_in(2) then
      damage(rng, words)
    end
    return words
  end)
end

-- Past this depth a derivation is given up.
local MOST_DERIVATION_DEPTH = 60

-- Appends a random sentence of a symbol to `words`. Returns false if it grows too long or too deep.
local function derive(rng, rules, symbol, words, most_words, depth)
  if not rules[symbol] then
    table.insert(words, symbol)
    return #words <= most_words
  elseif depth > MOST_DERIVATION_DEPTH then
    return false
  end
  for _, child in ipairs(rng:pick(rules[symbol]).rhs) do
    if not derive(rng, rules, child, words, most_words, depth + 1) then
      return false
    end
  end
  return true
end

-- The longest of some random sentences of at most `most_words` terminals, or nil if all are longer.
function grammars.long_sentence(rng, grammar, most_words)
  local rules = sets.of(grammar).rules
  local longest
  for _ = 1, most_words do
    local words = {}
    local fits = derive(rng, rules, grammar.start, words, most_words, 0)
    if fits and (not longest or #words > #longest) then
      longest = words
    end
  end
  return longest
end

-- The text of some terminals, with a space on either side of each: " a c ".
function grammars.text(words)
  local letters = {}
  for i, word in ipairs(words) do
    letters[i] = grammars.spelling[word] .. " "
  end
  return " " .. table.concat(letters)
end

-- Where the word with some index stands in that text. One past the last word is its end.
function grammars.offset_of_word(index)
  return 2 * index
end

function grammars.word_at_offset(offset)
  return math.floor(offset / 2)
end

return grammars
