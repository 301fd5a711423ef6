--- Works out which terminals each wildcard takes. A wildcard is `.` or `~x` in a right side.
---
--- With the tokens `name` and `int`, and the rule
---
---     block: '{' (~('}' | int))* '}' .
---
--- `~('}' | int)` takes name and '{', and `.` takes name, int, '{' and '}'.
---
--- A wildcard gives the text of its token, and no converter may run for that. Which part of a rule
--- takes a token can be unknown when it is matched. So a token that some wildcard takes loses its
--- `convert`, and lowering calls that wherever a rule names the token.
local ebnf = require "ll1.support.ebnf"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local wildcards = {}

---@class ll1.Wildcard
---@field terminals integer[] those that it takes, in order
---@field excluded integer[] the others that the lexer can produce

--- The terminals that the lexer can produce: all but the end of the input and the literals of
--- unused rules.
---@param lexicon ll1.Lexicon
---@param literals integer[] those that are scanned
---@return integer[]
local function produced_terminals(lexicon, literals)
  local is_scanned = lists.to_set(literals)
  local produced = {}
  for number = TERMINAL.FIRST, #lexicon.terminals do
    if is_scanned[number] or not lexicon.terminals[number].literal then
      produced[#produced + 1] = number
    end
  end
  return produced
end

---@param lexicon ll1.Lexicon
---@param produced integer[]
---@param tree ll1.Tree
---@return ll1.Wildcard
local function new_wildcard(lexicon, produced, tree)
  local is_named = {}
  for _, leaf in ipairs(tree.except) do
    is_named[ebnf.symbol(leaf)] = true
  end
  local wildcard = { terminals = {}, excluded = {} }
  for _, number in ipairs(produced) do
    if is_named[lexicon.terminals[number].name] then
      table.insert(wildcard.excluded, number)
    else
      table.insert(wildcard.terminals, number)
    end
  end
  return wildcard
end

--- Notes in the terminals what a wildcard does with them.
---@param lexicon ll1.Lexicon
---@param wildcard ll1.Wildcard
local function mark_terminals(lexicon, wildcard)
  for _, number in ipairs(wildcard.terminals) do
    local terminal = lexicon.terminals[number]
    if terminal.convert then
      terminal.convert_where_named = terminal.convert
      terminal.convert = nil
    end
  end
  for _, number in ipairs(wildcard.excluded) do
    lexicon.terminals[number].is_excluded = true
  end
end

---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param alternative ll1.Alternative
---@param produced integer[]
local function resolve_in(found, syntax, alternative, produced)
  ebnf.each_wildcard(alternative.tree, function(tree)
    local text = ebnf.write(tree)
    if not syntax.wildcards[text] then
      syntax.wildcards[text] = new_wildcard(syntax.lexicon, produced, tree)
      mark_terminals(syntax.lexicon, syntax.wildcards[text])
    end
    for _, leaf in ipairs(tree.except) do
      if syntax.rule_named[leaf.name] then
        problems.add(found, "excluded_rule", place.alternative(alternative), { name = leaf.name })
      end
    end
    if #syntax.wildcards[text].terminals == 0 then
      problems.add(found, "empty_wildcard", place.alternative(alternative), { text = text })
    end
  end)
end

--- Fills `syntax.wildcards`, once all the rules are read.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param literals integer[] those that the start reaches
function wildcards.resolve(found, syntax, literals)
  local produced = produced_terminals(syntax.lexicon, literals)
  for _, rule in ipairs(syntax.rules) do
    for _, alternative in ipairs(rule.alternatives) do
      if alternative.tree then
        resolve_in(found, syntax, alternative, produced)
      end
    end
  end
end

return wildcards
