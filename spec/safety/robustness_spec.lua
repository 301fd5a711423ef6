local ll1 = require "ll1"

describe("misuse", function()
  local json = dofile "examples/json.lua"

  it("of methods and arguments gives a Lua error", function()
    assert.error_matches(function()
      json.parse "1"
    end, "colon")
    assert.error_matches(function()
      json.grammar.first(json, "value")
    end, "method of a Grammar")
    assert.error_matches(function()
      json:parse(1)
    end, "the input must be")
    assert.error_matches(function()
      json:parse("1", { nmae = "x" })
    end, "did you mean 'name'")
  end)

  it("of a ctx after its action gives a Lua error", function()
    local ctx = ll1
      .parser {
        rules = {
          s = {
            "'x'",
            function(ctx)
              return ctx
            end,
            ctx = true,
          },
        },
      }
      :parse "x"
    collectgarbage()
    assert.equal(1, ctx.to)
    for _, method in ipairs { "text", "peek", "fail" } do
      assert.error_matches(function()
        ctx[method](ctx, 1)
      end, "after its action")
    end
  end)

  it("of a ctx as a table says where data goes", function()
    local p = ll1.parser {
      rules = {
        s = {
          "'x'",
          function(ctx)
            ctx.state = {}
          end,
          ctx = true,
        },
      },
    }
    assert.error_matches(function()
      p:parse "x"
    end, "ctx is read%-only")
  end)

  it("of a Parser that has been collected is harmless to what it started", function()
    local step = dofile("examples/json.lua"):tokens "[1]"
    local resume = coroutine.wrap(function()
      return dofile("examples/json.lua"):parse(coroutine.yield)
    end)
    resume()
    resume "[1,"
    collectgarbage()
    collectgarbage()
    resume "2]"
    assert.same({ 1, 2 }, resume())
    assert.equal("'['", (step()))
  end)

  it("of `require` as the last argument is explained", function()
    assert.error_matches(function()
      ll1.parser(json.grammar, "./json.lua")
    end, "`require` also returns")
  end)

  it("of scan gives a Lua error", function()
    for _, last in ipairs { 0, -1, 99, 1.5, "1", {}, true } do
      local p = ll1.parser {
        tokens = {
          t = {
            "x",
            scan = function()
              return last
            end,
          },
        },
        rules = { s = "t" },
      }
      assert.error_matches(function()
        p:parse "x"
      end, "scan returned")
    end
  end)

  it("of a definition after the build, or of a closed file, is harmless", function()
    local definition = { rules = { s = { "'x'", tag = "X" } } }
    local p, file = ll1.parser(definition), io.tmpfile()
    definition.rules.s.tag, definition.rules.s[1] = "Y", "'y'"
    assert.equal("X", p:parse("x").tag)
    file:close()
    assert.matches("closed", select(2, p:parse(file)).message)
  end)
end)
