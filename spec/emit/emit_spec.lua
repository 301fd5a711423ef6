local ll1 = require "ll1"
local random = require "spec.support.random"

local function emitted(parser, actions)
  return assert(load(parser:emit()))().new(actions)
end

local function assert_agree(parser, module, text)
  local value, err = parser:parse(text)
  local theirs, their_err = module:parse(text)
  assert.same(value, theirs, text)
  if err then
    assert.same(
      { err.offset, err.line, err.column, err.expected },
      { their_err.offset, their_err.line, their_err.column, their_err.expected },
      text
    )
  end
end

-- Runs a file whose last call is `ll1.parser`, and gathers its closures as `.new` takes them.
local function example(name)
  local actions, build = { scan = {} }, ll1.parser
  ll1.parser = function(definition)
    for rule, given in pairs(definition.rules) do
      actions[rule] = {}
      for i, alternative in
        ipairs(type(given) == "table" and type(given[2]) ~= "function" and given or { given })
      do
        actions[rule][i] = alternative[2]
      end
    end
    for _, patterns in ipairs { definition.tokens, definition.skip } do
      for key, token in pairs(patterns) do
        actions[key], actions.scan[key] = token[2], token.scan
      end
    end
    return build(definition)
  end
  local parser = dofile("examples/" .. name .. ".lua")
  ll1.parser = build
  return parser, emitted(parser, actions)
end

describe("an emitted parser", function()
  for name, texts in pairs {
    json = {
      '{"a":[1,-2.5e3,"\\u00e9\\ud83d\\ude00\\n",null,false],"b":{}}',
      "[1,\r\n2 3]",
      '["é" @',
      "",
    },
    calc = { "-2^2", "2^-1*6-(1-2)", "1 + * 2" },
    sql = {
      "select a.b, count(*) from t u where not x is null and y in (1,2) order by a desc",
      "select 1 from t where 1=2=3",
    },
    ini = { "a=1\n[s]\nb = c d\n", "[a] b=1" },
    lua54 = {
      "local const, a<const> = f(x).y + -2^3 --[[c]] t = {1, k=[[s]]; [2]='\\n'} a.b:c()",
      "if x then\n y = = 1",
    },
  } do
    it("agrees with the driver on examples/" .. name .. ".lua", function()
      local parser, module = example(name)
      for _, text in ipairs(texts) do
        assert_agree(parser, module, text)
      end
    end)
  end

  it("has modes, layout and ctx", function()
    local parser, module = example "script"
    assert.same(
      { n = 1, s = "<1>" },
      module:parse 'n = 2\nif n > 1:\n  # note\n  n = n - 1\ns = "<{n}>"'()
    )
    assert_agree(parser, module, "if 1:\n    a = 1\n  b = 2")
  end)

  it("agrees with the driver on random grammars", function()
    math.randomseed(6)
    local built, items =
      0, { "A", "B", "'c'", "'d'", "s", "t", "A?", "B*", "t ++ 'c'", "('d' | A)" }
    for _ = 1, random.scaled(400) do
      local rules = { s = {}, t = {} }
      for i = 1, 5 do
        local text = ""
        for _ = 1, math.random(0, 3) do
          text = text .. " " .. items[math.random(#items)]
        end
        table.insert(i % 2 == 1 and rules.s or rules.t, { text, tag = "T" .. i })
      end
      local ok, parser =
        pcall(ll1.parser, { start = "s", tokens = { A = "a", B = "b" }, rules = rules })
      if ok then
        local module = emitted(parser)
        built = built + 1
        for _, sentence in ipairs(parser.grammar:sentences(10)) do
          assert_agree(parser, module, (table.concat(sentence, " "):lower():gsub("'", "")))
          table.insert(sentence, math.random(#sentence + 1), string.char(96 + math.random(4)))
          assert_agree(parser, module, (table.concat(sentence, " "):lower():gsub("'", "")))
        end
      end
    end
    assert.is_true(built >= random.scaled(10))
  end)

  it("agrees with the driver on soft keywords, layout and text that is no token", function()
    local soft =
      ll1.parser { tokens = { ID = "%a+" }, soft = "'on'", rules = { s = "'on' ID | ID ','" } }
    assert_agree(soft, emitted(soft), "on")
    assert.equal("é", select(2, emitted(soft):parse "on é").found)
    local lines = ll1.parser {
      indent = true,
      skip = { "#[^\n]*%s*" },
      rules = { s = "('a' NEWLINE (INDENT s DEDENT)?)+" },
    }
    assert_agree(lines, emitted(lines), "a # x\n a # y\n a")
  end)

  it("is written for a shift-reduce parser, if its grammar has an LL form", function()
    local parser = ll1.parser(
      { rules = { s = { { "s '+' 'x'", tag = "Add" }, "'x'" } } },
      { method = "lr" }
    )
    assert_agree(parser, emitted(parser), "x + x + x")
    parser =
      ll1.parser(ll1.bnf "S -> A | B \n A -> a A b | 0 \n B -> a B b b | 1", { method = "lr" })
    assert.error_matches(function()
      parser:emit()
    end, "cannot write this grammar")
  end)

  it("names a missing action, and keeps grammar text in its place", function()
    local parser = ll1.parser { rules = { s = { "']]\n\\' '\"--[[' '%1'", string.upper } } }
    assert.error_matches(function()
      emitted(parser)
    end, "actions.s[1]", 1, true)
    assert_agree(parser, emitted(parser, { s = { string.upper } }), ']]\n\\"--[[%1')
  end)

  for _, lua in ipairs { "lua5.1", "lua5.3", "lua5.4", "luajit" } do
    it("runs on " .. lua .. " #nosan", function()
      local path = os.tmpname()
      assert(io.open(path, "w"))
        :write(
          "local p = (function() ",
          dofile("examples/json.lua"):emit(),
          [[ end)().new()
        local value = p:parse '{"a": [7, "\\u00e9"]}'
        io.write(value.a[1], value.a[2], " ", select(2, p:parse(("["):rep(100000))).message)]]
        )
        :close()
      local child <close> = io.popen(lua .. " " .. path .. " 2>&1")
      local output = child:read "a"
      os.remove(path)
      assert.matches("^7é the input is nested too deeply", output)
    end)
  end
end)
