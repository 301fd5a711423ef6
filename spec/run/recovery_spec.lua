-- `p:recover`, which gives a tree for any input, and every error once.
local helpers = require "spec.support.helpers"
local random = require "spec.support.random"

local STATEMENTS = {
  s = "stat*",
  stat = { "'let' ID '=' sum ';'", "'{' stat* '}'", "ID '=' sum ';'", "ID ':' NUM ';'" },
  sum = "sum '+' atom | atom",
  atom = "ID | NUM | STRING | '(' sum ')'",
}

local function statements()
  return helpers.parser(STATEMENTS, { skip = { "%s+", "/%*.-%*/" } })
end

local function outline()
  return helpers.parser("(ID ('(' ID* ')')? NEWLINE (INDENT s DEDENT)?)*", { indent = true })
end

local function is_missing(node)
  return node.missing
end

local function is_error(node)
  return node.tag == "error"
end

-- The lines at which recovery finds errors.
local function error_lines(p, input)
  local _, errors = p:recover(input)
  local lines = {}
  for i, err in ipairs(errors) do
    lines[i] = err.line
  end
  return lines
end

describe("p:recover", function()
  it("gives p:tree's answer for valid input", function()
    local input = "{ a = (1 + b); } "
    local tree, errors = statements():recover(input)
    assert.same(statements():tree(input), tree)
    assert.same({}, errors)
  end)

  it("inserts a missing token", function()
    local tree, errors = statements():recover("let a 1; b = 2;")
    local missing = helpers.find_all(tree, is_missing)
    assert.equal(1, #errors)
    assert.equal(1, #missing)
    assert.same({ "'='", "" }, { missing[1].type, missing[1].text })
    helpers.contains(errors[1].repair, "=")
    helpers.contains(errors[1].message, errors[1].repair)
  end)

  it("puts skipped input, also what is no token, in an error node", function()
    for _, extra in ipairs({ ")", "€" }) do
      local tree, errors = statements():recover("a = 1 " .. extra .. "; b = 2;")
      assert.equal(1, #errors)
      assert.equal("[error(" .. extra .. ")]", helpers.show(helpers.find_all(tree, is_error)))
    end
  end)

  it("finds each of several errors once", function()
    local input = "a = ;\nb = 1;\nlet = 2;\nc = 3;\nd = ) ) ) ) ) ) 4;\ne = 5;"
    assert.same({ 1, 3, 5 }, error_lines(statements(), input))
  end)

  it("finds one error in a missing separator", function()
    assert.same({ 1 }, error_lines(helpers.parser("'[' NUM ++ ',' ']'"), "[1,2 3]"))
  end)

  it("ends at the end of the input", function()
    assert.same({ 1 }, error_lines(helpers.parser("('set' 'on' ';' | 'set' 'off' ';')*"), "set"))
  end)

  it("mends a token before the one that shows the error", function()
    local p = helpers.parser("('if' ID '{' ID* '}' | ID '=' NUM)*")
    local _, errors = p:recover("fi a { b c d e } f = 1")
    assert.equal(1, #errors)
    assert.matches("^replaced.*fi.* with 'if'", errors[1].repair)
  end)

  it("makes an edit of several tokens, where one is not enough", function()
    local p = helpers.parser("('[' ']' | '[' '!' '?' ID+ ']')*")
    local _, errors = p:recover("[ a b c d ] [ ]")
    assert.equal(1, #errors)
    assert.equal("inserted '!' '?' at column 2", errors[1].repair)
  end)

  it("goes on at the next line after a string that is never closed", function()
    assert.same({ 1, 3 }, error_lines(statements(), 'a = 1; "b\nc = 2;\nd = ;'))
  end)

  it("goes on after the closing quote of a string with a fault inside", function()
    local p = helpers.parser("(ID | TEXT)*", { tokens = { ID = "%a+", TEXT = '"[%a ]*"' } })
    local tree, errors = p:recover('a "b 1 c" d')
    assert.equal('s(a error("b 1 c") d)', helpers.show(tree))
    assert.equal(1, #errors)
  end)

  it("goes on at the indentation of a bad dedent", function()
    assert.same({ 3 }, error_lines(outline(), "a\n    b\n  c\n  d\n  e\nf\n"))
  end)

  it("reads soft keywords as the parser does, and so goes on after them", function()
    local p = helpers.parser({
      s = "statement+",
      statement = { "'match' e ':'", "e ('=' e)? ';'" },
      e = "ID | '(' e ')' | e '(' e ')'",
    }, { soft = "'match'" })
    local input = "match(a) = ;\nmatch = y;\nz = = z;\nmatch q:\nq q;"
    assert.same({ 1, 3, 5 }, error_lines(p, input))
    local _, errors = p:recover(input)
    assert.equal(helpers.failure(p, input).offset, errors[1].offset)
  end)

  local PIECES = helpers.words('let a a b 1 = = ; : + ( ) { } " /* */ € \255 \0')
  for _, space in ipairs({ " ", " ", " ", " ", "\n", "\n  ", "\r\n\t" }) do
    table.insert(PIECES, space)
  end

  local function assert_loses_nothing(p, input)
    local context = ("%q"):format(input)
    local tree, errors = p:recover(input)
    assert.equal(input, helpers.source(tree), context)
    local misplaced = helpers.find_all(tree, function(node)
      return node.text and node.text ~= input:sub(node.from, node.to)
    end)
    assert.same({}, misplaced, context)
    local _, err = p:check(input)
    if err then
      assert.equal(err.offset, errors[1].offset, context)
    else
      assert.same({}, errors, context)
    end
  end

  for name, build in pairs({
    ["a rewritten grammar"] = statements,
    ["soft keywords"] = function()
      return helpers.parser(STATEMENTS, { soft = "'let'" })
    end,
    ["more lookahead"] = function()
      return helpers.parser("(ID '=' NUM | ID '=' ID ';' | '(' s ')')*", nil, { transform = false })
    end,
    ["indentation"] = outline,
    ["LR and soft keywords"] = function()
      return helpers.parser(STATEMENTS, { soft = "'let'" }, { method = "lr" })
    end,
  }) do
    it("loses no byte of any input, with " .. name, function()
      local p = build()
      for rng in random.seeds(300) do
        assert_loses_nothing(p, rng:text(0, 30, PIECES))
      end
    end)
  end
end)
