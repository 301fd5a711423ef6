--- A build together with every problem of the grammar. `ll1.parser` raises the errors among them,
--- and `g:problems` hands them out, so the two cannot disagree.
local build = require "ll1.build"
local lists = require "ll1.support.lists"
local options = require "ll1.read.options"
local problems = require "ll1.problems"
local warnings = require "ll1.explain.warnings"

--- Returns the build, if there is one, and the problems with the errors first.
---@param earlier ll1.Problem[] those found in reading the options and the grammar
---@param given ll1.Analysis
---@param of_call ll1.Options
---@return ll1.Build?
---@return ll1.Problem[]
return function(earlier, given, of_call)
  local found = lists.copy(earlier)
  local settings = options.complete(of_call, given.model.syntax)
  local written = build.as_parsed(found, given, settings)
  local built = build.run(found, written, settings)
  if built then
    built.written = written
  end
  local ordered = problems.with_severity(found, "error")
  -- A mistake in reading may leave no scanner, and makes rules and tokens seem unused.
  if written.model.syntax.is_sound then
    lists.append(ordered, warnings.find(written))
  end
  return built, lists.append(ordered, problems.with_severity(found, "warning"))
end
