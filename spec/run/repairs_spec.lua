-- Which repair recovery picks, where several would let the parse go on.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

-- Each error's line and repair, as in "3: inserted ';'".
local function repairs(p, text)
  local _, errors = p:recover(text)
  local list = {}
  for i, err in ipairs(errors) do
    list[i] = err.line .. ": " .. err.repair:gsub(" at .*", "")
  end
  return list
end

local function first_missing(p, text)
  return helpers.find_all(p:recover(text), function(node)
    return node.missing
  end)[1]
end

local BLOCKS = {
  s = "stat*",
  stat = { "'fun' ID '(' ')' '{' stat* '}'", "simple" },
  simple = { "'if' ID simple", "'{' stat* '}'", "'print' e ';'", "ID '=' e ';'" },
  e = "atom ++ ('+' | '*' | '.')",
  atom = "ID | NUM",
}

for _, method in ipairs { "ll", "lr", "adaptive" } do
  describe("a repair under " .. method, function()
    local p = helpers.parser(BLOCKS, nil, { method = method })

    it("inserts what the rest of the input has there", function()
      local usual = "x = a * b;\ny = c . d;\nx = a * b;\ny = c . d;\n"
      assert.same({ "5: inserted '*'" }, repairs(p, usual .. "x = a b;\n"))
      assert.same({ "5: inserted '.'" }, repairs(p, usual .. "y = c d;\n"))
    end)

    it("closes a block where the indentation ends it, however late that shows", function()
      local whole = "fun f() {\n  x = 1;\n  y = 2;\n}\nz = 3;\n"
      local before = whole:rep(3) .. "fun f() {\n  x = 1;\n  y = 2;\n"
      local text = before .. "z = 3;\n" .. whole:rep(40)
      assert.equal(1, #repairs(p, text))
      assert.equal(#before, first_missing(p, text).from)
    end)

    it("keeps a missing bracket apart from a later mistake, and from another bracket", function()
      local whole = "fun f() {\n  x = 1;\n  y = 2;\n}\nz = 3;\n"
      local open = whole:rep(2) .. whole:gsub("}\n", "") .. whole:rep(2)
      assert.equal(2, #repairs(p, open .. "z = 3\n" .. whole:rep(2)))
      assert.equal(2, #repairs(p, open .. open))
    end)

    it("corrects a misspelt keyword", function()
      assert.same({ "1: replaced ID 'pirnt' with 'print'" }, repairs(p, "pirnt a; x = 1;"))
    end)

    it("tells two mistakes close together apart", function()
      assert.same({ "1: inserted '='", "1: inserted ';'" }, repairs(p, "x 1 print 2; print 3;"))
      assert.equal(2, #repairs(p, "x = 1; y 2; pirnt y;"))
      local list = helpers.parser("'[' NUM ** ',' ']'", nil, { method = method })
      local numbers = { 1 }
      for count = 2, 12 do
        table.insert(numbers, count)
        local found = repairs(list, "[" .. table.concat(numbers, " ") .. "]")
        assert.equal(("1: inserted ','"):rep(count - 1), table.concat(found))
      end
    end)

    it("never blames a bracket that it has inserted itself", function()
      for _, lines in ipairs { 1, 50, 20000 } do
        local _, errors = p:recover("if a fun f() {}\n" .. ("b = 1;\n"):rep(lines))
        assert.equal(1, #errors)
        assert.equal(1, errors[1].line)
      end
    end)

    it("finds each of very many errors", function()
      local _, errors = p:recover(("x = 1;\ny 2;\nprint ;\n"):rep(5000))
      assert.equal(10000, #errors)
      assert.equal(15000, errors[10000].line)
    end)
  end)
end

describe("a repair under `indent` and modes", function()
  local script = helpers.parser({
    s = "line*",
    line = { "ID '=' e NEWLINE", "'if' e ':' NEWLINE INDENT s DEDENT" },
    e = { "ID", "'(' e ')'", "OPEN CHARS? CLOSE" },
  }, {
    indent = true,
    tokens = {
      ID = "%a+",
      OPEN = { '"', push = "text" },
      CHARS = { '[^"\n]+', mode = "text" },
      CLOSE = { '"', mode = "text", pop = true },
    },
  })

  for _, start in ipairs { "a = (b\n", 'a = "b\n', "a = ((b)\n", "if a:\n", "a = b\n  c = d\n" } do
    it(("gives one error for %q"):format(start), function()
      assert.equal(1, #repairs(script, start .. ('x = "y"\nif x:\n  y = (x)\n'):rep(20)))
    end)
  end
end)

describe("a repair in JSON", function()
  it("takes a word that is no token as one", function()
    local found = repairs(dofile "examples/json.lua", "[flase, nul, 1]")
    assert.same({ "1: replaced 'flase' with 'false'", "1: replaced 'nul' with 'null'" }, found)
  end)

  it("mends the bracket that is at fault, and not the place where that shows", function()
    local json = dofile "examples/json.lua"
    assert.equal("parser", ll1.type(json))
    assert.same({ "1: replaced '[' with '{'" }, repairs(json, '[ "a" : 1 }'))
  end)
end)
