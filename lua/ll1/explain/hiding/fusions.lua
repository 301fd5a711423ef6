--- Lists the harmful fusions: tokens that may follow each other, but that a longer
--- match takes as one. csrc/pattern/fusion.h has the search.
local lazy = require "ll1.support.lazy"
local scanner = require "ll1.tokens.scanner"

local judge = lazy "ll1.explain.hiding.judge_fusion"

local fusions = {}

---@class ll1.Fusion
---@field hidden ll1.LexicalRule that of the first token
---@field hider ll1.LexicalRule that of the longer match
---@field followers integer[] the terminals after the first
---@field text string of all the tokens
---@field joint integer the length of the first token
---@field length integer that of the longer match
---@field mode integer

--- Whether the plain lexer would give the first token if it stood alone. If not, it loses a contest.
---@param lexicon ll1.Lexicon
---@param fusion ll1.Fusion
---@return boolean
local function wins_alone(lexicon, fusion)
  local first = fusion.text:sub(1, fusion.joint)
  return scanner.winner(lexicon, fusion.mode, first) == fusion.hidden
end

--- At most one hiding for each token that is hidden, and one for each that hides.
---@param inquiry ll1.Inquiry
---@param all ll1.Fusion[]
---@return ll1.Hiding[]
function fusions.find(inquiry, all)
  local lexicon = inquiry.lexicon
  local list = {}
  local is_hidden = {}
  local is_hider = {}
  for _, fusion in ipairs(all) do
    local is_new = not is_hidden[fusion.hidden] and not is_hider[fusion.hider]
    local hiding
    if is_new and (lexicon.is_contextual or wins_alone(lexicon, fusion)) then
      hiding = judge(inquiry, fusion)
    end
    if hiding then
      list[#list + 1] = hiding
      is_hidden[fusion.hidden] = true
      is_hider[fusion.hider] = true
    end
  end
  return list
end

return fusions
