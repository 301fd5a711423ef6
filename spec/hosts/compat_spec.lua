-- The stand-ins for what an older Lua lacks. The oracle is a real Lua 5.4.
local command = require "spec.support.command"
local compat = require "ll1.support.compat"
local core = require "ll1.core"

-- Both Luas run this chunk, each on its own functions. It gives a line for each call.
local CALLS = [[
  local library, utf8 = ...
  local lines = {}
  local function note(label, succeeded, ...)
    local words = { label, "raises" }
    if succeeded then
      words[2] = "gives"
      for i = 1, select("#", ...) do
        words[i + 2] = tostring((select(i, ...)))
      end
    end
    lines[#lines + 1] = table.concat(words, " ")
  end
  local function bytes(text)
    return table.concat({ text:byte(1, -1) }, ".")
  end
  local function codes(text)
    local found = {}
    for at, code in utf8.codes(text) do
      found[#found + 1] = at .. "=" .. code
    end
    return table.concat(found, ",")
  end
  local function offset(...)
    return (utf8.offset(...))
  end

  local PIECES = {
    "", "a", "\0", "\127", "\128", "\192\128", "\194", "\194\128", "\223\191", "\224\159\191",
    "\224\160\128", "\226\130", "\237\159\191", "\237\160\128", "\237\191\191", "\238\128\128",
    "\240\143\191\191", "\240\144\128\128", "\244\143\191\191", "\244\144\128\128",
    "\248\136\128\128\128", "\255",
  }
  for _, first in ipairs(PIECES) do
    for _, second in ipairs(PIECES) do
      local text = first .. second
      local label = bytes(text)
      note("match " .. label, true, bytes(text:match(utf8.charpattern) or ""))
      note("codepoint " .. label, pcall(utf8.codepoint, text, 1, -1))
      if utf8.len(text) then
        note("codes " .. label, pcall(codes, text))
      end
      for at = -3, 4 do
        note("len " .. label, pcall(utf8.len, text, at))
        note("len to " .. label, pcall(utf8.len, text, 1, at))
        note("codepoint at " .. label, pcall(utf8.codepoint, text, at))
        note("offset " .. label, pcall(offset, text, at))
        note("offset from " .. label, pcall(offset, text, at, 2))
      end
    end
  end
  for _, code in ipairs { 0, 127, 128, 2047, 2048, 55296, 65535, 65536, 1114112, 2147483647 } do
    note("char", true, bytes(utf8.char(code, 65)))
  end

  for from = 1, 4 do
    for to = 0, 4 do
      for at = 1, 5 do
        note("move", true, table.concat(library.move({ 1, 2, 3, 4 }, from, to, at), ","))
        note("copy", true, table.concat(library.move({ 1, 2, 3, 4 }, from, to, at, { 5, 6, 7, 8 })))
      end
    end
  end
  for _, number in ipairs { 0, -1 / math.huge, 3, -3, 2 ^ 30, 0.5, -1.5, 1e300, math.huge, 0 / 0 } do
    note("tointeger", true, library.tointeger(number))
  end
  note("pack", true, library.pack().n, library.pack(nil, 2, nil).n)
  for byte = 0, 255 do
    local text = string.char(byte)
    note("case", true, bytes(library.lower(text)), bytes(library.upper(text)))
  end
  return table.concat(lines, "\n") .. "\n"
]]

local ORACLE = [[
  local library = {
    move = table.move, pack = table.pack, tointeger = math.tointeger,
    lower = string.lower, upper = string.upper,
  }
  io.write(load(%q)(library, utf8))
]]

describe("compat", function()
  it("gives what the functions of Lua 5.4 give", function()
    local expected = command.lines("lua5.4 -e " .. command.quote(ORACLE:format(CALLS)))
    local count = 0
    for line in compat.load(CALLS)(compat, require "ll1.support.utf8"):gmatch "[^\n]+" do
      count = count + 1
      if line ~= expected[count] then
        assert.equal(expected[count], line)
      end
    end
    assert.equal(#expected, count)
  end)

  it("tells integers from other values", function()
    for _, integer in ipairs { 0, -7, compat.maxinteger, compat.mininteger } do
      assert.is_true(compat.is_integer(integer))
    end
    for _, other in ipairs { 0.5, math.huge, 0 / 0, 1e300, "1", {} } do
      assert.is_false(compat.is_integer(other))
    end
  end)

  it("loads text in an environment, and refuses a binary chunk", function()
    assert.equal(7, compat.load("return x", "=chunk", { x = 7 })())
    assert.matches("^chunk:1:", select(2, compat.load("return return", "=chunk")))
    assert.matches("binary chunk", select(2, compat.load(string.dump(function() end))))
  end)
end)

describe("the random numbers of sample sentences", function()
  it("are SplitMix64's, as Lua 5.4 computes them", function()
    local oracle = [[
      local state = %d
      for _ = 1, 100 do
        state = state + 0x9E3779B97F4A7C15
        local mixed = (state ~ (state >> 30)) * 0xBF58476D1CE4E5B9
        mixed = (mixed ~ (mixed >> 27)) * 0x94D049BB133111EB
        print(((mixed ~ (mixed >> 31)) >> 1) %% 1000003 + 1)
      end
    ]]
    for _, seed in ipairs { 0, 1, -1, 2147483647 } do
      local pick = core.random(seed)
      local picked = {}
      for i = 1, 100 do
        picked[i] = tostring(pick(1000003))
      end
      assert.same(command.lines("lua5.4 -e " .. command.quote(oracle:format(seed))), picked)
    end
  end)
end)
