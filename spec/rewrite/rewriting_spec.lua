local helpers = require("spec.support.helpers")

local parser, show = helpers.parser, helpers.show

describe("a grammar that is not LL(1)", function()
  for name, case in pairs({
    ["indirect left recursion"] = {
      { s = "call | field | ID", call = "s '(' ID ')'", field = "s '.' ID" },
      ["a.b(c).d"] = "field@1-8(call@1-6(field@1-3(a b) c) d)",
    },
    ["left recursion in a group"] = {
      "(s '+' | s '-') NUM | ID",
      ["a+1-2"] = "s@1-5(s@1-3(a 1) 2)",
    },
    ["left recursion in an option"] = { "(s ',')? ID", ["a,b"] = "s@1-3(s@1-1(false a) b)" },
    ["a prefix behind rules"] = {
      { s = "set | call", set = "path '=' NUM", call = "path '(' ID ')'", path = "ID ++ '.'" },
      ["a.b.c.d = 1"] = "set@1-11([a b c d] 1)",
      ["a.b.c.d(e)"] = "call@1-10([a b c d] e)",
    },
    ["a prefix that is a loop"] = {
      "ID* NUM | ID* STRING",
      ["a b c d e 1"] = "s@1-11([a b c d e] 1)",
      ['""'] = 's@1-2([] "")',
    },
    ["a recursive prefix after an option"] = {
      { s = "e '=' e | 'return'? e", e = "e '+' ID | ID" },
      ["a+b=c"] = "s@1-5(e@1-3(a b) c)",
      ["a"] = "s@1-1(false a)",
    },
    ["a prefix behind an option"] = {
      "ID? NUM | ID STRING",
      ["a 1"] = "s@1-3(a 1)",
      ["1"] = "s@1-1(false 1)",
    },
  }) do
    it("keeps its values and spans with " .. name, function()
      local p = parser(case[1], nil, { k = 1 })
      for input, value in pairs(case) do
        if input ~= 1 then
          assert.equal(value, show(p:parse(input), true))
        end
      end
    end)
  end

  it("keeps leaves in order when factoring delays a rule's end", function()
    local p =
      parser({ s = "o ID t", o = { "e", "e ID" }, e = "", t = { "ID u NUM", "NUM o" }, u = "ID" })
    assert.equal("s(o(e() a) b t(c u(d) 1))", show(p:tree("a b c d 1")))
  end)

  it("factors a choice of thousands of rules #slow", function()
    local rules = { s = {} }
    for i = 1, 4000 do
      rules.s[i], rules["r" .. i] = "r" .. i, { ("'create' ID 'k%d'"):format(i), tag = "T" .. i }
    end
    assert.equal("T77(x)", show(parser(rules):parse("create x k77")))
  end)

  it("reports what was done to it", function()
    assert.same({}, parser("ID*").report.rewrites)
    local p = parser("s ID | NUM")
    assert.same({ { kind = "left recursion", rule = "s" } }, p.report.rewrites)
    assert.is_true(p:rewritten():is_ll1())
    assert.same(
      { { rule = "s", terminal = "ID", by = "lookahead", k = 2 } },
      parser("ID ID | ID NUM", nil, { transform = false }).report.decisions
    )
  end)

  it("keeps errors exact inside a long lookahead", function()
    local p = parser("ID ID NUM | ID ID STRING | ID '!'", nil, { transform = false })
    local err = helpers.failure(p, "a b !")
    assert.same({ 5, { "NUM", "STRING" } }, { err.offset, err.expected })
  end)

  for _, method in ipairs(helpers.methods) do
    it("binds a greedy else to the nearest if (" .. method .. ")", function()
      local rules = { s = { { "'if' s ('else' s)?", tag = "If", greedy = true }, "ID" } }
      local p = parser(rules, nil, { method = method })
      assert.equal("If(If(a b) false)", show(p:parse("if if a else b")))
      assert.equal("If(If(a b) c)", show(p:parse("if if a else b else c")))
    end)

    it("lets a greedy loop take all it can (" .. method .. ")", function()
      local rules = { s = "run*", run = { { "ID+", greedy = true }, "NUM" } }
      assert.same(
        { { "a", "b" }, 1, { "c" } },
        parser(rules, nil, { method = method }):parse("a b 1 c")
      )
    end)
  end

  it("asks `when`, which can peek and read the state", function()
    local function is_type(ctx)
      local kind, text = ctx:peek(1)
      assert.same({ "ID", "'*'" }, { kind, (ctx:peek(2)) })
      return ctx.state[text]
    end
    local p = parser({
      s = "stat*",
      stat = { { "ID '*' ID", tag = "Declare", when = is_type }, { "ID '*' ID", tag = "Multiply" } },
    })
    local value = p:parse("int * a b * c", { state = { int = true } })
    assert.equal("[Declare(int a) Multiply(b c)]", show(value))
  end)
end)
