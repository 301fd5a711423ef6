local helpers = require("spec.support.helpers")
local ll1 = require("ll1")
local random = require("spec.support.random")

-- Gives a function from a text to the token at its start, or nil.
local function matcher(pattern)
  local p = ll1.parser({ tokens = { T = pattern }, skip = {}, rules = { s = "T*" } })
  return function(text)
    local found, _, token = pcall(function()
      return p:tokens(text)()
    end)
    return found and token or nil
  end
end

local function longest_match(patterns, text)
  for last = #text, 1, -1 do
    for _, pattern in ipairs(patterns) do
      if text:sub(1, last):find("^" .. pattern .. "$") then
        return text:sub(1, last)
      end
    end
  end
end

describe("a token pattern", function()
  it("has Lua's classes", function()
    for letter in ("acdglpsuwxACDGLPSUWX"):gmatch(".") do
      for _, pattern in ipairs({ "%" .. letter, "[%" .. letter .. "_]", "[^%" .. letter .. "]" }) do
        local match = matcher(pattern)
        for byte = 0, 127 do
          local text = string.char(byte)
          assert.equal(text:match(pattern), match(text), pattern)
        end
      end
    end
  end)

  it("takes the longest text that string.find accepts", function()
    local atoms = helpers.words("a b 1 . %a %d %W %. %- [ab] [^a] [a-c1] [%d.] []a] [a-] [^%a.]")
    for rng in random.seeds(400) do
      local branches = rng:list(1, 3, function()
        local items = rng:list(0, 3, function()
          return rng:pick(atoms) .. rng:pick({ "", "*", "+", "?" })
        end)
        table.insert(items, rng:between(1, #items + 1), rng:pick(atoms))
        return table.concat(items)
      end)
      local pattern = table.concat(branches, "|")
      local match = matcher(pattern)
      for _ = 1, 15 do
        local text = rng:text(1, 8, { "a", "a", "b", "c", "1", ".", "-", "]", ("a"):rep(17) })
        assert.equal(longest_match(branches, text), match(text), pattern .. " on " .. text)
      end
    end
  end)

  it("stops a lazy repetition where string.find does", function()
    for rng in random.seeds(100) do
      local pattern = rng:text(1, 2, { "a", "b" })
        .. rng:pick({ ".-", "%a-", "[^c]-" })
        .. rng:text(1, 3, { "a", "b", "c" })
      local match = matcher(pattern)
      for _ = 1, 30 do
        local text = rng:text(1, 12, { "a", "a", "b", "b", "c", "1" })
        assert.equal(text:match("^" .. pattern), match(text), pattern .. " on " .. text)
      end
    end
  end)

  it("finds the end of a run of any length", function()
    local match = matcher('"([^"\\]|\\.)*"')
    for length = 0, 150 do
      local text = '"' .. ("x"):rep(length) .. '\\"' .. ("\200"):rep(length) .. '"'
      assert.equal(text, match(text .. 'x"'))
    end
  end)

  for _, case in ipairs({
    { "(ab|c)+", "abcaba", "abcab" },
    { "a{2}", "aaa", "aa" },
    { "a{2,3}", "aaaa", "aaa" },
    { "a{2,3}", "ab" },
    { "(a|bc){0,2}d", "bcad", "bcad" },
    { "{a}", "{a}", "{a}" },
    { "a{x}", "a{x}", "a{x}" },
    { "\\n", "\\n", "\\n" },
    { "%\\d", "\\d", "\\d" },
    { "é+", "ééè", "éé" },
    { "[α-ω]+", "αβωΩ", "αβω" },
    { "[^é]+", "aè€é", "aè€" },
    { "[^a]+", "\255\0a", "\255\0" },
    { "/%*.-%*/", "/* a */ b */", "/* a */" },
  }) do
    it(("%s finds the right token in %q"):format(case[1], case[2]), function()
      assert.equal(case[3], matcher(case[1])(case[2]))
    end)
  end

  for pattern, hint in pairs({
    ["\\d+"] = "%d",
    ["\\w"] = "%w",
    ["%b()"] = "scan",
    ["%f[a]a"] = "scan",
    ["^a"] = "scan",
    ["a$"] = "scan",
    ["(a)%1"] = "scan",
    ["ab[c"] = "column",
    ["ab(c"] = "column",
    ["ab)"] = "column",
    ["ab%"] = "column",
    ["a{3,2}"] = "column",
    ["a?"] = "empty",
  }) do
    it(pattern .. " is refused", function()
      helpers.contains(helpers.refusal("WORD", { tokens = { WORD = pattern } }), "WORD", hint)
    end)
  end
end)
