-- Random grammars whose tokens overlap, and texts for them.
--
-- Each terminal of a random grammar is replaced by a literal, a named token or `$`. All are spelt
-- with a few bytes, so that they are prefixes of each other, match equal texts, and match what is
-- skipped. The result has a `vocabulary` as spec/support/oracles/contextual.lua takes it.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local sets = require "spec.support.oracles.sets"

local overlapping = {}

local LITERALS = { "a", "b", "ab", "aa", "aba", ">", ">>", ">a", "a>", ";" }

-- Patterns that mean the same to Lua and to ll1, each with some texts that it matches.
local PATTERNS = {
  { "a", "a" },
  { "a+", "a", "aa", "aaa" },
  { "[ab]+", "a", "b", "ab", "aa", "aba", "bb" },
  { "[ab]", "a", "b" },
  { "a*b", "b", "ab", "aab" },
  { "ab?", "a", "ab" },
  { ">+", ">", ">>", ">>>" },
  { ">[ab]*>", ">>", ">a>", ">ab>" },
  { "[ab>][^;]*", "a", "> a", "b>b" },
  { ";", ";" },
  { " ?;", ";", " ;" },
}

local SKIPS = {
  { " +" },
  { " +" },
  { " " },
  { " +", ";" },
  { "[ ;]+" },
  { " ", ">>[ab]*" },
  { " ", "b" },
}

local BYTES = { "a", "b", ">", ";", " " }

local STYLES = { grammars.PLAIN, grammars.EXTENDED, grammars.DENSE_PLAIN, grammars.DENSE_EXTENDED }

