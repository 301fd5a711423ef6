-- Random ordered patterns, with recursive and function fragments, against an oracle that works on
-- their trees: in strings and in streams, and under both lexers.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local ordered = require "spec.support.oracles.ordered"
local random = require "spec.support.random"

local SETS = { "a", "b", "c", "a", "b", "ab", "bc", "abc" }
local FRONTIERS = { "\0", "\0", "a", "b\0" }
local PIECES = { "a", "b", "c", "aa", "bb" }

local function bytes(rng)
  return { kind = "bytes", set = rng:pick(SETS) }
end

local solid

-- A tree that may match the empty text. `names` are the fragments that it may use.
local function any_tree(rng, depth, names)
  local roll = rng:between(1, 8)
  if roll <= 2 and #names > 0 then
    return {
      kind = rng:pick { "sequence", "choice" },
      { kind = "use", name = rng:pick(names) },
      bytes(rng),
    }
  elseif roll <= 6 then
    return { kind = rng:pick { "-", "-", "-", "*", "+", "?" }, item = solid(rng, depth - 1, names) }
  elseif roll == 7 and depth > 0 then
    return { kind = "choice", any_tree(rng, depth - 1, names), any_tree(rng, depth - 1, names) }
  end
  return solid(rng, depth - 1, names)
end

-- A tree that starts by taking a byte, so that nothing is left-recursive.
function solid(rng, depth, names)
  if depth <= 0 then
    return bytes(rng)
  elseif rng:one_in(3) then
    return { kind = "choice", solid(rng, depth - 1, names), solid(rng, depth, names) }
  end
  local sequence = { kind = "sequence", bytes(rng) }
  for _ = 1, rng:between(1, 2) do
    sequence[#sequence + 1] = any_tree(rng, depth, names)
  end
  if not rng:one_in(3) then
    sequence[#sequence + 1] = bytes(rng)
    if rng:one_in(6) then
      sequence[#sequence + 1] = { kind = "frontier", set = rng:pick(FRONTIERS) }
    end
  end
  return sequence
end

local function spell(tree)
  if tree.kind == "bytes" then
    return "[" .. tree.set .. "]"
  elseif tree.kind == "frontier" then
    return "%f[" .. tree.set .. "]"
  elseif tree.kind == "use" then
    return "\\g{" .. tree.name .. "}"
  elseif tree.item then
    return "(" .. spell(tree.item) .. ")" .. tree.kind
  end
  local parts = {}
  for i, part in ipairs(tree) do
    parts[i] = spell(part)
  end
  if tree.kind == "choice" then
    return "(" .. table.concat(parts, "|") .. ")"
  end
  return table.concat(parts)
end

local function is_odd(_, from, at)
  return (from + at) % 2 == 1
end

-- The tokens are t1, t2 and t3, of which an earlier one wins a tie. The last takes any byte.
local function random_lexer(rng, names)
  local fragments = { odd = is_odd }
  fragments.P = solid(rng, 1, names)
  fragments.Q = solid(rng, 2, names)
  if rng:one_in(3) then
    fragments.Q = { kind = "?", item = fragments.Q }
  end
  local trees = { solid(rng, 2, names), solid(rng, 1, names), { kind = "bytes", set = "abc" } }
  if #names > 0 then
    trees[2] = { kind = "sequence", { kind = "use", name = rng:pick(names) }, trees[2] }
  end
  local definition = {
    fragments = { odd = is_odd, P = spell(fragments.P), Q = spell(fragments.Q) },
    tokens = {},
    rules = { s = "(t1 | t2 | t3)*" },
  }
  for i, tree in ipairs(trees) do
    definition.tokens["t" .. i] = { spell(tree), ordered = true, priority = #trees - i }
  end
  return definition, trees, fragments
end

local function expected_tokens(trees, fragments, text)
  local tokens = {}
  local from = 1
  while from <= #text do
    local winner
    local longest = 0
    for i, tree in ipairs(trees) do
      local last = ordered.match(tree, fragments, text, from) or 0
      if last > longest then
        winner = i
        longest = last
      end
    end
    tokens[#tokens + 1] = "t" .. winner .. ":" .. text:sub(from, longest)
    from = longest + 1
  end
  return table.concat(tokens, " ")
end

local function tokens_of(parser, input)
  local tokens = {}
  for name, text in parser:tokens(input) do
    tokens[#tokens + 1] = name .. ":" .. text
  end
  return table.concat(tokens, " ")
end

local FAMILIES = {
  { title = "alone", names = {} },
  { title = "with recursive fragments", names = { "P", "Q" } },
  { title = "with a function among the fragments", names = { "P", "Q", "odd", "odd" } },
}

describe("ordered patterns", function()
  for _, family in ipairs(FAMILIES) do
    it("match as the oracle does, " .. family.title, function()
      for rng, seed in random.seeds(100) do
        local definition, trees, fragments = random_lexer(rng, family.names)
        if #family.names == 0 then
          definition.fragments = nil
        elseif #family.names == 2 then
          definition.fragments.odd = nil
        end
        definition.lexer = rng:pick { "plain", "contextual" }
        local is_built, parser = pcall(ll1.parser, definition)
        if is_built then
          for _ = 1, 6 do
            local text = rng:text(1, 8, PIECES)
            local expected = expected_tokens(trees, fragments, text)
            local case = ("seed %d, %s"):format(seed, text)
            assert.equal(expected, tokens_of(parser, text), case)
            assert.equal(expected, tokens_of(parser, helpers.reader(text, 1)), case)
          end
        else
          helpers.contains(parser, "DFA states")
        end
      end
    end)
  end
end)
