-- What all commands share: grammar files, options, errors and exit statuses.
local common = require("spec.released.common")

local grammar, has_line, like = common.grammar, common.has_line, common.like

describe("released: the command #nosan", function()
  local folder

  setup(function()
    folder = common.folder()
  end)

  teardown(function()
    folder:remove()
  end)

  describe("takes as its grammar", function()
    it("a .lua file that returns a definition, a Grammar or a Parser", function()
      assert.equal(3, folder:json(0, { "parse", grammar("sum.lua"), "-e", "1 + 2" }))
      assert.equal("b", folder:json(0, { "parse", grammar("grammar.lua"), "-e", "b" }))
      assert.equal("List", folder:json(0, { "parse", grammar("list.lua"), "-e", "[]" }).tag)
    end)

    it("a .lua file that requires a module in its folder", function()
      folder:write("released_rules.lua", [[return { s = "'beside'" }]])
      local path = folder:write("main.lua", [[return { rules = require("released_rules") }]])
      assert.equal("beside", folder:json(0, { "parse", path, "-e", "beside" }))
    end)

    it("a .bnf file in UTF-8, or in UTF-16 with a mark", function()
      folder:run(0, { "parse", grammar("notation.bnf"), "-e", "word | a b" })
      local path = folder:write("wide.bnf", "\255\254" .. ("S -> a\r\n"):gsub(".", "%0\000"))
      assert.equal("a", folder:json(0, { "parse", path, "-e", "a" }))
    end)

    it("a Parser with its own options, except those that are given", function()
      local path = grammar("shift_reduce.lua")
      like({ builds = true, method = "lr" }, folder:json(0, { "check", path }))
      like({ builds = false, method = "ll" }, folder:json(1, { "check", path, "--method", "ll" }))
    end)
  end)

  -- The commands that build a Parser, each with what else it needs.
  for command, rest in pairs({
    check = {},
    transform = {},
    parse = { "-e", "id" },
    tokens = { "-e", "id" },
    trace = { "-e", "id" },
    repl = {},
    report = {},
    emit = {},
  }) do
    local function run(status, name, options)
      local arguments = common.words(command .. " " .. grammar(name) .. " " .. options)
      for _, word in ipairs(rest) do
        arguments[#arguments + 1] = word
      end
      return folder:run(status, arguments)
    end

    it(command .. " takes --method, -k and --no-transform", function()
      run(0, "two_tokens.bnf", "--method ll -k 2 --no-transform")
      run(1, "two_tokens.bnf", "-k 1 --no-transform")
      run(0, "two_tokens.bnf", "--method lr -k 1 --no-transform")
    end)
  end

  for _, command in ipairs({ "sets", "table", "sample" }) do
    it(command .. " gives the same for both methods", function()
      local path = grammar("unfactored.bnf")
      local output = folder:run(0, { command, path, "--method", "ll" })
      assert.matches("int", output)
      assert.equal(output, (folder:run(0, { command, path, "--method", "lr" })))
    end)
  end

  it("starts a grammar's error with its file name, and ends with 1", function()
    for _, path in ipairs({
      grammar("dangling.lua"),
      folder:write("malformed.bnf", "no arrow here"),
      folder:write("number.lua", "return 42"),
      folder.path .. "/absent.bnf",
    }) do
      local output, errors = folder:run(1, { "parse", path, "-e", "x" })
      assert.equal("", output)
      has_line(errors, path .. ":")
    end
  end)

  it("starts an input's error with its place, and ends with 1", function()
    local sum, path = grammar("sum.lua"), folder:write("bad.txt", "1 +\n  + 2")
    local output, errors = folder:run(1, { "parse", sum, path })
    assert.equal("", output)
    has_line(errors, path .. ":2:3:")
    has_line(select(2, folder:run(1, { "parse", sum, "-e", "1 2" })), "text:1:3:")
    has_line(select(2, folder:run(1, { "parse", sum }, "+")), "stdin:1:1:")
  end)

  it("ends with 2 for wrong usage", function()
    local path = grammar("factored.bnf")
    for _, arguments in ipairs({
      {},
      { "no-such-command", path },
      { "check" },
      { "check", path, "--no-such-flag" },
      { "check", path, "--method", "no-such-method" },
      { "check", path, "-k", "many" },
      { "parse", path, "-e" },
    }) do
      local output, errors = folder:run(2, arguments)
      assert.equal("", output)
      assert.matches("%S", errors)
    end
  end)

  it("has --help and --version, and the long options that the help lists", function()
    assert.matches("parse", (folder:run(0, { "--help" })))
    common.contains(folder:run(0, { "--version" }), require("ll1").VERSION)
    assert.equal(3, folder:json(0, { "parse", grammar("sum.lua"), "--text", "1 + 2" }))
    assert.equal(2, #folder:json(0, { "sample", grammar("sum.lua"), "--count", "2" }))
    local path = folder.path .. "/module.lua"
    folder:run(0, { "emit", grammar("list.lua"), "--output", path })
    assert.is_function(dofile(path).new)
  end)

  it("uses no colour off a terminal", function()
    local output, errors = folder:run(1, { "check", grammar("dangling.lua") })
    assert.matches("%S", errors)
    assert.is_nil((output .. errors):find("\27"))
  end)

  -- The `script` of util-linux gives the command a terminal.
  if common.shell("script --version 2>&1"):find("util%-linux") then
    it("uses colour on a terminal, unless NO_COLOR is set", function()
      local check = common.quote(common.program() .. " check " .. grammar("dangling.lua"))
      local function on_terminal(setting)
        local line = "env -u NO_COLOR TERM=xterm %s script -qec %s /dev/null </dev/null"
        local output, status = common.shell(line:format(setting, check))
        assert.equal(1, status, output)
        return output
      end
      assert.matches("\27%[", on_terminal(""))
      assert.is_nil(on_terminal("NO_COLOR=1"):find("\27"))
    end)
  end

  -- This is promised of what plain `make` builds.
  if common.lua == "lua5.4" then
    it("runs from any folder, with no search paths", function()
      local line = "cd %s && env -u LUA_PATH -u LUA_CPATH %s parse %s -e '1 + 2' 2>.stderr"
      local sum = common.quote(common.absolute(grammar("sum.lua")))
      line = line:format(common.quote(folder.path), common.program(), sum)
      assert.same({ "3\n", 0 }, { common.shell(line) })
    end)
  end
end)
