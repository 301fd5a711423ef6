-- An emitted module does the same on every Lua and in every locale, whichever Lua wrote it.
local command = require "spec.support.command"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local limits = require("ll1.core").limits
local ll1 = require "ll1"
local random = require "spec.support.random"

local LUAS = { "lua5.1", "lua5.3", "lua5.4", "luajit" }

local NUMBER = { skip = {}, tokens = { any = { ".+", ll1.number } }, rules = { s = "any" } }

describe("an emitted parser", function()
  it("counts columns as the driver does, whatever the bytes", function()
    local parser = ll1.parser { skip = {}, tokens = { any = "[^!]" }, rules = { s = "any*" } }
    local module = emitted.load(parser)
    local bytes = { 0, 10, 13, 97, 0x80, 0xA0, 0xBF, 0xC0, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5 }
    local rng = random.new(16)
    for _ = 1, 2000 do
      local text = ""
      for _ = 1, rng:between(1, 8) do
        text = text .. string.char(bytes[rng:between(1, #bytes)])
      end
      emitted.assert_agrees(parser, module, text .. "!")
    end
  end)

  it("reads numerals as the driver does", function()
    local parser = ll1.parser(NUMBER)
    local module = emitted.load(parser)
    local pieces = { "0", "1", "7", "0x", ".", "e", "p", "-", "+", " ", "f", "b", "LL", ",", "\0" }
    local rng = random.new(17)
    for _ = 1, 3000 do
      local text = ""
      for _ = 1, rng:between(1, 5) do
        text = text .. pieces[rng:between(1, #pieces)]
      end
      emitted.assert_agrees(parser, module, text)
    end
  end)
end)

describe("an emitted parser #nosan", function()
  local folder

  setup(function()
    folder = command.scratch()
  end)

  teardown(function()
    folder:remove()
  end)

  -- Runs a program, in which `p` is the emitted form of a parser, on each Lua.
  local function assert_prints(expected, parser, program, environment)
    folder:write("module.lua", parser:emit())
    folder:write("main.lua", 'os.setlocale "" local p = dofile("module.lua").new()\n' .. program)
    for _, lua in ipairs(LUAS) do
      local line = ("%s %s main.lua 2>&1"):format(environment or "LC_ALL=C", lua)
      assert.equal(expected, (folder:shell(line)), lua)
    end
  end

  local READS_NUMBERS = [[
    for text in ("inf -inf nan infinity 0b1 1LL 1i 1,5"):gmatch "[^ ]+" do
      assert(p:parse(text) == nil, text)
    end
    io.write(tostring(p:parse "1.5" == 3 / 2 and p:parse "-0x10" == -16 and 1 / p:parse "-0" > 0))
  ]]

  it("takes only Lua's numerals for numbers", function()
    assert_prints("true", ll1.parser(NUMBER), READS_NUMBERS)
  end)

  it("reads numbers and sorts names in a locale with a decimal comma #slow", function()
    local _, status = folder:shell "localedef -i tr_TR -f ISO-8859-9 ./comma 2>&1"
    if status ~= 0 then
      pending "localedef cannot make a Turkish locale"
    end
    local turkish = "LC_ALL=comma LOCPATH=" .. command.quote(folder.path)
    local in_locale = 'assert(os.setlocale() == "comma")\n'
    assert_prints("true", ll1.parser(NUMBER), in_locale .. READS_NUMBERS, turkish)
    local lists_expected = 'io.write(table.concat(select(2, p:parse "").expected))'
    assert_prints("'B''a'", helpers.parser "'a' | 'B'", in_locale .. lists_expected, turkish)
  end)

  it("has a sequence of the greatest length #slow", function()
    local length = math.min(limits.max_right_side, limits.max_sequence_values)
    local parser = helpers.parser { s = { ("ID "):rep(length), tag = "Long" } }
    assert_prints(tostring(length), parser, ('io.write(#p:parse(("a "):rep(%d)))'):format(length))
  end)

  it("has many rules, and a rule that many terminals start #slow", function()
    local rules = { s = "word 'end'", word = {} }
    for number = 1, 1200 do
      rules.word[number] = "r" .. number
      rules["r" .. number] = ("'k%d'"):format(number)
    end
    local parser = ll1.parser { start = "s", rules = rules }
    assert_prints("k1k1200", parser, 'io.write(p:parse "k1 end", (p:parse "k1200 end"))')
  end)
end)
