--- Judges the ties that the contextual lexer leaves open. With
---
---     key = "%w+"        int = "%d+"
---
--- both tokens match "1". That is harmless in `key '=' int`, where the place tells them apart. It is
--- a mistake in `key '=' (int | key)`, since both are wanted after `key '='`.
local Analysis = require "ll1.model.analysis"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local places = require "ll1.explain.places"
local problems = require "ll1.problems"
local scanner = require "ll1.tokens.scanner"
local sentences = require "ll1.model.sentences"
local Syntax = require "ll1.read.syntax"
local TERMINAL = require "ll1.support.terminal"

local ties = {}

--- The open ties whose sides can both start the input, or both follow one terminal. No others can be
--- wanted at once, so most grammars need no search.
---@param written ll1.Analysis
---@return ll1.Tie[]
local function suspects(written)
  local lexicon = written.model.syntax.lexicon
  local sets = { lists.to_set(Analysis.first(written, written.model.start)) }
  for terminal = TERMINAL.FIRST, #lexicon.terminals do
    sets[#sets + 1] = lists.to_set(Analysis.follow(written, terminal))
  end
  local list = {}
  for _, tie in ipairs(lexicon.open_ties) do
    for _, set in ipairs(sets) do
      if set[lexicon.rules[tie.rule].terminal] and set[lexicon.rules[tie.rival].terminal] then
        list[#list + 1] = tie
        break
      end
    end
  end
  return list
end

---@param lexicon ll1.Lexicon
---@param tie ll1.Tie
---@param list ll1.WantingPlaces
---@return ll1.WantingPlace?
local function place_wanting_both(lexicon, tie, list)
  local one = lexicon.rules[tie.rule].terminal
  local other = lexicon.rules[tie.rival].terminal
  for _, each in ipairs(list) do
    if each.wants[one] and each.wants[other] then
      return each
    end
  end
  return nil
end

--- An input after which a rule is to be predicted that can start with one terminal, while the other
--- can start it too, or can follow it when it is empty. In an LL(1) grammar there is no other way
--- to want two terminals at once.
---@param analysis ll1.Analysis
---@param one integer
---@param other integer
---@return string[]?
local function input_by_sets(analysis, one, other)
  for _, rule in ipairs(analysis.left_sides) do
    local first = lists.to_set(Analysis.first(analysis, rule))
    if first[one] and analysis.reachable[rule] then
      local is_nullable = Analysis.is_nullable(analysis, rule)
      if first[other] then
        return (sentences.reaching(analysis, rule))
      elseif is_nullable and lists.to_set(Analysis.follow(analysis, rule))[other] then
        return (sentences.reaching(analysis, rule, other))
      end
    end
  end
  return nil
end

--- The names of the terminals of an input after which both sides of a tie are wanted. The search
--- for places goes through a rule only from the first of its uses, so the sets are asked too.
---@param written ll1.Analysis
---@param tie ll1.Tie
---@return string[]?
local function input_wanting_both(written, tie)
  local lexicon = written.model.syntax.lexicon
  local both_wanted = place_wanting_both(lexicon, tie, places.find(written))
  if both_wanted then
    return Model.names(written.model, both_wanted.before)
  end
  local factored = places.factored(written)
  if not factored then
    return nil
  end
  local one = lexicon.rules[tie.rule].terminal
  local other = lexicon.rules[tie.rival].terminal
  return input_by_sets(factored, one, other) or input_by_sets(factored, other, one)
end

--- Adds an error for each two terminals that tie and can be wanted at once. If the search for such
--- a place was cut short, it warns of the first tie that is left in doubt.
---@param found ll1.Problem[]
---@param written ll1.Analysis of a grammar that was read with no mistake
function ties.report(found, written)
  local lexicon = written.model.syntax.lexicon
  if #lexicon.open_ties == 0 then
    return
  end
  local real = {}
  local doubtful
  for _, tie in ipairs(suspects(written)) do
    local before = input_wanting_both(written, tie)
    if before then
      real[#real + 1] = { rule = tie.rule, rival = tie.rival, text = tie.text, before = before }
    else
      doubtful = doubtful or tie
    end
  end
  scanner.report_ties(found, lexicon, real)
  if doubtful and places.find(written).is_cut_short then
    local where =
      place.both(lexicon.rules[doubtful.rule].place, lexicon.rules[doubtful.rival].place)
    problems.add(found, "tie_in_doubt", where, { text = doubtful.text })
  end
end

--- The grammar with the contextual lexer's scanner, unless that lexer refuses its tokens.
---@param written ll1.Analysis of a grammar that was read with no mistake but ties
---@return ll1.Analysis?
function ties.under_contextual(written)
  local found = {}
  local syntax = lists.shallow_copy(written.model.syntax)
  syntax.is_sound = true
  local analysis = Analysis.with_syntax(written, Syntax.with_lexer(syntax, found, "contextual"))
  if not problems.has_error(found) then
    ties.report(found, analysis)
  end
  if problems.has_error(found) then
    return nil
  end
  return analysis
end

return ties
