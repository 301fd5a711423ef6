--- Warns of a skip pattern whose priority the contextual lexer does not heed. There a wanted token
--- beats any skip pattern of the same length, so with
---
---     tokens = { word = "%S+" }, skip = { "%s+", { "#[^\n]*", priority = 1 } }
---
--- the comment "#note" is a word. A line end that is a token only where it is wanted is what its
--- author meant, so blank texts are not reported.
local problems = require "ll1.problems"
local wording = require "ll1.support.wording"

local idle_priorities = {}

--- A token in a contest that the plain lexer would rank below a skip pattern.
---@param written ll1.Analysis
---@param contest ll1.Contest
---@param skip ll1.LexicalRule
---@return ll1.LexicalRule?
local function token_below(written, contest, skip)
  for _, number in ipairs(contest) do
    local rule = written.model.syntax.lexicon.rules[number]
    local is_below = not rule.literal and (rule.priority or 0) < (skip.priority or 0)
    if is_below and written.reachable[rule.terminal] then
      return rule
    end
  end
  return nil
end

--- At most one warning for each skip pattern.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param contests ll1.Contest[]
function idle_priorities.report(found, written, contests)
  local is_reported = {}
  for _, contest in ipairs(contests) do
    for _, number in ipairs(contest) do
      local skip = written.model.syntax.lexicon.rules[number]
      local is_raised = not skip.terminal and (skip.priority or 0) > 0
      if is_raised and not is_reported[skip] and not wording.is_blank(contest.text) then
        local token = token_below(written, contest, skip)
        if token then
          is_reported[skip] = true
          local details = { text = contest.text, hider = token.place }
          problems.add(found, "idle_skip_priority", skip.place, details)
        end
      end
    end
  end
end

return idle_priorities
