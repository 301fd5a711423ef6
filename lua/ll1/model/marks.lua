--- Marks: the items of a production that take no input, and stand for an effect on values.
---
--- Every symbol leaves one entry on the value stack. An entry is the span of the symbol's text,
--- with one value or, for a literal, none. A mark takes the top `values` values, and joins the top
--- `entries` entries into one; joining none makes an empty one. Comments write a mark in braces:
---
---     pair: name '=' name          pair -> name '=' name {node}         values = 2, entries = 3
---
--- Marks run in the order in which the parse passes them. Rewriting may therefore move symbols and
--- marks between productions at will: the values stay the same as long as that order does.
---
--- These are all the operations.
---
--- To finish an alternative, a group or an option:
---
---     const               leaves `constant` in place of the values, or nil if there is none
---     drop                leaves nothing in place of the values. With values = 0 it only joins
---     pack                leaves a list of the values
---     node                leaves a node of the values, with `constant` as its tag
---     call                leaves what the action `constant` returns for the values
---     call_with_context   the same, and the action is given a `ctx` first
---     map                 turns its value, a list of pairs, into a table
---
--- A `pack` or a `node` with `fields` stores its last values under those names; see lower/names.lua.
--- A `node` with a `shape` is made as that says, for `name=x` and `name+=x`; see lower/shapes.lua.
--- Before any of these, for `name:x` and `_:x`:
---
---     select              leaves a value for each item of the list `constant`: for a number, the
---                         value at that position, and for a string, that string
---     reshape             finishes the drafts among its values, and leaves them all in place; see
---                         lower/late_names.lua
---
--- For loops. The values wait on the stack, but in some loops under LR each goes into the table at
--- once; see lower/lr_loop.lua:
---
---     list                starts a list, whose first values are the top `values`
---     close               leaves a list of the values since `list`
---     close_map           leaves a table of them, taken as key, value, key, value
---     append              adds the top value to the list below it
---     put                 adds the top two values, a key and a value, to the table below them
---
--- For factoring, which runs marks one symbol late:
---
---     hide                sets the top entry aside, with its `values` values
---     show                puts it back
---
--- For operators under LL, which wait on a stack of their own:
---
---     base                starts an expression, whose `apply`s leave outer ones alone
---     defer               stacks an operator of the level `number`, whose work is `marks`
---     apply               does the work of the stacked operators of the level `number` or above.
---                         Level 0 ends the expression
---
--- With no effect on values:
---
---     open                notes that the token before it opens the pair `number` of `model.pairs`,
---                         so that an error can name an opener that was never closed
---     shut                notes that the innermost open pair has been closed
---     guard               holds a `when` or a predicate as its `constant`. It is no item:
---                         `production.guard` is its number
---     log                 calls `constant` with no values. Only a trace adds these
local Item = require "ll1.model.item"

local marks = {}

---@class ll1.Mark
---@field op string
---@field values integer? how many it takes
---@field entries integer? how many it joins
---@field constant any
---@field fields (string|integer)[]? the keys of the last values of a `pack` or a `node`
---@field shape ll1.BranchShape? how a `node` is made of its values, if some are lifted
---@field rule string? it completes an alternative of this rule, and so makes a node of a concrete tree
---@field runs_closure boolean? it runs the author's own code, which can tell when it is run
---@field alternative ll1.Alternative? the one whose action or `when` it holds
---@field predicate string? for a guard that is no `when`, the name after its `&`; "" if it never holds
---@field token string? the token whose converter it holds
---@field number integer? a bracket pair, an operator's level, or what tells one shape from another
---@field marks integer[]? an operator's own, as items

--- Adds a mark to a model, and returns its item.
---@param model ll1.Model
---@param mark ll1.Mark
---@return integer
function marks.add(model, mark)
  local number = #model.marks + 1
  model.marks[number] = mark
  return Item.for_mark(number)
end

--- The same, unless the model has a mark with this key already. Factoring takes out only what is
--- the same item in several productions, so marks that do the same should be shared.
---@param model ll1.Model
---@param key string
---@param mark ll1.Mark
---@return integer
function marks.shared(model, key, mark)
  local item = model.shared_marks[key]
  if not item then
    item = marks.add(model, mark)
    model.shared_marks[key] = item
  end
  return item
end

--- The shared mark that is no more than an operation and its counts.
---@param model ll1.Model
---@param op string
---@param values integer
---@param entries integer
---@return integer
function marks.plain(model, op, values, entries)
  local key = op .. values .. "," .. entries
  return model.shared_marks[key]
    or marks.shared(model, key, { op = op, values = values, entries = entries })
end

--- The mark that joins some entries, and leaves their values as they are.
---@param model ll1.Model
---@param entries integer
---@return integer
function marks.join(model, entries)
  return marks.plain(model, "drop", 0, entries)
end

--- The mark that gives some literals their text as a value.
---@param model ll1.Model
---@param text string
---@param entries integer
---@return integer
function marks.text(model, text, entries)
  local mark = { op = "const", values = 0, entries = entries, constant = text }
  return marks.shared(model, entries .. "'" .. text, mark)
end

--- The mark that makes a plain table of some values, of which the last may have names.
---@param model ll1.Model
---@param values integer
---@param entries integer
---@param fields (string|integer)[]?
---@return integer
function marks.pack(model, values, entries, fields)
  if not fields then
    return marks.plain(model, "pack", values, entries)
  end
  local key = ("pack%d,%d %s"):format(values, entries, table.concat(fields, " "))
  return marks.shared(
    model,
    key,
    { op = "pack", values = values, entries = entries, fields = fields }
  )
end

--- The mark that replaces some values with a selection of them and of texts. It joins no entries.
---@param model ll1.Model
---@param values integer
---@param sources ll1.ValueSource[]
---@return integer
function marks.select(model, values, sources)
  local key = { "select", values }
  for _, source in ipairs(sources) do
    if type(source) == "string" then
      key[#key + 1] = #source .. ":" .. source
    else
      key[#key + 1] = tostring(source)
    end
  end
  local mark = { op = "select", values = values, entries = 1, constant = sources }
  return marks.shared(model, table.concat(key, " "), mark)
end

--- The mark that finishes the drafts among some values. It joins no entries.
---@param model ll1.Model
---@param values integer
---@param shapes table<integer, ll1.DraftShape> by position
---@return integer
function marks.reshape(model, values, shapes)
  local number = #model.marks + 1
  return marks.add(
    model,
    { op = "reshape", values = values, entries = 1, constant = shapes, number = number }
  )
end

--- Whether a model has a mark with some operation.
---@param model ll1.Model
---@param op string
---@return boolean
function marks.any(model, op)
  for _, mark in ipairs(model.marks) do
    if mark.op == op then
      return true
    end
  end
  return false
end

--- Whether a model has a mark that follows a shape.
---@param model ll1.Model
---@return boolean
function marks.any_with_shape(model)
  for _, mark in ipairs(model.marks) do
    if mark.op == "reshape" or mark.shape then
      return true
    end
  end
  return false
end

--- Whether a mark only notes a bracket pair, and leaves the value stack alone.
---@param mark ll1.Mark
---@return boolean
function marks.is_bracket(mark)
  return mark.op == "open" or mark.op == "shut"
end

return marks
