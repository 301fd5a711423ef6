-- The options `recover` and `max_errors`, of `p:parse`, `p:complete` and `p:recover`.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local ways = require "spec.support.ways"

local RECOVER = { recover = true }

local STATEMENTS = {
  s = "stat*",
  stat = { { "'let' ID '=' sum ';'", tag = "Let" }, { "'{' stat* '}'", tag = "Block" } },
  sum = { { "sum '+' NUM", tag = "Add" }, "NUM" },
}

local function offsets(errors)
  local list = {}
  for i, err in ipairs(errors) do
    list[i] = err.offset
  end
  return list
end

local function refuse_bad(ctx, name)
  if name == "bad" then
    ctx:fail("not that one")
  end
  return name
end

local USES = { s = "use*", use = { "'use' ID ';'", refuse_bad, ctx = true } }

describe("p:parse with recover = true", function()
  it("gives a missing token the value of an empty text, unconverted", function()
    for _, p in ipairs(ways.parsers(helpers.definition(STATEMENTS))) do
      local value, errors = p:parse("let a = ; let b = 2;", RECOVER)
      assert.same({ "a", "" }, { value[1][1], value[1][2] })
      assert.equal(2, value[2][2])
      assert.same({ 9 }, offsets(errors))
    end
  end)

  it("makes an error of ctx:fail, and goes on with an error node", function()
    for _, p in ipairs(ways.parsers(helpers.definition(USES))) do
      local value, errors = p:parse("use a use bad; use c use d;", RECOVER)
      assert.same({ "a", { tag = "error", from = 7, to = 14 }, "c", "d" }, value)
      assert.same({ 7, 7, 22 }, offsets(errors))
      assert.equal("not that one", errors[2].message)
    end
  end)

  it("leaves a failed pair out of a map", function()
    local function pair(ctx, key, value)
      return { refuse_bad(ctx, key), value }
    end
    local p =
      helpers.parser({ s = { "pair*", ll1.map }, pair = { "ID '=' NUM", pair, ctx = true } })
    assert.same({ a = 1 }, (p:parse("bad = 2 a = 1", RECOVER)))
  end)

  it("runs each action and skip converter once, in order, and lets them yield", function()
    local definition = helpers.definition(
      { s = "(item ';')*", item = { "ID", coroutine.yield } },
      { skip = { "%s+", { "#%d", coroutine.yield } } }
    )
    for _, p in ipairs(ways.parsers(definition)) do
      local log = {}
      local resume = coroutine.wrap(p.parse)
      local result, errors = resume(p, "#1 a #2 b; @ #3 c; #4", RECOVER)
      while type(result) == "string" do
        table.insert(log, result)
        result, errors = resume(result)
      end
      assert.equal("#1 a #2 b #3 c #4", table.concat(log, " "))
      assert.equal(2, #errors)
    end
  end)

  it("passes on an error that an action raises", function()
    local p = helpers.parser({ s = { "ID", error } })
    assert.same({ false, "a" }, { pcall(p.parse, p, "a", RECOVER) })
  end)

  it("lets a `when` see what the actions have done", function()
    local function declare(ctx, name)
      ctx.state[name] = true
      return "type " .. name
    end
    local function is_type(ctx)
      return ctx.state[select(2, ctx:peek())]
    end
    local rules = {
      s = "(stat ';')*",
      stat = {
        { "'type' ID", declare, ctx = true },
        { "ID ID", tag = "Declare", when = is_type },
        { "ID '=' NUM", tag = "Assign" },
      },
    }
    for _, method in ipairs { "ll", "adaptive" } do
      local p = helpers.parser(rules, nil, { method = method })
      local value, errors =
        p:parse("type T; T x; U y; T z; a = 1 1;", { recover = true, state = {} })
      assert.equal(
        "[type T Declare(T x) Assign(U ) Assign(y ) Declare(T z) Assign(a 1)]",
        helpers.show(value)
      )
      assert.same({ 16, 30 }, offsets(errors))
    end
  end)

  it("ends, whatever the guards answer", function()
    local pieces = helpers.words("a a a 1 ; ; ( ) @")
    for rng in random.seeds(300) do
      local function toss(ctx)
        if rng:one_in(10) then
          ctx:fail("no")
        end
        return rng:one_in(2)
      end
      local rules = {
        s = "(t ';')*",
        t = { { "ID ID", when = toss }, { "ID '(' s ')'", when = toss }, "NUM t?" },
      }
      local p = helpers.parser(rules, nil, { method = rng:pick { "ll", "adaptive" } })
      local text = table.concat(
        rng:list(0, 12, function()
          return rng:pick(pieces)
        end),
        " "
      )
      local limit = rng:between(1, 8)
      local value, errors = p:parse(text, { recover = true, max_errors = limit })
      assert.is_table(value, text)
      assert.is_true(#errors <= limit, text)
      assert.is_true(#errors > 0 or not text:find("@"), text)
    end
  end)

  it("gives one error node for input that passes a limit", function()
    local p = helpers.parser("'(' s? ')'", nil, { max_depth = 5 })
    local value, errors = p:parse(("("):rep(20), RECOVER)
    assert.same({ tag = "error", from = 1, to = 20 }, value)
    helpers.contains(errors[1].message, "max_depth")
  end)

  it("takes streams and token lists, and reports a reader that fails", function()
    local p = helpers.parser(STATEMENTS)
    assert.equal("[Let(a 1)]", helpers.show((p:parse(helpers.reader("let a 1;", 2), RECOVER))))
    assert.same({ 3 }, offsets(select(2, p:parse({ "let", "ID", "NUM", ";" }, RECOVER))))
    local err = outcomes.input_error(p:parse(helpers.failing_reader("let", "gone"), RECOVER))
    helpers.contains(err.message, "gone")
  end)

  it("has the errors of p:recover, and the value of its tokens", function()
    local pieces = { "let ", "let a = 1; ", "a ", "1 ", "= ", "; ", "+ ", "{ ", "} ", "@ ", "\n" }
    local parsers = ways.parsers(helpers.definition(STATEMENTS))
    for rng in random.seeds(100) do
      local text = rng:text(0, 12, pieces)
      for _, p in ipairs(parsers) do
        local value, errors = p:parse(text, RECOVER)
        local tree, tree_errors = p:recover(text)
        assert.same(tree_errors, errors, text)
        local deleted = {}
        for _, node in
          ipairs(helpers.find_all(tree, function(node)
            return node.tag == "error"
          end))
        do
          for _, leaf in ipairs(node) do
            deleted[leaf] = true
          end
        end
        local tokens = {}
        for _, leaf in ipairs(helpers.leaves(tree)) do
          if leaf.type ~= "skip" and not deleted[leaf] then
            table.insert(tokens, leaf)
          end
        end
        -- `ll1.number` makes nil of an empty text, which a node stores as false.
        assert.equal(helpers.show(p:parse(tokens)):gsub("false", ""), helpers.show(value), text)
      end
    end
  end)
end)

describe("max_errors", function()
  local TEXT = "let a 1; { let b 2; let c 3; } let d 4;"

  it("leaves the rest of the input to one error node", function()
    for _, p in ipairs(ways.parsers(helpers.definition(STATEMENTS))) do
      local tree, errors = p:recover(TEXT, { max_errors = 2 })
      assert.same({ 7, 18 }, offsets(errors))
      assert.equal(TEXT, helpers.source(tree))
      local nodes = helpers.find_all(tree, function(node)
        return node.tag == "error"
      end)
      assert.same({ 1, 18, #TEXT }, { #nodes, nodes[1].from, nodes[1].to })
      local value = p:parse(TEXT, { recover = true, max_errors = 2 })
      assert.equal("[Let(a 1) Block([Let(b )])]", helpers.show(value))
    end
  end)

  it("counts ctx:fail too", function()
    for _, p in ipairs(ways.parsers(helpers.definition(USES))) do
      local value, errors =
        p:parse("use a use b; use bad; use c; use", { recover = true, max_errors = 2 })
      assert.equal("[a b error()]", helpers.show(value))
      assert.same({ 7, 14 }, offsets(errors))
    end
  end)

  it("stops at a syntax error that comes after a ctx:fail", function()
    local text = "use bad; use a use b; use c;"
    local value = helpers.parser(USES):parse(text, { recover = true, max_errors = 2 })
    assert.equal("[error() a]", helpers.show(value))
  end)

  it("is refused below 1, and without `recover`", function()
    local p = helpers.parser(USES)
    helpers.contains(outcomes.refusal(p.recover, p, "", { max_errors = 0 }), "at least 1")
    helpers.contains(outcomes.refusal(p.parse, p, "", { max_errors = 1 }), "recover = true")
  end)
end)

describe("p:complete with recover = true", function()
  it("answers as if the earlier errors were not there", function()
    for _, p in ipairs(ways.parsers(helpers.definition(STATEMENTS))) do
      assert.same(p:complete("{ let b = 1"), p:complete("let a 1; { @ let b = 1", RECOVER))
      assert.same(p:complete("let"), p:complete("let", RECOVER))
    end
  end)

  it("has an answer for any prefix", function()
    local pieces = { "let ", "a ", "1 ", "= ", "; ", "+ ", "{ ", "} ", "@ ", '"' }
    for _, p in ipairs(ways.parsers(helpers.definition(STATEMENTS))) do
      for text in ways.random_texts(pieces, 10) do
        assert.is_true(#assert(p:complete(text, RECOVER)) > 0, text)
      end
    end
  end)
end)
