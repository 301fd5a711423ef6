--- The calls of a Parser that parse an input, once their options have been checked.
local execute = require "ll1.run.execute"
local lazy = require "ll1.support.lazy"
local Model = require "ll1.model.model"
local opening = require "ll1.calls.opening"

local closing = lazy "ll1.support.closing"
local errors = lazy "ll1.run.errors"

local parsing = {}

--- The value of any input, and the list of its errors; nil and an error if it is unreadable.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return any
---@return ll1.Error[]|ll1.Error
local function parse_recovering(engine, text, given)
  local opened, err = opening.whole(engine, text, given)
  if not opened then
    return nil, err
  end
  local value, failures = execute.run_recovering(engine.repaired_values, opened)
  return value, errors.list(engine.written, failures, opened, engine.built)
end

--- What `parse` or `check` gives.
---@param engine ll1.Engine
---@param job "values"|"check"
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return any
---@return ll1.Error?
function parsing.run(engine, job, text, given)
  if given.recover then
    return parse_recovering(engine, text, given)
  end
  local opened, err = opening.as_needed(engine, text, given)
  if not opened then
    return nil, err
  end
  local value, failure = execute.run(engine[job], opened)
  if failure then
    return nil, opening.describe(engine, failure, opened, engine.built_for[job])
  end
  return value
end

--- What `parse` gives for the text of a file.
---@param engine ll1.Engine
---@param path string
---@param given ll1.ParseOptions
---@return any
---@return ll1.Error?
function parsing.run_file(engine, path, given)
  given.name = given.name or path
  local file, message = io.open(path, "rb")
  if not file then
    return nil, errors.unread(given.name, message)
  end
  return closing(file, function()
    return parsing.run(engine, "values", file, given)
  end)
end

--- What `match` gives; or nothing, if `from` is not a place in the input.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return any
---@return integer|ll1.Error|nil
function parsing.match(engine, text, given)
  local opened, err = opening.whole(engine, text, given)
  if not opened then
    return nil, err
  end
  local value, outcome = execute.match(engine.values, opened)
  if type(outcome) == "table" then
    return nil, opening.describe(engine, outcome, opened)
  end
  return value, outcome
end

--- The concrete tree; or nil and an error.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return table?
---@return ll1.Error?
function parsing.tree(engine, text, given)
  local opened, err = opening.whole(engine, text, given)
  if not opened then
    return nil, err
  end
  local tree, failure = execute.tree(engine.tree, opened)
  if failure then
    return nil, opening.describe(engine, failure, opened)
  end
  return tree
end

--- The concrete tree of any input, and the list of its errors.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return table?
---@return ll1.Error[]|ll1.Error
function parsing.recover(engine, text, given)
  local opened, err = opening.whole(engine, text, given)
  if not opened then
    return nil, err
  end
  local tree, failures = execute.recover(engine.tree, opened)
  if not failures then
    return tree, {}
  end
  return tree, errors.list(engine.written, failures, opened, engine.built)
end

--- The terminals that can come after a prefix; or nil and an error in the prefix.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return string[]?
---@return ll1.Error?
function parsing.complete(engine, text, given)
  local opened, err = opening.as_needed(engine, text, given)
  if not opened then
    return nil, err
  end
  local terminals, failure = execute.complete(engine.check, opened)
  if failure then
    return nil, opening.describe(engine, failure, opened, engine.built_for.check)
  end
  return Model.sorted_names(engine.written.model, terminals)
end

return parsing
