-- Only ll1 is meant to call its core, but no call may crash the host. Under `make sanitize`, these
-- also show that none reads or writes out of bounds.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local random = require "spec.support.random"

local END = 1

-- The functions that run a program on an input.
local RUNNERS = { "parse", "complete", "tree", "recover" }

-- The operations that a snippet can hold, with the operands of each.
local EFFECT = { "values", "entries", "constant" }
local OPERATIONS = {
  { name = "open", operands = { "pair" } },
  { name = "defer", operands = { "level", "mark" } },
  { name = "apply", operands = { "level" } },
}
for name in ("text number unquote span leaf shut base"):gmatch "%S+" do
  table.insert(OPERATIONS, { name = name, operands = {} })
end
for name in
  ([[const drop node pack map list close close_map append put hide show
     branch node_fields pack_fields select reshape node_shaped hide_branch show_branch
     call call_with_context]]):gmatch "%S+"
do
  table.insert(OPERATIONS, { name = name, operands = EFFECT })
end

-- The terminals are no token, the end and "a". So the first rule is symbol 3.
local function lexicon_of_a()
  return (core.lexicon { { text = "a", terminal = 2, modes = { 1 } }, terminals = 3, modes = 1 })
end

-- `s: 'a'`, which has no marks.
local function analysis_of_a()
  return core.analyse(3, 4, 3, { 3 }, { { 2 } })
end

-- A spec for that grammar that does nothing, with some fields changed.
local function spec_with(fields)
  local spec = { terminals = { {}, {} }, marks = {}, constants = { "s" }, max_depth = 9 }
  for key, value in pairs(fields) do
    spec[key] = value
  end
  return spec
end

local function program_of_a(fields)
  return core.program(core.ll_table(analysis_of_a(), 1, 1), lexicon_of_a(), spec_with(fields))
end

-- Counts the calls that return, and those that raise.
local function new_tally()
  local tally = { returned = 0, raised = 0 }
  function tally.call(...)
    if pcall(...) then
      tally.returned = tally.returned + 1
    else
      tally.raised = tally.raised + 1
    end
  end
  return tally
end

