--- Makes the warnings of hidden tokens. `contests` finds those that lose their text, and `fusions`
--- those that lose to a longer one. Each warning has a text that shows it, and names a cure.
local contests = require "ll1.explain.hiding.contests"
local fusions = require "ll1.explain.hiding.fusions"
local Inquiry = require "ll1.explain.hiding.inquiry"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local idle_priorities = lazy "ll1.explain.hiding.idle_priorities"
local ties = lazy "ll1.explain.ties"
local wording = lazy "ll1.support.wording"

--- Any more are only counted.
local MOST_WARNINGS = 5

---@class ll1.Hiding
---@field code "token_never_produced"|"hidden_token"
---@field hidden ll1.LexicalRule
---@field hider ll1.LexicalRule
---@field text string what the hider takes
---@field followers integer[]? the terminals after the hidden one that are in that text
---@field spot ll1.Spot? where that happens, unless it does everywhere
---@field is_unwanted boolean? the hider would not compete under the contextual lexer

--- Whether the contextual lexer cures some of the hidings, and takes the grammar's tokens.
---@param written ll1.Analysis
---@param list ll1.Hiding[]
---@return boolean
local function can_advise_contextual(written, list)
  for _, each in ipairs(list) do
    if each.is_unwanted then
      return ties.under_contextual(written) ~= nil
    end
  end
  return false
end

---@param inquiry ll1.Inquiry
---@param each ll1.Hiding
---@return table
local function details_of(inquiry, each)
  local terminals = inquiry.lexicon.terminals
  local details = {
    text = each.text,
    hider = each.hider.place,
    hider_is_skipped = each.hider.terminal == nil,
    hider_is_literal = each.hider.literal,
    hider_is_reserved = each.hider.reserved,
    is_longer = each.followers ~= nil,
    meant = { terminals[each.hidden.terminal].name },
  }
  for _, follower in ipairs(each.followers or {}) do
    details.meant[#details.meant + 1] = terminals[follower].name
  end
  if each.spot then
    details.before = inquiry:names_before(each.spot)
  end
  return details
end

---@param found ll1.Problem[]
---@param written ll1.Analysis of a grammar that was read with no mistake
---@param all_contests ll1.Contest[]
---@param all_fusions ll1.Fusion[]
return function(found, written, all_contests, all_fusions)
  local inquiry = Inquiry.new(written)
  local list =
    lists.append(contests.find(inquiry, all_contests), fusions.find(inquiry, all_fusions))
  local shown = lists.slice(list, 1, math.min(#list, MOST_WARNINGS))
  local is_contextual_sound = can_advise_contextual(written, shown)
  for _, each in ipairs(shown) do
    local details = details_of(inquiry, each)
    -- Under either lexer, skipped white space would still take a line end after a space.
    details.is_skipped_space = details.hider_is_skipped and wording.is_blank(each.text)
    if each.is_unwanted and is_contextual_sound and not details.is_skipped_space then
      details.change = { field = "lexer", value = "contextual" }
    end
    problems.add(found, each.code, each.hidden.place, details)
  end
  if #list > #shown then
    problems.add(found, "more_hidden_tokens", place.GRAMMAR, { count = #list - #shown })
  end
  if inquiry.lexicon.is_contextual then
    idle_priorities.report(found, written, all_contests)
  end
end
