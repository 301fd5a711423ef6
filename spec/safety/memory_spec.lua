describe("when every allocation fails in turn #nosan #slow", function()
  setup(function()
    assert(os.execute "cc -I/usr/include/lua5.4 spec/support/starve.c -llua5.4 -o build/starve")
  end)

  local PRELUDE = [[local ll1 = require "ll1"
    local d = { tokens = { n = { "%d+", ll1.number } }, precedence = { { left = "\39+\39" } },
      rules = { e = { { "e \39+\39 e", tag = "Add" }, "\39(\39 e ** \39,\39 \39)\39", { "n", function(_, n) return n end, ctx = true }, "n n" } } }
  ]]
  for name, code in pairs {
    building = [[return function() assert(ll1.parser(d):check "1" and ll1.parser(d, { method = "lr" }):check "1") end]],
    parsing = [[local p = ll1.parser(d) return function()
      local chunks = { "(1+2,", "3 4)" }
      assert(p:parse(function() return table.remove(chunks, 1) end)[1].tag == "Add")
      assert(select(2, p:check "(1+").incomplete and #select(2, p:recover "(1,,2") > 0)
    end]],
    ["shift-reduce parsing"] = [[local p = ll1.parser(d, { method = "lr" }) return function()
      assert(p:parse("(1+2,3 4)")[2] and p:tree "1+2" and p:parse { "n" } == nil and p:complete "(1")
    end]],
    lexing = [[local script, lua = dofile "examples/script.lua", dofile "examples/lua54.lua" return function()
      assert(script:parse "if a:\n  print \"x{a}\"\n" and lua:parse "local a <const> = {b = 1} --[=[ ]=]")
      assert(lua:check "\255\254a\0=\0b\0")
      for _ in script:tokens "a = 1" do end
    end]],
  } do
    it(name .. " raises a memory error, leaks nothing and works afterwards", function()
      local child <close> = io.popen("build/starve '" .. PRELUDE .. code .. "' 2>&1")
      assert.matches("^%d%d+ failures survived, 0 blocks leaked\n$", child:read "a")
    end)
  end
end)
