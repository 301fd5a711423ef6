-- Random grammars. Each is a plain grammar for the oracles that also holds `written`, the same
-- language as right sides for ll1. Its productions say, in `values`, what the manual promises of them.
local sets = require("spec.support.sets")

local grammars = {}

-- Every terminal is spelt with one letter. Half are named tokens, which have a value.
grammars.tokens = { A = "a", B = "b", E = "e" }
grammars.terminals = { "A", "B", "'c'", "'d'", "E", "'f'" }
grammars.spelling = { A = "a", B = "b", E = "e", ["'c'"] = "c", ["'d'"] = "d", ["'f'"] = "f" }

local function is_literal(symbol)
  return symbol:sub(1, 1) == "'"
end

local function stored(values)
  local list = {}
  for i = 1, values.n do
    list[i] = values[i] or false
  end
  return list
end

-- The values of a sequence, given one for each of its symbols.
local function sequence_values(rhs, children)
  local values = { n = 0 }
  for i, symbol in ipairs(rhs) do
    if not is_literal(symbol) then
      values.n = values.n + 1
      values[values.n] = children[i]
    end
  end
  if values.n == 0 and #rhs > 0 then
    return { table.concat(children, " "), n = 1 }
  end
  return values
end

local function nothing() end

local function first_child(children)
  return children[1]
end

local function new_list(children)
  return children.n == 0 and {} or { children[1] or false }
end

local function longer_list(children)
  table.insert(children[1], children[children.n] or false)
  return children[1]
end

local function generate(rng, extended)
  local grammar = { start = "r1", productions = {}, written = {} }
  local rule_count, terminal_count = rng:between(1, extended and 3 or 5), rng:between(2, 6)
  local helpers = 0
  local function helper()
    helpers = helpers + 1
    return "h" .. helpers
  end
  local function produce(lhs, rhs, value)
    table.insert(grammar.productions, { lhs = lhs, rhs = rhs, value = value })
  end
  local sequence

  local function atom(depth)
    if extended and depth < 2 and rng:one_in(5) then
      local name = helper()
      local branches = rng:list(1, 2, function()
        local rhs, text = sequence(1, depth + 1)
        produce(name, rhs, function(children)
          local values = sequence_values(rhs, children)
          return values.n > 1 and stored(values) or values[1]
        end)
        return text
      end)
      return name, "(" .. table.concat(branches, " | ") .. ")"
    end
    local symbol = rng:one_in(3) and "r" .. rng:between(1, rule_count)
      or grammars.terminals[rng:between(1, terminal_count)]
    return symbol, symbol
  end

  local function item(depth)
    local symbol, text = atom(depth)
    if not (extended and rng:one_in(3)) then
      return symbol, text
    end
    local name = helper()
    local operator = rng:pick({ "?", "?", "?", "*", "*", "+", "**", "++", "**?", "++?" })
    if operator == "?" then
      produce(name, {}, nothing)
      produce(name, { symbol }, first_child)
      return name, text .. "?"
    end
    local items = helper()
    produce(name, { items }, first_child)
    produce(items, { symbol }, new_list)
    if operator:find("^%*") then
      produce(name, {}, new_list)
    end
    if #operator == 1 then
      produce(items, { items, symbol }, longer_list)
      return name, text .. operator
    end
    local separator, separator_text = atom(depth + 1)
    produce(items, { items, separator, symbol }, longer_list)
    if #operator == 3 then
      produce(name, { items, separator }, first_child)
    end
    return name, ("%s %s %s"):format(text, operator, separator_text)
  end

  function sequence(least, depth)
    local rhs, texts = {}, {}
    for i = 1, rng:between(least, depth == 0 and 3 or 2) do
      rhs[i], texts[i] = item(depth)
    end
    return rhs, table.concat(texts, " ")
  end

  for r = 1, rule_count do
    local name = "r" .. r
    local previous
    grammar.written[name] = rng:list(1, 3, function(n)
      local rhs, text = sequence(rng:one_in(2) and 0 or 1, 0)
      -- Chance alone seldom gives the common prefixes and left recursion that get rewritten.
      if previous and rng:one_in(4) then
        local prefix = rng:one_in(2) and previous or { rhs = { name }, text = name }
        rhs = table.move(rhs, 1, #rhs, #prefix.rhs + 1, { table.unpack(prefix.rhs) })
        text = prefix.text .. " " .. text
      end
      previous = { rhs = rhs, text = text }
      table.insert(grammar.productions, { lhs = name, rhs = rhs, tag = name .. "_" .. n })
      return text
    end)
  end
  return grammar
end

-- A grammar of plain sequences, which may have useless rules.
function grammars.any(rng)
  return generate(rng, false)
end

-- A grammar with no useless rule; if `extended`, with options, loops and groups.
function grammars.reduced(rng, extended)
  while true do
    local grammar = generate(rng, extended)
    if sets.of(grammar).reduced then
      return grammar
    end
  end
end

-- The definition for ll1, in which `alternative(text, tag)` makes each alternative.
function grammars.definition(grammar, alternative)
  local rules = {}
  for name, texts in pairs(grammar.written) do
    rules[name] = {}
    for n, text in ipairs(texts) do
      rules[name][n] = alternative(text, name .. "_" .. n)
    end
  end
  return { start = grammar.start, tokens = grammars.tokens, rules = rules }
end

function grammars.describe(grammar)
  local lines = {}
  for i, name in ipairs(sets.sorted(grammar.written)) do
    lines[i] = ('%s = { "%s" }'):format(name, table.concat(grammar.written[name], '", "'))
  end
  return table.concat(lines, ", ")
end

-- The value of a derivation; `act(node, values)` gives that of each of the author's alternatives.
function grammars.evaluate(node, act)
  local production = node.production
  local children = { n = #production.rhs }
  for i, symbol in ipairs(production.rhs) do
    children[i] = grammars.spelling[symbol] or grammars.evaluate(node[i], act)
  end
  if production.tag then
    return act(node, stored(sequence_values(production.rhs, children)))
  end
  return production.value(children)
end

-- Lists of terminals: random walks along what `recognise` says can come next, some then damaged.
function grammars.inputs(rng, recognise, count)
  return rng:list(count, count, function()
    local words, length = {}, rng:between(0, 7)
    while #words < length + 5 do
      local result = recognise(words)
      local choices = { table.unpack(result.expected) }
      for i = #choices, 1, -1 do
        if choices[i] == "$" then
          table.remove(choices, i)
        end
      end
      if #choices == 0 or (result.accepted and #words >= length) then
        break
      end
      words[#words + 1] = rng:pick(choices)
    end
    if #words > 0 and rng:one_in(2) then
      local at, other = rng:between(1, #words), rng:pick(words)
      if rng:one_in(2) then
        table.remove(words, at)
      else
        table.insert(words, at + rng:between(0, 1), other)
      end
    end
    return words
  end)
end

-- Word n stands at byte 2n, with a space on either side.
function grammars.text(words)
  local letters = {}
  for i, word in ipairs(words) do
    letters[i] = grammars.spelling[word] .. " "
  end
  return " " .. table.concat(letters)
end

return grammars
