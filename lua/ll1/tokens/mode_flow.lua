--- Follows the lexer's stack of modes through the rules, to find the modes in which each terminal
--- is wanted.
---
--- Take these tokens, of which `close` is in the mode "text", and these rules:
---
---     open = { '"', push = "text" }    close = { '"', pop = true }
---     value:  name | open piece* close
---     piece:  chars | '%'
---
--- `value` is entered with the empty stack, under which "default" lies. After `open` the stack is
--- [text], so `piece` is entered with [text], and '%' is wanted in "text". `piece` leaves the stack
--- as it was, and `close` takes it back to the empty one.
---
--- A rule is followed once for each stack that it is entered with; that is a visit. When a visit
--- finds a new stack that its rule can end with, the visits that use it are followed again, until
--- nothing changes. Two limits keep the number of stacks finite. A visit sees only the top
--- `max_mode_context` modes of its caller's stack, and a way that stacks more than `max_mode_stack`
--- modes within one visit is not followed further.
---
--- A wildcard takes whatever the mode has, so it makes no terminal wanted. It is taken to leave the
--- stack as it was, as `(~'}')*` does once it has passed over a whole string. A literal that only a
--- `~` names counts as wanted where that stands, since it must be scanned there to be refused.
local ebnf = require "ll1.support.ebnf"
local Lexicon = require "ll1.tokens.lexicon"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"

local mode_flow = {}

--- A stack of modes is a string with one byte for each, the top last, so that it can be a key.
---@alias ll1.ModeStack string
---@alias ll1.ModeStacks table<ll1.ModeStack, true>

---@class ll1.Visit
---@field rule ll1.Rule
---@field entry ll1.ModeStack
---@field exits ll1.ModeStacks the stacks that the rule can end with
---@field callers ll1.Visit[]
---@field is_caller table<ll1.Visit, true>
---@field queued boolean

---@class ll1.ModeSearch
---@field rules table<string, ll1.Rule>
---@field tokens table<string, ll1.LexicalRule[]> the rules of the named tokens
---@field wanted table<string, table<integer, true>> for each terminal, the modes found so far
---@field excluded table<string, table<integer, true>> the same for the literals after a `~`
---@field visits table<string, ll1.Visit>
---@field queue ll1.Visit[]
---@field current ll1.Visit
---@field steps_left integer
---@field popped_too_far boolean? a token pops a mode that its visit cannot see

local EMPTY_STACK = ""
mode_flow.EMPTY_STACK = EMPTY_STACK

---@param stack ll1.ModeStack
---@return integer
local function top_mode(stack)
  return stack:byte(-1) or Lexicon.DEFAULT_MODE
end

--- Adds some stacks to a set, and returns those that were new to it.
---@param set ll1.ModeStacks
---@param stacks ll1.ModeStacks
---@return ll1.ModeStacks
local function add_all(set, stacks)
  local new = {}
  for stack in pairs(stacks) do
    if not set[stack] then
      set[stack] = true
      new[stack] = true
    end
  end
  return new
end

---@param set ll1.ModeStacks
---@param stack ll1.ModeStack
local function add_unless_too_deep(set, stack)
  if #stack <= limits.max_mode_stack then
    set[stack] = true
  end
end

---@param self ll1.ModeSearch
---@return boolean
local function has_given_up(self)
  return self.popped_too_far or self.steps_left <= 0
end

