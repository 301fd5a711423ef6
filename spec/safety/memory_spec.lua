-- Running out of memory. spec/support/starve.c fails each allocation of some work in turn.
local command = require "spec.support.command"
local this_lua = require "spec.support.this_lua"

describe("when every allocation fails in turn #nosan #slow", function()
  local starve = "build/starve-" .. this_lua.package

  setup(function()
    local compile = "cc spec/support/starve.c $(pkg-config --cflags --libs %s) -o %s 2>&1"
    local output, status = command.shell(compile:format(this_lua.package, starve))
    assert.equal(0, status, output)
  end)

  local works = { "building", "parsing", "shift_reduce", "adaptive", "lexing", "contextual" }
  for _, work in ipairs(works) do
    it(work .. " raises a memory error, leaks nothing and works afterwards", function()
      local output, status =
        command.shell(starve .. " spec/support/starved_work.lua " .. work .. " 2>&1")
      assert.matches("^%d%d+ failures survived, 0 blocks leaked\n$", output)
      assert.equal(0, status)
    end)
  end
end)
