--- `utf8 = true`, against Lua's utf8.len, under every method and lexer and in any chunks.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local ways = require "spec.support.ways"

local json = dofile "examples/json.lua"

--- It takes any text, and its tokens split characters.
local ANYTHING = {
  utf8 = true,
  tokens = { byte = '[^#" \n]', quoted = '"[^"]*"?' },
  skip = { "[ \n]+", "#[^\n]*" },
  rules = { s = "(byte | quoted)*" },
}

local PIECES =
  { "a", " ", "#", '"', "\n", "\0", ("x"):rep(150), "é", "€", "😀", "\237\159\191" }
for _, code in ipairs { 0x80, 0x7FF, 0x800, 0xE000, 0x10000, 0x10FFFF } do
  PIECES[#PIECES + 1] = compat.utf8.char(code)
end
for bad in ("\233 \128 \192\175 \224\159\191 \237\160\128 \244\144\128\128 \240\159"):gmatch "[^ ]+" do
  PIECES[#PIECES + 1] = bad
end

local function summary(_, err)
  return err and { err.offset, err.line, err.column, err.incomplete, err.found }
end

local function token_error(parser, text)
  local _, err = pcall(function()
    for _ in parser:tokens(text) do
    end
  end)
  return nil, err
end

describe("utf8 = true", function()
  it("fails where utf8.len does", function()
    local parsers = ways.parsers(ANYTHING)
    local emitted = ways.emitted(parsers[1])
    for text in ways.random_texts(PIECES, 7) do
      local _, bad = compat.utf8.len(text)
      local _, err = parsers[1]:parse(text)
      assert.equal(bad, err and err.offset, text)
      local wanted = summary(nil, err)
      assert.same(wanted, summary(emitted:parse(text)), text)
      for i, parser in ipairs(parsers) do
        local _, streamed = parser:check(ways.chunks(text, i))
        assert.equal(tostring(err), tostring(streamed), text)
        assert.same(wanted, summary(parser:tree(text)), text)
        assert.same(wanted, summary(parser:complete(text)), text)
        assert.same(wanted, summary(token_error(parser, ways.chunks(text, 1))), text)
        if parser.report.method ~= "lr" then
          local tree, errors = parser:recover(text)
          assert.equal(text, ways.text_of(tree))
          assert.same(wanted, summary(nil, errors[1]), text)
        end
      end
    end
  end)

  it("finds a bad byte at every distance into ASCII", function()
    for length = 0, 300 do
      local text = '"' .. ("a"):rep(length) .. "\255" .. ("a"):rep(300) .. '"'
      assert.equal(length + 2, select(2, json:check(text)).offset)
    end
  end)

  it("names the cause", function()
    local causes = {
      ['"caf\233"'] = "seems to be in a legacy code page such as Latin%-1 or Windows%-1252",
      ['"\192\175"'] = "overlong",
      ['"\237\160\128"'] = "surrogate",
      ['"\244\144\128\128"'] = "beyond U%+10FFFF",
      ['"\226\130"'] = "cut short",
      ['"\226\130'] = "ends in the middle of a character",
      ['\255\254"\0\0\216"\0'] = "surrogate",
    }
    for text, cause in pairs(causes) do
      assert.matches(cause, select(2, json:parse(text)).message)
      assert.matches(cause, select(2, json:parse(ways.chunks(text, 1))).message)
    end
  end)

  it("puts an earlier error first, and a bad byte before a later one", function()
    local emitted = ways.emitted(json, { value = { [7] = function() end } })
    local places = {
      ['[1 2, "\233"]'] = { 4, false },
      ['[1 "a\233"]'] = { 4, false },
      ['[@ "\233"]'] = { 2, false },
      ['["a\233 b'] = { 4, false },
      ['["a\233\\q"]'] = { 4, false },
      ['["a\\q\233"]'] = { 2, false },
      ['["a\195'] = { 4, true },
      ["[1 \195"] = { 4, false },
    }
    for text, wanted in pairs(places) do
      for _, parser in ipairs { json, emitted, compat.unpack(ways.parsers(json.grammar)) } do
        local _, err = parser:parse(text)
        assert.same(wanted, { err.offset, err.incomplete }, text)
      end
      assert.equal(wanted[1], select(2, json:tree(text)).offset, text)
    end
  end)

  it("finds a bad byte in a comment that never ends, and far into a stream", function()
    local sql = dofile "examples/sql.lua"
    assert.equal(16, select(2, sql:parse "select a /* caf\233 from t").offset)
    local text = "[" .. ('"é",'):rep(30000) .. '"\233"]'
    assert.equal(#text - 2, select(2, json:check(ways.chunks(text, 4099))).offset)
  end)

  it("recovers from each bad token", function()
    local _, errors = json:recover '["a\233", 1, 2, 3, "\233\233b", 4, 5, 6 7]'
    assert.same({ 3, 4, 18, 32 }, { #errors, errors[1].offset, errors[2].offset, errors[3].offset })
  end)

  it("does not take a bad comment for indentation", function()
    local parser = ll1.parser {
      utf8 = true,
      indent = true,
      skip = { "%s+", "#[^\n]*" },
      rules = { s = "('a' NEWLINE)*" },
    }
    assert.equal(6, select(2, parser:parse "a\n  #\233\na").offset)
    assert.equal(6, select(2, ways.emitted(parser):parse "a\n  #\233\na").offset)
  end)

  it("is set by the INI example", function()
    assert.matches("legacy", select(2, dofile("examples/ini.lua"):parse "; caf\233\na = 1").message)
  end)
end)

describe('utf8 = "only"', function()
  it("refuses UTF-16 at its mark, from a string and from a stream", function()
    local p = helpers.parser("ID", { utf8 = "only" })
    for _, text in ipairs { "\255\254a\0", "\254\255\0a" } do
      for _, input in ipairs { text, helpers.reader(text, 1) } do
        local err = helpers.failure(p, input)
        assert.equal(1, err.offset)
        helpers.contains(err.message, "UTF-16")
      end
    end
    assert.equal("a", p:parse "\239\187\191a")
  end)

  it("is the only string that the field takes", function()
    helpers.contains(helpers.refusal("ID", { utf8 = "yes" }), 'true, false or "only"')
  end)
end)
