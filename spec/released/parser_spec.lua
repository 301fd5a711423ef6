-- The calls of a Parser, and its errors.
local common = require("spec.released.common")
local ll1 = require("ll1")

local failed, like = common.failed, common.like

local RULES = { s = "entry*", entry = { "name '=' number ++ ',' ';'", tag = "Entry" } }

for _, method in ipairs(common.methods) do
  local parser = common.builder(method)

  describe("released: a Parser (" .. method .. ")", function()
    local p

    setup(function()
      p = parser(RULES, { skip = { "%s+", "#[^\r\n]*" } })
    end)

    it("parses", function()
      assert.same({ { tag = "Entry", from = 1, to = 9, "a", { 1, 2 } } }, p:parse("a = 1, 2;"))
    end)

    it("checks", function()
      assert.is_true(p:check("a = 1;"))
      like({ offset = 5, found = "';'", expected = { "number" } }, failed(p:check("a = ;")))
    end)

    it("gives a concrete tree, tagged with the names of rules", function()
      like({
        tag = "s",
        from = 1,
        to = 7,
        {
          tag = "entry",
          from = 1,
          to = 7,
          { type = "name", text = "a", from = 1, to = 1 },
          { type = "skip", text = " ", from = 2, to = 2 },
          { type = "'='", text = "=", from = 3, to = 3 },
          { type = "number", text = "1", from = 4, to = 4 },
          { type = "','", text = ",", from = 5, to = 5 },
          { type = "number", text = "2", from = 6, to = 6 },
          { type = "';'", text = ";", from = 7, to = 7 },
        },
      }, p:tree("a =1,2;"))
      like({ offset = 5, expected = { "number" } }, failed(p:tree("a = ;")))
    end)

    it("gives a tree whose leaves add up to the input", function()
      local input = " # first\r\na = 1;\n\nb = 2; # last"
      assert.equal(input, common.source(p:tree(input)))
    end)

    it("gives the tree of the grammar as written", function()
      local tree = parser({ s = { "s '-' name", "name" } }):tree("a-b")
      like({ tag = "s", { tag = "s", { text = "a" } }, { text = "-" }, { text = "b" } }, tree)
    end)

    it("completes a prefix", function()
      assert.same({ "$", "name" }, p:complete(""))
      assert.same({ "'='" }, p:complete("a"))
      assert.same({ "','", "';'" }, p:complete("a = 1"))
      like({ offset = 3, found = "name" }, failed(p:complete("a b")))
    end)

    it("iterates over tokens, whether or not they parse", function()
      local tokens = {}
      for kind, text, from, to in p:tokens(" 12 ab # c\n=") do
        tokens[#tokens + 1] = { kind, text, from, to }
      end
      assert.same(
        { { "number", "12", 2, 3 }, { "name", "ab", 5, 6 }, { "'='", "=", 12, 12 } },
        tokens
      )
    end)

    it("raises a lexical error from the iterator", function()
      local next_token = p:tokens("a @", { name = "file", state = {} })
      assert.equal("name", (next_token()))
      local err = common.refused(next_token)
      assert.equal("error", ll1.type(err))
      like({ name = "file", line = 1, column = 3, offset = 3 }, err)
    end)

    it("takes `name` and `state` on each call", function()
      for _, call in ipairs({ "parse", "check", "tree", "complete" }) do
        assert.equal("file", failed(p[call](p, "1", { name = "file", state = {} })).name)
        assert.equal("input", failed(p[call](p, "1")).name)
      end
    end)

    it("has its Grammar", function()
      assert.equal("grammar", ll1.type(p.grammar))
      assert.equal("s", p.grammar.start)
      assert.equal("grammar", ll1.type(p:rewritten()))
    end)
  end)

  describe("released: an error (" .. method .. ")", function()
    local p

    setup(function()
      p = parser(RULES, { tokens = { name = "[%aé]+", number = "%d+" } })
    end)

    it("has its place, what was found, and what was expected", function()
      local err = failed(p:parse("a = 1;\néé = 2 b", { name = "file" }))
      like({
        name = "file",
        line = 2,
        column = 8,
        offset = 17,
        found = "name",
        expected = { "','", "';'" },
        incomplete = false,
      }, err)
      assert.is_nil(err.repair)
    end)

    it("is incomplete if the input only ended too soon", function()
      like(
        { column = 4, offset = 4, found = "$", expected = { "number" }, incomplete = true },
        failed(p:parse("a ="))
      )
    end)

    it("is at text that is no token", function()
      like(
        { offset = 5, found = "@", expected = { "number" }, incomplete = false },
        failed(p:parse("a = @"))
      )
    end)

    it("expects exactly the terminals that could continue", function()
      local twice = parser({ s = "'(' t ')' | '[' t ']'", t = "name '!'? '?'*" })
      assert.same({ "'!'", "')'", "'?'" }, failed(twice:parse("(a ]")).expected)
      assert.same({ "'?'", "']'" }, failed(twice:parse("[a! )")).expected)
      assert.same({ "$" }, failed(twice:parse("[a] b")).expected)
    end)

    it("counts LF, CRLF and CR as line ends", function()
      like({ line = 4, column = 2, offset = 6 }, failed(p:parse("\n\r\n\r 1")))
    end)

    it("prints as the place, the message, the line and a caret", function()
      local err = failed(p:parse("a = 1;\nb = ;\nc = 2;", { name = "file" }))
      assert.equal("file:2:5: " .. err.message .. "\nb = ;\n    ^", tostring(err))
    end)
  end)
end

describe("released: recover", function()
  local p

  setup(function()
    p = common.builder("ll")(RULES)
  end)

  local function is_error(node)
    return node.tag == "error"
  end

  local function is_missing(node)
    return node.missing == true
  end

  it("gives the concrete tree of valid input, and no errors", function()
    local tree, errors = p:recover("a = 1; b = 2;")
    like(p:tree("a = 1; b = 2;"), tree)
    assert.same({}, errors)
  end)

  it("gives an error for each mistake, with its repair", function()
    local input = "a 1;\nb = 2;\nc = 3;\nd = = 4;\ne = 5;"
    local tree, errors = p:recover(input, { name = "file", state = {} })
    assert.equal("s", tree.tag)
    like({
      { name = "file", line = 1, column = 3, offset = 3, found = "number", expected = { "'='" } },
      { name = "file", line = 4, column = 5, offset = 24, found = "'='", expected = { "number" } },
    }, errors)
    for _, err in ipairs(errors) do
      assert.equal("error", ll1.type(err))
      assert.is_string(err.repair)
    end
  end)

  it("gives a tree that adds up to any input", function()
    for _, input in ipairs({ "=", "a", "; ; ;", "a = 1 b = 2", "@ \255 a = 1;" }) do
      local tree, errors = p:recover(input)
      assert.equal(input, common.source(tree))
      assert.is_true(#errors > 0)
    end
  end)

  it("keeps deleted text in error nodes", function()
    -- Any repair must delete text that is no token.
    local tree = p:recover("a = 1; @ b = 2;")
    local deleted = common.select(tree, is_error)
    common.contains(common.source(deleted), "@")
  end)

  it("marks inserted leaves as missing", function()
    -- The language has one sentence, so any repair must insert the bracket.
    local tree = common.builder("ll")("'(' name ')'"):recover("(a")
    local leaf = common.includes({ type = "')'" }, common.select(tree, is_missing))
    assert.equal("", leaf.text)
  end)
end)
