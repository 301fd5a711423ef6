-- Holds everything a Parser says about a random grammar against the oracle.
local earley = require("spec.support.earley")
local grammars = require("spec.support.grammars")
local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local function tagged(node, values)
  values.tag, values.from, values.to = node.production.tag, node.from * 2, node.to * 2
  return values
end

local function untagged(node, values)
  if #values < 2 then
    return values[1]
  end
  tagged(node, values).tag = node.production.lhs
  return values
end

-- Adds a derivation to `parent` as p:tree shows it: only the author's rules make nodes.
local function concrete(node, parent)
  local production, target = node.production, parent
  if production.tag then
    target = { tag = production.lhs }
    parent[#parent + 1] = target
  end
  for i, symbol in ipairs(production.rhs) do
    if grammars.spelling[symbol] then
      target[#target + 1] = grammars.spelling[symbol]
    else
      concrete(node[i], target)
    end
  end
  return parent
end

local function verdict(_, err)
  if not err then
    return "accepted"
  end
  local expected = table.concat(err.expected, " ")
  return ("at %d, expected %s, incomplete %s"):format(err.offset, expected, err.incomplete or false)
end

-- Returns false if ll1 refuses the grammar, and raises at the first disagreement if it does not.
return function(rng, grammar, options)
  local input = "(none)"
  local function same(what, expected, actual)
    if expected ~= actual then
      local form = "%s differs for %s\ninput:  %q\noracle: %s\nll1:    %s"
      error(form:format(what, grammars.describe(grammar), input, expected, actual), 0)
    end
  end
  local function build(alternative)
    return ll1.parser(grammars.definition(grammar, alternative), options)
  end

  local built, parser = pcall(build, function(text, tag)
    return { text, tag = tag }
  end)
  if not built then
    same("the reason for refusing", "explained", parser:find("ll1: ") and "explained" or parser)
    return false
  end
  local calls
  local acts, acting = pcall(build, function(text, tag)
    local function action(ctx, ...)
      local node = { tag = tag, from = ctx.from, to = ctx.to }
      for i = 1, select("#", ...) do
        node[i] = select(i, ...) or false
      end
      calls[#calls + 1] = helpers.show(node, true)
      return node
    end
    return { text, action, ctx = true }
  end)
  -- Factoring may not move an action past another, so only there can closures cost a build.
  same("building with actions", true, acts or options.transform ~= false and options.method ~= "lr")
  local plain = build(function(text)
    return text
  end)

  local recognise = earley.recogniser(grammar)
  for _, words in ipairs(grammars.inputs(rng, recognise, 8)) do
    input = grammars.text(words)
    local result = recognise(words)
    local err = not result.accepted
      and { offset = result.at * 2, expected = result.expected, incomplete = result.at > #words }
    local expected = verdict(nil, err)
    same("check", expected, verdict(parser:check(input)))
    same("parse", expected, verdict(parser:parse(input)))
    same("tree", expected, verdict(parser:tree(input)))
    same("a stream", expected, verdict(parser:parse(helpers.reader(input, 1))))
    if result.at > #words then
      same(
        "complete",
        table.concat(result.expected, " "),
        table.concat(parser:complete(input), " ")
      )
    end
    if options.method ~= "lr" then
      local tree, errors = parser:recover(input)
      same("the recovered text", input, helpers.source(tree))
      same("the first recovered error", expected, verdict(nil, errors[1]))
    end
    if result.accepted then
      same("ambiguity", result.ambiguous, false)
      local order = {}
      local value = grammars.evaluate(result.tree, function(node, values)
        order[#order + 1] = helpers.show(tagged(node, values), true)
        return values
      end)
      same("the value", helpers.show(value, true), helpers.show(parser:parse(input), true))
      if acts then
        calls = {}
        acting:parse(input)
        same("the order of actions", table.concat(order, "; "), table.concat(calls, "; "))
      end
      value = grammars.evaluate(result.tree, untagged)
      same(
        "the plain value",
        helpers.show(value or false, true),
        helpers.show(plain:parse(input) or false, true)
      )
      local tree = parser:tree(input)
      same("the tree", helpers.show(concrete(result.tree, {})[1]), helpers.show(tree))
      same("the tree's text", input, helpers.source(tree))
    end
  end
  return true
end
