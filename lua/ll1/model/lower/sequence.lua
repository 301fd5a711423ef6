--- Lowers a sequence, with the groups, options and loops in it. Each of its items leaves one entry.
--- {join} is a `drop` of no values.
---
---     (a b | '+' | '(' c ')')      G -> a b {pack} | '+' {const} | '(' {open} c ')' {shut} {join}
---
---     a?                           O -> a | {const}
---
--- A group of one branch, `(a b)`, stays where it is under LL, as `a b {pack}`. Under LR that would
--- leave a mark in the middle of a production, so it gets a helper like any other group.
---
--- The functions here recur as deep as groups nest, which `max_group_depth` bounds.
local brackets = require "ll1.model.lower.brackets"
local ebnf = require "ll1.support.ebnf"
local lazy = require "ll1.support.lazy"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local ll_loop = require "ll1.model.lower.ll_loop"
local Loop = require "ll1.model.lower.loop"
local Lowering = require "ll1.model.lower.lowering"
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"
local names = require "ll1.model.lower.names"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local late_names = lazy "ll1.model.lower.late_names"
local lr_loop = lazy "ll1.model.lower.lr_loop"
local predicate = lazy "ll1.model.lower.predicate"
local shapes = lazy "ll1.model.lower.shapes"
local wildcard = lazy "ll1.model.lower.wildcard"

local sequence = {}

local LOOP_WRITERS = { ll = ll_loop, lr = lr_loop }

local GROUP = { name = "group" }
local SEPARATOR = { name = "separator" }

--- A bracket pair needs an opener, a closer and something between them.
local SHORTEST_BRACKETED = 3

local add_item

--- The symbol for a name or a literal. An undefined name has been reported, and matches no input.
---@param model ll1.Model
---@param leaf ll1.Tree
---@return integer
local function symbol_of(model, leaf)
  return Model.find(model, ebnf.symbol(leaf)) or TERMINAL.NONE
end

