-- The commands that take a grammar alone: check, sets, table, transform, sample and emit.
local common = require("spec.released.common")
local ll1 = require("ll1")

local grammar, includes, like, lines, words =
  common.grammar, common.includes, common.like, common.lines, common.words

describe("released: the command #nosan", function()
  local folder

  setup(function()
    folder = common.folder()
  end)

  teardown(function()
    folder:remove()
  end)

  -- Checks that some line of an output has exactly these words.
  local function has_row(output, row)
    assert.is_true(common.set(lines(output))[row], output)
  end

  describe("check", function()
    it("gives a verdict, and its status", function()
      assert.matches("%S", (folder:run(0, { "check", grammar("factored.bnf") })))
      local _, errors = folder:run(1, { "check", grammar("ambiguous.bnf") })
      common.has_line(errors, grammar("ambiguous.bnf") .. ":")
    end)

    it("writes warnings to standard error, and still ends with 0", function()
      local _, errors = folder:run(0, { "check", grammar("sum.lua") })
      common.contains(errors, "spare")
    end)

    it("--json describes an LL(1) grammar", function()
      local verdict = folder:json(0, { "check", grammar("factored.bnf") })
      like(
        { builds = true, ll1 = true, method = "ll", rewrites = {}, decisions = {}, conflicts = {} },
        verdict
      )
      assert.is_string(verdict.summary)
      assert.is_table(verdict.warnings)
      assert.is_nil(verdict.error)
    end)

    it("--json has the rewrites and the warnings", function()
      local verdict = folder:json(0, { "check", grammar("sum.lua") })
      like({ builds = true, ll1 = false }, verdict)
      includes({ kind = "left recursion", rule = "sum" }, verdict.rewrites)
      common.contains(table.concat(verdict.warnings, "\n"), "spare")
    end)

    it("--json has the decisions and the conflicts", function()
      like({
        builds = true,
        decisions = { { rule = "S", terminal = "id", by = "lookahead", k = 2 } },
        conflicts = {
          {
            rule = "S",
            terminal = "id",
            kind = "FIRST/FIRST",
            productions = { 1, 2 },
            example = {},
          },
        },
      }, folder:json(0, { "check", grammar("two_tokens.bnf"), "--no-transform" }))
    end)

    it("--json has every conflict", function()
      local rules = {}
      for index = 1, 15 do
        rules[index] = ("S -> t%d a | t%d b"):format(index, index)
      end
      local path = folder:write("many.bnf", table.concat(rules, "\n"))
      assert.equal(15, #folder:json(0, { "check", path }).conflicts)
    end)

    it("--json has the error of a grammar that does not build", function()
      local verdict = folder:json(1, { "check", grammar("dangling.lua") })
      like({ builds = false, ll1 = false }, verdict)
      assert.is_string(verdict.error)
      includes({ terminal = "'else'", kind = "FIRST/FOLLOW" }, verdict.conflicts)
    end)

    it("--method chooses the method", function()
      folder:run(1, { "check", grammar("only_lr.bnf") })
      local verdict = folder:json(0, { "check", grammar("only_lr.bnf"), "--method", "lr" })
      like({ builds = true, method = "lr" }, verdict)
    end)
  end)

  describe("sets", function()
    it("prints NULLABLE, FIRST and FOLLOW", function()
      local output = folder:run(0, { "sets", grammar("factored.bnf") })
      has_row(output, "E no ( int $ )")
      has_row(output, "Y yes * ε $ ) +")
    end)

    it("--json has a record for each rule", function()
      like({
        { rule = "E", nullable = false, first = words("( int"), follow = words("$ )") },
        { rule = "X", nullable = true, first = words("+ ε"), follow = words("$ )") },
        { rule = "T", nullable = false, first = words("( int"), follow = words("$ ) +") },
        { rule = "Y", nullable = true, first = words("* ε"), follow = words("$ ) +") },
      }, folder:json(0, { "sets", grammar("factored.bnf") }))
    end)

    it("takes a grammar that does not build", function()
      like(
        { { rule = "S", first = { "a" } } },
        folder:json(0, { "sets", grammar("ambiguous.bnf") })
      )
    end)
  end)

  describe("table", function()
    it("prints the numbered productions with FIRST⁺", function()
      local output = folder:run(0, { "table", grammar("factored.bnf") })
      has_row(output, "1 E -> T X ( int")
      has_row(output, "7 Y -> ε $ ) +")
      assert.is_nil(output:find("%d!"))
    end)

    it("marks a conflict with !", function()
      assert.matches("1%D2!", (folder:run(0, { "table", grammar("two_tokens.bnf") })))
    end)

    it("--json has the productions, the terminals and the table", function()
      local document = folder:json(0, { "table", grammar("two_tokens.bnf") })
      like({
        productions = { { lhs = "S", rhs = words("id = id") }, { lhs = "S", rhs = { "id" } } },
        terminals = words("= id $"),
      }, document)
      assert.same({ S = { id = { 1, 2 } } }, document.table)
    end)
  end)

  describe("transform", function()
    local function printed(...)
      return ll1.bnf((folder:run(0, { "transform", ... })))
    end

    it("prints the grammar that the parser runs, in textbook notation", function()
      local rewritten = printed(grammar("left_recursive.bnf"))
      assert.is_true(ll1.parser(rewritten, common.strict):check("id + id"))
    end)

    it("does only the rewrites that are asked for", function()
      local path = folder:write("both.bnf", "S -> S + T | T \n T -> a b | a c")
      local function conflicting(g)
        local rules = {}
        for _, conflict in ipairs(g:conflicts()) do
          rules[conflict.rule] = true
        end
        return rules
      end
      assert.same({ T = true }, conflicting(printed(path, "--left-recursion")))
      assert.same({ S = true }, conflicting(printed(path, "--left-factor")))
      assert.same({}, conflicting(printed(path, "--left-recursion", "--left-factor")))
    end)

    it("does them whether or not the result builds", function()
      folder:run(1, { "transform", grammar("ambiguous.bnf") })
      assert.is_false(printed(grammar("ambiguous.bnf"), "--left-recursion"):is_ll1())
    end)

    it("--json has the start and the productions", function()
      like({
        start = "S",
        productions = { { lhs = "S", rhs = { "a", "S" } }, { lhs = "S", rhs = { "b" } } },
      }, folder:json(0, { "transform", grammar("grammar.lua") }))
    end)
  end)

  describe("sample", function()
    it("prints ten sentences from seed 1", function()
      local path = grammar("factored.bnf")
      local output = folder:run(0, { "sample", path })
      assert.equal(10, #lines(output))
      local p = ll1.parser(ll1.bnf(common.read(path)))
      for _, line in ipairs(lines(output)) do
        assert.is_true(p:check(line))
      end
      assert.equal(output, (folder:run(0, { "sample", path, "-n", "10", "--seed", "1" })))
      assert.are_not.equal(output, (folder:run(0, { "sample", path, "--seed", "2" })))
    end)

    it("shows a named token as its name, and with --json gives lists of terminals", function()
      local path =
        folder:write("one.lua", [[return { tokens = { n = "%d" }, rules = { s = "'-' n" } }]])
      assert.equal("- n\n", (folder:run(0, { "sample", path, "-n", "1" })))
      assert.same({ { "'-'", "n" } }, folder:json(0, { "sample", path, "-n", "1" }))
    end)
  end)

  describe("emit", function()
    it("prints a module", function()
      local module = common.evaluate((folder:run(0, { "emit", grammar("list.lua") })))
      assert.equal("List([1 a])", common.shape(module.new():parse("[1, a]")))
    end)

    it("-o writes it to a file", function()
      local path = folder.path .. "/module.lua"
      assert.equal("", (folder:run(0, { "emit", grammar("sum.lua"), "-o", path })))
      assert.equal(5, dofile(path).new({ sum = { math.max } }):parse("2 + 5 + 1"))
    end)

    it("refuses a grammar with no LL form", function()
      local _, errors = folder:run(1, { "emit", grammar("shift_reduce.lua") })
      common.has_line(errors, grammar("shift_reduce.lua") .. ":")
    end)
  end)
end)
