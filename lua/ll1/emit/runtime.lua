--- The fixed part of an emitted module. The rules' functions go in place of `--RULES`.
return [=[
local byte, char, find, sub, concat = string.byte, string.char, string.find, string.sub, table.concat
local unpack, floor = table.unpack or unpack, math.floor

for _, rule in ipairs(LEXICAL) do rule.plain = not (LAYOUT or rule.scan or rule.push or rule.pop) end

-- Each state of the scanner is written as ranges of bytes: first, last, next state.
for _, state in ipairs(STATES) do
  state.next, state.open = {}, #state > 0
  for i = 1, #state, 3 do
    for code = state[i], state[i + 1] do state.next[code] = STATES[state[i + 2]] end
  end
  state.rule = LEXICAL[state.rule]
  if state.fallback then state.rule = { terminal = state.rule.terminal, fallback = state.fallback } end
end

local function encode(code)
  if code < 0x80 then return char(code) end
  local tail, room = "", 0x40
  repeat
    tail, code, room = char(0x80 + code % 0x40) .. tail, floor(code / 0x40), floor(room / 2)
  until code < room
  return char(0x100 - 2 * room + code) .. tail
end

local ESCAPES = { a = "\a", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", v = "\v" }

local function decode_escape(text, at)
  local letter = sub(text, at, at)
  if ESCAPES[letter] or find(letter, "[\"'/?\\]") then return ESCAPES[letter] or letter, at + 1 end
  local octal = text:match("^[0-3][0-7]?[0-7]?", at) or text:match("^[4-7][0-7]?", at)
  if octal then return char(tonumber(octal, 8)), at + #octal end
  local hex = text:match("^x(%x%x?)", at)
  if hex then return char(tonumber(hex, 16)), at + 1 + #hex end
  hex = text:match("^u(%x%x%x%x)", at) or text:match("^U(00%x%x%x%x%x%x)", at)
  local code = hex and tonumber(hex, 16)
  if not code or code > 0x10FFFF then return "\\", at end
  at = at + 1 + #hex
  local low = code >= 0xD800 and code < 0xDC00 and text:match("^\\u([dD][c-fC-F]%x%x)", at)
  if low then return encode(0x10000 + (code - 0xD800) * 0x400 + tonumber(low, 16) - 0xDC00), at + 6 end
  return encode(code), at
end

local function unquote(quoted)
  local text = sub(quoted, 2, -2)
  local backslash = find(text, "\\", 1, true)
  if not backslash then return text end
  local pieces, at = {}, 1
  while backslash do
    pieces[#pieces + 1] = sub(text, at, backslash - 1)
    pieces[#pieces + 1], at = decode_escape(text, backslash + 1)
    backslash = find(text, "\\", at, true)
  end
  return concat(pieces) .. sub(text, at)
end

local function map(list)
  local result = {}
  for _, pair in ipairs(list or {}) do result[pair[1]] = pair[2] end
  return result
end

local Error = {
  __tostring = function(self) return self.name .. ":" .. self.line .. ":" .. self.column .. ": " .. self.message end,
}

-- Runs every way of parsing side by side over a terminal, and adds those that are left to `out`.
local function step(stacks, terminal, out)
  local work = { unpack(stacks) }
  out = out or {}
  while #work > 0 and #out < 64 do
    local stack = table.remove(work)
    if stack[1] == terminal then out[#out + 1] = stack[2] or stack end
    for _, number in ipairs(PREDICT[stack[1]] and PREDICT[stack[1]][terminal] or {}) do
      local symbols, top = PRODUCTIONS[number], stack[2]
      for i = #symbols, 1, -1 do top = { symbols[i], top } end
      work[#work + 1] = top
    end
  end
  return out
end

-- A soft keyword is a keyword unless the tokens from there on only fit a name.
local function settle_soft(types, names)
  local stacks = { { #NAMES + 1, { 1 } } }
  for at = 1, #types do
    if names[at] then
      local keyword, name = step(stacks, types[at]), step(stacks, names[at])
      for i = at + 1, math.min(at + LOOKAHEAD - 1, #types) do
        if #keyword == 0 or #name == 0 then break end
        local still = step(name, names[i], step(name, types[i]))
        keyword, name = step(keyword, names[i], step(keyword, types[i])), still
      end
      if #keyword == 0 and #name > 0 then types[at] = names[at] end
      if #keyword + #name > 0 then names[at] = nil end
    end
    stacks = step(stacks, names[at], step(stacks, types[at]))
  end
end

-- Finds the first of the tokens read that no way of parsing can take.
local function diagnose(types, last)
  local stacks, at = { { #NAMES + 1, { 1 } } }, 1
  while true do
    local after = step(stacks, types.names and types.names[at], step(stacks, types[at]))
    if #after == 0 or at == last then
      local expected = {}
      for terminal, name in ipairs(NAMES) do
        if terminal ~= types[at] and #step(stacks, terminal) > 0 then expected[#expected + 1] = name end
      end
      table.sort(expected)
      return at, expected, #after > 0
    end
    stacks, at = after, at + 1
  end
end

-- Whether a skipped text ends a line: it is white space or a comment, and no sign that joins lines.
local function breaks_line(skipped)
  local body = #skipped - #skipped:reverse():match("^[^!-\255]*")
  local line_end = find(skipped, "[\r\n]", body + 1)
  if not line_end or byte(skipped) == 92 then return false end
  if body == 0 or find(skipped, "^[\r\n]", -1) then return true end
  local state = STATES[STARTS[1]]
  for i = 1, line_end - 1 do state = state and state.next[byte(skipped, i)] end
  return state and state.rule and not state.rule.terminal
end

-- Returns the tokens as three lists. They end with the end of the input, or with a 0 at an error.
local function lex(text, scans)
  local types, froms, tos, count, size = {}, {}, {}, 0, #text
  local at, modes, start = sub(text, 1, 3) == "\239\187\191" and 4 or 1, {}, STATES[STARTS[1]]
  local levels, wide, narrow, measured, in_line, brackets = { { 0, 0 } }, 0, 0, false, false, 0
  local function supply(terminal)
    count = count + 1
    types[count], froms[count], tos[count] = terminal, at, at - 1
    return types, froms, tos
  end
  local function refuse(message)
    types.message = message
    return supply(0)
  end
  -- Handles a token that needs more than its type, and returns its end, or nil at an error.
  local function finish(rule, to)
    if rule and rule.scan then
      local last, message = scans[rule.scan](text, at, to)
      if not last then return nil, refuse(message or "unfinished token") end
      assert(last >= at and last <= size, "scan must return the token's last position")
      to = last
    end
    if LAYOUT and (not rule or rule.terminal) then
      if not in_line then
        local top = levels[#levels]
        if wide > top[1] then
          if narrow <= top[2] then return nil, refuse("the indentation mixes tabs and spaces") end
          levels[#levels + 1] = { wide, narrow }
          supply(LAYOUT.indent)
        end
        local depth = #levels
        while levels[depth][1] > wide do depth = depth - 1 end
        if levels[depth][1] ~= wide or levels[depth][2] ~= narrow then
          return nil, refuse("bad dedent: this indentation matches no enclosing block")
        end
        while #levels > depth do levels[#levels] = nil; supply(LAYOUT.dedent) end
      end
      local bracket = rule and rule.bracket or 0 -- a 2 opens one only inside another
      in_line, brackets = true, math.max(0, brackets + (bracket == 2 and math.min(brackets, 1) or bracket))
    elseif LAYOUT then
      local breaks = breaks_line(sub(text, at, to))
      if breaks and in_line and brackets == 0 and #modes == 0 then in_line = false; supply(LAYOUT.newline) end
      for i = at, in_line and 0 or to do
        local code = byte(text, i)
        if breaks and (code == 10 or code == 13) then wide, narrow, measured = 0, 0, false
        elseif code ~= 32 and code ~= 9 then measured = true
        elseif not measured then wide, narrow = wide + (code == 9 and 8 - wide % 8 or 1), narrow + 1 end
      end
    end
    if not rule then return nil, refuse("no token matches here") end
    if rule.terminal then
      count = count + 1
      types[count], froms[count], tos[count] = rule.terminal, at, to
      if rule.fallback then types.names = types.names or {}; types.names[count] = rule.fallback end
    end
    if rule.pop or rule.push then
      if rule.pop then modes[#modes] = nil end
      modes[#modes + 1] = rule.push
      start = STATES[STARTS[modes[#modes] or 1]]
    end
    return to
  end
  while at <= size do
    local state, cursor, rule, to = start.next[byte(text, at)], at, nil, nil
    while state do
      local following = state.open and state.next[byte(text, cursor + 1)]
      if following == state and state.run then
        local _
        _, cursor = find(text, state.run, cursor + 2)
        following = state.next[byte(text, cursor + 1)]
      end
      local accepted = state.rule
      if accepted then rule, to = accepted, cursor end
      state, cursor = following, cursor + 1
    end
    if rule and rule.plain then
      if rule.terminal then
        count = count + 1
        types[count], froms[count], tos[count] = rule.terminal, at, to
      end
    else
      to = finish(rule, to)
      if not to then return types, froms, tos end
    end
    at = to + 1
  end
  if LAYOUT and brackets == 0 and #modes == 0 then
    if in_line then supply(LAYOUT.newline) end
    for _ = 2, #levels do supply(LAYOUT.dedent) end
  end
  return supply(1)
end

local function parse(actions, text, options)
  local types, froms, tos = lex(text, actions)
  if types.names then settle_soft(types, types.names) end
  local at, token, last, stop = 1, types[1], #types, {}
  local values, n = {}, 0 -- the value stack
  local firsts, lasts, s = {}, { [0] = sub(text, 1, 3) == "\239\187\191" and 3 or 0 }, 0 -- the span of each entry
  local lists, l, operators, hidden = {}, 0, {}, {}

  local function fail(offset, message)
    local line, column = 1, 1
    local before = sub(text, lasts[0] + 1, offset - 1):gsub("\r$", sub(text, offset, offset) == "\n" and "" or "\r"):gsub("\r\n?", "\n")
    for i = 1, #before do
      local code = byte(before, i)
      if code == 10 then line, column = line + 1, 1 elseif code < 0x80 or code > 0xBF then column = column + 1 end
    end
    stop.name, stop.line, stop.column, stop.offset, stop.message = options.name or "input", line, column, offset, message
    stop.expected, stop.incomplete = stop.expected or {}, offset > #text
    error(setmetatable(stop, Error))
  end
  local function unexpected()
    local bad, expected, viable = diagnose(types, math.min(last, at + 2 * LOOKAHEAD))
    if viable then bad, expected = diagnose(types, at) end
    stop.found, stop.expected = NAMES[types[bad]] or text:match("^.?[\128-\191]*", froms[bad]), expected
    fail(froms[bad], types[bad] == 0 and types.message or "expected " .. concat(expected, " or ") .. ", but found " .. stop.found)
  end
  local function too_deep()
    fail(froms[at], "the input is nested too deeply: it goes past the limit of " .. MAX_DEPTH)
  end
  local function join(count)
    local from, to = lasts[s] + 1, lasts[s]
    for i = s, s - count + 1, -1 do
      if firsts[i] <= lasts[i] then from = firsts[i] end
    end
    s = s - count + 1
    firsts[s], lasts[s] = from, to
  end
  local function take(terminal)
    if token ~= terminal then unexpected() end
    if SPANS then
      s = s + 1
      if froms[at] <= tos[at] then firsts[s], lasts[s] = froms[at], tos[at]
      else firsts[s], lasts[s] = lasts[s - 1] + 1, lasts[s - 1] end
    end
    if at < last then at = at + 1; token = types[at] end
  end
  local function read(terminal)
    local from, to = froms[at], tos[at]
    if SPANS or token ~= terminal then take(terminal) else at = at + 1; token = types[at] end
    return sub(text, from, to)
  end
  local function push(value) n = n + 1; values[n] = value end
  local function pack(count)
    local list = {}
    n = n - count + 1
    for i = 1, count do list[i] = values[n + i - 1] or false end
    values[n] = list
    return list
  end
  local function node(count, tag)
    local list = pack(count)
    list.tag, list.from, list.to = tag, firsts[s], lasts[s]
  end
  local function open(count) l = l + 1; lists[l] = n - count end
  local function close() l = l - 1; pack(n - lists[l + 1]) end
  local function close_map()
    local result, first = {}, lists[l] + 1
    for i = first, n, 2 do result[values[i] or false] = values[i + 1] or false end
    l, n = l - 1, first
    values[n] = result
  end
  local function hide(count)
    hidden[#hidden + 1] = { values[n], firsts[s], lasts[s] }
    n, s = n - count, SPANS and s - 1 or s
  end
  local function show(count)
    local entry = table.remove(hidden)
    if count > 0 then push(entry[1]) end
    if SPANS then s = s + 1; firsts[s], lasts[s] = entry[2], entry[3] end
  end
  local function context(from, to)
    return {
      from = from, to = to, state = options.state,
      text = function() return sub(text, from, to) end,
      fail = function(_, message, node) fail(type(node) == "table" and node.from or from, tostring(message)) end,
      peek = function(_, ahead)
        local i = math.min(at + (ahead or 1) - 1, last)
        return NAMES[types[i]], sub(text, froms[i], tos[i])
      end,
    }
  end
  local function call(count, action, ctx)
    n = n - count + 1
    if ctx then values[n] = action(context(firsts[s], lasts[s]), unpack(values, n, n + count - 1))
    else values[n] = action(unpack(values, n, n + count - 1)) end
  end
  local function when(guard) return guard(context(froms[at], tos[at])) end
  -- Walks a lookahead automaton; a negative choice is a node, and a positive one a production.
  local function look(choice)
    local i = at
    while choice and choice < 0 do
      i = math.min(i + 1, last)
      choice = NODES[-choice][types[i]]
    end
    return choice
  end
  -- An operator waits until one that binds no tighter comes, or the expression ends (level 0).
  local function defer(level, run) operators[#operators + 1] = { level, run } end
  local function apply(level)
    while operators[#operators][1] >= level do
      local run = table.remove(operators)[2]
      if not run then return end
      run()
    end
  end

  local rule = {}
--RULES
  local ok, problem = pcall(function() rule[START](0); take(1) end)
  if ok then return values[1] end
  if problem ~= stop then error(problem, 0) end
  return nil, stop
end

return {
  new = function(given)
    local actions, missing = {}, {}
    for i, need in ipairs(NEEDS) do
      local value = given
      for _, key in ipairs(need) do value = type(value) == "table" and value[key] or nil end
      if value == nil and need.table then value = {}
      elseif type(value) ~= "function" then missing[#missing + 1] = need.name
      elseif need.constant then value = value() end
      actions[i] = value
    end
    if #missing > 0 then error("missing actions: " .. concat(missing, ", "), 2) end
    return { parse = function(_, text, options) return parse(actions, text, options or {}) end }
  end,
}
]=]
