-- The user's code may yield on every Lua. Before 5.3 the core then leaves each call to Lua, so each
-- case here is held against the same parse outside a coroutine, where the core calls by itself.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local is_pausing = false

local function pause()
  if is_pausing then
    assert(coroutine.yield "paused" == "go on")
  end
end

local function reader_of(text, size)
  local at = 1 - size
  return function()
    pause()
    at = at + size
    return text:sub(at, at + size - 1)
  end
end

-- Runs some work to its end in a coroutine. Returns its result, and how often it has paused.
local function in_coroutine(work)
  local thread = coroutine.create(work)
  local pauses = -1
  local succeeded, result
  is_pausing = true
  repeat
    pauses = pauses + 1
    succeeded, result = coroutine.resume(thread, "go on")
  until coroutine.status(thread) == "dead"
  is_pausing = false
  if not succeeded then
    error(result, 0)
  end
  return result, pauses
end

-- Checks that pausing changes nothing, and returns the result.
local function same_with_pauses(work)
  local direct = work()
  local paused, pauses = in_coroutine(work)
  assert.is_true(pauses > 0)
  assert.same(direct, paused)
  return paused
end

local function count(items)
  pause()
  local total = 0
  for _, item in ipairs(items) do
    total = total + item
  end
  return total
end

local function number(text)
  pause()
  return tonumber(text)
end

local function checked_name(ctx, name)
  pause()
  if name == "bad" then
    ctx:fail "a bad name"
  elseif name == "raise" then
    error({ code = 7 })
  end
  local _, far = ctx:peek(3)
  pause()
  return #name + #far
end

local function is_negation(ctx)
  pause()
  return ctx:peek(2) == "n"
end

local function note_comment(text, _, _, state)
  pause()
  if state then
    table.insert(state, text)
  end
end

local p = ll1.parser {
  start = "item",
  tokens = { n = { "%d+", number }, name = "%a+" },
  skip = { "%s+", { "#[^\n]*", note_comment } },
  rules = {
    item = {
      "n",
      { "name", checked_name, ctx = true },
      { "'(' item* ')'", count },
      { "'-' n", when = is_negation },
      { "'-'", ll1.const(0) },
    },
  },
}

describe("code that yields", function()
  local text = "(1 #one\n (2 - 3 ab) - #two\n c) #three"

  it("may be an action, a converter, a `when` and a reader, also under ctx:peek", function()
    for size = 1, 4 do
      local result = same_with_pauses(function()
        local comments = {}
        return { p:parse(reader_of(text, size), { state = comments }), comments }
      end)
      assert.same({ 10, { "#one", "#two", "#three" } }, result)
    end
  end)

  it("may run under match, complete, recover and tokens", function()
    local result = same_with_pauses(function()
      local value, errors = p:parse("(1 2 ? 3", { recover = true })
      local next_token = p:tokens(reader_of("a 12", 1))
      return {
        match = { p:match "(1 2) 3" },
        complete = p:complete(reader_of("(1", 1)),
        recover = { value, #errors },
        tokens = { { next_token() }, { next_token() } },
      }
    end)
    assert.same({ 3, 6 }, result.match)
    assert.same({ "n", "12", 3, 4 }, result.tokens[2])
  end)

  it("keeps the values of long lists and of deep nesting", function()
    local size = 5000
    local result = same_with_pauses(function()
      local long = "(" .. ("1 "):rep(size) .. ")"
      return { p:parse(long), p:parse(("(1 "):rep(size) .. long .. (" 2)"):rep(size)) }
    end)
    assert.same({ size, 4 * size }, result)
  end)

  it("gives the same errors, with the whole line of a stream", function()
    for _, faulty in ipairs { "(1 #a\n 2 ? 3 4 5)\n", "(1 bad 2 3 4)\n" } do
      local message = same_with_pauses(function()
        return tostring(select(2, p:parse(reader_of(faulty, 2))))
      end)
      helpers.contains(message, faulty:match "([^\n]*)\n$")
    end
  end)

  it("passes on what an action raises", function()
    local succeeded, raised = pcall(in_coroutine, function()
      return p:parse "(1 raise)"
    end)
    assert.same({ false, { code = 7 } }, { succeeded, raised })
  end)

  it("places a misuse of ctx:peek at the user's line", function()
    local function misuse(ctx)
      ctx:peek(0)
    end
    local q = ll1.parser { rules = { s = { "'a'", misuse, ctx = true } } }
    local _, message = pcall(q.parse, q, "a")
    helpers.contains(message, "yield_spec.lua:", "bad argument #1 to 'peek'")
  end)

  it("leaves several parses waiting at once, and some for good", function()
    local threads = {}
    local results = {}
    for i = 1, 6 do
      threads[i] = coroutine.create(function()
        results[i] = p:parse("(" .. ("2 "):rep(i) .. ")")
      end)
    end
    is_pausing = true
    for _ = 1, 6 do
      for _, thread in ipairs(threads) do
        coroutine.resume(thread, "go on")
      end
      collectgarbage()
    end
    is_pausing = false
    assert.same({ 2, 4, 6, 8 }, results)
    assert.equal(3, p:parse "(1 2)")
  end)
end)
