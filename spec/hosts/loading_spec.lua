local helpers = require "spec.support.helpers"
local host = require "spec.hosts.host"

local PARSE_JSON = [[
  local json = dofile "examples/json.lua"
  assert(json:parse('{"a":[1,2.5,true,"x"]}').a[4] == "x")
]]

-- What JSON has no use for. A name stands for the modules in its folder too.
local NOT_FOR_JSON = [[
  antlr calls emit rewrite tools trace
  build.adaptive build.last_resort build.losses build.lr build.refusal build.way_out
  explain.by_name explain.cells explain.cycles explain.decisions explain.drafts explain.end_marker
  explain.hiding.contests explain.hiding.fusions explain.hiding.inquiry explain.hiding.warn
  explain.left_recursion explain.line_ends explain.ll_conflicts explain.lr_conflicts explain.operators
  explain.readings explain.regex_habits explain.ties
  model.lower.late_names model.lower.lr_loop model.lower.predicate model.lower.shapes model.lower.wildcard
  model.production model.sentences model.with_start
  problems.messages problems.place_words
  read.bnf read.keywords read.levels read.slips read.textbook read.wildcards
  run.ambiguities run.errors.cause run.errors.repair run.execute run.input run.taken_tokens
  run.watching_jobs
  support.closing support.dump support.wording
  tokens.layout tokens.mode_flow tokens.mode_reach tokens.modes tokens.objections tokens.priorities
]]

-- Each line needs modules that `require "ll1"` does not load.
local USE_LATE_MODULES = [[
  local sums = { rules = { sum = { "sum '+' 'n'", "'n'" } } }
  local _, err = ll1.parser(sums):parse "n +"
  local _, refusal = pcall(ll1.parser, { rules = { s = "missing" } })
  local tree = ll1.parser(sums, { method = "lr" }):tree "n + n"
  local first = ll1.bnf("S -> a | b"):first "S"
  local source = ll1.parser(sums):emit()
  return table.concat({ tostring(err), refusal, ll1.dump(tree), ll1.dump(first), #source }, "\n")
]]

local function results_after(change)
  return host.run("local ll1 = require 'll1'; " .. change .. "; " .. USE_LATE_MODULES)
end

describe("the loading of modules", function()
  it("leaves out what JSON does not use", function()
    local loaded = host.run(PARSE_JSON .. [[
      local names = {}
      for name in pairs(package.loaded) do
        names[#names + 1] = " " .. name .. "."
      end
      return table.concat(names)]])
    helpers.contains(loaded, " ll1.parser.")
    for name in NOT_FOR_JSON:gmatch "%S+" do
      local stem = "lua/ll1/" .. name:gsub("%.", "/")
      assert(io.open(stem .. ".lua") or io.open(stem), "no module is called " .. name):close()
      assert(not loaded:find(" ll1." .. name .. ".", 1, true), name .. " was loaded")
    end
  end)

  it("gives the public functions at once", function()
    local types = host.run [[
      local types = {}
      for name, value in pairs(require "ll1") do
        types[#types + 1] = " " .. name .. ":" .. type(value)
      end
      return table.concat(types)]]
    for _, name in ipairs { "parser", "bnf", "dump", "extend", "walk", "fold", "source", "antlr" } do
      helpers.contains(types, " " .. name .. ":function")
    end
  end)

  local CHANGES = {
    ["empties its paths"] = "package.path = ''; package.cpath = ''",
    ["changes its folder"] = "assert(require('lfs').chdir '/')",
    ["removes the means of loading"] = "require, package, loadfile, dofile, io, debug = nil",
    ["replaces `require`"] = "require = function() error 'forbidden' end",
  }
  for what, change in pairs(CHANGES) do
    it("goes on after a program " .. what, function()
      local expected = results_after "do end"
      helpers.contains(expected, "input:1:4: expected 'n'")
      assert.are.equal(expected, results_after(change))
    end)
  end

  it("goes on from `package.preload` with no `require`", function()
    local preload = [[
      for path in io.popen("find lua -name '*.lua'"):lines() do
        local name = path:match("^lua/(.*)%.lua$"):gsub("/init$", ""):gsub("/", ".")
        package.preload[name] = assert(loadfile(path))
      end
      package.path = ""
      local ll1 = require "ll1"
      require, package = nil
    ]]
    assert.are.equal(results_after "do end", host.run(preload .. USE_LATE_MODULES))
  end)

  it("leaves the global `require` as it was, even if a load fails", function()
    local outcome = host.run [[
      local lazy = require "ll1.support.lazy"
      local dump, missing = lazy "ll1.support.dump", lazy "ll1.missing"
      require = nil
      dump {}
      local _, message = pcall(missing)
      return tostring(require) .. " " .. message]]
    helpers.contains(outcome, "nil ")
    helpers.contains(outcome, "module 'll1.missing' not found")
  end)

  it("keeps to its own copy of ll1, and needs no rawget or rawset by then", function()
    local kind = host.run [[
      local ll1 = require "ll1"
      local p = ll1.parser { rules = { s = "'a'" } }
      for name in pairs(package.loaded) do
        if name:find "^ll1" then package.loaded[name] = nil end
      end
      require "ll1"
      rawget, rawset = nil, nil
      return ll1.type((select(2, p:parse "b")))]]
    assert.equal("error", kind)
  end)

  it("lets a reader yield in the call that loads the modules for streams and errors", function()
    local message = host.run(PARSE_JSON .. [[
      local parse = coroutine.wrap(function()
        return json:parse(function() return coroutine.yield() end)
      end)
      parse()
      parse "[1,"
      local _, err = parse(nil)
      return err.message]])
    helpers.contains(message, "expected")
  end)
end)
