--- Converters on skip patterns, under every method and lexer and in any chunks.
local ll1 = require "ll1"
local ways = require "spec.support.ways"

local function log_comment(text, from, to, log)
  log[#log + 1] = ("%s@%d-%d"):format(text, from, to)
end

local function log_statement(ctx)
  table.insert(ctx.state, "statement")
end

--- Its statements differ only at their third token, and one starts with a soft keyword.
local function statements(convert)
  local function alternative(text)
    return { text, log_statement, ctx = true }
  end
  return {
    start = "file",
    soft = "'let'",
    tokens = { name = "%a+" },
    skip = { " +", { "{", convert, scan = ll1.nested("{", "}") }, { "#%d*", convert } },
    rules = {
      file = "statement*",
      statement = {
        alternative "name name '='",
        alternative "name name ':'",
        alternative "'let' '!'",
      },
    },
  }
end

local function logged(parser, input)
  local log = {}
  parser:parse(input, { state = log })
  return table.concat(log, " ")
end

describe("a converter on a skip pattern", function()
  local parsers = ways.parsers(statements(log_comment))

  it("is called once for each match, when the next token is taken", function()
    local action = { log_statement, log_statement, log_statement }
    local skip = { [2] = log_comment, [3] = log_comment }
    local emitted = ways.emitted(parsers[1], { statement = action, skip = skip })
    local logs = {
      ["#1 let {a{}} b#2= #3 let#4! #5"] = "#1@1-2 {a{}}@8-12 #2@15-16 statement #3@19-20 #4@25-26"
        .. " statement #5@29-30",
      ["a #1 b #2 ! #3"] = "#1@3-4 #2@8-9",
      ["#1#2"] = "#1@1-2 #2@3-4",
    }
    for text, wanted in pairs(logs) do
      assert.equal(wanted, logged(emitted, text))
      for _, parser in ipairs(parsers) do
        assert.equal(wanted, logged(parser, text))
        assert.equal(wanted, logged(parser, ways.chunks(text, 1)))
      end
    end
  end)

  it("keeps its text through a long prediction on a stream", function()
    local count = 0
    local function check(text, from)
      count = count + 1
      assert(text == "#12" and from == 4 * count - 2)
    end
    for _, lexer in ipairs { "plain", "contextual" } do
      local parser = ll1.parser {
        method = "adaptive",
        lexer = lexer,
        start = "s",
        skip = { { "#%d+", check } },
        rules = { s = "x '.' | y '!'", x = "'a'*", y = "'a'*" },
      }
      count = 0
      assert(parser:parse(ways.chunks(("a#12"):rep(30000) .. "!", 1000)))
      assert.equal(30000, count)
    end
  end)

  it("is called only by parse", function()
    local parser = ll1.parser(statements(error))
    assert(parser:check "#1 a b =")
    assert(parser:tree "#1 a b =")
    assert(parser:recover "#1 a =")
    assert(parser:complete "#1 a")
    assert.equal("name", parser:tokens "#1 a"())
    assert.error_matches(function()
      parser:parse "#1 a"
    end, "#1")
  end)

  it("may yield, before a token, the end or an error", function()
    for _, parser in ipairs(ways.parsers(statements(coroutine.yield))) do
      for text, is_sentence in pairs { ["#1#2 a b = #3#4"] = true, ["#1#2 a #3#4 ="] = false } do
        local parse = coroutine.wrap(function()
          return parser:parse(text, { state = {} }) ~= nil
        end)
        for i = 1, 4 do
          assert.equal("#" .. i, parse "dropped")
        end
        assert.equal(is_sentence, parse())
      end
    end
  end)

  it("gets a match that a plain skip pattern ties for", function()
    local parser = ll1.parser { skip = { "#%w*", { "#%d+", log_comment } }, rules = { s = "'.'*" } }
    assert.equal("#1@4-5", logged(parser, "#a.#1"))
  end)

  it("sees a line end only where it is skipped", function()
    local parser = ll1.parser {
      lexer = "contextual",
      tokens = { eol = "\n" },
      skip = { { "\n", log_comment } },
      rules = { s = "('a' '+' 'a' eol)*" },
    }
    assert.equal("\n@3-3 \n@6-6", logged(parser, "a+\na\n\n"))
  end)

  it("does nothing if it is a built-in", function()
    assert(ll1.parser({ skip = { { " ", ll1.number } }, rules = { s = "'a'*" } }):parse "a a")
  end)
end)
