--- Lowering turns a Syntax into a model. Groups, options and loops become rules, and whatever makes
--- a value becomes a mark. Under LL,
---
---     call: { "name '(' arg? ')'", tag = "Call" }
---     arg:  "name | 'nil'"
---
--- becomes
---
---     call -> name '(' {open} arg? ')' {shut} {node}
---     arg  -> name {drop} | 'nil' {const}
---     arg? -> arg | {const}
---
--- This file lowers the author's alternatives, each of which ends in a mark that completes it.
--- sequence.lua lowers what is in them.
local builtins = require "ll1.support.builtins"
local ebnf = require "ll1.support.ebnf"
local Item = require "ll1.model.item"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Lowering = require "ll1.model.lower.lowering"
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"
local names = require "ll1.model.lower.names"
local sequence = require "ll1.model.lower.sequence"

local add_final_newline = lazy "ll1.model.lower.final_newline"
local predicate = lazy "ll1.model.lower.predicate"
local shapes = lazy "ll1.model.lower.shapes"

--- What stands in for a malformed right side: one name that nothing defines.
local UNREADABLE = { { { kind = "name", name = "" } } }

--- The items of a sequence that give a value.
---@param items ll1.Tree
---@return ll1.Tree[]
local function valued_items(items)
  local valued = {}
  for _, item in ipairs(items) do
    if not ebnf.is_bare_literal(item) and not ebnf.is_silent(item) then
      valued[#valued + 1] = item
    end
  end
  return valued
end

--- Whether a sequence's one value is a list of pairs that are written in place, as in
--- `'{' (key ':' value) ** ',' '}'`.
---@param items ll1.Tree
---@return boolean
local function is_list_of_pairs(items)
  local valued = valued_items(items)
  if #valued ~= 1 or valued[1].kind ~= "list" then
    return false
  end
  local repeated = valued[1].item
  return repeated.kind == "choice" and #repeated == 1 and #valued_items(repeated[1]) == 2
end

--- Which built-in an alternative's action is, if the driver can run it by itself.
---@param alternative ll1.Alternative
---@return string? builtin
---@return any constant
local function builtin_of(alternative)
  if not alternative.action or alternative.ctx then
    return nil
  end
  return builtins.identify(alternative.action)
end

--- A mark that completes an alternative.
---@param alternative ll1.Alternative
---@param op string
---@param values integer
---@param entries integer
---@param constant any
---@return ll1.Mark
local function completion(alternative, op, values, entries, constant)
  return {
    op = op,
    values = values,
    entries = entries,
    constant = constant,
    rule = alternative.rule,
  }
end

--- The mark for an alternative that has an action.
---@param alternative ll1.Alternative
---@param values integer
---@param entries integer
---@return ll1.Mark
local function action_mark(alternative, values, entries)
  local builtin, constant = builtin_of(alternative)
  local mark
  if builtin == "const" then
    mark = completion(alternative, "const", values, entries, constant)
  elseif builtin == "map" and values == 1 then
    mark = completion(alternative, "map", values, entries)
  elseif alternative.ctx then
    mark = completion(alternative, "call_with_context", values, entries, alternative.action)
  else
    mark = completion(alternative, "call", values, entries, alternative.action)
  end
  mark.alternative = alternative
  mark.runs_closure = not builtin
  return mark
end

--- The mark that gives the alternative in hand its value, once its items have left theirs. Any marks
--- that get those ready for it are appended to the production.
---@param self ll1.Lowering
---@param production ll1.Production
---@param items ll1.Tree
---@param values ll1.SequenceValues
---@return ll1.Mark
local function value_mark(self, production, items, values)
  local alternative = self.alternative
  local entries = #items
  if builtin_of(alternative) == "const" then
    return action_mark(alternative, values.stacked, entries)
  elseif not alternative.action and ebnf.has_field(items) then
    local tag = alternative.tag or alternative.rule
    local mark = completion(alternative, "node", values.stacked, entries, tag)
    mark.shape = shapes.of_node(self.model, items, tag)
    mark.number = #self.model.marks + 1
    return mark
  end

  local count, fields
  if alternative.action then
    count = names.arrange_by_position(self.model, production, values)
  else
    count, fields = names.arrange_for_table(self.model, production, values)
  end
  local text = names.literal_text(items)
  if text and (alternative.action or alternative.tag) then
    -- The action or the node gets the text as its one value.
    production[#production + 1] = marks.text(self.model, text, entries)
    count = 1
    entries = 1
  end

  if alternative.action then
    return action_mark(alternative, count, entries)
  elseif alternative.tag or values.has_names or count > 1 then
    local mark =
      completion(alternative, "node", count, entries, alternative.tag or alternative.rule)
    mark.fields = fields
    return mark
  elseif count == 1 then
    return completion(alternative, "drop", 0, entries)
  end
  return completion(alternative, "const", 0, entries, text)
end

--- Lowers one of the branches that `|` separates at the top of the alternative in hand.
---@param self ll1.Lowering
---@param branch ll1.Tree
---@return ll1.Production
local function lower_branch(self, branch)
  local model = self.model
  local alternative = self.alternative
  local items = branch
  if branch[1] and branch[1].kind == "predicate" then
    items = predicate.after_left_operand(branch, alternative.rule)
  end
  local builtin = builtin_of(alternative)
  local production = Lowering.new_production(self)
  local last_mark
  if builtin == "map" and is_list_of_pairs(items) then
    -- The loop makes the table itself, with no list of pairs in between.
    local values = sequence.add(self, production, items, "map")
    names.arrange_by_position(model, production, values)
    last_mark = completion(alternative, "drop", 0, #items)
  else
    local values = sequence.add(self, production, items, "list")
    last_mark = value_mark(self, production, items, values)
  end
  production[#production + 1] = marks.add(model, last_mark)
  return production
end

--- The one production for an alternative with a `when`. That picks the alternative as a whole, so
--- several branches go into a helper, where they compete only afterwards.
---@param self ll1.Lowering
---@param branches ll1.Production[]
---@return ll1.Production
local function guard_branches(self, branches)
  local alternative = self.alternative
  local production = branches[1]
  if #branches > 1 then
    local role = { name = ("branches of %s %d"):format(alternative.rule, alternative.number) }
    local helper = Lowering.add_helper(self, alternative.tree, role)
    self.model.rules[helper] = branches
    production = lists.append(Lowering.new_production(self), { helper })
  end
  local guard = { op = "guard", constant = alternative.when, alternative = alternative }
  production.guard = Item.mark_number(marks.add(self.model, guard))
  return production
end

--- Appends the productions of an alternative to those of its rule.
---@param self ll1.Lowering
---@param productions ll1.Production[]
---@param alternative ll1.Alternative
local function add_alternative(self, productions, alternative)
  self.alternative = alternative
  local tree = alternative.tree or UNREADABLE
  if alternative.when then
    local branches = {}
    for i = 1, #tree do
      branches[i] = lower_branch(self, tree[i])
    end
    productions[#productions + 1] = guard_branches(self, branches)
  else
    for i = 1, #tree do
      productions[#productions + 1] = lower_branch(self, tree[i])
    end
  end
end

--- The productions of textbook notation, in which each alternative is one, as they were numbered.
---@param model ll1.Model
---@param listing ll1.Alternative[]
---@return ll1.Numbering
local function number_as_written(model, listing)
  local numbering = { productions = {}, left_sides = {} }
  for number, alternative in ipairs(listing) do
    local rule = model.rule_numbers[alternative.rule]
    numbering.productions[number] = model.rules[rule][alternative.number]
    numbering.left_sides[number] = rule
  end
  return numbering
end

---@param syntax ll1.Syntax
---@param method "ll"|"lr"|nil by default "ll"
---@return ll1.Model
return function(syntax, method)
  local model = Model.new(syntax)
  model.lowered_for = method or "ll"
  for _, rule in ipairs(syntax.rules) do
    Model.add(model, { name = rule.name, owner = rule.name, authored = true })
  end
  if syntax.other_start then
    model.start = model.rule_numbers[syntax.other_start]
  end
  local self = Lowering.new(model, model.lowered_for)
  for position, rule in ipairs(syntax.rules) do
    local productions = model.rules[model.first_rule + position - 1]
    for _, alternative in ipairs(rule.alternatives) do
      add_alternative(self, productions, alternative)
    end
  end
  if syntax.takes_final_newline then
    add_final_newline(model)
  end
  if syntax.listing then
    model.written_numbering = number_as_written(model, syntax.listing)
  end
  return model
end
