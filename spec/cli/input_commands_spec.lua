-- The commands that take input: parse, tokens and trace.
local compat = require "ll1.support.compat"
local contains = require("spec.support.helpers").contains
local workbench = require "spec.cli.workbench"

describe("ll1 #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
  end)

  teardown(function()
    folder:remove()
  end)

  it("parse reads text, standard input and files, and goes on after a bad one", function()
    assert.equal("-2\n", folder:output("parse sum.lua -e '-4 + 2'"))
    assert.equal("6\n", folder:output("parse sum.lua --method lr", "1 + 2 + 3"))
    local names = folder:write("bad", "1 +\n+") .. " none " .. folder:write("good", "5")
    assert.equal(
      "5\n",
      folder:fails(1, "parse sum.lua " .. names, "bad:2:1: expected", "none:").out
    )
  end)

  it("parse prints values that read back", function()
    local source = [[{ 1 / 3, "a\n\0\"é", { false }, ["end"] = 2, ["a b"] = { x = 1.0 } }]]
    local printed = folder:output("parse -e '' " .. folder:returning(source))
    assert.same(compat.load("return " .. source)(), compat.load("return " .. printed)())
    assert.same({ 1 / 3, 'a\n\0"é', { false } }, folder:data("parse value.lua").children)
    assert.equal("false\n", folder:output("parse " .. folder:returning("false")))
    local bad_byte = folder:output("parse " .. folder:returning([["\255"]]))
    assert.equal("\255", compat.load("return " .. bad_byte)())
    if compat.reads_hex_escapes then
      assert.equal('"\\xFF"\n', bad_byte)
    end
    assert.equal(compat.utf8.char(0xFFFD), folder:data("parse value.lua"))
    assert.equal("[1, null]\n", folder:output("parse examples/json.lua --json -e [1,null]"))
    local cycle = "(function(t) t[1] = t return t end)({})"
    contains(folder:output("parse " .. folder:returning(cycle)), "<cycle>")
  end)

  it("parse prints a number in one way on every Lua", function()
    local numbers = folder:returning "{ 1000000000000000, 0.1, 1e300, 0 / 0, -math.huge }"
    assert.equal(
      "{ 1000000000000000, 0.1, 1e+300, 0/0, -1e999 }\n",
      folder:output("parse -e '' " .. numbers)
    )
  end)

  it("reads a Lua file that starts with a byte order mark and a #! line", function()
    local name = folder:write("marked.lua", "\239\187\191#!/usr/bin/lua\nerror 'stop'")
    folder:fails(1, "parse -e '' " .. name, "marked.lua:2: stop")
  end)

  it("parse prints a value of any depth", function()
    local grammar = folder:write("deep.lua", [[return { rules = { s = "'[' s* ']'" } }]])
    local printed = folder:output("parse --json " .. grammar, ("["):rep(20000) .. ("]"):rep(20000))
    assert.equal(20000, select(2, printed:gsub("%[", "")))
  end)

  it("parse shows trees, and every error with --recover", function()
    contains(folder:output("parse sum.lua -e 1+2 --tree"), 'number "2"')
    assert.equal("sum", folder:data("parse sum.lua -e 1 --tree").tag)
    contains(
      folder:output("parse sum.lua -e 1+2 --dot"),
      "digraph",
      'label="+", shape=box',
      "n1 -> n2;"
    )
    folder:fails(1, "parse sum.lua --recover -e '1 2 + 3 + 4 + 5 + + 6'", "text:1:3:", "text:1:19:")
  end)

  it("parse --state gives each input a fresh ctx.state", function()
    local name = folder:write(
      "state.lua",
      [[return { rules = { s = { "'a'", ctx = true,
      function(ctx) table.insert(ctx.state, 1) return #ctx.state end } } }]]
    )
    assert.equal(
      "1\n1\n",
      folder:ll1(("parse --state %s %s -"):format(name, folder:write("a", "a")), "a").out
    )
  end)

  it("tokens lists what it read before an error", function()
    assert.same(
      { type = "'+'", text = "+", from = 3, to = 3 },
      folder:data("tokens sum.lua -e '1 +'")[2]
    )
    contains(folder:fails(1, "tokens sum.lua -e '12 @'", "text:1:4:").out, '   1   2  number  "12"')
  end)

  it("trace shows the steps of each method, also up to a failure", function()
    local trace = "trace examples/textbook/unfactored.bnf -e 'int * int' "
    contains(folder:output(trace .. "--method lr"), "int * T              $  reduce T -> int * T\n")
    contains(folder:output(trace .. "--method backtrack"), "  backtrack\n")
    assert.same({ "E", "$" }, folder:data(trace).steps[1].stack)
    contains(
      folder:fails(1, "trace examples/textbook/factored.bnf -e 'int *'", "text:1:6:").out,
      "match *"
    )
    folder:fails(
      1,
      "trace examples/textbook/left_recursive.bnf -e id --method backtrack",
      "left recursion"
    )
  end)

  it("trace --derivation shows the sentential forms", function()
    local trace = "trace examples/textbook/unfactored.bnf -e 'int * int' --derivation --method "
    contains(folder:output(trace .. "ll"), "   E\n=> T E'\n=> int T' E'\n")
    assert.equal("   E\n=> T\n=> int * T\n=> int * int\n", folder:output(trace .. "backtrack"))
    assert.equal("   int * int\n<= int * T\n<= T\n<= E\n", folder:output(trace .. "lr"))
  end)

  it("trace --derivation leaves out an abandoned attempt", function()
    local grammar = folder:write("retreat.bnf", "S -> a b | a c")
    local trace = "trace --method backtrack -e 'a c' " .. grammar
    contains(folder:output(trace), "predict S -> a b", "backtrack")
    assert.equal("   S\n=> a c\n", folder:output(trace .. " --derivation"))
  end)
end)
