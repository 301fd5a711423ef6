-- Living in a program beside the collector and other libraries.
local helpers = require "spec.support.helpers"

describe("a Parser", function()
  it("may be collected while what it started goes on", function()
    local next_token = dofile("examples/json.lua"):tokens("[1]")
    local resume = coroutine.wrap(function()
      return dofile("examples/json.lua"):parse(coroutine.yield)
    end)
    resume()
    resume("[1,")
    collectgarbage()
    collectgarbage()
    resume("2]")
    assert.same({ 1, 2 }, resume())
    assert.equal("'['", (next_token()))
  end)

  it("works in the same process as LPeg", function()
    local lpeg = require "lpeg"
    assert.equal("12", lpeg.C(lpeg.R("09") ^ 1):match("12"))
    assert.equal(12, helpers.parser("NUM"):parse("12"))
  end)
end)
