--- Lexer modes. A token says which it applies in; a literal cannot, so the grammar is followed
--- through its pushes and pops. A literal that "default" has no use for moves to the modes that do.
local limits = require("ll1.core").limits
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"
local wording = require "ll1.support.wording"

local modes = {}

--- A stack of modes is a string of their numbers, the top last; below it lies "default". A rule is
--- followed once for each top `WINDOW` modes that it is entered with, and up to `DEEPEST`.
local WINDOW, DEEPEST = 2, 5

--- A grammar that takes more steps than this keeps every literal in "default". So does one that
--- pops more than a rule can see.
local MAX_STEPS = 500000

---@alias ll1.Stacks table<string, true>

--- A rule with the stack that it is entered with.
---@class ll1.Visit
---@field rule ll1.Rule
---@field entry string
---@field exits ll1.Stacks
---@field callers ll1.Visit[] also a set
---@field queued boolean?

---@class ll1.ModeSearch
---@field rules table<string, ll1.Rule>
---@field lexical table<string, table> the lexicon's rules, by their terminals' names
---@field met table<string, integer> the modes in which a terminal is wanted, as bits
---@field visits table<string, ll1.Visit>
---@field work ll1.Visit[]
---@field visit ll1.Visit the one in hand
---@field steps integer

---@param lexicon ll1.Lexicon
---@param mistakes string[]
---@return string[] names
local function number(lexicon, mistakes)
  local names, numbers = { "default" }, { default = 1 }
  for _, rule in ipairs(lexicon) do
    rule.modes = 0
    for _, mode in ipairs(type(rule.mode) == "table" and rule.mode or { rule.mode or "default" }) do
      if type(mode) ~= "string" then
        problems.add(mistakes, rule.where, "a mode must be a string, not a %s", type(mode))
      elseif not numbers[mode] and #names == limits.max_modes then
        problems.add(mistakes, rule.where, "the modes go past the limit of %d", limits.max_modes)
      else
        if not numbers[mode] then
          names[#names + 1], numbers[mode] = mode, #names + 1
        end
        rule.modes = rule.modes | 1 << (numbers[mode] - 1)
      end
    end
  end
  for _, rule in ipairs(lexicon) do
    rule.push = numbers[rule.pushes]
    if rule.pushes and not rule.push then
      local hint = wording.suggestion(rule.pushes, names)
      hint = hint ~= "" and hint or "; tokens with no `mode` are in the mode 'default'"
      problems.add(
        mistakes,
        rule.where,
        "no token has the mode %s%s",
        wording.quoted(rule.pushes),
        hint
      )
    end
  end
  return names
end

--- Whether skipped text enters or leaves a mode that has tokens. The grammar cannot see that.
---@param lexicon ll1.Lexicon
---@return boolean
local function skips_switch(lexicon)
  local with_tokens, switched = 1, 0
  for _, rule in ipairs(lexicon) do
    if rule.terminal then
      with_tokens = with_tokens | rule.modes
    else
      switched = switched | (rule.pop and rule.modes or 0) | (rule.push and 1 << rule.push - 1 or 0)
    end
  end
  return with_tokens & switched ~= 0
end

---@param to ll1.Stacks
---@param from ll1.Stacks
---@return ll1.Stacks added
local function unite(to, from)
  local added = {}
  for stack in pairs(from) do
    added[stack], to[stack] = not to[stack] or nil, true
  end
  return added
end

---@param self ll1.ModeSearch
---@param visit ll1.Visit
local function enqueue(self, visit)
  if not visit.queued then
    self.work[#self.work + 1], visit.queued = visit, true
  end
end

---@param self ll1.ModeSearch
---@param rule ll1.Rule
---@param entry string
---@return ll1.Visit
local function visit_of(self, rule, entry)
  local key = entry .. "\0" .. rule.name
  if not self.visits[key] then
    self.visits[key] = { rule = rule, entry = entry, exits = {}, callers = {} }
    enqueue(self, self.visits[key])
  end
  return self.visits[key]
end

--- Adds to `out` the stacks that there can be after a symbol.
---@param self ll1.ModeSearch
---@param name string
---@param stack string
---@param out ll1.Stacks
local function pass(self, name, stack, out)
  local rule, token, mode = self.rules[name], self.lexical[name], 1 << (stack:byte(-1) or 1) - 1
  self.steps = self.steps - 1
  if rule then
    local visit = visit_of(self, rule, stack:sub(-WINDOW))
    if not visit.callers[self.visit] then
      visit.callers[#visit.callers + 1], visit.callers[self.visit] = self.visit, true
    end
    for exit in pairs(visit.exits) do
      local after = stack:sub(1, -WINDOW - 1) .. exit
      out[after], self.steps = #after <= DEEPEST or nil, self.steps - 1
    end
    return
  end
  self.met[name] = (self.met[name] or 0) | mode
  if not token or token.literal then
    out[stack] = true
  elseif token.modes & mode ~= 0 then
    self.steps = token.pop and stack == "" and 0 or self.steps
    local after = stack:sub(1, token.pop and -2 or -1)
      .. (token.push and string.char(token.push) or "")
    out[after] = #after <= DEEPEST or nil
  end
end

--- The stacks that there can be after a part of a right side.
---@param self ll1.ModeSearch
---@param tree ll1.Tree
---@param stacks ll1.Stacks
---@return ll1.Stacks
local function follow(self, tree, stacks)
  local out = {}
  if self.steps <= 0 or not next(stacks) then
    return out
  elseif tree.kind == "sequence" then
    for _, item in ipairs(tree) do
      stacks = follow(self, item, stacks)
    end
    return stacks
  elseif tree.kind == "choice" then
    for _, sequence in ipairs(tree) do
      unite(out, follow(self, sequence, stacks))
    end
  elseif tree.item then
    local ends, fresh = {}, stacks
    repeat
      fresh = unite(ends, follow(self, tree.item, fresh))
      fresh = tree.separator and follow(self, tree.separator, fresh) or fresh
      unite(out, tree.trailing and fresh or {})
    until tree.kind == "optional" or not next(fresh)
    unite(out, ends)
    unite(out, tree.least ~= 1 and stacks or {})
  else
    for stack in pairs(stacks) do
      pass(self, rightside.symbol(tree), stack, out)
    end
  end
  return out
end

---@param syntax ll1.Syntax
---@return ll1.ModeSearch
local function search(syntax)
  local self = { rules = {}, lexical = {}, met = {}, visits = {}, work = {}, steps = MAX_STEPS }
  for _, rule in ipairs(syntax.rules) do
    self.rules[rule.name] = rule
  end
  for _, rule in ipairs(syntax.lexicon) do
    if rule.terminal then
      self.lexical[syntax.lexicon.tokens[rule.terminal].name] = rule
    end
  end
  visit_of(self, syntax.rules[1], "")
  for _, visit in ipairs(self.work) do
    self.visit, visit.queued = visit, false
    for _, alternative in ipairs(visit.rule) do
      local exits = alternative.tree and follow(self, alternative.tree, { [visit.entry] = true })
      for _, caller in ipairs(next(unite(visit.exits, exits or {})) and visit.callers or {}) do
        enqueue(self, caller)
      end
    end
  end
  return self
end

--- Gives every lexical rule its modes, and warns of those that are wanted outside theirs.
---@param syntax ll1.Syntax
---@param mistakes string[]
function modes.assign(syntax, mistakes)
  local lexicon = syntax.lexicon
  local names = number(lexicon, mistakes)
  lexicon.modes = #names
  if #names == 1 or skips_switch(lexicon) then
    return
  end
  local found = search(syntax)
  for _, rule in ipairs(found.steps > 0 and lexicon or {}) do
    local met = rule.terminal and found.met[lexicon.tokens[rule.terminal].name]
    if met and rule.literal and met & 1 == 0 then
      rule.modes = met
    elseif met and (rule.literal and met ~= 1 or met & rule.modes == 0) then
      local wanted = {}
      for mode, name in ipairs(names) do
        wanted[#wanted + 1] = (met & ~rule.modes) >> mode - 1 & 1 == 1 and wording.quoted(name)
          or nil
      end
      problems.add(
        lexicon.warnings,
        rule.where,
        "the rules want it in the mode %s, where it does not apply; %s",
        wording.series(wanted, "or"),
        rule.literal and 'use a named token, or push = "default"' or "give it that `mode`"
      )
    end
  end
end

return modes
