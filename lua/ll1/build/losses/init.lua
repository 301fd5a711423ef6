--- Searches for sentences of a grammar that its table refuses.
---
---     s: { "(id ':')? id", greedy = true }        under LR, the sentence `id` is refused
---
--- sites.lua says where the table gives up a way, candidates.lua makes sentences that take that
--- way, and trial.lua runs the table on them. So a loss that is found is real. The search has a
--- fixed budget, and may miss one. shorten.lua makes a short example of one for the warning.
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local sites = require "ll1.build.losses.sites"
local TERMINAL = require "ll1.support.terminal"

local adaptive = lazy "ll1.build.adaptive"
local candidates = lazy "ll1.build.losses.candidates"
local new_trial = lazy "ll1.build.losses.trial"
local Phrase = lazy "ll1.build.losses.phrase"
local shorten = lazy "ll1.build.losses.shorten"

local losses = {}

--- The sentences that are tried for each site, and the steps that all of them together may take.
local ROUNDS = 150
local MAX_STEPS = 30000

--- The choice of detours for a sentence widens by one in each round up to a few, and then slowly.
local FEW_DETOURS = 5
local ROUNDS_PER_DETOUR = 6

--- The sentences that are tried for a proof that a site is ambiguous.
local AMBIGUITY_ROUNDS = 12

---@class ll1.Loss
---@field alternative ll1.Alternative
---@field site ll1.LossSite
---@field sentence ll1.Phrase one that is refused
---@field cause "greedy"|"precedence"

--- What the searches in one table share. A build keeps it as `loss_search`.
---@class ll1.LossSearch
---@field sites ll1.LossSite[]
---@field candidates ll1.Candidates
---@field trial ll1.Trial
---@field adaptive_trial ll1.Trial? see `new_loss_test`

--- Whether a grammar has a scanner, no mistake, and no faulty rule that was made to match no input.
---@param analysis ll1.Analysis
---@return boolean
local function is_whole(analysis)
  for _, production in ipairs(analysis.productions) do
    if production[1] == TERMINAL.NONE then
      return false
    end
  end
  local syntax = analysis.model.syntax
  return syntax.is_sound and syntax.lexicon.compiled ~= nil
end

--- Returns nothing if there is nothing to search for, or the table cannot be run.
---@param built ll1.Build
---@return ll1.LossSearch?
local function search_of(built)
  if not built.loss_search and built.usable then
    local list = sites.of(built)
    if #list > 0 and is_whole(built.analysis) then
      built.loss_search =
        { sites = list, candidates = candidates.new(built.analysis), trial = new_trial(built) }
    end
  end
  return built.loss_search
end

--- The detours for a round. Small numbers keep coming back, since most losses are short.
---@param search ll1.LossSearch
---@param round integer
---@return integer
local function detours_for(search, round)
  return search.candidates.pick(
    math.min(round, FEW_DETOURS + math.floor(round / ROUNDS_PER_DETOUR))
  ) - 1
end

--- A test of whether the table refuses a sentence that the author means to be accepted. An LR
--- grammar also derives those that `nonassoc` is there to refuse, so the adaptive method is asked,
--- on first need.
---@param written ll1.Analysis
---@param built ll1.Build that has a search
---@return fun(terminals: integer[]): boolean
local function new_loss_test(written, built)
  local search = built.loss_search
  return function(terminals)
    if search.trial(terminals) ~= "refused" then
      return false
    elseif not built.greedy_shifts or not written.model.syntax.levels then
      return true
    end
    search.adaptive_trial = search.adaptive_trial
      or problems.catch({}, function()
        return new_trial(adaptive.build_for_ambiguities({}, written))
      end)
    return search.adaptive_trial ~= nil and search.adaptive_trial(terminals) == "accepted"
  end
end

--- The alternative to name for a loss: the site's own, or else a greedy one around it.
---@param site ll1.LossSite
---@param spelling ll1.Spelling
---@return ll1.Alternative?
local function blame(site, spelling)
  if site.alternative then
    return site.alternative
  end
  local enclosing = {}
  for i, phrase in ipairs(spelling.enclosing) do
    enclosing[i] = phrase.use.production
  end
  return sites.greedy_alternative(enclosing) or site.production.alternative
