--- Works out what `name:x` and `_:x` do to the values of a sequence.
---
--- A name changes nothing in how its item is lowered. All of its work is done by marks at the end of
--- the sequence, so precedence, factoring and the tables see the symbols that they would see without
--- it. For the alternative
---
---     left:e op:'+' _:comment e
---
--- the items leave three values: those of e, comment and e. Then
---
---     {select 3, 1, "+"}       leaves the last e, the first e, and the literal's text
---     {node left, op}          stores the last two of those as fields, and the rest by index
---
--- An action takes the same values in the order written, so its `select` is of 1, "+", 3. A `select`
--- that would change nothing is left out.
local ebnf = require "ll1.support.ebnf"
local lists = require "ll1.support.lists"
local marks = require "ll1.model.marks"

local names = {}

--- Where a value comes from: its position among those on the stack, or the text of a literal.
---@alias ll1.ValueSource integer|string

--- The values of a sequence.
---@class ll1.SequenceValues
---@field stacked integer how many its items leave on the stack
---@field sources ll1.ValueSource[] those that it gives, in the order written
---@field labels table<integer, string> the names of those that have one, by position in `sources`
---@field has_names boolean some item has a name, even if it gives no value

---@return ll1.SequenceValues
function names.no_values()
  return { stacked = 0, sources = {}, labels = {}, has_names = false }
end

--- Notes the next item of a sequence.
---@param values ll1.SequenceValues
---@param item ll1.Tree
---@param stacked integer how many values it leaves on the stack: one or none
function names.add_item(values, item, stacked)
  values.stacked = values.stacked + stacked
  if ebnf.is_discarded(item) then
    return
  elseif item.label then
    values.has_names = true
  end
  local position = #values.sources + 1
  if stacked > 0 then
    values.sources[position] = values.stacked
  elseif item.kind == "literal" and not ebnf.is_bare_literal(item) then
    values.sources[position] = item.text
  else
    return
  end
  values.labels[position] = item.label
end

--- Notes an item whose values have all been lifted, so that it gives none where it stands.
---@param values ll1.SequenceValues
---@param item ll1.Tree
---@param stacked integer
function names.add_spent_item(values, item, stacked)
  values.stacked = values.stacked + stacked
  if item.label and not ebnf.is_discarded(item) then
    values.has_names = true
  end
end

--- The most slots of Lua's stack that the values take. A `select` needs some for its results too.
---@param values ll1.SequenceValues
---@return integer
function names.slots_needed(values)
  if values.has_names or #values.sources ~= values.stacked then
    return values.stacked + #values.sources
  end
  return values.stacked
end

--- The text of a sequence that has only literals, which is its value: `'not' 'in'` is "not in".
--- A `$`, `&p` or `_:x` among them counts for nothing. A literal with a name is a value of its own.
---@param items ll1.Tree
---@return string?
function names.literal_text(items)
  local text = nil
  for _, item in ipairs(items) do
    local is_bare_literal = ebnf.is_bare_literal(item)
    if is_bare_literal and text then
      text = text .. " " .. item.text
    elseif is_bare_literal then
      text = item.text
    elseif not ebnf.is_silent(item) then
      return nil
    end
  end
  return text
end

--- Appends the mark that replaces the values on the stack with some sources, if they differ.
---@param model ll1.Model
---@param production integer[]
---@param stacked integer
---@param sources ll1.ValueSource[]
local function add_selection(model, production, stacked, sources)
  local is_unchanged = #sources == stacked
  for position, source in ipairs(sources) do
    if source ~= position then
      is_unchanged = false
    end
  end
  if not is_unchanged then
    production[#production + 1] = marks.select(model, stacked, sources)
  end
end

--- Leaves the values that a sequence gives, in the order written. Returns how many there are.
---@param model ll1.Model
---@param production integer[]
---@param values ll1.SequenceValues
---@return integer
function names.arrange_by_position(model, production, values)
  add_selection(model, production, values.stacked, values.sources)
  return #values.sources
end

--- The values as a `node` or a `pack` takes them, with the named ones last.
---@param values ll1.SequenceValues
---@return ll1.ValueSource[] sources
---@return string[] fields the names of the last ones
function names.table_layout(values)
  local indexed = {}
  local named = {}
  local fields = {}
  for position, source in ipairs(values.sources) do
    if values.labels[position] then
      named[#named + 1] = source
      fields[#fields + 1] = values.labels[position]
    else
      indexed[#indexed + 1] = source
    end
  end
  return lists.append(indexed, named), fields
end

--- Leaves the values in that order.
---@param model ll1.Model
---@param production integer[]
---@param values ll1.SequenceValues
---@return integer count
---@return string[]? fields if any has a name
function names.arrange_for_table(model, production, values)
  local sources, fields = names.table_layout(values)
  add_selection(model, production, values.stacked, sources)
  if #fields == 0 then
    return #values.sources, nil
  end
  return #values.sources, fields
end

return names
