-- What an error says when a predicate or a `when` has ruled its token out.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"

local failure = helpers.failure

local function short(ctx)
  return #ctx:text() < 3, ctx:text() .. " is too long"
end

local function never()
  return false
end

-- The message of the first error, from each call that can give one.
local function messages(p, text)
  return {
    parse = failure(p, text).message,
    stream = failure(p, helpers.reader(text, 1)).message,
    coroutine = coroutine.wrap(failure)(p, text).message,
    check = select(2, p:check(text)).message,
    tree = select(2, p:tree(text)).message,
    match = select(2, p:match(text)).message,
    recover = select(2, p:recover(text))[1].message:gsub(" %(.*", ""),
    recovering = select(2, p:parse(text, { recover = true }))[1].message:gsub(" %(.*", ""),
  }
end

local function assert_all_say(words, p, text)
  for call, message in pairs(messages(p, text)) do
    assert.equal(words, message, call)
  end
end

for _, method in ipairs { "ll", "adaptive" } do
  local function parser(rules, predicates)
    return helpers.parser(rules, { predicates = predicates }, { method = method })
  end

  describe("a refusal under " .. method, function()
    it("is worded with no term of the grammar's author", function()
      local words = "ID 'abc' is not allowed here"
      assert_all_say(words, parser("'=' &p ID", { p = never }), "= abc")
      local ways = { { "ID", when = never }, { "ID '!'", when = never } }
      assert_all_say(words, parser { s = "'=' t", t = ways }, "= abc")
    end)

    it("has the words of a predicate or a `when`", function()
      assert_all_say("abc is too long", parser("'=' &p ID", { p = short }), "= abc")
      local ways = { { "ID", when = never }, { "ID '!'", when = short } }
      assert_all_say("abc is too long", parser { s = "'=' t", t = ways }, "= abc")
    end)

    it("does not take an empty text for words", function()
      local function wordless()
        return false, ""
      end
      assert_all_say("ID 'abc' is not allowed here", parser("'=' &p ID", { p = wordless }), "= abc")
    end)

    it("has them when the way that is left fails at the same token", function()
      local p = parser({ s = "'=' t ';' | '+' t ID", t = "&p ID | " }, { p = short })
      assert_all_say("abc is too long", p, "= abc ;")
    end)

    it("has the first words that were given", function()
      local function other()
        return nil, "something else"
      end
      local ways = { { "ID", when = short }, { "ID '!'", when = other } }
      assert_all_say("abc is too long", parser { s = ways }, "abc")
    end)

    it("drops the words if another way takes the token", function()
      local p = parser("&p ID '!' | ID &q '?'", { p = short, q = never })
      assert_all_say("'?' is not allowed here", p, "abc ?")
    end)

    it("is not blamed for a token that the rules do not allow", function()
      local p = parser({ s = "'=' t NUM | '+' t ID", t = "&p" }, { p = short })
      assert_all_say("expected NUM, but found ID 'abc'", p, "= abc")
    end)

    it("takes only a string as words, and makes it printable", function()
      local function message_for(words)
        local function refuse()
          return false, words
        end
        return failure(parser("&p ID", { p = refuse }), "a").message
      end
      assert.equal("ID 'a' is not allowed here", message_for {})
      assert.equal("ID 'a' is not allowed here", message_for(1))
      assert.not_matches("\27", message_for "a\27b")
    end)

    it("gives each error of a list its own words, and none to a later parse", function()
      local function short_in_silence(ctx)
        return (short(ctx))
      end
      local p = parser("('=' &p ID ';' | '+' &q ID ';')*", { p = short, q = short_in_silence })
      local text = "= abc ; = a ; = a ; + bcd ; = a ; = a ; = defg ; = a ;"
      for _, errors in ipairs {
        (select(2, p:recover(text))),
        (select(2, p:parse(text, { recover = true }))),
      } do
        assert.matches("^abc is too long", errors[1].message)
        assert.matches("^ID 'bcd' is not allowed here", errors[2].message)
        assert.matches("^defg is too long", errors[3].message)
      end
      assert.equal("ID 'abc' is not allowed here", failure(p, "+ abc ;").message)
    end)

    it("does not stop recovery, by refusing the token that was put in", function()
      local function capital(ctx)
        return ctx:text():find "^%u", "no capital"
      end
      local p = parser("('=' &p ID ';')*", { p = capital })
      local text = "= a ; = B ; = B ; = c ; = B ; = B ; = ; = B ;"
      assert.equal(3, #select(2, p:recover(text)))
      local names, errors = p:parse(text, { recover = true })
      assert.same({ "", "B", "B", "", "B", "B", "", "B" }, names)
      assert.equal(3, #errors)
      assert.equal("no capital", failure(p, "= a ;").message)
    end)

    it("has the words of `ctx:fail`, and lets any other error through", function()
      local function stop(ctx)
        ctx:fail "stopped"
      end
      assert_all_say("stopped", parser("'=' &p ID", { p = stop }), "= a")
      local bug = {}
      local function raise()
        error(bug)
      end
      local p = parser("&p ID", { p = raise })
      assert.equal(bug, select(2, coroutine.resume(coroutine.create(p.parse), p, "a")))
    end)
  end)
end

describe("a token with no text", function()
  it("does not leave its words to the token that starts at the same place", function()
    local function says(words)
      return function()
        return false, words
      end
    end
    local p = helpers.parser({
      s = "ID NEWLINE block",
      block = { { "INDENT '!'", when = says "no block" }, "INDENT line" },
      line = { { "ID", when = says "no name" }, { "ID '!'", when = never } },
    }, { indent = true, skip = { " +" } })
    assert.equal("no name", failure(p, "a\n  b\n").message)
  end)
end)

describe("a `when` that a repair leads astray", function()
  local function always()
    return true
  end

  it("does not blame the input for a token that was inserted", function()
    -- The repair is a ';' after the "a", where the `when` has ended the rule.
    local p = helpers.parser { s = { "ID ';' s", "ID ID", { "ID", when = always } } }
    local _, errors = p:parse("a  b ; c d", { recover = true })
    assert.equal(1, #errors)
    assert.equal(6, errors[1].offset)
  end)

  it("does not hide the first error of a tree", function()
    local rules = { s = { "'!' 'if'", { "ID? '!'? NUM", when = always } } }
    local p = helpers.parser(rules, {}, { lexer = "contextual" })
    local _, errors = p:recover "if "
    assert.equal(failure(p, "if ").offset, errors[1].offset)
  end)
end)

describe("a refusal in an emitted module", function()
  it("has the words of its `when`", function()
    local p = helpers.parser { s = { { "ID", when = short }, { "ID '!'", when = never } } }
    local module = emitted.load(p, { s = { when1 = short, when2 = never } })
    emitted.assert_agrees(p, module, "abc")
    assert.equal("abc is too long", select(2, module:parse "abc").message)
  end)
end)
