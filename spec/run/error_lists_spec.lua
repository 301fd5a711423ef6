-- What errors say of long expected lists and of repairs, and lists with very many errors.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local failure = helpers.failure

-- `count` alternatives, from a format that takes a letter.
local function choice(format, count)
  local alternatives = {}
  for i = 1, count do
    alternatives[i] = format:format(string.char(string.byte "a" + i - 1))
  end
  return table.concat(alternatives, " | ")
end

local SIGNS = "'<' | '<=' | '>' | '>=' | '==' | '!=' | '+' | '-' | '*' | '/' | '%' | '&&' | '||'"

for _, method in ipairs { "ll", "lr", "adaptive" } do
  describe("a long expected list (" .. method .. ")", function()
    local function message(right_side, text)
      local tokens = { n = "%d" }
      local p = ll1.parser { method = method, tokens = tokens, rules = { s = right_side } }
      return failure(p, text).message
    end

    it("names operators that have no precedence", function()
      local rule = "'(' n ((" .. SIGNS .. ") n)* ')' '='"
      assert.equal("expected an operator or ')', but found n '2'", message(rule, "(1 2"))
      assert.equal("expected a different operator or ')', but found '='", message(rule, "(1 ="))
    end)

    it("names keywords, with an example", function()
      local rule = "n (" .. choice("'do%s'", 20) .. " | ';')"
      local words = "expected a keyword (such as 'doa') or ';', but found n '2'"
      assert.equal(words, message(rule, "1 2"))
    end)

    it("names other signs, with an example", function()
      local rule = "n (" .. SIGNS:gsub("'([^ '])", "'#%1") .. ")"
      assert.equal("expected a sign (such as '#!='), but found n '2'", message(rule, "1 2"))
    end)
  end)
end

describe("an expected list", function()
  it("has a label once, however many tokens have it", function()
    local p = ll1.parser {
      tokens = { short = { "s", label = "a string" }, long = { "l", label = "a string" } },
      rules = { s = "'=' (short | long)" },
    }
    assert.equal("expected a string, but found '='", failure(p, "==").message)
  end)
end)

describe("a repair", function()
  local p = ll1.parser {
    tokens = { n = "%d+" },
    start = "s",
    rules = { s = "statement*", statement = "'let' '[' n ']' '=' n ';'" },
  }

  local function repair(input)
    local _, errors = p:recover(input)
    assert.equal(1, #errors)
    return errors[1].repair
  end

  it("names the column of what it deletes", function()
    assert.equal("deleted 'é' at column 11", repair "let [1] = é 2;")
  end)

  it("puts a missing token just after the one before", function()
    assert.equal("inserted '=' at column 8", repair "let [1]   2;")
    assert.equal("inserted ';' at line 1, column 12", repair "let [1] = 2\n\n  let [3] = 4;")
  end)

  it("puts a missing keyword that leads at the start of its line", function()
    assert.equal("inserted 'let' at column 3", repair "let [1] = 2;\n  [3] = 4;")
  end)

  it("goes by the places that the tokens of a list give", function()
    local tokens = {
      "let",
      "[",
      "n",
      { type = "]", text = "]", line = 7, column = 20 },
      { type = "n", text = "2", line = 8, column = 5 },
      ";",
    }
    assert.equal("inserted '=' at line 7, column 21", repair(tokens))
  end)

  it("blames no bracket that it did not close", function()
    local _, errors = dofile("examples/json.lua"):recover "[1,\n2\n3, 4, 5]"
    assert.equal(1, #errors)
    assert.is_nil(errors[1].message:find "not closed")
  end)
end)

describe("a list of very many errors", function()
  local MISTAKES = { "[1, 2 3, 4]", "[1, é 2]", '[1, "a\\q", 2]', "[1, 2, ]", '{"é" 1}' }
  local ROUNDS = 250
  local text = "[\n" .. (table.concat(MISTAKES, ",\n") .. ",\n"):rep(ROUNDS) .. "1]"
  local _, errors = dofile("examples/json.lua"):recover(text)
  local per_round = #errors / ROUNDS

  it("says of the last what it says of the first", function()
    assert.is_true(#errors > 1000)
    for i = 1, per_round do
      local first, last = errors[i], errors[#errors - per_round + i]
      assert.same({ ll1.position(text, last.offset) }, { last.line, last.column })
      assert.equal(first.to - first.offset, last.to - last.offset)
      for _, key in ipairs { "message", "found", "expected", "repair", "excerpt", "column" } do
        assert.same(first[key], rawget(last, key))
      end
    end
  end)

  it("gives each of the first thousand an expected list of its own", function()
    local is_seen = {}
    for i = 1, 1000 do
      assert.is_nil(is_seen[errors[i].expected])
      is_seen[errors[i].expected] = true
    end
    assert.is_nil(is_seen[errors[#errors].expected])
  end)
end)
