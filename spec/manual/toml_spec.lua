-- examples/toml.lua: the values that it gives, and where it reports each kind of mistake.
local helpers = require "spec.support.helpers"

describe("examples/toml.lua", function()
  local toml = dofile "examples/toml.lua"

  local function value_of(text)
    return assert(toml:parse("v = " .. text)).v
  end

  -- Each case is a text, the place of its error, and maybe a part of the message.
  local function assert_errors(cases)
    for _, case in ipairs(cases) do
      local err = helpers.failure(toml, case[1])
      assert.equal(case[2], err.line .. ":" .. err.column, case[1])
      assert.truthy(err.message:find(case[3] or "", 1, true), err.message)
    end
  end

  it("builds with no warning", function()
    assert.same({}, toml.report.warnings)
  end)

  it("reads the same text as a key or as a value, by its place", function()
    assert.same({ ["1"] = 2, ["true"] = false }, toml:parse "1 = 2\ntrue = false")
    assert.same({ ["3"] = { ["5"] = 3.5 } }, toml:parse "3.5 = 3.5")
    assert.same({ ["2001-02-03"] = { inf = math.huge } }, toml:parse "2001-02-03 = { inf = inf }")
    assert.same({ a = { { b = { { 1 } } } } }, toml:parse "[[a]]\nb = [[1]]")
  end)

  it("reads the four kinds of string", function()
    assert.equal('\t"\\n é😀', value_of [["\t\"\\n \u00e9\U0001F600"]])
    assert.equal([[c:\new # x]], value_of [['c:\new # x']])
    assert.equal('a\n""bc""', value_of '"""\r\na\r\n""b\\ \n\n  c"""""')
    assert.equal("'a\\\n", value_of "''''a\\\n'''")
  end)

  it("keeps integers and floats apart", function()
    assert.same({ 1000, 255, 8, 5, -0.25 }, value_of "[+1_000, 0xf_F, 0o10, 0b101, -2.5e-1]")
    if math.type then
      assert.equal(math.mininteger, value_of "-9223372036854775808")
      assert.equal(math.maxinteger, value_of "0x7fffffffffffffff")
      assert.equal("float", math.type(value_of "1e2"))
    else
      assert.same({ 2 ^ 53 - 1, 1 - 2 ^ 53 }, value_of "[0x1fffffffffffff, -9007199254740991]")
      assert_errors { { "v = 9007199254740993", "1:5" }, { "v = 0x20000000000001", "1:5" } }
    end
    local nan = value_of "-nan"
    assert.is_true(nan ~= nan)
  end)

  it("gives a date or time the fields that were written", function()
    assert.same({ year = 2000, month = 2, day = 29 }, value_of "2000-02-29 # a leap day")
    assert.same({ hour = 1, min = 2, sec = 3, nanosecond = 250000000 }, value_of "01:02:03.25")
    assert.same(
      { year = 2001, month = 2, day = 3, hour = 4, min = 5, sec = 6, offset = -90 },
      value_of "2001-02-03 04:05:06-01:30"
    )
    assert.equal(0, value_of("2001-02-03t04:05:06z").offset)
    assert.is_nil(value_of("2001-02-03T04:05:06").offset)
    assert.equal("datetime", getmetatable(value_of "01:02:03").__name)
  end)

  it("lets an array, but no inline table, run over lines", function()
    assert.same({ false, { a = 1 } }, value_of "[ # one\n false\n\n, { a = 1 },\n]")
    assert_errors { { "v = { a = 1,\nb = 2 }", "1:13" }, { "v = { a = 1, }", "1:14" } }
  end)

  it("builds tables from headers and dotted keys", function()
    assert.same({}, toml:parse "")
    assert.same({ a = { b = {}, c = { d = 1, e = {} } } }, toml:parse "[a.b]\n[a]\nc.d=1\n[a.c.e]")
    assert.same({ a = { { b = {} }, { b = { c = 1 } } } }, toml:parse "[[a]]\n[a.b]\n[[a]]\nb.c=1")
  end)

  it("reports what is defined twice, at that part of the key", function()
    assert_errors {
      { "a = false\n'a' = 2", "2:1", "'a' is already defined as a value" },
      { "v = { a = 1, a.b = 2 }", "1:14", "as a value" },
      { "[a.b]\n[a.b]", "2:4", "by a header" },
      { "[a.b]\n[a]\nb.c = 1", "3:1", "by a header" },
      { "a.b = 1\n[a]", "2:2", "by a dotted key" },
      { "a = {}\n[a.b]", "2:2", "as a value" },
      { "a = []\n[[a]]", "2:3", "as a value" },
      { "[[a]]\n[a]", "2:2", "as an array of tables" },
      { "[a.b]\n[[a]]", "2:3", "as a table" },
    }
  end)

  it("reports a value that cannot be", function()
    assert_errors {
      { "v = 1900-02-29", "1:5", "the day must be from 1 to 28" },
      { "v = 2001-13-01", "1:5", "month" },
      { "v = [24:00:00]", "1:6", "hour" },
      { "v = 2001-01-01T00:00:00+00:60", "1:5", "offset" },
      { "v = 9223372036854775808", "1:5", "does not fit" },
      { "v = 0x8000000000000000", "1:5", "does not fit" },
      { [[v = "\uD800"]], "1:5", "scalar value" },
    }
  end)

  it("refuses bytes that are not UTF-8", function()
    assert_errors { { "a = 'caf\233'", "1:9", "UTF-8" }, { "# \255", "1:3", "UTF-8" } }
  end)

  it("reports bad syntax", function()
    assert_errors { { "a = 1 b = 2", "1:7" }, { "a =\n1", "1:4" }, { "[[a] ]", "1:4" } }
  end)
end)
