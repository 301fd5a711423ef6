--- The part of an emitted module that goes every way at once, as csrc/simulate/ does. A module has
--- it if its grammar has a decision or a soft keyword.
return [=[
---- The simulator ----

-- The simulator runs the tables on tokens that the parse has not taken. At a decision it goes every
-- way, as if any `when` could hold. A thread is one way: a `position`, a `stack`, and the `path` of
-- its choices. With `a: 'x' b 'y' | 'x' b 'w'` and `b: 'v' | 'u'`:
--
--   token    threads after it     stack of each
--   'x'      a: 'x' . b 'y'       the parse's
--            a: 'x' . b 'w'       the parse's
--   'v'      b: 'v' .             [. 'y'] or [. 'w'], and then the parse's
--   'w'      a: 'x' b 'w' .       the parse's
--
-- No way is dropped while it can go on. The threads stay few because those that call one rule at
-- one token share its run, and two that come to one position on one stack are merged.
--
-- The top of such a shared stack is a node: a frame whose `others` lists those of the later callers.
-- A frame that the simulator makes keeps its caller's `path`, and the rule starts an empty one. A
-- node's `height` is more than that of any node that was made before it.

-- What a simulation does with paths if it only asks which tokens fit.
local NO_PATHS = {}
function NO_PATHS.choose() end
function NO_PATHS.join() end
function NO_PATHS.is_better()
  return false
end

-- `stack` is the highest of the parse's that any thread will start on. A caller that keeps paths
-- sets `at` to the token of each step.
local function new_simulation(stack, paths)
  return { paths = paths, height = stack.height, steps = 0, max_steps = math.huge }
end

-- The table at a key of another, which is made if it is not there.
local function table_at(outer, key)
  local inner = outer[key]
  if not inner then
    inner = {}
    outer[key] = inner
  end
  return inner
end

-- A step is the run of some threads over one token, as one `terminal`. Until it is crowded it has
-- only one thread, which need not look out for others.
local function crowd(step)
  if not step.is_crowded then
    step.is_crowded = true
    step.entered = {} -- by rule, its node
    step.joined = {} -- by node, position and the stack below, a frame among its `others`
    step.exits = {} -- by node, the best path with which a thread has returned from it
    step.waiting = {} -- the exits that have yet to go on below their nodes, the highest last
    step.kept = {} -- by position and stack, a survivor
  end
end

-- The pending threads are counted, and not measured with `#`. The compiler of LuaJIT 2.1.0-beta3 can
-- keep a stale length for this list, and a thread is then lost.
local function push_pending(step, thread)
  step.pending_count = step.pending_count + 1
  step.pending[step.pending_count] = thread
end

local function add_pending(step, position, stack, path)
  push_pending(step, { position = position, stack = stack, path = path })
end

-- Merges a path into a thread, frame or exit that was there first. Tells whether it is the better.
local function takes_over(step, path, first)
  local simulation = step.simulation
  if path == first.path or not simulation.paths.is_better(simulation, path, first.path) then
    return false
  end
  first.path = path
  return true
end

local function survive(step, position, stack, path)
  local thread = { position = position, stack = stack, path = path }
  if step.is_crowded then
    local by_stack = table_at(step.kept, position)
    if by_stack[stack] then
      takes_over(step, path, by_stack[stack])
      return
    end
    by_stack[stack] = thread
  end
  step.survivors[#step.survivors + 1] = thread
end

-- Returning.

local function return_to(step, frame, path)
  if frame.is_simulated then
    path = step.simulation.paths.join(frame.path, path)
  end
  add_pending(step, frame.position, frame.below, path)
end

-- The earliest caller is added last, so that it is run first.
local function pop(step, node, path)
  if node.others then
    for i = #node.others, 1, -1 do
      return_to(step, node.others[i], path)
    end
  end
  return_to(step, node, path)
end

-- Whether the rest of a production matches nothing before a terminal, with no decision on the way.
local function is_passed_over(position, terminal)
  local unchecked = { position }
  local is_seen = {}
  while #unchecked > 0 do
    position = remove(unchecked)
    if CODE[position] ~= RETURN and not is_seen[position] then
      is_seen[position] = true
      local row = PREDICT[CODE[position]]
      local production = row and row[terminal]
      if not production or production < 0 then
        return false
      end
      unchecked[#unchecked + 1] = position + 1
      unchecked[#unchecked + 1] = ENTRIES[production]
    end
  end
  return true
end

-- The first of the parse's frames from this one down that has anything to do with a terminal. Each
-- frame remembers the answer, so that no two simulations go down the same long run of them.
local function first_busy_frame(frame, terminal)
  local passed = {}
  while not table_at(frame, "busy_frames")[terminal] do
    if is_passed_over(frame.position, terminal) then
      passed[#passed + 1] = frame
      frame = frame.below
    else
      frame.busy_frames[terminal] = frame
    end
  end
  local busy = frame.busy_frames[terminal]
  for _, idle in ipairs(passed) do
    idle.busy_frames[terminal] = busy
  end
  return busy
end

local function make_wait(step, exit)
  local waiting = step.waiting
  local place = #waiting + 1
  while place > 1 and waiting[place - 1].node.height > exit.node.height do
    waiting[place] = waiting[place - 1]
    place = place - 1
  end
  waiting[place] = exit
  exit.is_waiting = true
  step.simulation.steps = step.simulation.steps + #waiting - place
end

-- Returns from a node. If an earlier token made it, the thread waits until all that stands above
-- the node has run. So only the best of those that return goes on down the stack.
local function leave(step, node, path)
  if not node.is_simulated then
    node = first_busy_frame(node, step.terminal)
  elseif node.others then
    crowd(step)
  end
  if not step.is_crowded then
    pop(step, node, path)
    return
  end
  local exit = step.exits[node]
  if not exit then
    exit = { node = node, path = path }
    step.exits[node] = exit
  elseif not takes_over(step, path, exit) then
    return
  end
  if node.made_by == step.identity then
    pop(step, node, path)
  elseif not exit.is_waiting then
    make_wait(step, exit)
  end
end

-- Calling.

local function new_frame(position, below, path)
  return { position = position, below = below, path = path, is_simulated = true }
end

local function new_node(step, position, below, path)
  local simulation = step.simulation
  local node = new_frame(position, below, path)
  simulation.height = simulation.height + 1
  node.height = simulation.height
  node.made_by = step.identity
  step.nodes[#step.nodes + 1] = node
  return node
end

-- Adds a caller to a node that another has made. If the rule has already returned, having matched
-- nothing, it returns to this caller too.
local function join_node(step, node, position, below, path)
  local by_stack = table_at(table_at(step.joined, node), position)
  local frame = by_stack[below]
  if node.position == position and node.below == below then
    frame = node
  end
  if not frame then
    frame = new_frame(position, below, path)
    by_stack[below] = frame
    local others = table_at(node, "others")
    others[#others + 1] = frame
  elseif not takes_over(step, path, frame) then
    return
  end
  if step.exits[node] then
    return_to(step, frame, step.exits[node].path)
  end
end

-- More callers than this are cheaper to leave in their node than to copy for each round of a loop.
local MOST_COPIED_CALLERS = 8

-- Whether a node is from an earlier token, and its frames do nothing but return.
local function is_idle(step, node)
  if node.position ~= RETURN_POSITION or node.made_by == step.identity then
    return false
  end
  for _, frame in ipairs(node.others or {}) do
    if frame.position ~= RETURN_POSITION then
      return false
    end
  end
  return true
end

local function add_caller(step, rule, position, stack, path)
  if step.entered[rule] then
    join_node(step, step.entered[rule], position, stack, path)
  else
    step.entered[rule] = new_node(step, position, stack, path)
  end
end

-- Makes or joins the node of a rule. Each round of a loop is a tail call, which takes the place of
-- the round before. So the stack does not grow, and ways that differ only in old rounds meet.
local function enter(step, rule, position, stack, path)
  if position ~= RETURN_POSITION then
    add_caller(step, rule, position, stack, path)
    return
  end
  local simulation = step.simulation
  local callers = { { stack = stack, path = path } }
  local room = MOST_COPIED_CALLERS
  while #callers > 0 do
    local caller = remove(callers)
    local others = caller.stack.others or {}
    simulation.steps = simulation.steps + 1
    if #others <= room and is_idle(step, caller.stack) then
      room = room - #others
      for _, frame in ipairs({ caller.stack, unpack(others) }) do
        local joined = simulation.paths.join(frame.path, caller.path)
        callers[#callers + 1] = { stack = frame.below, path = joined }
      end
    else
      add_caller(step, rule, position, caller.stack, caller.path)
    end
  end
end

-- Starts the production of a cell, or each way of its decision so that the first is run first.
local function expand(step, cell, stack, path)
  if cell > 0 then
    add_pending(step, ENTRIES[cell], stack, path)
    return
  end
  crowd(step)
  local ways = DECISIONS[-cell].ways
  local simulation = step.simulation
  if #DECISIONS[-cell].guards > 0 then
    simulation.has_passed_guard = true
  end
  for i = #ways, 1, -1 do
    add_pending(step, ENTRIES[ways[i]], stack, simulation.paths.choose(path, simulation.at, i))
  end
end

local function call_rule(step, thread, cell)
  local stack, path = thread.stack, thread.path
  local empty_path = step.simulation.paths.empty
  local after = thread.position + 1
  if CODE[after] == RETURN then
    after = RETURN_POSITION
  end
  if cell > 0 and CODE[ENTRIES[cell]] == RETURN then
    add_pending(step, after, stack, path)
  elseif step.is_crowded then
    local rule = CODE[thread.position]
    local is_first_caller = not step.entered[rule]
    enter(step, rule, after, stack, path)
    if is_first_caller then
      expand(step, cell, step.entered[rule], empty_path)
    end
  elseif after == RETURN_POSITION then
    expand(step, cell, stack, path)
  else
    expand(step, cell, new_node(step, after, stack, path), empty_path)
  end
end

-- Steps.

local function run_symbol(step, thread)
  local position = thread.position
  local symbol = CODE[position]
  local row = PREDICT[symbol]
  if symbol == RETURN then
    leave(step, thread.stack, thread.path)
  elseif row and row[step.terminal] then
    call_rule(step, thread, row[step.terminal])
  elseif symbol == step.terminal then
    -- A thread that has accepted takes the end of the input again and again.
    if position ~= ACCEPT_POSITION then
      position = position + 1
    end
    survive(step, position, thread.stack, thread.path)
  end
end

-- Runs threads until none is pending or waiting, or the simulation has gone past its `max_steps`.
local function run_threads(step)
  local simulation = step.simulation
  while simulation.steps <= simulation.max_steps do
    simulation.steps = simulation.steps + 1
    if step.pending_count > 0 then
      local thread = step.pending[step.pending_count]
      step.pending_count = step.pending_count - 1
      run_symbol(step, thread)
    elseif step.is_crowded and #step.waiting > 0 then
      local exit = remove(step.waiting)
      exit.is_waiting = false
      pop(step, exit.node, exit.path)
    else
      return
    end
  end
end

-- Adds to `survivors` every way in which some threads can take a terminal, and returns that list.
-- It is incomplete if the simulation has gone past its `max_steps`, so a caller that sets them looks.
local function simulate(simulation, threads, terminal, survivors)
  local step = {
    simulation = simulation,
    terminal = terminal,
    survivors = survivors,
    pending = {},
    pending_count = 0,
    nodes = {},
    identity = {}, -- its nodes hold this, so that they keep nothing else of it alive
  }
  if #threads > 1 then
    crowd(step)
  end
  for i = #threads, 1, -1 do
    push_pending(step, threads[i])
  end
  run_threads(step)
  -- The first frame of a node stands on an older node, so one pass in order sees every branch.
  for _, node in ipairs(step.nodes) do
    node.is_branched = node.others ~= nil or node.below.is_branched
  end
  return survivors
end

-- Whether a terminal can come next after some threads.
local function can_take(threads, terminal)
  local highest = threads[1].stack
  for _, thread in ipairs(threads) do
    if thread.stack.height > highest.height then
      highest = thread.stack
    end
  end
  return #simulate(new_simulation(highest, NO_PATHS), threads, terminal, {}) > 0
end
]=]
