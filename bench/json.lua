--- JSON beside LPeg, lua-cjson and dkjson: numbers, strings, indented records, and iso-codes.
local cjson = require "cjson"
local dkjson = require "dkjson"
local ll1 = require "ll1"
local lpeg = require "bench.lpeg_json"
local measure = require "bench.measure"

local json = dofile "examples/json.lua"
local random, method = math.random, measure.method

---@param item fun(): string
---@return string
local function megabyte(item)
  local items, size = {}, 0
  while size < 1 << 20 do
    items[#items + 1] = item()
    size = size + #items[#items]
  end
  return "[" .. table.concat(items, ",") .. "]"
end

---@param count integer
---@return string
local function words(count)
  return (
    ("."):rep(count):gsub(".", function()
      return ("abcdefghijklmnopqrstuvwxyz"):sub(random(20)):sub(1, random(2, 9)) .. " "
    end)
  )
end

math.randomseed(1)
local iso = {}
for i, name in ipairs { "iso_639-3", "iso_3166-2" } do
  local file <close> = assert(io.open("/usr/share/iso-codes/json/" .. name .. ".json"))
  iso[i] = file:read "a"
end
local inputs = {
  megabyte(function()
    return ("[%d,%.6f,%.15g]"):format(random(1000000), random() * 360 - 180, random())
  end),
  megabyte(function()
    return '"' .. words(random(30)) .. (random(8) == 1 and '\\n\\u00e9\\"' or "") .. '"'
  end),
  megabyte(function()
    local record =
      '\n  {\n    "id": %d,\n    "name": "%s",\n    "active": %s,\n    "tags": [\n      "%s",\n      "%s"\n    ]\n  }'
    return record:format(random(1000000), words(2), random(2) == 1, words(1), words(1))
  end),
  "[" .. table.concat(iso, ",") .. "]",
}

local check, parse = method(json, "check"), method(json, "parse")
local shift_reduce = method(ll1.parser(json.grammar, { method = "lr" }), "parse")
for _, text in ipairs(inputs) do
  assert(check(text) and lpeg.check(text))
  for _, decode in ipairs { lpeg.decode, cjson.decode, shift_reduce } do
    assert(measure.same(parse(text), decode(text)))
  end
end
measure.ratio("check / LPeg", inputs, 3, check, lpeg.check)
measure.ratio("parse / LPeg", inputs, 1, parse, lpeg.decode)
measure.ratio("parse / lua-cjson", inputs, 1, parse, cjson.decode)
measure.ratio("LR parse / LPeg", inputs, 1, shift_reduce, lpeg.decode)
local short = { '{"a":[1,2],"b":true}', '["hello",12.5,false]' }
measure.ratio("20 bytes, check / LPeg", short, 20000, check, lpeg.check)
measure.ratio("20 bytes, parse / LPeg", short, 20000, parse, lpeg.decode)

local define = assert(loadfile "examples/json.lua")
print(("building, and a first parse: %.2f ms"):format(1000 * measure.best(20, function()
  define():parse "1"
end)))
collectgarbage "stop"
local before = collectgarbage "count"
check(inputs[3])
print(("check allocates %d bytes for 1 MB"):format((collectgarbage "count" - before) * 1024))
collectgarbage "restart"

local emitted = method(assert(load(json:emit()))().new(), "parse")
assert(measure.same(emitted(inputs[3]), dkjson.decode(inputs[3])))
measure.ratio("emitted / dkjson", inputs, 1, emitted, dkjson.decode)
