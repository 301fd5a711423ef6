--- From a grammar as written to a table that the driver can run, or to the reasons why not.
local Analysis = require "ll1.model.analysis"
local lazy = require "ll1.support.lazy"
local methods = require "ll1.build.methods"
local problems = require "ll1.problems"
local Syntax = require "ll1.read.syntax"

local drafts = lazy "ll1.explain.drafts"
local final_newline = lazy "ll1.build.final_newline"
local losses = lazy "ll1.build.losses"
local refusal = lazy "ll1.build.refusal"
local ties = lazy "ll1.explain.ties"
local warn_of_unused_greedy = lazy "ll1.build.unused_greedy"

local build = {}

---@class ll1.Build
---@field analysis ll1.Analysis of the grammar that the table is for
---@field table userdata
---@field usable boolean no conflict is left in the table
---@field options ll1.Options
---@field written ll1.Analysis? for a Parser, the grammar as written, with the scanner of its lexer
---@field warnings string[]? every warning, for the report of a Parser
---@field rewrites ll1.Rewrite[]
---@field decisions table[] for LL, the cells that one token does not settle
---@field cut_short boolean? for LL, some rule would have factored without end
---@field blocked_by_closures table<string, true>? for LL, the rules that closures kept from being factored
---@field for_checking ll1.Build? for the adaptive method, a quicker table for the same language
---@field conflicts ll1.LrConflict[]? for LR
---@field losses ll1.LrConflict[]? for LR, the conflicts whose settling loses sentences
---@field greedy_shifts table[]? for LR, the cells in which `greedy` has chosen to shift
---@field greedy_set_aside ll1.Alternative[]? for LL, those whose `greedy` the table does without
---@field attempt table? for LL, how far factoring and lookahead went; see attempts.lua
---@field loss_search ll1.LossSearch? kept between the searches for losses in this table

--- The grammar with a scanner for some lexer. Adds to `found` what that lexer cannot take.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param lexer "plain"|"contextual"
---@return ll1.Analysis
local function with_lexer(found, written, lexer)
  local analysis =
    Analysis.with_syntax(written, Syntax.with_lexer(written.model.syntax, found, lexer))
  if analysis.model.syntax.is_sound and lexer == "contextual" then
    ties.report(found, analysis)
  end
  return analysis
end

--- The grammar as a parse with some options reads it: with the scanner of their lexer, and with
--- room for the NEWLINE that layout puts after a start of the caller's choice.
---@param found ll1.Problem[] gets what that lexer cannot take
---@param given ll1.Analysis
---@param options ll1.Options
---@return ll1.Analysis
function build.as_parsed(found, given, options)
  local written = with_lexer(found, given, options.lexer)
  local syntax = written.model.syntax
  if not (syntax.other_start and syntax.lexicon.indent) then
    return written
  end
  return final_newline(written, options)
end

--- Makes the table, and leaves any conflicts in `found` as drafts. Returns nothing if `found` then
--- has an error, even one that it had before.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build? usable
---@return ll1.Build? refused
local function attempt(found, written, options)
  local built = methods.build(found, written, options)
  if problems.has_error(found) then
    return nil, built
  end
  built.options = options
  return built, nil
end

--- Whether `greedy` can have had a say in a table, or have been set aside for it.
---@param built ll1.Build
---@return boolean
local function may_have_used_greedy(built)
  if built.options.method == "ll" then
    return #built.decisions > 0 or built.greedy_set_aside ~= nil
  end
  return built.options.method == "lr"
end

--- Adds to `found` the errors and warnings that come of making the table, with advice that has been
--- tried. Returns nothing if `found` then has an error, even one that it had before.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
function build.run(found, written, options)
  local had_mistakes = problems.has_error(found)
  local built, refused = attempt(found, written, options)
  if not built then
    local failure = { written = written, options = options, built = refused }
    failure.had_mistakes = had_mistakes
    refusal.explain(found, failure)
  elseif may_have_used_greedy(built) then
    losses.warn(found, written, built)
    if options.method == "ll" then
      warn_of_unused_greedy(found, written, built)
    end
  end
  return built
end

--- As `build.run`, for a table that ll1 wants for itself. The options are not the author's, so it
--- tries no advice and looks for no lost sentence.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
function build.without_advice(found, written, options)
  local built = attempt(found, written, options)
  drafts.word_all(found)
  return built
end

return build
