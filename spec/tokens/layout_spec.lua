-- The NEWLINE, INDENT and DEDENT that `indent = true` supplies.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"

local contains = helpers.contains
local failure = helpers.failure
local tokens = helpers.tokens

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function outline()
    return parser({
      s = "line*",
      line = "ID ('(' ID* ')')? NEWLINE (INDENT line+ DEDENT)?",
    }, { indent = true, skip = { "%s+", "#[^\r\n]*" } })
  end

  describe("indent (" .. method .. ")", function()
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
        assert.equal(expected, tokens(outline(), input))
        assert.equal(expected, tokens(outline(), helpers.reader(input, 1)))
        assert.equal(input, helpers.source(outline():tree(input)))
      end)
    end

    it("closes open blocks at the end", function()
      assert.equal("ID:a NEWLINE INDENT ID:b NEWLINE DEDENT", tokens(outline(), "a\n b"))
      assert.equal("", tokens(outline(), "\n\n"))
    end)

    it("supplies nothing inside brackets", function()
      assert.equal("ID:a '(' ID:b ')' NEWLINE", tokens(outline(), "a (\n   b\n )\n"))
    end)

    it("supplies nothing at an end that lies inside brackets", function()
      assert.equal("ID:a NEWLINE INDENT ID:b '(' ID:c", tokens(outline(), "a\n b (c"))
    end)

    it("supplies nothing while a mode is pushed", function()
      local p = parser("OPEN ID* CLOSE NEWLINE", {
        indent = true,
        skip = { { "%s+", mode = { "default", "inside" } } },
        tokens = {
          OPEN = { "<", push = "inside" },
          ID = { "%a+", mode = "inside" },
          CLOSE = { ">", mode = "inside", pop = true },
        },
      })
      assert.equal("OPEN:< ID:a ID:b CLOSE:> NEWLINE", tokens(p, "<a\n  b\n>"))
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
        local p = parser("ID* NEWLINE", { indent = true, skip = { skip } })
        local input = "a" .. sign .. "\n b"
        assert.same({ "a", "b" }, p:parse(input)[1])
        emitted.assert_agrees(p, emitted.load(p), input)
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
      emitted.assert_agrees(p, emitted.load(p), input)
    end)

    it("does not count a longer literal that has another use", function()
      local p = parser(
        { s = "('#{' '}' | '#{' block) NEWLINE", block = "NEWLINE INDENT ID NEWLINE DEDENT '}'" },
        { indent = true }
      )
      assert.is_true(p:check("#{\n a\n}"))
    end)

    it("places a dedent to no open level", function()
      local err = failure(outline(), "a\n    b\n  c\n")
      assert.same({ 3, 3 }, { err.line, err.column })
      contains(err.message, "indent")
    end)

    it("refuses an indentation whose meaning depends on the width of a tab", function()
      local deeper_only_with_wide_tabs = "a\n  b\n\tc\n"
      local level_only_with_wide_tabs = "a\n\tb\n        c\n"
      for _, input in ipairs({ deeper_only_with_wide_tabs, level_only_with_wide_tabs }) do
        local err = failure(outline(), input)
        assert.equal(3, err.line)
        contains(err.message, "tabs")
      end
    end)
  end)
end
