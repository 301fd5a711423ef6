--- Makes short sentences that pass through the decisions of a table. Two readings can part only at
--- a decision, so these are the sentences that are worth trying. With
---
---     s    -> if s rest | x         rest -> else s | ε
---
--- `rest` has a decision on `else`. A sentence for its second production is made in three steps:
---
---     the production                     •
---     a place where `else` can follow    if if s • rest
---     the symbols, written out           if if x • else x
---
--- Each step takes the shortest way, but for a few random detours.
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local routes = require "ll1.model.routes"
local TERMINAL = require "ll1.support.terminal"

local Candidates = {}

--- A sentence is given up once it is longer than this, or has taken more steps.
local MOST_TOKENS = limits.max_searched_tokens
local MOST_STEPS = 3000

--- How many rules up a place is looked for where a terminal can follow.
local MOST_CLIMBS = 40

--- While detours are left, one choice in this many is one. A sentence draws its odds from here.
local DETOUR_ODDS = { 1, 2, 3, 6 }

--- Where a symbol stands in a production.
---@class ll1.Use
---@field rule integer
---@field production ll1.Production
---@field at integer

--- The shortest way for a symbol to start with some terminal. That terminal itself has no `use`.
---@class ll1.Lead
---@field length integer
---@field use ll1.Use? the symbol, in one of its productions, that supplies the terminal

--- One production in one decision.
---@class ll1.Competitor
---@field rule integer
---@field production ll1.Production
---@field terminals integer[] those of the decision on which it competes
---@field is_empty boolean it competes by taking nothing, and leaves the terminal to what follows

---@class ll1.Candidates
---@field analysis ll1.Analysis
---@field pick fun(count: integer): integer
---@field uses table<integer, ll1.Use[]> by symbol
---@field first_uses table<integer, ll1.Use[]> those with only nullable items before them
---@field leads table<integer, table<integer, ll1.Lead>> by terminal and symbol, made on first use
---@field follows table<integer, table<integer, true>> by rule, made on first use
---@field competitors ll1.Competitor[]

--- A sentence that is being made.
---@class ll1.Draft
---@field detours integer how many are left
---@field odds integer
---@field steps integer

---@param analysis ll1.Analysis
---@param production ll1.Production
---@return number infinite if it derives no sentence
local function shortest_length(analysis, production)
  local length = 0
  for _, item in ipairs(production) do
    if Item.is_symbol(item) then
      length = length + (analysis.shortest[item] or math.huge)
    end
  end
  return length
end

---@param self ll1.Candidates
local function index_uses(self)
  local analysis = self.analysis
  for number, production in ipairs(analysis.productions) do
    local is_first = true
    for at, item in ipairs(production) do
      if Item.is_symbol(item) then
        local use = { rule = analysis.left_sides[number], production = production, at = at }
        lists.add_under(self.uses, item, use)
        if is_first then
          lists.add_under(self.first_uses, item, use)
        end
        is_first = is_first and Analysis.is_nullable(analysis, item)
      end
    end
  end
end

