--- Writes a grammar in textbook notation as a definition with the same sentences and values.
---
---     E' -> + T E' | ε        E_ = { { "'+' T E_", action, ctx = true }, "" }
---
--- A textbook's terminal gives its text, and a literal does not, so the action puts that text in. The
--- group `('+')` would give it too, but a group is a rule, and could bring a conflict under LR.
--- A rule whose name a definition cannot have gets another, and keeps the old one as its tag.
local ebnf = require "ll1.support.ebnf"
local rightside = require "ll1.read.rightside"
local wording = require "ll1.support.wording"

--- The name in the definition for each rule.
---@param syntax ll1.Syntax
---@return table<string, string>
local function choose_names(syntax)
  local names = {}
  local is_taken = {}
  for _, rule in ipairs(syntax.rules) do
    local name = rule.name
    if not rightside.is_name(name) then
      name = name:gsub("[^A-Za-z0-9_\128-\255]", "_")
      if not rightside.is_name(name) then
        name = "_" .. name
      end
      while is_taken[name] or syntax.rule_named[name] do
        name = name .. "_"
      end
    end
    is_taken[name] = true
    names[rule.name] = name
  end
  return names
end

---@param spelling string
---@return string
local function write_terminal(spelling)
  if spelling:find("'", 1, true) and spelling:find('"', 1, true) then
    local complaint = "ll1: the terminal %s has both kinds of quote, so no definition can spell it"
    error(complaint:format(wording.printable(spelling)), 0)
  end
  return ebnf.write { kind = "literal", text = spelling }
end

--- The action that makes a production's value from the values of its rules.
---@param tag string
---@param spellings (string|false)[] for each symbol with a value, its text, or false if it is a rule
---@return function
local function new_action(tag, spellings)
  return function(ctx, ...)
    local values = { ... }
    local taken = 0
    local node = { tag = tag, from = ctx.from, to = ctx.to }
    for i, spelling in ipairs(spellings) do
      if spelling then
        node[i] = spelling
      else
        taken = taken + 1
        node[i] = values[taken] or false
      end
    end
    return node
  end
end

---@param syntax ll1.Syntax
---@param names table<string, string>
---@param alternative ll1.Alternative
---@return string|table
local function write_alternative(syntax, names, alternative)
  local lexicon = syntax.lexicon
  local words = {}
  local spellings = {}
  local has_terminal = false
  for i, symbol in ipairs(alternative.tree[1]) do
    if symbol.name == "$" then
      words[i] = "$"
    elseif names[symbol.name] then
      words[i] = names[symbol.name]
      spellings[#spellings + 1] = false
    else
      local spelling = lexicon.terminals[lexicon.numbers[symbol.name]].literal
      words[i] = write_terminal(spelling)
      spellings[#spellings + 1] = spelling
      has_terminal = true
    end
  end
  local text = table.concat(words, " ")
  if #spellings <= 1 then
    return text
  elseif has_terminal then
    return { text, new_action(alternative.rule, spellings), ctx = true }
  end
  return { text, tag = alternative.rule }
end

---@param syntax ll1.Syntax
---@return table definition
return function(syntax)
  local names = choose_names(syntax)
  local rules = {}
  for _, rule in ipairs(syntax.rules) do
    local alternatives = {}
    for i, alternative in ipairs(rule.alternatives) do
      alternatives[i] = write_alternative(syntax, names, alternative)
    end
    rules[names[rule.name]] = alternatives
  end
  return { start = names[syntax.rules[1].name], rules = rules }
end
