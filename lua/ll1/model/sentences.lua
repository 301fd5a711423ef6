--- Shortest inputs that lead to a place in a grammar, and sample sentences.
local Analysis = require "ll1.model.analysis"
local Model = require "ll1.model.model"

local examples = {}

--- Shortest sentences can be exponentially long, so an example stops here.
local MAX_LENGTH = 10000

--- Appends the names of a shortest sentence of some items.
---@param analysis ll1.Analysis
---@param items integer[]
---@param last integer the last item to use
---@param out string[]
---@return string[]
function examples.shortest(analysis, items, last, out)
  local work = {}
  for i = last, 1, -1 do
    work[#work + 1] = items[i]
  end
  while #work > 0 and #out < MAX_LENGTH do
    local item = table.remove(work)
    if item >= 0 and item < analysis.model.first_rule then
      out[#out + 1] = Model.name(analysis.model, item)
    elseif (analysis.shortest[item] or 0) > 0 then
      local way = analysis.productions[analysis.way[item]]
      for i = #way, 1, -1 do
        work[#work + 1] = way[i]
      end
    end
  end
  return out
end

--- The shortest way to each rule. Key `rule` is any way, and `-rule` one where `terminal` follows.
---@param analysis ll1.Analysis
---@param terminal integer
---@return table<integer, table>
local function find_ways(analysis, terminal)
  local model, ways, work = analysis.model, {}, {}
  local function reach(key, length, before, production, at)
    if not ways[key] or length < ways[key].length then
      ways[key] = { length = length, before = before, production = production, at = at }
      work[#work + 1] = key
    end
  end
  reach(model.first_rule, 0)
  if terminal == 1 then
    reach(-model.first_rule, 0)
  end
  for _, key in ipairs(work) do
    local way = ways[key]
    for _, production in ipairs(model.rules[math.abs(key)]) do
      local length = way.length
      for at, item in ipairs(production) do
        if item >= model.first_rule then
          reach(item, length, way, production, at)
          if terminal ~= 0 then
            local first, nullable = Analysis.first_from(analysis, production, at + 1)
            if first[terminal] or nullable and key < 0 then
              reach(-item, length, way, production, at)
            end
          end
        end
        length = length + (item < 0 and 0 or analysis.shortest[item] or MAX_LENGTH)
      end
    end
  end
  return ways
end

--- A shortest input after which a rule is to be predicted; with `follower`, in a place where that
--- terminal can follow the rule. Also returns the alternative in which it follows.
---@param analysis ll1.Analysis
---@param rule integer
---@param follower integer?
---@return string[]
---@return ll1.Alternative?
function examples.reaching(analysis, rule, follower)
  analysis.ways = analysis.ways or {}
  local ways = analysis.ways[follower or 0] or find_ways(analysis, follower or 0)
  analysis.ways[follower or 0] = ways
  local way, path, names, context = ways[-rule] or ways[rule], {}, {}, nil
  while way and way.production do
    path[#path + 1] = way
    if
      follower
      and not context
      and Analysis.first_from(analysis, way.production, way.at + 1)[follower]
    then
      context = way.production.alternative
    end
    way = way.before
  end
  for i = #path, 1, -1 do
    examples.shortest(analysis, path[i].production, path[i].at - 1, names)
  end
  return names, context
end

--- A generator of its own (SplitMix64), since `math.random` belongs to the program.
---@param state integer
---@return fun(count: integer): integer
local function new_random(state)
  return function(count)
    state = state + 0x9E3779B97F4A7C15
    local mixed = (state ~ state >> 30) * 0xBF58476D1CE4E5B9
    mixed = (mixed ~ mixed >> 27) * 0x94D049BB133111EB
    return ((mixed ~ mixed >> 31) >> 1) % count + 1
  end
end

--- Random sentences, as lists of terminal names.
---@param analysis ll1.Analysis
---@param count integer
---@param seed integer
---@return string[][]
function examples.sentences(analysis, count, seed)
  local model, random, sentences = analysis.model, new_random(seed), {}
  local function is_productive(production)
    for _, item in ipairs(production) do
      if item >= 0 and not analysis.shortest[item] then
        return false
      end
    end
    return true
  end
  for n = 1, analysis.shortest[model.first_rule] and count or 0 do
    -- Each choice takes a share of the size; once that is used up, the shortest way is taken.
    local names, work = {}, { { model.first_rule, 4 + random(60) } }
    while #work > 0 do
      local item, size = table.unpack(table.remove(work))
      if item < model.first_rule or size <= 0 then
        examples.shortest(analysis, { item }, 1, names)
      else
        local choices, rules = {}, 0
        for _, production in ipairs(model.rules[item]) do
          choices[#choices + 1] = is_productive(production) and production or nil
        end
        local production = choices[random(#choices)]
        for _, each in ipairs(production) do
          rules = rules + (each >= model.first_rule and 1 or 0)
        end
        for i = #production, 1, -1 do
          work[#work + 1] = { production[i], (size - 1) * 2 // (rules + 1) }
        end
      end
    end
    while names[#names] == "$" do
      names[#names] = nil
    end
    sentences[n] = names
  end
  return sentences
end

return examples
