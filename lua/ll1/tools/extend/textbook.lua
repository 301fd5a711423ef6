--- Writes a grammar in textbook notation as a definition with the same sentences and values.
---
---     E' -> + T E' | ε        E_ = { { "('+') T E_", tag = "E'" }, "" }
---
--- A textbook's terminal gives its text, as a literal does only in a group of its own. A rule whose
--- name a definition cannot have gets another, and keeps the old one as the tag of its nodes.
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
  return "(" .. ebnf.write { kind = "literal", text = spelling } .. ")"
end

---@param syntax ll1.Syntax
---@param names table<string, string>
---@param alternative ll1.Alternative
---@return string|table
local function write_alternative(syntax, names, alternative)
  local lexicon = syntax.lexicon
  local words = {}
  local values = 0
  for i, symbol in ipairs(alternative.tree[1]) do
    if symbol.name == "$" then
      words[i] = "$"
    else
      values = values + 1
      words[i] = names[symbol.name]
        or write_terminal(lexicon.terminals[lexicon.numbers[symbol.name]].literal)
    end
  end
  local text = table.concat(words, " ")
  if values > 1 and names[alternative.rule] ~= alternative.rule then
    return { text, tag = alternative.rule }
  end
  return text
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
