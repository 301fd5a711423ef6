local core = require "ll1.core"
local random = require "spec.support.random"

-- Under `make sanitize`, these also show that no call reads or writes out of bounds.
describe("a direct call into ll1.core", function()
  it("with a random program gives an error or a value", function()
    math.randomseed(7)
    local lexicon =
      core.lexicon { { text = "a", terminal = 2, modes = 1 }, terminals = 3, modes = 1 }
    local ll =
      core.ll_table(core.analyse(3, 4, 3, { 3, 3 }, { { -1, 2, -2, 3, -3 }, { -4 } }), 1, 1)
    local finished, refused = 0, 0
    for _ = 1, random.scaled(3000) do
      local spec = {
        constants = { type, "x" },
        max_depth = 100,
        spans = math.random(2) == 1,
        root = math.random(0, 3) // 3,
      }
      for i = 1, 7 do
        spec[i] = { math.random(0, 26), math.random(0, 2), math.random(0, 4), math.random(0, 3) }
      end
      local ok = pcall(function()
        return core.run(core.program(ll, lexicon, spec), "aaa")
      end)
      finished, refused = finished + (ok and 1 or 0), refused + (ok and 0 or 1)
    end
    assert.is_true(math.min(finished, refused) > random.scaled(100))
  end)

  it("with a random grammar gives an error or a result", function()
    local lexicon = core.lexicon {
      { text = "a", terminal = 2, modes = 1 },
      { text = "b", terminal = 3, modes = 1, literal = true, soft = true },
      { text = "[bc]", terminal = 4, modes = 1 },
      terminals = 5,
      modes = 1,
    }
    local finished = 0
    for rng in random.seeds(3000) do
      local left = { 5, 6, rng:between(5, 6), rng:between(5, 6) }
      local right = rng:list(4, 4, function()
        local items = rng:list(0, 3, function()
          return rng:between(rng:one_in(8) and -1 or 2, 6)
        end)
        items.greedy, items.guard = rng:one_in(3), rng:one_in(8) and rng:between(1, 2) or nil
        items.level, items.associativity = rng:between(0, 2), rng:between(0, 2)
        return items
      end)
      local spec =
        { {}, {}, {}, {}, {}, {}, constants = { type }, max_depth = 100, root = rng:between(0, 1) }
      local analysis = core.analyse(5, 7, 5, left, right)
      local compiled = rng:one_in(2) and core.lr_table(analysis, 10000)
        or core.ll_table(analysis, rng:between(1, 3), 1000)
      local built, program = pcall(core.program, compiled, lexicon, spec)
      for _ = 1, built and 4 or 0 do
        local ran =
          pcall(core.run, program, rng:text(0, 6, { "a", "b", "c", "?" }), nil, rng:one_in(2))
        finished = finished + (ran and 1 or 0)
      end
    end
    assert.is_true(finished > random.scaled(1000))
  end)

  it("with any arguments gives an error or a result", function()
    local lexicon =
      core.lexicon { { text = "a", terminal = 2, modes = 1 }, terminals = 3, modes = 1 }
    local analysis = core.analyse(3, 4, 3, { 3 }, { { 2 } })
    local ll = core.ll_table(analysis, 1, 1)
    local program = core.program(ll, lexicon, { {}, {}, {}, constants = {}, max_depth = 9 })
    local objects =
      { lexicon, analysis, ll, core.lr_table(analysis, 999), program, core.tokens(program, "aa") }
    local plain = {
      0,
      1,
      3,
      -1,
      1e300,
      math.maxinteger,
      "a",
      "first",
      "\255\254a",
      true,
      false,
      {},
      { 2, 1 },
      { {} },
      os.getenv,
      io.stdout,
    }
    local names = {}
    for name, value in pairs(core) do
      names[#names + 1] = type(value) == "function" and name or nil
    end
    table.sort(names)
    local outcomes = { [true] = 0, [false] = 0 }
    for rng in random.seeds(20000) do
      local arguments = rng:list(0, 5, function(i)
        return rng:pick(rng:one_in(i == 1 and 2 or 6) and objects or plain)
      end)
      local ok = pcall(core[rng:pick(names)], table.unpack(arguments))
      outcomes[ok] = outcomes[ok] + 1
    end
    assert.is_true(math.min(outcomes[true], outcomes[false]) > random.scaled(1000))
  end)
end)
