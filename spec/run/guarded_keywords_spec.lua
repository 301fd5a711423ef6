-- Soft keywords on ways that a predicate or a `when` can rule out.
local core = require "ll1.core"
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"

local failure = helpers.failure

local function not_on(ctx)
  return ctx:text() ~= "on"
end

local function same_line(ctx)
  return not ctx:gap():find "\n"
end

local WITH_PREDICATE = { s = "'{' x* '}'", x = "ID | '...' &not_on ID | '...' 'on' ID s" }

local function with_when(second)
  return {
    s = "'{' x* '}'",
    x = "ID | '...' y",
    y = { { "ID", when = not_on }, second, "'on' ID s" },
  }
end

local GRAMMARS = {
  ["a predicate"] = WITH_PREDICATE,
  ["a `when` on each way for the name"] = with_when { "ID '!'", when = not_on },
  ["a `when` that leaves a shorter way"] = with_when "ID '!'",
}

local function parser(rules, options)
  local fields = { soft = true, predicates = { not_on = not_on, same_line = same_line } }
  return helpers.parser(rules, fields, options)
end

local function place(err)
  return err and { err.offset, err.expected }
end

local WORDS = { "...", "...", "on", "on", "a", "a", "{", "}" }

local function random_text(pick)
  local words = {}
  for i = 1, pick(7) do
    words[i] = WORDS[pick(#WORDS)]
  end
  return "{ " .. table.concat(words, " ") .. " }"
end

describe("a soft keyword", function()
  for name, rules in pairs(GRAMMARS) do
    for _, method in ipairs { "ll", "adaptive" } do
      it(("has its error at the furthest place, with %s under %s"):format(name, method), function()
        for _, lexer in ipairs { "plain", "contextual" } do
          local p = parser(rules, { method = method, lexer = lexer })
          local text = "{... on T}"
          for _, err in ipairs {
            failure(p, text),
            failure(p, helpers.reader(text, 1)),
            select(2, p:tree(text)),
            select(2, p:match(text)),
            select(2, p:recover(text))[1],
            select(2, p:parse(text, { recover = true }))[1],
          } do
            assert.same({ 10, { "'{'" } }, place(err))
            assert.matches("^expected '{', but found '}'", err.message)
          end
        end
      end)
    end

    it("fails where the adaptive method does, with " .. name, function()
      local p = parser(rules)
      local adaptive = parser(rules, { method = "adaptive" })
      local pick = core.random(1)
      for _ = 1, 400 do
        local text = random_text(pick)
        local _, err = p:check(text)
        local _, adaptive_err = adaptive:check(text)
        assert.equal(adaptive_err and adaptive_err.offset, err and err.offset, text)
      end
    end)

    it("has that place deep in the input too, with " .. name, function()
      local text = ("{ ... on T "):rep(100) .. "{ ... on }"
      local err = failure(parser(rules), text)
      assert.equal(#text, err.offset)
      assert.equal("ID", err.expected[#err.expected])
    end)
  end

  it("fails in an emitted module where it does in the Parser", function()
    for _, second in ipairs { { "ID '!'", when = not_on }, "ID '!'" } do
      local p = helpers.parser(with_when(second), { soft = true })
      local module = emitted.load(p, { y = { when1 = not_on, when2 = not_on } })
      local pick = core.random(2)
      emitted.assert_agrees(p, module, "{... on T}")
      emitted.assert_agrees(p, module, "{... on }")
      for _ = 1, 300 do
        emitted.assert_agrees_under_when(p, module, random_text(pick))
      end
    end
  end)

  it("is a name where a predicate rules out the keyword", function()
    for _, method in ipairs { "ll", "adaptive" } do
      local p = parser("('await' &same_line ID | ID)*", { method = method })
      assert.same({ "x" }, p:parse "await x")
      assert.same({ "await", "x" }, p:parse "await\nx")
    end
  end)

  it("is decided by a predicate in the lookahead of a decision too", function()
    local p = parser(
      { s = "a 'on' &same_line ID | b ID ID", a = "'.'", b = "'.'" },
      { transform = false }
    )
    assert.equal("a", p:tree(". on x")[1].tag)
    assert.equal("b", p:tree(". on\nx")[1].tag)
  end)

  it("has no `when` asked ahead of the actions before it, under ll", function()
    local log = {}
    local function note(word)
      return function()
        table.insert(log, word)
        return true
      end
    end
    local p = parser {
      s = "first y",
      first = { "NUM*", note "action" },
      y = { { "ID ID", when = note "when" }, "ID '!'", "'on' ID '='" },
    }
    assert.is_truthy(p:parse "1 on x")
    assert.same({ "action", "when" }, log)
  end)
end)
