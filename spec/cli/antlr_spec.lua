-- The command on .g4 files.
local compat = require "ll1.support.compat"
local contains = require("spec.support.helpers").contains
local ll1 = require "ll1"
local workbench = require "spec.cli.workbench"

local LEXER = [=[
lexer grammar SumLexer;
PLUS: '+';
NUMBER: DIGIT+;
TEXT: '"' ~["\\\]]*? '"';
fragment DIGIT: [0-9];
SPACE: [ \t\u00a0] -> skip;
]=]

local PARSER = [[
parser grammar SumParser;
options { tokenVocab = SumLexer; }
file: end EOF { done(); };
end: left=end '+' right=end # Add | NUMBER # Number | TEXT # Text;
]]

describe("the command with an ANTLR grammar #nosan", function()
  local folder

  setup(function()
    folder = workbench.new()
    folder:write("SumLexer.g4", LEXER)
    folder:write("SumParser.g4", PARSER)
  end)

  teardown(function()
    folder:remove()
  end)

  it("takes it wherever it takes a grammar", function()
    assert.equal("Add", folder:data("parse SumParser.g4 -e 1+2").tag)
    assert.equal("Number", folder:data("parse SumParser.g4 -e 1 --start end").tag)
    contains(folder:output "tokens SumParser.g4 -e 1+2", "PLUS")
    local warning = "\nSumParser.g4:3:15: warning: an action in file is dropped"
    contains("\n" .. folder:merged "check SumParser.g4", warning)
    for _, words in ipairs { "sets", "table", "transform", "sample", "trace -e 1", "report -o out" } do
      assert.is_string(folder:output(words .. " SumParser.g4"))
    end
  end)

  it("prints Lua that gives the same definition", function()
    local printed = folder:output "import SumParser.g4"
    local read = function()
      return LEXER
    end
    assert.same(ll1.antlr(PARSER, { read = read }), assert(compat.load(printed))())
    assert.is_nil(printed:find "\194\160")
  end)

  it("leaves a function to be written for each predicate", function()
    folder:write("P.g4", "grammar P; s: {is(\"a\")}? A; A: {column == 0}? 'a';")
    folder:fails(1, "check P.g4", "P.g4:1:32:", "predicate")
    local definition = assert(compat.load(folder:output "import P.g4"))()
    local p = ll1.parser(definition)
    contains(select(2, pcall(p.parse, p, "a")), "write this predicate in Lua: column == 0")
  end)

  it("reports a fault at its place, and a file that is missing", function()
    folder:write("Bad.g4", "grammar Bad;\ns: t;")
    folder:fails(1, "import Bad.g4", "Bad.g4:2:4: no rule is named t")
    folder:write("Lone.g4", "parser grammar Lone; options { tokenVocab = Gone; } s: A;")
    folder:fails(1, "parse Lone.g4 -e a", "Lone.g4:1:32:", "Gone.g4")
    folder:fails(2, "import sum.lua", "takes a .g4 file")
  end)
end)
