describe("examples/lua54.lua", function()
  local lua = dofile "examples/lua54.lua"

  -- Whether `load` accepts a text; nil where it refuses for a reason that is not syntax.
  local function loads(text)
    local chunk, message = load(text, "=")
    for _, check in ipairs {
      "label",
      "break outside",
      "outside a vararg",
      "const variable",
      "jumps into",
      "too many",
      "to%-be%-closed",
    } do
      if message and message:find(check) then
        return nil
      end
    end
    return chunk ~= nil
  end

  it("agrees with load on the corners of the lexer and the grammar", function()
    for _, text in ipairs {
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
    } do
      assert.equal(loads(text), lua:check(text) == true, text)
    end
    assert.is_true(lua:check "#!/usr/bin/lua\nx=1")
  end)

  it("builds a tagged tree with Lua's precedence", function()
    local value = lua:parse("return -2^2 .. a.b")[2][1][1]
    assert.same(
      { "Binary", "Unary", "..", "Field" },
      { value.tag, value[1].tag, value[2], value[3].tag }
    )
    assert.equal("^", value[1][2][2])
  end)

  it("agrees with load on real files, whole and damaged #slow", function()
    math.randomseed(54)
    for _, file in ipairs(require "spec.support.corpus") do
      local text = file.text
      assert.equal("Block", assert(lua:parse(text)).tag, file.path)
      for _ = 1, 8 do
        local at, from = math.random(#text), math.random(#text)
        local damaged = text:sub(1, at - 1)
          .. text:sub(from, from + math.random(-1, 2))
          .. text:sub(at + math.random(0, 3))
        local expected = loads(damaged)
        if expected ~= nil and not damaged:find "^#" then
          assert.equal(expected, lua:check(damaged) == true, file.path .. " at " .. at)
        end
      end
    end
  end)
end)

describe("the other examples", function()
  it("run a script with blocks and interpolation", function()
    local script, printed = dofile "examples/script.lua", {}
    local source =
      'n = 2\nwhile n > 0:\n  if n == 1:\n    print "last {"is {n * 2}"}"\n  else:\n    print n\n  n = n - 1'
    local variables = assert(script:parse(source))(function(value)
      printed[#printed + 1] = value
    end)
    assert.same({ { 2, "last is 2" }, { n = 0 } }, { printed, variables })
    source = "x = 1\ny = 2 + x / 0\n"
    assert.same(
      { false, "2:9: division by zero" },
      { pcall(script:parse(source, { state = source })) }
    )
  end)

  it("read SQL in any case", function()
    local query = assert(
      dofile("examples/sql.lua"):parse "SELECT a, Count(*) AS n from t WHERE not b = 'it''s' ORDER BY n DESC;"
    )[1]
    assert.same(
      { "n", "not", "it's", "desc" },
      { query[2][2][2], query[5][1], query[5][2][3][1], query[7][1][2] }
    )
  end)

  it("read INI, where line ends matter", function()
    local ini = dofile "examples/ini.lua"
    assert.same(
      { top = "1", main = { ["a b"] = "x = y" } },
      ini:parse "top=1\r\n\r\n; note\r\n[main]\r\na b = x = y "
    )
    assert.equal(5, select(2, ini:parse "[a] b=1").column)
  end)

  it("evaluate arithmetic and decode JSON", function()
    assert.equal(3, dofile("examples/calc.lua"):parse "2^-1*6")
    assert.same(
      { "ll", "lr" },
      dofile("examples/json.lua"):parse_file("examples/sample.json").methods
    )
  end)
end)
