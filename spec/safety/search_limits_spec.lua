-- The limits on how far ll1 searches in a grammar or for a repair, each from both sides.
local g4 = require "spec.antlr.g4"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local limits = require("ll1.core").limits

describe("in a grammar, under and over the limit of", function()
  it("rules between an alternative and its operator", function()
    local function hidden_by(count)
      local rules = { e = { "e op1 e", "'x'" }, ["op" .. count] = "'+'" }
      for i = 1, count - 1 do
        rules["op" .. i] = "op" .. i + 1
      end
      return { start = "e", precedence = { { left = "'+'" } }, rules = rules }
    end
    assert.is_true(ll1.parser(hidden_by(limits.max_operator_depth)):check "x + x + x")
    local too_deep = hidden_by(limits.max_operator_depth + 1)
    helpers.contains(outcomes.refusal(ll1.parser, too_deep), "conflict on '+'")
  end)

  it("the height of groups that differ only in their names", function()
    -- A group is a choice and a sequence, so it adds two to the height. The loop and ID add one each.
    local function of_height(height)
      local groups = math.floor((height - 2) / 2)
      local loop = ("('-' "):rep(groups) .. "%s:ID" .. (")"):rep(groups) .. "*"
      local rules = { s = { loop:format "a" .. " '!'", loop:format "b" .. " '?'" } }
      return helpers.definition(rules), ("-"):rep(groups) .. "x"
    end
    local definition, round = of_height(limits.max_renamed_height)
    assert.equal("x", ll1.parser(definition):parse(round .. "?")[1].b)

    definition, round = of_height(limits.max_renamed_height + 2)
    assert.equal("first_first", ll1.problems(definition)[1].code)
    assert.equal("x", ll1.parser(definition, { method = "adaptive" }):parse(round .. "?")[1].b)
  end)

  it("nested blocks in an ANTLR grammar", function()
    local function nested(depth)
      return "s: " .. ("("):rep(depth) .. "~('a' | 'b')" .. (")"):rep(depth) .. "; C: 'c';"
    end
    local most = limits.max_group_depth - 1
    assert.is_true(g4.parser(nested(most)):check "c")
    helpers.contains(outcomes.refusal(g4.parser, nested(most + 1)), "more than " .. most)
  end)

  it("tokens in a sentence with two readings", function()
    local function readings_found(length)
      local rules = { s = ("'a' "):rep(length - 1) .. "(x | y)", x = "'b'", y = "'b'" }
      return #helpers.parser(rules, { method = "adaptive" }):find_ambiguities()
    end
    assert.equal(1, readings_found(limits.max_searched_tokens))
    assert.equal(0, readings_found(limits.max_searched_tokens + 1))
  end)

  it("steps of the search for second readings #slow", function()
    local function readings_found(count)
      local rules = { s = {}, x = "'a'", y = "'a'" }
      for i = 1, count do
        rules.s[i] = ("'%d' r%d"):format(i, i)
        rules["r" .. i] = { "x", "y" }
      end
      return #helpers.parser(rules, { method = "adaptive" }):find_ambiguities { count = count }
    end
    -- To show the two readings of one sentence takes over a thousand steps.
    local many = math.floor(limits.max_ambiguity_work / 1000)
    assert.equal(10, readings_found(10))
    local found = readings_found(many)
    assert.is_true(10 < found and found < many, found .. " were found")
  end)
end)

describe("in recovery, under and over the limit of", function()
  local function count_missing(tree)
    return #helpers.find_all(tree, function(node)
      return node.missing
    end)
  end

  for _, method in ipairs { "ll", "lr", "adaptive" } do
    it("tokens inserted for one symbol, under " .. method, function()
      local function recovered(length)
        local hundreds = ("hundred "):rep(math.floor(length / 100))
        local rules = {
          s = "'(' '=' long",
          long = hundreds .. ("'a' "):rep(length % 100),
          hundred = ("'a' "):rep(100),
        }
        local tree = helpers.parser(rules, { method = method }):recover "("
        assert.equal("(", helpers.source(tree))
        return tree
      end
      local most = limits.max_completion
      assert.equal(most + 1, count_missing(recovered(most)))
      assert.is_true(count_missing(recovered(most + 1)) <= 1)
    end)
  end

  it("turns in which an LR completion gets no nearer", function()
    -- Because of `greedy`, a lone 'x' is no sentence. The only completion is the long way round.
    local function recovered(detour)
      local rules = { s = { "'(' ('x' " .. ("'y' "):rep(detour) .. ")? 'x' 'y'", greedy = true } }
      return helpers.parser(rules, { method = "lr" }):recover "("
    end
    local short = math.floor(limits.max_idle_turns / 4)
    assert.equal(short + 3, count_missing(recovered(short)))
    assert.equal(0, count_missing(recovered(limits.max_idle_turns)))
  end)

  it("tokens between a repair and its error", function()
    local p = helpers.parser { s = { "'<' ID* '>' NUM*", "ID* '!'" } }
    local function first_repair(distance)
      local _, errors = p:recover(("a "):rep(distance) .. ">" .. (" 1"):rep(50))
      return errors[1].repair
    end
    assert.equal("inserted '<' at column 1", first_repair(limits.max_step_back))
    assert.not_equal("inserted '<' at column 1", first_repair(limits.max_step_back + 1))
  end)

  it("errors with an expected list of their own", function()
    local most = limits.max_detailed_errors
    local _, errors = helpers.parser("(ID '=' NUM ';')*"):recover(("a = 1 1;\n"):rep(most + 2))
    assert.equal(most + 2, #errors)
    assert.is_false(rawequal(errors[most].expected, errors[most + 1].expected))
    assert.is_true(rawequal(errors[most + 1].expected, errors[most + 2].expected))
  end)
end)

describe("recovery that finds no completion", function()
  -- The shortest sentence of r1 has half a million tokens.
  local rules = { s = "'(' r1", r20 = "'a'" }
  for i = 1, 19 do
    rules["r" .. i] = ("r%d r%d"):format(i + 1, i + 1)
  end
  local p = helpers.parser(rules)

  it("reports the error once, with no repair", function()
    for _, options in ipairs { {}, { max_errors = 1 } } do
      local _, errors = p:recover("(", options)
      assert.equal(1, #errors)
      assert.equal("expected 'a', but found the end of the input", errors[1].message)
      assert.is_nil(errors[1].repair)
    end
  end)

  it("reports no more than max_errors", function()
    assert.equal(2, #select(2, p:recover "@"))
    local tree, errors = p:recover("@", { max_errors = 1 })
    assert.equal(1, #errors)
    assert.equal("@", helpers.source(tree))
  end)
end)
