local helpers = require "spec.support.helpers"
local host = require "spec.hosts.host"

local function without(library)
  return ("%s = nil; package.loaded.%s = nil;"):format(library, library)
end

-- The message that a call raises in a host with no such library.
local function complaint(library, call)
  return host.run(without(library) .. [[
    local ll1 = require "ll1"
    local parser = ll1.parser({ rules = { s = "'a'" } }, { lexer = "contextual" })
    local succeeded, message = pcall(function() ]] .. call .. [[ end)
    assert(not succeeded)
    return message]])
end

describe("a host that leaves libraries out", function()
  it("gets the same results with none of io, os, debug, utf8 and coroutine", function()
    local setup = ""
    for _, library in ipairs { "io", "os", "debug", "utf8", "coroutine" } do
      setup = setup .. without(library)
    end
    host.check_transcript(setup)
  end)

  it("is told what parse_file lacks", function()
    helpers.contains(complaint("io", "parser:parse_file 'x'"), "ll1: parse_file needs `io.open`")
  end)

  it("is told what antlr_file lacks", function()
    helpers.contains(complaint("io", "ll1.antlr_file 'x'"), "ll1: antlr_file needs `io.open`")
  end)

  it("is told what the tokens of the contextual lexer lack", function()
    helpers.contains(complaint("coroutine", "parser:tokens 'a'"), "needs the `coroutine` library")
  end)

  it("may refuse all use of globals that do not exist", function()
    host.check_transcript [[
      io, os, debug, utf8, coroutine = nil
      local function refuse(_, name) error("the global " .. name) end
      setmetatable(_G, { __index = refuse, __newindex = refuse })]]
  end)
end)
