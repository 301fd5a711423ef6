-- The patterns of tokens. Lua's own `string.find` is the oracle wherever the two mean the same.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local contains = helpers.contains
local refusal = helpers.refusal

-- Gives a function from a text to the token at its start, or nil.
local function matcher(pattern)
  local p = ll1.parser({ tokens = { T = pattern }, skip = {}, rules = { s = "T*" } })
  local function first_token(text)
    local next_token = p:tokens(text)
    local _, token = next_token()
    return token
  end
  return function(text)
    local token = outcomes.attempt_input(first_token, text)
    return token
  end
end

-- The longest start of a text that one of some Lua patterns matches whole.
local function longest_match(patterns, text)
  for last = #text, 1, -1 do
    for _, pattern in ipairs(patterns) do
      if text:sub(1, last):find("^" .. pattern .. "$") then
        return text:sub(1, last)
      end
    end
  end
  return nil
end

local ATOMS = helpers.words("a b 1 . %a %d %W %. %- [ab] [^a] [a-c1] [%d.] []a] [a-] [^%a.]")

-- One of the items is never repeated, so that the branch cannot match the empty text.
local function random_branch(rng)
  local items = rng:list(0, 3, function()
    return rng:pick(ATOMS) .. rng:pick({ "", "*", "+", "?" })
  end)
  table.insert(items, rng:between(1, #items + 1), rng:pick(ATOMS))
  return table.concat(items)
end

-- Lua 5.1 has no %g, so there a pattern of one class has it spelled out, for ASCII.
local function for_this_lua(class)
  if ("!"):find("%g") then
    return class
  end
  local set = class:gsub("^%%[gG]$", "[%0]")
  return (set:gsub("%%([gG])", { g = "%w%p", G = "%c " }))
end

describe("a token pattern", function()
  it("has Lua's classes", function()
    for letter in ("acdglpsuwxACDGLPSUWX"):gmatch(".") do
      for _, pattern in ipairs({ "%" .. letter, "[%" .. letter .. "_]", "[^%" .. letter .. "]" }) do
        local match = matcher(pattern)
        for byte = 0, 127 do
          local text = string.char(byte)
          assert.equal(text:match(for_this_lua(pattern)), match(text), pattern)
        end
      end
    end
  end)

  it("takes the longest text that string.find accepts", function()
    for rng in random.seeds(400) do
      local branches = rng:list(1, 3, function()
        return random_branch(rng)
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
    { pattern = "(ab|c)+", text = "abcaba", token = "abcab" },
    { pattern = "a{2}", text = "aaa", token = "aa" },
    { pattern = "a{2,3}", text = "aaaa", token = "aaa" },
    { pattern = "a{2,3}", text = "ab", token = nil },
    { pattern = "(a|bc){0,2}d", text = "bcad", token = "bcad" },
    { pattern = "{a}", text = "{a}", token = "{a}" },
    { pattern = "a{x}", text = "a{x}", token = "a{x}" },
    { pattern = "\\n", text = "\\n", token = "\\n" },
    { pattern = "%\\d", text = "\\d", token = "\\d" },
    { pattern = "é+", text = "ééè", token = "éé" },
    { pattern = "[α-ω]+", text = "αβωΩ", token = "αβω" },
    { pattern = "[x-é]+", text = "x~èéw", token = "x~èé" },
    { pattern = "[^é]+", text = "aè€é", token = "aè€" },
    { pattern = "[^€é]+", text = "aèαé", token = "aèα" },
    { pattern = "[^a]+", text = "\255\0a", token = "\255\0" },
    { pattern = "/%*.-%*/", text = "/* a */ b */", token = "/* a */" },
  }) do
    it(("%s finds the right token in %q"):format(case.pattern, case.text), function()
      assert.equal(case.token, matcher(case.pattern)(case.text))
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
    ["[z-a]"] = "column",
    ["[a-%d]"] = "column",
    ["a?"] = "empty",
    ["[a-z]*"] = "empty",
  }) do
    it(pattern .. " is refused", function()
      contains(refusal("WORD", { tokens = { WORD = pattern } }), "WORD", hint)
    end)
  end

  it("that ties with another on many texts is refused once", function()
    local message = refusal("ONE | TWO", { tokens = { ONE = "a|ab|abc", TWO = "abc|ab|a" } })
    local _, count = message:gsub("TWO", "")
    assert.equal(1, count, message)
  end)
end)
