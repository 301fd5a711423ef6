--- The part of an emitted module that cuts the whole of a text into tokens.
return [=[
---- The lexer ----

-- A lexer has its `text`, the `actions` that hold the `scan` functions, the `tokens` so far, the
-- stack of pushed `modes`, the scanner's `start` state in the top one, and maybe a `layout`.

-- Ends the tokens with a lexical error.
local function refuse(lexer, at, complaint)
  lexer.tokens.complaint = complaint
  add_empty_token(lexer.tokens, NO_TOKEN, at)
end

-- Lets a rule's `scan` find the last byte of its token. Returns nil after a lexical error.
local function run_scan(lexer, rule, from, to)
  local last, complaint, last_of_malformed = lexer.actions[rule.scan](lexer.text, from, to)
  if not last then
    lexer.tokens.is_unended = last_of_malformed == nil
    lexer.tokens.reach = last_of_malformed or #lexer.text
    refuse(lexer, from, complaint or "unfinished token")
    return nil
  end
  assert(last >= from and last <= #lexer.text, "scan must return the token's last position")
  return last
end

-- Finds the last byte of nested text. Returns nil after a lexical error.
local function run_nested(lexer, rule, from, to)
  local nested = rule.nested
  local last = nested_end(nested, lexer.text, from, to)
  if not last then
    local format = "unclosed %s: each '%s' needs its own '%s'"
    lexer.tokens.is_unended = true
    lexer.tokens.reach = #lexer.text
    refuse(lexer, from, format:format(NAMES[rule.terminal] or "comment", nested.opener, nested.closer))
  end
  return last
end

local function change_mode(lexer, rule)
  local modes = lexer.modes
  for _ = 1, rule.pop or 0 do
    remove(modes)
  end
  if rule.push then
    for i = 1, #rule.push do
      modes[#modes + 1] = rule.push[i]
    end
  end
  lexer.start = STATES[START_STATES[modes[#modes] or DEFAULT_MODE]]
end

-- Does all that a match of a rule may need. Returns its last byte, or nil after a lexical error.
local function take_match(lexer, rule, from, to)
  local tokens = lexer.tokens
  local layout = lexer.layout
  if rule.terminal and layout and not layout.in_line then
    local complaint = start_line(layout, tokens, from)
    if complaint then
      refuse(lexer, from, complaint)
      return nil
    end
  end
  if rule.scan then
    to = run_scan(lexer, rule, from, to)
  elseif rule.nested then
    to = run_nested(lexer, rule, from, to)
  end
  if not to then
    return nil
  end
  if rule.convert then
    tokens.skips[#tokens.skips + 1] = { from = from, to = to, convert = lexer.actions[rule.convert] }
  end
  if rule.terminal then
    if layout and rule.bracket then
      count_bracket(layout, rule.bracket)
    end
    add_token(tokens, rule.terminal, from, to)
    if rule.fallback then
      tokens.fallbacks[tokens.count] = rule.fallback
    end
  elseif layout then
    pass_skipped(layout, tokens, lexer.modes, sub(lexer.text, from, to), from)
  end
  if rule.pop or rule.push then
    change_mode(lexer, rule)
  end
  return to
end

-- Text that no rule matches still starts a line, and a fault in the indentation comes before it.
local function refuse_unmatched(lexer, at, reach)
  local layout = lexer.layout
  local complaint
  if layout and not layout.in_line then
    complaint = start_line(layout, lexer.tokens, at)
  end
  if complaint then
    lexer.tokens.unfinished = nil
  else
    lexer.tokens.is_unmatched = true
    lexer.tokens.reach = reach
  end
  refuse(lexer, at, complaint or "no token matches here")
end

-- Finds the longest match from the byte `from` again, and minds the byte after each state that looks
-- ahead. The end of the input counts as a zero. Returns the rule and the last byte, if any matches.
local function match_with_frontiers(lexer, from)
  local text = lexer.text
  local state = lexer.start.next[byte(text, from)]
  local cursor = from
  local rule, to
  while state do
    local following = byte(text, cursor + 1)
    local ending = state
    if state.endings then
      ending = state.endings[following or 0]
    end
    if ending and ending.rule then
      rule = ending.rule
      to = cursor
    end
    state = state.next[following]
    cursor = cursor + 1
  end
  return rule, to
end

-- Takes note of a scan from the byte `from` that has run into the end of the input. `rule` and `to`
-- are its longest match, if it has one.
local function note_end_of_input(lexer, from, rule, to)
  local tokens, text = lexer.tokens, lexer.text
  if to == #text or (rule and (rule.scan or rule.nested or tokens.overrun)) then
    return
  end
  local state = lexer.start
  for at = from, #text do
    state = state.next[byte(text, at)]
  end
  if rule then
    tokens.overrun = { from = from, to = to, state = state }
  else
    tokens.unfinished = state
  end
end

-- Returns the tokens of a text. Most of the time goes into this loop, so the scanner and the taking
-- of a plain token are written out in it, and work on locals.
local function lex(text, actions)
  local terminals, froms, tos = {}, {}, {}
  local tokens = { count = 0, terminals = terminals, froms = froms, tos = tos, fallbacks = {}, keywords = {} }
  tokens.skips = {}
  local modes = {}
  for depth, mode in ipairs(START_MODES) do
    modes[depth] = mode
  end
  local start = STATES[START_STATES[modes[#modes] or DEFAULT_MODE]]
  local lexer = { text = text, actions = actions, tokens = tokens, modes = modes, start = start }
  if LAYOUT then
    lexer.layout = new_layout()
  end
  local count = 0
  local size = #text
  local from = text_start(text)
  while true do
    -- `state` is where the bytes up to `cursor` lead. `rule` and `to` are the longest match so far.
    local state = start.next[byte(text, from)]
    local cursor = from
    local rule, to
    while state do
      local following = state.goes_on and state.next[byte(text, cursor + 1)]
      if following == state and state.loop then
        local _, loop_end = find(text, state.loop, cursor + 2)
        cursor = loop_end
        following = state.next[byte(text, cursor + 1)]
      end
      local matched = state.rule
      if matched then
        rule = matched
        to = cursor
      end
      state = following
      cursor = cursor + 1
    end

    if cursor > size then
      if from > size then
        break
      end
      if rule == LOOKS_AHEAD then
        rule, to = match_with_frontiers(lexer, from)
      end
      note_end_of_input(lexer, from, rule, to)
    end
    if not (rule and rule.is_plain) then
      tokens.count = count
      if rule == LOOKS_AHEAD then
        rule, to = match_with_frontiers(lexer, from)
      end
      if not rule then
        refuse_unmatched(lexer, from, cursor)
        return tokens
      end
      to = take_match(lexer, rule, from, to)
      if not to then
        return tokens
      end
      count = tokens.count
      start = lexer.start
    elseif rule.terminal then
      count = count + 1
      terminals[count] = rule.terminal
      froms[count] = from
      tos[count] = to
    end
    from = to + 1
  end
  tokens.count = count
  if LAYOUT then
    end_layout(lexer.layout, tokens, lexer.modes, from)
  end
  add_empty_token(tokens, END, from)
  return tokens
end
]=]
