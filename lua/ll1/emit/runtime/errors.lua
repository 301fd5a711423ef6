--- The part of an emitted module that makes errors, and the `ctx` with which an action raises one.
return [=[
---- Errors and contexts ----

-- A session is one call of `parse`. It has the `text`, the caller's `options`, the `tokens`, and
-- the table `err`. A failure fills that table in and raises it, so `parse` can tell it from any
-- error that an action raises.

local Error = {}

function Error.__tostring(self)
  return self.name .. ":" .. self.line .. ":" .. self.column .. ": " .. self.message
end

-- The line of a byte, and its column in characters. LF, CRLF and CR each end a line.
local function locate(text, offset)
  local line = 1
  local line_start = text_start(text)
  while true do
    local _, line_end = find(text, "[\r\n]", line_start)
    if line_end and sub(text, line_end, line_end + 1) == "\r\n" then
      line_end = line_end + 1
    end
    if not line_end or line_end >= offset then
      break
    end
    line = line + 1
    line_start = line_end + 1
  end
  -- This counts the bytes that start a character, but for the CR of a CRLF that `offset` is in.
  local _, characters = sub(text, line_start, offset - 1):gsub("[^\r\128-\191]", "")
  return line, characters + 1
end

local function fail(session, offset, message)
  local err = session.err
  err.name = session.options.name or "input"
  err.line, err.column = locate(session.text, offset)
  err.offset = offset
  err.message = message
  err.expected = err.expected or {}
  err.incomplete = offset > #session.text
  error(setmetatable(err, Error))
end

-- Fails because no rule can go on at the token `stopped`.
local function fail_unexpected(session, stopped)
  local tokens = session.tokens
  local at, expected = diagnose(tokens, stopped)
  local terminal = tokens.terminals[at]
  local offset = tokens.froms[at]
  local err = session.err
  err.expected = expected
  if terminal == NO_TOKEN then
    err.found = match(session.text, "^.?[\128-\191]*", offset)
    fail(session, offset, tokens.complaint)
  else
    err.found = NAMES[terminal]
    fail(session, offset, "expected " .. concat(expected, " or ") .. ", but found " .. err.found)
  end
end

-- The `ctx` of an action or a `when` that is about the bytes from `from` to `to`.
local function new_context(session, peek, from, to)
  return {
    from = from,
    to = to,
    state = session.options.state,
    peek = peek,
    text = function()
      return sub(session.text, from, to)
    end,
    fail = function(_, message, node)
      local offset = from
      if type(node) == "table" and node.from then
        offset = node.from
      end
      fail(session, offset, tostring(message))
    end,
  }
end
]=]
