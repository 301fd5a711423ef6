-- Running out of memory. spec/support/starve.c fails each allocation of some work in turn.
local command = require "spec.support.command"

describe("when every allocation fails in turn #nosan #slow", function()
  setup(function()
    assert(os.execute("cc -I/usr/include/lua5.4 spec/support/starve.c -llua5.4 -o build/starve"))
  end)

  local works = { "building", "parsing", "shift_reduce", "adaptive", "lexing", "contextual" }
  for _, work in ipairs(works) do
    it(work .. " raises a memory error, leaks nothing and works afterwards", function()
      local output, status =
        command.shell("build/starve spec/support/starved_work.lua " .. work .. " 2>&1")
      assert.matches("^%d%d+ failures survived, 0 blocks leaked\n$", output)
      assert.equal(0, status)
    end)
  end
end)
