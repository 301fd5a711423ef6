--- Says in few words what could have stood at an error. The longer the list of terminals, the more
--- is done to it:
---
---     a few        all are named                  ',' or ']'
---     more         rules stand for their FIRST    a value or ']'
---     still many   operators count as one, and the end of the list is only counted
---     nearly all   a wildcard stands for them     any token but '}'
---
--- The closer of the innermost bracket and the end of the input come last, and are never cut.
local any_token = require "ll1.run.errors.any_token"
local lists = require "ll1.support.lists"
local starters = require "ll1.run.errors.starters"
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

--- Rules are named only if more terminals than this are expected.
local MOST_WITHOUT_RULES = 6

--- A list with more phrases than this is cut.
local MOST_PHRASES = 13

--- In a list that is cut, more operators than this become "an operator".
local MOST_OPERATORS = 2

---@param some ll1.Terminal[]
---@param naming ll1.Naming
---@return string[]
local function sorted_phrases(some, naming)
  local phrases = {}
  for i, terminal in ipairs(some) do
    phrases[i] = naming(terminal)
  end
  return wording.sort(phrases)
end

--- Whether a terminal is an operator that comes after an operand.
---@param syntax ll1.Syntax
---@param terminal ll1.Terminal
---@return boolean
local function is_operator(syntax, terminal)
  local levels = syntax.levels
  if not levels then
    return false
  end
  return levels.infix[terminal.name] ~= nil or levels.postfix[terminal.name] ~= nil
end

--- Phrases for many terminals, in an order that bears cutting: operators, words, and then signs.
---@param syntax ll1.Syntax
---@param many ll1.Terminal[]
---@param naming ll1.Naming
---@return string[]
local function ranked_phrases(syntax, many, naming)
  local operators = {}
  local words = {}
  local signs = {}
  for _, terminal in ipairs(many) do
    local phrase = naming(terminal)
    if is_operator(syntax, terminal) then
      operators[#operators + 1] = phrase
    elseif phrase:find "%a" then
      words[#words + 1] = phrase
    else
      signs[#signs + 1] = phrase
    end
  end
  if #operators > MOST_OPERATORS then
    operators = { "an operator" }
  end
  local phrases = wording.sort(operators)
  lists.append(phrases, wording.sort(words))
  lists.append(phrases, wording.sort(signs))
  return phrases
end

---@param phrases string[]
---@return string[]
local function cut(phrases)
  if #phrases <= MOST_PHRASES then
    return phrases
  end
  local kept = lists.slice(phrases, 1, MOST_PHRASES - 1)
  kept[MOST_PHRASES] = ("%d others"):format(#phrases - #kept)
  return kept
end

---@param analysis ll1.Analysis
---@param expected integer[]
---@param closer integer? the terminal that ends the innermost bracket
---@param naming ll1.Naming
---@return string words
---@return string[] phrases those that they are made of
return function(analysis, expected, closer, naming)
  local syntax = analysis.model.syntax
  local tokens = syntax.lexicon.terminals
  local is_expected = lists.to_set(expected)
  local phrases = {}
  local is_covered = {}
  if #expected > MOST_WITHOUT_RULES then
    local any = any_token.phrase(syntax, expected)
    if any and is_expected[TERMINAL.END] then
      return any .. ", or " .. naming(tokens[TERMINAL.END])
    elseif any then
      return any
    end
    phrases, is_covered = starters.cover(analysis, is_expected)
  end

  local others = {}
  for _, terminal in ipairs(expected) do
    if not is_covered[terminal] and terminal ~= closer and terminal ~= TERMINAL.END then
      others[#others + 1] = tokens[terminal]
    end
  end
  if #phrases + #others <= MOST_PHRASES then
    lists.append(phrases, sorted_phrases(others, naming))
  else
    lists.append(phrases, ranked_phrases(syntax, others, naming))
    phrases = cut(phrases)
  end

  if is_expected[closer] and not is_covered[closer] then
    phrases[#phrases + 1] = naming(tokens[closer])
  end
  if is_expected[TERMINAL.END] and not is_covered[TERMINAL.END] then
    phrases[#phrases + 1] = naming(tokens[TERMINAL.END])
  end
  return wording.series(phrases, "or"), phrases
end
