local core = require "ll1.core"

local limits = core.limits

-- The problems of a lexicon. A rule is a pattern, or a table with the fields of a lexical rule.
local function problems_of(rules)
  local lexicon = { terminals = #rules + 2, modes = 1 }
  for i, rule in ipairs(rules) do
    if type(rule) == "string" then
      lexicon[i] = { text = rule, terminal = i + 1, modes = { 1 }, priority = i }
    else
      lexicon[i] = { text = rule.text, literal = rule.literal, terminal = i + 1, modes = { 1 } }
    end
  end
  local _, problems = core.lexicon(lexicon)
  return problems
end

local function innocent_rules()
  local rules = { "%a+", "%d+", '"[^"]*"', "/%*.-%*/" }
  for i = 1, 100 do
    rules[#rules + 1] = { text = ("%dkeyword"):format(i), literal = true }
  end
  return rules
end

-- Puts a pattern first, in the middle and last among other rules, and expects it to be blamed.
local function assert_blamed(kind, culprit, others)
  for _, place in ipairs { 1, math.ceil(#others / 2) + 1, #others + 1 } do
    table.insert(others, place, culprit)
    local problems = problems_of(others)
    assert.equal(1, #problems)
    assert.equal(kind, problems[1].kind)
    assert.equal(place, problems[1].rule)
    table.remove(others, place)
  end
end

local function pattern_of_size(nodes)
  return ("(){%d}#"):format(nodes)
end

describe("a lexicon past a limit blames #nosan", function()
  it("the pattern that multiplies the states", function()
    assert_blamed("states", "[ab]*a[ab]{40}", innocent_rules())
  end)

  it("the pattern with the most states, not the longest one", function()
    assert_blamed("states", "[ab]*a[ab]{20}", { "c{5000}", "%a+" })
  end)

  it("the pattern whose states are huge, not one that has as many", function()
    assert_blamed("work", "(a?){4000}b", { "a{20000}", "%a+" })
  end)

  it("the pattern whose work lies in nodes that take no byte", function()
    assert_blamed("work", "(%w(){200000})+#", innocent_rules())
  end)

  it("the largest pattern, not the one that finds no room", function()
    assert_blamed("pattern", pattern_of_size(limits.max_nfa_nodes - 10), { "hello", "wide world" })
  end)

  it("the largest of several large patterns", function()
    local third = math.floor(limits.max_nfa_nodes / 3)
    local others = { pattern_of_size(third), pattern_of_size(third) .. "!" }
    assert_blamed("pattern", pattern_of_size(2 * third) .. "?!?%?", others)
  end)

  it("each pattern that is too large by itself", function()
    local huge = pattern_of_size(2 * limits.max_nfa_nodes)
    local problems = problems_of { huge, "a", huge }
    assert.equal(2, #problems)
    assert.same({ 1, 3 }, { problems[1].rule, problems[2].rule })
  end)

  it("a pattern whose last set has no room for all its characters", function()
    local problems = problems_of { pattern_of_size(limits.max_nfa_nodes - 10) .. "[\\p{L}_]" }
    assert.equal(1, #problems)
    assert.equal("pattern", problems[1].kind)
  end)
end)

describe("an LR table past a limit", function()
  it("blames the rule with the most kernel items", function()
    local x, y, start = 2, 3, 4
    for _, rules in ipairs { { short = 5, long = 6 }, { short = 6, long = 5 } } do
      local long = {}
      for i = 1, 1000 do
        long[i] = y
      end
      local left_sides = { start, rules.short, rules.long }
      local right_sides = { { rules.short, rules.long }, { x, x }, long }
      local analysis = core.analyse(4, 7, start, left_sides, right_sides)
      assert.same({ nil, nil, "work", nil, rules.long }, { core.lr_table(analysis, 500) })
    end
  end)
end)
