--- The options of `ll1.parser`: their checks and their defaults.
local fields = require "ll1.problems.fields"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local options = {}

---@class ll1.Options
---@field method "ll"|"lr"?
---@field k integer? the most lookahead that one decision may use
---@field transform boolean? rewrite the grammar where that helps
---@field max_depth integer? the most frames on the parser's stack

---@type ll1.Shape
options.SHAPE = { method = "string", k = "integer", transform = "boolean", max_depth = "integer" }

local METHODS = { "ll", "lr" }

---@type ll1.Options
local DEFAULTS = { method = "ll", k = 4, transform = true, max_depth = limits.default_depth }

--- Reports an option that is out of its range, and takes it out.
---@param found ll1.Problem[]
---@param sound table
---@param name string
---@param most integer
local function check_range(found, sound, name, most)
  local value = sound[name]
  if value and (value < 1 or value > most) then
    problems.add(found, "out_of_range", place.OPTIONS, { name = name, most = most })
    sound[name] = nil
  end
end

--- Every option, with the default in place of one that is left out or wrong.
---@param found ll1.Problem[]
---@param given any
---@return ll1.Options
function options.read(found, given)
  local sound = fields.options(found, given, options.SHAPE)
  if sound.method and not lists.to_set(METHODS)[sound.method] then
    local details = { name = "method", choices = METHODS, given = sound.method }
    problems.add(found, "unknown_choice", place.OPTIONS, details)
    sound.method = nil
  end
  check_range(found, sound, "k", limits.max_lookahead)
  check_range(found, sound, "max_depth", limits.max_depth)
  for name, default in pairs(DEFAULTS) do
    if sound[name] == nil then
      sound[name] = default
    end
  end
  return sound
end

return options
