--- The search behind `p:find_ambiguities`. It goes in rounds, each with more detours than the last:
---
--- 1. A sentence is made for each competitor of each decision.
--- 2. They are parsed, the shortest first, with the table that meets every reading.
--- 3. One with a second reading is shrunk, and its derivations are listed.
--- 4. The Parser's own tree shows which of them is taken, and that one is set against another.
---
--- Work is counted and not timed, so a grammar and a seed always give the same result.
local Candidates = require "ll1.explain.readings.candidates"
local contrast = require "ll1.explain.readings.contrast"
local core = require "ll1.core"
local execute = require "ll1.run.execute"
local input = require "ll1.run.input"
local list_ambiguities = require "ll1.run.ambiguities"
local list_derivations = require "ll1.explain.readings.derivations"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local program = require "ll1.run.program"
local reading = require "ll1.explain.readings.reading"
local shrink = require "ll1.explain.readings.shrink"

--- The unit of work is one step in making a sentence. The other costs are in proportion to it.
local MOST_WORK = core.limits.max_ambiguity_work
local WORK_OF_SENTENCE = 20
local WORK_OF_PARSED_TOKEN = 6
local WORK_OF_PAIR = 3
local WORK_OF_DERIVED_TOKEN = 600

local MOST_ROUNDS = 200
local MOST_DETOURS = 6

--- A table with more competitors than this has a random choice of them tried in each round.
local MOST_SENTENCES_IN_ROUND = 1000

--- A sentence with two readings.
---@class ll1.AmbiguousSentence
---@field sentence string[] its terminals
---@field rule string
---@field alternatives integer[]
---@field part string?
---@field readings string[] two of them, as bracketed text
---@field predicates string[]? those that may rule out one of the two, if there are any
---@field taken integer? 1, since that of the Parser comes first; absent if it is neither

---@class ll1.Search
---@field analysis ll1.Analysis of the grammar whose table meets every reading
---@field lister userdata the program of that table
---@field tree_maker userdata the Parser's own table, as a program for trees
---@field completions table<ll1.Mark, ll1.Completion>
---@field pick fun(count: integer): integer
---@field work_left integer
---@field is_tried table<string, true> by sentence
---@field is_reported table<string, true> by rule
---@field encloses_report table<string, true> the rules around the differences that are reported

---@return boolean
local function always()
  return true
end

--- A program in which every `when` holds without being asked.
---@param built ll1.Build
---@param job "check"|"tree"
---@return userdata
local function program_without_when(built, job)
  local model = Model.copy(built.analysis.model)
  for number, mark in ipairs(model.marks) do
    if mark.op == "guard" then
      model.marks[number] = { op = "guard", constant = always }
    end
  end
  local copy = lists.shallow_copy(built)
  copy.analysis = lists.shallow_copy(built.analysis)
  copy.analysis.model = model
  return program.new(copy, job)
end

---@param self ll1.Search
---@param tokens integer[]
---@return ll1.Input
local function as_input(self, tokens)
  return input.new(self.analysis.model.syntax.lexicon, Model.names(self.analysis.model, tokens))
end

--- Whether some tokens have a second reading that no `when` decides on, and none in a rule that
--- has been reported. Once the work is spent, the answer is no.
---@param self ll1.Search
---@param tokens integer[]
---@return boolean
local function has_new_ambiguity(self, tokens)
  if self.work_left <= 0 then
    return false
  end
  local pairs_found = execute.run(self.lister, as_input(self, tokens)) or {}
  local work = WORK_OF_SENTENCE + WORK_OF_PARSED_TOKEN * #tokens + WORK_OF_PAIR * #pairs_found
  self.work_left = self.work_left - work
  local analysis = self.analysis
  local is_ambiguous = false
  for _, pair in ipairs(pairs_found) do
    local owner = analysis.model.symbols[analysis.left_sides[pair.chosen]].owner
    if self.is_reported[owner] then
      return false
    elseif
      not (analysis.productions[pair.chosen].guard or analysis.productions[pair.other].guard)
    then
      is_ambiguous = true
    end
  end
  return is_ambiguous
end

--- The rule, the alternatives and the part at which two derivations first differ.
---@param self ll1.Search
---@param first ll1.Derivation
---@param second ll1.Derivation
---@return ll1.Ambiguity
local function parting(self, first, second)
  local at = 1
  while first[at] == second[at] do
    at = at + 1
  end
  local pair = { chosen = first[at], other = second[at], from = 0, to = 0 }
  return list_ambiguities(self.analysis, { pair })[1]
end

--- Which of some readings the Parser takes. Of those with the shape of its tree, it is the first.
--- There is none if `greedy` has lost the sentence.
---@param self ll1.Search
---@param tokens integer[]
---@param readings ll1.ReadingNode[]
---@return integer?
local function index_of_taken(self, tokens, readings)
  local tree = execute.tree(self.tree_maker, as_input(self, tokens))
  if not tree then
    return nil
  end
  local shape = reading.shape_of_tree(tree)
  for index, each in ipairs(readings) do
    if reading.shape(each) == shape then
      return index
    end
  end
  return nil
end

