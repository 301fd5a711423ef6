-- The errors in an input: their fields, their messages and their places.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains
local failure = helpers.failure

-- The second and third lines of an error's text.
local function excerpt_of(err)
  return tostring(err):match("\n(.-)\n(.-)$")
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("a syntax error (" .. method .. ")", function()
    it("has its fields, and prints the line with a caret", function()
      local err = failure(parser("(ID '=' NUM)*"), "a = 1\nb = =\nc", { name = "conf" })
      assert.same(
        { "conf", 2, 5, 11, "'='", { "NUM" } },
        { err.name, err.line, err.column, err.offset, err.found, err.expected }
      )
      assert.falsy(err.incomplete)
      local head, line, caret = tostring(err):match("^(.-)\n(.-)\n(.-)$")
      assert.equal("conf:2:5: " .. err.message, head)
      assert.equal(#line, caret:find("^", 1, true))
      contains(line, "b = =")
    end)

    it("has a place at the end of the input", function()
      local err = failure(parser("ID '=' NUM"), "x =")
      assert.same({ 1, 4, ll1.EOF, true }, { err.line, err.column, err.found, err.incomplete })
    end)

    it("counts characters and line ends as people do", function()
      local p = parser("STRING*")
      assert.equal(5, failure(p, '"é" @').column)
      local err = failure(p, "\r\n\r\n@")
      assert.same({ 3, 1 }, { err.line, err.column })
      assert.same({ "\t@", "\t^" }, { excerpt_of(failure(p, "\t@")) })
    end)

    it("puts the caret where a terminal shows the place", function()
      local p = parser("STRING*")
      local combining_accent = compat.utf8.char(0x301)
      assert.equal("      ^", select(2, excerpt_of(failure(p, '"日本"@'))))
      assert.equal("   ^", select(2, excerpt_of(failure(p, '"e' .. combining_accent .. '"@'))))
    end)

    it("holds the whole character", function()
      local err = failure(parser("ID"), "€")
      contains(err.message, "€")
      assert.truthy(compat.utf8.len(tostring(err)))
    end)

    it("shows a token by its label", function()
      local err = failure(parser("'x' N", { tokens = { N = { "%d", label = "a digit" } } }), "x x")
      contains(err.message, "a digit")
      assert.same({ "N" }, err.expected)
    end)

    it("clips a long line around the caret", function()
      local line, caret =
        excerpt_of(failure(parser("ID*"), ("a "):rep(5000) .. "@" .. (" a"):rep(5000)))
      assert.is_true(#line < 200)
      assert.equal(line:find("@"), caret:find("^", 1, true))
    end)

    it("names the line of an unclosed bracket or block", function()
      local p = parser("'(' s* ')' | 'do' s* 'end' | ID")
      contains(failure(p, "\n(\n(a)\nb\n").message, "line 2")
      contains(failure(p, "\n\ndo\n(a)\nb\n").message, "line 3")
    end)

    it("stands at the start of an unclosed string or comment", function()
      local p = parser("STRING*", { skip = { "%s+", "/%*.-%*/" } })
      for _, input in ipairs({ '"" "a\nb', '"" /* a\nb' }) do
        local err = failure(p, input)
        assert.same({ 4, true }, { err.offset, err.incomplete })
      end
    end)

    it("stands at the start of an unclosed comment whose opening is made of tokens", function()
      local p = parser("ID ('/' ID | '*' ID)*", { skip = { "%s+", "/%*.-%*/" } })
      local err = failure(p, "a /* b")
      assert.equal(3, err.offset)
      contains(err.message, "unclosed comment")
    end)

    it("is not incomplete where an unfinished token could not stand", function()
      assert.is_true(failure(parser("ID STRING"), 'a "b').incomplete)
      assert.is_false(failure(parser("ID NUM"), 'a "b').incomplete)
    end)

    it("suggests a keyword that was nearly spelt", function()
      local err = failure(parser("'while' ID | 'return' ID"), "retrun x")
      assert.matches("did you mean.*return", err.message)
    end)

    it("words a long list by its rule, and keeps the list exact", function()
      local p = parser({
        s = "'=' expression",
        expression = "ID | NUM | STRING | 'a' | 'b' | 'c' | 'd' | 'e'",
      })
      local err = failure(p, "= =")
      contains(err.message, "an expression")
      assert.equal(8, #err.expected)
    end)

    it("sums up many operators, so that the keywords show", function()
      local operators = "'!=' '%' '&' '*' '+' '-' '/' '<' '<=' '==' '>' '>=' '^' '|'"
      local p = parser(
        { s = "e ('as' ID)? 'from'", e = "ID | e (" .. operators:gsub(" ", " | ") .. ") e" },
        { precedence = { { left = operators } } }
      )
      local err = failure(p, "a b")
      contains(err.message, "expected an operator, 'as' or 'from', but")
      assert.equal(16, #err.expected)
    end)

    it("says that a nonassoc operator cannot be chained, where it is", function()
      local p = parser("s '<' s | ID", { precedence = { { nonassoc = "'<'" } } })
      contains(failure(p, "a < b < c").message, "cannot be chained")
      assert.not_matches("chained", failure(p, "a < < c").message)
    end)

    it("says that a soft keyword was read as a name", function()
      local p = parser("ID ++ ',' 'from' ID", { soft = "'from'" })
      contains(failure(p, "a, from t").message, "'from' before it was read as a name")
      assert.not_matches("read as", failure(p, "from, a t").message)
    end)

    it("does not blame valid UTF-8 for a token that ends inside a character", function()
      local err = failure(parser("T*", { tokens = { T = "\\." } }), "\\é")
      contains(tostring(err), "inside the character 'é'", "\n\\é\n ^")
    end)

    it("blames invalid UTF-8 inside a token", function()
      local p = parser("T", { tokens = { T = '"[a-zé]*"' } })
      contains(failure(p, '"caf\233"').message, "invalid UTF-8")
    end)

    it("does not repeat a label that is the token's text", function()
      local p = parser("A", { tokens = { A = "a", B = { "b", label = "'b'" } } })
      assert.equal("expected A, but found 'b'", failure(p, "b").message)
    end)

    it("escapes control characters", function()
      local shown = tostring(failure(parser("ID*"), "a \27[2J\0"))
      assert.is_nil(shown:find("\0", 1, true))
      assert.is_nil(shown:find("\27", 1, true))
      local control_sequence_introducer = compat.utf8.char(0x9B)
      local err = failure(parser("ID*"), "a " .. control_sequence_introducer .. "2J")
      assert.not_matches(control_sequence_introducer, tostring(err))
    end)

    it("can be joined to a string", function()
      local err = failure(parser("ID"), "1")
      assert.equal("<" .. tostring(err) .. ">", "<" .. err .. ">")
    end)
  end)
end

describe("ll1.position", function()
  it("counts characters, and every kind of line end", function()
    for _, line_end in ipairs({ "\n", "\r\n", "\r" }) do
      local text = "a" .. line_end .. line_end .. "é€x"
      assert.same({ 3, 3 }, { ll1.position(text, #text) })
      assert.same({ 3, 4 }, { ll1.position(text, #text + 1) })
    end
    assert.same({ 1, 1 }, { ll1.position("", 1) })
  end)
end)
