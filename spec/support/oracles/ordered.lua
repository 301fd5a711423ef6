-- The meaning of an ordered pattern, worked out on its tree with no automaton. A way is a stack of
-- the trees that are still to match, and a flag for having passed a lazy loop.
--
-- A tree has a `kind`: "bytes" and "frontier" with a `set` of characters, "sequence" and "choice"
-- with a list, "*", "+", "?" and "-" with an `item`, and "use" with the `name` of a fragment. A
-- fragment is a tree or a function. No loop may have an item that matches the empty text.
local ordered = {}

-- Equal stacks are the same table.
local function push(tree, below)
  below.above[tree] = below.above[tree] or { tree = tree, below = below, above = {} }
  return below.above[tree]
end

local function has(tree, character)
  return tree.set:find(character, 1, true) ~= nil
end

local function add_way(round, stack, is_lazy)
  local seen = round.seen[is_lazy]
  if not seen[stack] then
    seen[stack] = true
    round.ways[#round.ways + 1] = { stack = stack, is_lazy = is_lazy }
  end
end

local function is_at_frontier(round, tree)
  local before = round.text:sub(round.at - 1, round.at - 1)
  local after = (round.text .. "\0"):sub(round.at, round.at)
  return has(tree, after) and not has(tree, before)
end

local function close(round, stack, is_lazy)
  local tree = stack.tree
  local rest = stack.below
  if not tree then
    round.accepts = true
  elseif tree.kind == "bytes" then
    if not (is_lazy and round.accepts) then
      add_way(round, stack, is_lazy)
    end
  elseif tree.kind == "frontier" then
    if is_at_frontier(round, tree) then
      close(round, rest, is_lazy)
    end
  elseif tree.kind == "sequence" then
    for i = #tree, 1, -1 do
      rest = push(tree[i], rest)
    end
    close(round, rest, is_lazy)
  elseif tree.kind == "choice" then
    for _, branch in ipairs(tree) do
      close(round, push(branch, rest), is_lazy)
    end
  elseif tree.kind == "?" then
    close(round, push(tree.item, rest), is_lazy)
    close(round, rest, is_lazy)
  elseif tree.kind == "*" then
    close(round, push(tree.item, stack), is_lazy)
    close(round, rest, is_lazy)
  elseif tree.kind == "+" then
    tree.again = tree.again or { kind = "*", item = tree.item }
    close(round, push(tree.item, push(tree.again, rest)), is_lazy)
  elseif tree.kind == "-" then
    close(round, rest, true)
    close(round, push(tree.item, stack), true)
  else
    local fragment = round.fragments[tree.name]
    if type(fragment) == "table" then
      close(round, push(fragment, rest), is_lazy)
    elseif fragment(round.text, round.from, round.at) then
      close(round, rest, is_lazy)
    end
  end
end

-- The last position of the match of a tree from a position, or nil if there is none.
function ordered.match(tree, fragments, text, from)
  local last
  local moved = { { stack = push(tree, { above = {} }), is_lazy = false } }
  for at = from, #text + 1 do
    local round = { text = text, from = from, at = at, fragments = fragments, ways = {} }
    round.seen = { [true] = {}, [false] = {} }
    for _, way in ipairs(moved) do
      close(round, way.stack, way.is_lazy)
    end
    if round.accepts then
      last = at - 1
    end
    moved = {}
    for _, way in ipairs(round.ways) do
      if at <= #text and has(way.stack.tree, text:sub(at, at)) then
        moved[#moved + 1] = { stack = way.stack.below, is_lazy = way.is_lazy }
      end
    end
  end
  return last
end

return ordered
