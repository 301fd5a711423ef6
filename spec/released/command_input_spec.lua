-- The commands that take input: parse, tokens, trace, repl and report.
local common = require("spec.released.common")

local contains, grammar, has_line, like, lines, words =
  common.contains, common.grammar, common.has_line, common.like, common.lines, common.words

local SUM, LIST = grammar("sum.lua"), grammar("list.lua")

describe("released: the command #nosan", function()
  local folder

  setup(function()
    folder = common.folder()
  end)

  teardown(function()
    folder:remove()
  end)

  describe("parse", function()
    it("reads a file, -e, or standard input", function()
      assert.equal("3\n", (folder:run(0, { "parse", SUM, folder:write("a.txt", "1 + 2") })))
      assert.equal("4\n", (folder:run(0, { "parse", SUM, "-e", "2 + 2" })))
      assert.equal("5\n", (folder:run(0, { "parse", SUM, "-" }, "2 + 3")))
      assert.equal("6\n", (folder:run(0, { "parse", SUM }, "3 + 3")))
    end)

    it("goes on to the next input after a refused one", function()
      local bad = folder:write("bad.txt", "+")
      local output, errors =
        folder:run(1, { "parse", SUM, folder:write("1.txt", "1"), bad, folder:write("2.txt", "2") })
      assert.equal("1\n2\n", output)
      has_line(errors, bad .. ":1:1:")
    end)

    it("prints a value as Lua source, with sorted keys", function()
      local output = folder:run(0, { "parse", grammar("values.lua"), "-e", "record" })
      assert.same(
        { apple = 2, mango = 3, ["two words"] = 'a"\n', zebra = 1 },
        common.evaluate("return " .. output)
      )
      assert.matches("apple.*mango.*two words.*zebra", output)
      output = folder:run(0, { "parse", LIST, "-e", "[1, a]" })
      assert.same(
        { tag = "List", from = 1, to = 6, { 1, "a" } },
        common.evaluate("return " .. output)
      )
    end)

    it("--json gives one document for each input", function()
      local names = words(
        "list empty record mixed absent nan infinities bytes closure described named null cycle"
      )
      local arguments = { "parse", grammar("values.lua") }
      for _, name in ipairs(names) do
        arguments[#arguments + 1] = folder:write(name .. ".txt", name)
      end
      arguments[#arguments + 1] = "--json"
      local output = folder:run(0, arguments)
      local documents, values = common.documents(output), {}
      assert.equal(#names, #documents)
      for index, name in ipairs(names) do
        values[name] = documents[index]
      end
      assert.same({ 1, "two", true, false }, values.list)
      assert.same({}, values.empty)
      assert.equal("array", getmetatable(values.empty).__jsontype)
      assert.same({ apple = 2, mango = 3, ["two words"] = 'a"\n', zebra = 1 }, values.record)
      assert.same({ key = "value", children = { 10, 20 } }, values.mixed)
      assert.equal(common.null, values.absent)
      assert.equal(common.null, values.nan)
      assert.matches("%[%s*1e999,%s*%-1e999%s*%]", output)
      assert.equal("a\239\191\189é", values.bytes)
      assert.matches("^function", values.closure)
      assert.equal("described", values.described)
      assert.equal("Thing", values.named)
      assert.equal(common.null, values.null)
      assert.same({ self = "<cycle>" }, values.cycle)
    end)

    it("--tree gives the concrete tree", function()
      like({
        tag = "sum",
        from = 1,
        to = 4,
        children = {
          { tag = "sum", children = { { type = "number", text = "1", from = 1, to = 1 } } },
          { type = "skip", text = " ", from = 2, to = 2 },
          { type = "'+'", text = "+", from = 3, to = 3 },
          { type = "number", text = "2", from = 4, to = 4 },
        },
      }, folder:json(0, { "parse", SUM, "--tree", "-e", "1 +2" }))
      local output = folder:run(0, { "parse", SUM, "--tree", "-e", "70 + 80" })
      assert.matches("sum.*number.*70.*%+.*number.*80", output)
    end)

    it("--dot gives it for Graphviz, without skipped text", function()
      local output = folder:run(0, { "parse", SUM, "--dot", "-e", "70 + 80" })
      assert.matches("^digraph.*sum.*70.*%+.*80.*}%s*$", output)
      local _, edges = output:gsub("%->", "")
      assert.equal(4, edges)
    end)

    it("--recover gives every syntax error, and the repaired tree", function()
      local input = "[1 2, a, b, c, d,\ne, f, g, , h]"
      local tree, errors = folder:json(1, { "parse", LIST, "--recover", "-e", input })
      assert.equal("list", tree.tag)
      has_line(errors, "text:1:4:")
      has_line(errors, "text:2:10:")
      assert.matches("sum.*70.*80", (folder:run(0, { "parse", SUM, "--recover", "-e", "70 + 80" })))
    end)

    it("--state gives each input an empty table as ctx.state", function()
      local counter, path = grammar("counter.lua"), folder:write("x.txt", "x")
      assert.equal("1\n1\n", (folder:run(0, { "parse", counter, path, path, "--state" })))
      assert.equal("stateless", folder:json(0, { "parse", counter, path }))
    end)
  end)

  describe("tokens", function()
    it("prints each token's first and last byte, type and text", function()
      local rows = common.set(lines((folder:run(0, { "tokens", SUM }, "12 +"))))
      assert.is_true(rows['1 2 number "12"'])
      assert.is_true(rows["4 4 '+' \"+\""])
    end)

    it("--json has a record for each", function()
      like({
        { type = "number", text = "12", from = 1, to = 2 },
        { type = "'+'", text = "+", from = 4, to = 4 },
      }, folder:json(0, { "tokens", SUM, folder:write("tokens.txt", "12 +") }))
    end)

    it("ends with 1 at text that is no token", function()
      has_line(select(2, folder:run(1, { "tokens", SUM, "-e", "1 @" })), "text:1:3:")
    end)
  end)

  describe("trace", function()
    local FACTORED, UNFACTORED = grammar("factored.bnf"), grammar("unfactored.bnf")

    local function trace(...)
      return lines((folder:run(0, { "trace", ... })))
    end

    it("prints the stack, the remaining input and the action at each step", function()
      assert.same({
        "stack input action",
        "E $ int $ predict E -> T X",
        "T X $ int $ predict T -> int Y",
        "int Y X $ int $ match int",
        "Y X $ $ predict Y -> ε",
        "X $ $ predict X -> ε",
        "$ $ accept",
      }, trace(FACTORED, "-e", "int"))
    end)

    it("--json has the productions and the steps", function()
      like({
        productions = { { lhs = "S", rhs = { "a", "S" } }, { lhs = "S", rhs = { "b" } } },
        steps = {
          { action = "predict", production = 2, stack = { "S", "$" }, input = { "b", "$" } },
          { action = "match", stack = { "b", "$" }, input = { "b", "$" } },
          { action = "accept", stack = { "$" }, input = { "$" } },
        },
      }, folder:json(0, { "trace", grammar("grammar.lua") }, "b"))
    end)

    it("shows twelve symbols of the input in a row, and all of them with --json", function()
      local path = folder:write("long.txt", ("a "):rep(20) .. "b")
      local row = trace(grammar("grammar.lua"), path)[2]
      contains(row, ("a "):rep(12))
      assert.is_nil(row:find(("a "):rep(13), 1, true))
      assert.equal(22, #folder:json(0, { "trace", grammar("grammar.lua"), path }).steps[1].input)
    end)

    it("takes three methods", function()
      for method, action in pairs({ ll = "predict", lr = "reduce", backtrack = "backtrack" }) do
        local steps = folder:json(0, { "trace", UNFACTORED, "-e", "int", "--method", method }).steps
        common.includes({ action = action }, steps)
        assert.equal("accept", steps[#steps].action)
      end
    end)

    it("goes up to the error of a refused input", function()
      local document, errors = folder:json(1, { "trace", FACTORED, "-e", "int + )" })
      common.includes({ action = "match", input = words("+ ) $") }, document.steps)
      has_line(errors, "text:1:7:")
    end)

    it("shows a grammar that must be rewritten in its rewritten form", function()
      local document = folder:json(0, { "trace", grammar("left_recursive.bnf"), "-e", "id + id" })
      assert.equal("accept", document.steps[#document.steps].action)
      for _, production in ipairs(document.productions) do
        assert.are_not.equal(production.lhs, production.rhs[1])
      end
    end)

    it("--derivation is leftmost for ll and backtrack, and rightmost in reverse for lr", function()
      assert.same(
        { "E", "=> T X", "=> int Y X", "=> int X", "=> int" },
        trace(FACTORED, "-e", "int", "--derivation")
      )
      assert.same(
        { "E", "=> T", "=> int * T", "=> int * int" },
        trace(UNFACTORED, "-e", "int * int", "--method", "backtrack", "--derivation")
      )
      assert.same(
        { "int * int", "<= int * T", "<= T", "<= E" },
        trace(UNFACTORED, "-e", "int * int", "--method", "lr", "--derivation")
      )
    end)

    it("--derivation --json is a list of sentential forms", function()
      assert.same(
        { { "S" }, { "a", "S" }, { "a", "b" } },
        folder:json(0, { "trace", grammar("grammar.lua"), "-e", "a b", "--derivation" })
      )
    end)
  end)

  describe("repl", function()
    it("prints each entry's value, goes on after an error, and ends with its input", function()
      local output, errors = folder:run(0, { "repl", SUM }, "1 + 2\n+\n4\n")
      assert.same({ "3", "4" }, lines(output))
      has_line(errors, "stdin:1:1:")
    end)

    it("continues an entry that ends too soon, until a blank line", function()
      local output, errors = folder:run(0, { "repl", SUM }, "1 +\n2\n3 +\n\n4\n")
      assert.same({ "3", "4" }, lines(output))
      has_line(errors, "stdin:1:4:")
    end)

    it("continues an entry inside an indented block", function()
      local output = folder:run(0, { "repl", grammar("blocks.lua") }, "a:\n  b\n  c\n\nd\n")
      assert.same({ "3", "1" }, lines(output))
    end)

    it("has one state for the whole run", function()
      assert.same(
        { "1", "2" },
        lines((folder:run(0, { "repl", grammar("counter.lua") }, "x\nx\n")))
      )
    end)

    it("--tree prints concrete trees", function()
      assert.matches("sum.*70.*%+.*80", (folder:run(0, { "repl", SUM, "--tree" }, "70 + 80\n")))
    end)

    -- A grammar whose value is 1, and whose action replaces the grammar's own file.
    local function replacing_itself(replacement)
      local source = [[
        local function replace()
          local file = assert(io.open(%q, "w"))
          file:write(%q)
          file:close()
          return 1
        end
        return { rules = { s = { "'x'", replace } } }
      ]]
      return folder:write("live.lua", source:format(folder.path .. "/live.lua", replacement))
    end

    it("reloads a grammar whose file has changed", function()
      local path =
        replacing_itself([[return { rules = { s = { "'x'", require("ll1").const(2) } } }]])
      assert.same({ "1", "2" }, lines((folder:run(0, { "repl", path }, "x\nx\n"))))
    end)

    it("keeps the old grammar if the new one does not build", function()
      local path = replacing_itself([[return { rules = { s = "absent" } }]])
      local output, errors = folder:run(0, { "repl", path }, "x\nx\n")
      assert.same({ "1", "1" }, lines(output))
      has_line(errors, path .. ":")
    end)
  end)

  describe("report", function()
    local function is_page(text)
      assert.matches("^<!doctype html", text:lower())
    end

    it("prints a page that needs no other file, with diagrams that link to rules", function()
      local page = folder:run(0, { "report", LIST })
      is_page(page)
      assert.is_nil(page:find('src="[^d]'))
      assert.is_nil(page:find('href="[^#d]'))
      local _, diagrams = page:gsub("<svg", "")
      assert.is_true(diagrams >= 2)
      local target = assert(page:match('<svg.-<a href="#([^"]+)"'))
      contains(page, 'id="' .. target .. '"')
      contains(page, "FIRST")
      contains(page, "FOLLOW")
    end)

    it("adds an input from -e or a file, and with -o writes a file", function()
      local path = folder.path .. "/page.html"
      assert.equal("", (folder:run(0, { "report", LIST, "-e", "[walrus]", "-o", path })))
      is_page(common.read(path))
      contains(common.read(path), "walrus")
      contains(folder:run(0, { "report", LIST, folder:write("in.txt", "[zebra]") }), "zebra")
    end)

    it("reads standard input only for -", function()
      contains(folder:run(0, { "report", LIST, "-" }, "[walrus]"), "walrus")
      assert.is_nil(folder:run(0, { "report", LIST }, "[walrus]"):find("walrus"))
    end)

    it("still writes the page for a refused grammar or input, and ends with 1", function()
      local page = folder:run(1, { "report", grammar("dangling.lua") })
      is_page(page)
      contains(page, "statement")
      page = folder:run(1, { "report", LIST, "-e", "[a b]" })
      is_page(page)
      contains(page, "text:1:4:")
    end)
  end)
end)
