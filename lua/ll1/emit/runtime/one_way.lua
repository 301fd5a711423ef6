--- What a module has in the place of the simulator, if one token makes every choice in its grammar.
return [=[
---- What can come next ----

-- Whether a terminal can come next. `threads` lists the ways of parsing, each with a `position` and
-- a `stack`. In this grammar there is only ever one.
local function can_take(threads, terminal)
  local position, stack = threads[1].position, threads[1].stack
  while true do
    local symbol = CODE[position]
    local row = PREDICT[symbol]
    if symbol == RETURN then
      position = stack.position
      stack = stack.below
    elseif row and row[terminal] then
      stack = stack_in_call(position, stack)
      position = ENTRIES[row[terminal]]
    else
      return symbol == terminal
    end
  end
end
]=]
