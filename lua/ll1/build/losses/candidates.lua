--- Makes sentences whose derivations take the way that a table gives up at a site. Each is grown
--- from the site outwards, one enclosing production at a time, until it is one of the start rule.
---
---     s -> '[' B ']'        B -> A id        A -> id ':' | ε
---
--- For the site `A -> ε` before `id`, the steps are `•`, then `• id`, and then `'[' • id ']'`.
---
--- Rules take their shortest ways, but for a given number of random detours. The choices are
--- seeded, so a grammar always gets the same sentences. What is lost often differs from what is
--- kept only in how the phrase after the site ends, as `(f).x = 1` does from `(f).x()`. So half of
--- the sentences spend all their detours on endings.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local lists = require "ll1.support.lists"
local Phrase = require "ll1.build.losses.phrase"
local Production = require "ll1.model.production"
local TERMINAL = require "ll1.support.terminal"

local candidates = {}

local SEED = 1

--- A sentence that takes more steps than this is abandoned.
local MAX_STEPS = 400

local TURNS_PER_SKIP = 4

--- A place where a rule stands in a production.
---@class ll1.Use
---@field rule integer the left side of that production
---@field production ll1.Production
---@field at integer

---@class ll1.Candidates
---@field analysis ll1.Analysis
---@field first_rule integer
---@field pick fun(count: integer): integer
---@field uses table<integer, ll1.Use[]> by rule; the first is on a way with fewest rules to the start
---@field has_terminal table<string, table<integer, table<integer, boolean>>> by set, symbol and terminal
---@field ways_out table<string, ll1.WayOut[]> by rule and terminal
---@field turns table<integer, integer> by rule, the way of its last detour
---@field steps integer taken for all the sentences so far
---@field last_step integer at which the sentence in hand is abandoned
---@field detours integer that it may still make
---@field varies_ending boolean it makes those only at rules that end what is being derived
---@field is_inside boolean? more symbols follow the rule that is being derived