--- The lead of each symbol that can start with a terminal. A symbol goes on the list of work each
--- time that its lead gets shorter, so all are the shortest when the list is done.
---@param self ll1.Candidates
---@param terminal integer
---@return table<integer, ll1.Lead>
local function leads_to(self, terminal)
  if self.leads[terminal] then
    return self.leads[terminal]
  end
  local leads = { [terminal] = { length = 1 } }
  local work = { terminal }
  for _, symbol in ipairs(work) do
    for _, use in ipairs(self.first_uses[symbol] or {}) do
      local rest = lists.slice(use.production, use.at + 1)
      local length = leads[symbol].length + shortest_length(self.analysis, rest)
      if not leads[use.rule] or length < leads[use.rule].length then
        leads[use.rule] = { length = length, use = use }
        work[#work + 1] = use.rule
      end
    end
  end
  self.leads[terminal] = leads
  return leads
end

--- The positions, from one on, of the items that can supply a terminal as the first token; and
--- whether all the items from there on are nullable.
---@param self ll1.Candidates
---@param items integer[]
---@param from integer
---@param terminal integer
---@return integer[]
---@return boolean
local function suppliers(self, items, from, terminal)
  local leads = leads_to(self, terminal)
  local positions = {}
  for at = from, #items do
    if leads[items[at]] then
      positions[#positions + 1] = at
    end
    if not Analysis.is_nullable(self.analysis, items[at]) then
      return positions, false
    end
  end
  return positions, true
end

---@param self ll1.Candidates
---@param rule integer
---@param terminal integer
---@return boolean
local function can_follow(self, rule, terminal)
  if not self.follows[rule] then
    self.follows[rule] = lists.to_set(Analysis.follow(self.analysis, rule))
  end
  return self.follows[rule][terminal] == true
end

---@param self ll1.Candidates
---@param rule integer
---@param terminals integer[] on which it has a decision
local function add_competitors(self, rule, terminals)
  for _, production in ipairs(self.analysis.model.rules[rule]) do
    local first, is_nullable = Analysis.first_from(self.analysis, production, 1)
    local starting = { rule = rule, production = production, terminals = {}, is_empty = false }
    local empty = { rule = rule, production = production, terminals = {}, is_empty = true }
    for _, terminal in ipairs(terminals) do
      if first[terminal] then
        table.insert(starting.terminals, terminal)
      end
      if is_nullable and can_follow(self, rule, terminal) then
        table.insert(empty.terminals, terminal)
      end
    end
    for _, competitor in ipairs { starting, empty } do
      if #competitor.terminals > 0 then
        table.insert(self.competitors, competitor)
      end
    end
  end
end

---@param analysis ll1.Analysis of a grammar in which every rule derives a sentence
---@param decisions { rule: integer, terminal: integer, terminals: integer[]? }[] of its table
---@param pick fun(count: integer): integer
---@return ll1.Candidates
function Candidates.new(analysis, decisions, pick)
  local self = {
    analysis = analysis,
    pick = pick,
    uses = {},
    first_uses = {},
    leads = {},
    follows = {},
    competitors = {},
  }
  index_uses(self)
  local rules = {}
  local terminals_of = {}
  for i, decision in ipairs(decisions) do
    rules[i] = decision.rule
    for _, terminal in ipairs(decision.terminals or { decision.terminal }) do
      lists.add_under(terminals_of, decision.rule, terminal)
    end
  end
  for _, rule in ipairs(lists.unique(rules)) do
    add_competitors(self, rule, terminals_of[rule])
  end
  return self
end

---@generic T
---@param self ll1.Candidates
---@param list T[]
---@return T
local function any_of(self, list)
  return list[self.pick(#list)]
end

--- Whether to make the next choice at random. If so, that uses up a detour.
---@param self ll1.Candidates
---@param draft ll1.Draft
---@return boolean
local function take_detour(self, draft)
  if draft.detours == 0 or self.pick(draft.odds) > 1 then
    return false
  end
  draft.detours = draft.detours - 1
  return true
end

--- Appends a sentence of the items from a position on.
---@param self ll1.Candidates
---@param draft ll1.Draft
---@param items integer[]
---@param from integer
---@param tokens integer[]
local function write_out(self, draft, items, from, tokens)
  local analysis = self.analysis
  for at = from, #items do
    local item = items[at]
    draft.steps = draft.steps + 1
    if draft.steps > MOST_STEPS then
      return
    elseif Item.is_rule(analysis.model, item) then
      local productions = analysis.model.rules[item]
      if #productions > 1 and take_detour(self, draft) then
        write_out(self, draft, any_of(self, productions), 1, tokens)
      elseif not Analysis.is_nullable(analysis, item) then
        write_out(self, draft, analysis.productions[analysis.way[item]], 1, tokens)
      end
    elseif Item.is_symbol(item) and item ~= TERMINAL.END then
      tokens[#tokens + 1] = item
    end
  end
end

--- A way for a rule to start with a terminal.
---@param self ll1.Candidates
---@param draft ll1.Draft
---@param rule integer
---@param terminal integer
---@return ll1.Use
local function choose_lead(self, draft, rule, terminal)
  local productions = self.analysis.model.rules[rule]
  if #productions > 1 and take_detour(self, draft) then
    local production = any_of(self, productions)
    local positions = suppliers(self, production, 1, terminal)
    if #positions > 0 then
      return { rule = rule, production = production, at = any_of(self, positions) }
    end
  end
  return leads_to(self, terminal)[rule].use
end

--- As `write_out`, but the item at `from` starts with a terminal, as it must be able to.
---@param self ll1.Candidates
---@param draft ll1.Draft
---@param items integer[]
---@param from integer
---@param terminal integer
---@param tokens integer[]
local function write_starting_with(self, draft, items, from, terminal, tokens)
  if items[from] == terminal then
    write_out(self, draft, items, from, tokens)
    return
  end
  draft.steps = draft.steps + 1
  local lead = choose_lead(self, draft, items[from], terminal)
  write_starting_with(self, draft, lead.production, lead.at, terminal, tokens)
  write_out(self, draft, items, from + 1, tokens)
end

--- The items on either side of a rule. They grow outwards as it is put into other rules.
---@class ll1.Context
---@field rule integer the outermost so far
---@field before integer[] the nearest first
---@field after integer[]

---@param context ll1.Context
---@param use { production: ll1.Production, at: integer }
local function surround(context, use)
  for at = use.at - 1, 1, -1 do
    table.insert(context.before, use.production[at])
  end
  lists.append(context.after, lists.slice(use.production, use.at + 1))
end

--- Climbs at random until what comes after can start with a terminal, if it can get there.
---@param self ll1.Candidates
---@param draft ll1.Draft
---@param context ll1.Context
---@param terminal integer
local function climb_to_follower(self, draft, context, terminal)
  for _ = 1, MOST_CLIMBS do
    local choices = {}
    for _, use in ipairs(self.uses[context.rule] or {}) do
      local positions, is_nullable = suppliers(self, use.production, use.at + 1, terminal)
      local supplies = #positions > 0
      local is_own_tail = use.rule == context.rule and draft.detours == 0
      local passes_on = is_nullable and not is_own_tail and can_follow(self, use.rule, terminal)
      if supplies or passes_on then
        choices[#choices + 1] = { use = use, supplies = supplies }
      end
      draft.steps = draft.steps + 1
    end
    if #choices == 0 then
      return
    end
    local choice = any_of(self, choices)
    surround(context, choice.use)
    context.rule = choice.use.rule
    if choice.supplies then
      return
    end
  end
end

---@param self ll1.Candidates
---@param draft ll1.Draft
---@param context ll1.Context
local function climb_to_start(self, draft, context)
  while self.uses[context.rule] and self.pick(2) == 1 and take_detour(self, draft) do
    local use = any_of(self, self.uses[context.rule])
    surround(context, use)
    context.rule = use.rule
  end
  for _, step in ipairs(routes.steps_to(self.analysis, context.rule)) do
    surround(context, step)
  end
end

--- A sentence in which a competitor is taken at its decision, or nothing if it grows too long.
---@param self ll1.Candidates
---@param competitor ll1.Competitor
---@param detours integer the most choices to make at random
---@return integer[]? terminals
---@return integer steps the work that it took
function Candidates.sentence(self, competitor, detours)
  local draft = { detours = detours, odds = any_of(self, DETOUR_ODDS), steps = 0 }
  local terminal = any_of(self, competitor.terminals)
  local context = { rule = competitor.rule, before = {}, after = {} }
  if not competitor.is_empty then
    lists.append(context.after, competitor.production)
  elseif terminal ~= TERMINAL.END then
    climb_to_follower(self, draft, context, terminal)
  end
  climb_to_start(self, draft, context)

  -- What comes from the decision on matters most, so it has the first use of the detours.
  local after = {}
  local positions = suppliers(self, context.after, 1, terminal)
  if #positions > 0 then
    write_starting_with(self, draft, context.after, positions[1], terminal, after)
  else
    write_out(self, draft, context.after, 1, after)
  end
  local before = {}
  write_out(self, draft, lists.reversed(context.before), 1, before)
  if draft.steps > MOST_STEPS or #before + #after > MOST_TOKENS then
    return nil, draft.steps
  end
  return lists.append(before, after), draft.steps
end

return Candidates
