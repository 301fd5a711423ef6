--- `.` and `~x` in right sides. The oracle is the same grammar with each choice spelled out.
local ll1 = require("ll1")
local compat = require "ll1.support.compat"

local METHODS = { "ll", "lr", "adaptive" }
local LEXERS = { "plain", "contextual" }

local function each_parser(definition, check)
  for _, method in ipairs(METHODS) do
    for _, lexer in ipairs(LEXERS) do
      check(ll1.parser(definition, { method = method, lexer = lexer }))
    end
  end
end

local function emitted(parser, actions)
  return assert(compat.load(parser:emit()))().new(actions)
end

local function bytewise(text)
  local at = 0
  return function()
    at = at + 1
    if at <= #text then
      return text:sub(at, at)
    end
    return nil
  end
end

local function codes(definition)
  local list = {}
  for i, problem in ipairs(ll1.problems(definition)) do
    list[i] = problem.code
  end
  return list
end

describe("a wildcard", function()
  it("gives the input's text, and converts only a token that is named", function()
    local converted
    local function convert(text)
      converted[#converted + 1] = text
      return tonumber(text)
    end
    local definition = {
      start = "s",
      ignore_case = true,
      tokens = { n = { "%d+", convert }, yes = { "!", ll1.const(true) }, word = "%a+" },
      rules = { s = "item*", item = { "n '=' yes", "~'end' ';'" } },
    }
    local text = "01 = ! 02; !; =; Ab;"
    local function check(parser)
      converted = {}
      local items = parser:parse(text)
      assert.same({ 1, true }, { items[1][1], items[1][2] })
      assert.same({ "02", "!", "=", "Ab" }, { items[2], items[3], items[4], items[5] })
      assert.same({ "01" }, converted)
    end
    each_parser(definition, check)
    check(emitted(ll1.parser(definition), { n = convert }))
  end)

  it("keeps the case of a literal", function()
    local definition = { ignore_case = true, rules = { s = "'go' (~'end')* 'end'" } }
    each_parser(definition, function(parser)
      assert.same({ "Go", "gO" }, parser:parse("GO Go gO END"))
      assert.same({ "Go", "gO" }, parser:parse(bytewise("GO Go gO END")))
      assert.equal(2, #parser:parse({ "'go'", "'go'", "'go'", "'end'" }))
    end)
    assert.same({ "Go" }, emitted(ll1.parser(definition)):parse("go Go end"))
  end)

  it("is a plain leaf, and never the end of the input", function()
    each_parser({ tokens = { word = "%a+" }, rules = { s = "'<' ." } }, function(parser)
      assert.same({}, parser.report.warnings)
      assert.equal("word", parser:tree("<a")[2].type)
      assert.same({ "'<'", "word" }, select(2, parser:parse("<")).expected)
    end)
  end)

  it("takes layout tokens", function()
    each_parser({ indent = true, tokens = { word = "%a+" }, rules = { s = ".*" } }, function(parser)
      assert.equal(6, #parser:parse("a\n  b\n"))
    end)
  end)

  it("passes over other modes, and leaves literals in their own", function()
    local definition = {
      tokens = {
        open = { '"', push = "text" },
        chars = { '[^"]+', mode = "text" },
        close = { '"', mode = "text", pop = true },
      },
      rules = { s = "'{' (~'}')* '}'" },
    }
    each_parser(definition, function(parser)
      assert.same({}, parser.report.warnings)
      assert.same({ "{", '"', "}", '"' }, parser:parse('{ { "}" }'))
    end)
  end)

  it("does not take the literals of an unused rule", function()
    local parser = ll1.parser({ start = "s", rules = { s = "'a' .", unused = "'b'" } })
    assert.same({ "'a'" }, select(2, parser:parse("a")).expected)
  end)

  it("is named in a short error", function()
    local parser = ll1.parser({ rules = { s = "~'}' . ('a' 'b' 'c' 'd' 'e' 'f' 'g')?" } })
    assert.equal("expected any token but '}', but found '}'", select(2, parser:parse("}")).message)
    assert.matches("expected any token, but", select(2, parser:parse("a")).message)
    local optional = ll1.parser(
      { rules = { s = "(~'}')? ('a' 'b' 'c' 'd' 'e' 'f' 'g' '}')?" } },
      { method = "adaptive" }
    )
    assert.matches("any token but '}', or the end", select(2, optional:parse("}")).message)
  end)

  it("is blamed on the alternative that has the conflict", function()
    local definition = { start = "s", rules = { s = { "'(' . ')'", "'<' t" }, t = { ".", "'x'" } } }
    for _, method in ipairs({ "ll", "lr" }) do
      local problem = ll1.problems(definition, { method = method })[1]
      assert.equal("t", problem.rule)
      assert.matches('alternative 1 (".")', problem.message, 1, true)
    end
  end)

  it("is in the outline", function()
    local grammar = ll1.grammar({ tokens = { b = "b" }, rules = { s = ". ~('a' | b) 'c'" } })
    local items = grammar:outline()[1].alternatives[1].tree[1]
    assert.same({ kind = "any", except = {} }, items[1])
    assert.same(
      { { kind = "literal", text = "a" }, { kind = "name", name = "b" } },
      items[2].except
    )
  end)

  it("has its mistakes reported", function()
    for _, text in ipairs({ "~", "~ | 'a'", "~~'a'", "~.", "~''", "~('a' 'b')", "~('a'?)" }) do
      assert.same({ "malformed_right_side" }, codes({ rules = { s = text } }))
    end
    assert.same({ "excluded_rule" }, codes({ rules = { s = "'a' ~s" } }))
    assert.same({ "undefined_name" }, codes({ rules = { s = "'a' ~b" } }))
    assert.same({ "empty_wildcard" }, codes({ rules = { s = "." } }))
    assert.same({ "malformed_right_side" }, codes({ soft = ".", rules = { s = "'a'" } }))
  end)
end)

describe("a wildcard, against its choice spelled out,", function()
  local SPELLED = {
    ["."] = "('a' | ',' | n | w)",
    ["~'a'"] = "(',' | n | w)",
    ["~(n|',')"] = "('a' | w)",
  }
  local SHAPES = {
    "@ ++ ','",
    "w ++? @",
    "(~'a')* 'a' @?",
    "n ',' | @ w",
    "s ',' @ | n",
    "(@ | $) n?",
    "n n w | @ @ ','",
    "'a' s w | ',' @",
  }
  local WORDS = { "a", ",", "1", "x" }

  local function inputs_up_to(length)
    local inputs = { "" }
    for _, input in ipairs(inputs) do
      if #input < 2 * length then
        for _, word in ipairs(WORDS) do
          inputs[#inputs + 1] = input .. word .. " "
        end
      end
    end
    return inputs
  end

  local function define(right_side)
    return {
      start = "top",
      soft = "'a'",
      tokens = { n = { "%d", string.lower }, w = "%a" },
      rules = { top = { "s", "'a' 'a' 'a' 'a' ','" }, s = right_side },
    }
  end

  local function outcome(parser, input)
    local value, err = parser:parse(input)
    if err then
      return { offset = err.offset, expected = err.expected }
    end
    return { value = value, tree = ll1.dump(parser:tree(input)), next = parser:complete(input) }
  end

  for _, shape in ipairs(SHAPES) do
    it("parses alike in " .. shape, function()
      local compared = 0
      for wildcard, choice in pairs(SPELLED) do
        local short = define((shape:gsub("@", wildcard)))
        local long = define((shape:gsub("~'a'", SPELLED["~'a'"]):gsub("@", choice)))
        for _, method in ipairs(METHODS) do
          for _, lexer in ipairs(LEXERS) do
            local options = { method = method, lexer = lexer }
            local builds, oracle = pcall(ll1.parser, long, options)
            if builds then
              local parser = ll1.parser(short, options)
              for _, input in ipairs(inputs_up_to(3)) do
                assert.equal(ll1.dump(outcome(oracle, input)), ll1.dump(outcome(parser, input)))
              end
              compared = compared + 1
            end
          end
        end
      end
      assert.is_true(compared > 0)
    end)
  end
end)
