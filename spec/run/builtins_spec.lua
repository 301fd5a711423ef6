-- The actions that the driver runs itself: ll1.const and ll1.map.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

describe("ll1.number", function()
  it("reads numerals that some Luas refuse for their size", function()
    assert.equal(math.huge, ll1.number "1e+99999999999")
    assert.equal(0, ll1.number "0e9999999")
    assert.equal(1.5, ll1.number("1.5" .. ("0"):rep(300)))
  end)

  it("tells a digit from every other byte, wherever it stands in a long numeral", function()
    local digits = "918273645"
    for at = 2, #digits - 1 do
      for byte = 1, 255 do
        local text = digits:sub(1, at - 1) .. string.char(byte) .. digits:sub(at + 1)
        if text:find "^%d+[.eE]?%d+$" then
          assert.equal(tonumber(text) or math.huge, ll1.number(text), text)
        else
          assert.is_nil(ll1.number(text), text)
        end
      end
    end
  end)
end)

describe("ll1.const and ll1.map", function()
  it("are ordinary functions", function()
    assert.equal(7, ll1.const(7)("ignored"))
    assert.same({ a = 3, b = 2 }, ll1.map({ { "a", 1 }, { "b", 2 }, { "a", 3 } }))
  end)
end)

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function data()
    return parser({
      s = {
        { "'{' (ID ':' s) ** ',' '}'", ll1.map },
        { "'no'", ll1.const(false) },
        { "'yes'", ll1.const(true) },
        { "'none'", ll1.const(nil) },
        "NUM",
      },
    })
  end

  describe("the built-in actions (" .. method .. ")", function()
    it("build data", function()
      assert.same(
        { a = 3, b = { c = false, d = {} }, e = true },
        data():parse("{a:1, b:{c:no, d:{}}, a:3, e:yes}")
      )
    end)

    it("make the same map from every kind of loop", function()
      local inputs = {
        ["*"] = "a:1 b:2 a:3",
        ["+"] = "a:1 b:2 a:3",
        ["** ','"] = "a:1, b:2, a:3",
        ["++ ','"] = "a:1, b:2, a:3",
        ["**? ','"] = "a:1, b:2, a:3,",
        ["++? ','"] = "a:1, b:2, a:3,",
      }
      for loop, input in pairs(inputs) do
        local p = parser({ s = { { "(ID ':' NUM)" .. loop, ll1.map } } })
        assert.same({ a = 1 }, p:parse("a:1"), loop)
        assert.same({ a = 3, b = 2 }, p:parse(input), loop)
      end
    end)

    it("keep the last of the duplicates in a long map", function()
      local entries = {}
      for i = 1, 5000 do
        entries[i] = ("k%d:%d"):format(i % 3000, i)
      end
      local map = data():parse("{" .. table.concat(entries, ",") .. "}")
      assert.same({ 3001, 5000, 2001 }, { map.k1, map.k2000, map.k2001 })
    end)

    it("store nil in a map as false", function()
      assert.same({ a = false, b = false }, data():parse("{a:none, b:none}"))
    end)

    it("make a map of pairs that have a rule of their own", function()
      local p = parser({ s = { "pair*", ll1.map }, pair = "ID '=' NUM" })
      assert.same({ a = 1, b = 2 }, p:parse("a = 1 b = 2"))
    end)
  end)
end
