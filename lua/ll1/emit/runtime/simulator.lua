--- The part of an emitted module that runs the grammar with no effects, from its tables. It settles
--- soft keywords before the parse, and places an error after it.
return [=[
---- The simulator ----

-- A thread is one way of parsing: a linked stack of the symbols that are still to come. Where the
-- rules' functions decide between productions, the simulator follows them all.

-- No more threads than this are followed at once.
local MAX_THREADS = 64

local function first_threads()
  return { { symbol = START_SYMBOL, below = { symbol = END } } }
end

-- A thread with the rule on its top replaced by a production.
local function expand(thread, production)
  local symbols = PRODUCTIONS[production]
  local result = thread.below
  for i = #symbols, 1, -1 do
    result = { symbol = symbols[i], below = result }
  end
  return result
end

-- Adds to `survivors` what becomes of the threads that can take a terminal, and returns that list.
local function step(threads, terminal, survivors)
  local work = { unpack(threads) }
  while #work > 0 and #survivors < MAX_THREADS do
    local thread = remove(work)
    local row = PREDICT[thread.symbol]
    if thread.symbol == terminal then
      -- The END at the bottom stays, since the input goes on ending.
      survivors[#survivors + 1] = thread.below or thread
    elseif row and row[terminal] then
      for _, production in ipairs(row[terminal]) do
        work[#work + 1] = expand(thread, production)
      end
    end
  end
  return survivors
end

-- The threads after a token. A soft keyword that is not settled is taken both ways.
local function step_over(threads, tokens, at)
  local survivors = step(threads, tokens.terminals[at], {})
  if tokens.fallbacks[at] then
    step(threads, tokens.fallbacks[at], survivors)
  end
  return survivors
end

-- A soft keyword is a keyword unless the tokens from there on only fit a name. With the rule
-- `'on' name | name ','`, the first token of `on x` is the keyword, and that of `on ,` is a name.
-- If neither fits, it stays unsettled, so that the error can list what both would expect.
local function settle_soft_keyword(threads, tokens, at)
  local as_keyword = step(threads, tokens.terminals[at], {})
  local as_name = step(threads, tokens.fallbacks[at], {})
  for ahead = at + 1, min(at + MAX_LOOKAHEAD - 1, tokens.count) do
    if #as_keyword == 0 or #as_name == 0 then
      break
    end
    as_keyword = step_over(as_keyword, tokens, ahead)
    as_name = step_over(as_name, tokens, ahead)
  end
  if #as_keyword > 0 then
    tokens.fallbacks[at] = nil
  elseif #as_name > 0 then
    tokens.terminals[at] = tokens.fallbacks[at]
    tokens.fallbacks[at] = nil
  end
end

local function settle_soft_keywords(tokens)
  local threads = first_threads()
  for at = 1, tokens.count do
    if tokens.fallbacks[at] then
      settle_soft_keyword(threads, tokens, at)
    end
    threads = step_over(threads, tokens, at)
  end
end

-- The position of the first token up to `last` that no thread can take, or nil if there is none;
-- and the threads before that token, or before `last`.
local function first_refused(tokens, last)
  local threads = first_threads()
  for at = 1, last do
    local survivors = step_over(threads, tokens, at)
    if #survivors == 0 then
      return at, threads
    elseif at < last then
      threads = survivors
    end
  end
  return nil, threads
end

-- The sorted names of the terminals that some thread can take, but for the one that was found.
local function expected_names(threads, found)
  local names = {}
  for terminal, name in ipairs(NAMES) do
    if terminal ~= found and #step(threads, terminal, {}) > 0 then
      names[#names + 1] = name
    end
  end
  table.sort(names)
  return names
end

-- The position of the token to blame when the rules' functions stop at `stopped`, and what was
-- expected there. A decision that looks ahead stops before the token that is wrong. If no token
-- nearby is wrong, a `when` has refused, and the blame stays where they stopped.
local function diagnose(tokens, stopped)
  local at, threads = first_refused(tokens, min(stopped + 2 * MAX_LOOKAHEAD, tokens.count))
  if not at then
    local _, threads_before = first_refused(tokens, stopped)
    at = stopped
    threads = threads_before
  end
  return at, expected_names(threads, tokens.terminals[at])
end
]=]