end

--- The sentences that a table is found to refuse through `greedy`, and under LR also through
--- precedence. There is at most one for each alternative and cause.
---@param written ll1.Analysis
---@param built ll1.Build from `ll.build` or `lr.build`
---@return ll1.Loss[]
function losses.find(written, built)
  local search = search_of(built)
  if not search then
    return {}
  end
  local is_lost = new_loss_test(written, built)
  local last_step = search.candidates.steps + MAX_STEPS
  local is_blamed = { greedy = {}, precedence = {} }
  local list = {}

  --- Tries one sentence, and returns whether the site needs no more.
  local function try(site, round)
    local blamed = is_blamed[site.cause]
    if blamed[site.alternative] or search.candidates.steps > last_step then
      return true
    end
    local sentence = candidates.through(search.candidates, site, detours_for(search, round))
    local spelling = sentence and Phrase.spell(sentence)
    if not spelling or not is_lost(spelling.terminals) then
      return false
    end
    local alternative = blame(site, spelling)
    if alternative and not blamed[alternative] then
      blamed[alternative] = true
      list[#list + 1] =
        { alternative = alternative, site = site, sentence = sentence, cause = site.cause }
    end
    return true
  end

  local open = lists.copy(search.sites)
  for round = 1, ROUNDS do
    local still_open = {}
    for _, site in ipairs(open) do
      if not try(site, round) then
        still_open[#still_open + 1] = site
      end
    end
    open = still_open
  end
  return list
end

--- A short sentence that is lost at the same site.
---@param written ll1.Analysis
---@param built ll1.Build
---@param loss ll1.Loss
---@return ll1.Spelling
local function example_of(written, built, loss)
  local is_lost = new_loss_test(written, built)
  return shorten(built.loss_search.candidates, loss.sentence, function(spelling)
    return spelling.terminals[spelling.before_site + 1] == loss.site.terminal
      and blame(loss.site, spelling) == loss.alternative
      and is_lost(spelling.terminals)
  end)
end

--- Adds a warning for each alternative whose `greedy` is found to lose a sentence.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param built ll1.Build
function losses.warn(found, written, built)
  if problems.has_error(found) then
    return
  end
  for _, loss in ipairs(losses.find(written, built)) do
    if loss.cause == "greedy" then
      local example = example_of(written, built, loss)
      problems.add(found, "lost_to_greedy", place.alternative(loss.alternative), {
        sentence = Model.names(built.analysis.model, example.terminals),
        before_site = example.before_site,
      })
    end
  end
  built.loss_search = nil
end

--- The alternatives whose `greedy` may lose sentences.
---@param built ll1.Build
---@return ll1.Alternative[]
function losses.suspects(built)
  local alternatives = {}
  for _, site in ipairs(sites.of(built)) do
    if site.alternative then
      alternatives[#alternatives + 1] = site.alternative
    end
  end
  return lists.unique(alternatives)
end

--- The rules of an LL table in which `greedy` is found to choose between two readings. A sentence
--- that takes a way which the table never takes, and is accepted all the same, has two.
---@param built ll1.Build
---@return table<integer, true>
function losses.ambiguous_rules(built)
  local is_ambiguous = {}
  local search = search_of(built)
  if not search then
    return is_ambiguous
  end
  for _, site in ipairs(search.sites) do
    for round = 1, AMBIGUITY_ROUNDS do
      if is_ambiguous[site.rule] or not site.is_unconditional then
        break
      elseif search.candidates.steps > MAX_STEPS then
        return is_ambiguous
      end
      local sentence = candidates.through(search.candidates, site, detours_for(search, round))
      if sentence and search.trial(Phrase.spell(sentence).terminals) == "accepted" then
        is_ambiguous[site.rule] = true
      end
    end
  end
  return is_ambiguous
end

return losses
