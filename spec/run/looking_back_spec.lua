-- `ctx:previous` and `ctx:gap`, held against the tokens that `p:tokens` gives.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"

local SKIP = { "%s+", "#[^\n]*" }
local TEXT = "  a(b  1)#note\n(( c)d) ! 22 (e)\n\nf "

-- A guard that writes down what it sees, by the place of the next token.
local function spy(ctx)
  ctx.state[ctx.from] = { gap = ctx:gap(), ctx:previous() }
  return true
end

-- What `spy` should see at each token of a text.
local function views_of(p, text)
  local views = {}
  local before = {}
  for kind, spelling, from, to in p:tokens(text) do
    before.gap = text:sub((before[4] or 0) + 1, from - 1)
    views[from] = before
    before = { kind, spelling, from, to }
  end
  return views
end

-- Under the adaptive method, the predicates in a bracket are asked while the parser looks ahead.
local RULES = {
  s = "item*",
  item = "&spy ID | &spy NUM | group | group &spy '!'",
  group = "&spy '(' item* &spy ')'",
}

for _, options in ipairs {
  { method = "adaptive" },
  { method = "adaptive", lexer = "contextual" },
  { method = "ll" },
} do
  describe(
    ("looking back under %s, %s"):format(options.method, options.lexer or "plain"),
    function()
      local rules = RULES
      if options.method == "ll" then
        rules = { s = "item*", item = "ask (ID | NUM | '!' | '(' item* ask ')')", ask = "&spy" }
      end
      local p = helpers.parser(rules, { skip = SKIP, predicates = { spy = spy } }, options)

      local function seen_by(call, input, more)
        more = more or {}
        more.state = {}
        p[call](p, input, more)
        return more.state
      end

      it("sees the same in every call", function()
        local views =
          views_of(helpers.parser("(ID | NUM | '(' | ')' | '!')*", { skip = SKIP }), TEXT)
        for _, call in ipairs { "parse", "check", "tree", "recover", "match" } do
          assert.same(views, seen_by(call, TEXT), call)
        end
        assert.same(views, seen_by("parse", TEXT, { recover = true }))
        assert.same(views, seen_by("parse", helpers.reader(TEXT, 1)))
      end)

      it("sees a gap that is longer than the window of a stream", function()
        local gap = ("# note\n"):rep(20000)
        local seen = seen_by("check", helpers.reader(gap .. "a" .. gap .. "b", 4096))
        assert.same({ gap = gap }, seen[#gap + 1])
        assert.same({ gap = gap, "ID", "a", #gap + 1, #gap + 1 }, seen[2 * #gap + 2])
      end)

      it("sees nothing before the place where a match begins", function()
        assert.same({ gap = " " }, seen_by("match", "a  b", { from = 3 })[4])
        assert.same({ gap = "" }, seen_by("match", { "ID", "ID" }, { from = 2 })[2])
      end)

      it("sees the input as it was before a repair", function()
        assert.same({ gap = " ", "')'", ")", 3, 3 }, seen_by("recover", "a ) b")[5])
      end)

      it("takes text that is no token for a part of the gap", function()
        assert.same({ gap = " @ ", "ID", "a", 1, 1 }, seen_by("recover", "a @ b")[5])
      end)

      it("sees no gaps in a list of tokens", function()
        local seen =
          seen_by("parse", { { type = "ID", text = "ab" }, { type = "NUM", text = "1" } })
        assert.same({ { gap = "" }, { gap = "", "ID", "ab", 1, 1 } }, seen)
      end)
    end
  )
end

describe("looking back", function()
  it("works in a `when`, also in an emitted module", function()
    local p = helpers.parser({
      s = "item*",
      item = { { "any", when = spy }, "any '?'" },
      any = "ID | NUM | '(' | ')' | '!'",
    }, { skip = SKIP })
    for _, parser in ipairs { p, emitted.load(p, { item = { when1 = spy } }) } do
      local seen = {}
      parser:parse(TEXT, { state = seen })
      assert.same(views_of(p, TEXT), seen)
    end
  end)

  it("sees a soft keyword as the keyword, however it is settled and in every call", function()
    local rules =
      { s = "item*", item = { { "any", when = spy }, "any '?'" }, any = "ID | 'on' NUM" }
    local before_b = { gap = " ", "'on'", "on", 1, 2 }
    for _, method in ipairs { "ll", "adaptive" } do
      local p = helpers.parser(rules, { soft = true }, { method = method })
      for _, call in ipairs { "parse", "check", "tree", "recover", "match" } do
        local seen = {}
        p[call](p, "on b", { state = seen })
        assert.same(before_b, seen[4], call)
      end
    end
    local module = emitted.load(helpers.parser(rules, { soft = true }), { item = { when1 = spy } })
    local seen = {}
    module:parse("on b", { state = seen })
    assert.same(before_b, seen[4])
  end)

  it("sees the last written token from each of many that were inserted", function()
    local seen = {}
    local function note(ctx)
      local _, text = ctx:previous()
      seen[text] = (seen[text] or 0) + 1
      return true
    end
    local p = helpers.parser {
      s = "nest '.' nest",
      nest = "'(' nest ')' ending | ID",
      ending = { { "';'", when = note }, "';' '!'" },
    }
    local opened = ("( "):rep(50)
    p:parse(opened .. "a . " .. opened .. "b", { recover = true })
    assert.same({ a = 50, b = 50 }, seen)
  end)

  it("is refused in an action", function()
    local p = helpers.parser { s = { "ID", spy, ctx = true } }
    local finished, message = pcall(p.parse, p, "a", { state = {} })
    assert.is_false(finished)
    assert.matches("only a predicate or a `when` can look back", message)
  end)
end)
