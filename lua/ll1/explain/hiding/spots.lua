--- A spot is an input, in terminals, with all that can come after it. This file finds spots at which
--- a given terminal is wanted, and steps from one to the next. With
---
---     type: name ('<' type '>')?
---
--- the spots for '>' followed by '>' are `name '<' name` and `name '<' name '<' name`.
---
--- It is Earley's recogniser on the grammar as written, so it needs no table, and costs nothing
--- until it is asked. It does not know of precedence, `greedy` or `when`.
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local routes = require "ll1.model.routes"
local sentences = require "ll1.model.sentences"
local TERMINAL = require "ll1.support.terminal"

local Spots = {}

--- The work of one search, in dotted productions. When it is spent, no more spots are found.
local MOST_STEPS = 200000

--- No spot is sought after a longer input than this.
local LONGEST_INPUT = 60

---@class ll1.Dotted
---@field rule integer?
---@field production integer[]
---@field at integer the position of the next item
---@field origin ll1.Spot where the production started

---@class ll1.Spot
---@field before ll1.Spot? that of the input without its last terminal
---@field terminal integer? that last terminal
---@field waiting table<integer, ll1.Dotted[]> by the symbol that they want next
---@field after table<integer, ll1.Spot> those that have been made from it, by terminal

---@class ll1.Spots
---@field analysis ll1.Analysis
---@field steps_left integer
---@field first ll1.Spot? that of the empty input
---@field uses table<integer, { rule: integer, production: ll1.Production, at: integer }[]>? by symbol

---@param analysis ll1.Analysis
---@return ll1.Spots
function Spots.new(analysis)
  return { analysis = analysis, steps_left = MOST_STEPS }
end

---@param dotted ll1.Dotted
---@return ll1.Dotted
local function advanced(dotted)
  return {
    rule = dotted.rule,
    production = dotted.production,
    at = dotted.at + 1,
    origin = dotted.origin,
  }
end

