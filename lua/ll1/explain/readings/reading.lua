--- Turns a derivation into a reading: a tree in the author's own terms. The grammar may have been
--- flattened for `precedence`, so the tree comes from running the marks, as it does in a parse. It
--- is the concrete tree, with a node for each group, option and loop too. For `s: id* id?`:
---
---     s#1[ id*[ id id ] id?[ ] ]
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"
local TERMINAL = require "ll1.support.terminal"

local reading = {}

--- The level at which `apply` ends an expression, and that of the `base` which began it.
local END_OF_EXPRESSION = 0

--- A token has only a name. Any other node has children, which may be none.
---@class ll1.ReadingNode
---@field name string of a terminal or a rule, or the text of a part
---@field children ll1.ReadingNode[]?
---@field part integer? the helper, if the node is a group, an option or a loop
---@field choice string? which alternative or branch it took, as in "2" or "2.1"
---@field is_guarded boolean? that alternative has a `when`
---@field predicate string? its name, if the part is one

--- What is known of the alternative that a mark completes.
---@alias ll1.Completion { choice: string, is_guarded: boolean }

--- The state of a walk over a derivation.
---@class ll1.Walk
---@field analysis ll1.Analysis
---@field completions table<ll1.Mark, ll1.Completion>
---@field derivation ll1.Derivation
---@field taken integer how many of its productions have been walked
---@field entries ll1.ReadingNode[][]
---@field hidden ll1.ReadingNode[][]
---@field operators { number: integer, marks: integer[]? }[] those that wait

--- Finds the alternative of each mark that completes one. Each branch of it has such a mark.
---@param written ll1.Analysis
---@return table<ll1.Mark, ll1.Completion>
function reading.completions(written)
  local completions = {}
  local branches_seen = {}
  for _, production in ipairs(written.productions) do
    local alternative = production.alternative
    for _, item in ipairs(production) do
      local mark = Item.mark(written.model, item)
      if mark and alternative and mark.rule == alternative.rule then
        branches_seen[alternative] = (branches_seen[alternative] or 0) + 1
        local choice = tostring(alternative.number)
        if #alternative.tree > 1 then
          choice = choice .. "." .. branches_seen[alternative]
        end
        completions[mark] = { choice = choice, is_guarded = alternative.when ~= nil }
      end
    end
  end
  return completions
end

--- Takes the top entries off the stack, and returns their nodes.
---@param self ll1.Walk
---@param count integer
---@return ll1.ReadingNode[]
local function pop_entries(self, count)
  local nodes = {}
  local top = #self.entries
  for at = top - count + 1, top do
    lists.append(nodes, self.entries[at])
    self.entries[at] = nil
  end
  return nodes
end

---@param self ll1.Walk
---@param mark ll1.Mark
local function join_entries(self, mark)
  local nodes = pop_entries(self, mark.entries)
  if mark.rule then
    local node = lists.shallow_copy(self.completions[mark] or {})
    node.name = mark.rule
    node.children = nodes
    nodes = { node }
  end
  table.insert(self.entries, nodes)
end

local run_mark

--- Does the work of the waiting operators of a level and above.
---@param self ll1.Walk
---@param level integer
local function apply_operators(self, level)
  local operators = self.operators
  while operators[#operators].marks and operators[#operators].number >= level do
    for _, item in ipairs(table.remove(operators).marks) do
      run_mark(self, Item.mark(self.analysis.model, item))
    end
  end
  if level == END_OF_EXPRESSION then
    table.remove(operators)
  end
end

---@param self ll1.Walk
---@param mark ll1.Mark
function run_mark(self, mark)
  if mark.op == "base" then
    table.insert(self.operators, { number = END_OF_EXPRESSION })
  elseif mark.op == "defer" then
    table.insert(self.operators, mark)
  elseif mark.op == "apply" then
    apply_operators(self, mark.number)
  elseif mark.op == "hide" then
    table.insert(self.hidden, pop_entries(self, 1))
  elseif mark.op == "show" then
    table.insert(self.entries, (table.remove(self.hidden)))
  elseif not marks.is_bracket(mark) then
    join_entries(self, mark)
  end
end

--- Puts the entry that a group, an option or a loop has just left under a node for that part.
---@param self ll1.Walk
---@param helper integer
---@param production ll1.Production
local function close_part(self, helper, production)
  local model = self.analysis.model
  local symbol = model.symbols[helper]
  local node = { name = symbol.part, part = helper, children = pop_entries(self, 1) }
  if symbol.tree.kind == "predicate" then
    node.predicate = symbol.tree.name
  elseif symbol.tree.kind == "choice" and #model.rules[helper] > 1 then
    for branch, each in ipairs(model.rules[helper]) do
      if each == production then
        node.choice = tostring(branch)
      end
    end
  end
  table.insert(self.entries, { node })
end

--- Walks the next production of the derivation, with all that is under it.
---@param self ll1.Walk
local function walk(self)
  local model = self.analysis.model
  self.taken = self.taken + 1
  local number = self.derivation[self.taken]
  local production = self.analysis.productions[number]
  for _, item in ipairs(production) do
    if Item.is_mark(item) then
      run_mark(self, Item.mark(model, item))
    elseif Item.is_rule(model, item) then
      walk(self)
    elseif item == TERMINAL.END then
      table.insert(self.entries, {})
    else
      table.insert(self.entries, { { name = Model.name(model, item) } })
    end
  end
  local rule = self.analysis.left_sides[number]
  if model.symbols[rule].part and not Model.is_continuation(model, rule) then
    close_part(self, rule, production)
  end
end

--- The root of the reading that a derivation stands for.
---@param analysis ll1.Analysis
---@param completions table<ll1.Mark, ll1.Completion>
---@param derivation ll1.Derivation
---@return ll1.ReadingNode
function reading.of(analysis, completions, derivation)
  local self = {
    analysis = analysis,
    completions = completions,
    derivation = derivation,
    taken = 0,
    entries = {},
    hidden = {},
    operators = {},
  }
  walk(self)
  return self.entries[1][1]
end

-- A shape is what a reading and a concrete tree both show: the rules, with a dot for each token.

---@param node ll1.ReadingNode
---@return string
function reading.shape(node)
  if not node.children then
    return "."
  end
  local inner = {}
  for i, child in ipairs(node.children) do
    inner[i] = reading.shape(child)
  end
  if node.part then
    return table.concat(inner)
  end
  return node.name .. "(" .. table.concat(inner) .. ")"
end

---@param tree table a node or a leaf of a concrete tree
---@return string
function reading.shape_of_tree(tree)
  if tree.type == "skip" or tree.type == "$" then
    return ""
  elseif tree.type then
    return "."
  end
  local inner = {}
  for i, child in ipairs(tree) do
    inner[i] = reading.shape_of_tree(child)
  end
  return tree.tag .. "(" .. table.concat(inner) .. ")"
end

return reading
