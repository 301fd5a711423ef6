-- Tells whether a concrete tree is a derivation in a random grammar, where several may be right.
--
-- The children of a node must spell one of its rule's right sides. Earley's parser checks that, in
-- a grammar where each use of an author's rule has become a terminal:
--
--   r1 -> r1 h1    h1 -> ε | 'c'      becomes      r1 -> <r1> h1    h1 -> ε | 'c'
local earley = require "spec.support.oracles.earley"

local derivation = {}

local function as_terminal(rule)
  return "<" .. rule .. ">"
end

local function one_level(grammar)
  local productions = {}
  for number, production in ipairs(grammar.productions) do
    local rhs = {}
    for i, symbol in ipairs(production.rhs) do
      rhs[i] = symbol
      if grammar.written[symbol] then
        rhs[i] = as_terminal(symbol)
      end
    end
    productions[number] = { lhs = production.lhs, rhs = rhs }
  end
  return productions
end

-- Gives a function that takes the result of `p:tree`.
function derivation.checker(grammar)
  local productions = one_level(grammar)
  local recognisers = {}
  for rule in pairs(grammar.written) do
    recognisers[rule] = earley.recogniser { start = rule, productions = productions }
  end

  local function is_derivation(node)
    local words = {}
    for _, child in ipairs(node) do
      if child.tag then
        if not is_derivation(child) then
          return false
        end
        table.insert(words, as_terminal(child.tag))
      elseif child.type ~= "skip" then
        table.insert(words, child.type)
      end
    end
    return recognisers[node.tag](words).accepted
  end
  return is_derivation
end

return derivation
