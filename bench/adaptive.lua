--- Measures what the adaptive method costs: JSON and Lua beside the same grammars under "ll", and
--- TypeScript, which needs the method, beside Lua. The section `scaling` has its worst cases.
local ll1 = require "ll1"
local measure = require "bench.measure"
local typescript_input = require "bench.typescript_input"
local variants = require "bench.variants"

local on_each = variants.on_each

local ROUNDS = 7

--- Compares a parser under "ll" with the same under "adaptive", once they give the same values.
--- Returns the adaptive one.
---@param name string
---@param predictive table
---@param inputs string[][] each is a list of texts that are timed together
---@return table
local function compare_methods(name, predictive, inputs)
  local adaptive = ll1.parser(predictive.grammar, { method = "adaptive" })
  variants.compare {
    label = name .. " %s, adaptive / ll",
    ours = adaptive,
    peer = predictive,
    inputs = inputs,
  }
  return adaptive
end

local lua = dofile "examples/lua54.lua"

local lua_files = variants.LUA_FILES

local function compare_on_json()
  local adaptive = compare_methods("JSON", dofile "examples/json.lua", variants.JSON_INPUTS)
  assert(#adaptive.report.decisions == 0, "the table should decide everything")
end

--- The Lua example, changed so that a ';' must follow each statement.
---@return table
local function lua_with_semicolons()
  local example = measure.read "examples/lua54.lua"
  local changed, count = example:gsub('"statement%* ', "\"(statement ';')* ")
  assert(count == 1, "the example's rule for a block has changed")
  return measure.run(changed)
end

--- A Lua text with a ';' after each statement.
---@param text string
---@return string
local function with_semicolons(text)
  local pieces = {}
  local function copy(node)
    if node.text then
      table.insert(pieces, node.text)
    end
    for _, child in ipairs(node) do
      copy(child)
    end
    if node.tag == "statement" then
      table.insert(pieces, ";")
    end
  end
  copy(lua:tree(text))
  return table.concat(pieces)
end

--- In Lua, a '(' after an expression may start a call or a statement. With a ';' after each
--- statement it cannot, and the table decides everything.
local function compare_on_lua()
  compare_methods("Lua", lua, { lua_files })

  local files = {}
  for i, text in ipairs(lua_files) do
    files[i] = with_semicolons(text)
  end
  local adaptive = compare_methods("Lua with ';'", lua_with_semicolons(), { files })
  assert(#adaptive.report.decisions == 0, "the table should decide everything")
end

---@param texts string[]
---@param seconds number
---@return number
local function megabytes_per_second(texts, seconds)
  return #table.concat(texts) / seconds / 1e6
end

--- The time of one run of a function on some texts.
---@param run fun(texts: string[])
---@param texts string[]
---@return number seconds
local function time(run, texts)
  return measure.best(1, function()
    run(texts)
  end)
end

--- A parser remembers how its decisions came out, so its speed depends on what it has read. Each
--- round has new parsers, whose programs are made before the clock starts.
---@param method "check"|"parse"
local function compare_typescript_with_lua(method)
  local build = assert(loadfile "examples/typescript.lua")
  local modules = typescript_input(1)
  local other_modules = typescript_input(2)

  ---@param earlier_texts string[]
  ---@return fun(texts: string[])
  local function new_parser_after(earlier_texts)
    local run = on_each(build(), method)
    run(earlier_texts)
    return run
  end

  local best = { lua = math.huge, cold = math.huge, warm = math.huge, again = math.huge }
  for _ = 1, ROUNDS do
    best.lua = math.min(best.lua, time(on_each(lua, method), lua_files))
    local run = new_parser_after { "" }
    best.cold = math.min(best.cold, time(run, modules))
    best.again = math.min(best.again, time(run, modules))
    best.warm = math.min(best.warm, time(new_parser_after(other_modules), modules))
  end

  local lua_speed = megabytes_per_second(lua_files, best.lua)
  for _, state in ipairs { "cold", "warm", "again" } do
    local speed = megabytes_per_second(modules, best[state])
    local label = ("TypeScript %s, %s / Lua"):format(method, state)
    print(("%-38s %6.2fx  (%.0f and %.0f MB/s)"):format(label, speed / lua_speed, speed, lua_speed))
  end
end

local function time_building()
  local build = assert(loadfile "examples/typescript.lua")
  local seconds = measure.best(3, function()
    build():parse ""
  end)
  print(("building TypeScript, and a first parse: %.0f ms"):format(1000 * seconds))
end

compare_on_json()
compare_on_lua()
compare_typescript_with_lua "check"
compare_typescript_with_lua "parse"
time_building()
