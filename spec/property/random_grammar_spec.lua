local compare = require("spec.support.compare")
local earley = require("spec.support.earley")
local grammars = require("spec.support.grammars")
local is_lr1 = require("spec.support.lr1")
local ll1 = require("ll1")
local random = require("spec.support.random")
local sets = require("spec.support.sets")

-- The same productions for ll1.bnf, with each terminal named by its spelling.
local function spelt(grammar)
  local rows, productions = {}, {}
  for n, production in ipairs(grammar.productions) do
    local rhs = {}
    for i, symbol in ipairs(production.rhs) do
      rhs[i] = grammars.spelling[symbol] or symbol
    end
    productions[n] = { lhs = production.lhs, rhs = rhs }
    rows[n] = { production.lhs, table.unpack(rhs) }
  end
  return ll1.bnf(rows), { start = grammar.start, productions = productions }
end

describe("random grammars", function()
  it("have the sets and table of the naive fixpoint", function()
    for rng in random.seeds(300) do
      local g, plain = spelt(grammars.any(rng))
      local oracle, text = sets.of(plain), tostring(g)
      for symbol, first in pairs(oracle.first) do
        first["ε"] = oracle.nullable[symbol]
        assert.equal(oracle.nullable[symbol] or false, g:nullable(symbol), text)
        assert.same(sets.sorted(first), g:first(symbol), text)
        assert.same(sets.sorted(oracle.follow[symbol]), g:follow(symbol), text)
      end
      for n, predict in ipairs(oracle.predict) do
        assert.same(sets.sorted(predict), g:predict(n), text)
      end
      local cells = g:table()
      for rule, row in pairs(oracle.cells) do
        assert.same(row, cells[rule] or {}, text)
      end
      if oracle.reduced then
        assert.equal(oracle.is_ll1, g:is_ll1(), text)
        assert.equal(oracle.is_ll1, #g:conflicts() == 0, text)
      end
    end
  end)

  it("give sample sentences, and conflict examples, that the oracle can read", function()
    for rng, seed in random.seeds(100) do
      local g, plain = spelt(grammars.reduced(rng))
      local recognise = earley.recogniser(plain)
      for _, words in ipairs(g:sentences(3, seed)) do
        assert.is_true(#words > 40 or recognise(words).accepted, tostring(g))
      end
      for _, conflict in ipairs(g:conflicts()) do
        assert.equal(#conflict.example + 1, recognise(conflict.example).at, tostring(g))
      end
    end
  end)

  for _, rewrite in ipairs({ "left_factor", "remove_left_recursion" }) do
    it("keep their language through " .. rewrite, function()
      local compared = 0
      for rng in random.seeds(100) do
        local g, plain = spelt(grammars.reduced(rng))
        local done, rewritten = pcall(g[rewrite], g)
        if done then
          compared = compared + 1
          local before, after = earley.recogniser(plain), earley.recogniser(rewritten)
          for _, words in ipairs(grammars.inputs(rng, before, 3)) do
            assert.same(before(words).expected, after(words).expected, tostring(g))
            assert.equal(before(words).at, after(words).at, tostring(g))
          end
        else
          assert.is_false(g:is_ll1(), rewritten)
        end
      end
      assert.is_true(compared > random.scaled(50))
    end)
  end

  it("build as strict LL(1) exactly when they are LL(1)", function()
    for rng in random.seeds(300) do
      local grammar = grammars.reduced(rng)
      local built = compare(rng, grammar, { k = 1, transform = false })
      assert.equal(sets.of(grammar).is_ll1, built, grammars.describe(grammar))
    end
  end)

  it("build for shift-reduce exactly when they are LR(1) #slow", function()
    for rng in random.seeds(300) do
      local grammar = grammars.reduced(rng)
      local built = compare(rng, grammar, { method = "lr" })
      assert.equal(is_lr1(grammar), built, grammars.describe(grammar))
    end
  end)

  for _, setting in ipairs({
    { "with more lookahead", { transform = false } },
    { "rewritten", { k = 1 } },
    { "rewritten and with more lookahead", {} },
    { "with loops and groups, as strict LL(1)", { k = 1, transform = false }, extended = true },
    { "with loops and groups, rewritten", {}, extended = true },
    { "with loops and groups, by shift-reduce", { method = "lr" }, extended = true },
  }) do
    it("agree with Earley's parser " .. setting[1] .. " #slow", function()
      local built = 0
      for rng in random.seeds(200) do
        if compare(rng, grammars.reduced(rng, setting.extended), setting[2]) then
          built = built + 1
        end
      end
      local is_shortened = random.scaled(1) == 0
      assert.is_true(
        built >= (is_shortened and 1 or 30),
        "too few grammars were built to show anything"
      )
    end)
  end
end)
