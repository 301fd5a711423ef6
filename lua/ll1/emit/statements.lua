--- Writes the items of a production as statements, one on a line. The functions that they call are
--- in runtime/parser.lua.
---
---     a literal               take(3) -- '-'
---     a token with a value    top = top + 1
---                             values[top] = to_number(read(2)) -- n
---     a rule                  rule["s"](depth + 1)
---     a mark                  node(2, "Add")
local blocks = require "ll1.emit.blocks"
local builtins = require "ll1.support.builtins"
local byte_order = require "ll1.support.byte_order"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local literal = require "ll1.emit.literal"
local Model = require "ll1.model.model"
local Needs = require "ll1.emit.needs"

local statements = {}

--- What the runtime calls the built-in actions.
local BUILTINS = {
  number = "to_number",
  unquote = "unquote",
  map = "map",
  text = "function(ctx) return ctx:text() end",
}

--- The level of the mark that ends an expression, here as in the runtime.
local BASE_LEVEL = 0

--- What comes before each test of the next token that a soft keyword can pass.
statements.SETTLE = "if fallbacks[at] then settle() end"

--- The expression for an action or a converter.
---@param emitter ll1.Emitter
---@param action function
---@param path (string|integer)[] where `new` finds it, unless it is built in
---@return string
local function function_code(emitter, action, path)
  local builtin = builtins.identify(action)
  return BUILTINS[builtin] or Needs.code(Needs.closure(emitter.needs, path))
end

---@param emitter ll1.Emitter
---@param number integer
---@return string[]
local function of_terminal(emitter, number)
  local terminal = emitter.model.syntax.lexicon.terminals[number]
  local comment = " -- " .. literal.comment(terminal.name)
  local take = ("take(%d)"):format(number) .. comment
  if not terminal.valued then
    return { take }
  end
  local builtin, constant = builtins.identify(terminal.convert)
  if builtin == "const" and literal.scalar(constant) then
    return { take, ("push(%s)"):format(literal.scalar(constant)) }
  end
  local value = ("read(%d)"):format(number)
  if terminal.convert then
    value = ("%s(%s)"):format(function_code(emitter, terminal.convert, { terminal.name }), value)
  end
  -- This is `push`, written out to save a call for each token.
  return { "top = top + 1", "values[top] = " .. value .. comment }
end

--- Where `new` finds the action of a mark.
---@param mark ll1.Mark
---@return (string|integer)[]
local function action_path(mark)
  if mark.token then
    return { mark.token }
  elseif not mark.alternative then
    -- It holds a built-in, for which `new` is asked nothing.
    return {}
  end
  return { mark.alternative.rule, mark.alternative.number }
end

--- What each kind of mark does to the values. The marks of brackets only serve hints, which an
--- emitted module does not give, so they are not here.
---@type table<string, fun(mark: ll1.Mark, emitter: ll1.Emitter): string[]>
local EFFECTS = {}

---@param emitter ll1.Emitter
---@param mark ll1.Mark
---@return string[]
local function of_mark(emitter, mark)
  local lines = {}
  if emitter.keeps_spans and mark.entries and mark.entries ~= 1 then
    lines[1] = ("join(%d)"):format(mark.entries)
  end
  if EFFECTS[mark.op] then
    lists.append(lines, EFFECTS[mark.op](mark, emitter))
  end
  return lines
end

function EFFECTS.drop(mark)
  if mark.values == 0 then
    return {}
  end
  return { "top = top - " .. mark.values }
end

function EFFECTS.const(mark, emitter)
  local value = literal.scalar(mark.constant)
  if not value then
    value = Needs.code(Needs.constant(emitter.needs, action_path(mark), mark.constant))
  end
  return lists.append(EFFECTS.drop(mark), { ("push(%s)"):format(value) })
end

--- The expression for a value, by its position among the top `count`.
---@param position integer
---@param count integer
---@return string
local function value_code(position, count)
  if position == count then
    return "values[top]"
  end
  return ("values[top - %d]"):format(count - position)
end

