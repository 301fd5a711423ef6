-- Unicode properties in patterns, and patterns that ignore case.
local compat = require "ll1.support.compat"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

local contains = helpers.contains
local refusal = helpers.refusal

-- Gives a function that tells whether a token takes the whole of a text. The first sign keeps
-- U+FEFF from being taken for a byte order mark.
local function matcher(pattern, ignore_case)
  local token = { "=(" .. pattern .. ")", ignore_case = ignore_case }
  local p = ll1.parser { tokens = { t = token }, skip = {}, rules = { s = "t" } }
  return function(text)
    return p:check("=" .. text) == true
  end
end

local function assert_sorts(case, ignore_case)
  local match = matcher(case[1], ignore_case)
  for text in case.yes:gmatch "[^ ]+" do
    assert.is_true(match(text), text)
  end
  for text in case.no:gmatch "[^ ]+" do
    assert.is_false(match(text), text)
  end
end

-- A character of each general category, from UnicodeData.txt.
-- stylua: ignore
local SAMPLES = {
  Lu = 0x1D400, Ll = 0xE9, Lt = 0x1C5, Lm = 0x2B0, Lo = 0x4E2D, Mn = 0x301, Mc = 0x903, Me = 0x20DD,
  Nd = 0x663, Nl = 0x2167, No = 0xBD, Pc = 0x5F, Pd = 0x2014, Ps = 0x28, Pe = 0x300D, Pi = 0xAB,
  Pf = 0xBB, Po = 0xBF, Sm = 0xD7, Sc = 0x20AC, Sk = 0x5E, So = 0x1F600, Zs = 0xA0, Zl = 0x2028,
  Zp = 0x2029, Cc = 0, Cf = 0xFEFF, Cs = 0xD800, Co = 0xE000, Cn = 0x10FFFF,
}

