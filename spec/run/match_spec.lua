-- `p:match`, which parses the longest prefix that is a sentence.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local ways = require "spec.support.ways"

local SUMS = {
  s = { { "s '+' atom", tag = "Add" }, { "s '?' s ':' atom", tag = "If" }, "atom" },
  atom = { "ID", "NUM", { "'(' s ')'", tag = "Group" } },
}

local function shown(p, text, options)
  local value, after = p:match(text, options)
  if not value then
    return "error at " .. outcomes.input_error(value, after).offset
  end
  return helpers.show_with_spans(value) .. " then " .. after
end

describe("p:match", function()
  it("goes back to the last place where the input could have ended", function()
    for _, p in ipairs(ways.parsers(helpers.definition(SUMS))) do
      assert.equal("Add@1-5(a b) then 6", shown(p, "a + b ? (c + d) e"))
      assert.equal("a then 2", shown(p, "a  "))
      assert.equal("a then 2", shown(p, 'a + @ \255 "'))
      assert.equal("error at 8", shown(p, "(a + b c)"))
      assert.equal("error at 1", shown(p, ""))
    end
  end)

  it("starts at `from`, and counts places in the whole text", function()
    local p = helpers.parser(SUMS)
    assert.equal("Add@6-8(1 2) then 9", shown(p, "é\n{{1+2}}", { from = 6 }))
    local err = outcomes.input_error(p:match("é\n{{+}}", { from = 6, name = "page" }))
    assert.same({ "page", 2, 3, 6 }, { err.name, err.line, err.column, err.offset })
    assert.equal("error at 2", shown(p, "a", { from = 2 }))
    for _, from in ipairs { 0, -1, 3 } do
      helpers.contains(outcomes.refusal(p.match, p, "a", { from = from }), "`from`")
    end
  end)

  it("takes the empty prefix if nothing longer will do, and passes on a value of nil", function()
    assert.same({ {}, 3 }, { helpers.parser("(ID ';')*"):match("@@ a", { from = 3 }) })
    assert.same({ nil, 1 }, { helpers.parser("ID?"):match("@") })
  end)

  it("runs actions and converters for that prefix only", function()
    local log = {}
    local function note(text)
      table.insert(log, text)
      return text
    end
    local p = helpers.parser(
      { s = "(item ';')+", item = { "ID", note } },
      { skip = { "%s+", { "#%d", note } } }
    )
    assert.equal(11, select(2, p:match("#1 a; #2b; #3 c d")))
    assert.same({ "#1", "a", "#2", "b" }, log)
    log = {}
    assert.is_nil((p:match("a b")))
    assert.same({}, log)
  end)

  it("lets an action yield, and fail", function()
    local function ask(ctx, name)
      if coroutine.yield(name) then
        ctx:fail("refused")
      end
      return name
    end
    local p = helpers.parser({ s = { "ID", ask, ctx = true } })
    local resume = coroutine.wrap(p.match)
    assert.equal("a", resume(p, "a b"))
    assert.same({ "a", 2 }, { resume(false) })
    resume = coroutine.wrap(p.match)
    resume(p, "a b")
    assert.equal("refused", outcomes.input_error(resume(true)).message)
  end)

  it("reads the last token with the text after it in view", function()
    local p = ll1.parser { tokens = { n = "%d+%f[.]" }, rules = { s = "n" } }
    assert.same({ "12", 3 }, { p:match("12..") })
  end)

  it("checks the encoding of the prefix alone", function()
    local p = helpers.parser("STRING", { utf8 = true })
    assert.same({ '"é"', 6 }, { p:match('\255"é"\255', { from = 2 }) })
    helpers.contains(outcomes.input_error(p:match('"\255"')).message, "UTF-8")
  end)

  it("ends the line and the blocks that are open under `indent`", function()
    local p = helpers.parser("(ID NEWLINE (INDENT s DEDENT)?)+", { indent = true })
    assert.same({ p:parse("a\n  b"), 6 }, { p:match("a\n  b @") })
  end)

  it("takes a stream, a token list and another start", function()
    local p = helpers.parser(SUMS)
    assert.equal("Add@1-3(a b) then 4", shown(p, helpers.reader("a+b)", 1)))
    assert.equal("Add@2-4(ID ID) then 5", shown(p, { ")", "ID", "+", "ID", "+" }, { from = 2 }))
    assert.equal("a then 2", shown(p, "a+b", { start = "atom" }))
  end)

  it("stays linear on a deep stack of rules that could all end", function()
    local deep = { s = "'(' t ')' | t", t = { "ID t?", tag = "T" } }
    for _, p in ipairs(ways.parsers(helpers.definition(deep))) do
      assert.equal(100000, select(2, p:match(("a "):rep(50000))))
      assert.is_true(outcomes.input_error(p:match("(" .. ("a "):rep(50000))).incomplete)
    end
  end)

  it("agrees with `parse` on every prefix, longest first", function()
    local pieces = helpers.words("a a 1 1 + + + ? : ( ) @")
    local parsers = ways.parsers(helpers.definition(SUMS))
    for rng in random.seeds(200) do
      local words = rng:list(1, 10, function()
        return rng:pick(pieces)
      end)
      local text = table.concat(words, " ")
      local _, err = parsers[1]:parse(text)
      local wanted = err and "error at " .. err.offset
      for count = 1, #words do
        local prefix = table.concat(words, " ", 1, count)
        local value = parsers[1]:parse(prefix)
        if value then
          wanted = helpers.show_with_spans(value) .. " then " .. #prefix + 1
        end
      end
      for _, p in ipairs(parsers) do
        assert.equal(wanted, shown(p, text), text)
      end
    end
  end)
end)