--- Fills a spot with all that follows from some dotted productions. A rule is predicted once, and
--- completed once for each origin. What can be empty is stepped over when it is met.
---@param self ll1.Spots
---@param spot ll1.Spot
---@param work ll1.Dotted[]
local function close(self, spot, work)
  local model = self.analysis.model
  local completed = {}
  for _, dotted in ipairs(work) do
    local item = dotted.production[dotted.at]
    if item and Item.is_symbol(item) then
      if not spot.waiting[item] and Item.is_rule(model, item) then
        for _, production in ipairs(model.rules[item]) do
          work[#work + 1] = { rule = item, production = production, at = 1, origin = spot }
        end
      end
      lists.add_under(spot.waiting, item, dotted)
    end
    if item and Analysis.is_nullable(self.analysis, item) then
      work[#work + 1] = advanced(dotted)
    elseif not item and dotted.rule and dotted.origin ~= spot then
      local rules = completed[dotted.origin] or {}
      completed[dotted.origin] = rules
      if not rules[dotted.rule] then
        rules[dotted.rule] = true
        for _, caller in ipairs(dotted.origin.waiting[dotted.rule]) do
          work[#work + 1] = advanced(caller)
        end
      end
    end
    if #work > self.steps_left then
      break
    end
  end
  self.steps_left = self.steps_left - #work
end

---@param self ll1.Spots
---@return ll1.Spot?
local function first_spot(self)
  if not self.first then
    local spot = { waiting = {}, after = {} }
    local whole = { self.analysis.model.start, TERMINAL.END }
    close(self, spot, { { production = whole, at = 1, origin = spot } })
    if self.steps_left >= 0 then
      self.first = spot
    end
  end
  return self.first
end

--- The spot after one more terminal, if that is wanted.
---@param self ll1.Spots
---@param spot ll1.Spot
---@param terminal integer
---@return ll1.Spot?
local function step(self, spot, terminal)
  if spot.after[terminal] or not spot.waiting[terminal] then
    return spot.after[terminal]
  end
  local next_spot = { before = spot, terminal = terminal, waiting = {}, after = {} }
  local work = {}
  for i, dotted in ipairs(spot.waiting[terminal]) do
    work[i] = advanced(dotted)
  end
  close(self, next_spot, work)
  if self.steps_left >= 0 then
    spot.after[terminal] = next_spot
  end
  return spot.after[terminal]
end

--- The spot after some more terminals, if they can come next.
---@param self ll1.Spots
---@param from ll1.Spot?
---@param terminals integer[]
---@return ll1.Spot?
function Spots.after(self, from, terminals)
  local spot = from
  for _, terminal in ipairs(terminals) do
    spot = spot and step(self, spot, terminal)
  end
  return spot
end

--- The terminals of a spot's input.
---@param spot ll1.Spot
---@return integer[]
function Spots.input(spot)
  local backwards = {}
  local at = spot
  while at.before do
    backwards[#backwards + 1] = at.terminal
    at = at.before
  end
  return lists.reversed(backwards)
end

---@param self ll1.Spots
---@param symbol integer
---@return { rule: integer, production: ll1.Production, at: integer }[]
local function uses_of(self, symbol)
  local analysis = self.analysis
  if not self.uses then
    self.uses = {}
    for number, production in ipairs(analysis.productions) do
      local rule = analysis.left_sides[number]
      for at, item in ipairs(production) do
        if analysis.reachable[rule] then
          lists.add_under(self.uses, item, { rule = rule, production = production, at = at })
        end
      end
    end
  end
  return self.uses[symbol] or {}
end

--- How many terminals there are, at the least, before a position.
---@param analysis ll1.Analysis
---@param production ll1.Production
---@param at integer
---@return number
local function length_before(analysis, production, at)
  local length = 0
  for i = 1, at - 1 do
    if Item.is_symbol(production[i]) then
      length = length + (analysis.shortest[production[i]] or math.huge)
    end
  end
  return length
end

--- The spot after a shortest input that leads to one use of a symbol.
---@param self ll1.Spots
---@param use { rule: integer, production: ll1.Production, at: integer }
---@param follower integer? a terminal that should be able to follow the use's rule there
---@return ll1.Spot?
local function spot_of_use(self, use, follower)
  local analysis = self.analysis
  local last_step = routes.steps_to(analysis, use.rule, follower)[1] or { length = 0 }
  if last_step.length + length_before(analysis, use.production, use.at) > LONGEST_INPUT then
    return nil
  end
  local names = sentences.reaching(analysis, use.rule, follower)
  sentences.shortest(analysis, use.production, use.at - 1, names)
  local terminals = {}
  for i, name in ipairs(names) do
    terminals[i] = Model.find(analysis.model, name)
  end
  self.steps_left = self.steps_left - #terminals - 1
  return Spots.after(self, first_spot(self), terminals)
end

--- Spots that want a terminal: one for each of its uses, and for each use of a rule that it can
--- start. With a `follower`, there is also one for each use where that can come after the rule.
---@param self ll1.Spots
---@param terminal integer
---@param follower integer?
---@return ll1.Spot[]
function Spots.wanting(self, terminal, follower)
  local list = {}
  local symbols = { terminal }
  local is_listed = {}
  for _, symbol in ipairs(symbols) do
    for _, use in ipairs(uses_of(self, symbol)) do
      if self.steps_left <= 0 then
        return lists.unique(list)
      end
      list[#list + 1] = spot_of_use(self, use)
      if follower then
        list[#list + 1] = spot_of_use(self, use, follower)
      end
      if not is_listed[use.rule] and length_before(self.analysis, use.production, use.at) == 0 then
        is_listed[use.rule] = true
        symbols[#symbols + 1] = use.rule
      end
    end
  end
  return lists.unique(list)
end

--- The mode that the lexer is in at a spot, as far as tokens push and pop.
---@param self ll1.Spots
---@param spot ll1.Spot
---@return integer
function Spots.mode(self, spot)
  local lexicon = self.analysis.model.syntax.lexicon
  local stack = lists.append({ Lexicon.DEFAULT_MODE }, lexicon.start_modes)
  if #lexicon.mode_names == 1 then
    return Lexicon.DEFAULT_MODE
  end
  local rule_of = {}
  for _, rule in ipairs(lexicon.rules) do
    rule_of[rule.terminal or TERMINAL.NONE] = rule
  end
  for _, terminal in ipairs(Spots.input(spot)) do
    local rule = rule_of[terminal] or {}
    for _ = 1, math.min(rule.pop or 0, #stack - 1) do
      table.remove(stack)
    end
    lists.append(stack, rule.push or {})
  end
  return stack[#stack]
end

return Spots
