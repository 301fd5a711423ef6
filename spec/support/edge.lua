-- Finds the size at which something goes past a limit. How many states or steps a grammar takes
-- depends on how ll1 is tuned, so the limit specs search for the edge and state no such size.
--
-- Both searches take a function `try(size)`. It returns nil if that size is within the limit, and
-- otherwise ll1's message. Sizes start at 1, and all those up to the edge must be within the limit.
local edge = {}

-- No search goes further than this many times the size at which it started.
local MOST_GROWTH = 4096

-- The largest size within the limit, and the message for the next one. The search moves away from
-- `guess` in steps that double, until it has a size on each side, and then halves the gap. For an
-- edge at 97 and a guess of 100 it tries 100, 99, 97 and 98.
function edge.exact(try, guess)
  local within, past, message
  local function classify(size)
    assert(size >= 1, "no size is within the limit")
    assert(size <= guess * MOST_GROWTH, "no size is past the limit")
    local said = try(size)
    if said then
      past = size
      message = said
    else
      within = size
    end
  end

  classify(guess)
  local step = 1
  while not within do
    classify(past - step)
    step = step * 2
  end
  while not past do
    classify(within + step)
    step = step * 2
  end
  while past - within > 1 do
    classify(math.floor((within + past) / 2))
  end
  return within, message
end

-- The message for a size that is at most twice one within the limit. It is for the limits on work,
-- where each try near the edge takes seconds. `first` must be well within the limit.
function edge.rough(try, first)
  local message = try(first)
  assert(not message, message)
  local size = first
  repeat
    size = size * 2
    assert(size <= first * MOST_GROWTH, "no size is past the limit")
    message = try(size)
  until message
  return message
end

return edge
