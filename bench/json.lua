--- Measures JSON beside LPeg, lua-cjson and dkjson, once they are seen to give the same values.
local cjson = require "cjson"
local dkjson = require "dkjson"
local inputs = require "bench.json_inputs"
local ll1 = require "ll1"
local lpeg_json = require "bench.lpeg_json"
local measure = require "bench.measure"

local LARGE = { inputs.numbers, inputs.strings, inputs.indented, inputs.iso_codes }
local SHORT = { '{"a":[1,2],"b":true}', '["hello",12.5,false]' }

local json = dofile "examples/json.lua"
local check = measure.method(json, "check")
local parse = measure.method(json, "parse")
local shift_reduce = measure.method(ll1.parser(json.grammar, { method = "lr" }), "parse")

local function assert_all_agree()
  for _, text in ipairs(LARGE) do
    assert(check(text))
    assert(lpeg_json.check(text))
    for _, decode in ipairs { lpeg_json.decode, cjson.decode, shift_reduce } do
      assert(measure.same(parse(text), decode(text)))
    end
  end
end

local function compare_on_large_inputs()
  measure.ratio {
    label = "check / LPeg",
    inputs = LARGE,
    calls = 3,
    ours = check,
    peer = lpeg_json.check,
  }
  measure.ratio { label = "parse / LPeg", inputs = LARGE, ours = parse, peer = lpeg_json.decode }
  measure.ratio { label = "parse / lua-cjson", inputs = LARGE, ours = parse, peer = cjson.decode }
  measure.ratio {
    label = "LR parse / LPeg",
    inputs = LARGE,
    ours = shift_reduce,
    peer = lpeg_json.decode,
  }
end

--- On these, the cost of starting a parse is most of the time.
local function compare_on_short_inputs()
  measure.ratio {
    label = "20 bytes, check / LPeg",
    inputs = SHORT,
    calls = 20000,
    ours = check,
    peer = lpeg_json.check,
  }
  measure.ratio {
    label = "20 bytes, parse / LPeg",
    inputs = SHORT,
    calls = 20000,
    ours = parse,
    peer = lpeg_json.decode,
  }
end

local function time_building()
  local build = assert(loadfile "examples/json.lua")
  local seconds = measure.best(20, function()
    build():parse "1"
  end)
  print(("building, and a first parse: %.2f ms"):format(1000 * seconds))
end

local function count_allocation()
  collectgarbage "stop"
  local kilobytes_before = collectgarbage "count"
  check(inputs.indented)
  local kilobytes = collectgarbage "count" - kilobytes_before
  collectgarbage "restart"
  print(("check allocates %d bytes for 1 MB"):format(kilobytes * 1024))
end

local function compare_emitted()
  local module = measure.run(json:emit())
  local emitted = measure.method(module.new(), "parse")
  assert(measure.same(emitted(inputs.indented), dkjson.decode(inputs.indented)))
  measure.ratio { label = "emitted / dkjson", inputs = LARGE, ours = emitted, peer = dkjson.decode }
end

assert_all_agree()
compare_on_large_inputs()
compare_on_short_inputs()
time_building()
count_allocation()
compare_emitted()
