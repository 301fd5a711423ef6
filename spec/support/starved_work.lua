-- The work that starve.c runs while allocations fail. The argument of this file names a kind of
-- work. Its function below prepares with all the memory it wants, and returns the part to starve.
local ll1 = require "ll1"

-- With its compiler on, LuaJIT 2.1 can crash inside its own library when an allocation fails.
if package.loaded.jit then
  package.loaded.jit.off()
  package.loaded.jit.flush()
end

local function keep_number(_, number)
  return number
end

local definition = {
  tokens = { n = { "%d+", ll1.number } },
  precedence = { { left = "'+'" } },
  rules = {
    e = { { "e '+' e", tag = "Add" }, "'(' e ** ',' ')'", { "n", keep_number, ctx = true }, "n n" },
  },
}

local preparations = {}

function preparations.building()
  return function()
    assert(ll1.parser(definition):check("1"))
    assert(ll1.parser(definition, { method = "lr" }):check("1"))
  end
end

function preparations.parsing()
  local parser = ll1.parser(definition)
  return function()
    local chunks = { "(1+2,", "3 4)" }
    local list = parser:parse(function()
      return table.remove(chunks, 1)
    end)
    assert(list[1].tag == "Add")
    local _, err = parser:check("(1+")
    assert(err.incomplete)
    local _, errors = parser:recover("(1,,2")
    assert(#errors > 0)
  end
end

function preparations.shift_reduce()
  local parser = ll1.parser(definition, { method = "lr" })
  return function()
    assert(#parser:parse("(1+2,3 4)") == 2)
    assert(parser:tree("1+2"))
    -- The token's text is "n", which is no number.
    assert(parser:parse({ "n" }) == nil)
    assert(parser:complete("(1"))
  end
end

function preparations.adaptive()
  local function always()
    return true
  end
  local lists = {
    method = "adaptive",
    start = "s",
    soft = "'on'",
    tokens = { id = "%a+" },
    rules = {
      s = { { "t+ '!'", tag = "Bang" }, { "t+ '?'", tag = "Query" } },
      t = { "'(' t* ')'", "id+", "'on' id", { "'-' id", when = always }, "'-' id" },
    },
  }
  local parser = ll1.parser(lists)
  return function()
    assert(ll1.parser({ rules = { e = { "e e", "'x'", "'x' 'x'" } } }, { method = "adaptive" }))
    assert(parser:parse("(a on b) - c ?").tag == "Query")
    assert(parser:check("(a) (b) !"))
    assert(#parser:ambiguities "a b !" > 0)
    local _, errors = parser:recover "(a b ?"
    assert(#errors == 1)
  end
end

function preparations.lexing()
  local script = dofile "examples/script.lua"
  local lua = dofile "examples/lua54.lua"
  local utf16_assignment = "\255\254a\0=\0b\0"
  return function()
    assert(script:parse('if a:\n  print "x{a}"\n'))
    assert(lua:parse("local a <const> = {b = 1} --[=[ ]=]"))
    assert(lua:check(utf16_assignment))
    local count = 0
    for _ in script:tokens("a = 1") do
      count = count + 1
    end
    assert(count == 4)
  end
end

function preparations.contextual()
  local function is_call(ctx)
    return ctx:peek(2) == "'('"
  end
  local blocks = {
    lexer = "contextual",
    indent = true,
    start = "block",
    tokens = { id = "%a+", text = "[^ \n][^\n]*" },
    rules = {
      block = "(line NEWLINE)+",
      line = { "id ':' text", "'-' line ';'?", "'fn' '(' NEWLINE INDENT block DEDENT ')'" },
    },
  }
  local guarded = {
    lexer = "contextual",
    start = "s",
    tokens = { id = "%a+", key = "%w+" },
    rules = {
      s = "'{' (t (';' | $))* '}' key",
      t = { { "id '(' ')'", when = is_call }, "id '('?" },
    },
  }
  local nested = ll1.parser(blocks, { method = "adaptive" })
  local asking = ll1.parser(guarded)
  local deep = ("- "):rep(70) .. "a: b\nfn (\n  c: d\n)\n"
  return function()
    assert(ll1.parser(guarded))
    assert(nested:tree(deep))
    local _, errors = asking:recover "{ a(); b c; d("
    assert(#errors > 0)
  end
end

local kind = ...
return preparations[kind]()
