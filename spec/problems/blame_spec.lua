-- A grammar past a limit is told which rule or token to look at.
local limits = require("ll1.core").limits
local ll1 = require("ll1")

local function blamed(definition, options)
  local problem = ll1.problems(definition, options)[1]
  assert.equal("limit", problem.code)
  return problem.rule or problem.token
end

describe("the refusal at a limit #nosan #slow", function()
  it("names the token that makes the scanner grow, whatever its order", function()
    for _, name in ipairs({ "aaa", "zzz" }) do
      local tokens = { id = "%u+", [name] = "[ab]*a[ab]{40}" }
      assert.equal(name, blamed({ tokens = tokens, rules = { s = "id 'if' " .. name } }))
    end
  end)

  it("names the largest pattern", function()
    local tokens = { large = ("a{%d}"):format(limits.max_nfa_nodes), small = "b" }
    assert.equal("large", blamed({ tokens = tokens, rules = { s = "large small" } }))
  end)

  it("names the first terminal too many", function()
    local alternatives = {}
    for i = 1, limits.max_terminals + 2 do
      alternatives[i] = ("'t%d'"):format(i)
    end
    assert.equal(alternatives[limits.max_terminals + 1], blamed({ rules = { s = alternatives } }))
  end)

  it("names the rule with the most productions", function()
    local wide = {}
    for i = 1, limits.max_productions do
      wide[i] = "'x'"
    end
    assert.equal("wide", blamed({ start = "s", rules = { s = "wide z", wide = wide, z = "'z'" } }))
  end)

  it("names the rule with the most groups", function()
    local busy = {}
    for i = 1, limits.max_symbols / 100 do
      busy[i] = ("'x'? "):rep(100)
    end
    assert.equal("busy", blamed({ start = "s", rules = { s = "busy z", busy = busy, z = "'z'" } }))
  end)

  it("names the rule whose left recursion is too large to remove", function()
    local rules = { s = "'go' r1" }
    local size = math.ceil(math.sqrt(limits.max_growth))
    for i = 1, size do
      rules["r" .. i] = { ("r%d 'a' r%d"):format(i % size + 1, i), ("'b%d'"):format(i) }
    end
    assert.matches("^r%d+$", blamed({ start = "s", rules = rules }))
  end)
end)

describe("following the modes #nosan #slow", function()
  -- Each level can push any of several modes, so the stacks multiply.
  local function nested_pushes(levels)
    local tokens = { leave = { "z", mode = { "default" }, pop = true } }
    local modes = { "default" }
    local pushes = {}
    for i = 1, 20 do
      modes[i + 1] = "m" .. i
      pushes[i] = "push" .. i
      tokens[pushes[i]] = { ("p%d;"):format(i), mode = modes, push = "m" .. i }
    end
    tokens.leave.mode = modes
    local any_push = "(" .. table.concat(pushes, " | ") .. ") "
    return { tokens = tokens, rules = { s = any_push:rep(levels) .. "'x' leave" } }
  end

  it("moves a literal while the steps last", function()
    assert.is_true(ll1.parser(nested_pushes(2)):check("p1;p2;xz"))
  end)

  it("warns when they run out", function()
    local problems = ll1.problems(nested_pushes(limits.max_mode_stack))
    assert.equal(1, #problems)
    assert.same({ "modes_not_followed", "s" }, { problems[1].code, problems[1].rule })
  end)
end)
