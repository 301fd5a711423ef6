--- Judges whether the contests that a lexical rule loses hide it; see contests.lua.
local lazy = require "ll1.support.lazy"

local spelling = lazy "ll1.explain.hiding.spelling"

--- Whether a rule is meant to take its texts at a spot from all that rank below it, even under the
--- contextual lexer. A skip pattern ranks above a token only by a priority that the author has given.
---@param rule ll1.LexicalRule
---@param spot ll1.Spot
---@return boolean
local function competes_at(rule, spot)
  if rule.reserved or not rule.terminal then
    return true
  end
  return not rule.soft and spot.waiting[rule.terminal] ~= nil
end

--- The rule that the contextual lexer would prefer to another at a spot, if there is one.
---@param inquiry ll1.Inquiry
---@param contest ll1.Contest
---@param rule ll1.LexicalRule
---@param spot ll1.Spot
---@return ll1.LexicalRule?
local function wanted_rival(inquiry, contest, rule, spot)
  for _, number in ipairs(contest) do
    local rival = inquiry.lexicon.rules[number]
    if rival == rule then
      break
    elseif competes_at(rival, spot) then
      return rival
    end
  end
  return nil
end

--- How the contextual lexer would have a rule lose every contest at a spot, if it would.
---@param inquiry ll1.Inquiry
---@param rule ll1.LexicalRule
---@param record ll1.Record
---@param spot ll1.Spot
---@return ll1.Hiding?
local function defeat_at(inquiry, rule, record, spot)
  local defeat
  for _, contest in ipairs(record.lost) do
    local rival = wanted_rival(inquiry, contest, rule, spot)
    if not rival then
      return nil
    end
    defeat = defeat or { hidden = rule, hider = rival, text = contest.text, spot = spot }
  end
  return defeat
end

--- Judges a rule that wins no contest. The contextual lexer gives it those in which the better
--- rules are not wanted.
---@param inquiry ll1.Inquiry
---@param rule ll1.LexicalRule
---@param record ll1.Record
---@return ll1.Hiding?
local function judge_loser(inquiry, rule, record)
  local spots = inquiry:spots_wanting(rule.terminal)
  local defeats = {}
  for _, spot in ipairs(spots) do
    defeats[#defeats + 1] = defeat_at(inquiry, rule, record, spot)
  end
  local hiding
  if not inquiry.lexicon.is_contextual then
    local contest = record.lost[1]
    hiding = { hidden = rule, hider = inquiry.lexicon.rules[contest[1]], text = contest.text }
    hiding.is_unwanted = #spots > 0 and #defeats == 0
  elseif #defeats == #spots then
    hiding = defeats[1]
  end
  if hiding then
    hiding.code = "token_never_produced"
  end
  return hiding
end

--- Whether an author expects the winner of a contest to take its text from another rule. A skip
--- pattern wins only by a priority that the author has given.
---@param winner ll1.LexicalRule
---@param rule ll1.LexicalRule
---@param text string
---@return boolean
local function is_expected(winner, rule, text)
  if not winner.terminal then
    return true
  end
  return spelling.is_fixed(winner) and not text:find "^%d" and not spelling.is_fixed(rule)
end

--- Judges a contest that the plain lexer has a rule lose, though it wins others.
---@param inquiry ll1.Inquiry
---@param rule ll1.LexicalRule
---@param contest ll1.Contest
---@return ll1.Hiding?
local function judge_contest(inquiry, rule, contest)
  local winner = inquiry.lexicon.rules[contest[1]]
  if winner.reserved or is_expected(winner, rule, contest.text) then
    return nil
  end
  for _, spot in ipairs(inquiry:spots_wanting(rule.terminal)) do
    local is_in_mode = inquiry:mode_at(spot) == contest.mode
    if is_in_mode and not wanted_rival(inquiry, contest, rule, spot) then
      return {
        code = "hidden_token",
        hidden = rule,
        hider = winner,
        text = contest.text,
        spot = spot,
        is_unwanted = true,
      }
    end
  end
  return nil
end

---@param inquiry ll1.Inquiry
---@param rule ll1.LexicalRule
---@param record ll1.Record
---@return ll1.Hiding?
return function(inquiry, rule, record)
  if not record.wins then
    return judge_loser(inquiry, rule, record)
  elseif inquiry.lexicon.is_contextual then
    return nil
  end
  for _, contest in ipairs(record.lost) do
    local hiding = judge_contest(inquiry, rule, contest)
    if hiding then
      return hiding
    end
  end
  return nil
end
