-- The interface of an emitted module.
local common = require("spec.released.common")
local ll1 = require("ll1")

local like, shape = common.like, common.shape
local parser = common.builder("ll")

local function emitted(p, actions)
  return common.evaluate(p:emit()).new(actions)
end

local function never()
  error("an emitted module called a closure of the definition")
end

describe("released: an emitted module", function()
  it("has tags and built-ins as they are", function()
    local p = parser({
      s = {
        { "'{' (string ':' s) ** ',' '}'", ll1.map },
        { "'<' s? '>'", tag = "Angle" },
        { "'yes'", ll1.const(true) },
        "number",
      },
    }, { tokens = { string = { '"[^"]*"', ll1.unquote }, number = { "%d+", ll1.number } } })
    local input = [[{"a\n": <1>, "b": yes, "c": <>}]]
    assert.same({
      ["a\n"] = { tag = "Angle", from = 9, to = 11, 1 },
      b = true,
      c = { tag = "Angle", from = 29, to = 30, false },
    }, emitted(p):parse(input))
  end)

  it("requires nothing", function()
    local environment = {}
    for name, value in pairs(_G) do
      environment[name] = value
    end
    environment.require, environment.package = nil, nil
    assert.equal(1, common.evaluate(parser("number"):emit(), environment).new():parse("1"))
  end)

  it("takes the action of alternative n as actions.rule[n]", function()
    local p = parser({ s = { "number", { "s '-' number", never } } })
    local function subtract(a, b)
      return a - b
    end
    assert.equal(4, emitted(p, { s = { [2] = subtract } }):parse("7 - 2 - 1"))
  end)

  it("takes a `when` under its alternative's number", function()
    local p = parser({ s = { { "name", tag = "Plain" }, { "name", tag = "Known", when = never } } })
    local function known(ctx)
      local _, text = ctx:peek(1)
      return ctx.state[text]
    end
    local module = emitted(p, { s = { when2 = known } })
    assert.equal("Known", module:parse("a", { state = { a = true } }).tag)
    assert.equal("Plain", module:parse("b", { state = { a = true } }).tag)
  end)

  it("takes a converter as actions.token", function()
    local p = parser("word*", { tokens = { word = { "%a+", never } } })
    assert.same({ "A", "B" }, emitted(p, { word = string.upper }):parse("a b"))
  end)

  it("takes each `scan` in actions.scan", function()
    local function balanced(text, from)
      local _, last = text:find("^%b()", from)
      if not last then
        _, last = text:find("^%b{}", from)
      end
      return last
    end
    local p = parser(
      "block*",
      { tokens = { block = { "{", scan = never } }, skip = { "%s+", { "%(", scan = never } } }
    )
    local module = emitted(p, { scan = { block = balanced, [2] = balanced } })
    assert.same({ "{{}}", "{}" }, module:parse("{{}} (a (b)) {}"))
  end)

  it("takes a constant that is not plain data from an action, or makes an empty table", function()
    local null = setmetatable({}, { __name = "null" })
    local p = parser({ s = { "'null'", ll1.const(null) } })
    local function give()
      return null
    end
    assert.equal(null, emitted(p, { s = { give } }):parse("null"))
    assert.same({}, emitted(p):parse("null"))
  end)

  it("lists its closures, and raises an error for a missing one", function()
    local source = parser({ s = "greeting", greeting = { "name", never } }):emit()
    common.contains(source, "actions.greeting[1]")
    local ran, message = pcall(common.evaluate(source).new, {})
    assert.is_false(ran)
    common.no_crash(message)
    common.contains(message, "greeting")
  end)

  it("gives actions a context", function()
    local module = emitted(parser({ s = "'(' t ')'", t = { "name number", never, ctx = true } }), {
      t = {
        function(ctx, name)
          if name == "bad" then
            ctx:fail("my own words")
          end
          return { ctx.from, ctx.to, ctx:text(), ctx.state, (ctx:peek(1)) }
        end,
      },
    })
    assert.same({ 2, 4, "a 1", "state", "')'" }, module:parse("(a 1)", { state = "state" }))
    local value, err = module:parse("(bad 1)")
    assert.is_nil(value)
    like({ message = "my own words", offset = 2 }, err)
  end)

  it("gives errors with the driver's place and `expected`", function()
    local p = parser("(word '=' word ++ ',' ';')*", { tokens = { word = "[%aé]+" } })
    local module = emitted(p)
    for _, input in ipairs({ "a = b;\r\né = c d", "a =", "a = @" }) do
      local ours = common.failed(p:parse(input))
      local value, err = module:parse(input, { name = "file" })
      assert.is_nil(value)
      assert.is_string(err.message)
      like({
        name = "file",
        line = ours.line,
        column = ours.column,
        offset = ours.offset,
        expected = ours.expected,
      }, err)
    end
  end)

  it("has precedence, `greedy`, `soft` and `ignore_case`", function()
    local p = parser({
      s = { { "'if' e 'then' s ('else' s)?", tag = "If", greedy = true }, "'go' e" },
      e = { { "e '+' e", tag = "Add" }, { "e '*' e", tag = "Mul" }, "name" },
    }, { precedence = { { left = "'+'" }, { left = "'*'" } }, soft = "'go'", ignore_case = true })
    assert.equal(
      "If(a If(b Add(c Mul(d go)) e) false)",
      shape(emitted(p):parse("IF a then if b then go c + d * go ELSE go e"))
    )
  end)

  it("has modes and indentation", function()
    local p = parser("name NEWLINE INDENT open text close NEWLINE DEDENT", {
      indent = true,
      tokens = {
        name = "%a+",
        open = { "<", push = "text" },
        text = { "[^>]+", mode = "text" },
        close = { ">", mode = "text", pop = true },
      },
    })
    like({ tag = "s", "a", "", "", "<", " b\nc", ">", "", "" }, emitted(p):parse("a\n  < b\nc>"))
  end)

  it("is written for an LR Parser only if its grammar has an LL form", function()
    local p = common.builder("lr")({ s = { { "s '+' name", tag = "Add" }, "name" } })
    assert.equal("Add(Add(a b) c)", shape(emitted(p):parse("a + b + c")))
    p = dofile(common.grammar("shift_reduce.lua"))
    common.refused(p.emit, p)
  end)
end)

describe("released: an emitted module in another process #nosan", function()
  local interpreters = { [common.lua] = true }
  for _, lua in ipairs({ "lua5.1", "lua5.3", "lua5.4", "luajit" }) do
    local _, status = common.shell("command -v " .. lua)
    if status == 0 then
      interpreters[lua] = true
    end
  end

  for lua in pairs(interpreters) do
    it("runs on " .. lua, function()
      local folder = common.folder()
      finally(function()
        folder:remove()
      end)
      local module = folder:write("module.lua", dofile(common.grammar("list.lua")):emit())
      local main = folder:write(
        "main.lua",
        [[
          package.path, package.cpath = "", ""
          local p = dofile(arg[1]).new()
          local list, _, err = p:parse("[a, [7]\t]"), p:parse("[a b")
          io.write(list.tag, " ", list[1][1], " ", list[1][2][1][1], " ", err.column)
        ]]
      )
      local line = ("%s %s %s 2>&1"):format(lua, common.quote(main), common.quote(module))
      assert.same({ "List a 7 4", 0 }, { common.shell(line) })
    end)
  end
end)