--- The statements that replace a mark's values with a table that has fields. One constructor makes
--- it, at its final size:
---
---     values[top - 1] = { values[top - 1] or false, ["name"] = values[top] }
---     top = top - 1
---@param mark ll1.Mark
---@param own_fields string[] those that a node has besides
---@return string[]
local function table_with_fields(mark, own_fields)
  local indexed = mark.values - #mark.fields
  local parts = {}
  for position = 1, indexed do
    parts[position] = value_code(position, mark.values) .. " or false"
  end
  for i, name in ipairs(mark.fields) do
    local value = value_code(indexed + i, mark.values)
    parts[#parts + 1] = ("[%s] = %s"):format(literal.scalar(name), value)
  end
  lists.append(parts, own_fields)
  local lines = { ("%s = { %s }"):format(value_code(1, mark.values), table.concat(parts, ", ")) }
  if mark.values > 1 then
    lines[2] = "top = top - " .. (mark.values - 1)
  end
  return lines
end

function EFFECTS.pack(mark)
  if mark.fields then
    return table_with_fields(mark, {})
  end
  return { ("pack(%d)"):format(mark.values) }
end

--- Appends the statements that make a table of shapes, and returns the expression for it. Each
--- group's branches get a statement of their own, since Lua limits how deep constructors nest.
---@param lines string[]
---@param shape any
---@return string
local function shape_code(lines, shape)
  if type(shape) ~= "table" then
    return literal.scalar(shape)
  end
  local keys = {}
  local key_written_as = {}
  for key in pairs(shape) do
    keys[#keys + 1] = literal.scalar(key)
    key_written_as[keys[#keys]] = key
  end
  local parts = {}
  for i, key in ipairs(byte_order.sort(keys)) do
    parts[i] = ("[%s] = %s"):format(key, shape_code(lines, shape[key_written_as[key]]))
  end
  local code = "{ " .. table.concat(parts, ", ") .. " }"
  if not shape.branches then
    return code
  end
  local name = ("groups[%d]"):format(#lines + 1)
  lines[#lines + 1] = name .. " = " .. code
  return name
end

--- The statements that make a mark's shapes when they are first needed, and the place that keeps them.
---@param mark ll1.Mark
---@param shape table
---@return string[] lines
---@return string kept
local function keep_shape(mark, shape)
  local kept = ("SHAPES[%d]"):format(mark.number)
  local making = {}
  local code = shape_code(making, shape)
  if #making > 0 then
    table.insert(making, 1, "local groups = {}")
  end
  making[#making + 1] = kept .. " = " .. code
  local lines = lists.append({ ("if not %s then"):format(kept) }, blocks.indented(making))
  lines[#lines + 1] = "end"
  return lines, kept
end

function EFFECTS.node(mark)
  local tag = literal.string(mark.constant)
  if mark.shape then
    local lines, shape = keep_shape(mark, mark.shape)
    local span = "span_froms[entries], span_tos[entries]"
    return lists.append(lines, {
      ("top = top - %d + 1"):format(mark.values),
      ("values[top] = shaped_node(values, top - 1, %s, %s)"):format(shape, span),
    })
  elseif mark.fields then
    local own_fields = { "tag = " .. tag, "from = span_froms[entries]", "to = span_tos[entries]" }
    return table_with_fields(mark, own_fields)
  end
  return { ("node(%d, %s)"):format(mark.values, tag) }
end

--- The selection is gathered above the top, and then moved down.
function EFFECTS.select(mark)
  local lines = {}
  for i, source in ipairs(mark.constant) do
    local value
    if type(source) == "string" then
      value = literal.string(source)
    else
      value = value_code(source, mark.values)
    end
    lines[i] = ("values[top + %d] = %s"):format(i, value)
  end
  lines[#lines + 1] = ("move_down(%d, %d)"):format(#mark.constant, mark.values)
  return lines
end

function EFFECTS.reshape(mark)
  local lines, shapes = keep_shape(mark, mark.constant)
  lines[#lines + 1] = ("reshape(values, top - %d, %s)"):format(mark.values, shapes)
  return lines
end

function EFFECTS.call(mark, emitter)
  local action = function_code(emitter, mark.constant, action_path(mark))
  return { ("call(%d, %s)"):format(mark.values, action) }
end

function EFFECTS.call_with_context(mark, emitter)
  local action = function_code(emitter, mark.constant, action_path(mark))
  return { ("call_with_context(%d, %s)"):format(mark.values, action) }
end

function EFFECTS.map(mark)
  return { ("call(%d, map)"):format(mark.values) }
end

function EFFECTS.list(mark)
  return { ("open_list(%d)"):format(mark.values) }
end

function EFFECTS.close()
  return { "close_list()" }
end

function EFFECTS.close_map()
  return { "close_map()" }
end

function EFFECTS.hide(mark)
  return { ("hide(%d)"):format(mark.values) }
end

function EFFECTS.show(mark)
  return { ("show(%d)"):format(mark.values) }
end

function EFFECTS.base()
  return { "defer(BASE_LEVEL)" }
end

--- An operator's own marks become a function, which `apply` calls once its right operand is there.
function EFFECTS.defer(mark, emitter)
  local lines = { ("defer(%d, function()"):format(mark.number) }
  for _, item in ipairs(mark.marks) do
    lists.append(
      lines,
      blocks.indented(of_mark(emitter, emitter.model.marks[Item.mark_number(item)]))
    )
  end
  lines[#lines + 1] = "end)"
  return lines
end

function EFFECTS.apply(mark)
  if mark.number == BASE_LEVEL then
    return { "apply(BASE_LEVEL)" }
  end
  return { ("apply(%d)"):format(mark.number) }
end

--- The statements for a production, ending with a `return`. If the last thing to do is to call a
--- rule, that is a tail call, so a loop of any length takes no more depth.
---@param emitter ll1.Emitter
---@param production ll1.Production
---@return string[]
function statements.of_production(emitter, production)
  local model = emitter.model
  local by_item = {}
  local last_call
  -- The token that has chosen the production is settled already.
  local is_first_symbol = true
  for _, item in ipairs(production) do
    if Item.is_mark(item) then
      local effects = of_mark(emitter, model.marks[Item.mark_number(item)])
      if #effects > 0 then
        by_item[#by_item + 1] = effects
      end
    elseif item < model.first_rule then
      if emitter.soft_terminals[item] and not is_first_symbol then
        by_item[#by_item + 1] = { statements.SETTLE }
      end
      by_item[#by_item + 1] = of_terminal(emitter, item)
      is_first_symbol = false
    else
      local callee = ("rule[%s]"):format(literal.string(Model.name(model, item)))
      by_item[#by_item + 1] = { callee .. "(depth + 1)" }
      last_call = { callee = callee, position = #by_item }
      is_first_symbol = false
    end
  end
  local ending = "return"
  if last_call and last_call.position == #by_item then
    table.remove(by_item)
    ending = ("return %s(depth)"):format(last_call.callee)
  end
  return lists.append(blocks.of_branch(by_item), { ending })
end

return statements
