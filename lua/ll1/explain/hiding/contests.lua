--- Finds the tokens that lose a text to another rule which matches all of it too.
---
---     close = "}", beside the literal '}'       `close` is never produced
---     key = "%w+", and int = "%d+" above it     in `key '=' int`, the key "1" is read as an int
---
--- A keyword that takes its one word from a name is what its author meant, and is not reported.
--- Nor is a skip pattern that takes some of a token's texts by its higher priority.
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"

local judge = lazy "ll1.explain.hiding.judge_contests"

local contests = {}

--- The numbers of all the lexical rules that match some text, the best first.
---@class ll1.Contest: integer[]
---@field text string a shortest such text
---@field mode integer

--- A lexical rule's part in the contests of its lexicon.
---@class ll1.Record
---@field lost ll1.Contest[]
---@field wins boolean it wins some contest, or stands in for a soft keyword that does

--- Whether a rule is what the soft keyword that wins a contest becomes as a name.
---@param lexicon ll1.Lexicon
---@param contest ll1.Contest
---@param rank integer
---@return boolean
local function is_fallback(lexicon, contest, rank)
  return rank == 2 and lexicon.rules[contest[1]].soft == true
end

--- The records of the rules that lose a contest, by their numbers.
---@param lexicon ll1.Lexicon
---@param all ll1.Contest[]
---@return table<integer, ll1.Record>
local function records_of(lexicon, all)
  local wins = {}
  local lost = {}
  for _, contest in ipairs(all) do
    wins[contest[1]] = true
    for rank = 2, #contest do
      if is_fallback(lexicon, contest, rank) then
        wins[contest[rank]] = true
      else
        lists.add_under(lost, contest[rank], contest)
      end
    end
  end
  local records = {}
  for number, list in pairs(lost) do
    records[number] = { lost = list, wins = wins[number] == true }
  end
  return records
end

--- At most one hiding for each token that the rules use.
---@param inquiry ll1.Inquiry
---@param all ll1.Contest[]
---@return ll1.Hiding[]
function contests.find(inquiry, all)
  local records = records_of(inquiry.lexicon, all)
  local list = {}
  for number, rule in ipairs(inquiry.lexicon.rules) do
    if records[number] and inquiry.written.reachable[rule.terminal] then
      list[#list + 1] = judge(inquiry, rule, records[number])
    end
  end
  return list
end

return contests