--- The bracket marks that go after the items of a sequence, by position.
---@param model ll1.Model
---@param items ll1.Tree
---@return table<integer, integer[]>
local function bracket_marks(model, items)
  local terminals = {}
  local tokens = {}
  local is_optional = {}
  for at, item in ipairs(items) do
    if ebnf.is_leaf(item) then
      terminals[at] = symbol_of(model, item)
      tokens[at] = model.syntax.lexicon.terminals[terminals[at]]
    elseif item.kind == "optional" and ebnf.is_leaf(item.item) then
      is_optional[at] = model.syntax.lexicon.terminals[symbol_of(model, item.item)] ~= nil
    end
  end
  local marks_after = {}
  local found = brackets.find(tokens, is_optional, #items)
  -- A token that closes one pair and opens another closes first.
  for _, pair in ipairs(found) do
    lists.add_under(marks_after, pair.to or pair.closer, brackets.shut_mark(model))
  end
  for _, pair in ipairs(found) do
    local open = brackets.open_mark(model, terminals[pair.opener], terminals[pair.closer])
    lists.add_under(marks_after, pair.from or pair.opener, open)
  end
  return marks_after
end

--- Appends an item of a sequence, and notes its value. If that holds drafts, it returns their shape.
---@param self ll1.Lowering
---@param production integer[]
---@param item ll1.Tree
---@param gathers "list"|"map"
---@param values ll1.SequenceValues
---@return ll1.DraftShape?
local function add_noted_item(self, production, item, gathers, values)
  if ebnf.is_discarded(item) then
    gathers = "list"
  end
  local may_start_drafts = not self.makes_drafts and gathers ~= "map"
  local lifts = may_start_drafts and not self.alternative.action and ebnf.has_field_in_group(item)
  local may_be_renamed = may_start_drafts and next(self.renamed) ~= nil
  if not lifts and not (may_be_renamed and late_names.needs_drafts(self.renamed, item)) then
    names.add_item(values, item, add_item(self, production, item, gathers))
    return nil
  end
  self.makes_drafts = true
  names.add_item(values, item, add_item(self, production, item, gathers))
  self.makes_drafts = false
  if lifts then
    -- The node of the alternative finishes these drafts.
    return nil
  end
  return shapes.of_drafts(self.model, item)
end

--- Appends the items of a sequence to a production, and returns the values that they leave.
---@param self ll1.Lowering
---@param production integer[]
---@param items ll1.Tree
---@param gathers "list"|"map" what a loop among them gathers, unless its value is discarded
---@return ll1.SequenceValues
function sequence.add(self, production, items, gathers)
  local marks_after = nil
  if #items >= SHORTEST_BRACKETED then
    marks_after = bracket_marks(self.model, items)
  end
  local values = names.no_values()
  local by_position = {}
  for at, item in ipairs(items) do
    local shape = add_noted_item(self, production, item, gathers, values)
    if shape then
      by_position[values.stacked] = shape
    end
    if marks_after and marks_after[at] then
      lists.append(production, marks_after[at])
    end
  end
  if names.slots_needed(values) > limits.max_sequence_values then
    problems.stop("limit", place.rule(self.alternative.rule), { limit = "max_sequence_values" })
  end
  if next(by_position) then
    production[#production + 1] = marks.reshape(self.model, values.stacked, by_position)
  end
  return values
end

--- Appends a branch of a group, which leaves one entry with one value.
---@param self ll1.Lowering
---@param production integer[]
---@param items ll1.Tree
local function add_branch(self, production, items)
  local model = self.model
  local values = sequence.add(self, production, items, "list")
  if self.makes_drafts and items.kind == "sequence" then
    late_names.add_draft(model, production, items, values.stacked)
    return
  end
  local count, fields = names.arrange_for_table(model, production, values)
  local text = names.literal_text(items)
  if values.has_names or count > 1 then
    production[#production + 1] = marks.pack(model, count, #items, fields)
  elseif text then
    production[#production + 1] = marks.text(model, text, #items)
  elseif count == 0 then
    production[#production + 1] = marks.plain(model, "const", 0, #items)
  elseif #items > 1 then
    production[#production + 1] = marks.join(model, #items)
  end
end

--- The branches of a group. Anything else counts as a group that holds only that.
---@param tree ll1.Tree
---@return ll1.Tree[]
local function branches_of(tree)
  if tree.kind == "choice" then
    return tree
  elseif tree.field then
    -- The label is the business of the sequence around the option or the loop.
    local unlabelled = lists.shallow_copy(tree)
    unlabelled.field = nil
    return { { unlabelled } }
  end
  return { { tree } }
end

--- Adds a helper with a production for each branch.
---@param self ll1.Lowering
---@param tree ll1.Tree
---@param branches ll1.Tree[]
---@return integer
local function add_group(self, tree, branches)
  local helper = Lowering.add_helper(self, tree, GROUP)
  for i, items in ipairs(branches) do
    local production = Lowering.new_production(self)
    add_branch(self, production, items)
    self.model.rules[helper][i] = production
  end
  return helper
end

---@param self ll1.Lowering
---@param tree ll1.Tree
---@return integer
local function add_option(self, tree)
  local helper = add_group(self, tree, branches_of(tree.item))
  Lowering.add_shorter_way(self, helper, { marks.plain(self.model, "const", 0, 0) })
  return helper
end

--- The items for what a loop repeats. They end a production under LR too, so one branch needs no
--- helper.
---@param self ll1.Lowering
---@param loop ll1.Loop
---@return integer[]
local function lower_loop_item(self, loop)
  local branches = branches_of(loop.tree.item)
  local lowered = {}
  if #branches > 1 then
    add_item(self, lowered, loop.tree.item, "list")
  elseif loop.gathers == "map" then
    -- The key and the value stay two values, and are never packed.
    local values = sequence.add(self, lowered, branches[1], "list")
    names.arrange_by_position(self.model, lowered, values)
    lowered[#lowered + 1] = marks.join(self.model, #branches[1])
  else
    add_branch(self, lowered, branches[1])
  end
  return lowered
end

--- The items for a loop's separator, which leave no value.
---@param self ll1.Lowering
---@param separator ll1.Tree?
---@return integer[]
local function lower_separator(self, separator)
  local lowered = {}
  if not separator then
    return lowered
  end
  local values = add_item(self, lowered, separator, "list")
  if values == 0 then
    return lowered
  end
  lowered[#lowered + 1] = marks.plain(self.model, "drop", 1, 1)
  if self.method == "ll" then
    return lowered
  end
  -- Under LR that mark must end a production.
  local helper = Lowering.add_helper(self, separator, SEPARATOR)
  Lowering.add_production(self, helper, lowered)
  return { helper }
end

---@param self ll1.Lowering
---@param tree ll1.Tree
---@param gathers "list"|"map"
---@return integer
local function add_loop(self, tree, gathers)
  local writer = LOOP_WRITERS[self.method]
  local loop = { tree = tree, gathers = gathers }
  loop.whole = Lowering.add_helper(self, tree, Loop.ROLES[gathers].whole)
  loop.rounds = writer.add_rounds(self, loop)
  loop.item = lower_loop_item(self, loop)
  loop.separator = lower_separator(self, tree.separator)
  self.model.symbols[loop.rounds].loop = lists.append(lists.copy(loop.separator), loop.item)
  writer.add_productions(self, loop)
  return loop.whole
end

--- Appends one item of a sequence, and returns how many values it leaves.
---@param self ll1.Lowering
---@param production integer[]
---@param item ll1.Tree
---@param gathers "list"|"map"
---@return integer
function add_item(self, production, item, gathers)
  if ebnf.is_leaf(item) then
    local symbol = symbol_of(self.model, item)
    local terminal = self.model.syntax.lexicon.terminals[symbol]
    if terminal and terminal.convert_where_named then
      wildcard.add_converted(self, production, item)
    else
      production[#production + 1] = symbol
    end
    return Model.value_count(self.model, symbol)
  elseif item.kind == "predicate" then
    production[#production + 1] = predicate.helper(self, item)
    return 0
  elseif item.kind == "any" then
    production[#production + 1] = wildcard.helper(self, item)
  elseif item.kind == "list" then
    production[#production + 1] = add_loop(self, item, gathers)
  elseif item.kind == "optional" then
    production[#production + 1] = add_option(self, item)
  elseif #item == 1 and self.method == "ll" then
    add_branch(self, production, item[1])
  else
    production[#production + 1] = add_group(self, item, item)
  end
  return 1
end

return sequence