---@param analysis ll1.Analysis
---@return table<integer, ll1.Use[]>
local function find_uses(analysis)
  local model = analysis.model
  local first_rule = model.first_rule
  local uses = { [model.start] = {} }
  local work = { model.start }
  for _, rule in ipairs(work) do
    for _, production in ipairs(model.rules[rule]) do
      for at = 1, #production do
        local item = production[at]
        if item >= first_rule then
          if not uses[item] then
            uses[item] = {}
            work[#work + 1] = item
          end
          table.insert(uses[item], { rule = rule, production = production, at = at })
        end
      end
    end
  end
  return uses
end

---@param analysis ll1.Analysis
---@return ll1.Candidates
function candidates.new(analysis)
  return {
    analysis = analysis,
    first_rule = analysis.model.first_rule,
    pick = core.random(SEED),
    uses = find_uses(analysis),
    has_terminal = { first = {}, follow = {} },
    ways_out = {},
    turns = {},
    steps = 0,
  }
end

--- Counts a step, and tells whether the sentence in hand may take it.
---@param self ll1.Candidates
---@return boolean
local function take_step(self)
  self.steps = self.steps + 1
  return self.steps < self.last_step
end

---@param self ll1.Candidates
---@return boolean
local function takes_detour(self)
  if self.detours == 0 or self.varies_ending or self.pick(2) == 1 then
    return false
  end
  self.detours = self.detours - 1
  return true
end

--- Whether the rule at a position is to take a random way.
---@param self ll1.Candidates
---@param production ll1.Production
---@param at integer
---@return boolean
local function takes_detour_at(self, production, at)
  if not self.varies_ending then
    return takes_detour(self)
  elseif self.detours == 0 or self.is_inside or Production.next_symbol(production, at + 1) then
    return false
  end
  self.detours = self.detours - 1
  return true
end

---@param self ll1.Candidates
---@param set "first"|"follow"
---@param symbol integer
---@param terminal integer
---@return boolean
local function is_in(self, set, symbol, terminal)
  local members = self.has_terminal[set][symbol]
  if not members then
    members = {}
    for _, member in ipairs(Analysis[set](self.analysis, symbol)) do
      members[member] = true
    end
    self.has_terminal[set][symbol] = members
  end
  return members[terminal] == true
end

--- The positions, from one on, of the symbols that can supply a terminal as the very next token.
--- Also tells whether all the items from there on can be empty.
---@param self ll1.Candidates
---@param production ll1.Production
---@param from integer
---@param terminal integer
---@return integer[]
---@return boolean
local function suppliers(self, production, from, terminal)
  local positions = {}
  for at = from, #production do
    local item = production[at]
    if item == terminal or (item >= self.first_rule and is_in(self, "first", item, terminal)) then
      positions[#positions + 1] = at
    end
    if not Analysis.is_nullable(self.analysis, item) then
      return positions, false
    end
  end
  return positions, true
end

--- The way for a detour. A rule's longer ways take turns, so that few sentences try them all, and
--- now and then one is skipped, so that rules do not keep in step.
---@param self ll1.Candidates
---@param rule integer
---@param shortest ll1.Production
---@return ll1.Production
local function next_in_turn(self, rule, shortest)
  local ways = self.analysis.model.rules[rule]
  local turn = (self.turns[rule] or 0) % #ways + 1
  if ways[turn] == shortest or self.pick(TURNS_PER_SKIP) == 1 then
    turn = turn % #ways + 1
  end
  self.turns[rule] = turn
  return ways[turn]
end

--- Appends to `parts` something that the items from one position to another derive.
---@param self ll1.Candidates
---@param parts ll1.PhrasePart[]
---@param production ll1.Production
---@param from integer
---@param to integer
local function derive(self, parts, production, from, to)
  local analysis = self.analysis
  for at = from, to do
    local item = production[at]
    if item >= self.first_rule then
      local way = analysis.productions[analysis.way[item]]
      local ways = analysis.model.rules[item]
      if #ways > 1 and takes_detour_at(self, production, at) then
        way = next_in_turn(self, item, way)
      end
      if not take_step(self) then
        return
      end
      local was_inside = self.is_inside
      self.is_inside = was_inside or Production.next_symbol(production, at + 1) ~= nil
      derive(self, Phrase.add(parts, item), way, 1, #way)
      self.is_inside = was_inside
    elseif item >= TERMINAL.NONE then
      parts[#parts + 1] = item
    end
  end
end

--- Appends something that starts with a terminal, and that the items from a position on derive.
--- The item at that position must be able to start with it.
---@param self ll1.Candidates
---@param parts ll1.PhrasePart[]
---@param production ll1.Production
---@param at integer
---@param terminal integer
local function derive_starting_with(self, parts, production, at, terminal)
  if production[at] == terminal then
    parts[#parts + 1] = terminal
  elseif take_step(self) then
    local starts = {}
    for _, way in ipairs(self.analysis.model.rules[production[at]]) do
      for _, position in ipairs((suppliers(self, way, 1, terminal))) do
        starts[#starts + 1] = { production = way, at = position }
      end
    end
    local start = starts[self.pick(#starts)]
    local phrase = Phrase.add(parts, production[at])
    derive_starting_with(self, phrase, start.production, start.at, terminal)
  end
  derive(self, parts, production, at + 1, #production)
end

--- A use of a rule after which a terminal can come next.
---@class ll1.WayOut
---@field use ll1.Use
---@field supplier integer? the position that supplies the terminal, unless that is further out

---@param self ll1.Candidates
---@param rule integer
---@param terminal integer
---@return ll1.WayOut[]
local function ways_out(self, rule, terminal)
  local key = rule .. " " .. terminal
  if self.ways_out[key] then
    return self.ways_out[key]
  end
  local ways = {}
  for _, use in ipairs(self.uses[rule]) do
    local positions, can_end = suppliers(self, use.production, use.at + 1, terminal)
    for _, position in ipairs(positions) do
      ways[#ways + 1] = { use = use, supplier = position }
    end
    if can_end and is_in(self, "follow", use.rule, terminal) then
      ways[#ways + 1] = { use = use }
    end
  end
  self.steps = self.steps + #self.uses[rule]
  self.ways_out[key] = ways
  return ways
end

--- Picks one of some ways out. Unless it makes a detour, it avoids the rules already passed.
---@param self ll1.Candidates
---@param ways ll1.WayOut[]
---@param is_passed table<integer, true>
---@return ll1.WayOut
local function pick_way_out(self, ways, is_passed)
  local first = self.pick(#ways)
  if #ways > 1 and not takes_detour(self) then
    for offset = 0, #ways - 1 do
      local way = ways[(first + offset) % #ways + 1]
      if way.supplier or not is_passed[way.use.rule] then
        return way
      end
    end
  end
  return ways[first]
end

--- The uses that enclose a site, the innermost first, and what each derives after it.
---@alias ll1.Route { use: ll1.Use, after: ll1.PhrasePart[] }[]

--- Goes outwards from a site until its terminal has been supplied, and appends to a route. Returns
--- the rule that it comes to.
---@param self ll1.Candidates
---@param site ll1.LossSite
---@param route ll1.Route
---@return integer?
local function climb_to_terminal(self, site, route)
  local rule = site.rule
  local is_passed = {}
  while take_step(self) do
    is_passed[rule] = true
    local ways = ways_out(self, rule, site.terminal)
    if #ways == 0 then
      return nil
    end
    local way = pick_way_out(self, ways, is_passed)
    local after = {}
    route[#route + 1] = { use = way.use, after = after }
    rule = way.use.rule
    if way.supplier then
      derive_starting_with(self, after, way.use.production, way.supplier, site.terminal)
      return rule
    end
  end
  return nil
end

--- Goes on outwards from a rule to the start, and appends in the same way.
---@param self ll1.Candidates
---@param from integer
---@param route ll1.Route
local function climb_to_start(self, from, route)
  local rule = from
  while take_step(self) do
    local uses = self.uses[rule]
    local use = uses[1]
    if use and takes_detour(self) then
      use = uses[self.pick(#uses)]
    elseif rule == self.analysis.model.start then
      return
    end
    local after = {}
    route[#route + 1] = { use = use, after = after }
    derive(self, after, use.production, use.at + 1, #use.production)
    rule = use.rule
  end
end

--- Derives what the uses of a route have before it, and returns the outermost phrase.
---@param self ll1.Candidates
---@param route ll1.Route
---@param innermost ll1.Phrase
---@return ll1.Phrase
local function enclose(self, route, innermost)
  local phrases = { [0] = innermost }
  for i, step in ipairs(route) do
    phrases[i] = { rule = step.use.rule, use = step.use }
  end
  for i = #route, 1, -1 do
    local use = route[i].use
    derive(self, phrases[i], use.production, 1, use.at - 1)
    table.insert(phrases[i], phrases[i - 1])
    phrases[i].holder = #phrases[i]
    lists.append(phrases[i], route[i].after)
  end
  return phrases[#route]
end

---@param self ll1.Candidates
---@param detours integer
local function start_sentence(self, detours)
  self.last_step = self.steps + MAX_STEPS
  self.detours = detours
end

--- Returns a phrase, unless it has grown too long and so is unfinished.
---@param self ll1.Candidates
---@param phrase ll1.Phrase
---@return ll1.Phrase?
local function if_finished(self, phrase)
  if not take_step(self) then
    return nil
  end
  return phrase
end

--- A sentence that goes through a site.
---@param self ll1.Candidates
---@param site ll1.LossSite
---@param detours integer the most to make on each side of the site
---@return ll1.Phrase?
function candidates.through(self, site, detours)
  start_sentence(self, detours)
  self.varies_ending = self.pick(2) == 1
  local route = {}
  local rule = climb_to_terminal(self, site, route)
  if not rule then
    return nil
  end
  climb_to_start(self, rule, route)

  if self.varies_ending and self.pick(2) == 1 then
    self.detours = 0
  else
    self.detours = self.pick(detours + 1) - 1
  end
  local given_up = { rule = site.rule }
  local sentence = enclose(self, route, given_up)
  if not site.is_empty then
    derive(self, given_up, site.production, 1, #site.production)
  end
  table.insert(given_up, Phrase.SITE)
  return if_finished(self, sentence)
end

--- A shortest phrase of a rule.
---@param self ll1.Candidates
---@param rule integer
---@return ll1.Phrase?
function candidates.shortest(self, rule)
  start_sentence(self, 0)
  local parts = {}
  derive(self, parts, { rule }, 1, 1)
  return if_finished(self, parts[1])
end

--- A sentence that holds a phrase, and makes no detour outside it.
---@param self ll1.Candidates
---@param phrase ll1.Phrase
---@return ll1.Phrase?
function candidates.around(self, phrase)
  start_sentence(self, 0)
  local route = {}
  climb_to_start(self, phrase.rule, route)
  return if_finished(self, enclose(self, route, phrase))
end

--- Whether two uses have the same symbols after them.
---@param one ll1.Use
---@param other ll1.Use
---@return boolean
local function go_on_alike(one, other)
  local at = one.at
  local other_at = other.at
  repeat
    at = Production.next_symbol(one.production, at + 1)
    other_at = Production.next_symbol(other.production, other_at + 1)
    if not at or not other_at then
      return at == other_at
    end
  until one.production[at] ~= other.production[other_at]
  return false
end

--- The phrases that have the same parts as one that encloses the site, from the part with the site
--- on, but take another production. So a later round of a loop can become its first.
---@param self ll1.Candidates
---@param phrase ll1.Phrase
---@return ll1.Phrase[]
function candidates.twins(self, phrase)
  local inner = phrase[phrase.holder]
  local twins = {}
  for _, use in ipairs(self.uses[inner.rule]) do
    if use ~= phrase.use and go_on_alike(use, phrase.use) then
      start_sentence(self, 0)
      local route = { { use = use, after = lists.slice(phrase, phrase.holder + 1) } }
      local twin = if_finished(self, enclose(self, route, inner))
      if twin then
        twins[#twins + 1] = twin
      end
    end
  end
  return twins
end

return candidates
