-- `ll1.source`. Its oracles are `ll1.position`, and the errors that a parse gives.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

local PIECES =
  { "a", "long word", " ", "\t", "\n", "\r", "\r\n", "é", "語", "😀", "\128", "\226\130", "\0" }
local MARKS = { "", "", "\239\187\191", "\255\254", "\254\255", "\239\187" }
local UTF16_PIECES = { "a\0", "\0a", "\r\0", "\0\r", "\n\0", "\0\n", "\61\216\0\222", "\216" }

local function random_text(rng)
  local mark = rng:pick(MARKS)
  if mark:find "^[\254\255]" then
    return mark .. rng:text(0, 400, UTF16_PIECES)
  end
  return mark .. rng:text(0, 400, PIECES)
end

local function complaint(...)
  local ok, message = pcall(...)
  assert.is_false(ok)
  return message
end

describe("source:position", function()
  it("agrees with ll1.position at every offset, and refuses the same ones", function()
    for rng, seed in random.seeds(60) do
      local text = random_text(rng)
      local source = ll1.source(text)
      for offset = 2 * #text + 2, 0, -1 do
        local is_inside, line, column = pcall(ll1.position, text, offset)
        local ok, own_line, own_column = pcall(source.position, source, offset)
        if ok ~= is_inside or ok and (own_line ~= line or own_column ~= column) then
          error(("seed %d differs at offset %d"):format(seed, offset))
        end
      end
    end
  end)

  it("takes offsets in any order on one very long line", function()
    local count = 2000000
    local source = ll1.source(("é語"):rep(count))
    local rng = random.new(1)
    collectgarbage()
    for _ = 1, 2000 do
      local before = rng:between(0, count)
      assert.same({ 1, 2 * before + 1 }, { source:position(5 * before + 1) })
    end
  end)
end)

describe("source:error", function()
  it("is the error that ctx:fail gives at the same place", function()
    local failing = ll1.parser {
      skip = {},
      tokens = { byte = "." },
      rules = {
        s = {
          "byte*",
          function(ctx)
            ctx:fail("wrong", ctx.state)
          end,
          ctx = true,
        },
      },
    }
    for rng in random.seeds(100) do
      local text = rng:pick { "", "\239\187\191" } .. rng:text(1, 300, PIECES)
      local from = rng:between(1, #text)
      local node = { from = from, to = rng:between(from - 1, #text) }
      local expected = helpers.failure(failing, text, { name = "f", state = node })
      local err = ll1.source(text, "f"):error(node, "wrong")
      assert.equal("error", ll1.type(err))
      assert.equal(tostring(expected), tostring(err))
      for _, field in ipairs {
        "message",
        "name",
        "line",
        "column",
        "offset",
        "expected",
        "incomplete",
      } do
        assert.same(expected[field], err[field])
      end
      assert.equal(node.to, err.to)
    end
  end)

  it("is about one character at an offset, and about none at the end", function()
    local source = ll1.source "a\n語b"
    assert.equal("input:2:2: here\n語b\n  ^", tostring(source:error(6, "here")))
    assert.equal(5, source:error(3, "here").to)
    assert.equal(6, source:error(7, "here").to)
    assert.equal("input:1:1: none\n\n^", tostring(ll1.source(""):error(1, "none")))
  end)

  it("shows UTF-16 decoded", function()
    assert.equal("input:1:2: x\nab\n ^", tostring(ll1.source("\255\254a\0b\0"):error(2, "x")))
  end)

  it("says what is wrong with a call", function()
    local source = ll1.source "abc"
    helpers.contains(complaint(ll1.source, io.stdin), "ll1: the text must be a string")
    helpers.contains(complaint(ll1.source, "", {}), "ll1: the name must be a string")
    helpers.contains(complaint(source.position, 1), "call it with a colon")
    helpers.contains(complaint(source.position, source, 5), "is 5, but", "offsets 1 to 4")
    helpers.contains(complaint(source.position, source, 1.5), "is 1.5, but")
    helpers.contains(complaint(source.position, source), "must be an integer, not a nil")
    helpers.contains(complaint(source.error, source, {}, "m"), "the node has no `from`")
    helpers.contains(complaint(source.error, source, { from = 9 }, "m"), "the node's `from` is 9")
    helpers.contains(complaint(source.error, source, "a", "m"), "give it a rule with a `tag`")
    helpers.contains(complaint(source.error, source, 1), "needs a message")
  end)
end)
