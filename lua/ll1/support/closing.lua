--- Closes a file when the work on it ends, in whatever way.
local compat = require "ll1.support.compat"

--- An iterator that has one round.
---@param _ nil
---@param previous true?
---@return true?
local function once(_, previous)
  if previous then
    return nil
  end
  return true
end

--- Closes a file, and then ends as a protected call has.
---@param file file*
---@param succeeded boolean
---@return ... the call's results
local function close_after(file, succeeded, ...)
  file:close()
  if not succeeded then
    error((...), 0)
  end
  return ...
end

--- Calls `work`, which may yield, and closes the file when it returns or raises.
---@param file file*
---@param work fun(): any, any
---@return any
---@return any
return function(file, work)
  if compat.for_closes_its_value then
    -- The fourth value of a `for` is to be closed, as a `<close>` variable is. So an error keeps its
    -- traceback, and the file is closed also when a suspended coroutine is.
    local first, second
    for _ in once, nil, nil, file do
      first, second = work()
    end
    return first, second
  elseif compat.yielding_pcall ~= pcall and coroutine.running() then
    return close_after(file, compat.yielding_pcall(work))
  end
  return close_after(file, pcall(work))
end
