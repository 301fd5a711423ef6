--- The part of an emitted module that chooses a production by the tokens after the next, as
--- csrc/parse/decision.c and race.c do. A module has it if its grammar has a decision.
local CHOOSING = [=[
---- Lookahead ----

-- What the functions below give for a production if a soft keyword must be settled first.
local SOFT_KEYWORD_AHEAD = 0

-- The stack inside the rule whose decision is being made.
local function stack_at_decision(session)
  local replay = session.replay
  catch_up(replay)
  return stack_in_call(replay.position, replay.stack)
end

-- Whether a production can take `count` tokens from `first` on, with the stack of the parse.
local function fits(session, production, first, count)
  local tokens = session.tokens
  local stack = stack_at_decision(session)
  local simulation = new_simulation(stack, NO_PATHS)
  local threads = { { position = ENTRIES[production], stack = stack } }
  for at = first, first + count - 1 do
    threads = simulate(simulation, threads, tokens.terminals[min(at, tokens.count)], {})
  end
  return #threads > 0
end

-- The runners that can take a terminal, each with its threads after that.
local function advance(simulation, runners, terminal)
  local alive = {}
  for _, runner in ipairs(runners) do
    local threads = simulate(simulation, runner.threads, terminal, {})
    if #threads > 0 then
      alive[#alive + 1] = { production = runner.production, threads = threads }
    end
  end
  return alive
end

local function all_threads(runners)
  local threads = {}
  for _, runner in ipairs(runners) do
    for _, thread in ipairs(runner.threads) do
      threads[#threads + 1] = thread
    end
  end
  return threads
end

-- Runs the productions with no `when` side by side, and gives the first that is left. It is for what
-- LOOKAHEAD_NODES cannot answer: mostly an error, which belongs at the first token that fits no way.
local function race(session, decision, first)
  local tokens = session.tokens
  local stack = stack_at_decision(session)
  local simulation = new_simulation(stack, NO_PATHS)
  local runners = {}
  for i, production in ipairs(decision.runners) do
    local thread = { position = ENTRIES[production], stack = stack }
    runners[i] = { production = production, threads = { thread } }
  end
  runners = advance(simulation, runners, tokens.terminals[first])
  if #runners == 0 then
    fail_unexpected(session)
  end
  local ahead = 1
  while ahead < MAX_LOOKAHEAD and #runners > 1 do
    local at = min(first + ahead, tokens.count)
    if tokens.fallbacks[at] then
      return SOFT_KEYWORD_AHEAD
    end
    local alive = advance(simulation, runners, tokens.terminals[at])
    if #alive == 0 then
      fail_after(session, all_threads(runners), at)
    end
    runners = alive
    ahead = ahead + 1
  end
  return runners[1].production
end

-- The production that the tokens from `first` on choose. The nodes know what can follow the rule
-- anywhere, and not what can follow it here, so a choice that rests on that is checked.
local function choose_by_tokens(session, decision, first)
  local tokens = session.tokens
  local choice = decision.choice
  local count = 1
  local node, terminal
  while choice and choice < 0 do
    local at = min(first + count, tokens.count)
    if tokens.fallbacks[at] then
      return SOFT_KEYWORD_AHEAD
    end
    node = -choice
    terminal = tokens.terminals[at]
    choice = LOOKAHEAD_NODES[node][terminal]
    count = count + 1
  end
  if not choice or (UNCERTAIN[node][terminal] and not fits(session, choice, first, count)) then
    return race(session, decision, first)
  end
  return choice
end

]=]

local WITHOUT_SOFT_KEYWORDS = [=[
-- This grammar has no soft keyword to wait for.
local look_ahead = choose_by_tokens
]=]

local WITH_SOFT_KEYWORDS = [=[
-- Settles the first soft keyword that a decision looks at, now that each `when` has said no.
local function settle_ahead(session, decision, first)
  local stack = stack_at_decision(session)
  local threads = {}
  for way = #decision.guards + 1, #decision.ways do
    local path = PATHS.choose(EMPTY_PATH, first, way)
    threads[#threads + 1] = { position = ENTRIES[decision.ways[way]], stack = stack, path = path }
  end
  if not predict(session, threads, first) then
    fail_unexpected(session)
  end
end

local function look_ahead(session, decision, first)
  local production = choose_by_tokens(session, decision, first)
  while production == SOFT_KEYWORD_AHEAD do
    settle_ahead(session, decision, first)
    production = choose_by_tokens(session, decision, first)
  end
  return production
end
]=]

---@param features ll1.EmittedFeatures
---@return string
return function(features)
  if features.soft_keywords then
    return CHOOSING .. WITH_SOFT_KEYWORDS
  end
  return CHOOSING .. WITHOUT_SOFT_KEYWORDS
end
