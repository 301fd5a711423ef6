-- The programs of the README and the tutorial, whole.
local common = require("spec.released.common")
local ll1 = require("ll1")

local failed, like = common.failed, common.like

local function add(a, b)
  return a + b
end

local function multiply(a, b)
  return a * b
end

describe("released: the README's calculator", function()
  it("computes, and places an error", function()
    local calc = ll1.parser({
      tokens = { number = { "%d+", ll1.number } },
      precedence = { { left = "'+'" }, { left = "'*'" } },
      rules = {
        expr = { { "expr '+' expr", add }, { "expr '*' expr", multiply }, "'(' expr ')'", "number" },
      },
    })
    assert.equal(14, calc:parse("2 * (3 + 4)"))
    like(
      { column = 5, found = "'*'", expected = { "'('", "number" } },
      failed(calc:parse("2 * * 3"))
    )
  end)
end)

describe("released: the tutorial's recipes", function()
  local function recipes()
    return {
      start = "recipe",
      tokens = { name = "%a+", number = { "%d+", ll1.number } },
      skip = { "%s+", "#[^\r\n]*" },
      precedence = { { left = "'+'" }, { left = "'*'" } },
      rules = {
        recipe = "step+",
        step = {
          { "'add' amount name", tag = "Add" },
          { "'mix' name ++ ',' ('for' amount)?", tag = "Mix" },
        },
        amount = { { "amount '+' amount", add }, { "amount '*' amount", multiply }, "number" },
      },
    }
  end

  it("are trees", function()
    local recipe = ll1.parser(recipes())
    assert.same(
      { { tag = "Mix", from = 1, to = 21, { "eggs", "sugar" }, 3 } },
      recipe:parse("mix eggs, sugar for 3")
    )
    assert.equal(13, recipe:parse("add 1 + 2 * 6 eggs # a baker's dozen")[1][1])
  end)

  it("have errors", function()
    local recipe = ll1.parser(recipes())
    like(
      { name = "cake", line = 2, column = 1, found = "name", expected = { "$", "'add'", "'mix'" } },
      failed(recipe:parse("add 2 eggs\nmixx eggs", { name = "cake" }))
    )
    assert.is_true(failed(recipe:parse("add 2")).incomplete)
    assert.same({ "'*'", "'+'", "name" }, recipe:complete("add 2"))
    local _, errors = recipe:recover("add eggs mix a, b add 1 2 c")
    like({ { column = 5 }, { column = 25 } }, errors)
  end)

  it("can repeat a step once it is greedy", function()
    local definition = recipes()
    table.insert(definition.rules.step, { "'twice' step ('resting' amount)?", tag = "Twice" })
    common.refused(ll1.parser, definition)
    definition.rules.step[3].greedy = true
    local steps = ll1.parser(definition):parse("twice add 3 eggs resting 5 mix eggs for 2")
    assert.equal("[Twice(Add(3 eggs) 5) Mix([eggs] 2)]", common.shape(steps))
  end)
end)