local function take_any(rng, list)
  return table.remove(list, rng:between(1, #list))
end

local function new_literal(rng, unused_literals)
  local text = take_any(rng, unused_literals)
  local rule = { terminal = "'" .. text .. "'", literal = text, samples = { text } }
  if text:find "%a" then
    rule.is_soft = rng:one_in(3)
    rule.is_reserved = not rule.is_soft and rng:one_in(4)
  end
  return rule
end

-- Some tokens have an effect that changes nothing, but keeps them from the fast table.
local function new_token(rng, number)
  local entry = rng:pick(PATTERNS)
  local rule =
    { terminal = "T" .. number, pattern = entry[1], samples = { compat.unpack(entry, 2) } }
  if not rng:one_in(3) then
    rule.priority = number
  end
  if rng:one_in(6) then
    rule.effect = rng:pick { "scan", "push" }
  end
  return rule
end

local function rename_in_text(text, names)
  return (text:gsub("'?%w+'?", names))
end

local function renamed(grammar, names)
  local copy = { start = grammar.start, productions = {}, written = {} }
  for i, production in ipairs(grammar.productions) do
    local rhs = {}
    for j, symbol in ipairs(production.rhs) do
      rhs[j] = names[symbol] or symbol
    end
    copy.productions[i] = { lhs = production.lhs, rhs = rhs, tag = production.tag }
  end
  for rule, texts in pairs(grammar.written) do
    copy.written[rule] = {}
    for i, text in ipairs(texts) do
      copy.written[rule][i] = rename_in_text(text, names)
    end
  end
  return copy
end

-- Gives a grammar, whose terminals are those of spec/support/grammars.lua, overlapping ones.
function overlapping.respell(rng, plain)
  local reachable = sets.of(plain).reachable
  local unused_literals = { compat.unpack(LITERALS) }
  local vocabulary = {}
  local names = {}
  for number, terminal in ipairs(sets.sorted(grammars.spelling)) do
    if reachable[terminal] and rng:one_in(12) then
      names[terminal] = sets.END
    elseif reachable[terminal] and rng:one_in(2) then
      table.insert(vocabulary, new_literal(rng, unused_literals))
      names[terminal] = vocabulary[#vocabulary].terminal
    elseif reachable[terminal] or rng:one_in(4) then
      table.insert(vocabulary, new_token(rng, number))
      names[terminal] = vocabulary[#vocabulary].terminal
    end
  end
  for _, pattern in ipairs(rng:pick(SKIPS)) do
    local rule = { pattern = pattern }
    if rng:one_in(4) then
      rule.priority = rng:between(1, 4)
    end
    table.insert(vocabulary, rule)
  end
  local grammar = renamed(plain, names)
  grammar.vocabulary = vocabulary
  return grammar
end

function overlapping.grammar(rng)
  return overlapping.respell(rng, grammars.sound(rng, rng:pick(STYLES)))
end

local function keep_match(_, _, to)
  return to
end

local function token_definition(rule)
  local token = { rule.pattern, priority = rule.priority }
  if rule.effect == "scan" then
    token.scan = keep_match
  elseif rule.effect == "push" then
    token.push = "default"
  end
  return token
end

local function add_keyword(definition, field, terminal)
  definition[field] = (definition[field] or "") .. " " .. terminal
end

-- The definition for ll1, in which `make_alternative(text, tag)` makes each alternative.
function overlapping.definition(grammar, make_alternative)
  local definition = grammars.definition(grammar, make_alternative)
  definition.lexer = "contextual"
  definition.tokens = {}
  definition.skip = {}
  for _, rule in ipairs(grammar.vocabulary) do
    if not rule.terminal then
      table.insert(definition.skip, { rule.pattern, priority = rule.priority })
    elseif rule.pattern then
      definition.tokens[rule.terminal] = token_definition(rule)
    elseif rule.is_soft then
      add_keyword(definition, "soft", rule.terminal)
    elseif rule.is_reserved then
      add_keyword(definition, "reserved", rule.terminal)
    end
  end
  return definition
end

-- The grammar and its vocabulary, for the message of a spec that fails.
function overlapping.describe(grammar)
  local lines = { grammars.describe(grammar) }
  for _, rule in ipairs(grammar.vocabulary) do
    local fields = {}
    for _, key in ipairs { "pattern", "priority", "effect", "is_soft", "is_reserved" } do
      if rule[key] then
        table.insert(fields, ("%s = %q"):format(key, rule[key]))
      end
    end
    table.insert(lines, ("  %s %s"):format(rule.terminal or "skip", table.concat(fields, ", ")))
  end
  return table.concat(lines, "\n")
end

-- The lexical rule of a terminal, or nil for the end of the input.
function overlapping.rule_of(grammar, terminal)
  for _, rule in ipairs(grammar.vocabulary) do
    if rule.terminal == terminal then
      return rule
    end
  end
  return nil
end

local function spell(rng, grammar, words)
  local pieces = {}
  for _, word in ipairs(words) do
    table.insert(pieces, rng:pick(overlapping.rule_of(grammar, word).samples))
    table.insert(pieces, rng:pick { "", "", " ", " ", " ", " " })
    if rng:one_in(12) then
      table.insert(pieces, rng:pick(BYTES))
    end
  end
  return table.concat(pieces)
end

-- Texts that spell sentences, prefixes and damaged ones, with a stray byte here and there.
function overlapping.texts(rng, grammar, count)
  local texts = {}
  for i, words in ipairs(grammars.inputs(rng, earley.recogniser(grammar), count)) do
    texts[i] = spell(rng, grammar, words)
  end
  return texts
end

local SHORT_PATTERNS = { "a", "[ab]", "[ab>]", "[ab>;]", "[ab>;]", "[ab>;][ab]?" }
local LONG_PATTERNS =
  { "[ab>]+", "[ab>]*;", "a[ab]*>", "[ab][^;]*", "b[^;]*;", "[^>]*>", "[ab]*;;" }

-- The grammar `r1 -> r2*`, in which each of a few places wants short tokens and some long ones.
function overlapping.loop_among_long_tokens(rng)
  local vocabulary = {
    { terminal = "'a'", literal = "a" },
    { terminal = "S", pattern = rng:pick(SHORT_PATTERNS), priority = 9 },
    { terminal = "ANY", pattern = "[ab>;]", priority = 8 },
    { pattern = " " },
  }
  for number = 1, 3 do
    local rule = { terminal = "L" .. number, pattern = rng:pick(LONG_PATTERNS), priority = number }
    table.insert(vocabulary, rule)
  end
  local productions = {
    { lhs = "r1", rhs = { "h" }, tag = "r1_1" },
    { lhs = "h", rhs = {} },
    { lhs = "h", rhs = { "h", "r2" } },
  }
  local written = { r1 = { "r2*" }, r2 = {}, r3 = {} }
  local function add_alternative(rule, rhs)
    table.insert(written[rule], table.concat(rhs, " "))
    table.insert(productions, { lhs = rule, rhs = rhs, tag = rule .. "_" .. #written[rule] })
  end
  add_alternative("r2", { "ANY" })
  add_alternative("r2", { "'a'" })
  add_alternative("r2", { "S", "r3" })
  add_alternative("r3", { "ANY" })
  if rng:one_in(2) then
    add_alternative("r2", { "L1" })
  end
  if rng:one_in(2) then
    add_alternative("r3", { "L2" })
  end
  return { start = "r1", productions = productions, written = written, vocabulary = vocabulary }
end

-- A text with long runs, in which the long patterns match far or fail late.
function overlapping.long_text(rng)
  local runs = rng:list(1, 2, function()
    return rng:text(34, 45, rng:pick { { "a" }, { "a", "b" }, { "a", "a", "a", "b", " " } })
      .. rng:text(0, 2, BYTES)
  end)
  return table.concat(runs)
end

-- Every text of up to three bytes. Any two of the patterns that have a text in common have one here.
function overlapping.short_texts()
  local texts = { "" }
  for _, text in ipairs(texts) do
    if #text < 3 then
      for _, byte in ipairs(BYTES) do
        table.insert(texts, text .. byte)
      end
    end
  end
  return texts
end

return overlapping
