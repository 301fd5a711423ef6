-- Each limit from both sides: within it a grammar builds, and past it the refusal names the limit.
-- Every size comes from `core.limits` or from a search, so tuning ll1 changes nothing here.
local edge = require "spec.support.edge"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local limits = require("ll1.core").limits

-- A list of `format:format(i)` for i from 1 to `count`.
local function numbered(format, count)
  local items = {}
  for i = 1, count do
    items[i] = format:format(i)
  end
  return items
end

local function choice_of_literals(count)
  return table.concat(numbered("'%d'", count), "|")
end

local function add_empty_rules(rules, count)
  for _, name in ipairs(numbered("r%d", count)) do
    rules[name] = ""
  end
end

local function nested(depth, text)
  return ("("):rep(depth) .. text .. (")"):rep(depth)
end

local function with_pattern(pattern)
  return ll1.parser({ skip = {}, tokens = { t = pattern }, rules = { s = "t" } })
end

local function assert_names_limit(limit, message)
  assert.matches("limit of " .. limit .. "%f[%D]", message)
end

-- Turns `build(size)` into what the searches take: a function that gives the refusal, if any.
local function refusal_of(build)
  return function(size)
    local _, refusal = outcomes.attempt(build, size)
    return refusal
  end
end

describe("just under and just over the limit of #slow #nosan", function()
  -- For a limit on something that an author can count: `build(count)` has exactly so many.
  local function counted(name, limit, build)
    it(name, function()
      assert.equal("parser", ll1.type(build(limit)))
      assert_names_limit(limit, outcomes.refusal(build, limit + 1))
    end)
  end

  counted("lookahead", limits.max_lookahead, function(k)
    local rules = { s = { ("'a' "):rep(k - 1) .. "'b'", ("'a' "):rep(k) } }
    return ll1.parser({ rules = rules }, { k = k, transform = false })
  end)

  counted("max_depth itself", limits.max_depth, function(depth)
    local p = ll1.parser({ rules = { s = "'x'" } }, { max_depth = depth })
    assert.is_true(p:check("x"))
    return p
  end)

  counted("groups in a right side", limits.max_group_depth, function(depth)
    return ll1.parser({ rules = { s = nested(depth, "'a'") } })
  end)

  counted("groups in a pattern", limits.max_group_depth, function(depth)
    return with_pattern(nested(depth, "a"))
  end)

  counted("a right side", limits.max_right_side, function(length)
    return ll1.parser({ rules = { s = ("'a' "):rep(length) } })
  end)

  -- Each terminal has a value there.
  local most_valued_items = math.min(limits.max_right_side, limits.max_sequence_values)
  counted("a right side in textbook notation", most_valued_items, function(length)
    return ll1.parser(ll1.bnf("S -> " .. ("a "):rep(length)))
  end)

  counted("modes", limits.max_modes, function(count)
    local beside_default = numbered("m%d", count - 1)
    return with_pattern({ "a", mode = beside_default })
  end)

  counted("terminals", limits.max_terminals, function(count)
    return ll1.parser({ rules = { s = choice_of_literals(count) } })
  end)

  counted("symbols", limits.max_symbols, function(count)
    local rules = { s = "'a'" } -- two symbols
    add_empty_rules(rules, count - 2)
    return ll1.parser({ start = "s", rules = rules })
  end)

  counted("productions", limits.max_productions, function(count)
    local empty_branches = ("|"):rep(count - 2) -- one more than the bars
    return ll1.parser({ start = "s", rules = { s = "'a'", spare = empty_branches } })
  end)

  -- For a limit on what ll1 makes of a grammar. `guess` is the size at which the plainest
  -- construction would reach it, and the edge must lie near that.
  local function searched(name, limit, guess, build)
    it(name, function()
      local largest, refusal = edge.exact(refusal_of(build), math.floor(guess))
      assert.is_true(largest >= guess / 4, "the edge is at " .. largest)
      assert_names_limit(limit, refusal)
    end)
  end

  searched("DFA states", limits.max_dfa_states, limits.max_dfa_states, function(length)
    local p = with_pattern(("a{%d}"):format(length))
    assert.is_true(p:check(("a"):rep(length)))
  end)

  searched("NFA nodes", limits.max_nfa_nodes, limits.max_nfa_nodes, function(count)
    assert.is_true(with_pattern(("(){%d}a"):format(count)):check("a"))
  end)

  -- Each symbol of these alternatives needs a state of its own.
  searched("LR states", limits.max_lr_states, limits.max_lr_states, function(symbols)
    local alternatives = {}
    while symbols > 0 do
      local length = math.min(symbols, limits.max_right_side)
      table.insert(alternatives, ("'%d'"):format(#alternatives) .. (" 'a'"):rep(length - 1))
      symbols = symbols - length
    end
    ll1.parser({ rules = { s = alternatives } }, { method = "lr" })
  end)

  local table_side = math.floor(math.sqrt(limits.max_table_cells))
  searched("LL table cells", limits.max_table_cells, table_side, function(rule_count)
    local rules = { s = choice_of_literals(table_side) }
    add_empty_rules(rules, rule_count - 1)
    ll1.parser({ start = "s", rules = rules })
  end)

  -- Each rule has a decision for each literal.
  local decisions_side = math.floor(math.sqrt(limits.max_predictions))
  searched("productions and decisions", limits.max_predictions, decisions_side, function(rule_count)
    local names = numbered("r%d", rule_count)
    local rules = { s = table.concat(names, " "), x = numbered("'%d'", decisions_side) }
    for _, name in ipairs(names) do
      rules[name] = { { "x", when = next }, "x" }
    end
    ll1.parser({ start = "s", rules = rules })
  end)

  -- Every rule of a cycle is used from outside, so each gets a copy of the long alternative.
  local long_alternative = math.floor(limits.max_right_side / 5)
  searched(
    "rewriting growth",
    limits.max_growth,
    limits.max_growth / long_alternative,
    function(length)
      local rules = { s = {} }
      for i = 1, length do
        rules["r" .. i] = ("r%d 'x'"):format(i % length + 1)
        rules.s[i] = ("'%d' r%d ';'"):format(i, i)
      end
      rules.r1 = { rules.r1, ("'y' "):rep(long_alternative) }
      ll1.parser({ start = "s", rules = rules })
    end
  )
end)

describe("well under and over the limit of #slow #nosan", function()
  local function outgrown(name, limit, build)
    it(name, function()
      assert_names_limit(limit, edge.rough(refusal_of(build), 10))
    end)
  end

  outgrown("steps for the DFA", limits.max_dfa_work, function(count)
    with_pattern(("(a?){%d}b"):format(count))
  end)

  outgrown("steps for lookahead", limits.max_lookahead_work, function(count)
    local rules = { s = numbered("x x 'e%d'", count), x = numbered("'%d'", count) }
    ll1.parser({ start = "s", rules = rules }, { transform = false })
  end)

  outgrown("steps for LR", limits.max_lr_work, function(level_count)
    local precedence = {}
    local alternatives = { "'x'" }
    for _, operator in ipairs(numbered("'o%d'", level_count)) do
      table.insert(precedence, { left = operator })
      table.insert(alternatives, "e " .. operator .. " e")
    end
    ll1.parser({ precedence = precedence, rules = { e = alternatives } }, { method = "lr" })
  end)

  -- After each head, the table has a row as wide as the tails.
  outgrown("LR table cells", limits.max_lr_cells, function(head_count)
    local rules = {
      s = "head tail",
      head = numbered("'h%d' 'z'?", head_count),
      tail = numbered("'%d'", 4 * head_count),
    }
    ll1.parser({ start = "s", rules = rules }, { method = "lr" })
  end)
end)

describe("input just under and just over the limit of #slow #nosan", function()
  local PARENTHESES = { rules = { s = "'(' s ')' | 'x'" } }

  -- A level of nesting may take a few frames, and a token a few steps.
  local function assert_near(limit, largest)
    assert.is_true(limit / 8 <= largest and largest <= limit, "the edge is at " .. largest)
  end

  -- The message for the least nesting that is too deep.
  local function too_deep(parser, limit)
    local largest, message = edge.exact(function(depth)
      local value, err = parser:parse(nested(depth, "x"))
      if err then
        return err.message
      end
      assert.equal("x", value)
      return nil
    end, limit)
    assert_near(limit, largest)
    return message
  end

  it("nesting", function()
    local p = ll1.parser(PARENTHESES, { max_depth = 50 })
    helpers.contains(too_deep(p, 50), "max_depth", "50")
  end)

  it("nesting by default", function()
    local message = too_deep(ll1.parser(PARENTHESES), limits.default_depth)
    helpers.contains(message, "max_depth", tostring(limits.default_depth))
  end)

  it("nesting in an emitted parser", function()
    local module = emitted.load(ll1.parser(PARENTHESES))
    assert_names_limit(limits.max_emitted_depth, too_deep(module, limits.max_emitted_depth))
  end)

  it("backtracking", function()
    local g = ll1.bnf("S -> a S | b")
    local limit = limits.max_backtrack_steps
    -- Each `a` is at least predicted and matched.
    local largest, message = edge.exact(function(length)
      local _, err = g:trace(("a "):rep(length) .. "b", { method = "backtrack" })
      if err then
        return err.message
      end
      return nil
    end, math.floor(limit / 2))
    assert_near(limit, largest)
    assert_names_limit(limit, message)
  end)
end)
