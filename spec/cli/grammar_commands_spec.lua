-- The commands that show a grammar: sets, table, transform, sample and emit.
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

  it("sets and table are aligned, with conflicts marked", function()
    contains(
      folder:output("sets examples/textbook/factored.bnf"),
      "\nT     no        ( int  $ ) +\n"
    )
    assert.same({ "+", "ε" }, folder:data("sets examples/textbook/factored.bnf")[2].first)
    contains(
      folder:output("table examples/textbook/ambiguous.bnf"),
      "   a     c     d     $\nS  2     2     1/2!  ."
    )
    assert.same({ 3, 4 }, folder:data("table examples/textbook/ambiguous.bnf").table.Y.c)
  end)

  it("transform prints a grammar that reads back", function()
    folder:write("new.bnf", folder:output("transform examples/textbook/left_recursive.bnf"))
    assert.equal("new.bnf: LL(1) as written\n", folder:output("check new.bnf"))
    contains(
      folder:output("transform examples/textbook/common_prefix.bnf --left-factor"),
      "Factor -> id Factor'"
    )
    local indirect = "transform examples/textbook/indirectly_left_recursive.bnf --left-recursion"
    contains(folder:output(indirect), "T' -> E' ~ T T' | ε")
  end)

  it("sample prints seeded sentences of the grammar", function()
    local text = folder:output("sample examples/textbook/factored.bnf -n 3 --seed 5")
    assert.equal(text, folder:output("sample examples/textbook/factored.bnf -n 3 --seed 5"))
    local count = 0
    for line in text:gmatch("[^\n]+") do
      folder:output("parse examples/textbook/factored.bnf", line)
      count = count + 1
    end
    assert.equal(3, count)
  end)

  it("emit writes a module that parses", function()
    folder:output("emit examples/textbook/factored.bnf -o parser.lua")
    assert.equal(folder:output("emit examples/textbook/factored.bnf"), folder:read("parser.lua"))
    assert.equal("E", dofile(folder.path .. "/parser.lua").new():parse("int + int").tag)
    folder:fails(
      1,
      "emit examples/textbook/factored.bnf -o no/parser.lua",
      "cannot write",
      "no/parser.lua"
    )
  end)
end)
