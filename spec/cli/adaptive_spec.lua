-- The command on grammars that use the adaptive method.
local contains = require("spec.support.helpers").contains
local json = require "dkjson"
local workbench = require "spec.cli.workbench"

local RULES = [[rules = { s = "'if' 'x'* 'x'?" }]]

describe("the command under the adaptive method #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
    folder:write("plain.lua", ("return { %s }"):format(RULES))
    folder:write("own.lua", ("return { method = 'adaptive', %s }"):format(RULES))
  end)

  teardown(function()
    folder:remove()
  end)

  it("takes --method adaptive on every command", function()
    for _, name in ipairs { "check", "sets", "table", "transform", "sample", "report" } do
      contains(folder:output(name .. " plain.lua --method adaptive"), "if")
    end
    for _, name in ipairs { "parse", "parse --recover", "tokens", "trace", "repl" } do
      contains(folder:output(name .. " plain.lua --method adaptive", "if x\n"), "x")
    end
    folder:fails(1, "emit plain.lua --method adaptive", "cannot emit")
  end)

  it("counts the options of a definition, and lets the command line win", function()
    assert.equal("adaptive", folder:data("check own.lua").method)
    folder:fails(1, "check own.lua --method ll", "conflict")
    folder:write("lr.lua", [[return { method = "lr", rules = { s = "s 'x' | 'x'" } }]])
    assert.equal("builds as LR(1)", folder:data("check lr.lua").summary)
    contains(folder:output "trace lr.lua -e x --derivation", "<= s")
    folder:fails(1, "parse lr.lua -e x@x --recover", "deleted")
  end)

  it("names the method of a definition that is too faulty to become a Grammar", function()
    folder:write("slip.lua", [[return { method = "adaptive", rules = { s = "t" } }]])
    local run = folder:fails(1, "check slip.lua --json")
    assert.equal("adaptive", json.decode(run.out).method)
    assert.is_nil(json.decode(run.out).ambiguities)
  end)

  it("lists the decisions and the second readings in JSON", function()
    local result = folder:data "check own.lua"
    assert.same({ { rule = "s", terminal = "'x'", by = "adaptive" } }, result.decisions)
    assert.equal(1, #result.ambiguities)
    assert.equal("s[ 'if' 'x'*[ 'x' ] 'x'?[ ] ]", result.ambiguities[1].readings[1])
  end)

  describe("with predicates", function()
    local function check(rules, options)
      local definition = "return { method = 'adaptive', start = 's', tokens = { n = '%%a+' },"
        .. " predicates = { p = next, q = next }, rules = { %s } }"
      folder:write("asks.lua", definition:format(rules))
      return "check asks.lua " .. (options or "")
    end

    it("says which of them decide, and blames no `when`", function()
      for _, method in ipairs { "ll", "adaptive" } do
        local output = folder:output(check([[s = "&p n '!' | n '?'"]], "--method " .. method))
        contains(output, "s is decided by &p on n")
        assert.not_matches("when", output)
      end
      local decision = folder:data(check [[s = "&p n"]]).decisions[1]
      assert.equal("predicate", decision.by)
      assert.same({ "p" }, decision.predicates)
    end)

    it("says that their choice is final, only where it is", function()
      local rules = [[s = "&p n | n '?'"]]
      contains(folder:output(check(rules, "--method ll")), "whatever comes later")
      assert.not_matches("whatever comes later", folder:output(check(rules)))
      assert.not_matches("whatever comes later", folder:output(check([[s = "n"]], "--method ll")))
    end)

    it("names a `when` beside them", function()
      local rules = [[s = { { "n '!'", when = next }, "&p n '?'", "&q n" }]]
      contains(folder:output(check(rules, "--method ll")), "decided by `when` or &p or &q on n")
    end)

    it("says which may rule out a second reading", function()
      local command = check [[s = "&q w+", w = "n (&p n)*"]]
      contains(folder:output(command), "note:     &p may rule out one of these")
      assert.same({ "p" }, folder:data(command).ambiguities[1].predicates)
    end)

    it("says nothing of one that both readings pass", function()
      local command = check [[s = "a | b", a = "n &p n", b = "n &p n"]]
      contains(folder:output(command), "two readings")
      assert.is_nil(folder:data(command).ambiguities[1].predicates)
    end)
  end)

  it("says when the default method would do", function()
    local result = folder:data "check sum.lua --method adaptive"
    contains(result.summary, "no adaptive decision", "also builds with the default method")
    assert.same({}, result.ambiguities)
    folder:write("order.lua", [[return { method = "adaptive", rules = { e = "e '+' e | 'x'" } }]])
    contains(folder:data("check order.lua").summary, "no adaptive decision", "refuses it")
  end)

  it("marks adaptive steps in a trace", function()
    local marked = {}
    for _, step in ipairs(folder:data("trace own.lua -e 'if x'").steps) do
      if step.adaptive then
        table.insert(marked, step.input[1])
      end
    end
    assert.same({ "'x'" }, marked)
  end)

  it("marks the cells, the steps and the second readings in a report", function()
    local page = folder:output "report own.lua -e 'if x'"
    assert.equal(2, select(2, page:gsub('<td class="adaptive"', "")))
    assert.is_nil(page:find '<td class="conflict"')
    contains(page, "(adaptive)", "Two readings in rule", "s is adaptive on")
  end)
end)
