-- The fields `as`, `declared` and `more`, several pushes and pops, and the empty pattern.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

local contains = helpers.contains
local tokens_of = helpers.tokens

local function refusal(tokens)
  return helpers.refusal("t", { tokens = tokens })
end

describe("another spelling of a token", function()
  local function as_number(text)
    return tonumber(text)
  end
  local p = ll1.parser {
    tokens = {
      n = { nil, as_number, declared = true },
      decimal = { "%d+", as = "n" },
      open = { "<", push = "hex" },
      hex = { "0x%x+", mode = "hex", as = "n", pop = true },
    },
    rules = { s = "(n | _:open n)*" },
  }

  it("gives that token, with its converter, and no warning", function()
    assert.equal("n:1 open:< n:0x10 n:2", tokens_of(p, "1 <0x10 2"))
    assert.same({ 1, 16, 2 }, p:parse "1 <0x10 2")
    assert.same({}, p.report.warnings)
  end)

  it("is emitted", function()
    assert.same({ 1, 16 }, emitted.load(p, { n = as_number }):parse "1 <0x10")
  end)

  it("must name a token, and has no converter", function()
    contains(refusal { t = "a", u = { "b", as = "v" } }, "token 'u'", "undefined name 'v'")
    contains(refusal { t = "a", u = { "b", print, as = "t" } }, "token 'u'", "position 2")
    contains(refusal { t = { "a", declared = true } }, "token 't'", "position 1")
  end)

  it("is not needed for a declared token that a list gives", function()
    local q = ll1.parser { tokens = { t = { declared = true } }, rules = { s = "'a' t" } }
    assert.same({}, q.report.warnings)
    assert.is_true(q:check { "'a'", "t" })
    assert.same({ "t" }, helpers.failure(q, "a").expected)
    assert.equal(1, #select(2, q:recover "a"))
  end)
end)

describe("several pushes and pops", function()
  local p = ll1.parser {
    tokens = {
      open = { "<", push = { "a", "b" } },
      b = { "x", mode = "b", pop = 1 },
      a = { "x", mode = "a" },
      both = { ">", mode = "b", pop = 2 },
      stop = { "!", push = "nothing" },
    },
    rules = { s = "(open | a | b | both | stop)*" },
    warnings = {},
  }

  it("come in order, in an emitted parser too", function()
    assert.equal("open:< both:> open:< b:x a:x", tokens_of(p, "<><xx"))
    local module = emitted.load(p)
    for _, text in ipairs { "<><xx", "<x>", "!", "!<" } do
      emitted.assert_agrees(p, module, text)
    end
  end)

  it("may enter a mode with no tokens, in a definition that lists its own warnings", function()
    assert.is_true(p:check "!")
    assert.equal(2, helpers.failure(p, "!<").column)
  end)

  it("are checked", function()
    contains(refusal { t = { "a", pop = -1 } }, "'pop' must be", "negative")
    contains(refusal { t = { "a", pop = 101 } }, "limit of 100")
    contains(refusal { t = { "a", push = { 1 } } }, "a mode must be a string")
    assert.is_true(helpers.parser("t", { tokens = { t = { "a", pop = 100 } } }):check "a")
  end)
end)

for _, lexer in ipairs { "plain", "contextual" } do
  describe("under the " .. lexer .. " lexer,", function()
    local p = ll1.parser {
      lexer = lexer,
      tokens = {
        text = { "'", mode = "string", pop = true },
        n = { "%d", push = "unit" },
        unit = { "u", mode = "unit" },
        done = { "", mode = "unit", pop = true },
      },
      skip = {
        " ",
        { "#", more = true },
        { "'", more = true, push = "string" },
        { "[^'?]", more = true, mode = "string" },
      },
      rules = { s = "(text | n unit* done)* ';'" },
    }

    it("`more` makes its text the start of the next match", function()
      assert.equal("text:'a b' text:#'' text:'c' ';'", tokens_of(p, "'a b' #''# 'c';"))
    end)

    it("`more` is dropped at the end of the input, and before an error", function()
      assert.is_true(p:check ";'abc")
      assert.equal(4, helpers.failure(p, "'ab?';").column)
    end)

    it("the empty pattern is taken only where nothing else matches", function()
      assert.equal("n:1 unit:u unit:u done n:2 done ';'", tokens_of(p, "1uu2;"))
      assert.equal("$", helpers.failure(p, "1u").found)
    end)

    it("streams and recovered trees agree with strings", function()
      for rng in random.seeds(300) do
        local text = rng:text(0, 10, { "'", "'a'", "#", " ", "1", "u", ";", "?" })
        local value, err = p:parse(text)
        local streamed, stream_err = p:parse(helpers.reader(text, rng:between(1, 3)))
        assert.same(value, streamed, text)
        assert.equal(err and err.offset, stream_err and stream_err.offset, text)
        local tree, errors = p:recover(text)
        assert.equal(text, helpers.source(tree))
        assert.equal(err == nil, #errors == 0, text)
      end
    end)

    it("empty patterns unwind any stack, but never loop", function()
      local q = ll1.parser {
        lexer = lexer,
        tokens = { open = { "<", mode = { "default", "a" }, push = "a" }, x = "x" },
        skip = {
          { "", mode = "a", pop = true, push = "b" },
          { "", mode = "b", pop = true },
          { "", push = "b" },
        },
        rules = { s = "open* x" },
      }
      assert.is_true(q:check(("<"):rep(1000) .. "x"))
      assert.equal(3, helpers.failure(q, "<<?").column)
      assert.equal("<<?x", helpers.source((q:recover "<<?x")))
    end)
  end)
end

describe("the empty pattern", function()
  it("must push or pop, and must not tie", function()
    contains(refusal { t = "" }, "matches the empty string")
    contains(refusal { t = { "", pop = true }, u = { "", pop = 2 } }, 'both match ""')
  end)

  it("is refused by `emit`, as `more` is", function()
    local p = helpers.parser("ID", { skip = { { "", pop = true } } })
    contains(select(2, pcall(p.emit, p)), "the empty pattern", "skip 1")
    p = helpers.parser("ID", { skip = { { "#", more = true } } })
    contains(select(2, pcall(p.emit, p)), "`more = true`", "skip 1")
  end)
end)
