--- The part of an emitted module that settles soft keywords, as csrc/parse/predict.c does.
---
--- It commits at the same tokens as the driver. That matters where a `when` or `greedy` later rules
--- out a way that the simulator took to be open.
return [=[
---- Soft keywords ----

-- A soft keyword is a keyword unless only a name lets the input go on. The simulator reads it both
-- ways, until the threads that are left agree. With `'m' '(' e ')' ':' | name '(' e ')'`:
--
--   tokens     m         (         x         )         $
--   ways       both      both      both      both      a name
--
-- All else that they agree on is settled too, so nested text is not looked over at each level.

-- The session gets the `steps` that have been taken, and the `furthest` token that has been read.

-- For this many tokens agreement is sought after each, and then whenever they have doubled.
local EARLY_TOKENS = 16

local function with_reading(threads, at, reading)
  local result = {}
  for i, thread in ipairs(threads) do
    local path = PATHS.read(thread.path, at, reading)
    result[i] = { position = thread.position, stack = thread.stack, path = path }
  end
  return result
end

-- The threads after a token. Fails if the parse has then taken more steps than it may.
local function simulate_token(session, simulation, threads, at)
  local tokens = session.tokens
  local survivors = {}
  session.furthest = math.max(session.furthest or at, at)
  simulation.at = at
  simulation.max_steps = MAX_STEPS + MAX_STEPS_PER_TOKEN * session.furthest
  if tokens.fallbacks[at] then
    simulate(simulation, with_reading(threads, at, "keyword"), tokens.terminals[at], survivors)
    simulate(simulation, with_reading(threads, at, "name"), tokens.fallbacks[at], survivors)
  else
    simulate(simulation, threads, tokens.terminals[at], survivors)
  end
  if simulation.steps > simulation.max_steps then
    local limit = MAX_STEPS .. " steps, and " .. MAX_STEPS_PER_TOKEN .. " for each token"
    local message = "settling a soft keyword goes past the limit of " .. limit
    fail(session, tokens.froms[at], tokens.tos[at], message)
  end
  return survivors
end

-- Settles some tokens. Returns the place of the first that becomes a name.
local function commit(tokens, readings)
  local first_name
  for _, event in ipairs(readings) do
    if event.reading == "name" then
      first_name = min(first_name or event.at, event.at)
      tokens.keywords[event.at] = tokens.terminals[event.at]
      tokens.terminals[event.at] = tokens.fallbacks[event.at]
    end
    tokens.fallbacks[event.at] = nil
  end
  return first_name
end

-- A `when` may yet rule out the token `name` as a name. So this notes where its keyword would have
-- failed, from the token `first` to the token `last`. No error is then reported before that place.
local function note_lost_keyword(session, threads, first, last, name)
  local tokens = session.tokens
  local simulation = new_simulation(threads[1].stack, NO_PATHS)
  for at = first, last do
    local survivors = {}
    if at == name then
      simulate(simulation, threads, tokens.keywords[name], survivors)
    else
      simulate(simulation, threads, tokens.terminals[at], survivors)
    end
    if tokens.fallbacks[at] then
      simulate(simulation, threads, tokens.fallbacks[at], survivors)
    end
    if #survivors == 0 then
      local lost = session.lost_keyword
      if at > name and (not lost or at > lost.at) then
        session.lost_keyword = { at = at, threads = threads }
      end
      return
    end
    threads = survivors
  end
end

-- Runs threads on one stack from the token `first`, until it can settle a soft keyword. It fails at
-- a later token that none can take, and returns false if none can take the first.
local function predict(session, first_threads, first)
  local tokens = session.tokens
  local threads = first_threads
  local simulation = new_simulation(threads[1].stack, PATHS)
  simulation.steps = session.steps or 0
  local next_review = 1
  local tokens_read = 0
  while true do
    local at = min(first + tokens_read, tokens.count)
    local survivors = simulate_token(session, simulation, threads, at)
    if #survivors == 0 and tokens_read == 0 then
      return false
    elseif #survivors == 0 then
      fail_after(session, threads, at)
    end
    threads = survivors
    tokens_read = tokens_read + 1

    local is_one_way = #threads == 1 and not threads[1].stack.is_branched
    if is_one_way or tokens_read >= next_review then
      local is_early = tokens_read <= EARLY_TOKENS
      if is_early then
        next_review = tokens_read + 1
      else
        next_review = 2 * tokens_read
      end
      -- What is left open will be looked over again, so a late agreement must cover half the way.
      local readings, last_agreed = agreed_readings(simulation, threads)
      if #readings > 0 and (is_one_way or is_early or 2 * (last_agreed - first) >= tokens_read) then
        local name = commit(tokens, readings)
        if name and simulation.has_passed_guard then
          note_lost_keyword(session, first_threads, first, at, name)
        end
        session.steps = simulation.steps
        return true
      end
    end
  end
end

-- Settles the next token. If it can stand here in neither reading, it becomes the keyword.
local function settle_next_token(session)
  local replay = session.replay
  catch_up(replay)
  local thread = { position = replay.position, stack = replay.stack, path = EMPTY_PATH }
  if not predict(session, { thread }, replay.at) then
    session.tokens.fallbacks[replay.at] = nil
  end
end
]=]
