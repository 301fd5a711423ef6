-- What ll1 rewrites, the cures for what is left, and the report of both.
local common = require("spec.released.common")
local ll1 = require("ll1")

local definition, failed, includes, refused, shape =
  common.definition, common.failed, common.includes, common.refused, common.shape

local DANGLING = "'if' s ('else' s)?"

for _, method in ipairs(common.methods) do
  local parser = common.builder(method)

  describe("released: precedence (" .. method .. ")", function()
    local p

    setup(function()
      p = parser({
        s = {
          { "'fun' name '->' s", tag = "Fun" },
          { "s '?' s ':' s", tag = "If" },
          { "s '==' s", tag = "Equal" },
          { "s ('+' | '-') s", tag = "Sum" },
          { "s '*' s", tag = "Times" },
          { "'-' s", tag = "Minus" },
          { "s '^' s", tag = "Power" },
          { "s '(' s ** ',' ')'", tag = "Call" },
          { "s '!'", tag = "Bang" },
          "name",
        },
      }, {
        precedence = {
          { prefix = "'fun'" },
          { right = "'?'" },
          { nonassoc = "'=='" },
          { left = "'+' '-'" },
          { left = "'*'" },
          { prefix = "'-'" },
          { right = "'^'" },
          { postfix = "'(' '!'" },
        },
      })
    end)

    for input, expected in pairs({
      ["a + b * c"] = "Sum(a + Times(b c))",
      ["a * b + c"] = "Sum(Times(a b) + c)",
      ["a - b + c"] = "Sum(Sum(a - b) + c)",
      ["a ^ b ^ c"] = "Power(a Power(b c))",
      ["a == b + c"] = "Equal(a Sum(b + c))",
      ["-a * b"] = "Times(Minus(a) b)",
      ["-a ^ b"] = "Minus(Power(a b))",
      ["-f(a, b)!"] = "Minus(Bang(Call(f [a b])))",
      ["a ? b : c ? d : e"] = "If(a b If(c d e))",
      ["a == b ? c : d + e"] = "If(Equal(a b) c Sum(d + e))",
      ["fun x -> a ? b : c"] = "Fun(x If(a b c))",
    }) do
      it("reads " .. input, function()
        assert.equal(expected, shape(p:parse(input)))
      end)
    end

    it("does not chain a `nonassoc` operator", function()
      common.like({ offset = 8, found = "'=='" }, failed(p:parse("a == b == c")))
    end)

    it("takes a token or a rule as an operator", function()
      local named = parser({ s = { "s sum s", "s times s", "name" }, sum = "'+' | '-'" }, {
        tokens = { name = "%a+", times = "[*/]" },
        precedence = { { left = "sum" }, { left = "times" } },
      })
      assert.equal("s(s(a - s(b / c)) + d)", shape(named:parse("a - b / c + d")))
    end)

    it("is needed for an ambiguous operator", function()
      refused(parser, { s = { "s '+' s", "name" } })
      refused(
        parser,
        { s = { "s '+' s", "s '*' s", "name" } },
        { precedence = { { left = "'+'" } } }
      )
    end)

    it("lets an operator have a second use after an operand with a rule of its own", function()
      local between = parser({
        s = { { "s 'and' s", tag = "And" }, { "s 'between' low 'and' s", tag = "Between" }, "name" },
        low = "name",
      }, { precedence = { { left = "'and'" }, { nonassoc = "'between'" } } })
      assert.equal("And(Between(a b c) d)", shape(between:parse("a between b and c and d")))
    end)
  end)

  describe("released: a rewritten grammar (" .. method .. ")", function()
    it("has the values and spans of direct left recursion", function()
      local p = parser({ s = { { "s '-' number", tag = "Sub" }, "number" } })
      assert.same(
        { tag = "Sub", from = 1, to = 9, { tag = "Sub", from = 1, to = 5, 7, 2 }, 1 },
        p:parse("7 - 2 - 1")
      )
    end)

    it("has those of left recursion that is indirect, or inside a group", function()
      local p = parser({ s = { "field", "name" }, field = { "s '.' name", tag = "Field" } })
      assert.equal("Field(Field(a b) c)", shape(p:parse("a.b.c")))
      p = parser({ s = { "(s ',' | number) name", tag = "S" } })
      assert.equal("S(S(1 a) b)", shape(p:parse("1 a, b")))
    end)

    it("runs only the chosen actions after a common prefix, in order", function()
      local log = {}
      local function note(what)
        return function()
          log[#log + 1] = what
        end
      end
      local p = parser({
        s = { "call", "set" },
        call = { "items '!'", note("call") },
        set = { "items '=' item", note("set") },
        items = "item+",
        item = { "name", note("item") },
      })
      p:parse("a b c d e = f")
      assert.equal("item item item item item item set", table.concat(log, " "))
    end)

    it("keeps the tags of alternatives that differ only after a long prefix", function()
      local p = parser({
        s = { { "'(' t ')' '!'", tag = "Bang" }, { "'(' t ')' '?'", tag = "Ask" } },
        t = { "name", { "'(' t ')'", tag = "T" } },
      })
      assert.equal("Ask(T(T(T(a))))", shape(p:parse("((((a))))?")))
    end)

    it("does not depend on the order of alternatives", function()
      assert.equal("s(a b)", shape(parser({ s = { "name", "name name" } }):parse("a b")))
      assert.equal("a", parser({ s = { "name name", "name" } }):parse("a"))
    end)
  end)

  describe("released: greedy (" .. method .. ")", function()
    it("is needed for a dangling else", function()
      common.contains(refused(parser, { s = { DANGLING, "'x'" } }), "'else'")
    end)

    it("takes the longer way", function()
      local p = parser({ s = { { DANGLING, tag = "If", greedy = true }, "'x'" } })
      assert.equal("If(If(x x) false)", shape(p:parse("if if x else x")))
    end)
  end)
end

describe("released: the cure for a conflict", function()
  local parser = common.builder("ll")

  it("may be the LR method", function()
    local grammar = ll1.bnf(common.read(common.grammar("only_lr.bnf")))
    refused(ll1.parser, grammar)
    assert.is_true(ll1.parser(grammar, { method = "lr" }):check("a a 1 b b b b"))
  end)

  it("may be the LL method, where two tokens are needed", function()
    local rules = { s = { "a 'x' 'y'", "b 'x' 'z'" }, a = "name", b = "name" }
    refused(common.builder("lr"), rules)
    assert.is_true(parser(rules):check("n x z"))
  end)

  it("in hidden left recursion is an alternative with the part and one without", function()
    refused(parser, { s = { "'-'? s '!'", "name" } })
    local p = parser(
      { s = { { "'-' s", tag = "Minus" }, { "s '!'", tag = "Bang" }, "name" } },
      { precedence = { { prefix = "'-'" }, { postfix = "'!'" } } }
    )
    assert.equal("Minus(Bang(a))", shape(p:parse("-a!")))
  end)

  it("may be `greedy`, which gives up what only the shorter way fits", function()
    local greedy = definition({ s = { "name? name", greedy = true } })
    local p = ll1.parser(greedy, common.strict)
    assert.is_true(p:check("a b"))
    failed(p:check("a"))
  end)
end)

describe("released: when", function()
  local function listed(kind)
    return function(ctx)
      local _, text = ctx:peek(1)
      return ctx.state[kind][text]
    end
  end

  local function declarations()
    return common.builder("ll")({
      s = {
        { "name '*' name", tag = "Multiply" },
        { "name '*' name", tag = "Declare", when = listed("types") },
        { "name '*' name", tag = "Expand", when = listed("macros") },
        { "number", tag = "Number" },
      },
    })
  end

  local options = { state = { types = { T = true, B = true }, macros = { M = true, B = true } } }

  it("chooses the first alternative for which it holds", function()
    assert.equal("Declare", declarations():parse("T * x", options).tag)
    assert.equal("Expand", declarations():parse("M * x", options).tag)
    assert.equal("Declare", declarations():parse("B * x", options).tag)
  end)

  it("leaves the choice to the alternatives without one", function()
    assert.equal("Multiply", declarations():parse("a * x", options).tag)
  end)

  it("is not asked where its alternative does not compete", function()
    -- With no state, a `when` that was asked would raise an error.
    assert.equal("Number", declarations():parse("1").tag)
  end)

  it("gets the state under calls that run no actions", function()
    local function state(ctx)
      return ctx.state
    end
    local p = common.builder("ll")({ s = { { "a", when = state }, "b" }, a = "name", b = "name" })
    assert.equal("a", p:tree("x", { state = true })[1].tag)
    assert.equal("b", p:tree("x")[1].tag)
    assert.equal("a", p:recover("x", { state = true })[1].tag)
    assert.is_true(declarations():check("T * x", options))
    assert.same({ "name" }, declarations():complete("T *", options))
  end)

  if common.yields_in_pcall then
    it("may yield under parse", function()
      local function ask()
        return coroutine.yield("asked")
      end
      local p = common.builder("ll")({ s = { { "name", tag = "Yes", when = ask }, "name" } })
      local resume = coroutine.wrap(p.parse)
      assert.equal("asked", resume(p, "a"))
      assert.equal("Yes", resume(true).tag)
    end)
  end

  it("is in the report", function()
    includes({ rule = "s", terminal = "name", by = "when" }, declarations().report.decisions)
  end)
end)

describe("released: a Parser's report", function()
  local parser = common.builder("ll")

  it("has no rewrites or decisions for an LL(1) grammar", function()
    local report = parser("name number").report
    assert.same({}, report.rewrites)
    assert.same({}, report.decisions)
    assert.is_table(report.warnings)
  end)

  it("lists the rewrites", function()
    local levels = { precedence = { { left = "'+'" } } }
    includes({ kind = "precedence", rule = "s" }, parser("s '+' s | name", levels).report.rewrites)
    includes({ kind = "left recursion", rule = "s" }, parser("s '!' | name").report.rewrites)
    includes(
      { kind = "left factoring", rule = "s" },
      parser("name+ '!' | name+ '?'").report.rewrites
    )
  end)

  it("lists the decisions", function()
    local p = ll1.parser(definition("name name '!' | name name '?'"), { transform = false })
    common.like({ { rule = "s", terminal = "name", by = "lookahead", k = 3 } }, p.report.decisions)
    p = parser({ s = { { DANGLING, greedy = true }, "'x'" } })
    local decision =
      includes({ rule = "s", terminal = "'else'", by = "greedy" }, p.report.decisions)
    assert.is_number(decision.k)
  end)

  it("warns where precedence loses sentences under LR", function()
    local p = common.builder("lr")(
      { s = { "e '.' name '=' e", "e" }, e = { "e '+' e", "e '.' name", "name" } },
      { tokens = { name = "%a+" }, precedence = { { left = "'+'" }, { postfix = "'.'" } } }
    )
    assert.is_string(p.report.warnings[1])
  end)

  it("goes with the Grammar as written, and the Grammar as run", function()
    local p = parser("s '!' | name")
    assert.is_false(p.grammar:is_ll1())
    assert.is_true(p:rewritten():is_ll1())
  end)
end)
