--- The calls of a Parser that look for second readings.
local adaptive = require "ll1.build.adaptive"
local execute = require "ll1.run.execute"
local lazy = require "ll1.support.lazy"
local methods = require "ll1.build.methods"
local opening = require "ll1.calls.opening"
local problems = require "ll1.problems"
local program = require "ll1.run.program"

local find_ambiguities = lazy "ll1.run.find_ambiguities"
local list_ambiguities = lazy "ll1.run.ambiguities"

local ambiguities = {}

--- The table with which a parse meets every reading, and its program.
---@param engine ll1.Engine
---@return { built: ll1.Build, program: userdata }
local function for_ambiguities(engine)
  if not engine.for_ambiguities then
    local built = problems.insist(function(found)
      return adaptive.build_for_ambiguities(found, methods.sound_part(found, engine.written))
    end)
    built.options = engine.built.options
    engine.for_ambiguities = { built = built, program = program.new(built, "check") }
  end
  return engine.for_ambiguities
end

--- The places where an input has a second reading; or nil and an error.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return ll1.Ambiguity[]?
---@return ll1.Error?
function ambiguities.list(engine, text, given)
  local opened, err = opening.whole(engine, text, given)
  if not opened then
    return nil, err
  end
  local lister = for_ambiguities(engine)
  local pairs_found, failure = execute.run(lister.program, opened)
  if failure then
    return nil, opening.describe(engine, failure, opened, lister.built)
  end
  return list_ambiguities(lister.built.analysis, pairs_found)
end

--- Searches for short sentences with two readings.
---@param engine ll1.Engine
---@param settings { count: integer, seed: integer }
---@return ll1.AmbiguousSentence[]
function ambiguities.find(engine, settings)
  return find_ambiguities(engine.written, engine.built, for_ambiguities(engine).built, settings)
end

return ambiguities
