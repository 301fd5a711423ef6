--- The cases of the section `scaling`. Each makes an input of some size and runs ll1 on it, and
--- both count towards its time and memory.
local ll1 = require "ll1"

---@class bench.ScalingCase
---@field name string
---@field size integer the smaller of the two at which it runs
---@field run fun(size: integer): string? gives a remark, if there is one to make

---@type bench.ScalingCase[]
local cases = {}

---@param name string
---@param size integer
---@param run fun(size: integer): string?
local function add_case(name, size, run)
  table.insert(cases, { name = name, size = size, run = run })
end

add_case("flat list", 500000, function(items)
  local json = dofile "examples/json.lua"
  assert(json:parse("[" .. ("1,"):rep(items) .. "1]"))
end)

add_case("right recursion", 100000, function(tokens)
  local parser = ll1.parser { rules = { s = { "'x' s?", tag = "S" } } }
  assert(parser:parse(("x"):rep(tokens)))
end)

add_case("deep nesting", 100000, function(levels)
  local json = dofile "examples/json.lua"
  assert(json:parse(("["):rep(levels) .. ("]"):rep(levels)))
end)

add_case("one huge token", 10000000, function(bytes)
  local json = dofile "examples/json.lua"
  assert(json:parse('"' .. ("x"):rep(bytes) .. '"'))
end)

---@return string
local function printable_character()
  return string.char(math.random(string.byte " ", string.byte "~"))
end

add_case("recovery from junk", 20000, function(bytes)
  math.randomseed(1)
  local lua = dofile "examples/lua54.lua"
  local junk = ("."):rep(bytes):gsub(".", printable_character)
  -- A comment or a long string would hide much of the junk in one token.
  junk = junk:gsub("[-[]", "\n")
  lua:recover(junk)
end)

