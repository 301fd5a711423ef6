-- Worked cases of `x*?`, `name=x` and `&name`. spec/property/ holds them against the oracles.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains

local PREDICATES = {
  yes = function()
    return true
  end,
  no = function()
    return false
  end,
  at_a = function(ctx)
    local _, text = ctx:peek(1)
    return text == "a"
  end,
}

local LEVELS = { { left = "'+'" }, { left = "'*'" }, { prefix = "'-'" } }

local function definition(rule, method, precedence)
  return {
    method = method,
    tokens = { id = "%a+" },
    predicates = PREDICATES,
    precedence = precedence,
    rules = { s = rule },
  }
end

local function parser(rule, method, precedence)
  return ll1.parser(definition(rule, method, precedence))
end

local function first_problem(rule, method)
  return ll1.problems(definition(rule, method))[1]
end

local function bracketed(...)
  return "(" .. table.concat({ ... }, " ") .. ")"
end

describe("a lazy loop or option", function()
  it("takes as little as it can", function()
    assert.same({}, parser("id*? id*", "adaptive"):parse("a b")[1])
    assert.same({ "a" }, parser("id+? id*", "adaptive"):parse("a b")[1])
    assert.is_false(parser("id?? id*", "adaptive"):parse("a b")[1])
  end)

  it("gives a dangling else to the outer if", function()
    local outer = parser("'if' s ('else' s)?? | id", "adaptive"):parse "if if a else b"
    assert.same({ false, "b" }, { outer[1][2], outer[2] })
  end)

  it("goes round left recursion as seldom as it can", function()
    local rules = { s = "list id*", list = "(list id)?? id" }
    local p =
      ll1.parser { method = "adaptive", start = "s", tokens = { id = "%a+" }, rules = rules }
    assert.same({ "b", "c" }, p:parse("a b c")[2])
  end)

  for _, method in ipairs { "ll", "lr" } do
    it("is its plain form under " .. method, function()
      assert.same({ "a", "b" }, parser("id*? ';'", method):parse "a b ;")
      local conflict = first_problem("id*? id*", method)
      assert.equal(first_problem("id* id*", method).code, conflict.code)
      assert.not_matches("greedy", conflict.message)
    end)
  end

  it("cannot be greedy", function()
    contains(first_problem({ "('a' id+?)*", greedy = true }).message, "id+? asks for the shorter")
  end)
end)

describe("a lifted value", function()
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    it("leaves nothing where it stood under " .. method, function()
      local p = parser("all+=id (',' all+=id)* ('as' last=id)? (last='!')?", method)
      assert.same(
        { tag = "s", from = 1, to = 8, all = { "a", "b" }, last = "c" },
        p:parse "a,b as c"
      )
      assert.equal("!", p:parse("a as c !").last)
      assert.same({}, parser("all+=id* ';'", method):parse(";").all)
    end)

    it("keeps the rank of an operator under " .. method, function()
      local rule = { "left=s (op='+' | op='*') right=s", "op='-' right=s", "id" }
      local sum = parser(rule, method, LEVELS):parse "a + -b * c"
      assert.same({ "+", "*", "-" }, { sum.op, sum.right.op, sum.right.left.op })
    end)
  end

  it("comes from the deepest group, in an emitted module too", function()
    local rule = "all+=id+"
    for _ = 1, 100 do
      rule = "('<' " .. rule .. " '>')+"
    end
    local input = ("<"):rep(100) .. "a b" .. (">"):rep(100)
    local p = parser(rule)
    assert.same({ "a", "b" }, p:parse(input).all)
    emitted.assert_agrees(p, emitted.load(p), input)
  end)

  it("stays in place for an action", function()
    assert.equal("(a + b)", parser({ "x=id op='+' (',' y+=id)", bracketed }):parse "a + , b")
  end)
end)

describe("a predicate", function()
  for _, method in ipairs { "ll", "adaptive" } do
    it("is asked with no rival under " .. method, function()
      local p = parser("id &at_a id", method)
      assert.same(parser("id id", method):parse "b a", p:parse "b a")
      assert.same(parser("id id", method):tree "b a", p:tree "b a")
      assert.equal(3, select(2, p:parse "a b").offset)
      assert.equal(3, select(2, p:check "a b").offset)
    end)

    it("chooses an alternative and ends a loop under " .. method, function()
      local p = parser({ { "&at_a id", tag = "A" }, { "id", tag = "Other" } }, method)
      assert.same({ "A", "Other" }, { p:parse("a").tag, p:parse("b").tag })
      assert.same({ "b", "a" }, parser("(&at_a id)* id*", method):parse("a a b a")[2])
      assert.equal("b", parser("&yes id 'x' | &yes id 'y'", method):parse "b y")
    end)

    it("keeps the rank of an operator under " .. method, function()
      local rule = { { "&yes s op:'*' s | s &yes op:'+' &yes s | &yes op:'-' s", bracketed }, "id" }
      local p = parser(rule, method, LEVELS)
      assert.equal("(((a * b) + ((- c) * d)) + e)", p:parse "a * b + -c * d + e")
      local refusing = parser("&no s '*' s | s '+' s | '-' s | id", method, LEVELS)
      assert.equal(4, select(2, refusing:parse "a+b*c").offset)
    end)
  end

  it("gives its alternative no lead", function()
    local rule = { { "id", tag = "First" }, { "&yes id", tag = "Second" } }
    assert.equal("First", parser(rule, "adaptive"):parse("a").tag)
  end)

  it("is refused by LR and by emit", function()
    assert.equal("predicate_under_lr", first_problem("&yes id", "lr").code)
    assert.error_matches(function()
      parser("&yes id"):emit()
    end, "cannot write a parser with the predicate &yes")
  end)

  it("must be defined", function()
    contains(first_problem("&yse id").message, "did you mean 'yes'?")
  end)
end)

describe("the notation", function()
  it("is shown in an outline", function()
    local items = ll1.grammar(definition "&yes all+=id*? ';'"):outline()[1].alternatives[1].tree[1]
    assert.same({ kind = "predicate", name = "yes" }, items[1])
    assert.same({ kind = "name", name = "id", field = "all", appends = true }, items[2].item)
    assert.is_true(items[2].lazy)
  end)

  for rule, complaint in pairs {
    ["a=id (a+=id)"] = "a= and a+= give one name two meanings",
    ["a:id a=id"] = "a: and a= give one name two meanings",
    ["a:b=id"] = "two names",
    ["a=b+=id"] = "two names",
    ["id a="] = "'a=' needs a symbol or a group",
    ["a = id"] = "a name touches its sign",
    ["tag=id"] = "cannot be a name",
    ["id ++ (a=',')"] = "a separator gives no value",
    ["~a=id"] = "cannot stand after '~'",
    ["id & yes"] = "needs the name of a predicate",
    ["&yes* id"] = "a predicate takes nothing",
    ["a=&yes id"] = "a predicate takes nothing",
    ["id*??"] = "must follow a name",
  } do
    it("refuses " .. rule, function()
      contains(first_problem(rule).message, complaint)
    end)
  end
end)

describe("a predicate in a prefix that factoring takes out", function()
  it("leaves no value for a delayed mark to set aside", function()
    local function is_free(ctx)
      return ctx:text() ~= "do"
    end
    local rules = {
      s = { "u*", { "t ID", tag = "S" } },
      t = { "ID* u", tag = "T" },
      u = { "&is_free ID ID", tag = "U" },
    }
    local p = helpers.parser(rules, { predicates = { is_free = is_free } }, { method = "ll" })
    assert.equal("S(T([] U(a b)) do)", helpers.show(p:parse "a b do"))
  end)
end)
