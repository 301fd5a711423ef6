-- A trace under the adaptive method: which steps are marked, and that its reading is the Parser's.
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

local function grammar_of(rules, fields)
  local definition = helpers.definition(rules, fields)
  definition.method = "adaptive"
  return ll1.grammar(definition)
end

-- The right sides of the predictions, each with a "!" if it is marked.
local function predictions(steps)
  local texts = {}
  for _, step in ipairs(steps) do
    if step.action == "predict" then
      local text = table.concat(steps.grammar.productions[step.production].rhs, " ")
      if step.adaptive then
        text = text .. "!"
      end
      table.insert(texts, text)
    else
      assert.is_nil(step.adaptive)
    end
  end
  return texts
end

-- The number of the token at which each of some rules is predicted, as "rule@number".
local function starts_in_trace(steps, is_rule)
  local starts = {}
  for _, step in ipairs(steps) do
    if step.action == "predict" and is_rule[step.stack[1]] then
      table.insert(starts, step.stack[1] .. "@" .. #steps[1].input - #step.input)
    end
  end
  return starts
end

local function starts_in_tree(tree)
  local starts = {}
  local tokens = 0
  local function visit(node)
    if node.tag then
      table.insert(starts, node.tag .. "@" .. tokens)
      for _, child in ipairs(node) do
        visit(child)
      end
    elseif node.type ~= "skip" then
      tokens = tokens + 1
    end
  end
  visit(tree)
  return starts
end

describe("a trace under the adaptive method", function()
  it("marks the steps that an adaptive decision makes, and no others", function()
    local grammar = grammar_of { s = "'(' names ID ')'", names = { "ID names", "NUM names", "" } }
    local expected = { "'(' names ID ')'", "ID names!", "NUM names", "!" }
    assert.same(expected, predictions(grammar:trace("(a 1 b)", { transform = false })))
  end)

  it("marks nothing under another method", function()
    local grammar = grammar_of { s = { "ID ID", "ID NUM" } }
    assert.same({ "ID NUM" }, predictions(grammar:trace("a 1", { method = "ll" })))
    assert.same({ "ID NUM!" }, predictions(grammar:trace("a 1", { transform = false })))
  end)

  it("goes by what a soft keyword turns out to be", function()
    local rules = { s = { "'type' ID '=' ID", "ID '=' ID", "ID '=' NUM" } }
    local grammar = grammar_of(rules, { soft = "'type'", transform = false })
    assert.same({ "'type' ID '=' ID" }, predictions(grammar:trace "type t = u"))
    assert.same({ "ID '=' NUM!" }, predictions(grammar:trace "type = 1"))
  end)

  it("runs the grammar that the Parser runs, with operators ranked by order", function()
    local grammar = grammar_of { s = { "s '*' s", "s '+' s", "'-' s", "ID" } }
    local steps, err = grammar:trace "a + - b * c"
    assert.is_nil(err)
    assert.same(ll1.parser(grammar):rewritten().productions, steps.grammar.productions)
  end)

  it(
    "takes the reading of `tree` on random grammars, with left recursion and soft words",
    function()
      local compared = 0
      for rng, seed in random.seeds(300) do
        local grammar = grammars.reduced(rng, rng:pick { grammars.PLAIN, grammars.EXTENDED })
        local definition = grammars.definition(grammar, tostring)
        definition.method = "adaptive"
        definition.transform = rng:one_in(2)
        if grammars.describe(grammar):find "'c'" then
          definition.tokens = { A = "[ac]", B = "b", E = "e" }
          definition.soft = "'c'"
        end
        local given = ll1.grammar(definition)
        local first_problem = given:problems()[1]
        local builds = not first_problem or first_problem.severity ~= "error"
        local parser = builds and ll1.parser(given)
        -- A rewritten grammar predicts other rules than the tree has.
        if parser and #parser.report.rewrites == 0 then
          for _, words in ipairs(given:sentences(4, seed)) do
            local text = grammars.text(words):gsub("a", rng:pick { "a", "c" })
            local tree = #words < 30 and parser:tree(text)
            if tree then
              local traced = starts_in_trace(given:trace(text), grammar.written)
              assert.same(starts_in_tree(tree), traced, grammars.describe(grammar) .. text)
              compared = compared + 1
            end
          end
        end
      end
      assert.is_true(compared > random.scaled(300))
    end
  )
end)
