--- Finds another method with which a refused grammar builds, by building it. The other table method
--- comes first, since it is linear and reports ambiguity, but only if it loses no sentence. A grammar
--- that is refused for its ties may build with the other lexer instead.
local lists = require "ll1.support.lists"
local ll = require "ll1.build.ll"
local losses = require "ll1.build.losses"
local lr = require "ll1.build.lr"
local methods = require "ll1.build.methods"
local problems = require "ll1.problems"
local ties = require "ll1.explain.ties"

local way_out = {}

--- The steps that the LR automaton may take here, so that a refusal stays quick.
local LR_STEPS = 5000000

--- A grammar with more productions than this gets a full LL build only if a quick one succeeds.
local MANY_PRODUCTIONS = 4000

--- Whether a table can be used, and refuses no sentence that a search can find.
---@param written ll1.Analysis
---@param built ll1.Build
---@return boolean
function way_out.loses_nothing(written, built)
  return built.usable and #(built.losses or {}) == 0 and #losses.find(written, built) == 0
end

--- Each tells whether a method suits a grammar. It may add errors or stop with one, which means no.
---@type table<string, fun(found: ll1.Problem[], written: ll1.Analysis, options: ll1.Options): boolean>
local SUITS = {}

function SUITS.ll(found, written, options)
  local is_large = #written.productions > MANY_PRODUCTIONS
  if is_large and not ll.suits(methods.sound_part(found, written), options.k) then
    return false
  end
  local built = methods.build(found, written, options)
  return not problems.has_error(found) and way_out.loses_nothing(written, built)
end

function SUITS.lr(_, written)
  if methods.first_guarded(written.model.syntax) then
    return false
  end
  return way_out.loses_nothing(written, lr.build(written, LR_STEPS))
end

function SUITS.adaptive(found, written, options)
  methods.build(found, written, options)
  return not problems.has_error(found)
end

local OTHER_METHODS = { ll = { "lr", "adaptive" }, lr = { "ll", "adaptive" }, adaptive = {} }

--- The method to name, if there is one. The other options stay as they are.
---@param written ll1.Analysis with no mistake, and no rule that derives itself
---@param options ll1.Options
---@return string?
function way_out.find(written, options)
  for _, method in ipairs(OTHER_METHODS[options.method]) do
    local changed = lists.shallow_copy(options)
    changed.method = method
    local suits = problems.catch({}, function()
      return SUITS[method]({}, written, changed)
    end)
    if suits then
      return method
    end
  end
  return nil
end

--- Names the contextual lexer on each error, if all are ties and the grammar builds with it.
---@param found ll1.Problem[] with no drafts
---@param written ll1.Analysis
---@param options ll1.Options
function way_out.try_contextual(found, written, options)
  local errors = problems.with_severity(found, "error")
  for _, problem in ipairs(errors) do
    -- Where the skip pattern should win, that lexer would do the opposite, and make a comment a token.
    if problem.code ~= "token_tie" or (problem.change and problem.change.skip) then
      return
    end
  end
  if #errors == 0 or written.model.syntax.lexicon.is_contextual then
    return
  end
  local analysis = ties.under_contextual(written)
  if not analysis then
    return
  end
  local of_trial = {}
  local changed = lists.shallow_copy(options)
  changed.lexer = "contextual"
  local built = methods.build(of_trial, analysis, changed)
  if built and built.usable and not problems.has_error(of_trial) then
    problems.name_lexer(errors, changed.lexer)
  end
end

return way_out
