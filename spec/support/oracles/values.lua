-- The values that the manual promises, worked out from a derivation. It is the oracle for what
-- `parse` gives and for the order of actions.
--
-- A production of the author's has a `tag`. One that stands for a group, an option or a loop has a
-- `value` instead: a function below, from the values of its symbols to its own. A value may be nil,
-- so a list of values has its length in `n`.
--
-- Where a sequence has `name:x` or `_:x`, its `rhs.labels` has what stands before the colon, by
-- position.
--
-- `name=x` and `name+=x` are productions with a `lift`. A sequence's `rhs.lifts` is the set of those
-- signs at any depth in it, and `rhs.spent` has the positions at which no other value is left.
local values = {}

local function is_literal(symbol)
  return symbol:sub(1, 1) == "'"
end

-- Values as a list or a node holds them, with false for nil.
local function stored(list)
  local items = {}
  for i = 1, list.n do
    items[i] = list[i] or false
  end
  return items
end

-- The values of a sequence, as an action gets them: those of all but its discarded symbols and its
-- literals with no name, or else those literals' texts as one. `names` has their names by position.
local function of_sequence(rhs, children, is_lifting)
  local labels = rhs.labels or {}
  local list = { n = 0, names = {} }
  local texts = {}
  local has_spent = false
  for i, symbol in ipairs(rhs) do
    if is_literal(symbol) and not labels[i] then
      table.insert(texts, children[i])
    elseif labels[i] ~= "_" and is_lifting and rhs.spent and rhs.spent[i] then
      has_spent = true
      list.has_empty_name = list.has_empty_name or labels[i] ~= nil
    elseif labels[i] ~= "_" then
      list.n = list.n + 1
      list[list.n] = children[i]
      list.names[list.n] = labels[i]
    end
  end
  if list.n == 0 and #texts > 0 and not has_spent then
    return { table.concat(texts, " "), n = 1, names = {} }
  end
  return list
end

-- The values of a sequence as a table: a named one is a field, which may be nil.
function values.with_fields(list)
  local result = {}
  for i = 1, list.n do
    if list.names[i] then
      result[list.names[i]] = list[i]
    else
      table.insert(result, list[i] or false)
    end
  end
  return result
end

-- Whether the values of a sequence make a table even with no tag.
function values.need_table(list)
  return list.n > 1 or next(list.names) ~= nil or list.has_empty_name == true
end

-- Whether a sequence gives anything once its lifted values have gone.
function values.has_any(rhs)
  local list = of_sequence(rhs, rhs, true)
  return list.n > 0 or values.need_table(list)
end

-- A branch of a group gives its one value, or a table if it has several or a name.
function values.group(children, rhs, is_lifting)
  local list = of_sequence(rhs, children, is_lifting)
  if values.need_table(list) then
    return values.with_fields(list)
  end
  return list[1]
end

function values.absent()
  return nil
end

function values.first_child(children)
  return children[1]
end

function values.last_child(children)
  return children[children.n]
end

-- The first child is an item and the second is the list of those after it.
function values.item_before_list(children)
  local list = children[2]
  table.insert(list, 1, children[1] or false)
  return list
end

-- A list of no item, or of its first.
function values.new_list(children)
  return stored(children)
end

-- The first child is a list and the last is its next item. A separator may stand between them.
function values.longer_list(children)
  local list = children[1]
  table.insert(list, children[children.n] or false)
  return list
end

local function store_lifted(fields, lift, value)
  if value == nil and lift.is_optional then
    return
  elseif lift.sign == "=" then
    fields[lift.name] = value
  else
    table.insert(fields[lift.name], value or false)
  end
end

-- The value of a derivation by Earley's parser. `spelling` has the text of each terminal, and
-- `act(node, list, given)` stands for the action of each of the author's alternatives. `given` has
-- the values of its sequence, and `list` has them as a list holds them.
--
-- With `lifted`, a table, alternatives lift their values: `given.lifted` has the fields of each that has
-- any. Without it they stay in place, as for an action.
function values.evaluate(node, spelling, act, lifted)
  local production = node.production
  local fields = lifted
  if lifted and production.tag then
    fields = { all = production.rhs.lifts["+="] and {} }
  end
  local children = { n = #production.rhs }
  for i, symbol in ipairs(production.rhs) do
    if spelling[symbol] then
      children[i] = spelling[symbol]
    else
      children[i] = values.evaluate(node[i], spelling, act, fields)
    end
  end
  if production.tag then
    local given = of_sequence(production.rhs, children, lifted ~= nil)
    if lifted and next(production.rhs.lifts) then
      given.lifted = fields
    end
    return act(node, stored(given), given)
  elseif lifted and production.lift then
    store_lifted(fields, production.lift, children[1])
  end
  return production.value(children, production.rhs, lifted ~= nil)
end

return values
