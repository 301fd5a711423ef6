--- The part of an emitted module that the rules' functions stand in, with all that they call. The
--- effects on values are those of csrc/lua/run/effects.c.
local BEFORE_RULES = [=[
---- The parser ----

-- The level at which an expression's own operators begin. Every operator's is higher.
local BASE_LEVEL = 0

-- Returns the value of a text, or nil and an error. The functions inside share the state of one
-- parse as upvalues, which is the fastest way to reach it and lets an action parse another text.
local function parse(actions, text, options)
  local tokens = lex(text, actions)
  if CHECKS_UTF8 then
    refuse_bad_byte(tokens, text)
  end
  local session = { text = text, options = options, tokens = tokens, converted = 0, err = {} }
  local has_skips = #tokens.skips > 0
  session.replay = new_replay(tokens)
  local terminals, froms, tos = tokens.terminals, tokens.froms, tokens.tos
  local last = tokens.count

  -- The position of the next token, and its terminal.
  local at = 1
  local token = terminals[at]

  -- The stack of values.
  local values = {}
  local top = 0

  -- With KEEPS_SPANS, the first and last byte of each entry, which is what one symbol leaves: a
  -- value, or none. An entry with no text ends where the one below it ends.
  local span_froms = {}
  local span_tos = { [0] = text_start(text) - 1 }
  local entries = 0

  -- For each list that is open, how many values lie below its items.
  local list_bases = {}
  local open_lists = 0

  -- The entries that are set aside.
  local hidden = {}

  -- The operators that wait for their right operands: the level of each, and what it does.
  local operator_levels = {}
  local operator_effects = {}
  local operators = 0

  local function unexpected()
    fail_unexpected(session)
  end

  local function too_deep()
    local message = "the input is nested too deeply: it goes past the limit of " .. MAX_DEPTH
    fail(session, froms[at], tos[at], message)
  end

  -- Passes the next token, which must be this terminal.
  local function take(terminal)
    if token ~= terminal then
      unexpected()
    end
    if KEEPS_SPANS then
      local from, to = froms[at], tos[at]
      if from > to then
        to = span_tos[entries]
        from = to + 1
      end
      entries = entries + 1
      span_froms[entries] = from
      span_tos[entries] = to
      if has_skips then
        convert_skipped(session, from)
      end
    end
    if at < last then
      at = at + 1
      token = terminals[at]
    end
  end

  -- As `take`, and returns the token's text. The usual case is written out, to save a call.
  local function read(terminal)
    local from, to = froms[at], tos[at]
    if KEEPS_SPANS or token ~= terminal then
      take(terminal)
    else
      at = at + 1
      token = terminals[at]
    end
    return sub(text, from, to)
  end

  -- `ctx:peek(ahead)`: the name, text, `from` and `to` of a token to come.
  local function peek(_, ahead)
    local position = min(at + (ahead or 1) - 1, last)
    local from, to = froms[position], tos[position]
    return NAMES[terminals[position]], sub(text, from, to), from, to
  end

  -- Makes one entry of the top `count`, which may be none. It starts at the first that has text.
  local function join(count)
    local to = span_tos[entries]
    local from = to + 1
    local lowest = entries - count + 1
    for entry = entries, lowest, -1 do
      if span_froms[entry] <= span_tos[entry] then
        from = span_froms[entry]
      end
    end
    entries = lowest
    span_froms[lowest] = from
    span_tos[lowest] = to
  end

  local function push(value)
    top = top + 1
    values[top] = value
  end

  -- Replaces the top `count` values by a list of them, in which nil is false. Returns the list.
  local function pack(count)
    local list = {}
    local below = top - count
    for i = 1, count do
      list[i] = values[below + i] or false
    end
    top = below + 1
    values[top] = list
    return list
  end

  local function node(count, tag)
    local list = pack(count)
    list.tag = tag
    list.from = span_froms[entries]
    list.to = span_tos[entries]
  end

  -- Moves the `count` values that lie above the top into the place of the top `replaced`.
  local function move_down(count, replaced)
    local below = top - replaced
    for i = 1, count do
      values[below + i] = values[top + i]
    end
    top = below + count
  end

  -- Replaces the top `count` values by what an action makes of them.
  local function call(count, action)
    top = top - count + 1
    values[top] = action(unpack(values, top, top + count - 1))
  end

  local function call_with_context(count, action)
    local context = new_context(session, peek, span_froms[entries], span_tos[entries])
    top = top - count + 1
    values[top] = action(context, unpack(values, top, top + count - 1))
  end

  -- Starts a list with the top `count` values. Its items stay on the stack until it is closed.
  local function open_list(count)
    open_lists = open_lists + 1
    list_bases[open_lists] = top - count
  end

  local function close_list()
    pack(top - list_bases[open_lists])
    open_lists = open_lists - 1
  end

  -- Closes a list whose items are keys and values by turns.
  local function close_map()
    local result = {}
    local first = list_bases[open_lists] + 1
    for i = first, top, 2 do
      result[values[i] or false] = values[i + 1] or false
    end
    open_lists = open_lists - 1
    top = first
    values[top] = result
  end

  -- Sets the top entry aside, with its one value or none, so that those below can be worked on.
  local function hide(count)
    local entry = { value = values[top], from = span_froms[entries], to = span_tos[entries] }
    hidden[#hidden + 1] = entry
    top = top - count
    if KEEPS_SPANS then
      entries = entries - 1
    end
  end

  -- Puts back the entry that was set aside last.
  local function show(count)
    local entry = remove(hidden)
    if count > 0 then
      push(entry.value)
    end
    if KEEPS_SPANS then
      entries = entries + 1
      span_froms[entries] = entry.from
      span_tos[entries] = entry.to
    end
  end

  -- Makes an operator wait until one comes that binds no tighter, or the expression ends. Each
  -- expression starts by deferring BASE_LEVEL, with no effect. In `1 + 2 * 3 - 4`, '+' and '*' both
  -- wait; '-' applies '*' and then '+', and waits in its turn.
  local function defer(level, effect)
    operators = operators + 1
    operator_levels[operators] = level
    operator_effects[operators] = effect
  end

  -- Runs the waiting operators of this level or higher. BASE_LEVEL ends the expression.
  local function apply(level)
    while operator_levels[operators] >= level do
      local effect = operator_effects[operators]
      operators = operators - 1
      if not effect then
        return
      end
      effect()
    end
  end

]=]

local FOR_DECISIONS = [=[
  -- `ctx:previous()`: as `peek`, for the token before the next. A soft keyword is the keyword here.
  local function previous()
    if at == 1 then
      return nil
    end
    local from, to = froms[at - 1], tos[at - 1]
    return NAMES[tokens.keywords[at - 1] or terminals[at - 1]], sub(text, from, to), from, to
  end

  -- `ctx:gap()`: the text between those two.
  local function gap()
    if at == 1 then
      return sub(text, text_start(text), froms[at] - 1)
    end
    return sub(text, tos[at - 1] + 1, froms[at] - 1)
  end

  -- Whether a `when` holds. The first words that are given for a no are kept, for an error here.
  local function ask(when)
    local context = new_context(session, peek, froms[at], tos[at])
    context.previous = previous
    context.gap = gap
    local holds, words = when(context)
    local has_words = type(words) == "string" and words ~= ""
    if not holds and has_words and session.refused_at ~= at then
      session.refused_at = at
      session.refusal = words
    end
    return holds
  end

  -- The production to take for a rule whose cell for the next token has a decision.
  local function decide(symbol)
    local decision = DECISIONS[-PREDICT[symbol][token]]
    local production
    for way, guard in ipairs(decision.guards) do
      if ask(actions[guard]) then
        production = decision.ways[way]
        break
      end
    end
    production = production or decision.choice
    if not production then
      unexpected()
    end
    if production < 0 then
      production = look_ahead(session, decision, at)
    end
    local choices = session.replay.choices
    choices[#choices + 1] = production
    return production
  end

]=]

local FOR_SOFT_KEYWORDS = [=[
  local fallbacks = tokens.fallbacks

  local function settle()
    settle_next_token(session)
    token = terminals[at]
  end

]=]

local RULES_HEADING = [=[
  -- A function for each rule of the grammar. `depth` is how many rules are open around it.
  local rule = {}

]=]

local AFTER_RULES = [=[
  local finished, raised = pcall(function()
    rule[START_RULE](0)
    take(END)
    convert_skipped(session, #text + 1)
  end)
  if finished then
    return values[1]
  elseif raised ~= session.err then
    error(raised, 0)
  end
  return nil, raised
end
]=]

---@param rules string the functions of the grammar's rules
---@param features ll1.EmittedFeatures
---@return string
return function(rules, features)
  local text = BEFORE_RULES
  if features.decisions then
    text = text .. FOR_DECISIONS
  end
  if features.soft_keywords then
    text = text .. FOR_SOFT_KEYWORDS
  end
  return text .. RULES_HEADING .. rules .. "\n\n" .. AFTER_RULES
end
