-- Lookahead, `greedy`, `when` and soft keywords in an emitted module.
local command = require "spec.support.command"
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"

local NESTED = {
  s = { { "'m' '(' s ')' ':'", tag = "Match" }, { "ID '(' s ')'", tag = "Call" }, "NUM" },
}

local function nested_text(depth)
  return ("m ( "):rep(depth) .. "1" .. (" ) : )"):rep(depth / 2)
end

local function soft(rules)
  return helpers.parser(rules, { soft = "'m'" })
end

local function assert_all_agree(parser, closures, texts)
  local module = emitted.load(parser, closures)
  for _, text in ipairs(texts) do
    emitted.assert_agrees(parser, module, text)
  end
end

local jit = rawget(_G, "jit")

-- The work of a parse that succeeds, in thousands of Lua's instructions. LuaJIT counts none in code
-- that it has compiled, so its compiler is off meanwhile.
local function work(module, text)
  if jit then
    jit.off()
    jit.flush()
  end
  local count = 0
  local parse = coroutine.create(module.parse)
  debug.sethook(parse, function()
    count = count + 1
  end, "", 1000)
  local finished, _, err = coroutine.resume(parse, module, text)
  if jit then
    jit.on()
  end
  assert.is_true(finished)
  assert.is_nil(err)
  return count
end

local function assert_linear(parser, text_of)
  local module = emitted.load(parser)
  assert.is_true(work(module, text_of(2000)) < 12 * work(module, text_of(200)))
end

describe("an emitted parser", function()
  it("takes what the driver takes under `greedy`", function()
    local parser = helpers.parser({
      s = { "'x' a 'b' 'c'", "'y' a 'b' 'd'" },
      a = { { "'b' 'd'", greedy = true }, "" },
    }, nil, { k = 2 })
    assert_all_agree(parser, {}, { "x b c", "x b d b c", "y b d", "y b d b d", "y b c", "x b" })
  end)

  it("expects what follows a rule that can be empty, when each `when` has said no", function()
    local function never()
      return false
    end
    local parser =
      helpers.parser({ s = { { "'a'", when = never }, { "'a' 'b'", when = never }, "" } })
    local _, err = emitted.load(parser, { s = { when1 = never, when2 = never } }):parse("a")
    assert.same({ 1, { "$" } }, { err.offset, err.expected })
  end)

  it("settles a soft keyword by as much input as it takes", function()
    local texts = { nested_text(40), nested_text(40) .. " )", nested_text(40):sub(1, -2) }
    assert_all_agree(soft(NESTED), {}, texts)
  end)

  it("settles a soft keyword that a decision looks at, after a `when`", function()
    local function is_t(ctx)
      return ctx:text() == "t"
    end
    local rules = {
      s = {
        { "ID ID '?'", tag = "Guarded", when = is_t },
        { "ID 'm' NUM* ':'", tag = "Keyword" },
        { "ID ID NUM* '!'", tag = "Name" },
      },
    }
    local parser = helpers.parser(rules, { soft = "'m'" }, { transform = false })
    local texts = { "t m ?", "a m 1 2 3 4 :", "a m 1 2 3 4 !", "a m 1 2 3 4", "a m ?" }
    assert_all_agree(parser, { s = { when1 = is_t } }, texts)
  end)

  it("takes linear time on nested soft keywords", function()
    assert_linear(soft(NESTED), nested_text)
  end)

  it("takes linear time on long lists of soft keywords", function()
    for _, rules in ipairs({
      { s = "('m' | ID)* '!'" },
      { s = "('m' ID | ID)* '!'" },
      { s = "list '!'", list = { "'m' ID more", "ID more" }, more = { "list", "" } },
      { s = { "'m'* ':'", "ID* '!'" } },
      { s = { "'m' ('m' | ID)* ':'", "ID ('m' | ID)* '!'" } },
      { s = "list ('m' NUM)? '!'", list = { { "ID list '?'?", greedy = true }, "" } },
    }) do
      assert_linear(soft(rules), function(count)
        return ("m "):rep(count) .. "!"
      end)
    end
  end)

  it("ends with an error past the limit on steps", function()
    local source = soft(NESTED):emit()
    local limits = core.limits
    helpers.contains(source, "local MAX_STEPS = " .. limits.prediction_steps)
    helpers.contains(source, "local MAX_STEPS_PER_TOKEN = " .. limits.prediction_steps_per_token)
    local lowered = source:gsub("(local MAX_STEPS[%u_]* =) %d+", "%1 2")
    local value, err = compat.load(lowered)().new():parse(nested_text(40))
    assert.is_nil(value)
    helpers.contains(err.message, "goes past the limit")
    assert.is_false(err.incomplete)
  end)

  it("has a simulator only if its grammar needs one", function()
    assert.is_nil(dofile("examples/json.lua"):emit():find "function simulate")
    helpers.contains(soft(NESTED):emit(), "function simulate")
  end)

  local USES_MODULE = [[
  local p = dofile("nested.lua").new()
  local value = p:parse("a b " .. ("m ("):rep(100) .. "1" .. (") )"):rep(50) .. ":")
  local _, err = p:parse "a b m ( 1 ) 2"
  io.write(value[3].tag, " ", value[3][1].tag, " ", err.message)
]]

  for _, lua in ipairs({ "lua5.1", "lua5.3", "lua5.4", "luajit" }) do
    it("looks ahead and settles soft keywords on " .. lua .. " #nosan", function()
      local folder = command.scratch()
      finally(function()
        folder:remove()
      end)
      local rules = {
        s = { "ID ID e", "ID NUM" },
        e = { { "'m' '(' e ')' ':'", tag = "Match" }, { "ID '(' e ')'", tag = "Call" }, "NUM" },
      }
      folder:write(
        "nested.lua",
        helpers.parser(rules, { soft = "'m'" }, { transform = false }):emit()
      )
      folder:write("main.lua", USES_MODULE)
      assert.equal(
        "Match Call expected $ or ':', but found NUM",
        folder:shell(lua .. " main.lua 2>&1")
      )
    end)
  end
end)
