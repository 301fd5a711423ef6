-- Inputs long enough for what short ones never reach: late commits, compaction, idle frames, a full
-- cache and the limits. A parse that took more than linear work would end at the limit on work.
local helpers = require "spec.support.helpers"
local limits = require("ll1.core").limits
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local parser = helpers.builder "adaptive"

local function kilobytes_in_use()
  collectgarbage()
  return collectgarbage "count"
end

describe("a long input under the adaptive method #slow", function()
  it("is decided by its last token, at any distance", function()
    local p = parser {
      s = { { "item* '!'", tag = "Bang" }, { "item* '?'", tag = "Query" } },
      item = { { "'(' ID ')'", tag = "Name" }, { "'(' ID+ ')'", tag = "Names" } },
    }
    for _, count in ipairs { 1, 2, 3, 4, 5, 9, 17, 5000 } do
      local items = ("(a) (a b) "):rep(count)
      local value = p:parse(items .. "?")
      assert.same({ "Query", 2 * count }, { value.tag, #value[1] })
      for i, item in ipairs(value[1]) do
        assert(item.tag == ({ "Names", "Name" })[i % 2 + 1], i)
      end
      assert.same({ "'!'", "'('", "'?'" }, helpers.failure(p, items .. ")").expected)
    end
  end)

  it("nests deeply where each level could be a pattern or an expression", function()
    local p = parser {
      s = { { "pattern '=' s", tag = "Assign" }, { "'(' s ')'", tag = "Group" }, "ID" },
      pattern = { "ID", "'(' pattern ')'" },
    }
    local depth = 10000
    local node = p:parse(("("):rep(depth) .. "((a)) = b" .. (")"):rep(depth))
    for _ = 1, depth do
      assert(node.tag == "Group")
      node = node[1]
    end
    assert.equal("Assign(a b)", helpers.show(node))
    helpers.contains(
      tostring(helpers.failure(p, "(" .. ("("):rep(depth) .. "a" .. (")"):rep(depth))),
      "'('"
    )
  end)

  it("decides on top of a long right recursion", function()
    local p =
      parser { s = { { "list ID '.'", tag = "S" } }, list = { { "ID list", tag = "L" }, "" } }
    local value = p:parse(("a "):rep(20000) .. "z .")
    assert.same({ 39999, "z" }, { value[1].to, value[2] })
  end)

  it("keeps a stream's memory bounded while choices keep closing", function()
    for _, rule in ipairs { "(ID ID?)*", "(ID ID?)* ID ID", "(ID+ ';'?)* ID" } do
      local p = parser({ s = rule }, { transform = false })
      local chunk = ("name "):rep(1000)
      local sizes = {}
      assert.is_true(p:check(function()
        if #sizes == 100 then
          return nil
        end
        local size = sizes[#sizes]
        if #sizes == 20 or #sizes == 99 then
          size = kilobytes_in_use()
        end
        table.insert(sizes, size or 0)
        return chunk
      end))
      assert.is_true(sizes[100] - sizes[21] < 100, rule)
    end
  end)

  for _, case in ipairs {
    { rules = { s = "(ID+)+" }, piece = "a " },
    { rules = { s = "(ID+)+ ID ID" }, piece = "a " },
    { rules = { s = "(ID+ ID*)+ ID* ID" }, piece = "a " },
    { rules = { s = "l l l", l = "ID*" }, piece = "a " },
    { rules = { s = "(l | m)*", l = "ID+", m = "ID+ ';'?" }, piece = "a " },
    { rules = { s = "b* t?", b = "'do'? t+ 'end'?", t = "ID '=' ID ';'" }, piece = "a = b; " },
    { rules = { s = "e+", e = { "e '-' e", "'-' e", "ID" } }, piece = "- a " },
  } do
    it("stays within the limit on work for loops in loops: " .. case.rules.s, function()
      local p = parser(case.rules)
      local input = case.piece:rep(5000)
      assert.is_truthy(p:parse(input))
      assert.is_true(p:check(input))
      local _, errors = p:recover("@ " .. input)
      assert.equal(1, #errors)
    end)
  end

  it("keeps a way open for each of many soft keywords", function()
    local p = parser("('on' ID* '!' | ID)*", { soft = "'on'" })
    assert.equal(10000, #p:parse(("on "):rep(10000)))
  end)

  it("gives the first inner loop all that it can have", function()
    local value = parser({ s = { { "(ID+)+ ID", tag = "S" } } }):parse(("a "):rep(5000))
    assert.same({ 1, 4999 }, { #value[1], #value[1][1] })
  end)
end)

describe("the limits of a prediction #slow #nosan", function()
  local function assert_names_rule(rule, err)
    helpers.contains(
      err.message,
      "rule '" .. rule .. "'",
      tostring(limits.prediction_steps_per_token)
    )
  end

  it("on work end a very ambiguous parse with the name of the rule, in every job", function()
    local p = parser { s = "'(' e ')'", e = { "e e e", "e e", "'x'" } }
    local short = "(" .. ("x "):rep(30) .. ")"
    local long = "(" .. ("x "):rep(10000) .. ")"
    for _, job in ipairs { "parse", "check", "tree", "ambiguities" } do
      assert_names_rule("e", outcomes.input_error(p[job](p, long)))
      assert.is_truthy(p[job](p, short))
    end
    for _, input in ipairs { long, "@" .. long } do
      local tree, errors = p:recover(input)
      assert_names_rule("e", errors[#errors])
      assert.equal(input, helpers.source(tree))
    end
  end)

  it("on work grow with the input", function()
    local p = parser { s = "(e ';')*", e = { "e e e", "e e", "'x'" } }
    assert.is_true(p:check(("x x x x x x x x x x x x x x x x x x ;"):rep(1500)))
  end)

  it("on open choices let one stay open just under it, and not over it", function()
    -- Each name leaves a choice in the path of each of the two ways.
    local p = parser({
      s = { "a* '!'", "b* '?'" },
      a = { "ID", "ID '.'" },
      b = { "ID", "ID ','" },
    }, { transform = false })
    local most = limits.max_prediction_records
    assert.is_true(p:check(("a "):rep(math.floor(most / 16)) .. "?"))
    local err = outcomes.input_error(p:check(("a "):rep(most) .. "?"))
    helpers.contains(err.message, "rule '", tostring(most))
  end)

  it("on cached edges change no answer when the cache starts afresh", function()
    local p = parser({
      s = "line*",
      line = { { "sign+ '!'", tag = "Bang" }, { "sign+ '?'", tag = "Query" } },
      sign = "'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h'",
    })
    local rng = random.new(1)
    local signs = helpers.words "a b c d e f g h"
    local ends = { Bang = "!", Query = "?" }
    -- No two lines share more than a few signs, so each adds at least six edges.
    local count = math.floor(limits.max_cached_edges / 6)
    local halves = rng:list(2000, 2000, function()
      return rng:text(7, 7, signs)
    end)
    local tags = {}
    local lines = {}
    for i = 1, count do
      tags[i] = rng:pick { "Bang", "Query" }
      lines[i] = rng:pick(halves) .. rng:pick(halves) .. ends[tags[i]]
    end
    local value = p:parse((table.concat(lines):gsub(".", "%0 ")))
    assert.equal(count, #value)
    for i, line in ipairs(value) do
      assert(line.tag == tags[i], i)
    end
  end)
end)
