--- A small language with indented blocks and string interpolation. Its actions make closures, so a
--- parse gives a program to call; that returns its variables, or raises an error with a place.
---
---   local program = script:parse(source, { state = source })
---
---   n = 3
---   while n > 0:
---     print "left: {n}"
---     n = n - 1
local ll1 = require "ll1"

---@alias script.Code fun(run: { variables: table, print: function }): any

--- Raises an error at the start of an action's text. Without the source as `state`, it has only the offset.
---@param ctx table
---@param message string
local function fail(ctx, message)
  local place = type(ctx.state) == "string" and ("%d:%d"):format(ll1.position(ctx.state, ctx.from))
  error(("%s: %s"):format(place or "offset " .. ctx.from, message), 0)
end

---@param value any
---@return script.Code
local function constant(value)
  return function()
    return value
  end
end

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

---@return script.Code
local function binary(ctx, left, operator, right)
  return function(run)
    local a, b = left(run), right(run)
    if operator ~= "==" and (type(a) ~= "number" or type(b) ~= "number") then
      fail(ctx, ("'%s' needs two numbers"):format(operator))
    elseif operator == "/" and b == 0 then
      fail(ctx, "division by zero")
    end
    return OPERATORS[operator](a, b)
  end
end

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
local function interpolation(_, parts)
  return function(run)
    local texts = {}
    for i, part in ipairs(parts) do
      texts[i] = tostring(part(run))
    end
    return table.concat(texts)
  end
end

---@param statements script.Code[]
---@return script.Code
local function sequence(statements)
  return function(run)
    for _, statement in ipairs(statements) do
      statement(run)
    end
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
    program = {
      "statement*",
      function(statements)
        local body = sequence(statements)
        return function(output)
          local run = { variables = {}, print = output or print }
          body(run)
          return run.variables
        end
      end,
    },
    block = {
      "':' NEWLINE INDENT statement+ DEDENT",
      function(_, _, statements)
        return sequence(statements)
      end,
    },
    statement = {
      {
        "name '=' expression NEWLINE",
        function(name, value)
          return function(run)
            run.variables[name] = value(run)
          end
        end,
      },
      {
        "'print' expression NEWLINE",
        function(value)
          return function(run)
            run.print(value(run))
          end
        end,
      },
      {
        "'if' expression block ('else' block)?",
        function(test, yes, no)
          return function(run)
            local branch = test(run) and yes or no
            return branch and branch(run)
          end
        end,
      },
      {
        "'while' expression block",
        function(test, body)
          return function(run)
            while test(run) do
              body(run)
            end
          end
        end,
      },
    },
    expression = {
      { "expression ('<' | '>' | '==' | '+' | '-' | '*' | '/') expression", binary, ctx = true },
      { "name", variable, ctx = true },
      { "number", constant },
      { "open_quote part* close_quote", interpolation },
      "'(' expression ')'",
    },
    part = {
      { "text", constant },
      {
        "open_brace expression close_brace",
        function(_, value)
          return value
        end,
      },
    },
  },
}
