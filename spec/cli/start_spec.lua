-- The options --start and --skip.
local compat = require "ll1.support.compat"
local contains = require("spec.support.helpers").contains
local workbench = require "spec.cli.workbench"

local DEFINITION = [[{
  start = "loop",
  indent = true,
  tokens = { name = "%a+" },
  rules = { loop = "'while' sum NEWLINE", sum = "name ++ '+'", odd = "'if' odd ('else' odd)? | 'x'" },
}]]

describe("the command #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
    folder:write("g.lua", "return " .. DEFINITION)
    folder:write("built.lua", ("return require('ll1').parser(%s)"):format(DEFINITION))
  end)

  teardown(function()
    folder:remove()
  end)

  it("reads input from the rule that --start names", function()
    assert.same({ "a", "b" }, folder:data("parse built.lua --start sum --json", "a + b\n"))
    for _, name in ipairs { "parse --tree", "tokens", "trace", "repl --tree" } do
      contains(folder:output(name .. " g.lua --start sum", "a + b\n"), "name", "+")
    end
    contains(folder:output "report g.lua --start sum -e a+b", "sum")
    folder:fails(1, "parse g.lua --start sum -e while", "text:1:1:", "'while'")
  end)

  it("shows the grammar as it is from that rule", function()
    for _, sentence in ipairs(folder:data "sample g.lua --start sum --json") do
      assert.equal("name", sentence[1])
    end
    for _, name in ipairs { "sets", "table", "transform" } do
      assert.are_not.equal(
        folder:output(name .. " g.lua"),
        folder:output(name .. " g.lua --start sum")
      )
    end
    assert.same({}, folder:data("check g.lua --start sum --json").problems)
    folder:fails(1, "check g.lua --start odd", "conflict on 'else'")
    local module = assert(compat.load(folder:output "emit g.lua --start sum"))()
    assert.same({ "a", "b" }, module.new():parse "a + b")
  end)

  it("takes a start that is no rule for wrong usage", function()
    folder:fails(2, "parse g.lua --start summ -e a", "g.lua: ", "'sum'?")
  end)

  it("lists skipped text with --skip", function()
    local tokens = folder:data("tokens g.lua --skip --json", "while a")
    assert.same({ type = "skip", text = " ", from = 6, to = 6 }, tokens[2])
  end)
end)
