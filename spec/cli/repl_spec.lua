-- The entries of `ll1 repl`, and its reloading.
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

  it("repl continues incomplete lines and survives errors", function()
    local run = folder:ll1("repl sum.lua", "1 +\n2\n\n+\n3 +\n\n4\n5 +")
    assert.same({ 0, "3\n4\n" }, { run.status, run.out })
    assert.equal(3, select(2, run.err:gsub("stdin:1:", "")))
  end)

  it("repl takes an indented block up to a blank line", function()
    local name = folder:write(
      "block.lua",
      [[return { indent = true, rules = {
      s = { "'a' NEWLINE | 'do' NEWLINE INDENT s+ DEDENT", function(_, _, list) return #(list or "") end } } }]]
    )
    assert.equal("2\n0\n", folder:ll1("repl " .. name, "do\n a\n a\n\na\n").out)
  end)

  it("repl reloads a changed grammar, and keeps the last one that builds", function()
    local function live(replacement)
      local source = [[return { rules = { s = { "'go'", function()
        local file = io.open("live.lua", "w")
        file:write(%q)
        file:close()
        return 1
      end } } }]]
      return folder:ll1("repl " .. folder:write("live.lua", source:format(replacement)), "go\ngo\n")
    end
    assert.equal('1\n"go"\n', live([[return { rules = { s = "'go'" } }]]).out)
    local broken = live("return {")
    assert.equal("1\n1\n", broken.out)
    contains(broken.err, "live.lua:1:")
  end)

  it("repl starts afresh after an action has raised", function()
    local source = [[return { rules = { s = { { "'a' 'b'", error }, "'c'" } } }]]
    local run = folder:ll1("repl " .. folder:write("raises.lua", source), "a\nb\nc\n")
    assert.same({ 0, '"c"\n' }, { run.status, run.out })
    contains(run.err, "raises.lua: cannot parse the entry")
  end)
end)
