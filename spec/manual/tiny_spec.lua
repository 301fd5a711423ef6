-- The language in examples/tiny/.
local check_scopes = require "examples.tiny.scope"
local extended = require "examples.tiny.extended"
local format = require "examples.tiny.format"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"
local tiny = require "examples.tiny.grammar"

local function without_spans(tree)
  local copy = ll1.fold(tree, {})
  for node in ll1.walk(copy) do
    node.from = nil
    node.to = nil
  end
  return copy
end

local function tree_of(parser, text)
  return without_spans(assert(parser:parse(text)))
end

local function scope_errors(text)
  local lines = {}
  for i, err in ipairs(check_scopes(assert(extended:parse(text)), ll1.source(text))) do
    lines[i] = ("%d:%d %s"):format(err.line, err.column, err.message)
  end
  return lines
end

describe("the grammar of Tiny", function()
  it("has no warning, with or without its extension", function()
    assert.same({}, tiny.report.warnings)
    assert.same({}, extended.report.warnings)
  end)

  it("ranks the operators of the extension among its own", function()
    assert.same(
      tree_of(extended, "print (a < (b + (((-(f(1))) * c) % d))) and e;"),
      tree_of(extended, "print a < b + -f(1) * c % d and e;")
    )
    assert.equal(9, helpers.failure(tiny, "print a % b;").column)
  end)

  it("leaves the words of the extension free as names", function()
    local text = "let for = 1; fun to(and) { print for + and; }"
    assert.same(tree_of(tiny, text), tree_of(extended, text))
  end)
end)

describe("the scope check of Tiny", function()
  it("allows recursion, shadowing, and the names of outer scopes", function()
    assert.same({}, scope_errors "let x = 1; fun f(f, n) { let x = x; return f(n); } print f(x);")
    assert.same({}, scope_errors "fun f(n) { for i = 1 to n { print f(i); } }")
  end)

  it("reports a name that is used too early or too late", function()
    assert.same({ "1:9 'x' is not declared" }, scope_errors "let x = x;")
    assert.same({ "1:14 'i' is not declared" }, scope_errors "for i = 1 to i {}")
    assert.same({ "1:19 'a' is not declared" }, scope_errors "fun f(a) {} print a;")
    assert.same(
      { "1:34 'a' is not declared" },
      scope_errors "if 1 { let a = 1; } else { print a; }"
    )
  end)

  it("reports each second declaration", function()
    assert.same(
      { "2:5 'f' is already declared, in line 1", "2:10 'a' is already declared, in line 2" },
      scope_errors "let f = 1;\nfun f(a, a) {}"
    )
  end)
end)

describe("the scope check of Tiny, after recovery", function()
  it("reports only names that stand in the text", function()
    local words = helpers.words "let fun if else for to return print a b 1 = + ( ) { } , ; ?"
    local reported = 0
    for rng in random.seeds(200) do
      local chosen = rng:list(0, 20, function()
        return rng:pick(words)
      end)
      local text = table.concat(chosen, " ")
      local program = extended:parse(text, { recover = true })
      for _, err in ipairs(check_scopes(program, ll1.source(text))) do
        assert.equal(err.message:match "^'(%a+)'", text:sub(err.offset, err.to), text)
        reported = reported + 1
      end
    end
    assert.is_true(reported >= random.scaled(20))
  end)
end)

local GAPS = { " ", " ", " ", "\t", "\n", "\r\n", "\r", "\n\n\n" }
local SPELLINGS = { name = { "a", "long_name", "to" }, number = { "1", "007" } }

-- A random program with white space and comments between any two tokens, and those comments.
local function random_program(parser, rng, seed)
  local parts = {}
  local comments = {}
  local function add_gap()
    table.insert(parts, rng:pick(GAPS))
    while rng:one_in(4) do
      table.insert(comments, "#" .. rng:text(0, 3, { " ", "#", "}", "é", "let x;" }))
      table.insert(parts, comments[#comments] .. rng:pick { "\n", "\r\n", "\r", "\n\n" })
    end
  end
  for _, sentence in ipairs(parser.grammar:sentences(3, seed)) do
    for _, terminal in ipairs(sentence) do
      add_gap()
      table.insert(parts, terminal:match "^'(.*)'$" or rng:pick(SPELLINGS[terminal]))
    end
  end
  add_gap()
  return table.concat(parts), comments
end

describe("the formatter of Tiny", function()
  it("lays out blocks, calls, signs and comments", function()
    local text = "#a\nfun f(x,y){#b\n\n\n#c\nif(x)>-1{}else{return-f(x)(1- #d\n(y));\n#e\n}}#f"
    local lines = {
      "#a",
      "fun f(x, y) { #b",
      "",
      "  #c",
      "  if (x) > -1 {} else {",
      "    return -f(x)(1 - #d",
      "      (y));",
      "    #e",
      "  }",
      "} #f",
      "",
    }
    assert.equal(table.concat(lines, "\n"), format(tiny, text))
    assert.equal("", format(tiny, " \n"))
  end)

  it("returns a syntax error", function()
    local formatted, err = format(tiny, "print ;")
    assert.is_nil(formatted)
    assert.equal(7, err.column)
  end)

  it("keeps the tree and every comment, and changes nothing the second time", function()
    local compared = 0
    for rng, seed in random.seeds(150) do
      local parser = rng:pick { tiny, extended }
      local text, comments = random_program(parser, rng, seed)
      -- A sentence of the grammar may still chain operators that are `nonassoc`.
      if parser:check(text) then
        local formatted = assert(format(parser, text))
        local kept = {}
        for comment in formatted:gmatch "#[^\n]*" do
          table.insert(kept, comment)
        end
        assert.same(comments, kept, text)
        assert.same(tree_of(parser, text), tree_of(parser, formatted), text)
        assert.equal(formatted, format(parser, formatted), text)
        compared = compared + 1
      end
    end
    assert.is_true(compared >= random.scaled(50))
  end)
end)