describe("a Unicode property", function()
  it("may be any general category, of one letter or two", function()
    for category in pairs(SAMPLES) do
      for _, name in ipairs { category, category:sub(1, 1) } do
        local has = matcher("\\p{" .. name .. "}")
        local lacks = matcher("\\P{" .. name .. "}")
        for other, character in pairs(SAMPLES) do
          local expected = other:sub(1, #name) == name
          assert.equal(expected, has(compat.utf8.char(character)), name .. " on " .. other)
          assert.equal(not expected, lacks(compat.utf8.char(character)), name .. " on " .. other)
        end
      end
    end
  end)

  for _, case in ipairs {
    {
      [[\p{XID_Start}\p{XID_Continue}*]],
      yes = "é a_1 Ⅷ a·b 变量",
      no = "_a 1a ·a a€ ͺ",
    },
    { [[\p{White_Space}+]], yes = "\t\r\n \194\133 \227\128\128", no = "\226\128\139 \28" },
    { [[\p{LC}]], yes = "a É ǅ", no = "ʰ 中" },
    { [=[[\p{Lu}%d_é-]+]=], yes = "Ω1_é-", no = "è a" },
    { [=[[^\p{L}%d]]=], yes = "€ _ ٣", no = "é 1 a \195 \255" },
    { [=[[^\P{L}a-fé]]=], yes = "g è", no = "a é 1 €" },
    { [[\P{L}+]], yes = "1€", no = "\128 \192\128 \224\128\128 \244\144\128\128 \226\130" },
    { [[\p{Nd}{2}]], yes = "1٣", no = "1 123" },
    { [[\\p{L}]], yes = [[\é]], no = [[é \\p{L}]] },
    { [[%\p{L}]], yes = [[\p{L}]], no = "é" },
    { [[\par|\p{2}|\p{%d+}|\P{}]], yes = [[\par \pp \p{12} \P{}]], no = "é" },
    { [[\p{lu}\p{LETTER}\p{sCRIPT=gREEK}]], yes = "Aaα", no = "aaα Aaa" },
    { [[\P{ASCII_Hex_Digit}]], yes = "g é 😀", no = "a \195" },
    { [=[[^\p{InBasic_Latin}]]=], yes = "é 😀", no = "a \195" },
    { [=[[^\P{AHex}]]=], yes = "a", no = "g é \195" },
    { [[\p{Greek}]], yes = "α ἀ", no = "Ϣ a" },
    { [[\p{InGreek}]], yes = "α Ϣ", no = "ἀ a" },
    { [[\p{Sc}\p{sc=Latn}]], yes = "€é", no = "éé €€" },
    { [=[[\p{a-z}]+]=], yes = [[\p{b}]], no = "é -" },
    { [=[[\p{}]+]=], yes = [[\p{}]], no = "é" },
  } do
    it("is read rightly in " .. case[1], function()
      assert_sorts(case)
    end)
  end

  for _, name in ipairs {
    "Lx",
    "L&",
    "Lette",
    "Letters",
    "In",
    "gc=",
    "gc=Greek",
    "Script=L",
    "Basic_Latin",
    "InBasic Latin",
    "WhiteSpace",
    "L Letter",
    "Hrkt",
  } do
    it("is refused with the choices if it is " .. name, function()
      local message = refusal("t", { tokens = { t = "a\\p{" .. name .. "}" } })
      contains(message, "column 2: there is no such Unicode property", "XID_Start", "Nd")
    end)
  end

  it("cannot end a range", function()
    contains(refusal("t", { tokens = { t = [=[[a-\p{L}]]=] } }), "range")
  end)

  it("leaves an emitted parser small beside many keywords", function()
    local rng = random.new(1)
    local keywords = rng:list(100, 100, function()
      return "'" .. rng:text(6, 6, helpers.words "a b c d e f g h") .. "'"
    end)
    local p = ll1.parser {
      tokens = { name = [=[\p{L}[\p{L}\p{Nd}]*]=] },
      rules = { s = "(name | '€' | " .. table.concat(keywords, " | ") .. ")*" },
    }
    assert.is_true(#p:emit() < 200000)
    local module = emitted.load(p)
    for _ = 1, 200 do
      local pieces = { "a", "b", "é", "中", "𝐀", "٣", "€", "₤", " ", "\228\184" }
      emitted.assert_agrees(p, module, rng:text(1, 6, pieces))
    end
  end)
end)

describe("a set of characters beyond ASCII", function()
  it("has just its members, wherever its ranges end", function()
    local edges = { 0x80, 0x7C0, 0x800, 0x1000, 0xFFC0, 0x10000, 0x11000, 0x40000, 0x10FFFF }
    for rng in random.seeds(100) do
      local function near_an_edge()
        local character = rng:pick(edges) + rng:pick { -65, -64, -2, -1, 0, 0, 1, 63, 64 }
        return math.max(0x80, math.min(character, 0x10FFFF))
      end
      local ends = rng:list(6, 6, near_an_edge)
      table.sort(ends)
      local is_negated = rng:one_in(2)
      local members =
        compat.utf8.char(ends[3], 45, ends[4], ends[5], 45, ends[6], ends[1], 45, ends[2])
      local match = matcher((is_negated and "[^%s]" or "[%s]"):format(members))
      for _ = 1, 40 do
        local character = near_an_edge()
        local is_listed = false
        for i = 1, #ends, 2 do
          is_listed = is_listed or (ends[i] <= character and character <= ends[i + 1])
        end
        assert.equal(is_listed ~= is_negated, match(compat.utf8.char(character)))
      end
    end
  end)
end)

describe("ignore_case on a pattern", function()
  for _, case in ipairs {
    { "0x[a-f%d]+", yes = "0xff 0XaF1", no = "0xg" },
    { "[^a-c]", yes = "d D 1 \255", no = "a B" },
    { "[Z-a]", yes = "z Z _ a A", no = "b {" },
    { "%u%l", yes = "aB Ab", no = "a1" },
    { "%U|[%L]|[^%u]", yes = "1", no = "a A" },
    { "été", yes = "ÉTÉ Été", no = "ete" },
    { "ς+", yes = "σςΣ", no = "s" },
    { "[а-я]+", yes = "Привет", no = "Ё" },
    { "[^é]", yes = "è e", no = "é É \195" },
    { "straße", yes = "STRAẞE", no = "STRASSE" },
    { "[ksi]", yes = "K S I", no = "\226\132\170 ſ İ ı" },
    { "ǆ|𐐀", yes = "Ǆ ǅ 𐐨", no = "Ǉ" },
    { [[\p{Lu}]], yes = "a é É", no = "中" },
    { [[\P{Lu}]], yes = "中 1", no = "a é É" },
  } do
    it("holds in " .. case[1], function()
      assert_sorts(case, true)
    end)
  end

  it("holds for a skip pattern, keeps the text, and is not implied by the definition's", function()
    local p = ll1.parser {
      ignore_case = true,
      tokens = { hex = { "0x%x+", ignore_case = true }, unit = "px" },
      skip = { " +", { "rem .*", ignore_case = true } },
      rules = { s = "hex unit?" },
    }
    assert.equal("0XfF", p:parse("0XfF px ReM px px")[1])
    assert.equal(5, select(2, p:check "0x1 PX").column)
  end)
end)
