-- Tokens whose end a function finds.
local helpers = require "spec.support.helpers"

local contains = helpers.contains
local failure = helpers.failure

-- Lua's long strings, except that one with "!" inside is malformed.
local function long_bracket(text, from, to)
  local closer = "]" .. ("="):rep(to - from - 1) .. "]"
  local _, last = text:find(closer, to + 1, true)
  if not last then
    return nil, "unfinished long string"
  elseif text:sub(to, last):find("!") then
    return nil, "no shouting", last
  end
  return last
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function long_strings()
    return parser("LONG*", { tokens = { LONG = { "%[=*%[", scan = long_bracket } } })
  end

  describe("scan (" .. method .. ")", function()
    it("ends a token where it is told", function()
      local input = "[=[ ]] ]=] [[]]"
      assert.same({ "[=[ ]] ]=]", "[[]]" }, long_strings():parse(input))
      assert.same({ "[=[ ]] ]=]", "[[]]" }, long_strings():parse(helpers.reader(input, 1)))
    end)

    it("reports its message at the token's start", function()
      local unfinished = failure(long_strings(), "[[]] [[ a")
      assert.equal(6, unfinished.offset)
      assert.is_true(unfinished.incomplete)
      contains(unfinished.message, "unfinished long string")

      local malformed = failure(long_strings(), "[[!]]")
      contains(malformed.message, "no shouting")
      assert.falsy(malformed.incomplete)
    end)

    it("skips nested comments", function()
      local function balanced(text, from)
        local _, last = text:find("^%b()", from)
        return last
      end
      local p = parser("ID*", { skip = { "%s+", { "%(", scan = balanced } } })
      assert.same({ "a", "d" }, p:parse("a (b (c)) d"))
    end)

    it("sees UTF-16 as the text that it decodes to", function()
      local input = "\255\254" .. ("[[a]] [[b]]"):gsub(".", "%0\0")
      assert.same({ "[[a]]", "[[b]]" }, long_strings():parse(input))
    end)

    it("gives a Lua error if it returns no position in the text", function()
      for _, last in ipairs({ 0, -1, 99, 1.5, "1", {}, true }) do
        local function scan()
          return last
        end
        local p = parser("X", { tokens = { X = { "x", scan = scan } } })
        assert.error_matches(function()
          p:parse("x")
        end, "scan returned")
      end
    end)
  end)
end
