-- `greedy` settles only what nothing else can, and a warning shows what that loses.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains

local NESTED = { "id", "'(' e* ')'", "'[' e* ']'", "'{' e* '}'" }

local function definition(rules)
  return { start = "s", tokens = { id = "%a+" }, rules = rules }
end

local function with_code(code, given, options)
  local chosen = {}
  for _, problem in ipairs(ll1.grammar(given):problems(options)) do
    if problem.code == code then
      table.insert(chosen, problem)
    end
  end
  return chosen
end

describe("greedy as the last resort", function()
  it("leaves alone a grammar that builds without it, and says so", function()
    local given = definition {
      s = { "(e ',')* e ';'", greedy = true },
      e = { "id", "'(' e ')'" },
    }
    assert.is_true(ll1.parser(given):check "((a)), ((b));")
    assert.equal(1, #with_code("unused_greedy", given))
    assert.same({}, with_code("lost_to_greedy", given))
  end)

  it("says so too where lookahead tells the ways apart, and only there", function()
    local given = definition {
      s = { { "'if' s ('else' s)?", greedy = true }, "label ';'" },
      label = { "(id ':')? id", greedy = true },
    }
    local warnings = with_code("unused_greedy", given, { transform = false })
    assert.same({ 1, "label" }, { #warnings, warnings[1].rule })
    contains(warnings[1].message, "since lookahead tells the ways apart")
    assert.same({}, with_code("unused_greedy", given, { transform = false, k = 1 }))
    assert.same({}, with_code("unused_greedy", given, { method = "lr" }))
    given.rules.label.greedy = nil
    assert.same({}, ll1.problems(given, { transform = false }))
  end)

  it("is not called unused while it settles a conflict at the alternative's end", function()
    local given = definition {
      s = { { "(id ':')? id '?' s tail", greedy = true }, "'!'" },
      tail = "('else' s)?",
    }
    assert.same({}, with_code("unused_greedy", given))
  end)

  it("factors lists that a greedy alternative shares with another", function()
    local p = ll1.parser(definition {
      s = { "id* '!'", { "id* '?'", greedy = true } },
    })
    assert.is_true(p:check "a b c d e f ?")
  end)

  it("factors one conflict of an alternative, and takes the longer way in another", function()
    local p = ll1.parser(definition {
      s = { { "'if' (e ',')* e ';' s ('else' s)?", tag = "If", greedy = true }, "id" },
      e = { "id", "'(' e ')'" },
    })
    local outer = assert(p:parse "if ((a)); if ((b)), ((c)); x else y")
    assert.is_false(outer[4])
    assert.equal("y", outer[3][4])
    assert.same({}, p.report.warnings)
  end)
end)

describe("a larger k", function()
  local rules = {
    s = { "'!' big", "'?' small" },
    big = { "(e ',')* e", greedy = true },
    e = NESTED,
    small = { "(id ':')* id", greedy = true },
  }

  it("keeps the deepest search that it finished, and starves no other #slow", function()
    local p = ll1.parser(definition(rules), { k = 20, transform = false })
    assert.is_true(p:check "? x")
    assert.is_true(p:check "! ((a))")
  end)

  it("does not uncover a conflict that greedy settled with less", function()
    local given = definition { s = { "a id '!'", "'?' a id id" }, a = "id id '.'" }
    given.rules.a = { { "id id '.'", greedy = true }, "", "b" }
    given.rules.b = ""
    for k = 1, 4 do
      assert.is_true(ll1.parser(given, { k = k, transform = false }):check "x y . z !")
    end
  end)
end)

describe("the warning of a loss", function()
  for _, method in ipairs { "ll", "lr" } do
    local options = { method = method, k = 1, transform = false }

    it("shows a sentence that is refused (" .. method .. ")", function()
      local given = definition { s = { "(id ':')? id", greedy = true } }
      local warning = with_code("lost_to_greedy", given, options)[1]
      assert.same({ "s", 1, "• id" }, { warning.rule, warning.alternative, warning.example })
      contains(warning.fix, 'method = "adaptive"')
      assert.same({ warning.message }, ll1.parser(given, options).report.warnings)
      assert.is_true(ll1.parser(given, { method = "adaptive" }):check "a")
    end)

    it("is not given for a dangling else (" .. method .. ")", function()
      local given = definition { s = { { "'if' s ('else' s)?", greedy = true }, "id" } }
      assert.same({}, ll1.parser(given, options).report.warnings)
    end)
  end

  it("shows a short sentence, and the place in it", function()
    local given = definition {
      s = "(type | query)+",
      type = { "'type' id ('{' (id ':' id)+ '}')?", greedy = true },
      query = "'{' (id (':' id)? query?)+ '}'",
    }
    for _, options in ipairs { { method = "lr" }, { k = 1 } } do
      local example = with_code("lost_to_greedy", given, options)[1].example
      assert.equal("'type' id • '{' id '}'", example)
    end
  end)

  it("does not blame greedy for what nonassoc refuses", function()
    local given = definition {
      s = { { "'if' e s ('else' s)?", greedy = true }, "'!'" },
      e = { "e '<' e", "id" },
    }
    given.precedence = { { nonassoc = "'<'" } }
    assert.same({}, ll1.parser(given, { method = "lr" }).report.warnings)
  end)

  it("asks no `when` of the author's", function()
    local asked = 0
    local function count()
      asked = asked + 1
    end
    local given = definition {
      s = { { "id '!'", when = count }, { "(id ':')? id", greedy = true } },
    }
    assert.is_true(ll1.parser(given, { k = 1, transform = false }):check "a : b")
    assert.equal(1, asked)
  end)
end)
