-- The grammars in examples/. For Lua's own grammar, the `load` of Lua 5.4 is the oracle.
local command = require "spec.support.command"
local helpers = require "spec.support.helpers"
local random = require "spec.support.random"

-- For each text, "yes" if it has the syntax of Lua 5.4, "no" if not, or "unknown".
local function verdicts_on(texts)
  local records = {}
  for index, text in ipairs(texts) do
    records[index] = #text .. "\n" .. text
  end
  local path = os.tmpname()
  command.write(path, table.concat(records))
  local verdicts = command.lines("lua5.4 spec/manual/is_lua.lua <" .. command.quote(path))
  os.remove(path)
  assert.equal(#texts, #verdicts)
  return verdicts
end

-- Replaces up to three bytes with up to three from another place. Returns the text and where.
local function damage(rng, text)
  local at = rng:between(1, #text)
  local from = rng:between(1, #text)
  local inserted = text:sub(from, from + rng:between(-1, 2))
  local rest = text:sub(at + rng:between(0, 3))
  return text:sub(1, at - 1) .. inserted .. rest, at
end

describe("examples/lua54.lua", function()
  local lua = dofile "examples/lua54.lua"

  it("agrees with load on the corners of the lexer and the grammar", function()
    local texts = {
      "x=3x",
      "x=1..2",
      "x=1 ..2",
      "x=0x",
      "x=0x.p1",
      "x=0xep+1",
      "x=0xe+1",
      "x=1e+",
      "x=1e+5",
      "x=1e+5x",
      "x=.5",
      "x=5.",
      "x=1.2.3",
      [[x="\256"]],
      [[x="\255"]],
      [[x="\25x"]],
      [[x="\1\2"]],
      [[x="\q"]],
      [[x="\u{7FFFFFFF}"]],
      [[x="\u{80000000}"]],
      [[x="\xg"]],
      'x="a\\z \n b"',
      'x="a\\\r\nb"',
      'x="a\nb"',
      "x=[==[]]]==]",
      "x=[=[]]",
      "x=[=",
      "--[=x\nx=1",
      "--[[\nx",
      "--[==[\n]==]x=1",
      "--[",
      "f()()",
      "f\n(g).x=1",
      "(f)",
      "(f)()",
      "a.b:c",
      "a,f()=1",
      "f().x,y=1",
      "local x<const>,y<close> =1",
      "local x<y> =1",
      "local const=1",
      "return;",
      "return 1 x=1",
      "x={,}",
      "x={1;2,}",
      "function f(a,...,b)end",
      "for a,b=1,2 do end",
      "x=-~#not y",
    }
    for index, verdict in ipairs(verdicts_on(texts)) do
      assert.are_not.equal("unknown", verdict, texts[index])
      assert.equal(verdict == "yes", lua:check(texts[index]) == true, texts[index])
    end
    assert.is_true(lua:check "#!/usr/bin/lua\nx=1")
  end)

  it("builds a tagged tree with Lua's precedence", function()
    local block = lua:parse("return -2^2 .. a.b")
    assert.equal(
      "Block([] Return([Binary(Unary(- Binary(Number(2) ^ Number(2))) .. Field(Id(a) b))] false))",
      helpers.show(block)
    )
  end)

  it("agrees with load on real files, whole and damaged #slow", function()
    local rng = random.new(54)
    for _, file in ipairs(require "spec.support.corpus") do
      assert.equal("Block", assert(lua:parse(file.text)).tag, file.path)
      local texts, places = {}, {}
      for index = 1, 8 do
        texts[index], places[index] = damage(rng, file.text)
      end
      for index, verdict in ipairs(verdicts_on(texts)) do
        local damaged, at = texts[index], places[index]
        -- `load`, unlike the interpreter and the example, takes no `#!` line.
        if verdict ~= "unknown" and not damaged:find("^#") then
          assert.equal(verdict == "yes", lua:check(damaged) == true, file.path .. " at " .. at)
        end
      end
    end
  end)
end)

describe("the other examples", function()
  it("run a script with blocks and interpolation", function()
    local script = dofile "examples/script.lua"
    local program = assert(script:parse([[
n = 2
while n > 0:
  if n == 1:
    print "last {"is {n * 2}"}"
  else:
    print n
  n = n - 1]]))
    local printed = {}
    local variables = program(function(value)
      table.insert(printed, value)
    end)
    assert.same({ 2, "last is 2" }, printed)
    assert.same({ n = 0 }, variables)
  end)

  it("place the error of a script that is running", function()
    local script = dofile "examples/script.lua"
    local source = "x = 1\ny = 2 + x / 0\n"
    local _, with_source = pcall(script:parse(source, { state = source }))
    assert.equal("2:9: division by zero", with_source)
    local _, without_source = pcall(script:parse(source))
    assert.equal("offset 15: division by zero", without_source)
  end)

  it("read SQL in any case", function()
    local sql = dofile "examples/sql.lua"
    local query = sql:parse("SELECT a, Count(*) AS n from t WHERE not b = 'it''s' ORDER BY n DESC;")
    assert.equal(
      "Select(false [Column(Name([a]) false) Column(Call(Count *) n)] Table(t false) [] "
        .. "Unary(not Binary(Name([b]) = Literal(it's))) false [Order(Name([n]) desc)] false)",
      helpers.show(query[1])
    )
  end)

  it("read INI, where line ends matter", function()
    local ini = dofile "examples/ini.lua"
    assert.same(
      { top = "1", main = { ["a b"] = "x = y" } },
      ini:parse("top=1\r\n\r\n; note\r\n[main]\r\na b = x = y ")
    )
    assert.equal(5, helpers.failure(ini, "[a] b=1").column)
  end)

  it("evaluate arithmetic and decode JSON", function()
    assert.equal(3, dofile("examples/calc.lua"):parse "2^-1*6")
    assert.same(
      { "ll", "lr" },
      dofile("examples/json.lua"):parse_file("examples/sample.json").methods
    )
  end)
end)