--- The record of a sentence, if it has two readings that are worth showing.
---@param self ll1.Search
---@param tokens integer[]
---@return ll1.AmbiguousSentence?
---@return string? enclosing the rule around the difference
local function explain(self, tokens)
  self.work_left = self.work_left - WORK_OF_DERIVED_TOKEN * (#tokens + 1)
  local derivations = list_derivations(self.analysis, tokens)
  local readings = {}
  for i, derivation in ipairs(derivations) do
    readings[i] = reading.of(self.analysis, self.completions, derivation)
  end
  local taken = index_of_taken(self, tokens, readings)
  local first = taken or 1
  for second, other in ipairs(readings) do
    local texts, enclosing = contrast.texts(readings[first], other)
    if texts and not contrast.depends_on_when(readings[first], other) then
      local place = parting(self, derivations[first], derivations[second])
      local record = {
        sentence = Model.names(self.analysis.model, tokens),
        rule = place.rule,
        alternatives = place.alternatives,
        part = place.part,
        readings = texts,
      }
      local predicates = contrast.predicates(readings[first], other)
      if #predicates > 0 then
        record.predicates = predicates
      end
      if taken then
        record.taken = 1
      end
      return record, enclosing
    end
  end
  return nil
end

--- Adds to a round the sentences of one table that have not been tried.
---@param self ll1.Search
---@param candidates ll1.Candidates
---@param most_detours integer
---@param by_length table<integer, integer[][]>
local function add_sentences(self, candidates, most_detours, by_length)
  local competitors = candidates.competitors
  -- Half of the work is kept for parsing them.
  local work_to_keep = self.work_left / 2
  for index = 1, math.min(#competitors, MOST_SENTENCES_IN_ROUND) do
    local competitor = competitors[index]
    if #competitors > MOST_SENTENCES_IN_ROUND then
      competitor = competitors[self.pick(#competitors)]
    end
    local tokens, steps = Candidates.sentence(candidates, competitor, most_detours)
    self.work_left = self.work_left - WORK_OF_SENTENCE - steps
    local key = tokens and table.concat(tokens, " ")
    if key and not self.is_tried[key] then
      self.is_tried[key] = true
      lists.add_under(by_length, #tokens, tokens)
    end
    if self.work_left < work_to_keep then
      return
    end
  end
end

--- The sentences of one round, the shortest first. The first round has no detours.
---@param self ll1.Search
---@param sources ll1.Candidates[]
---@param round integer
---@return integer[][]
local function sentences_of_round(self, sources, round)
  local by_length = {}
  for _, candidates in ipairs(sources) do
    add_sentences(self, candidates, (round - 1) % (MOST_DETOURS + 1), by_length)
  end
  local lengths = {}
  for length in pairs(by_length) do
    lengths[#lengths + 1] = length
  end
  table.sort(lengths)
  local sentences = {}
  for _, length in ipairs(lengths) do
    lists.append(sentences, by_length[length])
  end
  return sentences
end

--- The record of a sentence, shrunk, if it shows an ambiguity in one more rule. One cause can make
--- readings part in several rules: whether `f() (g).x()` is one statement or two is chosen in
--- a rule for variables, and for `f() (g)()` in one for prefixes. Both differ within the rule for
--- blocks, so only one sentence is reported for each such enclosing rule.
---@param self ll1.Search
---@param tokens integer[]
---@return ll1.AmbiguousSentence?
local function try(self, tokens)
  local function holds(shorter)
    return has_new_ambiguity(self, shorter)
  end
  if not holds(tokens) then
    return nil
  end
  local record, enclosing = explain(self, shrink(tokens, holds))
  if not record or self.is_reported[record.rule] then
    return nil
  end
  self.is_reported[record.rule] = true
  if self.encloses_report[enclosing] then
    return nil
  end
  self.encloses_report[enclosing] = true
  return record
end

--- The decisions of both tables guide the search. The Parser's own has had its left recursion
--- removed, which shows the terminal on which a recursion may go on or end.
---@param written ll1.Analysis
---@param built ll1.Build the Parser's own
---@param for_ambiguities ll1.Build
---@param options { count: integer, seed: integer }
---@return ll1.AmbiguousSentence[]
return function(written, built, for_ambiguities, options)
  local found = {}
  if #for_ambiguities.decisions == 0 then
    return found
  end
  local self = {
    analysis = for_ambiguities.analysis,
    lister = program_without_when(for_ambiguities, "check"),
    tree_maker = program_without_when(built, "tree"),
    completions = reading.completions(written),
    pick = core.random(options.seed),
    work_left = MOST_WORK,
    is_tried = {},
    is_reported = {},
    encloses_report = {},
  }
  local sources = {
    Candidates.new(built.analysis, built.decisions, self.pick),
    Candidates.new(for_ambiguities.analysis, for_ambiguities.decisions, self.pick),
  }
  for round = 1, MOST_ROUNDS do
    for _, tokens in ipairs(sentences_of_round(self, sources, round)) do
      local record = try(self, tokens)
      if record then
        found[#found + 1] = record
      end
      if #found == options.count then
        return found
      end
    end
    if self.work_left <= 0 then
      break
    end
  end
  return found
end
