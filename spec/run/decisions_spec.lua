-- Choices that one token does not settle: by more lookahead, by `greedy` and by `when`.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"

local failure = helpers.failure
local set = helpers.set
local show = helpers.show

local parser = helpers.parser

local NO_REWRITING = { transform = false }

describe("lookahead", function()
  it("of two tokens is enough for the lecture's example", function()
    local g = ll1.bnf(lectures.examples.two_tokens_ahead.bnf)
    local p = ll1.parser(g, { transform = false, k = 2 })
    assert.is_true(p:check("i = i = i + n"))
    assert.same(set("$ + ="), p:complete("i = i"))
  end)

  it("keeps errors exact", function()
    local p = parser("ID ID NUM | ID ID STRING | ID '!'", nil, NO_REWRITING)
    local err = failure(p, "a b !")
    assert.equal(5, err.offset)
    assert.same({ "NUM", "STRING" }, err.expected)
  end)

  -- After '(', the rule `t` may end before ID NUM. After '[' it may not, but the table cannot tell.
  it("keeps errors exact where the table alone would choose wrongly", function()
    local p = parser({ s = "'(' t ID NUM | '[' t ']'", t = "ID STRING | " }, nil, NO_REWRITING)
    local err = failure(p, "[ a 1")
    assert.equal(5, err.offset)
    assert.same({ "STRING" }, err.expected)
  end)

  it("loses no token when every decision of a long input needs it", function()
    local p = parser({ s = "item* NUM NUM '.'", item = "NUM" }, nil, NO_REWRITING)
    local numbers = {}
    for i = 1, 500 do
      numbers[i] = i
    end
    assert.same(numbers, p:parse(table.concat(numbers, " ") .. " 0 0 .")[1])
  end)
end)

for _, method in ipairs(helpers.methods) do
  describe("greedy (" .. method .. ")", function()
    it("binds an else to the nearest if", function()
      local rules = { s = { { "'if' s ('else' s)?", tag = "If", greedy = true }, "ID" } }
      local p = parser(rules, nil, { method = method })
      assert.equal("If(If(a b) false)", show(p:parse("if if a else b")))
      assert.equal("If(If(a b) c)", show(p:parse("if if a else b else c")))
    end)

    it("lets a loop take all it can", function()
      local rules = { s = "run*", run = { { "ID+", greedy = true }, "NUM" } }
      local p = parser(rules, nil, { method = method })
      assert.same({ { "a", "b" }, 1, { "c" } }, p:parse("a b 1 c"))
    end)
  end)
end

describe("when", function()
  local function is_next(wanted)
    return function(ctx)
      local _, text = ctx:peek(1)
      return text == wanted
    end
  end

  it("can peek and read the state", function()
    local function is_type(ctx)
      local kind, text = ctx:peek(1)
      assert.equal("ID", kind)
      assert.equal("'*'", (ctx:peek(2)))
      return ctx.state[text]
    end
    local p = parser({
      s = "stat*",
      stat = { { "ID '*' ID", tag = "Declare", when = is_type }, { "ID '*' ID", tag = "Multiply" } },
    })
    local value = p:parse("int * a b * c", { state = { int = true } })
    assert.equal("[Declare(int a) Multiply(b c)]", show(value))
  end)

  it("is asked of each alternative in turn, and blamed if none holds", function()
    local p = parser({
      s = { { "ID", tag = "A", when = is_next("a") }, { "ID", tag = "B", when = is_next("b") } },
    })
    assert.equal("A(a)", show(p:parse("a")))
    assert.equal("B(b)", show(p:parse("b")))
    assert.equal("ID 'c' is not allowed here", failure(p, "c").message)
  end)

  it("is asked once for an alternative with several branches", function()
    local asked = 0
    local function is_a(ctx)
      asked = asked + 1
      return is_next("a")(ctx)
    end
    local p =
      parser({ s = { { "ID '!' | ID '?'", tag = "A", when = is_a }, { "ID '?'", tag = "Other" } } })
    assert.equal("A(a)", show(p:parse("a ?")))
    assert.equal("Other(b)", show(p:parse("b ?")))
    assert.equal(2, asked)
  end)

  it("keeps its alternative apart from others, while those are factored", function()
    local p = parser({
      s = {
        { "ID '!' | ID '?'", tag = "A", when = is_next("a") },
        { "ID '!'", tag = "B", when = is_next("b") },
        "ID NUM '!' | ID NUM '?'",
      },
    })
    assert.equal("A(a)", show(p:parse("a !")))
    assert.equal("B(b)", show(p:parse("b !")))
    assert.equal("s(c 1)", show(p:parse("c 1 ?")))
  end)

  it("is asked under recover too", function()
    local p = parser({ s = "stat*", stat = { { "ID '!'", when = is_next("a") }, "ID '?'" } })
    local tree, errors = p:recover("a ! b ? b ! b ?")
    assert.equal("stat(b ?)", show(tree[#tree]))
    assert.equal(1, #errors)
    assert.equal(11, errors[1].offset)
    assert.same({ "'?'" }, errors[1].expected)
  end)
end)
