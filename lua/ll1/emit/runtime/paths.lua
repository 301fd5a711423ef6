--- The part of an emitted module that records and ranks the choices of the simulator's threads, as
--- csrc/simulate/path.c and agreement.c do. A module has it if its grammar has a soft keyword.
return [=[
---- Paths ----

-- A path is its last event, which links to the path `before`. Threads that part share what came
-- before, so the events form a tree. An event has `at`, the next token at the time, and one of:
--
--   way       a decision took this one of its ways
--   reading   that token, a soft keyword, was read as a "keyword" or a "name"
--   inner     this path was taken inside a shared rule
--
-- Of two paths over the same tokens, the worse is the first to read a soft keyword as a name. If
-- they read them all alike, the better has the earlier way where they part.
local EMPTY_PATH = { length = 0, has_name = false }
EMPTY_PATH.shortcut = EMPTY_PATH

local PATHS = { empty = EMPTY_PATH }

-- Makes an event the last of a path. Shortcuts go back 1, 1, 3, 1, 1, 3, 7, ... events, so any
-- earlier one is reached in logarithmic time, and paths of one length have shortcuts of one length.
local function extend(before, event)
  local near = before.shortcut
  local far = near.shortcut
  event.before = before
  event.length = before.length + 1
  event.has_name = event.has_name or before.has_name
  if before.length - near.length == near.length - far.length then
    event.shortcut = far
  else
    event.shortcut = before
  end
  return event
end

function PATHS.choose(path, at, way)
  return extend(path, { at = at, way = way })
end

function PATHS.read(path, at, reading)
  return extend(path, { at = at, reading = reading, has_name = reading == "name" })
end

-- The path of a thread that comes back to `before` from a rule in which it has taken `inner`.
function PATHS.join(before, inner)
  if inner == EMPTY_PATH then
    return before
  elseif before == EMPTY_PATH then
    return inner
  end
  return extend(before, { at = inner.at, inner = inner, has_name = inner.has_name })
end

local function shorten(path, length)
  while path.length > length do
    if path.shortcut.length >= length then
      path = path.shortcut
    else
      path = path.before
    end
  end
  return path
end

-- Each path up to its first event that the other lacks. If one starts the other, both are that one.
local function find_fork(first, second)
  first = shorten(first, second.length)
  second = shorten(second, first.length)
  while first.before ~= second.before do
    if first.shortcut ~= second.shortcut then
      first, second = first.shortcut, second.shortcut
    else
      first, second = first.before, second.before
    end
  end
  return first, second
end

local function common_path(first, second)
  first, second = find_fork(first, second)
  if first == second then
    return first
  end
  return first.before
end

-- The tokens that a path reads as names after its part `start`, the last first.
local function list_names(simulation, path, start)
  local names = {}
  local unvisited = {}
  while #unvisited > 0 or (path ~= start and path.has_name) do
    simulation.steps = simulation.steps + 1
    if not path.has_name then
      path = remove(unvisited)
    elseif path.inner then
      unvisited[#unvisited + 1] = path.before
      path = path.inner
    else
      if path.reading == "name" then
        names[#names + 1] = path.at
      end
      path = path.before
    end
  end
  return names
end

local function has_earlier_way(simulation, first, second)
  while first and second do
    simulation.steps = simulation.steps + 1
    first, second = find_fork(first, second)
    if first == second then
      return false
    elseif first.way and second.way then
      return first.way < second.way
    end
    first, second = first.inner, second.inner
  end
  return false
end

-- With names at the tokens {3, 8} and {3, 5}, the first is better: it reads token 5 as the keyword.
function PATHS.is_better(simulation, first, second)
  local start = common_path(first, second)
  local first_names = list_names(simulation, first, start)
  local second_names = list_names(simulation, second, start)
  while #first_names > 0 or #second_names > 0 do
    local first_name = remove(first_names) or math.huge
    local second_name = remove(second_names) or math.huge
    if first_name ~= second_name then
      return first_name > second_name
    end
  end
  return has_earlier_way(simulation, first, second)
end

-- Tallies what stands on each node under some threads, and under the key "parse" what stands on the
-- parse's own frames. A tally has the path that is `common` to it all, and if that is just one frame
-- of a node, that node as `only`.
local function tally_nodes(simulation, threads)
  local tallies = {}
  local unvisited = {}
  local function count(stack, path, above)
    local key = "parse"
    if stack.is_simulated then
      key = stack
    end
    local tally = tallies[key]
    simulation.steps = simulation.steps + 1
    if tally then
      tally.common = common_path(tally.common, path)
      tally.only = nil
      return
    end
    tallies[key] = { common = path, only = above }
    if stack.is_simulated then
      unvisited[#unvisited + 1] = stack
    end
  end
  for _, thread in ipairs(threads) do
    count(thread.stack, thread.path, nil)
  end
  while #unvisited > 0 do
    local node = remove(unvisited)
    count(node.below, node.path, node)
    for _, frame in ipairs(node.others or {}) do
      count(frame.below, frame.path, node)
    end
  end
  return tallies
end

-- The events that read soft keywords in the path that some threads share, and the token of its last
-- event of any kind. The whole path of a thread is in pieces: one in each frame under it, and its own.
-- They are agreed from the parse's frames up, to the first node on which more than one thing stands.
local function agreed_readings(simulation, threads)
  local tallies = tally_nodes(simulation, threads)
  local unvisited = {}
  local tally = tallies.parse
  while tally do
    unvisited[#unvisited + 1] = tally.common
    tally = tallies[tally.only]
  end
  local readings = {}
  local last_agreed
  while #unvisited > 0 do
    local event = remove(unvisited)
    last_agreed = last_agreed or event.at
    if event ~= EMPTY_PATH then
      unvisited[#unvisited + 1] = event.before
    end
    if event.inner then
      unvisited[#unvisited + 1] = event.inner
    elseif event.reading then
      readings[#readings + 1] = event
    end
  end
  return readings, last_agreed
end
]=]
