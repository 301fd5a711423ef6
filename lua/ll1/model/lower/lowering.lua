--- The state that the steps of lowering share, and the rules and productions that they add.
local ebnf = require "ll1.support.ebnf"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local Syntax = require "ll1.read.syntax"

local late_names = lazy "ll1.model.lower.late_names"

local Lowering = {}

---@class ll1.Lowering
---@field model ll1.Model
---@field method "ll"|"lr"
---@field alternative ll1.Alternative the one in hand
---@field first_helpers table<string, integer> the first helper for each role and text
---@field renamed table<ll1.Tree, true> the sequences whose names are put off; see late_names.lua
---@field makes_drafts boolean the item in hand holds one of those, or a group with a value to lift

--- What a helper does for its text, which may have several.
---@class ll1.Role
---@field name string helpers with the same text and role are interchangeable
---@field suffix string? added to the text, to name the helper

---@param alternative ll1.Alternative
---@return boolean
local function has_names(alternative)
  return alternative.tree ~= nil and ebnf.has_name(alternative.tree)
end

---@param model ll1.Model
---@param method "ll"|"lr"
---@return ll1.Lowering
function Lowering.new(model, method)
  local self =
    { model = model, method = method, first_helpers = {}, renamed = {}, makes_drafts = false }
  if method == "ll" and Syntax.any_alternative(model.syntax, has_names) then
    self.renamed = late_names.find_renamed(model.syntax)
  end
  return self
end

--- A production of the alternative in hand, with no items yet.
---@param self ll1.Lowering
---@return ll1.Production
function Lowering.new_production(self)
  return { alternative = self.alternative, greedy = self.alternative.greedy }
end

--- Gives a rule one more production, of the items in some lists.
---@param self ll1.Lowering
---@param rule integer
---@param ... integer[]
function Lowering.add_production(self, rule, ...)
  local production = Lowering.new_production(self)
  for _, items in ipairs { ... } do
    lists.append(production, items)
  end
  table.insert(self.model.rules[rule], production)
end

--- Gives the helper of an option or a loop the production that takes nothing. The adaptive method
--- prefers the earlier production, so this one goes last, or first if the part is lazy.
---@param self ll1.Lowering
---@param helper integer it has its other productions already
---@param items integer[] marks
function Lowering.add_shorter_way(self, helper, items)
  local production = lists.append(Lowering.new_production(self), items)
  if self.model.symbols[helper].tree.lazy then
    table.insert(self.model.rules[helper], 1, production)
  else
    table.insert(self.model.rules[helper], production)
  end
end

--- A text with no spaces, so that it reads as one symbol: `(a b | c)` is `(a·b|c)`.
---@param text string
---@return string
local function as_one_word(text)
  local tight = text:gsub(" ([|*+?]+) ", "%1")
  return (tight:gsub("[^!-\255]", "·"))
end

--- What the helpers that are interchangeable have in common.
---@param self ll1.Lowering
---@param tree ll1.Tree
---@param text string that of the tree
---@param role ll1.Role
---@return string
local function helper_key(self, tree, text, role)
  local key = role.name .. " " .. text
  if self.makes_drafts and ebnf.has_group(tree) then
    key = "drafting " .. role.name .. " " .. ebnf.write_unlabelled(tree)
  end
  if self.alternative.greedy then
    return "greedy " .. key
  end
  return key
end

--- The first helper that was added for a part with this text and role, if there is one.
---@param self ll1.Lowering
---@param tree ll1.Tree
---@param role ll1.Role
---@return integer?
function Lowering.find_helper(self, tree, role)
  return self.first_helpers[helper_key(self, tree, ebnf.write(tree), role)]
end

--- Adds a helper: a rule for a part of the alternative in hand.
---
--- Each place where a text stands gets a helper of its own, since what can follow differs from
--- place to place. Its `alias` tells factoring that it matches the same as the first of them.
---@param self ll1.Lowering
---@param tree ll1.Tree
---@param role ll1.Role
---@return integer
function Lowering.add_helper(self, tree, role)
  local text = ebnf.write(tree)
  local key = helper_key(self, tree, text, role)
  local helper = Model.add(self.model, {
    name = as_one_word(text) .. (role.suffix or ""),
    owner = self.alternative.rule,
    part = text,
    tree = tree,
    home = self.alternative,
    alias = self.first_helpers[key],
  })
  self.first_helpers[key] = self.first_helpers[key] or helper
  return helper
end

return Lowering
