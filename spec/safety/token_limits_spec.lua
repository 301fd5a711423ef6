-- The limits on fragments and modes, each from both sides.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local limits = require("ll1.core").limits

local function copies(item, count)
  local list = {}
  for i = 1, count do
    list[i] = item
  end
  return list
end

describe("a recursive fragment #slow #nosan", function()
  local function parser_of(fragment)
    return ll1.parser {
      fragments = { f = fragment },
      tokens = { t = [[\g{f}]] },
      rules = { s = "t*" },
    }
  end

  local function assert_too_costly(p, text)
    helpers.contains(outcomes.input_error(p:check(text)).message, "fragments", "past the limit")
  end

  -- Each opener can also be read as two characters, so the steps grow as the square of the depth.
  local COMMENT = [[/%*(\g{f}|.)-%*/]]

  local function comment(depth)
    return ("/*"):rep(depth) .. " " .. ("*/"):rep(depth)
  end

  it("may take the steps that any input is allowed, and no more", function()
    local p = parser_of(COMMENT)
    local side = math.floor(math.sqrt(limits.fragment_steps))
    assert.is_true(p:check(comment(math.floor(side / 20))))
    assert_too_costly(p, comment(side))
  end)

  it("may take more steps in a longer input", function()
    local p = parser_of(COMMENT)
    local deep = comment(math.floor(math.sqrt(limits.fragment_steps) / 4))
    local spaces = (" "):rep(
      math.floor(10 * limits.fragment_steps / limits.fragment_steps_per_byte)
    )
    assert_too_costly(p, deep)
    assert.is_true(p:check(deep .. spaces))
  end)

  it("may nest as deep as it may hold stacks", function()
    local p = parser_of [[%(\g{f}?%)]]
    local function parentheses(depth)
      return ("("):rep(depth) .. (")"):rep(depth)
    end
    assert.is_true(p:check(parentheses(limits.max_fragment_records - 10)))
    assert_too_costly(p, parentheses(limits.max_fragment_records + 10))
  end)
end)

describe("just under and just over the limit of", function()
  it("modes that one match pushes", function()
    local function pushing(count)
      return { tokens = { t = { "a", push = copies("default", count) } }, rules = { s = "t" } }
    end
    local most = limits.max_mode_changes
    assert.is_true(ll1.parser(pushing(most)):check "a")
    helpers.contains(outcomes.refusal(ll1.parser, pushing(most + 1)), "limit of " .. most)
  end)

  it("matches of the empty pattern at one place", function()
    -- One match enters "goal", one stacks up modes on it, and the others leave those one by one.
    local function matching(count)
      return ll1.parser {
        tokens = { x = { "x", mode = "goal" } },
        skip = {
          { "", push = { "goal", "fill" } },
          { "", mode = "fill", pop = true, push = copies("leave", count - 2) },
          { "", mode = "leave", pop = true },
        },
        rules = { s = "x" },
      }
    end
    assert.is_true(matching(limits.max_empty_matches):check "x")
    assert.equal(1, helpers.failure(matching(limits.max_empty_matches + 1), "x").offset)
  end)

  -- '!' is wanted only in the mode "inner". Past a limit it stays in "default", and is not found.
  local function parser_with_modes(rules)
    local tokens = {
      open = { "<", mode = { "default", "inner" }, push = "inner" },
      close = { ">", mode = "inner", pop = true },
    }
    return ll1.parser { start = "s", tokens = tokens, rules = rules }
  end

  it("modes that a rule stacks up before a literal", function()
    local function check(count)
      local p = parser_with_modes { s = ("open "):rep(count) .. "'!'" }
      return p:check(("<"):rep(count) .. "!")
    end
    local most = limits.max_mode_stack
    assert.is_true(check(most))
    assert.equal(most + 2, outcomes.input_error(check(most + 1)).offset)
  end)

  it("its caller's modes that a rule leaves before a literal", function()
    local function check(count)
      local p = parser_with_modes {
        s = ("open "):rep(count + 1) .. "leave '!'",
        leave = ("close "):rep(count),
      }
      return p:check(("<"):rep(count + 1) .. (">"):rep(count) .. "!")
    end
    local most = limits.max_mode_context
    assert.is_true(check(most))
    assert.equal("!", outcomes.input_error(check(most + 1)).found)
  end)
end)