describe("a direct call into ll1.core", function()
  it("takes every operation that these specs use", function()
    for _, operation in ipairs(OPERATIONS) do
      local instruction = { op = operation.name }
      for _, operand in ipairs(operation.operands) do
        instruction[operand] = 1
      end
      assert.is_userdata(program_of_a { marks = { {}, { instruction } } }, operation.name)
    end
  end)

  it("refuses snippets that the driver could not run", function()
    local function refuses(message, marks)
      assert.error_matches(function()
        program_of_a { marks = marks }
      end, message)
    end
    refuses("no known operation", { { { op = "match" } } })
    refuses("out of range", { { { op = "open", pair = 0 } } })
    refuses("out of range", { { { op = "defer", level = 1, mark = 2 } } })
    refuses("hold an operator", { { { op = "defer", level = 1, mark = 2 } }, { { op = "base" } } })
  end)

  it("refuses a program or an input that does not suit the function", function()
    local lr_table = core.lr_table(analysis_of_a(), 999)
    local lr_tree = core.program(lr_table, lexicon_of_a(), spec_with { root_tag = 1 })
    assert.are.equal("s", core.tree(lr_tree, "a").tag)
    assert.error_matches(function()
      core.tree(lr_tree, function() end)
    end, "string expected")
    assert.error_matches(function()
      core.tree(program_of_a {}, "a")
    end, "builds no tree")
    assert.error_matches(function()
      core.parse(lr_tree, "a ", nil, { END, 1 })
    end, "the end is not a token")
  end)

  it("refuses an adaptive table for no known purpose", function()
    assert.error_matches(function()
      core.adaptive_table(analysis_of_a(), "guessing")
    end, "invalid option")
  end)

  it("runs an adaptive table only if no rule derives just itself", function()
    local function is_usable(right_sides, purpose)
      local analysis = core.analyse(3, 4, 3, { 3, 3, 3 }, right_sides)
      local adaptive_table, _, usable = core.adaptive_table(analysis, purpose)
      assert.equal(usable, (pcall(core.program, adaptive_table, lexicon_of_a(), spec_with {})))
      return usable
    end
    for _, purpose in ipairs { "parsing", "ambiguities" } do
      assert.is_false(is_usable({ { 3 }, { 2 }, { 2, 2 } }, purpose))
      assert.is_false(is_usable({ { 3, 3 }, { 2 }, {} }, purpose))
      assert.is_false(is_usable({ { END, 3 }, { 2 }, {} }, purpose))
      assert.is_true(is_usable({ { 3, 3 }, { 2 }, { 2, 2 } }, purpose))
      assert.is_true(is_usable({ { 3, 3, 2 }, { 2 }, {} }, purpose))
    end
  end)

  it("refuses a greedy loop over the end of the input", function()
    local analysis = core.analyse(3, 4, 3, { 3, 3 }, { {}, { END, 3, greedy = true } })
    assert.error_matches(function()
      core.program(core.ll_table(analysis, 1, 1000), lexicon_of_a(), spec_with {})
    end, "conflicts")
  end)

  it("with a random program gives an error or a value", function()
    local lexicon = lexicon_of_a()
    -- `s: [1] 'a' [2] s [3] | [4]`, with its marks in brackets.
    local analysis = core.analyse(3, 4, 3, { 3, 3 }, { { -1, 2, -2, 3, -3 }, { -4 } })
    local ll_table = core.ll_table(analysis, 1, 1)
    local tally = new_tally()
    for rng in random.seeds(3000) do
      local function random_snippet()
        local operation = rng:pick(OPERATIONS)
        local instruction = { op = operation.name }
        for _, operand in ipairs(operation.operands) do
          instruction[operand] = rng:between(0, 3)
        end
        return { instruction }
      end
      local spec = {
        terminals = rng:list(2, 2, random_snippet),
        marks = rng:list(4, 4, random_snippet),
        constants = { type, "x" },
        max_depth = 100,
        has_spans = rng:one_in(2),
        root_tag = 2,
      }
      tally.call(function()
        return core[rng:pick(RUNNERS)](core.program(ll_table, lexicon, spec), "aaa")
      end)
    end
    assert.is_true(tally.returned > random.scaled(100))
    assert.is_true(tally.raised > random.scaled(100))
  end)

  it("with a random grammar gives an error or a result", function()
    local lexicon = core.lexicon {
      { text = "a", terminal = 2, modes = { 1 } },
      { text = "b", terminal = 3, modes = { 1 }, literal = true, soft = true },
      { text = "[bc]", terminal = 4, modes = { 1 } },
      terminals = 5,
      modes = 1,
    }
    local spec = {
      terminals = { {}, {}, {}, {} },
      marks = { {} },
      constants = { type },
      max_depth = 100,
      root_tag = 1,
    }

    -- The rules are the symbols 5 and 6. Now and then an item is the mark, no token or the end.
    local function random_right_side(rng)
      local items = rng:list(0, 3, function()
        if rng:one_in(8) then
          return rng:between(-1, 6)
        end
        return rng:between(2, 6)
      end)
      items.greedy = rng:one_in(3)
      if rng:one_in(8) then
        items.guard = rng:between(1, 2)
      end
      items.level = rng:between(0, 2)
      items.associativity = rng:between(0, 2)
      return items
    end

    local function random_table(rng)
      local left = { 5, 6, rng:between(5, 6), rng:between(5, 6) }
      local right = rng:list(#left, #left, function()
        return random_right_side(rng)
      end)
      local analysis = core.analyse(5, 7, 5, left, right)
      if rng:one_in(3) then
        return (core.lr_table(analysis, 10000))
      elseif rng:one_in(2) then
        return (core.adaptive_table(analysis, rng:pick { "parsing", "ambiguities" }))
      end
      return (core.ll_table(analysis, rng:between(1, 3), 1000))
    end

    local runs = new_tally()
    for rng in random.seeds(3000) do
      local is_built, program = pcall(core.program, random_table(rng), lexicon, spec)
      if is_built then
        for _, runner in ipairs(RUNNERS) do
          runs.call(core[runner], program, rng:text(0, 6, { "a", "b", "c", "?" }))
        end
      end
    end
    assert.is_true(runs.returned > random.scaled(1000))
  end)

  it("with any arguments gives an error or a result", function()
    local analysis = analysis_of_a()
    local program = program_of_a { root_tag = 1 }
    local objects = {
      lexicon_of_a(),
      analysis,
      (core.ll_table(analysis, 1, 1)),
      (core.lr_table(analysis, 999)),
      (core.adaptive_table(analysis, "parsing")),
      program,
      core.tokens(program, "aa"),
    }
    local plain_values = {
      0,
      1,
      3,
      -1,
      1e300,
      compat.maxinteger,
      "a",
      "first",
      "parsing",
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
      if type(value) == "function" then
        names[#names + 1] = name
      end
    end
    table.sort(names)

    -- Most functions take an object first.
    local function random_argument(rng, index)
      local odds_of_object = 6
      if index == 1 then
        odds_of_object = 2
      end
      if rng:one_in(odds_of_object) then
        return rng:pick(objects)
      end
      return rng:pick(plain_values)
    end

    local tally = new_tally()
    for rng in random.seeds(20000) do
      local arguments = rng:list(0, 5, function(index)
        return random_argument(rng, index)
      end)
      tally.call(core[rng:pick(names)], compat.unpack(arguments))
    end
    assert.is_true(tally.returned > random.scaled(1000))
    assert.is_true(tally.raised > random.scaled(1000))
  end)
end)
