-- What an error is about: `err.to`, and the span that `ctx:peek` gives.
local compat = require "ll1.support.compat"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local failure = helpers.failure

local function json(method)
  local json_parser = dofile "examples/json.lua"
  return ll1.parser(json_parser.grammar, { method = method })
end

local function tokens_of(p, text)
  local tokens = {}
  for token in p:tokens(text) do
    tokens[#tokens + 1] = token
  end
  return tokens
end

-- Each input, and the text that its error is about.
local SUBJECTS = {
  { "[1 234]", "234" },
  { '[1 "' .. ("x"):rep(500) .. '"]', '"' .. ("x"):rep(500) .. '"' },
  { "[1, ", "" },
  { "[1 @@ 2]", "@" },
  { "[é]", "é" },
  { "[trve]", "trve" },
  { '["a\\qb"]', '"a\\' },
  { '["' .. ("x"):rep(500) .. "\n]", '"' .. ("x"):rep(500) },
  { '["abc', '"abc' },
  { "[\255\255]", "\255" },
}

for _, method in ipairs(helpers.methods) do
  describe("err.to (" .. method .. ")", function()
    it("is the last byte of the token or of the bad text", function()
      local p = json(method)
      for _, subject in ipairs(SUBJECTS) do
        local text, about = subject[1], subject[2]
        local err = failure(p, text)
        assert.equal(about, text:sub(err.offset, err.to))
        assert.equal(#about, err.to - err.offset + 1)
        assert.equal(err.to, failure(p, text:gmatch ".").to)
      end
    end)

    it("is an index in a list of tokens", function()
      local p = json(method)
      local tokens = tokens_of(p, "[10 200]")
      local err = failure(p, tokens)
      assert.same({ 3, 3 }, { err.offset, err.to })
      err = failure(p, { tokens[1], tokens[2] })
      assert.same({ 3, 2 }, { err.offset, err.to })
    end)

    it("is the end of the alternative or the node of ctx:fail", function()
      local function fail(ctx)
        ctx:fail("no", ctx.state.node)
      end
      local p = ll1.parser {
        method = method,
        tokens = { word = "%a+" },
        rules = { s = "word pair word", pair = { "word word", fail, ctx = true } },
        start = "s",
      }
      local function span(input, node)
        local err = failure(p, input, { state = { node = node } })
        return { err.offset, err.to }
      end
      local text = "aa bb cc dd"
      assert.same({ 4, 8 }, span(text))
      assert.same({ 1, 2 }, span(text, { from = 1, to = 2 }))
      assert.same({ 4, 3 }, span(text, { from = 4 }))
      assert.same({ 4, 3 }, span(text, { from = 4, to = compat.maxinteger }))
      assert.same({ 2, 3 }, span(tokens_of(p, text)))
      assert.same({ 1, 4 }, span(tokens_of(p, text), { from = 1, to = 4 }))
    end)
  end)
end

describe("an emitted parser", function()
  it("gives the same err.to", function()
    local p = json "ll"
    local module = emitted.load(p)
    for _, subject in ipairs(SUBJECTS) do
      emitted.assert_agrees(p, module, subject[1])
    end
  end)
end)

describe("ctx:peek", function()
  it("gives the span of the token", function()
    local function look(ctx)
      return { { ctx:peek(1) }, { ctx:peek(2) } }
    end
    local definition = {
      start = "s",
      tokens = { word = "%a+" },
      rules = { s = "first '!!'", first = { "word", look, ctx = true } },
    }
    local p = ll1.parser(definition)
    local seen = { { "'!!'", "!!", 5, 6 }, { ll1.EOF, "", 7, 6 } }
    assert.same(seen, p:parse "abc !!")
    assert.same(seen, emitted.load(p, { first = { look } }):parse "abc !!")
    assert.same({ { "'!!'", "!!", 2, 2 }, { ll1.EOF, "", 3, 2 } }, p:parse(tokens_of(p, "abc !!")))
  end)
end)
