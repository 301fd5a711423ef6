-- The search for sentences with two readings, and how it shows them.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local adaptive = helpers.builder "adaptive"

local function readings_of(rules, fields)
  local found = adaptive(rules, fields):find_ambiguities()
  assert.equal(1, #found)
  assert.equal(1, found[1].taken)
  return found[1].readings
end

local function forbidden()
  error "the search ran the author's code"
end

local DANGLING_ELSE = { s = { "'if' s ('else' s)?", "'x'" } }
local SUM_OVER_PRODUCT = { precedence = { { left = "'+'" }, { left = "'*'" } } }

describe("p:find_ambiguities", function()
  it("gives the sentence, the place and both readings", function()
    assert.same({
      {
        sentence = { "'if'", "'if'", "'x'", "'else'", "'x'" },
        rule = "s",
        alternatives = { 1 },
        part = "('else' s)?",
        readings = { "s[ 'if' s[ 'if' 'x' 'else' 'x' ] ]", "s[ 'if' s[ 'if' 'x' ] 'else' 'x' ]" },
        taken = 1,
      },
    }, adaptive(DANGLING_ELSE):find_ambiguities())
  end)

  it("adds detail until the readings differ", function()
    assert.same({ "s[ a[ ID ] ]", "s[ b[ ID ] ]" }, readings_of { s = "a | b", a = "ID", b = "ID" })
    assert.same({ "s#1[ ID ]", "s#2[ ID ]" }, readings_of { s = { "ID", "ID" } })
    assert.same({ "s#1.1[ ID ]", "s#1.2[ ID ]" }, readings_of "ID | ID")
    assert.same({ "s[ ID*[ ID ] ID*[ ] ]", "s[ ID*[ ] ID*[ ID ] ]" }, readings_of "ID* ID*")
    assert.same({ "s[ ID ID?[ ID ] ]", "s[ ID ID?[ ] ID ID?[ ] ]" }, readings_of "(ID ID?)*")
    local in_group = { "s#1[ (ID | ID)#1[ ID ] NUM ]", "s#1[ (ID | ID)#2[ ID ] NUM ]" }
    assert.same(in_group, readings_of "(ID | ID) NUM")
  end)

  it("shows only the ends of a chain of rules", function()
    local rules = { s = "a | ID", a = "b", b = "c", c = "d", d = "ID" }
    assert.same({ "s[ a[ d[ ID ] ] ]", "s[ ID ]" }, readings_of(rules))
  end)

  it("puts first the reading that is taken, though backtracking would not", function()
    local readings = readings_of { s = { "'-' s", "s '!'", "ID" } }
    assert.same({ "s[ s[ '-' ID ] '!' ]", "s[ '-' s[ ID '!' ] ]" }, readings)
    readings = readings_of { s = { "s '!'", "'-' s", "ID" } }
    assert.same({ "s[ '-' s[ ID '!' ] ]", "s[ s[ '-' ID ] '!' ]" }, readings)
  end)

  it("counts no reading that precedence rules out, and still finds one among operators", function()
    local operators = { s = { "s '+' s", "s '*' s", "ID" } }
    assert.same({}, adaptive(operators, SUM_OVER_PRODUCT):find_ambiguities())
    local calls = { s = { "s '+' s", "s '*' s", "ID", "ID '*' ID" } }
    assert.same(
      { "s[ s[ ID ] '*' s[ ID ] ]", "s[ ID '*' ID ]" },
      readings_of(calls, SUM_OVER_PRODUCT)
    )
  end)

  it("runs none of the author's code, and leaves to `when` what it settles", function()
    local parser = adaptive({
      s = { { "a", forbidden, when = forbidden }, "b", "'!' c", "'?' NUM* NUM*" },
      a = "ID",
      b = "ID",
      c = { "d", "ID" },
      d = { { "ID", when = forbidden } },
    }, { tokens = { ID = "%a+", NUM = { "%d+", forbidden } } })
    local found = parser:find_ambiguities { count = 5 }
    assert.equal(1, #found)
    assert.same({ "'?'", "NUM" }, found[1].sentence)
  end)

  it("lists up to `count` rules, the shortest sentence first", function()
    local parser = adaptive { s = "'(' a ')' | b", a = "ID* ID*", b = "NUM? NUM?" }
    assert.equal(1, #parser:find_ambiguities())
    local found = parser:find_ambiguities { count = 5, seed = 7 }
    assert.equal(2, #found)
    assert.same({ "b", "a" }, { found[1].rule, found[2].rule })
  end)

  it("finds nothing where there are decisions but one reading", function()
    local parser = adaptive { s = "a 'x' | b 'y'", a = "'(' a ')' | ID", b = "'(' b ')' | ID" }
    assert.is_true(#parser.report.decisions > 0)
    assert.same({}, parser:find_ambiguities())
  end)

  it("works under every method", function()
    local rules = { s = { { "'if' s ('else' s)?", greedy = true }, "'x'" } }
    for _, method in ipairs(helpers.methods) do
      local found = helpers.parser(rules, nil, { method = method }):find_ambiguities()
      assert.same(readings_of(DANGLING_ELSE), found[1].readings)
      assert.equal(1, found[1].taken)
    end
  end)

  it("takes textbook notation that names the end of the input", function()
    local parser = ll1.parser(ll1.bnf "S -> E $ \n E -> E + E | x", { method = "adaptive" })
    local readings = parser:find_ambiguities()[1].readings
    assert.same({ "E[ E[ x + x ] + x ]", "E[ x + E[ x + x ] ]" }, readings)
  end)

  it("reports the call that may start a Lua statement once", function()
    local parser = ll1.parser(dofile("examples/lua54.lua").grammar, { method = "adaptive" })
    local found = parser:find_ambiguities { count = 3 }
    assert.equal(1, #found)
    assert.equal(1, select(2, found[1].readings[1]:gsub("statement%[", "")))
    assert.equal(2, select(2, found[1].readings[2]:gsub("statement%[", "")))
  end)

  it("refuses wrong options by name", function()
    local parser = adaptive "ID"
    for name, value in pairs { count = 0, seed = "x", cuont = 1 } do
      local finished, message = pcall(parser.find_ambiguities, parser, { [name] = value })
      assert.is_false(finished)
      helpers.contains(message, "ll1: ", name)
    end
  end)
end)
