--- Makes sentences whose derivations take the way that a table gives up at a site. Each is grown
--- from the site outwards, one enclosing production at a time, until it is one of the start rule.
---
---     s -> '[' B ']'        B -> A id        A -> id ':' | ε
---
--- For the site `A -> ε` before `id`, the steps are `•`, then `• id`, and then `'[' • id ']'`.
---
--- Rules take their shortest ways, but for a given number of random detours. The choices are
--- seeded, so a grammar always gets the same sentences.
local Analysis = require "ll1.model.analysis"
local lists = require "ll1.support.lists"
local random = require "ll1.model.random"
local TERMINAL = require "ll1.support.terminal"

local candidates = {}

local SEED = 1

--- A sentence that takes more steps than this is abandoned.
local MAX_STEPS = 400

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
---@field steps integer taken for all the sentences so far
---@field last_step integer at which the sentence in hand is abandoned
---@field detours integer that it may still make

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
    pick = random.new(SEED),
    uses = find_uses(analysis),
    has_terminal = { first = {}, follow = {} },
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
  if self.detours == 0 or self.pick(2) == 1 then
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

--- Appends to `tokens` something that the items from one position to another derive.
---@param self ll1.Candidates
---@param tokens integer[]
---@param production ll1.Production
---@param from integer
---@param to integer
local function derive(self, tokens, production, from, to)
  local analysis = self.analysis
  for at = from, to do
    local item = production[at]
    if item >= self.first_rule then
      local way = analysis.productions[analysis.way[item]]
      local ways = analysis.model.rules[item]
      if #ways > 1 and takes_detour(self) then
        way = ways[self.pick(#ways)]
      end
      if not take_step(self) then
        return
      end
      derive(self, tokens, way, 1, #way)
    elseif item >= TERMINAL.NONE then
      tokens[#tokens + 1] = item
    end
  end
end

--- Appends something that starts with a terminal, and that the items from a position on derive.
--- The item at that position must be able to start with it.
---@param self ll1.Candidates
---@param tokens integer[]
---@param production ll1.Production
---@param at integer
---@param terminal integer
local function derive_starting_with(self, tokens, production, at, terminal)
  if production[at] == terminal then
    tokens[#tokens + 1] = terminal
  elseif take_step(self) then
    local starts = {}
    for _, way in ipairs(self.analysis.model.rules[production[at]]) do
      for _, position in ipairs((suppliers(self, way, 1, terminal))) do
        starts[#starts + 1] = { production = way, at = position }
      end
    end
    local start = starts[self.pick(#starts)]
    derive_starting_with(self, tokens, start.production, start.at, terminal)
  end
  derive(self, tokens, production, at + 1, #production)
end

--- Picks a use of a rule after which a terminal can come next. Also returns the position that
--- supplies the terminal, unless that is left to a production further out.
---@param self ll1.Candidates
---@param rule integer
---@param terminal integer
---@return ll1.Use?
---@return integer?
local function pick_use_before(self, rule, terminal)
  local choices = {}
  for _, use in ipairs(self.uses[rule]) do
    local positions, can_end = suppliers(self, use.production, use.at + 1, terminal)
    for _, position in ipairs(positions) do
      choices[#choices + 1] = { use = use, supplier = position }
    end
    if can_end and is_in(self, "follow", use.rule, terminal) then
      choices[#choices + 1] = { use = use }
    end
  end
  self.steps = self.steps + math.floor(#self.uses[rule] / 4)
  if #choices == 0 then
    return nil
  end
  local choice = choices[self.pick(#choices)]
  return choice.use, choice.supplier
end

--- Goes outwards from a site until its terminal has been supplied. Appends the uses that it passes
--- to `route`, and what they derive after the site to `after`. Returns the rule that it comes to.
---@param self ll1.Candidates
---@param site ll1.LossSite
---@param route ll1.Use[]
---@param after integer[]
---@return integer?
local function climb_to_terminal(self, site, route, after)
  local rule = site.rule
  while take_step(self) do
    local use, supplier = pick_use_before(self, rule, site.terminal)
    if not use then
      return nil
    end
    route[#route + 1] = use
    rule = use.rule
    if supplier then
      derive_starting_with(self, after, use.production, supplier, site.terminal)
      return rule
    end
  end
  return nil
end

--- Goes on outwards from a rule to the start, and appends in the same way.
---@param self ll1.Candidates
---@param from integer
---@param route ll1.Use[]
---@param after integer[]
local function climb_to_start(self, from, route, after)
  local rule = from
  while take_step(self) do
    local uses = self.uses[rule]
    local use = uses[1]
    if use and takes_detour(self) then
      use = uses[self.pick(#uses)]
    elseif rule == self.analysis.model.start then
      return
    end
    route[#route + 1] = use
    derive(self, after, use.production, use.at + 1, #use.production)
    rule = use.rule
  end
end

--- A sentence that goes through a site, and the uses that enclose the site, the innermost first.
--- Returns nothing if the sentence grows too long.
---@param self ll1.Candidates
---@param site ll1.LossSite
---@param detours integer the most to make on each side of the site
---@return integer[]? terminals
---@return ll1.Use[]? route
function candidates.through(self, site, detours)
  self.last_step = self.steps + MAX_STEPS
  self.detours = detours
  local route = {}
  local after = {}
  local rule = climb_to_terminal(self, site, route, after)
  if not rule then
    return nil
  end
  climb_to_start(self, rule, route, after)

  self.detours = self.pick(detours + 1) - 1
  local tokens = {}
  for i = #route, 1, -1 do
    derive(self, tokens, route[i].production, 1, route[i].at - 1)
  end
  if not site.is_empty then
    derive(self, tokens, site.production, 1, #site.production)
  end
  if not take_step(self) then
    return nil
  end
  return lists.append(tokens, after), route
end

return candidates
