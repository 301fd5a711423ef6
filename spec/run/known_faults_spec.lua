-- Each case stands for a kind of fault that other parsers have had.
local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local contains, failure, set = helpers.contains, helpers.failure, helpers.set

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("known faults (" .. method .. "):", function()
    it("a keyword is not found at the start of a name", function()
      assert.equal(3, failure(parser("NUM ('and' ID)*"), "7 android").column)
    end)

    it("the longer literal wins", function()
      assert.same({ "<<" }, parser("('<' | '<<')*"):parse("<<"))
    end)

    it("half a token is not an empty success", function()
      assert.equal(1, failure(parser("COLOR?", { tokens = { COLOR = "#%x{6}" } }), "#ab").column)
    end)

    it("comments end at a doubled star and at the end of the input", function()
      local p = parser("ID", { skip = { "%s+", "/%*.-%*/", "//[^\n]*" } })
      assert.equal("a", p:parse("/* x **/ a // z"))
    end)

    it("a word and a sign are distinct literals", function()
      local p = parser("'plus' | '+'")
      assert.equal("'plus' '+'", helpers.tokens(p, "plus +"))
    end)

    it("empty input is accepted through a rule", function()
      assert.is_true(parser({ s = "m", m = { "'pub'", "" } }):check(""))
    end)

    it("left recursion associates to the left", function()
      local function divide(a, b)
        return a // b
      end
      assert.equal(4, parser({ s = { { "s '/' NUM", divide }, "NUM" } }):parse("64/8/2"))
    end)

    it("only the chosen alternative's action runs, once", function()
      local log = {}
      local function note(what)
        return function()
          log[#log + 1] = what
        end
      end
      local p = parser({
        s = { { "ID", note("name") }, "call" },
        call = { { "ID '(' ')'", note("call") } },
      })
      p:parse("f")
      p:parse("f()")
      assert.same({ "name", "call" }, log)
    end)

    it("a prefix operator works on both sides of a tighter one", function()
      local p = parser({
        s = {
          {
            "s '*' s",
            function(a, b)
              return a * b
            end,
          },
          {
            "s '^' s",
            function(a, b)
              return a ^ b
            end,
          },
          {
            "'-' s",
            function(a)
              return -a
            end,
          },
          "NUM",
        },
      }, { precedence = { { left = "'*'" }, { prefix = "'-'" }, { right = "'^'" } } })
      assert.equal(-4, p:parse("-2^2"))
      assert.equal(3, p:parse("2^-1*6"))
    end)

    it("a nonassociative operator does not chain", function()
      local p = parser("s '==' s | NUM", { precedence = { { nonassoc = "'=='" } } })
      local err = failure(p, "1==2==3")
      assert.same({ 5, { "$" } }, { err.column, err.expected })
    end)

    it("one trailing comma is allowed", function()
      local p = parser("'{' ID (',' ID)* ','? '}'")
      assert.is_true(p:check("{a,}"))
      assert.equal(4, failure(p, "{a,,}").column)
    end)

    it("what follows a loop is not ignored", function()
      local err = failure(parser("('go' NUM)+"), "go 1 2")
      assert.same({ 6, set("$ 'go'") }, { err.column, err.expected })
    end)

    it("a skipped option is still expected", function()
      assert.same(set("'mut' ID"), failure(parser("'let' 'mut'? ID"), "let 5").expected)
    end)

    it("the end of the input has a place", function()
      local err = failure(parser("ID '=' NUM"), "x =")
      assert.same({ 1, 4, ll1.EOF, true }, { err.line, err.column, err.found, err.incomplete })
    end)

    it("places count characters and line ends as people do", function()
      local p = parser("STRING*")
      assert.equal(5, failure(p, '"é" @').column)
      local err = failure(p, "\r\n\r\n@")
      assert.same({ 3, 1 }, { err.line, err.column })
      local before_sign, before_caret = tostring(failure(p, "\t@")):match("\n(.*)@\n(.*)%^")
      assert.equal(assert(before_sign), before_caret)
    end)

    it("a message holds the whole character", function()
      local err = failure(parser("ID"), "€")
      contains(err.message, "€")
      assert.truthy(utf8.len(tostring(err)))
    end)

    it("nil keeps its place in a list", function()
      local p = parser({ s = "'[' v ** ',' ']'", v = { "NUM", { "'null'", function() end } } })
      assert.same({ false, 7, false }, p:parse("[null,7,null]"))
    end)

    it("false is a value", function()
      local value, err = parser({
        s = {
          {
            "ID",
            function()
              return false
            end,
          },
        },
      }):parse("x")
      assert.is_false(value)
      assert.is_nil(err)
    end)

    it("an absent option shifts no argument", function()
      local p = parser({ s = { { "ID ('+' | '-')? NUM", table.pack } } })
      assert.same({ "x", nil, 1, n = 3 }, p:parse("x 1"))
    end)

    it("deep and long inputs give a value #slow", function()
      local p = parser("'(' s* ')' | NUM")
      local value, depth = p:parse(("("):rep(100000) .. "7" .. (")"):rep(100000)), 0
      while type(value) == "table" do
        value, depth = value[1], depth + 1
      end
      assert.same({ 7, 100000 }, { value, depth })
      assert.equal(1000000, #p:parse("(" .. ("1 "):rep(1000000) .. ")"))
    end)

    it("an action may yield", function()
      local p = parser({ s = "item*", item = { { "NUM", coroutine.yield } } })
      local resume = coroutine.wrap(p.parse)
      assert.equal(1, resume(p, "1 2"))
      assert.equal(2, resume("a"))
      assert.same({ "a", "b" }, resume("b"))
    end)
  end)
end

describe("known faults:", function()
  local refusal = helpers.refusal

  it("a token that matches nothing at all is refused", function()
    contains(refusal("WORD", { tokens = { WORD = "[a-z]*" } }), "WORD", "empty")
  end)

  it("a loop over nothing is refused", function()
    contains(refusal({ block = "('x'?)* 'end'" }, { start = "block" }), "block", "('x'?)*")
  end)

  it("a rule with no way out is refused", function()
    contains(refusal({ names = "names ',' ID" }, { start = "names" }), "names", "derive")
  end)

  it("an ambiguous operator asks for a precedence", function()
    contains(refusal("s '/' s | NUM"), "precedence", "s '/' s")
  end)

  it("hidden left recursion is shown", function()
    local message = refusal({ s = "p s '!' | 'x'", p = "'~'?" })
    contains(message, "p s '!'")
    assert.matches("left.recurs", message)
  end)

  it("recovery ends at the end of the input", function()
    local _, errors = helpers.parser("('set' 'on' ';' | 'set' 'off' ';')*"):recover("set")
    assert.equal(1, #errors)
  end)

  it("a missing separator is one error", function()
    local _, errors = helpers.parser("'[' NUM ++ ',' ']'"):recover("[1,2 3]")
    assert.equal(1, #errors)
  end)

  it("LPeg works in the same process", function()
    local lpeg = require("lpeg")
    assert.equal("12", lpeg.C(lpeg.R("09") ^ 1):match("12"))
    assert.equal(12, helpers.parser("NUM"):parse("12"))
  end)
end)
