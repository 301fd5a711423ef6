-- `p:tokens` with `skip = true`.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

local MARK = "\239\187\191"

local function to_line_end(text, _, to)
  return (text:find("\n", to + 1, true) or #text + 1) - 1
end

local LANGUAGES = {
  comments = {
    rules = "(ID | '(' s ')')*",
    fields = { skip = { "%s+", "#[^\n]*", { "/%*", scan = ll1.nested("/*", "*/") } } },
    pieces = { "a", " ", "\n", "(b)", "#c\n", "/* /* */ é */", "/**/" },
  },
  ["a scan"] = {
    rules = "ID*",
    fields = { skip = { " ", "\n", { "#", scan = to_line_end } } },
    pieces = { "a", " ", "\n", "#" },
  },
  indentation = {
    rules = "(ID ('(' ID* ')')? NEWLINE | ID ':' NEWLINE INDENT s DEDENT)*",
    fields = { indent = true, skip = { "#[^\n]*" } },
    pieces = { "a\n", "a:\n b", "a:\n  b\n", " ", "\n", "\r\n", "( a\n)", "#c" },
  },
  modes = {
    rules = "(ID | OPEN (CHARS | ENTER s LEAVE)* CLOSE)*",
    fields = helpers.interpolation,
    pieces = { '" a "', '"{ a } "', "a", " " },
  },
  ["a line end that is a token"] = {
    rules = "(ID ++ '+' (EOL | $))*",
    fields = { tokens = { ID = "%a", EOL = "\n" }, skip = { " ", "\n" } },
    pieces = { "a\n", "a +\n b", "\n", " " },
    needs_contextual = true,
  },
}

local function list(parser, input, options)
  local tokens = {}
  for token_type, text, from, to in parser:tokens(input, options) do
    tokens[#tokens + 1] = { type = token_type, text = text, from = from, to = to }
  end
  return tokens
end

local function those(tokens, is_wanted)
  local chosen = {}
  for _, token in ipairs(tokens) do
    if is_wanted(token) then
      chosen[#chosen + 1] = token
    end
  end
  return chosen
end

local function has_text(token)
  return token.text ~= ""
end

local function is_parsed(token)
  return token.type ~= "skip"
end

local function random_sentence(rng, parser, pieces)
  local text = rng:pick { "", "", MARK }
  for _ = 1, rng:between(0, 12) do
    local longer = text .. rng:pick(pieces)
    if parser:check(longer) then
      text = longer
    end
  end
  return text
end

local function assert_agrees_with_tree(parser, text)
  local tokens = list(parser, text, { skip = true })
  local so_far = ""
  for _, token in ipairs(tokens) do
    assert.equal(#so_far + 1, token.from, text)
    so_far = so_far .. token.text
    assert.equal(#so_far, token.to, text)
  end
  assert.equal(text, so_far)
  assert.same(those(helpers.leaves(parser:tree(text)), has_text), those(tokens, has_text), text)
  assert.same(list(parser, text), those(tokens, is_parsed), text)
  assert.same(tokens, list(parser, helpers.reader(text, 1), { skip = true }), text)
end

for _, lexer in ipairs { "plain", "contextual" } do
  describe(("skipped text under the %s lexer"):format(lexer), function()
    for name, language in pairs(LANGUAGES) do
      if lexer == "contextual" or not language.needs_contextual then
        it("agrees with the leaves of the tree, with " .. name, function()
          for _, method in ipairs { "ll", "lr", "adaptive" } do
            local options = { lexer = lexer, method = method }
            local parser = helpers.parser(language.rules, language.fields, options)
            for rng in random.seeds(15) do
              assert_agrees_with_tree(parser, random_sentence(rng, parser, language.pieces))
            end
          end
        end)
      end
    end

    local parser = helpers.parser("ID*", nil, { lexer = lexer })

    it("comes before the error that follows it", function()
      local next_token = parser:tokens(MARK .. " @", { skip = true })
      assert.same({ "skip", MARK, 1, 3 }, { next_token() })
      assert.same({ "skip", " ", 4, 4 }, { next_token() })
      local finished, err = pcall(next_token)
      assert.is_false(finished)
      assert.equal(5, err.offset)
    end)

    it("is decoded from UTF-16, and is absent from a list of tokens", function()
      assert.same(
        list(parser, "a b", { skip = true }),
        list(parser, "\255\254a\0 \0b\0", { skip = true })
      )
      assert.same(list(parser, { "ID", "ID" }), list(parser, { "ID", "ID" }, { skip = true }))
    end)

    it("calls no converter", function()
      local converting = helpers.parser("ID*", { skip = { { " ", error } } }, { lexer = lexer })
      assert.equal(3, #list(converting, "a b", { skip = true }))
    end)
  end)
end

describe("the option skip", function()
  local parser = helpers.parser("ID*", { skip = { "#[^\n]*\n" } })

  it("lists a stream's skipped text before it reads on", function()
    local chunks = 0
    local next_token = parser:tokens(function()
      chunks = chunks + 1
      assert(chunks < 200, "it reads too far ahead")
      return "# comment\n"
    end, { skip = true })
    for count = 1, 100 do
      assert.equal("skip", (next_token()))
      assert.is_true(chunks <= count + 1)
    end
  end)

  it("is for `tokens` alone", function()
    for _, call in ipairs { "parse", "parse_file", "check", "tree", "recover", "complete" } do
      local finished, message = pcall(parser[call], parser, "a", { skip = true })
      assert.is_false(finished)
      helpers.contains(message, "ll1: ", "unknown", "skip")
    end
  end)
end)
