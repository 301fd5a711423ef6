--- The part of an emitted module that makes errors, and the `ctx` with which an action raises one.
return [=[
---- Errors and contexts ----

-- A session is one call of `parse`. It has the `text`, the caller's `options`, the `tokens`, their
-- `replay`, how many skipped texts are `converted`, and the table `err`. A failure fills that table
-- in and raises it, so `parse` can tell it from any error that an action raises. If a `when` has
-- given words for saying no, the session has them as `refusal`, and their token as `refused_at`.

-- Calls the converter of each skipped text before the byte `offset` that has not had its call.
local function convert_skipped(session, offset)
  local skips = session.tokens.skips
  local skip = skips[session.converted + 1]
  while skip and skip.to < offset do
    session.converted = session.converted + 1
    skip.convert(sub(session.text, skip.from, skip.to), skip.from, skip.to, session.options.state)
    skip = skips[session.converted + 1]
  end
end

local Error = {}

function Error.__tostring(self)
  return self.name .. ":" .. self.line .. ":" .. self.column .. ": " .. self.message
end

-- A byte that starts a character takes the bytes that continue it, up to as many as it announces.
-- Any other byte is a column of its own.
local function count_columns(text)
  local narrowed = text:gsub("[\194-\223][\128-\191]", ".")
  narrowed = narrowed:gsub("[\224-\239][\128-\191][\128-\191]?", ".")
  narrowed = narrowed:gsub("[\240-\244][\128-\191][\128-\191]?[\128-\191]?", ".")
  return #narrowed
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
  -- The CR of a CRLF that `offset` is in takes no column.
  local before = sub(text, line_start, offset - 1):gsub("\r", "")
  return line, count_columns(before) + 1
end

-- Raises an error about the bytes from `offset` to `to`.
local function fail(session, offset, to, message)
  local err = session.err
  err.name = session.options.name or "input"
  err.line, err.column = locate(session.text, offset)
  err.offset = offset
  err.to = to
  err.message = message
  err.expected = err.expected or {}
  err.incomplete = err.incomplete or false
  error(setmetatable(err, Error))
end

-- The sorted names of the terminals that can come after some threads, and the set of their numbers.
-- The grammar can allow the one that was found, if a `when` or `greedy` has ruled it out.
local function list_expected(threads, found)
  local names = {}
  local is_expected = {}
  for _, terminal in ipairs(BY_NAME) do
    if terminal ~= found and can_take(threads, terminal) then
      names[#names + 1] = NAMES[terminal]
      is_expected[terminal] = true
    end
  end
  return names, is_expected
end

-- Whether more bytes can take the scanner from a state to a skipped text or an expected token.
local function can_become(start, is_expected)
  local unvisited = { start }
  local is_seen = { [start] = true }
  local function visit(states)
    for _, state in pairs(states) do
      if not is_seen[state] then
        is_seen[state] = true
        unvisited[#unvisited + 1] = state
      end
    end
  end
  while #unvisited > 0 do
    local state = remove(unvisited)
    local rule = state.rule
    if state.endings then
      visit(state.endings)
    elseif rule and (not rule.terminal or is_expected[rule.terminal]) then
      return true
    end
    visit(state.next)
  end
  return false
end

-- Whether the input only ended too soon, if the token `at` is wrong.
local function is_incomplete(session, at, is_expected)
  local tokens = session.tokens
  local offset = tokens.froms[at]
  if offset > #session.text or (tokens.overrun and offset > tokens.overrun.to) then
    return true
  elseif tokens.terminals[at] ~= NO_TOKEN then
    return false
  elseif tokens.unfinished then
    return can_become(tokens.unfinished, is_expected)
  end
  return tokens.is_unended == true
end

-- Whether a text is the start of some literal.
local function starts_literal(text)
  for _, name in ipairs(NAMES) do
    if sub(name, 1, #text + 1) == "'" .. text then
      return true
    end
  end
  return false
end

-- A pattern for each length that a character can have beyond ASCII.
local WIDE_CHARACTERS = {
  "^[\194-\223][\128-\191]",
  "^[\224-\239][\128-\191][\128-\191]",
  "^[\240-\244][\128-\191][\128-\191][\128-\191]",
}

-- The last byte of the character at `offset`.
local function character_end(text, offset)
  for _, pattern in ipairs(WIDE_CHARACTERS) do
    local _, last = find(text, pattern, offset)
    if last then
      return last
    end
  end
  return offset
end

-- The last byte of text that no pattern matches, where the scanner stopped at the byte `reach`. It
-- is what the scanner took, but at least a character, and all of a word that starts like a literal.
local function unmatched_end(text, offset, reach)
  local first_end = character_end(text, offset)
  local is_bad_byte = first_end == offset and byte(text, offset) > 127
  if is_bad_byte or reach <= first_end then
    return first_end
  end
  local _, word_end = find(text, "^[A-Za-z0-9_]+", offset)
  if word_end and starts_literal(sub(text, offset, reach - 1)) then
    return word_end
  end
  return reach - 1
end

-- The last byte of what is wrong with the token `at`.
local function fault_end(session, at)
  local tokens = session.tokens
  if tokens.terminals[at] ~= NO_TOKEN or not tokens.reach then
    return tokens.tos[at]
  elseif tokens.refused_to then
    return tokens.refused_to
  elseif tokens.is_unmatched then
    return unmatched_end(session.text, tokens.froms[at], tokens.reach)
  end
  return tokens.reach
end

-- Fails at the token `at`, which the parse cannot take after some threads. If a soft keyword would
-- have come further than the name that it was read as, the failure is the keyword's.
local function fail_after(session, threads, at)
  local tokens = session.tokens
  local lost = session.lost_keyword
  if lost and tokens.froms[lost.at] > tokens.froms[at] then
    threads = lost.threads
    at = lost.at
  elseif lost and lost.at == at then
    for _, thread in ipairs(lost.threads) do
      threads[#threads + 1] = thread
    end
  end
  local terminal = tokens.terminals[at]
  local offset = tokens.froms[at]
  local err = session.err
  convert_skipped(session, offset)
  local expected, is_expected = list_expected(threads, terminal)
  err.expected = expected
  err.incomplete = is_incomplete(session, at, is_expected)
  if terminal == NO_TOKEN and tokens.refused_terminal and not is_expected[tokens.refused_terminal] then
    -- The token with a bad byte could not stand here anyway.
    terminal = tokens.refused_terminal
    err.incomplete = false
  end

  local complaint = tokens.complaint
  local reach = tokens.reach or 0
  local to = fault_end(session, at)
  local overrun = tokens.overrun
  if overrun and overrun.state.leads_to_skip and offset >= overrun.from then
    -- What was read as tokens is the start of a comment that never ends.
    terminal = NO_TOKEN
    offset = overrun.from
    complaint = "unfinished comment"
    reach = #session.text
    to = reach
    err.incomplete = true
  end
  if terminal == NO_TOKEN and tokens.bad_byte and tokens.bad_byte <= reach then
    local message, is_cut = describe_bad_byte(session.text, tokens.bad_byte)
    err.found = sub(session.text, tokens.bad_byte, tokens.bad_byte)
    err.incomplete = err.incomplete and is_cut
    fail(session, tokens.bad_byte, tokens.bad_byte, message)
  elseif terminal == NO_TOKEN then
    err.found = match(session.text, "^.?[\128-\191]*", offset)
    fail(session, offset, to, complaint)
  elseif session.refused_at == at and can_take(threads, terminal) then
    err.found = NAMES[terminal]
    fail(session, offset, to, session.refusal)
  else
    err.found = NAMES[terminal]
    fail(session, offset, to, "expected " .. concat(expected, " or ") .. ", but found " .. err.found)
  end
end

-- Fails at the next token. Moves that were made on it have closed ways that other tokens could
-- take, so what is expected is found from before those.
local function fail_unexpected(session)
  local replay = session.replay
  catch_up(replay)
  fail_after(session, { replay.after_token }, replay.at)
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
      if type(node) ~= "table" or not node.from then
        fail(session, from, to, tostring(message))
      end
      local last = tonumber(node.to)
      if not last or last < node.from or last > #session.text then
        last = node.from - 1
      end
      fail(session, node.from, last, tostring(message))
    end,
  }
end
]=]
