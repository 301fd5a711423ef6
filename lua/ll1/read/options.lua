--- The options of `ll1.parser`: their checks and their defaults. Each may also be a field of the
--- definition, and the argument wins over the field.
local fields = require "ll1.problems.fields"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local options = {}

---@class ll1.Options
---@field method "ll"|"lr"|"adaptive"?
---@field lexer "plain"|"contextual"?
---@field k integer? the most lookahead that one decision may use
---@field transform boolean? rewrite the grammar where that helps
---@field max_depth integer? the most frames on the parser's stack

---@type ll1.Shape
options.SHAPE = {
  method = "string",
  lexer = "string",
  k = "integer",
  transform = "boolean",
  max_depth = "integer",
}

local CHOICES = { method = { "ll", "lr", "adaptive" }, lexer = { "plain", "contextual" } }

---@type ll1.Options
local DEFAULTS =
  { method = "ll", lexer = "plain", k = 4, transform = true, max_depth = limits.default_depth }

local MOST = { k = limits.max_lookahead, max_depth = limits.max_depth }

--- The options among some fields of the right types. One with a wrong value is reported and left out.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param sound table
---@return ll1.Options
function options.from_fields(found, where, sound)
  local chosen = {}
  for name in pairs(options.SHAPE) do
    chosen[name] = sound[name]
  end
  for _, name in ipairs { "method", "lexer" } do
    if chosen[name] and not lists.to_set(CHOICES[name])[chosen[name]] then
      local details = { name = name, choices = CHOICES[name], given = chosen[name] }
      problems.add(found, "unknown_choice", where, details)
      chosen[name] = nil
    end
  end
  for _, name in ipairs { "k", "max_depth" } do
    if chosen[name] and (chosen[name] < 1 or chosen[name] > MOST[name]) then
      problems.add(found, "out_of_range", where, { name = name, most = MOST[name] })
      chosen[name] = nil
    end
  end
  return chosen
end

--- The sound options of a call's argument, which may be left out.
---@param found ll1.Problem[]
---@param given any
---@return ll1.Options
function options.read(found, given)
  return options.from_fields(found, place.OPTIONS, fields.options(found, given, options.SHAPE))
end

--- Every option: as a call gives it, or else as the definition does, or else its default.
---@param of_call ll1.Options
---@param syntax ll1.Syntax
---@return ll1.Options
function options.complete(of_call, syntax)
  local all = {}
  for _, source in ipairs { DEFAULTS, syntax.options, of_call } do
    for name, value in pairs(source) do
      all[name] = value
    end
  end
  return all
end

return options
