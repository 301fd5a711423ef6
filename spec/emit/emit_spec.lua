-- The module that `p:emit` writes, held against the driver.
local command = require "spec.support.command"
local compat = require "ll1.support.compat"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains

local assert_agree = emitted.assert_agrees

-- A rule is a list of alternatives, or just one.
local function alternatives_of(rule)
  if type(rule) == "string" or type(rule[2]) == "function" then
    return { rule }
  end
  return rule
end

-- The closures of a definition, where `.new` looks for them.
local function closures_of(definition)
  local closures = { scan = {} }
  for name, rule in pairs(definition.rules) do
    closures[name] = {}
    for number, alternative in ipairs(alternatives_of(rule)) do
      closures[name][number] = alternative[2]
    end
  end
  for name, token in pairs(definition.tokens) do
    closures[name] = token[2]
    closures.scan[name] = token.scan
  end
  for number, pattern in ipairs(definition.skip or {}) do
    closures.scan[number] = pattern.scan
  end
  return closures
end

-- An example's Parser, and its emitted one. The example is given an `ll1` whose `parser` keeps
-- the definition, since only that has the closures.
local function load_example(name)
  local definition
  local watched_ll1 = setmetatable({}, { __index = ll1 })
  function watched_ll1.parser(given)
    definition = given
    return ll1.parser(given)
  end
  local globals = setmetatable({ require = ll1.const(watched_ll1) }, { __index = _G })
  local path = "examples/" .. name .. ".lua"
  local example = assert(compat.load(command.read(path), "@" .. path, globals))
  local parser = example()
  return parser, emitted.load(parser, closures_of(definition))
end

local function assert_all_agree(parser, closures, texts)
  local module = emitted.load(parser, closures)
  for _, text in ipairs(texts) do
    assert_agree(parser, module, text)
  end
end

