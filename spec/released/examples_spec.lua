-- The values that the grammars in examples/ return.
local common = require("spec.released.common")

local failed, like, shape = common.failed, common.like, common.shape

local function example(name)
  return dofile("examples/" .. name .. ".lua")
end

describe("released: the example", function()
  it("json.lua gives Lua values", function()
    local json = example("json")
    assert.same(
      { a = { 1, -2500, 0.5, true, false }, ["é\n"] = {}, c = { d = "😀" } },
      json:parse([[{"a": [1, -2.5e3, 0.5, true, false], "\u00e9\n": {}, "c": {"d": "😀"} }]])
    )
    local nulls = json:parse("[null, null]")
    assert.same({ {}, {} }, nulls)
    assert.equal(nulls[1], nulls[2])
    assert.equal("null", getmetatable(nulls[1]).__name)
    like({ offset = 4, found = "']'" }, failed(json:parse("[1,]")))
  end)

  it("calc.lua gives numbers", function()
    local calc = example("calc")
    for input, value in pairs({
      ["2 * (3 + 4)"] = 14,
      ["7 - 2 - 1"] = 4,
      ["1 + 3 / 2"] = 2.5,
      ["2 ^ 3 ^ 2"] = 512,
      ["-2 ^ 2"] = -4,
      ["1.5 * -2"] = -3,
    }) do
      assert.equal(value, calc:parse(input))
    end
    assert.is_true(failed(calc:parse("1 +")).incomplete)
  end)

  it("ini.lua gives a table of sections", function()
    local ini = example("ini")
    assert.same(
      {
        top = "1",
        ["my section"] = { ["a key"] = "two words", empty = "", late = "é" },
        other = {},
      },
      ini:parse(
        "top=1\n; note\n[my section]\r\na key = two words \nempty =\n\n[other]\n[my section]\nlate=é"
      )
    )
    assert.equal(2, failed(ini:parse("a=1\n[b\n")).line)
  end)

  it("sql.lua gives a tagged tree", function()
    local sql = example("sql")
    assert.same({
      tag = "Select",
      from = 1,
      to = 15,
      false,
      { { tag = "Column", from = 8, to = 8, { tag = "Name", from = 8, to = 8, { "a" } }, false } },
      { tag = "Table", from = 15, to = 15, "t", false },
      {},
      false,
      false,
      false,
      false,
    }, sql:parse("SELECT a FROM t")[1])
    for _, case in ipairs({
      {
        input = "select distinct * from t as u left join v on u.a = v.a limit 5;",
        tree = "query(Select(distinct * Table(t [as u])"
          .. " [Join(left Table(v false) Binary(Name([u a]) = Name([v a])))]"
          .. " false false false 5) ;)",
      },
      {
        input = "select count(*) as n, f(1, 'it''s') from t group by a order by b desc, c -- end",
        tree = "query(Select(false"
          .. " [Column(Call(count *) n) Column(Call(f [Literal(1) Literal(it's)]) false)]"
          .. " Table(t false) [] false [Name([a])]"
          .. " [Order(Name([b]) desc) Order(Name([c]) false)] false) false)",
      },
      {
        input = "select -a + 2 * b from t where not a is not null and b in (1, null) or c like 'x'",
        tree = "query(Select(false"
          .. " [Column(Binary(Unary(- Name([a])) + Binary(Literal(2) * Name([b]))) false)]"
          .. " Table(t false) [] Binary(Binary(Unary(not IsNull(Name([a]) not))"
          .. " and In(Name([b]) [Literal(1) Null(null)])) or Binary(Name([c]) like Literal(x)))"
          .. " false false false) false)",
      },
    }) do
      assert.equal(case.tree, shape(assert(sql:parse(case.input))))
    end
    assert.equal(29, failed(sql:parse("select a from t where 1 = 2 = 3")).offset)
  end)

  it("lua54.lua gives a tagged tree", function()
    local lua = example("lua54")
    assert.same({
      tag = "Block",
      from = 1,
      to = 5,
      {
        {
          tag = "Assign",
          from = 1,
          to = 5,
          { { tag = "Id", from = 1, to = 1, "x" } },
          { { tag = "Number", from = 5, to = 5, 1 } },
        },
      },
      false,
    }, lua:parse("x = 1"))
    for _, case in ipairs({
      {
        input = "local a <const>, b = -2 ^ 3 .. 'x', nil --[[ note ]] ;",
        tree = "Block([Local([[a const] [b false]]"
          .. " [Binary(Unary(- Binary(Number(2) ^ Number(3))) .. String('x')) Nil(nil)])"
          .. " Empty(;)] false)",
      },
      {
        input = "a.b[1] = f(...):m { 1, k = true, [2] = [[s]] }",
        tree = "Block([Assign([Index(Field(Id(a) b) Number(1))]"
          .. " [Invoke(Call(Id(f) [Vararg(...)]) m"
          .. " Table([Number(1) NamedPair(k Boolean(true)) Pair(Number(2) String([[s]]))]))])] false)",
      },
      {
        input = "if a then goto l elseif (b) then ::l:: else do end end",
        tree = "Block([If(Id(a) Block([Goto(l)] false)"
          .. " [[Paren(Id(b)) Block([Label(l)] false)]]"
          .. " Block([Do(Block([] false))] false))] false)",
      },
      {
        input = "while a do break end repeat until b for i = 1, 2 do end for k, v in t do end",
        tree = "Block([While(Id(a) Block([Break(break)] false))"
          .. " Repeat(Block([] false) Id(b)) For(i Number(1) Number(2) false Block([] false))"
          .. " ForIn([k v] [Id(t)] Block([] false))] false)",
      },
      {
        input = "function a.b:c(x, ...) end local function f() return function() end, 1 end",
        tree = "Block([Function([a b] c Parameters([x [] , ...]) Block([] false))"
          .. " LocalFunction(f Parameters(false)"
          .. " Block([] Return([Lambda(Parameters(false) Block([] false)) Number(1)] false)))] false)",
      },
    }) do
      assert.equal(case.tree, shape(assert(lua:parse(case.input))))
    end
    like({ line = 2, column = 6 }, failed(lua:parse("if x then\n y = = 1")))
  end)

  it("script.lua gives a program to call", function()
    local script = example("script")
    local source = table.concat({
      "n = 1 + 2 * (3 - 2)",
      "while n > 0:",
      "  if n == 2:",
      '    print "two"',
      "  else:",
      '    print "left: {n}" # note',
      "  n = n - 1",
      "half = 1 / 2",
    }, "\n")
    local printed = {}
    local variables = script:parse(source, { state = source })(function(text)
      printed[#printed + 1] = text
    end)
    assert.same({ "left: 3", "two", "left: 1" }, printed)
    assert.same({ n = 0, half = 0.5 }, variables)

    source = "a = 1\nb = a + c"
    local ran, problem = pcall(script:parse(source, { state = source }))
    assert.is_false(ran)
    common.contains(tostring(problem), "2:9:")
  end)
end)
