-- The command under the contextual lexer, and on grammars with `$`, `.` and `~x`.
local contains = require("spec.support.helpers").contains
local workbench = require "spec.cli.workbench"

local TIED = [[tokens = { key = "%w+", int = "%d+" }, rules = { pair = "key '=' int" }]]

describe("the command #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
    folder:write("tied.lua", ("return { %s }"):format(TIED))
    folder:write("own.lua", ("return { lexer = 'contextual', %s }"):format(TIED))
    folder:write("any.lua", [[return { rules = { s = "'{' (~'}')* '}' . (';' | $)" } }]])
  end)

  teardown(function()
    folder:remove()
  end)

  it("takes --lexer on every command, and honours the definition's own", function()
    for _, grammar in ipairs { " tied.lua --lexer contextual", " own.lua" } do
      for _, name in ipairs { "sets", "table", "transform", "sample", "report" } do
        contains(folder:output(name .. grammar), "key")
      end
      contains(folder:output("check" .. grammar), "LL(1)")
      for _, name in ipairs { "parse --tree", "tokens", "trace", "repl --tree" } do
        contains(folder:output(name .. grammar, "1 = 2\n"), "key", "int")
      end
      folder:fails(1, "emit" .. grammar, "cannot emit", "contextual")
    end
  end)

  it("lets --lexer plain override the definition", function()
    folder:fails(1, "parse own.lua --lexer plain -e a=1", "key", "int", "both")
    folder:fails(2, "check own.lua --lexer other", "plain", "contextual")
  end)

  it("draws wildcards and the end of the input", function()
    contains(folder:output "report any.lua", ">any token<", ">any token but ", ">end of input<")
  end)
end)