---@param self ll1.ModeSearch
---@param visit ll1.Visit
local function enqueue(self, visit)
  if not visit.queued then
    visit.queued = true
    self.queue[#self.queue + 1] = visit
  end
end

---@param self ll1.ModeSearch
---@param rule ll1.Rule
---@param entry ll1.ModeStack
---@return ll1.Visit
local function visit_of(self, rule, entry)
  local key = entry .. "\0" .. rule.name
  if not self.visits[key] then
    self.visits[key] =
      { rule = rule, entry = entry, exits = {}, callers = {}, is_caller = {}, queued = false }
    enqueue(self, self.visits[key])
  end
  return self.visits[key]
end

--- Adds to `after` the stacks that a rule is known to end with, when it starts with `stack`.
---@param self ll1.ModeSearch
---@param rule ll1.Rule
---@param stack ll1.ModeStack
---@param after ll1.ModeStacks
local function pass_rule(self, rule, stack, after)
  local seen = stack:sub(-limits.max_mode_context)
  local unseen = stack:sub(1, #stack - #seen)
  local visit = visit_of(self, rule, seen)
  if not visit.is_caller[self.current] then
    visit.is_caller[self.current] = true
    visit.callers[#visit.callers + 1] = self.current
  end
  for exit in pairs(visit.exits) do
    self.steps_left = self.steps_left - 1
    add_unless_too_deep(after, unseen .. exit)
  end
end

--- Notes the mode that a terminal is wanted in, and adds to `after` the stack that it leaves.
--- A named token that does not apply in that mode cannot come, and leaves none.
---@param self ll1.ModeSearch
---@param name string
---@param stack ll1.ModeStack
---@param after ll1.ModeStacks
local function pass_terminal(self, name, stack, after)
  local mode = top_mode(stack)
  self.wanted[name] = self.wanted[name] or {}
  self.wanted[name][mode] = true
  if not self.tokens[name] then
    after[stack] = true
    return
  end
  for _, token in ipairs(self.tokens[name]) do
    local pops = token.pop or 0
    if token.modes[mode] and pops > #stack then
      self.popped_too_far = true
    elseif token.modes[mode] then
      local changed = stack:sub(1, #stack - pops)
      for _, pushed in ipairs(token.push or {}) do
        changed = changed .. string.char(pushed)
      end
      add_unless_too_deep(after, changed)
    end
  end
end

--- For each kind of tree, the stacks that there can be after it, given those before it.
---@type table<string, fun(self: ll1.ModeSearch, tree: ll1.Tree, before: ll1.ModeStacks): ll1.ModeStacks>
local FOLLOW = {}

---@param self ll1.ModeSearch
---@param tree ll1.Tree
---@param before ll1.ModeStacks
---@return ll1.ModeStacks
local function follow(self, tree, before)
  if has_given_up(self) or not next(before) then
    return {}
  end
  return FOLLOW[tree.kind](self, tree, before)
end

function FOLLOW.name(self, leaf, before)
  local name = ebnf.symbol(leaf)
  local after = {}
  for stack in pairs(before) do
    self.steps_left = self.steps_left - 1
    if self.rules[name] then
      pass_rule(self, self.rules[name], stack, after)
    else
      pass_terminal(self, name, stack, after)
    end
  end
  return after
end

FOLLOW.literal = FOLLOW.name

function FOLLOW.any(self, wildcard, before)
  for _, leaf in ipairs(wildcard.except) do
    if leaf.kind == "literal" then
      local name = ebnf.symbol(leaf)
      self.excluded[name] = self.excluded[name] or {}
      for stack in pairs(before) do
        self.steps_left = self.steps_left - 1
        self.excluded[name][top_mode(stack)] = true
      end
    end
  end
  return before
end

function FOLLOW.predicate(_, _, before)
  return before
end

function FOLLOW.sequence(self, sequence, before)
  local stacks = before
  for _, item in ipairs(sequence) do
    stacks = follow(self, item, stacks)
  end
  return stacks
end

function FOLLOW.choice(self, choice, before)
  local after = {}
  for _, sequence in ipairs(choice) do
    add_all(after, follow(self, sequence, before))
  end
  return after
end

function FOLLOW.optional(self, option, before)
  local after = {}
  add_all(after, before)
  add_all(after, follow(self, option.item, before))
  return after
end

function FOLLOW.list(self, list, before)
  local after = {}
  local after_items = {}
  local before_item = before
  while next(before_item) do
    before_item = add_all(after_items, follow(self, list.item, before_item))
    if list.separator then
      before_item = follow(self, list.separator, before_item)
    end
    if list.trailing then
      add_all(after, before_item)
    end
  end
  add_all(after, after_items)
  if list.least == 0 then
    add_all(after, before)
  end
  return after
end

---@param self ll1.ModeSearch
---@param visit ll1.Visit
local function follow_visit(self, visit)
  self.current = visit
  visit.queued = false
  for _, alternative in ipairs(visit.rule.alternatives) do
    if alternative.tree then
      local exits = follow(self, alternative.tree, { [visit.entry] = true })
      local new_exits = add_all(visit.exits, exits)
      if next(new_exits) then
        for _, caller in ipairs(visit.callers) do
          enqueue(self, caller)
        end
      end
    end
  end
end

---@param syntax ll1.Syntax
---@return ll1.ModeSearch
local function new_search(syntax)
  local self = { rules = {}, tokens = {}, wanted = {}, excluded = {}, visits = {}, queue = {} }
  self.steps_left = limits.max_mode_steps
  for _, rule in ipairs(syntax.rules) do
    self.rules[rule.name] = rule
  end
  for _, rule in ipairs(syntax.lexicon.rules) do
    if rule.terminal and not rule.literal then
      lists.add_under(self.tokens, syntax.lexicon.terminals[rule.terminal].name, rule)
    end
  end
  return self
end

--- The modes in which each terminal is `wanted`, by its name. They are not known if pops can
--- outnumber pushes, or if the search ran out of steps, which it did in the rule `exhausted_in`.
---@param syntax ll1.Syntax
---@param start ll1.Rule? by default the first
---@param entry ll1.ModeStack? the stack that it is entered with; by default the empty one
---@return { wanted: table<string, table<integer, true>>?, visits: ll1.Visit[]?, exhausted_in: string? }
function mode_flow.follow(syntax, start, entry)
  local self = new_search(syntax)
  visit_of(self, start or syntax.rules[1], entry or EMPTY_STACK)
  for _, visit in ipairs(self.queue) do
    follow_visit(self, visit)
    if self.popped_too_far then
      return {}
    elseif self.steps_left <= 0 then
      return { exhausted_in = visit.rule.name }
    end
  end
  for name, modes in pairs(self.excluded) do
    self.wanted[name] = self.wanted[name] or modes
  end
  return { wanted = self.wanted, visits = self.queue }
end

return mode_flow
