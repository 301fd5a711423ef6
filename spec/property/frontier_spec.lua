-- Random patterns with `%f`, against Lua's own matcher: in strings, in streams, under both lexers,
-- and in emitted parsers.
local compat = require "ll1.support.compat"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local this_lua = require "spec.support.this_lua"

local ATOMS = helpers.words "a b 1 . %a [ab] [^a] %."
local SETS = { "[a]", "[^a]", "[b1]", "[%A]", "[^.]", "[%a]", "[^%d]", "[\0b]", "[^\0a]" }
local PIECES = { "a", "a", "b", "b", "1", ".", "\0", ("a"):rep(35) }

-- A branch in which each frontier directly follows a character.
local function random_branch(rng)
  local parts = rng:list(1, 2, function()
    local part = ""
    if rng:one_in(3) then
      part = rng:pick(ATOMS) .. rng:pick { "*", "?" }
    end
    part = part .. rng:pick(ATOMS) .. rng:pick { "", "", "+" }
    if not rng:one_in(3) then
      part = part .. "%f" .. rng:pick(SETS)
    end
    return part
  end)
  return table.concat(parts)
end

-- A pattern of Lua 5.1 ends at a zero byte, and has %z for one.
local function for_this_lua(pattern)
  if this_lua.version == 501 then
    return (pattern:gsub("%z", "%%z"))
  end
  return pattern
end

-- Whether Lua can match a pattern to just the bytes from `from` to `to`, seeing those after them.
local function matches(pattern, text, from, to)
  return text:find("^" .. for_this_lua(pattern) .. ("."):rep(#text - to) .. "$", from) ~= nil
end

-- The name and the end of the longest match among some tokens, of which the earlier wins a tie.
local function longest(tokens, text, from)
  for to = #text, from, -1 do
    for _, token in ipairs(tokens) do
      for _, branch in ipairs(token.branches) do
        if matches(branch, text, from, to) then
          return token.name, to
        end
      end
    end
  end
  return nil
end

-- The tokens of a text as "name:length", where `wanted(n)` lists those that compete for the nth.
local function expected_tokens(wanted, text)
  local found = {}
  local from = 1
  while from <= #text do
    local name, to = longest(wanted(#found + 1), text, from)
    if not name then
      return nil
    end
    found[#found + 1] = name .. ":" .. (to - from + 1)
    from = to + 1
  end
  return found
end

local function in_chunks(rng, text)
  local from = 1
  return function()
    if from > #text then
      return nil
    end
    local chunk = text:sub(from, from + rng:between(0, 3))
    from = from + #chunk
    return chunk
  end
end

-- Three random tokens, and one that takes any byte, as the oracle and as a definition have them.
local function random_tokens(rng)
  local tokens = {}
  for i, name in ipairs { "x", "y", "z" } do
    local branches = rng:list(1, 2, function()
      return random_branch(rng)
    end)
    tokens[i] = { name = name, branches = branches }
  end
  tokens[4] = { name = "other", branches = { rng:pick { ".", ".", "[ab]" } } }
  local declared = {}
  for i, token in ipairs(tokens) do
    local function describe_match(text)
      return token.name .. ":" .. #text
    end
    declared[token.name] = { table.concat(token.branches, "|"), describe_match, priority = -i }
  end
  return tokens, declared
end

local function assert_parses(rng, parser, wanted, text, seed)
  local expected = expected_tokens(wanted, text)
  local where = ("seed %d on %q"):format(seed, text)
  assert.same(expected, parser:parse(text), where)
  assert.same(expected, parser:parse(in_chunks(rng, text)), where)
end

describe("patterns with frontiers", function()
  it("give the tokens that Lua's matcher gives", function()
    for rng, seed in random.seeds(60) do
      local tokens, declared = random_tokens(rng)
      local p = ll1.parser { tokens = declared, skip = {}, rules = { s = "(x | y | z | other)*" } }
      local converters = {}
      for name, token in pairs(declared) do
        converters[name] = token[2]
      end
      local module = emitted.load(p, converters)
      assert.is_table(p.report.warnings)
      local function wanted()
        return tokens
      end
      for _ = 1, 6 do
        local text = rng:text(1, 6, PIECES)
        assert_parses(rng, p, wanted, text, seed)
        emitted.assert_agrees(p, module, text)
      end
    end
  end)

  it("give the longest wanted match under the contextual lexer", function()
    local function prepend(first, rest)
      return { first, compat.unpack(rest or {}) }
    end
    for rng, seed in random.seeds(60) do
      local tokens, declared = random_tokens(rng)
      local p = ll1.parser {
        lexer = "contextual",
        start = "odd",
        tokens = declared,
        skip = {},
        rules = {
          odd = { "(x | z | other) even?", prepend },
          even = { "(y | other) odd?", prepend },
        },
      }
      local function wanted(n)
        if n % 2 == 1 then
          return { tokens[1], tokens[3], tokens[4] }
        end
        return { tokens[2], tokens[4] }
      end
      for _ = 1, 6 do
        assert_parses(rng, p, wanted, rng:text(1, 6, PIECES), seed)
      end
    end
  end)

  it("stop a lazy repetition where Lua does", function()
    for rng in random.seeds(100) do
      local pattern = rng:pick(ATOMS)
        .. rng:pick { ".-", "%a-", "[^1]-" }
        .. rng:text(0, 2, { "a", "b" })
        .. ("%f" .. rng:pick(SETS))
        .. rng:text(0, 1, { "a", "b", "1" })
      local p = ll1.parser { tokens = { t = pattern }, skip = {}, rules = { s = "t*" } }
      local function first_token(text)
        return (select(2, p:tokens(text)()))
      end
      for _ = 1, 20 do
        local text = rng:text(1, 10, PIECES)
        local token = outcomes.attempt_input(first_token, text)
        assert.equal(text:match("^" .. for_this_lua(pattern)), token, pattern .. " on " .. text)
      end
    end
  end)
end)
