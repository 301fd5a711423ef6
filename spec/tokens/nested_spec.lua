--- `ll1.nested`, against a count of delimiters, under every method and lexer and in any chunks.
local ll1 = require "ll1"
local ways = require "spec.support.ways"

local function commented(opener, closer)
  local pattern = opener:gsub("%p", "%%%0")
  local sign = "[^%a%s]"
  if #opener == 1 then
    sign = "[^%a%s" .. pattern .. "]"
  end
  return {
    tokens = { word = "%a+", sign = sign },
    skip = { " +", { pattern, scan = ll1.nested(opener, closer) } },
    rules = { s = "(word | sign)*" },
  }
end

--- The text without its comments and spaces; or the place of an unclosed one.
local function uncommented(text, opener, closer)
  local kept = ""
  local depth = 0
  local start
  local at = 1
  while at <= #text do
    local opens = text:sub(at, at + #opener - 1) == opener
    local closes = depth > 0 and text:sub(at, at + #closer - 1) == closer
    if closes and (not opens or #closer > #opener) then
      depth = depth - 1
      at = at + #closer
    elseif opens then
      if depth == 0 then
        start = at
      end
      depth = depth + 1
      at = at + #opener
    else
      if depth == 0 then
        kept = kept .. text:sub(at, at):gsub(" ", "")
      end
      at = at + 1
    end
  end
  if depth > 0 then
    return start
  end
  return kept
end

local function outcome(value, err)
  if value then
    return table.concat(value)
  end
  assert.is_true(err.incomplete)
  assert.matches("^unclosed comment: each", err.message)
  return err.offset
end

describe("ll1.nested", function()
  for _, pair in ipairs { { "/*", "*/" }, { "{", "}" }, { "<", "</" }, { "#||", "#|" } } do
    local opener, closer = pair[1], pair[2]
    it("ends where a count of " .. opener .. " and " .. closer .. " does", function()
      local parsers = ways.parsers(commented(opener, closer))
      local emitted = ways.emitted(parsers[1])
      local pieces = { opener, closer, closer, opener:sub(1, 1), closer:sub(-1), "a", " " }
      for text in ways.random_texts(pieces, 9) do
        local wanted = uncommented(text, opener, closer)
        assert.equal(wanted, outcome(emitted:parse(text)), text)
        for i, parser in ipairs(parsers) do
          assert.equal(wanted, outcome(parser:parse(text)), text)
          assert.equal(wanted, outcome(parser:parse(ways.chunks(text, i % 3 + 1))), text)
          local _, err = parser:tree(text)
          assert.equal(tonumber(wanted), err and err.offset, text)
        end
      end
    end)
  end

  it("does not read a stream whole", function()
    local reads = 0
    local next_token = ll1.parser(commented("/*", "*/")):tokens(function()
      reads = reads + 1
      assert(reads < 10, "it reads on")
      return "/* /* */ */ a "
    end)
    assert.same({ "word", "a", 13, 13 }, { next_token() })
  end)

  it("takes deep and long text in small chunks", function()
    local text = "a " .. ("/* "):rep(30000) .. ("*/ "):rep(30000) .. "b"
    assert.same({ "a", "b" }, ll1.parser(commented("/*", "*/")):parse(ways.chunks(text, 7)))
  end)

  it("makes tokens, and counts from the first opener of the match", function()
    local parser = ll1.parser {
      tokens = { call = { "%$%(+", scan = ll1.nested("(", ")") } },
      rules = { s = "call*" },
    }
    assert.same({ "$((a) b)", "$()" }, parser:parse "$((a) b) $()")
    assert.equal("unclosed call: each '(' needs its own ')'", select(2, parser:parse "$(").message)
  end)

  it("leaves the rest to an error node, and a prefix incomplete", function()
    for _, lexer in ipairs { "plain", "contextual" } do
      local parser = ll1.parser(commented("/*", "*/"), { lexer = lexer })
      local tree, errors = parser:recover "a /* b /* c */"
      assert.same({ 1, 3, true }, { #errors, errors[1].offset, errors[1].incomplete })
      assert.equal("a /* b /* c */", ways.text_of(tree))
      assert.same({ "$", "sign", "word" }, parser:complete "a /* /* */ */")
      assert.equal(3, outcome(parser:complete "a /* b"))
    end
  end)

  it("is no indentation when it is unclosed", function()
    local definition = commented("/*", "*/")
    definition.indent = true
    definition.skip[1] = "%s+"
    definition.rules.s = "(word NEWLINE)*"
    for _, parser in ipairs(ways.parsers(definition)) do
      assert.equal(5, outcome(parser:parse "a\n  /* b"))
    end
  end)

  it("starts a line as any token does, even when it is unclosed", function()
    local parser = ll1.parser {
      indent = true,
      tokens = { group = { "<", scan = ll1.nested("<", ">") } },
      rules = { s = "(group NEWLINE)*" },
    }
    for _, either in ipairs { parser, ways.emitted(parser) } do
      local _, err = either:parse "<>\n  <"
      assert.same({ "INDENT", false }, { err.found, err.incomplete })
    end
  end)

  it("can be called by another scan", function()
    assert.equal(7, ll1.nested("(", ")")("a(b(c)))", 2, 2))
    assert.is_nil(ll1.nested("(", ")")("(()", 1, 1))
  end)

  it("refuses bad delimiters", function()
    assert.error_matches(function()
      ll1.nested "/*"
    end, "the closer of ll1.nested must be a string, not a nil")
    assert.error_matches(function()
      ll1.nested("", "*/")
    end, "the opener of ll1.nested must not be empty")
    assert.error_matches(function()
      ll1.nested("|", "|")
    end, "must differ")
  end)
end)
