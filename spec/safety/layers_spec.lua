-- `make lint` runs the check on the project. These show that it can fail.
local command = require("spec.support.command")
local helpers = require("spec.support.helpers")
local this_lua = require "spec.support.this_lua"

describe("the check of the layers #nosan", function()
  local function check(files)
    local folder = command.scratch()
    folder:shell("mkdir -p csrc lua/ll1 cli/ll1")
    for path, text in pairs(files) do
      folder:shell("mkdir -p " .. path:match("^.*/"))
      folder:write(path, text)
    end
    local output, status =
      command.shell(this_lua.command .. " scripts/layers.lua " .. folder.path .. " 2>&1")
    folder:remove()
    return output, status
  end

  local function refuses(files, complaint)
    local output, status = check(files)
    assert.equal(1, status)
    helpers.contains(output, complaint)
  end

  it("passes a folder that uses an earlier one", function()
    local output, status = check({
      ["csrc/base/pool.h"] = "",
      ["csrc/lex/lexer.c"] = '#include "../base/pool.h"',
      ["lua/ll1/support/lists.lua"] = "",
      ["lua/ll1/init.lua"] = 'require "ll1.support.lists"',
      ["cli/ll1/cli/init.lua"] = 'require("ll1")',
    })
    assert.same({ "", 0 }, { output, status })
  end)

  it("refuses a folder that uses a later one", function()
    refuses({ ["csrc/base/pool.c"] = '#include "../lex/lexer.h"' }, "later layer")
    refuses({ ["lua/ll1/read/bnf.lua"] = 'require "ll1.model.lower"' }, "later layer")
  end)

  it("refuses two modules that use each other", function()
    refuses(
      { ["csrc/lex/a.c"] = '#include "b.h"', ["csrc/lex/b.h"] = '#include "a.h"' },
      "leads back"
    )
  end)

  it("refuses a file in no layer", function()
    refuses({ ["lua/ll1/utils.lua"] = "" }, "no layer")
  end)

  it("keeps Lua out of the core, and the command to the public interface", function()
    refuses({ ["csrc/lex/lexer.c"] = "#include <lua.h>" }, "header of Lua")
    refuses({ ["cli/ll1/cli/init.lua"] = 'require("ll1.core")' }, "public interface")
  end)
end)
