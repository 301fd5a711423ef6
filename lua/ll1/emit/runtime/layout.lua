--- The part of an emitted module that supplies NEWLINE, INDENT and DEDENT, as csrc/lex/layout.c
--- does for the driver.
return [=[
---- Indentation ----

-- If indentation counts, these functions add the tokens that stand for it:
--
--   if a:        'if' name ':' NEWLINE
--     b          INDENT name NEWLINE
--   c            DEDENT name NEWLINE
--
-- An indentation is measured twice: `wide` with a tab stop every eight columns, and `narrow` with a
-- tab as one column. If the two disagree about a line, its meaning depends on the width of a tab.

local TAB = byte("\t")
local SPACE = byte(" ")
local BACKSLASH = byte("\\")
local TAB_STOP = 8

-- A lexical rule's `bracket`. One that nests counts only inside another bracket.
local CLOSES, OPENS, NESTS = -1, 1, 2

local function new_layout()
  return {
    blocks = { { wide = 0, narrow = 0 } }, -- the indentation of each open block
    wide = 0, -- that of the line in hand
    narrow = 0,
    is_measured = false, -- something other than a space or a tab has ended it
    in_line = false, -- the line has had a token, and no NEWLINE yet
    brackets = 0, -- how many are open
  }
end

-- Opens or closes blocks for the first token of a line. Returns a complaint if it cannot.
local function start_line(layout, tokens, at)
  local blocks = layout.blocks
  local wide, narrow = layout.wide, layout.narrow
  local depth = #blocks
  layout.in_line = true
  if wide > blocks[depth].wide then
    if narrow <= blocks[depth].narrow then
      return "the indentation mixes tabs and spaces"
    end
    blocks[depth + 1] = { wide = wide, narrow = narrow }
    add_empty_token(tokens, LAYOUT.indent, at)
    return nil
  end
  while blocks[depth].wide > wide do
    depth = depth - 1
  end
  if blocks[depth].wide ~= wide or blocks[depth].narrow ~= narrow then
    return "bad dedent: this indentation matches no enclosing block"
  end
  for closed = #blocks, depth + 1, -1 do
    blocks[closed] = nil
    add_empty_token(tokens, LAYOUT.dedent, at)
  end
  return nil
end

local function count_bracket(layout, bracket)
  local is_inside = layout.brackets > 0
  if bracket == OPENS or (bracket == NESTS and is_inside) then
    layout.brackets = layout.brackets + 1
  elseif bracket == CLOSES and is_inside then
    layout.brackets = layout.brackets - 1
  end
end

-- Lines do not end inside a bracket, or in a mode that was pushed.
local function is_suspended(layout, modes)
  return layout.brackets > 0 or #modes > 0
end

-- Whether a skip pattern matches just the first bytes of a text.
local function is_skipped(text, length)
  local state = STATES[START_STATES[DEFAULT_MODE]]
  for i = 1, length do
    state = state.next[byte(text, i)]
    if not state then
      return false
    end
  end
  return state.rule ~= nil and state.rule.terminal == nil
end

-- Whether a skipped text ends a line. It does if it has a line end after its last visible byte,
-- unless what is visible is a sign that joins two lines. A comment is told from such a sign by
-- ending with the line end, or by being skipped without it too.
local function breaks_line(skipped)
  if not find(skipped, "[\r\n]") or byte(skipped) == BACKSLASH then
    return false
  end
  local last_visible = #skipped - #match(skipped:reverse(), "^[^!-\255]*")
  local line_end = find(skipped, "[\r\n]", last_visible + 1)
  if not line_end then
    return false
  elseif last_visible == 0 or find(skipped, "^[\r\n]", -1) then
    return true
  end
  return is_skipped(skipped, line_end - 1)
end

-- Adds the spaces and tabs from some byte of a skipped text on to the indentation.
local function measure(layout, skipped, from)
  if layout.is_measured then
    return
  end
  for i = from, #skipped do
    local code = byte(skipped, i)
    if code == SPACE then
      layout.wide = layout.wide + 1
    elseif code == TAB then
      layout.wide = layout.wide + TAB_STOP - layout.wide % TAB_STOP
    else
      layout.is_measured = true
      return
    end
    layout.narrow = layout.narrow + 1
  end
end

-- Takes note of a skipped text that starts at the byte `at`.
local function pass_skipped(layout, tokens, modes, skipped, at)
  if not breaks_line(skipped) then
    if not layout.in_line then
      measure(layout, skipped, 1)
    end
    return
  end
  if layout.in_line then
    if is_suspended(layout, modes) then
      return
    end
    layout.in_line = false
    add_empty_token(tokens, LAYOUT.newline, at)
  end
  layout.wide = 0
  layout.narrow = 0
  layout.is_measured = false
  local last_line = match(skipped, "^.*[\r\n]()")
  measure(layout, skipped, last_line)
end

-- Ends the last line, and closes every block.
local function end_layout(layout, tokens, modes, at)
  if is_suspended(layout, modes) then
    return
  end
  if layout.in_line then
    add_empty_token(tokens, LAYOUT.newline, at)
  end
  for _ = 2, #layout.blocks do
    add_empty_token(tokens, LAYOUT.dedent, at)
  end
end
]=]
