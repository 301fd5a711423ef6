--- A small language with indented blocks and string interpolation:
---
---   n = 3
---   while n > 0:
---     print "left: {n}"
---     n = n - 1
---
--- Each action compiles its piece of the source to a closure, so a parse gives a program to call.
--- That returns its variables, or raises an error with a place.
---
---   local program = script:parse(source, { state = source })
---   local variables = program()
local ll1 = require "ll1"

--- A compiled statement or expression. Its argument is the state of one run of the program.
---@alias script.Code fun(run: { variables: table, print: function }): any

--- Raises an error at the start of an action's text. The line and column need the source as `state`.
---@param ctx table
---@param message string
local function fail(ctx, message)
  if type(ctx.state) == "string" then
    local line, column = ll1.position(ctx.state, ctx.from)
    error(("%d:%d: %s"):format(line, column, message), 0)
  end
  error(("offset %d: %s"):format(ctx.from, message), 0)
end

-- Expressions.

---@param value any
---@return script.Code
local function constant(value)
  return function()
    return value
  end
end

---@type table<string, fun(a: any, b: any): any>
local OPERATORS = {
  ["+"] = function(a, b)
    return a + b
  end,
  ["-"] = function(a, b)
    return a - b
  end,
  ["*"] = function(a, b)
    return a * b
  end,
  ["/"] = function(a, b)
    return a / b
  end,
  ["<"] = function(a, b)
    return a < b
  end,
  [">"] = function(a, b)
    return a > b
  end,
  ["=="] = function(a, b)
    return a == b
  end,
}

---@param ctx table
---@param left script.Code
---@param operator string
---@param right script.Code
---@return script.Code
local function binary(ctx, left, operator, right)
  return function(run)
    local a = left(run)
    local b = right(run)
    if operator ~= "==" and (type(a) ~= "number" or type(b) ~= "number") then
      fail(ctx, ("'%s' needs two numbers"):format(operator))
    elseif operator == "/" and b == 0 then
      fail(ctx, "division by zero")
    end
    return OPERATORS[operator](a, b)
  end
end

---@param ctx table
---@param name string
---@return script.Code
local function variable(ctx, name)
  return function(run)
    if run.variables[name] == nil then
      fail(ctx, ("'%s' has no value"):format(name))
    end
    return run.variables[name]
  end
end

---@param parts script.Code[]
---@return script.Code
local function interpolation(parts)
  return function(run)
    local texts = {}
    for i, part in ipairs(parts) do
      texts[i] = tostring(part(run))
    end
    return table.concat(texts)
  end
end

-- Statements.

---@param statements script.Code[]
---@return script.Code
local function sequence(statements)
  return function(run)
    for _, statement in ipairs(statements) do
      statement(run)
    end
  end
end

---@param name string
---@param value script.Code
---@return script.Code
local function assignment(name, value)
  return function(run)
    run.variables[name] = value(run)
  end
end

---@param value script.Code
---@return script.Code
local function print_statement(value)
  return function(run)
    run.print(value(run))
  end
end

---@param condition script.Code
---@param then_block script.Code
---@param else_block script.Code?
---@return script.Code
local function if_statement(condition, then_block, else_block)
  return function(run)
    if condition(run) then
      then_block(run)
    elseif else_block then
      else_block(run)
    end
  end
end

---@param condition script.Code
---@param body script.Code
---@return script.Code
local function while_statement(condition, body)
  return function(run)
    while condition(run) do
      body(run)
    end
  end
end

--- The program may be given a function to call in place of `print`.
---@param statements script.Code[]
---@return fun(output: function?): table
local function program(statements)
  local body = sequence(statements)
  return function(output)
    local run = { variables = {}, print = output or print }
    body(run)
    return run.variables
  end
end

return ll1.parser {
  start = "program",
  indent = true,
  skip = { "%s+", "#[^\r\n]*" },
  tokens = {
    name = "[%a_][%w_]*",
    number = { "%d+(%.%d+)?", ll1.number },
    open_quote = { '"', push = "string", label = "'\"'" },
    close_quote = { '"', mode = "string", pop = true, label = "the closing '\"'" },
    text = { '[^"{\r\n]+', mode = "string" },
    open_brace = { "{", mode = "string", push = "default", label = "'{'" },
    close_brace = { "}", pop = true, label = "'}'" },
  },
  precedence = { { nonassoc = "'<' '>' '=='" }, { left = "'+' '-'" }, { left = "'*' '/'" } },
  rules = {
    program = { "statement*", program },
    block = { "':' _:NEWLINE _:INDENT statement+ _:DEDENT", sequence },
    statement = {
      { "name '=' expression _:NEWLINE", assignment },
      { "'print' expression _:NEWLINE", print_statement },
      { "'if' expression block ('else' block)?", if_statement },
      { "'while' expression block", while_statement },
    },
    expression = {
      { "expression ('<' | '>' | '==' | '+' | '-' | '*' | '/') expression", binary, ctx = true },
      { "name", variable, ctx = true },
      { "number", constant },
      { "_:open_quote part* _:close_quote", interpolation },
      "'(' expression ')'",
    },
    part = {
      { "text", constant },
      "_:open_brace expression _:close_brace",
    },
  },
}
