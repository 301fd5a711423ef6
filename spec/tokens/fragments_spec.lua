-- Fragments and ordered patterns, by example. spec/property/ordered_spec.lua holds them against an oracle.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local contains = helpers.contains
local tokens_of = helpers.tokens

local COMMENT = [[/%*(\g{comment}|.)-%*/]]
local GROUP = [[%((\g{group}|[^()])*%)]]

local function definition(fragments, tokens, rule)
  return { fragments = fragments, tokens = tokens, rules = { s = rule or ".*" } }
end

local function parser(fragments, tokens, rule)
  return ll1.parser(definition(fragments, tokens, rule))
end

local function only_problem(fragments, tokens)
  local problems = ll1.problems(definition(fragments, tokens))
  assert.equal(1, #problems)
  return problems[1].message
end

local function is_at_line_start(text, _, at)
  return at == 1 or text:sub(at - 1, at - 1) == "\n"
end

describe("a fragment", function()
  it("stands for a group, and may have the name of a token", function()
    local p = parser({ t = "a|bc" }, { t = [[x\g{t}{2}\g{t}?]] })
    assert.equal("t:xabc t:xaaa", tokens_of(p, "xabc xaaa"))
  end)

  it("keeps its own casing", function()
    local fragments = { any = { "a", ignore_case = true }, exact = "b" }
    local p = parser(fragments, { t = [[x\g{any}]], u = { [[y\g{exact}]], ignore_case = true } })
    assert.equal("t:xA u:Yb", tokens_of(p, "xA Yb"))
    assert.is_nil((p:check "Xa"))
    assert.is_nil((p:check "yB"))
  end)

  it("is ordinary text in a definition with no `fragments`, or after a %", function()
    assert.is_true(parser(nil, { t = [[\g{x}]] }):check [[\g{x}]])
    assert.is_true(parser({}, { t = [[%\g{x}]] }):check [[\g{x}]])
  end)

  it("may be a frontier that follows a character of its user", function()
    local fragments = { at_end = "%f[\0]" }
    local p = parser(fragments, { last = { [[a\g{at_end}]], priority = 1 }, a = "a" })
    assert.equal("a:a last:a", tokens_of(p, "aa"))
    contains(only_problem(fragments, { t = [[a?\g{at_end}b]] }), "token 't'", "column 3", "%f must")
  end)

  it("has a mistake reported once, in its own name", function()
    local tokens = { t = [[a\g{outer}]], u = [[b\g{inner}]] }
    local outer = [[\g{inner}+]]
    contains(only_problem({ outer = outer, inner = "x(" }, tokens), "fragment 'inner'", "column 2")
    contains(only_problem({ outer = outer, inner = [[\g{outre}]] }, tokens), "no such", "'outer'")
    contains(only_problem({ outer = outer, inner = 1 }, tokens), "fragment 'inner'", "must be")
    contains(only_problem({ outer = outer, inner = {} }, tokens), "fragment 'inner'", "missing")
    contains(only_problem({ f = "a" }, { t = [[[\g{f}]+]] }), "cannot stand in a set")
  end)

  it("is refused if it is left-recursive, even behind one that can be empty", function()
    local fragments = { a = [[\g{maybe}\g{b}x]], b = [[y|\g{a}]], maybe = "z?" }
    contains(only_problem(fragments, { t = [[\g{b}]] }), "fragment 'a'", "can come to itself")
  end)

  it("nests 100 deep and no deeper", function()
    local fragments = { f1 = "a" }
    for i = 2, 101 do
      fragments["f" .. i] = ("\\g{f%d}"):format(i - 1)
    end
    assert.is_true(parser(fragments, { t = [[\g{f100}]] }):check "a")
    contains(only_problem(fragments, { t = [[\g{f101}]] }), "limit of 100")
  end)

  it("cannot double its way past the limit on nodes", function()
    local fragments = { f1 = "a" }
    for i = 2, 60 do
      fragments["f" .. i] = ("\\g{f%d}"):format(i - 1):rep(2)
    end
    contains(only_problem(fragments, { t = [[\g{f60}]] }), "token 't'", "NFA nodes")
  end)

  it("is added or replaced by an extension", function()
    local base = parser({ letter = "%l", digit = "%d" }, { t = [[\g{letter}\g{digit}]] })
    local p = ll1.parser(ll1.extend(base, { fragments = { letter = [[%l|\g{sign}]], sign = "_" } }))
    assert.is_true(p:check "_1 a2")
    assert.is_nil((base:check "_1"))
  end)

  it("is emitted, with the order of its ways", function()
    local p = parser({ body = [[(\"|.)-]] }, { t = { [["\g{body}"]], ordered = true } }, "t*")
    local module = emitted.load(p)
    assert.same({ [["a\"b"]], '"c"' }, module:parse [["a\"b" "c"]])
    emitted.assert_agrees(p, module, '"a" "b')
  end)
end)

describe("a recursive fragment", function()
  for _, lexer in ipairs { "plain", "contextual" } do
    local p = ll1.parser {
      lexer = lexer,
      fragments = { comment = COMMENT, group = GROUP },
      tokens = { name = "%a+", group = [[\g{group}]] },
      skip = { "%s+", { [[\g{comment}]], ordered = true } },
      rules = { s = "call*", call = "name group" },
      start = "s",
    }
    local text = "f /* a /* b */ c */ (g(x), ((y))) h()"

    it("works in streams, trees and other starts under the " .. lexer .. " lexer", function()
      assert.equal("name:f group:(g(x), ((y))) name:h group:()", tokens_of(p, text))
      assert.same(p:parse(text), p:parse(helpers.reader(text, 2)))
      assert.equal(text, helpers.source(p:tree(text)))
      assert.is_true(p:check("f((x))", { start = "call" }))
    end)

    it("is reported and recovered from under the " .. lexer .. " lexer", function()
      local err = helpers.failure(p, "f ((x)")
      assert.equal(3, err.column)
      assert.is_true(err.incomplete)
      local tree, errors = p:recover "f ((x)) ((y)) g ((z))"
      assert.equal(1, #errors)
      assert.equal("f ((x)) ((y)) g ((z))", helpers.source(tree))
    end)
  end

  it("gives way to a shorter token that is wanted", function()
    local given = definition({ group = GROUP }, { group = [[\g{group}]] }, "'(' group ')' group")
    given.lexer = "contextual"
    assert.equal("'(' group:(()) ')' group:(())", tokens_of(ll1.parser(given), "((()))(())"))
  end)

  it("nests deeply", function()
    local p = parser({ group = GROUP }, { t = [[\g{group}]] }, "t")
    assert.is_true(p:check(("("):rep(100000) .. (")"):rep(100000)))
  end)

  it("stops with an error if it has too many ways, and the parser still works", function()
    local p = parser({ x = [[a(\g{x}b|\g{x}c)?]] }, { t = [[\g{x}]] }, "t")
    contains(helpers.failure(p, ("a"):rep(100)).message, "past the limit")
    assert.is_true(p:check "aaabc")
  end)

  it("is refused by `emit`", function()
    local p = parser({ group = GROUP }, { t = [[\g{group}]] })
    contains(select(2, pcall(p.emit, p)), "`emit` cannot", "recursive", "token 't'")
  end)
end)

describe("a function as a fragment", function()
  it("lets other entries compete where it fails", function()
    local p = parser({ start = is_at_line_start }, { d = [[\g{start}#%a+]], w = "%a+", h = "#" })
    assert.equal("d:#a h:# w:b d:#c", tokens_of(p, helpers.reader("#a #b\n#c", 1)))
  end)

  it("is told the text, the start of the match and the next position", function()
    local seen
    local function note(...)
      seen = { ... }
      return true
    end
    assert.is_true(parser({ note = note }, { t = [[ab\g{note}c]] }):check "  abc")
    assert.same({ "  abc", 3, 5 }, seen)
  end)

  it("passes an error on, and the parser still works", function()
    local function refuse_b(text)
      if text == "b" then
        error "no b"
      end
      return true
    end
    local p = parser({ f = refuse_b }, { t = [[%a\g{f}]] })
    contains(select(2, pcall(p.check, p, "b")), "no b")
    assert.is_true(p:check "a")
  end)

  it("is not a token by itself", function()
    contains(
      only_problem({ f = is_at_line_start }, { t = [[\g{f}a?]] }),
      "matches the empty string"
    )
  end)
end)
