--- The part of an emitted module that finds the stack of a parse, which the rules' functions keep
--- only as Lua's own calls.
return [=[
---- The replay ----

-- The rules' functions keep no stack that can be looked at. When one is needed, the replay goes
-- through the same tokens with the tables, and with no effects. It goes on from where it last
-- stopped, so it passes each token once at most.

-- CODE has the symbols of all the productions, with RETURN after each. A position is an index in it.
local RETURN = -1
local CODE = { START_SYMBOL, END, RETURN }
local FIRST_POSITION = 1
local ACCEPT_POSITION = 2
local RETURN_POSITION = 3

-- The position at which each production starts.
local ENTRIES = {}
for production, symbols in ipairs(PRODUCTIONS) do
  ENTRIES[production] = #CODE + 1
  for _, symbol in ipairs(symbols) do
    CODE[#CODE + 1] = symbol
  end
  CODE[#CODE + 1] = RETURN
end

-- A stack is its top frame, which has the `position` to return to, the stack `below`, and a `height`.
-- This is the stack inside the rule that is called at a position. A tail call needs no frame.
local function stack_in_call(position, stack)
  if CODE[position + 1] == RETURN then
    return stack
  end
  return { position = position + 1, below = stack, height = stack.height + 1 }
end

-- A replay stands at a `position` on a `stack`, before the token `at`. `after_token` is where it
-- stood just after the token before. The parse lists in `choices` what each of its decisions took.
local function new_replay(tokens)
  local bottom = { height = 0 }
  return {
    tokens = tokens,
    at = 1,
    position = FIRST_POSITION,
    stack = bottom,
    after_token = { position = FIRST_POSITION, stack = bottom },
    choices = {},
    choices_used = 0,
  }
end

-- Runs a replay up to a wrong token, a decision that is not made or a soft keyword that is not
-- settled. The rules' functions cannot pass any of those, so that is where they stand.
local function catch_up(replay)
  local tokens = replay.tokens
  local terminals, fallbacks = tokens.terminals, tokens.fallbacks
  local at, position, stack = replay.at, replay.position, replay.stack
  local after_token = replay.after_token
  while not fallbacks[at] and position ~= ACCEPT_POSITION do
    local symbol = CODE[position]
    if symbol == RETURN then
      position = stack.position
      stack = stack.below
    elseif symbol == terminals[at] then
      if at < tokens.count then
        at = at + 1
      end
      position = position + 1
      after_token.position = position
      after_token.stack = stack
    else
      local row = PREDICT[symbol]
      local production = row and row[terminals[at]]
      if production and production < 0 then
        production = replay.choices[replay.choices_used + 1]
        if production then
          replay.choices_used = replay.choices_used + 1
        end
      end
      if not production then
        break
      end
      stack = stack_in_call(position, stack)
      position = ENTRIES[production]
    end
  end
  replay.at, replay.position, replay.stack = at, position, stack
end
]=]
