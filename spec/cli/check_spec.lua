-- What `ll1 check` tells people, in what order, and what it tells programs.
local compat = require "ll1.support.compat"
local contains = require("spec.support.helpers").contains
local json = require "dkjson"
local ll1 = require "ll1"
local this_lua = require "spec.support.this_lua"
local workbench = require "spec.cli.workbench"

local DANGLING = [[{ rules = { s = { "'if' s ('else' s)?", "'x'" } } }]]

describe("ll1 #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
  end)

  teardown(function()
    folder:remove()
  end)

  it("check gives the verdict, the conflicts and the warnings", function()
    contains(
      folder:output("check examples/textbook/unfactored.bnf"),
      "after rewriting",
      "T on int (FIRST/FIRST)"
    )
    contains(
      folder:output("check examples/textbook/two_tokens_ahead.bnf --no-transform"),
      "A looks 2 tokens ahead"
    )
    contains(
      folder:output("check examples/textbook/no_lookahead_suffices.bnf --method lr"),
      "builds as LR(1)"
    )
    contains(
      folder:fails(1, "check examples/textbook/ambiguous.bnf", "example:").out,
      "does not build"
    )
    folder:fails(1, "check examples/textbook/unfactored.bnf -k 1 --no-transform", "FIRST/FIRST")
    contains(folder:ll1("check sum.lua").err, "warning: rule 'spare'", "warning: token 'word'")
    assert.same(
      { { kind = "left recursion", rule = "sum" } },
      folder:data("check sum.lua").rewrites
    )
  end)

  it(
    "check puts errors, warnings and conflicts in that order, in a pipe and on a terminal",
    function()
      local check = "check " .. folder:write("else.bnf", "S -> if S | if S else S | x \n U -> u")
      local order = "^else.bnf: does not build.*error: .*warning: .*conflicts as written:.*S on if"
      assert.matches(order, folder:merged(check))
      assert.matches(order, folder:on_terminal("NO_COLOR=1", check))
      local run = folder:fails(1, check, "error: ", "warning: ")
      assert.is_nil(run.out:find "error: ")
      assert.is_nil(run.out:find "warning: ")
    end
  )

  it("check puts warnings before what ll1 settled", function()
    local order = "^sum.lua: LL%(1%).*warning: .*warning: .*left recursion removed from sum"
    assert.matches(order, folder:merged "check sum.lua")
    assert.matches(order, folder:on_terminal("NO_COLOR=1", "check sum.lua"))
  end)

  it("check only counts the conflicts of a definition", function()
    local run = folder:fails(1, "check " .. folder:write("dangling.lua", "return " .. DANGLING))
    contains(run.out, "1 LL(1) conflict;", "--json")
    assert.is_nil(run.out:find("->", 1, true))
  end)

  it("check names the method that builds a grammar", function()
    local check = "check examples/textbook/no_lookahead_suffices.bnf"
    folder:fails(1, check, "hint: ", 'builds with method = "lr"', "has no `when`")
  end)

  it("check is brief about what ll1 settled, however much that is", function()
    local rules = {}
    for n = 1, 30 do
      rules[n] = ("S -> t%d R%d \n R%d -> a b | a c"):format(n, n, n)
    end
    local check = "check " .. folder:write("many.bnf", table.concat(rules, "\n"))
    contains(folder:output(check), "factored in R1, R2, R3, R4, R5, R6 and 24 more\n")
    contains(
      folder:output(check .. " --no-transform"),
      "R8 looks 2 tokens ahead on a\n  and 22 more"
    )
    assert.equal(30, #folder:data(check).rewrites)
  end)

  describe("check --json", function()
    -- The document for a file that is refused. Nothing else may be printed.
    local function refused(name, source, options)
      local arguments = ("check --json %s %s"):format(folder:write(name, source), options or "")
      local run = folder:fails(1, arguments)
      assert.equal("", run.err)
      local document = assert(json.decode(run.out))
      assert.is_false(document.builds)
      assert.equal(name .. ":", document.error:sub(1, #name + 1))
      return document
    end

    local function codes(document)
      local list = {}
      for index, problem in ipairs(document.problems) do
        list[index] = problem.code
      end
      return list
    end

    it("has the library's records", function()
      assert.same({}, folder:data("check examples/json.lua").problems)
      local warned = folder:data "check sum.lua"
      assert.same({ "unreachable_rule", "unused_token" }, codes(warned))
      assert.same({ warned.problems[1].message, warned.problems[2].message }, warned.warnings)
      local source = "return " .. DANGLING
      assert.same(ll1.problems(compat.load(source)()), refused("dangling.lua", source).problems)
    end)

    it("finds them under the options given", function()
      local document = refused("dangling.lua", "return " .. DANGLING, "--method lr")
      assert.same({ "shift_reduce" }, codes(document))
      assert.same({ "out_of_range" }, codes(refused("a.bnf", "S -> a", "-k 100000")))
    end)

    it("has every field for what is too faulty to become a Grammar", function()
      local document = refused("slip.lua", "return { rules = { s = 'item' } }")
      assert.same({
        builds = false,
        ll1 = false,
        method = "ll",
        summary = "does not build",
        error = document.error,
        problems = ll1.problems { rules = { s = "item" } },
        warnings = {},
        rewrites = {},
        decisions = {},
        conflicts = {},
      }, document)
      local bad_line = refused("line.bnf", "S -> a\nno arrow").problems[1]
      assert.same({ "no_arrow", 2 }, { bad_line.code, bad_line.line })
    end)

    it("has codes of its own for a Lua file that gives no grammar", function()
      local code_for = {
        ["return {"] = "lua_syntax",
        ["\255\254r\0"] = "lua_in_utf16",
        ["error 'stop'"] = "lua_error",
        ["error {}"] = "lua_error",
        ["error()"] = "lua_error",
        ["return 7"] = "not_a_grammar",
        [""] = "not_a_grammar",
      }
      -- Lua 5.1 has no `__pairs`.
      if this_lua.version > 501 then
        code_for["return setmetatable({}, { __pairs = error })"] = "lua_error"
      end
      for source, code in pairs(code_for) do
        local document = refused("broken.lua", source)
        assert.same({ code }, codes(document))
        assert.equal("error", document.problems[1].severity)
      end
    end)

    describe("for a file whose own call of the library raises", function()
      local function calling(code, options)
        return refused("own.lua", "local ll1 = require 'll1'\n" .. code, options)
      end

      it("is the same as for the definition", function()
        local expected = refused("own.lua", "return " .. DANGLING)
        assert.same(expected, calling("return ll1.parser " .. DANGLING))
        assert.same(expected, calling(("return ll1.parser(ll1.grammar %s)"):format(DANGLING)))
        folder:write("beside.lua", "return require('ll1').parser " .. DANGLING)
        assert.same(expected, calling "return (require 'beside')")
      end)

      it("keeps to the options of that call", function()
        local code = ("return ll1.parser(%s, { method = 'lr' })"):format(DANGLING)
        local document = calling(code, "--method ll")
        assert.equal("lr", document.method)
        assert.same({ "shift_reduce" }, codes(document))
        local bad_options = [[return ll1.parser({ rules = { s = "'a'" } }, 7)]]
        assert.same({ "options_not_a_table" }, codes(calling(bad_options)))
      end)

      it("explains ll1.grammar and ll1.bnf too", function()
        assert.same({ "undefined_name" }, codes(calling "ll1.grammar { rules = { s = 'x' } }"))
        assert.same({ "no_arrow" }, codes(calling "ll1.bnf 'S a'"))
      end)

      it("gives the error itself where there are no records of it", function()
        for _, code in ipairs { "ll1.bnf(7)", "ll1.parser 'S a'" } do
          local document = calling(code)
          assert.same({ "lua_error" }, codes(document))
          contains(document.problems[1].message, "\nll1: ")
        end
      end)

      it("does not blame a refusal that the file caught", function()
        local caught = ("pcall(ll1.parser, %s)\n"):format(DANGLING)
        assert.same({ "lua_error" }, codes(calling(caught .. "error 'stop'")))
        local fallback = "local ll1 = require 'll1'\n" .. caught .. "return ll1.bnf 'S -> a'"
        assert.is_true(folder:data("check " .. folder:write("own.lua", fallback)).builds)
      end)
    end)
  end)
end)
