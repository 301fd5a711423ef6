-- Which token the lexer takes at each place, and what it skips.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local failure = helpers.failure
local show = helpers.show
local tokens = helpers.tokens

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("the lexer (" .. method .. ")", function()
    it("gives each token's type, text and span", function()
      local found = {}
      for kind, text, from, to in parser("(ID | '=')*"):tokens(" ab =") do
        table.insert(found, { kind, text, from, to })
      end
      assert.same({ { "ID", "ab", 2, 3 }, { "'='", "=", 5, 5 } }, found)
    end)

    it("raises the error object from p:tokens", function()
      local _, err = outcomes.attempt_input(tokens, parser("ID*"), "a @")
      assert.equal("error", ll1.type(err))
      assert.equal(3, err.offset)
    end)

    it("prefers length, then literals, then priority", function()
      local p = parser("(W | H | 'add')*", { tokens = { W = "%l+", H = { "%x+", priority = 1 } } })
      assert.equal("'add' H:adda W:adds", tokens(p, "add adda adds"))
    end)

    it("finds no keyword at the start of a name", function()
      assert.equal(3, failure(parser("NUM ('and' ID)*"), "7 android").column)
    end)

    it("takes the longer of two literals", function()
      assert.same({ "<<" }, parser("('<' | '<<')*"):parse("<<"))
    end)

    it("keeps a word and a sign as distinct literals", function()
      assert.equal("'plus' '+'", tokens(parser("'plus' | '+'"), "plus +"))
    end)

    it("does not take half a token for an empty input", function()
      assert.equal(1, failure(parser("COLOR?", { tokens = { COLOR = "#%x{6}" } }), "#ab").column)
    end)

    it("skips only what it is told to", function()
      assert.equal(2, failure(parser("ID*", { skip = {} }), "a b").offset)
      assert.same({ "a", "b" }, parser("ID*", { skip = { "%.+" } }):parse("a..b"))
    end)

    it("ends comments at a doubled star and at the end of the input", function()
      local p = parser("ID", { skip = { "%s+", "/%*.-%*/", "//[^\n]*" } })
      assert.equal("a", p:parse("/* x **/ a // z"))
    end)

    it("ignores the case of literals on request", function()
      local p = parser("('Select') ID", { ignore_case = true })
      assert.equal("s(Select Name)", show(p:parse("sELECT Name")))
      assert.equal(1, failure(parser("'Select' ID"), "select x").offset)
    end)

    it("finds the end of a long run wherever it lies", function()
      local p = parser("(ID | STRING)*")
      for length = 1, 50 do
        local name = ("z"):rep(length) .. "9_"
        local text = '"' .. ("\255~"):rep(length):sub(1, length) .. '\0"'
        assert.same({ name, text, name }, p:parse(name .. text .. name))
        assert.equal(length + 3, failure(p, name .. "`" .. name).offset)
      end
    end)

    -- The scanner remembers a long match that came to nothing, so as not to repeat it.
    it("finds the tokens inside a longer one that never ends", function()
      local p = parser("(ID | '<' | TAG)*", { tokens = { ID = "%a+", TAG = "<[^>]*>" } })
      local input = ("< word "):rep(20)
      local expected = "'<' ID:word" .. (" '<' ID:word"):rep(19)
      assert.equal(expected, tokens(p, input))
      assert.equal(expected, tokens(p, helpers.reader(input, 1)))
    end)
  end)
end