--- Adds a case of recovery, with a mistake in each item of the input.
---@param name string
---@param example string
---@param item fun(number: integer): string
---@param frame string the whole input, with `%s` for the items
local function add_errors_case(name, example, item, frame)
  add_case(name, 10000, function(count)
    local parser = dofile("examples/" .. example .. ".lua")
    local items = {}
    for number = 1, count do
      items[number] = item(number)
    end
    local _, errors = parser:recover(frame:format(table.concat(items)))
    return ("%d errors"):format(#errors)
  end)
end

add_errors_case("errors on one line", "json", function(number)
  return ("%d 1,"):format(number)
end, "[%s1]")

add_errors_case("an error in each line", "lua54", function(number)
  return ("x%d = = 1\n"):format(number)
end, "%s")

add_case("unclosed comments", 100000, function(openers)
  local parser = ll1.parser { skip = { " ", "/%*.-%*/" }, rules = { s = "('/' | '*')*" } }
  assert(parser:check(("/* "):rep(openers)))
end)

add_case("rules to build", 500, function(count)
  local rules = { ["r" .. count + 1] = "'end'" }
  for i = 1, count do
    rules["r" .. i] = { ("'a%d' r%d"):format(i, i + 1), "'b'" }
  end
  local parser = ll1.parser { start = "r1", rules = rules }
  assert(parser:parse "a1 b")
end)

local CHUNK_BYTES = 65536
local CHUNKS_PER_MEGABYTE = 16

add_case("megabytes streamed", 20, function(megabytes)
  local json = dofile "examples/json.lua"
  local item = '{"key":[1.5,"text"]},'
  local chunk = item:rep(math.ceil(CHUNK_BYTES / #item))
  local reader = coroutine.wrap(function()
    coroutine.yield "["
    for _ = 1, megabytes * CHUNKS_PER_MEGABYTE do
      coroutine.yield(chunk)
    end
    coroutine.yield "1]"
  end)
  assert(json:check(reader))
end)

--- A parser under the adaptive method, with the start rule `s` and the token `id`.
---@param rules table
---@return table
local function adaptive(rules)
  return ll1.parser { method = "adaptive", start = "s", tokens = { id = "%a" }, rules = rules }
end

add_case("dangling elses", 100000, function(statements)
  local parser = adaptive {
    s = "statement*",
    statement = { "'if' statement ('else' statement)?", "id ';'" },
  }
  assert(parser:parse(("if if a; else b; "):rep(statements)))
end)

add_case("(id id?)*", 100000, function(tokens)
  assert(adaptive({ s = "(id id?)*" }):parse(("a "):rep(tokens)))
end)

-- Only the token after its closing bracket shows that a level is no pattern.
add_case("pattern or value", 10000, function(levels)
  local parser = adaptive {
    s = { { "pattern '=' s", tag = "Assign" }, { "'[' s ++ ',' ']'", tag = "List" }, "id" },
    pattern = { { "'[' pattern ++ ',' ']'", tag = "Pattern" }, "id" },
  }
  assert(parser:parse(("["):rep(levels) .. "a" .. ("]"):rep(levels)))
end)

--- Adds a very ambiguous rule. Its input is a sentence, so only the limit on work can refuse it.
---@param right_side string
local function add_ambiguous_case(right_side)
  add_case(right_side, 1000, function(tokens)
    local parser = ll1.parser { method = "adaptive", rules = { e = right_side } }
    local _, err = parser:parse(("x"):rep(tokens))
    if err then
      return ("limit at token %d"):format(err.offset)
    end
  end)
end

add_ambiguous_case "e e | 'x'"
add_ambiguous_case "e e e | e e | 'x'"
add_ambiguous_case "'x' e e | 'x' e | 'x'"

-- At every token, the longest match of all is a `text` that runs to the end of the input.
add_case("hidden by the rest", 100000, function(tokens)
  local parser = ll1.parser {
    lexer = "contextual",
    tokens = { id = "%a", text = "[^:]+" },
    skip = {},
    rules = { s = "id* ':' text" },
  }
  assert(parser:parse(("a"):rep(tokens) .. ":b"))
end)

add_case("closing angles", 100000, function(levels)
  local parser = ll1.parser {
    lexer = "contextual",
    start = "s",
    tokens = { id = "%a" },
    rules = { s = { "type", "'=' id '>>' id" }, type = "id ('<' type '>')?" },
  }
  assert(parser:parse(("a<"):rep(levels) .. "a" .. (">"):rep(levels)))
end)

add_case("named children", 20000, function(calls)
  local parser = ll1.parser {
    start = "s",
    tokens = { id = "%a+" },
    rules = {
      s = "calls+=call (';' calls+=call)* last=id?",
      call = "callee:id '(' arguments:(key:id _:'=' value:id) ** ',' ')'",
    },
  }
  assert(#parser:parse(("f(a=b,c=d);"):rep(calls) .. "f()").calls == calls + 1)
end)

add_case("matches in one text", 10000, function(count)
  local parser = ll1.parser { tokens = { id = "%a+" }, rules = { sum = "id ++ '+'" } }
  local text = ("a + b + @\n"):rep(count)
  local line_length = #text / count
  for from = 1, #text, line_length do
    assert(parser:match(text, { from = from }))
  end
end)

add_case("one long match", 50000, function(items)
  local json = dofile "examples/json.lua"
  assert(json:match("[" .. ("1,"):rep(items) .. "1] and other text"))
end)

--- Adds a case of recovery in JSON, whose input lacks a comma in each item and ends with as many
--- brackets open.
---@param name string
---@param method string
---@param recover fun(parser: table, text: string): any, table[]
local function add_recovery_case(name, method, recover)
  add_case(name, 2000, function(items)
    local parser = ll1.parser(dofile("examples/json.lua").grammar, { method = method })
    local _, errors = recover(parser, ("[1 2,"):rep(items) .. "3")
    return ("%d errors"):format(#errors)
  end)
end

add_recovery_case("recovery under LR", "lr", function(parser, text)
  return parser:recover(text)
end)

add_recovery_case("recovery with values", "ll", function(parser, text)
  return parser:parse(text, { recover = true })
end)

--- Blocks whose closer has several tokens, with their common start left unfactored.
local BLOCKS = {
  start = "list",
  method = "adaptive",
  transform = false,
  tokens = { name = "%a+" },
  rules = {
    list = "(statement ';')+",
    statement = "'if' list 'else' list 'end' 'if' | 'if' list 'end' 'if' | 'do' list 'done' | name",
  },
}

add_case("forgotten closers", 2000, function(blocks)
  local _, errors = ll1.parser(BLOCKS):recover(("do if x; done; x; x;\n"):rep(blocks))
  return #errors .. " errors"
end)

add_case("unclosed blocks", 2000, function(levels)
  local _, errors = ll1.parser(BLOCKS):recover(("if x;\n"):rep(levels))
  return #errors .. " errors"
end)

add_case("recursive fragment", 50000, function(levels)
  local parser = ll1.parser {
    fragments = { group = [[%((\g{group}|%a)*%)]] },
    tokens = { group = [[\g{group}]] },
    rules = { s = "group*" },
  }
  assert(parser:check(("(a"):rep(levels) .. (")"):rep(levels) .. ("((a))"):rep(levels)))
end)

add_case("nested comments", 1000000, function(levels)
  local parser = ll1.parser {
    skip = { { "/%*", scan = ll1.nested("/*", "*/") } },
    rules = { s = "'x'" },
  }
  assert(parser:check(("/* "):rep(levels) .. ("*/"):rep(levels) .. "x"))
end)

-- Any closing bracket could end the inner loop or be one more token in it.
add_case("lazy loops", 10000, function(groups)
  local parser = adaptive { s = "('(' .*? ')')*" }
  assert(#parser:parse(("(a(b)"):rep(groups)) == groups)
end)

local ANTLR_GRAMMAR = [[
  grammar Statements;
  file      : statement* EOF ;
  statement : target=expr '=' value=expr ';' # Assign | expr ';' # Evaluate ;
  expr      : expr '(' (arguments+=expr (',' arguments+=expr)*)? ')' | expr '*' expr
            | expr '+' expr | NAME ;
  NAME      : [a-z]+ ;
  COMMENT   : '/*' .*? '*/' -> skip ;
  SPACE     : [ \n]+ -> skip ;
]]

add_case("an ANTLR grammar", 5000, function(lines)
  local parser = ll1.parser(ll1.antlr(ANTLR_GRAMMAR))
  assert(parser:parse(("f(a, b) = c + d * e; /* note */ g(h);\n"):rep(lines)))
end)

add_case("ANTLR rules to read", 200, function(count)
  local lines = { "grammar Chain;" }
  for i = 1, count do
    table.insert(lines, ("r%d : T%d r%d | 'b' ; T%d : 'a%d' ;"):format(i, i, i + 1, i, i))
  end
  table.insert(lines, ("r%d : 'end' ;"):format(count + 1))
  assert(ll1.parser(ll1.antlr(table.concat(lines, "\n"))):check "a1b")
end)

--- A tree that is as deep as it has levels, with one more node beside each.
---@param levels integer
---@return table
local function deep_tree(levels)
  local parser = ll1.parser {
    start = "pair",
    rules = { pair = { "left:leaf right:pair?", tag = "Pair" }, leaf = { "'x'", tag = "Leaf" } },
  }
  return assert(parser:parse(("x"):rep(levels)))
end

add_case("walk", 5000, function(levels)
  local count = 0
  for _ in ll1.walk(deep_tree(levels)) do
    count = count + 1
  end
  assert(count == 2 * levels)
end)

add_case("fold", 5000, function(levels)
  local function count_pairs(pair)
    return 1 + (pair.right or 0)
  end
  assert(ll1.fold(deep_tree(levels), { Pair = count_pairs }) == levels)
end)

--- Adds a case that makes a compact tree of JSON, and visits each of its numbers.
---@param name string
---@param size integer
---@param text_of fun(numbers: integer): string
local function add_compact_case(name, size, text_of)
  add_case(name, size, function(numbers)
    local json = dofile "examples/json.lua"
    local tree = assert(json:tree(text_of(numbers), { compact = true }))
    local count = 0
    for leaf in tree:each "number" do
      assert(tree:at(leaf.from) == leaf)
      count = count + 1
    end
    assert(count == numbers)
  end)
end

add_compact_case("wide compact tree", 30000, function(numbers)
  return "[" .. ("1,"):rep(numbers - 1) .. "1]"
end)

add_compact_case("deep compact tree", 30000, function(numbers)
  return ("[1,"):rep(numbers - 1) .. "1" .. ("]"):rep(numbers - 1)
end)

return cases
