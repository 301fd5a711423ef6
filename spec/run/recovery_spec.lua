local helpers = require("spec.support.helpers")
local ll1 = require("ll1")
local random = require("spec.support.random")

local function language(fields, options)
  return helpers.parser({
    s = "stat*",
    stat = { "'let' ID '=' sum ';'", "'{' stat* '}'", "ID '=' sum ';'", "ID ':' NUM ';'" },
    sum = "sum '+' atom | atom",
    atom = "ID | NUM | STRING | '(' sum ')'",
  }, fields or { skip = { "%s+", "/%*.-%*/" } }, options)
end

local function find_all(node, wanted, found)
  found = found or {}
  if wanted(node) then
    found[#found + 1] = node
  end
  for _, child in ipairs(node) do
    find_all(child, wanted, found)
  end
  return found
end

describe("p:tree", function()
  for _, method in ipairs(helpers.methods) do
    it("has the author's rules, and every byte in a leaf (" .. method .. ")", function()
      local input = " let a = 1 /* c */+ b; "
      local tree = language(nil, { method = method }):tree(input)
      assert.equal("s(stat(let a = sum(sum(atom(1)) + atom(b)) ;))", helpers.show(tree))
      assert.same({ 1, #input }, { tree.from, tree.to })
      assert.equal(input, helpers.source(tree))
      local leaves = helpers.leaves(tree)
      assert.same({ type = "skip", text = " ", from = 1, to = 1 }, leaves[1])
      assert.same({ type = "'let'", text = "let", from = 2, to = 4 }, leaves[2])
    end)
  end

  it("is pictured by ll1.dump, a line for each node", function()
    local picture = ll1.dump(helpers.parser({ s = "pair", pair = "ID '=' NUM" }):tree("key=12"))
    assert.matches("^s[^\n]*\n +pair[^\n]*\n[^\n]*key[^\n]*\n[^\n]*=[^\n]*\n[^\n]*12", picture)
  end)
end)

describe("p:recover", function()
  it("gives p:tree's answer for valid input", function()
    local input = "{ a = (1 + b); } "
    assert.same({ language():tree(input), {} }, { language():recover(input) })
  end)

  it("inserts a missing token", function()
    local tree, errors = language():recover("let a 1; b = 2;")
    local missing = find_all(tree, function(node)
      return node.missing
    end)
    assert.same({ 1, 1, "'='", "" }, { #errors, #missing, missing[1].type, missing[1].text })
    helpers.contains(errors[1].repair, "=")
    helpers.contains(errors[1].message, errors[1].repair)
  end)

  it("puts skipped input, also what is no token, in an error node", function()
    for _, extra in ipairs({ ")", "€" }) do
      local tree, errors = language():recover("a = 1 " .. extra .. "; b = 2;")
      local skipped = find_all(tree, function(node)
        return node.tag == "error"
      end)
      assert.same(
        { 1, 1, "error(" .. extra .. ")" },
        { #errors, #skipped, helpers.show(skipped[1]) }
      )
    end
  end)

  it("finds each of several errors once", function()
    local _, errors =
      language():recover("a = ;\nb = 1;\nlet = 2;\nc = 3;\nd = ) ) ) ) ) ) 4;\ne = 5;")
    local lines = {}
    for i, err in ipairs(errors) do
      lines[i] = err.line
    end
    assert.same({ 1, 3, 5 }, lines)
  end)

  it("reads soft keywords as the parser does, and so goes on after them", function()
    local p = helpers.parser({
      s = "statement+",
      statement = { "'match' e ':'", "e ('=' e)? ';'" },
      e = "ID | '(' e ')' | e '(' e ')'",
    }, { soft = "'match'" })
    local input = "match(a) = ;\nmatch = y;\nz = = z;\nmatch q:\nq q;"
    local _, errors = p:recover(input)
    assert.same({ 1, 3, 5 }, { errors[1].line, errors[2].line, errors[3].line, errors[4] })
    assert.equal(helpers.failure(p, input).offset, errors[1].offset)
  end)

  it("is refused by name under shift-reduce", function()
    assert.error_matches(function()
      language(nil, { method = "lr" }):recover("a")
    end, "recover")
  end)

  for name, build in pairs({
    ["a rewritten grammar"] = language,
    ["soft keywords"] = function()
      return language({ soft = "'let'" })
    end,
    ["more lookahead"] = function()
      return helpers.parser("(ID '=' NUM | ID '=' ID ';' | '(' s ')')*", nil, { transform = false })
    end,
    ["indentation"] = function()
      return helpers.parser("(ID ('(' ID* ')')? NEWLINE (INDENT s DEDENT)?)*", { indent = true })
    end,
  }) do
    it("loses no byte of any input, with " .. name, function()
      local p = build()
      local pieces = helpers.words('let a a b 1 = = ; : + ( ) { } " /* */ € \255 \0')
      table.move({ " ", " ", " ", " ", "\n", "\n  ", "\r\n\t" }, 1, 7, #pieces + 1, pieces)
      for rng in random.seeds(300) do
        local input = rng:text(0, 30, pieces)
        local context = ("%q"):format(input)
        local tree, errors = p:recover(input)
        assert.equal(input, helpers.source(tree), context)
        local misplaced = find_all(tree, function(node)
          return node.text and node.text ~= input:sub(node.from, node.to)
        end)
        assert.same({}, misplaced, context)
        local _, err = p:check(input)
        assert.equal(err and err.offset, errors[1] and errors[1].offset, context)
      end
    end)
  end
end)
