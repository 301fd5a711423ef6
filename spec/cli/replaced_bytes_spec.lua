-- JSON output says so when it replaces bytes.
local compat = require "ll1.support.compat"
local workbench = require "spec.cli.workbench"

describe("ll1 --json #nosan #slow", function()
  it("warns once of bytes that are not UTF-8, and only of those", function()
    local folder = workbench.new()
    finally(function()
      folder:remove()
    end)
    folder:write("any.lua", [[return { tokens = { word = "%S+" }, rules = { s = "word*" } }]])
    for _, command in ipairs { "parse", "parse --tree", "tokens" } do
      local replaced = folder:ll1(command .. " any.lua --json", "caf\233 \255")
      assert.matches("caf" .. compat.utf8.char(0xFFFD), replaced.out)
      assert.matches("^ll1: warning: [^\n]* 0xE9, so each is replaced by U%+FFFD\n$", replaced.err)
      assert.equal("", folder:ll1(command .. " any.lua --json", "café").err)
    end
  end)
end)