describe("an emitted parser", function()
  for name, texts in pairs({
    json = {
      '{"a":[1,-2.5e3,"\\u00e9\\ud83d\\ude00\\n",null,false],"b":{}}',
      "[1,\r\n2 3]",
      '["é" @',
      '["a',
      '{"a" "b',
      "[tru",
      "[1.",
      "",
    },
    calc = { "-2^2", "2^-1*6-(1-2)", "1 + * 2" },
    sql = {
      "select a.b, count(*) from t u where not x is null and y in (1,2) order by a desc",
      "select 1 from t where 1=2=3",
    },
    ini = { "a=1\n[s]\nb = c d\n", "[a] b=1" },
    lua54 = {
      "local const, a<const> = f(x).y + -2^3 --[[c]] t = {1, k=[[s]]; [2]='\\n'} a.b:c()",
      "if x then\n y = = 1",
      "x = [[a",
      "x = 1 --[[ a",
    },
  }) do
    it("agrees with the driver on examples/" .. name .. ".lua", function()
      local parser, module = load_example(name)
      for _, text in ipairs(texts) do
        assert_agree(parser, module, text)
      end
    end)
  end

  it("has modes, layout and ctx", function()
    local parser, module = load_example("script")
    local program = module:parse('n = 2\nif n > 1:\n  # note\n  n = n - 1\ns = "<{n}>"')
    assert.same({ n = 1, s = "<1>" }, program())
    assert_agree(parser, module, "if 1:\n    a = 1\n  b = 2")
  end)

  it("agrees with the driver on soft keywords, layout and text that is no token", function()
    local soft = helpers.parser("'on' ID | ID ','", { soft = "'on'" })
    assert_all_agree(soft, {}, { "on" })
    local _, err = emitted.load(soft):parse("on é")
    assert.equal("é", err.found)

    local lines = helpers.parser(
      "('a' NEWLINE (INDENT s DEDENT)?)+",
      { indent = true, skip = { "#[^\n]*%s*" } }
    )
    assert_all_agree(lines, {}, { "a # x\n a # y\n a" })
  end)

  it("agrees with the driver where it looks ahead", function()
    local rules =
      { s = { { "ID ID NUM", tag = "A" }, { "ID ID STRING", tag = "B" }, { "ID", tag = "C" } } }
    local parser = helpers.parser(rules, nil, { transform = false })
    assert_all_agree(parser, {}, { "a b 1", 'a b ""', "a", "a b c" })
  end)

  it("blames an unclosed comment whose opening is made of tokens", function()
    local parser = helpers.parser("ID ++ ('/' | '*')", { skip = { " +", "/%*[^*]*%*/" } })
    assert_all_agree(parser, {}, { "a /* b", "a /* b */ / c", "a a /* b" })
  end)

  it("asks `when`", function()
    local function is_type(ctx)
      local _, text = ctx:peek(1)
      return text == "int"
    end
    local parser = helpers.parser({ s = { { "ID ID", tag = "Declare", when = is_type }, "ID ID" } })
    assert_all_agree(parser, { s = { when1 = is_type } }, { "int a", "b a" })
  end)

  it("agrees with the driver on a run of bytes whose range ends in a sign", function()
    local parser = helpers.parser("(RUN | LOWER)*", { tokens = { RUN = "[A-^]+", LOWER = "%l" } })
    assert_all_agree(parser, {}, { "AZ]^a^" })
  end)

  it("writes constants exactly", function()
    for _, constant in ipairs({
      2,
      2.0,
      0.1,
      -1e300,
      -1 / math.huge,
      -2 ^ 63,
      math.huge,
      compat.maxinteger,
      compat.mininteger,
      "a\n\255",
      true,
    }) do
      local in_rule = helpers.parser({ s = { "'x'", ll1.const(constant) } })
      local in_token = helpers.parser("X", { tokens = { X = { "x", ll1.const(constant) } } })
      for _, parser in ipairs({ in_rule, in_token }) do
        local value = emitted.load(parser):parse("x")
        assert.equal(constant, value)
        assert.equal(tostring(constant), tostring(value))
      end
    end
  end)

  it("places ctx:fail at a node", function()
    local function fail_at_second(ctx, items)
      ctx:fail("twice", items[2])
    end
    local parser =
      helpers.parser({ s = { "item+", fail_at_second, ctx = true }, item = { "ID", tag = "Item" } })
    local _, err = emitted.load(parser, { s = { fail_at_second } }):parse("a\n a")
    assert.same({ "twice", 2, 2 }, { err.message, err.line, err.column })
  end)

  it("passes an action's error through", function()
    local module = emitted.load(helpers.parser({ s = { "ID", error } }), { s = { error } })
    assert.error_matches(function()
      module:parse("thrown")
    end, "thrown$")
  end)

  it("is written for a shift-reduce parser, if its grammar has an LL form", function()
    local sum = helpers.parser(
      { s = { { "s '+' 'x'", tag = "Add" }, "'x'" } },
      nil,
      { method = "lr" }
    )
    assert_all_agree(sum, {}, { "x + x + x" })

    local no_ll_form = ll1.bnf("S -> A | B \n A -> a A b | 0 \n B -> a B b b | 1")
    local parser = ll1.parser(no_ll_form, { method = "lr" })
    contains(outcomes.refusal(parser.emit, parser), "cannot write this grammar")
  end)

  it("names a missing action, and keeps grammar text in its place", function()
    local parser = ll1.parser({ rules = { s = { "']]\n\\' '\"--[[' '%1'", string.upper } } })
    assert.error_matches(function()
      emitted.load(parser)
    end, "actions.s[1]", 1, true)
    assert_all_agree(parser, { s = { string.upper } }, { ']]\n\\"--[[%1' })
  end)

  local USES_JSON_MODULE = [[
  local p = dofile("json.lua").new()
  local value = p:parse '{"a": [7, "\\u00e9"]}'
  local _, err = p:parse(("["):rep(100000))
  io.write(value.a[1], value.a[2], " ", err.message)
]]

  for _, lua in ipairs({ "lua5.1", "lua5.3", "lua5.4", "luajit" }) do
    it("runs on " .. lua .. " #nosan", function()
      local folder = command.scratch()
      finally(function()
        folder:remove()
      end)
      folder:write("json.lua", dofile("examples/json.lua"):emit())
      folder:write("main.lua", USES_JSON_MODULE)
      local output = folder:shell(lua .. " main.lua 2>&1")
      assert.matches("^7é the input is nested too deeply", output)
    end)
  end
end)
