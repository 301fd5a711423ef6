local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local contains, failure, show, tokens =
  helpers.contains, helpers.failure, helpers.show, helpers.tokens

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("the lexer (" .. method .. ")", function()
    it("gives each token's type, text and span", function()
      local list = {}
      for kind, text, from, to in parser("(ID | '=')*"):tokens(" ab =") do
        list[#list + 1] = { kind, text, from, to }
      end
      assert.same({ { "ID", "ab", 2, 3 }, { "'='", "=", 5, 5 } }, list)
    end)

    it("raises the error object from p:tokens", function()
      local _, err = pcall(tokens, parser("ID*"), "a @")
      assert.same({ "error", 3 }, { ll1.type(err), err.offset })
    end)

    it("prefers length, then literals, then priority", function()
      local p = parser("(W | H | 'add')*", { tokens = { W = "%l+", H = { "%x+", priority = 1 } } })
      assert.equal("'add' H:adda W:adds", tokens(p, "add adda adds"))
    end)

    it("skips only what it is told to", function()
      assert.equal(2, failure(parser("ID*", { skip = {} }), "a b").offset)
      assert.same({ "a", "b" }, parser("ID*", { skip = { "%.+" } }):parse("a..b"))
    end)

    it("ignores the case of literals on request", function()
      local p = parser("('Select') ID", { ignore_case = true })
      assert.equal("s(Select Name)", show(p:parse("sELECT Name")))
      assert.equal(1, failure(parser("'Select' ID"), "select x").offset)
    end)

    it("takes a soft keyword as a name where only a name fits", function()
      local p = parser({
        s = "stat*",
        stat = { { "'type' ID '=' ID", tag = "Type" }, { "ID '=' ID", tag = "Set" } },
      }, { soft = "'type'" })
      assert.equal("[Type(type type) Set(type a)]", show(p:parse("type type = type type = a")))
    end)

    it("reads soft keywords alike on a deep stack", function()
      local p = parser(
        { s = "l 'end' '.'", l = { { "ID '=' ID l", tag = "L" }, "" } },
        { soft = "'end'" }
      )
      local input = ("end = end "):rep(200)
      assert.equal(#input - 1, p:parse(helpers.reader(input .. "end .", 1)).to)
      assert.same({ "'.'", "'='" }, failure(p, input .. "end a").expected)
    end)

    it("finds the end of a long run wherever it lies", function()
      local p = parser("(ID | STRING)*")
      for length = 1, 50 do
        local name, text =
          ("z"):rep(length) .. "9_", '"' .. ("\255~"):rep(length):sub(1, length) .. '\0"'
        assert.same({ name, text, name }, p:parse(name .. text .. name))
        assert.equal(length + 3, failure(p, name .. "`" .. name).offset)
      end
    end)

    describe("with scan", function()
      local function long_bracket(text, from, to)
        local _, last = text:find("]" .. ("="):rep(to - from - 1) .. "]", to + 1, true)
        if not last then
          return nil, "unfinished long string"
        elseif text:sub(to, last):find("!") then
          return nil, "no shouting", last
        end
        return last
      end
      local function build()
        return parser("LONG*", { tokens = { LONG = { "%[=*%[", scan = long_bracket } } })
      end

      it("ends a token where it is told", function()
        local input = "[=[ ]] ]=] [[]]"
        assert.same({ "[=[ ]] ]=]", "[[]]" }, build():parse(input))
        assert.same({ "[=[ ]] ]=]", "[[]]" }, build():parse(helpers.reader(input, 1)))
      end)

      it("reports its message at the token's start", function()
        local err = failure(build(), "[[]] [[ a")
        assert.same({ 6, true }, { err.offset, err.incomplete })
        contains(err.message, "unfinished long string")
        err = failure(build(), "[[!]]")
        contains(err.message, "no shouting")
        assert.falsy(err.incomplete)
      end)

      it("skips nested comments", function()
        local function balanced(text, from)
          return select(2, text:find("^%b()", from))
        end
        local p = parser("ID*", { skip = { "%s+", { "%(", scan = balanced } } })
        assert.same({ "a", "d" }, p:parse("a (b (c)) d"))
      end)
    end)

    describe("with indent", function()
      local function build()
        return parser({
          s = "line*",
          line = "ID ('(' ID* ')')? NEWLINE (INDENT line+ DEDENT)?",
        }, { indent = true, skip = { "%s+", "#[^\r\n]*" } })
      end

      for name, input in pairs({
        spaces = "a\n  b\n    c\nd\n",
        tabs = "a\n\tb\n\t\tc\nd\n",
        ["CR LF"] = "a\r\n b\r\n  c\r\nd\r\n",
        CR = "a\r b\r  c\rd\r",
        ["no final line end"] = "a\n b\n  c\nd",
        ["blank and comment lines"] = "\n# x\na # y\n\n b\n# z\n     \n  c\n # w\nd\n\n  ",
      }) do
        it("reads " .. name, function()
          local expected =
            "ID:a NEWLINE INDENT ID:b NEWLINE INDENT ID:c NEWLINE DEDENT DEDENT ID:d NEWLINE"
          assert.equal(expected, tokens(build(), input))
          assert.equal(expected, tokens(build(), helpers.reader(input, 1)))
          assert.equal(input, helpers.source(build():tree(input)))
        end)
      end

      it("closes open blocks at the end", function()
        assert.equal("ID:a NEWLINE INDENT ID:b NEWLINE DEDENT", tokens(build(), "a\n b"))
        assert.equal("", tokens(build(), "\n\n"))
      end)

      it("supplies nothing inside brackets", function()
        assert.equal("ID:a '(' ID:b ')' NEWLINE", tokens(build(), "a (\n   b\n )\n"))
      end)

      it("ends a line whichever pattern takes the next line's indentation", function()
        for _, skip in ipairs({ { "(%s|#[^\n]*)+" }, { "%s+", "#[^\n]*%s*" } }) do
          local p = parser("(ID | NEWLINE | INDENT | DEDENT)*", { indent = true, skip = skip })
          assert.equal(
            "ID:a NEWLINE INDENT ID:b NEWLINE ID:c NEWLINE DEDENT",
            tokens(p, "a # x\n b # y\n c")
          )
        end
      end)

      it("ends no line at a sign that joins lines, or inside a comment", function()
        for sign, skip in pairs({ [" \\"] = " *\\\n *", ["..."] = "%.%.%.\n *" }) do
          local p, input =
            parser("ID* NEWLINE", { indent = true, skip = { skip } }), "a" .. sign .. "\n b"
          assert.same({ "a", "b" }, p:parse(input)[1])
          assert.same(p:parse(input), load(p:emit())().new():parse(input))
        end
        local p = parser("ID* NEWLINE", { indent = true, skip = { "\\\n *", "/%*.-%*/" } })
        assert.equal("ID:a ID:b ID:c NEWLINE", tokens(p, "a \\\n b /*\n*/ c"))
      end)

      it("counts a longer literal that pairs with a bracket, unless it holds lines", function()
        local p = parser({
          s = "(e NEWLINE)*",
          e = "ID | '(' e* ')' | ('$(' | '%(') ID ')' | '[' ID ']!' | '@(' s ')'",
        }, { indent = true })
        local input = "( $(a) @()\n b )\n$(\n a)\n[\na]!\n@(a\n)"
        assert.equal(4, #p:parse(input))
        assert.same(p:parse(input), load(p:emit())().new():parse(input))
      end)

      it("does not count a longer literal that has another use", function()
        local p = parser(
          { s = "('#{' '}' | '#{' block) NEWLINE", block = "NEWLINE INDENT ID NEWLINE DEDENT '}'" },
          { indent = true }
        )
        assert.is_true(p:check("#{\n a\n}"))
      end)

      it("places a dedent to no open level", function()
        local err = failure(build(), "a\n    b\n  c\n")
        assert.same({ 3, 3 }, { err.line, err.column })
        contains(err.message, "indent")
      end)
    end)
  end)
end
