local command = require("spec.support.command")
local contains = require("spec.support.helpers").contains
local json = require("dkjson")

local SUM = [[
local ll1 = require("ll1")
return {
  start = "sum",
  tokens = { number = { "%d+", ll1.number }, word = "%a+" },
  rules = {
    sum = {
      { "sum '+' number", function(a, b) return a + b end },
      { "'-' number", function(a) return -a end },
      "number",
    },
    spare = "'?'",
  },
}
]]

describe("the ll1 command #nosan #slow", function()
  local folder

  -- The output of a run that must succeed.
  local function output(arguments, stdin)
    local run = folder:ll1(arguments, stdin)
    assert.equal(0, run.status, run.err)
    return run.out
  end

  local function data(arguments, stdin)
    return (assert(json.decode(output(arguments .. " --json", stdin))))
  end

  local function fails(status, arguments, ...)
    local run = folder:ll1(arguments)
    assert.equal(status, run.status, run.err)
    contains(run.err, ...)
    return run
  end

  -- A grammar whose one action returns an expression.
  local function returning(expression)
    local source = 'return { rules = { s = { "", function() return %s end } } }'
    return folder:write("value.lua", source:format(expression))
  end

  setup(function()
    folder = command.scratch()
    folder:write("sum.lua", SUM)
  end)

  teardown(function()
    folder:remove()
  end)

  it("has a version and help with examples", function()
    assert.equal("ll1 " .. require("ll1").VERSION .. "\n", output("--version"))
    contains(output("--help"), "run as code", "Examples:")
    contains(output("trace --help"), "--derivation", "Example:")
  end)

  it("exits with 2 for wrong usage", function()
    fails(2, "", "a command is required")
    fails(2, "chek sum.lua", "Did you mean 'check'?")
    fails(2, "parse", "Usage: ll1 parse")
    fails(2, "check sum.txt", "a .lua or a .bnf file")
    fails(2, "check sum.lua -k 1.5", "whole number")
    fails(2, "parse sum.lua file -e 1", "not both")
    fails(2, "parse sum.lua --method backtrack", "'ll', 'lr'")
    fails(2, "parse sum.lua --method lr --recover", "--recover needs --method ll")
  end)

  it("names the grammar file that is at fault", function()
    fails(1, "check none.bnf", "none.bnf: No such file")
    fails(1, "check " .. folder:write("a.lua", "return {"), "a.lua:1:")
    fails(1, "check " .. folder:write("b.lua", "error('stop')"), "b.lua:1: stop")
    fails(1, "check " .. folder:write("c.lua", "return 7"), "c.lua: the file must return")
    fails(1, "check " .. folder:write("d.lua", "return { rules = { s = 'x' } }"), "d.lua: ", "'x'")
    fails(1, "check " .. folder:write("e.lua", "\xFF\xFEr\0"), "UTF-16")
    fails(1, "check " .. folder:write("f.bnf", ""), "f.bnf:")
    fails(1, "parse -e '' " .. returning("nil + 1"), "value.lua:1: attempt to perform")
  end)

  it("reads grammars with a byte-order mark, CRLF or UTF-16", function()
    local text = "S -> a S\r\n | b\r\n"
    for _, saved in ipairs({ "\xEF\xBB\xBF" .. text, "\xFF\xFE" .. text:gsub(".", "%0\0") }) do
      assert.equal("S -> a S | b\n", output("transform " .. folder:write("saved.bnf", saved)))
    end
    local saved = folder:write("saved.lua", "\xEF\xBB\xBF" .. SUM:gsub("\n", "\r\n"))
    assert.equal("3\n", output("parse -e 1+2 " .. saved))
  end)

  it("keeps a Parser's options unless they are overridden", function()
    local source = "return require('ll1').parser({ rules = { s = \"'a'\" } }, { method = 'lr' })"
    assert.equal("lr", data("check " .. folder:write("lr.lua", source)).method)
    assert.equal("ll", data("check lr.lua --method ll").method)
  end)

  it("uses colour only on a terminal, and not under NO_COLOR", function()
    local function on_terminal(environment)
      local line = command.quote(command.program .. " check examples/textbook/factored.bnf")
      return folder:shell(("TERM=xterm %s script -qc %s .log <.stdin"):format(environment, line))
    end
    assert.is_nil(output("check examples/textbook/factored.bnf"):find("\27"))
    contains(on_terminal("NO_COLOR="), "\27[1;32mLL(1) as written")
    contains(on_terminal("NO_COLOR=1"), "factored.bnf: LL(1) as written")
  end)

  it("check gives the verdict, the conflicts and the warnings", function()
    contains(
      output("check examples/textbook/unfactored.bnf"),
      "after rewriting",
      "T on int (FIRST/FIRST)"
    )
    contains(
      output("check examples/textbook/two_tokens_ahead.bnf --no-transform"),
      "A looks 2 tokens ahead"
    )
    contains(
      output("check examples/textbook/no_lookahead_suffices.bnf --method lr"),
      "builds as LR(1)"
    )
    contains(fails(1, "check examples/textbook/ambiguous.bnf", "example:").out, "does not build")
    fails(1, "check examples/textbook/unfactored.bnf -k 1 --no-transform", "FIRST/FIRST")
    contains(folder:ll1("check sum.lua").err, "warning: rule 'spare'", "warning: token 'word'")
    assert.same({ { kind = "left recursion", rule = "sum" } }, data("check sum.lua").rewrites)
  end)

  it("sets and table are aligned, with conflicts marked", function()
    contains(output("sets examples/textbook/factored.bnf"), "\nT     no        ( int  $ ) +\n")
    assert.same({ "+", "ε" }, data("sets examples/textbook/factored.bnf")[2].first)
    contains(
      output("table examples/textbook/ambiguous.bnf"),
      "   a     c     d     $\nS  2     2     1/2!  ."
    )
    assert.same({ 3, 4 }, data("table examples/textbook/ambiguous.bnf").table.Y.c)
  end)

  it("transform prints a grammar that reads back", function()
    folder:write("new.bnf", output("transform examples/textbook/left_recursive.bnf"))
    assert.equal("new.bnf: LL(1) as written\n", output("check new.bnf"))
    contains(
      output("transform examples/textbook/common_prefix.bnf --left-factor"),
      "Factor -> id Factor'"
    )
    local indirect = "transform examples/textbook/indirectly_left_recursive.bnf --left-recursion"
    contains(output(indirect), "T' -> E' ~ T T' | ε")
  end)

  it("sample prints seeded sentences of the grammar", function()
    local text, count = output("sample examples/textbook/factored.bnf -n 3 --seed 5"), 0
    assert.equal(text, output("sample examples/textbook/factored.bnf -n 3 --seed 5"))
    for line in text:gmatch("[^\n]+") do
      output("parse examples/textbook/factored.bnf", line)
      count = count + 1
    end
    assert.equal(3, count)
  end)

  it("trace shows the steps of each method, also up to a failure", function()
    local trace = "trace examples/textbook/unfactored.bnf -e 'int * int' "
    contains(output(trace .. "--method lr"), "int * T              $  reduce T -> int * T\n")
    contains(output(trace .. "--method backtrack"), "  backtrack\n")
    assert.same({ "E", "$" }, data(trace).steps[1].stack)
    contains(
      fails(1, "trace examples/textbook/factored.bnf -e 'int *'", "text:1:6:").out,
      "match *"
    )
    fails(
      1,
      "trace examples/textbook/left_recursive.bnf -e id --method backtrack",
      "left recursion"
    )
  end)

  it("trace --derivation shows the sentential forms", function()
    local trace = "trace examples/textbook/unfactored.bnf -e 'int * int' --derivation --method "
    contains(output(trace .. "ll"), "   E\n=> T E'\n=> int T' E'\n")
    assert.equal("   E\n=> T\n=> int * T\n=> int * int\n", output(trace .. "backtrack"))
    assert.equal("   int * int\n<= int * T\n<= T\n<= E\n", output(trace .. "lr"))
  end)

  it("parse reads text, standard input and files, and goes on after a bad one", function()
    assert.equal("-2\n", output("parse sum.lua -e '-4 + 2'"))
    assert.equal("6\n", output("parse sum.lua --method lr", "1 + 2 + 3"))
    local names = folder:write("bad", "1 +\n+") .. " none " .. folder:write("good", "5")
    assert.equal("5\n", fails(1, "parse sum.lua " .. names, "bad:2:1: expected", "none:").out)
  end)

  it("parse prints values that read back", function()
    local source = [[{ 1 / 3, "a\n\0\"é", { false }, ["end"] = 2, ["a b"] = { x = 1.0 } }]]
    local printed = output("parse -e '' " .. returning(source))
    assert.same(load("return " .. source)(), load("return " .. printed)())
    assert.same({ 1 / 3, 'a\n\0"é', { false } }, data("parse value.lua").children)
    assert.equal("false\n", output("parse " .. returning("false")))
    assert.equal('"\\xFF"\n', output("parse " .. returning([["\xFF"]])))
    assert.equal("\u{FFFD}", data("parse value.lua"))
    assert.equal("[1, null]\n", output("parse examples/json.lua --json -e [1,null]"))
    local cycle = "(function(t) t[1] = t return t end)({})"
    contains(output("parse " .. returning(cycle)), "<cycle>")
  end)

  it("parse prints a value of any depth", function()
    local grammar = folder:write("deep.lua", [[return { rules = { s = "'[' s* ']'" } }]])
    local printed = output("parse --json " .. grammar, ("["):rep(20000) .. ("]"):rep(20000))
    assert.equal(20000, select(2, printed:gsub("%[", "")))
  end)

  it("parse shows trees, and every error with --recover", function()
    contains(output("parse sum.lua -e 1+2 --tree"), 'number "2"')
    assert.equal("sum", data("parse sum.lua -e 1 --tree").tag)
    contains(output("parse sum.lua -e 1+2 --dot"), "digraph", 'label="+", shape=box', "n1 -> n2;")
    fails(1, "parse sum.lua --recover -e '1 2 + 3 + 4 + 5 + + 6'", "text:1:3:", "text:1:19:")
  end)

  it("tokens lists what it read before an error", function()
    assert.same({ type = "'+'", text = "+", from = 3, to = 3 }, data("tokens sum.lua -e '1 +'")[2])
    contains(fails(1, "tokens sum.lua -e '12 @'", "text:1:4:").out, '   1   2  number  "12"')
  end)

  it("repl continues incomplete lines and survives errors", function()
    local run = folder:ll1("repl sum.lua", "1 +\n2\n\n+\n3 +\n\n4\n5 +")
    assert.same({ 0, "3\n4\n" }, { run.status, run.out })
    assert.equal(3, select(2, run.err:gsub("stdin:1:", "")))
  end)

  it("repl takes an indented block up to a blank line", function()
    local name = folder:write(
      "block.lua",
      [[return { indent = true, rules = {
      s = { "'a' NEWLINE | 'do' NEWLINE INDENT s+ DEDENT", function(_, _, list) return #(list or "") end } } }]]
    )
    assert.equal("2\n0\n", folder:ll1("repl " .. name, "do\n a\n a\n\na\n").out)
  end)

  it("parse --state gives each input a fresh ctx.state", function()
    local name = folder:write(
      "state.lua",
      [[return { rules = { s = { "'a'", ctx = true,
      function(ctx) table.insert(ctx.state, 1) return #ctx.state end } } }]]
    )
    assert.equal(
      "1\n1\n",
      folder:ll1(("parse --state %s %s -"):format(name, folder:write("a", "a")), "a").out
    )
  end)

  it("repl reloads a changed grammar, and keeps the last one that builds", function()
    local function live(replacement)
      local source = [[return { rules = { s = { "'go'", function()
        local file <close> = io.open("live.lua", "w")
        file:write(%q)
        return 1
      end } } }]]
      return folder:ll1("repl " .. folder:write("live.lua", source:format(replacement)), "go\ngo\n")
    end
    assert.equal('1\n"go"\n', live([[return { rules = { s = "'go'" } }]]).out)
    local broken = live("return {")
    assert.equal("1\n1\n", broken.out)
    contains(broken.err, "live.lua:1:")
  end)

  it("emit writes a module that parses", function()
    output("emit examples/textbook/factored.bnf -o parser.lua")
    assert.equal(output("emit examples/textbook/factored.bnf"), folder:read("parser.lua"))
    assert.equal("E", dofile(folder.path .. "/parser.lua").new():parse("int + int").tag)
    fails(
      1,
      "emit examples/textbook/factored.bnf -o no/parser.lua",
      "cannot write",
      "no/parser.lua"
    )
  end)
end)
