-- What all commands share: the command line, the kinds of grammar file, and the streams.
local contains = require("spec.support.helpers").contains
local workbench = require "spec.cli.workbench"

describe("the ll1 command #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
  end)

  teardown(function()
    folder:remove()
  end)

  it("has a version and help with examples", function()
    assert.equal("ll1 " .. require("ll1").VERSION .. "\n", folder:output("--version"))
    contains(folder:output("--help"), "run as code", "Examples:")
    contains(folder:output("trace --help"), "--derivation", "Example:")
  end)

  it("exits with 2 for wrong usage", function()
    folder:fails(2, "", "a command is required")
    folder:fails(2, "chek sum.lua", "Did you mean 'check'?")
    folder:fails(2, "parse", "Usage: ll1 parse")
    folder:fails(2, "check sum.txt", "a .lua, a .bnf or a .g4 file")
    folder:fails(2, "check sum.lua -k 1.5", "whole number")
    folder:fails(2, "parse sum.lua file -e 1", "not both")
    folder:fails(2, "parse sum.lua --method backtrack", "'ll', 'lr'")
  end)

  it("reads grammars with a byte-order mark, CRLF or UTF-16", function()
    local text = "S -> a S\r\n | b\r\n"
    for _, saved in ipairs({ "\239\187\191" .. text, "\255\254" .. text:gsub(".", "%0\0") }) do
      assert.equal(
        "S -> a S | b\n",
        folder:output("transform " .. folder:write("saved.bnf", saved))
      )
    end
    local saved = folder:write("saved.lua", "\239\187\191" .. workbench.SUM:gsub("\n", "\r\n"))
    assert.equal("3\n", folder:output("parse -e 1+2 " .. saved))
  end)

  it("keeps a Parser's options unless they are overridden", function()
    local source = "return require('ll1').parser({ rules = { s = \"'a'\" } }, { method = 'lr' })"
    assert.equal("lr", folder:data("check " .. folder:write("lr.lua", source)).method)
    assert.equal("ll", folder:data("check lr.lua --method ll").method)
  end)

  it("has examples in its help that name files which exist", function()
    local count = 0
    for path in folder:output("--help"):gmatch "examples/%S+" do
      assert.matches("%S", folder:read(path))
      count = count + 1
    end
    assert.is_true(count > 0)
  end)

  it("names the grammar file that is at fault", function()
    local function refused(name, source, ...)
      local run = folder:fails(1, "sets " .. folder:write(name, source), ...)
      assert.equal(name .. ": error: ", run.err:sub(1, #name + #": error: "))
      assert.equal("", run.out)
    end
    refused("a.lua", "return {", "\na.lua:1:")
    refused("b.lua", "error('stop')", "\nb.lua:1: stop")
    refused("c.lua", "return 7", "the file must return")
    refused("d.lua", "return { rules = { s = 'x' } }", "undefined name 'x'")
    refused("e.lua", "\255\254r\0", "UTF-16")
    refused("f.bnf", "", "no rules")
    folder:fails(1, "sets none.bnf", "none.bnf: No such file")
  end)

  it("names the grammar file and the input when an action raises", function()
    local arguments = "parse -e '' " .. folder:returning "nil + 1"
    folder:fails(1, arguments, "value.lua: cannot parse text\nvalue.lua:1: attempt to perform")
  end)

  it("does not blame --method backtrack for a faulty grammar", function()
    local run =
      folder:fails(1, "trace --method backtrack " .. folder:write("g.bnf", "S a"), "line 1")
    assert.is_nil(run.err:find "backtrack")
  end)

  it("uses colour only on a terminal, and not under NO_COLOR", function()
    local check = "check examples/textbook/factored.bnf"
    assert.is_nil(folder:output(check):find "\27")
    contains(folder:on_terminal("NO_COLOR=", check), "\27[1;32mLL(1) as written")
    contains(folder:on_terminal("NO_COLOR=1", check), "factored.bnf: LL(1) as written")
  end)

  it("shows a control character in a literal as an escape", function()
    folder:write("lines.lua", [[return { skip = {}, rules = { s = "'\n'?" } }]])
    for _, arguments in ipairs { "sets", "table", "trace", "trace --derivation" } do
      local output = folder:output(arguments .. " lines.lua", "\n")
      contains(output, [['\n']])
      assert.is_nil(output:find "'\n'[? ]", output)
    end
  end)
end)
