-- Lua 5.1 and LuaJIT never collect an entry of a weak table whose value refers to its key.
local command = require "spec.support.command"
local ll1 = require "ll1"
local this_lua = require "spec.support.this_lua"

-- Whether all that `make` returns is collected. It runs in a coroutine, so that no stale slot of
-- this stack holds any of it.
local function is_collected(make)
  local watched = setmetatable({}, { __mode = "k" })
  local count = 0
  coroutine.wrap(function()
    for _, object in ipairs { make() } do
      watched[object] = true
      count = count + 1
    end
  end)()
  -- The table itself may be empty already, if the collector has run.
  assert.is_true(count > 0)
  if this_lua.is_jit then
    require("jit").flush() -- a compiled trace holds the closures that it has called
  end
  for _ = 1, 6 do
    collectgarbage()
  end
  return next(watched) == nil
end

local function sorted_keys(object)
  local keys = {}
  for key in pairs(object) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

describe("what is dropped is collected:", function()
  it("a Parser and its Grammar, when an action refers to them", function()
    assert.is_true(is_collected(function()
      local parser
      local function action()
        return parser
      end
      parser = ll1.parser { rules = { s = { "'a'", action } } }
      assert.equal(parser, parser:parse "a")
      return parser, parser.grammar, parser:rewritten(), action
    end))
  end)

  it("a Parser that its own constant holds", function()
    assert.is_true(is_collected(function()
      local holder = {}
      holder.parser = ll1.parser { rules = { s = { "'a'", ll1.const(holder) } } }
      assert.equal(holder, holder.parser:parse "a")
      return holder, holder.parser
    end))
  end)

  it("a Parser that has worded errors, and those errors", function()
    assert.is_true(is_collected(function()
      local parser
      local function convert()
        return parser
      end
      parser = ll1.parser {
        start = "block",
        tokens = { name = { "%a+", convert } },
        rules = {
          block = "statement*",
          statement = { "'let' name '=' value ';'", "'if' value 'then' block 'end'" },
          value = "name | '1' | '2' | '-' value | '(' value ')'",
        },
      }
      local _, err = parser:parse "let x = ;"
      local _, errors = parser:recover "let if = 1\nif x\nlet y = 2\nlet z = ( ;"
      assert.is_true(#errors > 2)
      return parser, convert, err, errors[1]
    end))
  end)

  it("a Source and its error", function()
    assert.is_true(is_collected(function()
      local source = ll1.source "one\ntwo"
      return source, source:error(5, "here")
    end))
  end)
end)

describe("what an object keeps to itself", function()
  it("lasts as long as the object does", function()
    local parser = ll1.parser { rules = { s = "'a'" } }
    local grammar = ll1.bnf "S -> a"
    local source = ll1.source "one\ntwo"
    collectgarbage()
    collectgarbage()
    assert.is_true(parser:check "a")
    assert.same({ "a" }, grammar:first "S")
    assert.same({ 2, 1 }, { source:position(5) })
  end)

  it("does not show", function()
    local parser = ll1.parser { rules = { s = "'a'" } }
    assert.same({ "grammar", "report" }, sorted_keys(parser))
    assert.same({ "text" }, sorted_keys(ll1.source "text"))
    assert.equal("parser", ll1.type(parser))
    assert.equal("grammar", ll1.type(parser.grammar))
  end)
end)

describe("parse_file closes its file", function()
  local scratch, path, opened
  local real_open = io.open

  local function parse_file(action)
    return ll1.parser({ rules = { s = { "'a'", action } } }):parse_file(path)
  end

  before_each(function()
    scratch = command.scratch()
    path = scratch.path .. "/" .. scratch:write("input", "a")
    rawset(io, "open", function(...)
      opened = real_open(...)
      return opened
    end)
  end)

  after_each(function()
    rawset(io, "open", real_open)
    scratch:remove()
  end)

  it("when an action raises", function()
    local raised = {}
    local succeeded, err = pcall(parse_file, function()
      error(raised)
    end)
    assert.is_false(succeeded)
    assert.equal(raised, err)
    assert.equal("closed file", io.type(opened))
  end)

  it("when an action has yielded and returned", function()
    local resume = coroutine.wrap(parse_file)
    assert.equal(
      "waiting",
      resume(function()
        return coroutine.yield "waiting"
      end)
    )
    assert.equal("file", io.type(opened))
    assert.equal("value", resume "value")
    assert.equal("closed file", io.type(opened))
  end)

  it("when an action has yielded and raised", function()
    local thread = coroutine.create(parse_file)
    coroutine.resume(thread, function()
      error(coroutine.yield(), 0)
    end)
    assert.same({ false, "late" }, { coroutine.resume(thread, "late") })
    if this_lua.version >= 504 then
      coroutine.close(thread)
    end
    assert.equal("closed file", io.type(opened))
  end)

  if this_lua.version >= 504 then
    it("when its suspended coroutine is closed", function()
      local thread = coroutine.create(parse_file)
      coroutine.resume(thread, coroutine.yield)
      assert.equal("file", io.type(opened))
      assert.is_true(coroutine.close(thread))
      assert.equal("closed file", io.type(opened))
    end)
  end
end)
