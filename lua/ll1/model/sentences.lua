--- Makes inputs for a grammar, as lists of the names of terminals: the shortest ones, for the
--- examples in messages, and random ones, for `Grammar:sentences`. With
---
---     S -> x A y         A -> a A | b
---
--- the shortest sentence of S is `x b y`, and the shortest input that reaches A is `x`.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local Endings = require "ll1.model.endings"
local Item = require "ll1.model.item"
local Model = require "ll1.model.model"
local routes = require "ll1.model.routes"
local TERMINAL = require "ll1.support.terminal"

local sentences = {}

--- Shortest sentences can be exponentially long, so an input stops here.
local MAX_LENGTH = 10000

--- A random sentence starts with this much to spend on choices, and up to this much more.
local LEAST_SIZE = 4
local EXTRA_SIZE = 60

--- Appends a shortest sentence of the first `count` items to `names`, and returns that list.
---@param analysis ll1.Analysis
---@param items integer[]
---@param count integer
---@param names string[]
---@return string[]
function sentences.shortest(analysis, items, count, names)
  local model = analysis.model
  local stack = {}
  for at = count, 1, -1 do
    stack[#stack + 1] = items[at]
  end
  while #stack > 0 and #names < MAX_LENGTH do
    local item = table.remove(stack)
    if Item.is_terminal(model, item) then
      names[#names + 1] = Model.name(model, item)
    elseif analysis.shortest[item] and not Analysis.is_nullable(analysis, item) then
      local production = analysis.productions[analysis.way[item]]
      for at = #production, 1, -1 do
        stack[#stack + 1] = production[at]
      end
    end
  end
  return names
end

--- The innermost alternative along a route in which a terminal comes next.
---@param analysis ll1.Analysis
---@param steps ll1.Route[] the last first
---@param follower integer
---@return ll1.Alternative?
local function alternative_that_supplies(analysis, steps, follower)
  for _, step in ipairs(steps) do
    local first = Analysis.first_from(analysis, step.production, step.at + 1)
    if first[follower] and step.production.alternative then
      return step.production.alternative
    end
  end
  return nil
end

--- A shortest input after which a rule is to be predicted. With a `follower`, that is in a place
--- where this terminal can follow the rule, and the alternative in which it does is returned too.
---@param analysis ll1.Analysis
---@param rule integer
---@param follower integer?
---@return string[]
---@return ll1.Alternative?
function sentences.reaching(analysis, rule, follower)
  local steps = routes.steps_to(analysis, rule, follower)
  local names = {}
  for i = #steps, 1, -1 do
    sentences.shortest(analysis, steps[i].production, steps[i].at - 1, names)
  end
  if follower then
    return names, alternative_that_supplies(analysis, steps, follower)
  end
  return names, nil
end

---@param analysis ll1.Analysis
---@param production ll1.Production
---@return boolean
local function derives_a_sentence(analysis, production)
  for _, item in ipairs(production) do
    if Item.is_symbol(item) and not analysis.shortest[item] then
      return false
    end
  end
  return true
end

--- An item that is still to be written out.
---@class ll1.PendingItem
---@field item integer
---@field size integer what it may spend
---@field may_end boolean nothing after it needs input, so it may take `$`

---@param model ll1.Model
---@param endings ll1.Endings
---@param pending ll1.PendingItem a rule
---@param pick fun(count: integer): integer
---@return ll1.Production
local function random_production(model, endings, pending, pick)
  local choices = {}
  if pending.may_end then
    for _, production in ipairs(model.rules[pending.item]) do
      if Endings.can_finish(endings, production) then
        choices[#choices + 1] = production
      end
    end
  else
    for _, production in ipairs(endings.inner.model.rules[pending.item]) do
      if derives_a_sentence(endings.inner, production) then
        choices[#choices + 1] = production
      end
    end
  end
  return choices[pick(#choices)]
end

--- What each rule of a production may spend, out of what the production had: all but one if there
--- is one rule, and a smaller share if there are more.
---@param model ll1.Model
---@param production ll1.Production
---@param size integer
---@return integer
local function share_of(model, production, size)
  local rules = 0
  for _, item in ipairs(production) do
    if Item.is_rule(model, item) then
      rules = rules + 1
    end
  end
  return math.floor((size - 1) * 2 / (rules + 1))
end

--- Each rule has less to spend than the one above it, and takes its shortest way once it has
--- nothing. So the sentence ends. A `$` is no part of it, and ends it at once.
---@param model ll1.Model
---@param endings ll1.Endings
---@param pick fun(count: integer): integer
---@return string[]
local function random_sentence(model, endings, pick)
  local names = {}
  local stack = { { item = model.start, size = LEAST_SIZE + pick(EXTRA_SIZE), may_end = true } }
  while #stack > 0 and stack[#stack].item ~= TERMINAL.END do
    local top = table.remove(stack)
    local production = endings.last_way[top.item]
    if Item.is_rule(model, top.item) and top.size > 0 then
      production = random_production(model, endings, top, pick)
    end
    if production then
      local share = share_of(model, production, top.size)
      local last = Endings.last_needing_input(endings, production)
      for at = #production, 1, -1 do
        local may_end = top.may_end and at >= last
        stack[#stack + 1] = { item = production[at], size = share, may_end = may_end }
      end
    else
      sentences.shortest(endings.inner, { top.item }, 1, names)
    end
  end
  return names
end

--- Random sentences, or none if the grammar has none.
---@param analysis ll1.Analysis
---@param count integer
---@param seed integer
---@return string[][]
function sentences.sentences(analysis, count, seed)
  local samples = {}
  local endings = Endings.new(analysis)
  if Endings.can_be_last(endings, analysis.model.start) then
    local pick = core.random(seed)
    for i = 1, count do
      samples[i] = random_sentence(analysis.model, endings, pick)
    end
  end
  return samples
end

return sentences
