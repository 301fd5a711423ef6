--- The jobs that make no value, but tell a function of ll1 what a parse does. jobs.lua lists the
--- operations.
local jobs = require "ll1.run.jobs"

local watching_jobs = {}

local NOTHING = jobs.NOTHING
local TEXT = { op = "text" }
local SPAN = { op = "span" }
local CONVERT_SKIPPED = { op = "convert_skipped" }

--- A snippet that calls a function with nothing, and drops its result.
---@param writer ll1.Writer
---@param action function
---@return ll1.Snippet
local function notify(writer, action)
  return { { op = "call", constant = writer.constant(action) }, { op = "drop", values = 1 } }
end

--- A job that does nothing but call `matched` after each token, and the constant of each "log" mark.
---@param matched fun(terminal: ll1.Terminal)
---@return ll1.Job
function watching_jobs.logging(matched)
  local job = { stepwise = true }

  function job.terminal(writer, terminal)
    return notify(writer, function()
      matched(terminal)
    end)
  end

  function job.mark(writer, mark)
    if mark.op == "log" then
      return notify(writer, mark.constant)
    end
    return NOTHING
  end

  return job
end

--- Keeps the spans in step with a mark, and does nothing else.
---@param _ ll1.Writer
---@param mark ll1.Mark
---@return ll1.Snippet
local function mark_spans(_, mark)
  if mark.op == "hide" or mark.op == "show" then
    return { { op = mark.op } }
  end
  return { { op = "drop", entries = mark.entries } }
end

--- A job that does nothing but call `taken` with each token, other than the end of the input.
---@param taken fun(terminal: ll1.Terminal, context: { from: integer, to: integer }, text: string)
---@return ll1.Job
function watching_jobs.listing(taken)
  local job = { mark = mark_spans, needs_spans = true, orders_operators = true }

  function job.terminal(writer, terminal)
    if terminal.name == "$" then
      return { SPAN }
    end
    local function call(context, text)
      taken(terminal, context, text)
    end
    local snippet = {
      TEXT,
      { op = "call_with_context", values = 1, entries = 1, constant = writer.constant(call) },
      { op = "drop", values = 1, entries = 1 },
    }
    if writer.converts_skipped then
      table.insert(snippet, 2, CONVERT_SKIPPED)
    end
    return snippet
  end

  return job
end

return watching_jobs