describe("many matches with one Parser #nosan", function()
  it("keep no memory of the earlier ones, and make little garbage", function()
    local p = ll1.parser { tokens = { id = "%a+" }, rules = { sum = "id ++ '+'" } }
    local count = 1000
    assert(p:match "a + b + @")
    -- With the collector stopped, the figure does not depend on its pace.
    collectgarbage "stop"
    local before = collectgarbage "count"
    for _ = 1, count do
      p:match "a + b + @"
    end
    local kilobytes_each = (collectgarbage "count" - before) / count
    collectgarbage "restart"
    assert.is_true(kilobytes_each < 2, kilobytes_each)
  end)
end)

describe("a token's scan", function()
  local function has_tag_next(ctx)
    return ctx:peek(2) == "tag"
  end

  for _, lexer in ipairs { "plain", "contextual" } do
    it("is called once for a place that is read again (" .. lexer .. ")", function()
      local places
      local function tag_end(text, from)
        table.insert(places, from)
        return text:find(">", from, true)
      end
      local p = ll1.parser {
        lexer = lexer,
        start = "s",
        tokens = { id = "%a+", tag = { "<", scan = tag_end }, open = { "{", push = "default" } },
        rules = {
          s = "item* open?",
          item = { { "id tag", tag = "Pair", when = has_tag_next }, "id", "tag" },
        },
      }
      for _, text in ipairs { "a <b> <cc> d", "a <b> <ccc> d" } do
        places = {}
        local items = p:match(text)[1]
        assert.same({ "<b>", text:match "<c+>" }, { items[1][2], items[2] })
        assert.same({ 3, 7 }, places)
      end
      places = {}
      assert.equal(1, #select(2, p:recover "! <b> <c> d"))
      assert.same({ 3, 7 }, places)
    end)
  end
end)

describe("a run of calls", function()
  local CALLS = {
    match = function(p, text)
      return p:match(text)
    end,
    ["match on a token list"] = function(p)
      return p:match { { type = "id", text = "a" }, { type = "id", text = "b" } }
    end,
    ["complete with recovery"] = function(p, text)
      return p:complete("! " .. text, { recover = true })
    end,
  }

  for name, call in pairs(CALLS) do
    it("holds no more memory at its end than near its start: " .. name, function()
      local is_measuring, kilobytes
      -- The session is in use here, so the collector cannot take it with what it has piled up.
      local function measure(ctx)
        if is_measuring then
          is_measuring = false
          collectgarbage()
          collectgarbage()
          kilobytes = collectgarbage "count"
        end
        return ctx:peek(2) == "id"
      end
      local p = ll1.parser {
        lexer = "contextual",
        start = "s",
        tokens = { id = "%a+" },
        rules = { s = "item*", item = { { "id id", when = measure }, "id" } },
      }
      local function held_after(count)
        collectgarbage "stop"
        for _ = 1, count do
          call(p, "a b c d")
        end
        is_measuring = true
        call(p, "a b c d")
        collectgarbage "restart"
        return kilobytes
      end
      local early = held_after(100)
      assert.is_true(held_after(500) - early < 100)
    end)
  end
end)
