-- Which repair is chosen where several ways of parsing are open, or a guard refuses a token.
local ll1 = require "ll1"

local function repairs(p, text)
  local _, errors = p:recover(text)
  local list = {}
  for i, err in ipairs(errors) do
    list[i] = (err.repair or "no repair"):gsub(" at .*", "")
  end
  return list
end

describe("the completion of several open alternatives", function()
  local function build(s)
    local rules = { s = s, l = "('x' ';' | '(' s ')')+" }
    return ll1.parser { start = "s", method = "adaptive", transform = false, rules = rules }
  end

  it("is the shortest, wherever that is written", function()
    for _, s in ipairs {
      "'if' l 'else' l 'fi' | 'if' l 'end' 'if' ';' | 'if' l 'fi'",
      "'if' l 'fi' | 'if' l 'else' l 'fi'",
    } do
      local p = build(s)
      assert.same({ "inserted 'fi'" }, repairs(p, "if x ;"))
      assert.same({ "inserted 'x' ';' 'fi'" }, repairs(p, "if"))
      assert.same({ "inserted ';' 'fi' ')' 'fi'" }, repairs(p, "if ( if x"))
    end
  end)

  it("ends where left recursion has made a cycle of the stacks", function()
    local rules = { e = "e '+' e | e e '!' | '[' e ']' ']' | '[' e ']' | 'x'" }
    local p = ll1.parser { method = "adaptive", transform = false, rules = rules }
    assert.same({ "inserted 'x' ']' ']'" }, repairs(p, "[ [ x +"))
  end)

  it("is found afresh for each token that a predicate refuses as the actions run", function()
    local p = ll1.parser {
      start = "s",
      method = "adaptive",
      transform = false,
      tokens = { name = "%u" },
      predicates = {
        p = function(ctx)
          return ctx:text() ~= "Z"
        end,
      },
      rules = {
        s = "(t ';')*",
        t = "&p name u | 'b' u v | '(' | v 'b'",
        u = "&p name | 'a' v | u 'a'",
        v = "u u ')' | '(' ')'",
      },
    }
    for _, first in ipairs { "b Z a A a ( ) a ) ;", "Z a ( ) ;" } do
      local statements, errors = p:parse(first .. " A A ; A Z a ;", { recover = true })
      assert.equal(3, #statements)
      assert.equal(2, #errors)
    end
  end)
end)

for _, method in ipairs { "ll", "adaptive" } do
  describe("a keyword that a predicate refuses as a name, under " .. method, function()
    local is_reserved = { done = true, fi = true }
    local p = ll1.parser {
      start = "list",
      method = method,
      lexer = "contextual",
      tokens = { word = "%a+" },
      predicates = {
        is_free = function(ctx)
          return not is_reserved[ctx:text()] and ctx:text() ~= "bad"
        end,
      },
      rules = {
        list = "(command ';')+",
        command = "'while' list 'do' list 'done' | 'if' list 'then' list 'fi' | &is_free word+",
      },
    }

    it("is replaced by the right keyword", function()
      assert.same({ "replaced word 'fi' with 'done'" }, repairs(p, "while a; do b; fi; c d;"))
    end)

    it("gets the closer that is missing before it", function()
      assert.same({ "inserted 'fi' ';'" }, repairs(p, "while a; do if b; then c; done; d;"))
    end)

    it("is told from a word that is no keyword", function()
      assert.same({ "deleted word 'bad'" }, repairs(p, "a; bad b;"))
    end)
  end)
end

describe("an input that lacks one token twice, the first time at its start", function()
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    it("is completed under " .. method, function()
      local rules = { s = "s pair pair | pair 'b'", pair = "'b' 'b'" }
      local p = ll1.parser { start = "s", method = method, rules = rules }
      assert.same({ "inserted 'b'", "inserted 'b'" }, repairs(p, "b b b b b"))
    end)
  end
end)

describe("a word in the place of a keyword", function()
  it("is one mistake, though two insertions of that keyword would do", function()
    local p = ll1.parser {
      start = "s",
      tokens = { name = "%a+" },
      rules = { s = "'for' name ++ ',' 'in' e 'do' e 'end'", e = "name ++ 'in'" },
    }
    assert.same({ "replaced name 'of' with 'in'" }, repairs(p, "for x of y do z end"))
  end)
end)

describe("a repair that the driver cannot follow", function()
  it("does not give its error twice", function()
    local p = ll1.parser {
      start = "s",
      tokens = { name = "%a+" },
      predicates = {
        always = function()
          return true
        end,
      },
      rules = { s = "(&always name | name '(' ')') ++ ';'" },
    }
    local _, errors = p:recover "f ( )"
    assert.equal(1, #errors)
    assert.equal(3, errors[1].column)
  end)
end)
