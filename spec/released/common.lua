-- The checks that the released specs share, and a way to run the command.
local assert = require("luassert")
local json = require("dkjson")
local ll1 = require("ll1")

local common = {}

common.methods = { "ll", "lr" }
common.strict = { k = 1, transform = false }
common.lua = os.getenv("LL1_LUA") or "lua5.4"
common.command = os.getenv("LL1_COMMAND") or "lua/bin/ll1"

-- Values

-- The words of a text, as a list.
function common.words(text)
  local list = {}
  for word in text:gmatch("%S+") do
    list[#list + 1] = word
  end
  return list
end

-- The lines of a text that are not blank, each with its white space reduced to single spaces.
function common.lines(text)
  local list = {}
  for line in text:gmatch("[^\n]+") do
    if line:find("%S") then
      list[#list + 1] = table.concat(common.words(line), " ")
    end
  end
  return list
end

-- The members of a list as the keys of a table, for comparisons in which order does not matter.
function common.set(list)
  local members = {}
  for _, member in ipairs(list) do
    members[member] = true
  end
  return members
end

-- An action that gives its arguments, with their count as `n`.
function common.arguments(...)
  return { n = select("#", ...), ... }
end

-- A value on one line, without its spans: a node is `Tag(a b)` and a list is `[a b]`.
function common.shape(value)
  if type(value) ~= "table" then
    return tostring(value)
  end
  local parts = {}
  for index = 1, #value do
    parts[index] = common.shape(value[index])
  end
  if value.tag then
    return value.tag .. "(" .. table.concat(parts, " ") .. ")"
  end
  return "[" .. table.concat(parts, " ") .. "]"
end

-- The nodes and leaves of a concrete tree for which `wanted` holds, in the order of the source.
function common.select(tree, wanted, found)
  found = found or {}
  if wanted(tree) then
    found[#found + 1] = tree
  end
  for index = 1, #tree do
    common.select(tree[index], wanted, found)
  end
  return found
end

-- The texts of a concrete tree's leaves, joined.
function common.source(tree)
  local texts = {}
  for index = 1, #tree do
    texts[index] = common.source(tree[index])
  end
  return tree.text or table.concat(texts)
end

-- The types of an input's tokens, joined by spaces.
function common.types(parser, input)
  local types = {}
  for kind in parser:tokens(input) do
    types[#types + 1] = kind
  end
  return table.concat(types, " ")
end

-- A reader function that gives a text in pieces of `size` bytes.
function common.reader(text, size)
  local at = 1
  return function()
    if at > #text then
      return nil
    end
    at = at + size
    return text:sub(at - size, at - 1)
  end
end

-- Runs Lua source. With `environment`, that table is all that the source sees as globals.
function common.evaluate(source, environment)
  local chunk = assert(load(common.reader(source, #source), "=source", "t", environment or _G))
  local setfenv = rawget(_G, "setfenv")
  if setfenv and environment then
    setfenv(chunk, environment)
  end
  return chunk()
end

-- Whether this Lua lets a function yield inside `pcall`. Lua 5.1 does not.
common.yields_in_pcall = coroutine.wrap(function()
  return (pcall(coroutine.yield, true))
end)()

-- Grammars

-- A definition that starts at the rule `s`. `rules` may be that rule's right side alone. Unless
-- `fields` has tokens of its own, there are `name` and `number`.
function common.definition(rules, fields)
  local definition = {
    start = "s",
    tokens = { name = "%a+", number = { "%d+", ll1.number } },
    rules = type(rules) == "string" and { s = rules } or rules,
  }
  for key, value in pairs(fields or {}) do
    definition[key] = value
  end
  return definition
end

-- A function like `common.definition` that goes on to build a Parser with a method.
function common.builder(method)
  return function(rules, fields)
    return ll1.parser(common.definition(rules, fields), { method = method })
  end
end

-- The path of a file in grammars/.
function common.grammar(name)
  return "spec/released/grammars/" .. name
end

-- Checks

local function difference(expected, actual, path)
  if type(expected) ~= "table" or type(actual) ~= "table" then
    if expected == actual then
      return nil
    end
    return ("%s is %s, not %s"):format(path, tostring(actual), tostring(expected))
  elseif #expected ~= #actual then
    return ("%s has %d items, not %d"):format(path, #actual, #expected)
  end
  for key, value in pairs(expected) do
    local found = difference(value, actual[key], path .. "." .. tostring(key))
    if found then
      return found
    end
  end
  return nil
end

-- Like `assert.same`, except that a record may have more fields. A list may not have more items.
function common.like(expected, actual)
  assert.is_nil(difference(expected, actual, "the value"))
end

-- Checks that some record of a list is `like` the expected one, and returns it.
function common.includes(expected, list)
  for _, record in ipairs(list) do
    if not difference(expected, record, "") then
      return record
    end
  end
  error("no record is like " .. json.encode(expected) .. " in " .. json.encode(list), 2)
end

function common.contains(text, part)
  assert.is_truthy(text:find(part, 1, true), ("%q is not in %q"):format(part, text))
end

function common.starts(text, prefix)
  assert.equal(prefix, text:sub(1, #prefix))
end

-- What Lua says of a fault in a program. The command catches errors, so a fault may come with no
-- traceback.
local CRASHES = { "stack traceback", "attempt to [^\n]*a %a+ value", "bad argument #%d" }

function common.no_crash(message)
  for _, crash in ipairs(CRASHES) do
    assert.is_nil(message:find(crash), message)
  end
end

local function check_refusal(problem)
  if ll1.type(problem) ~= "error" then
    assert.is_string(problem)
    assert.equal("ll1: ", problem:sub(1, 5), problem)
  end
end

-- Checks that a call raises a refusal, and not just any error. Returns the refusal.
function common.refused(call, ...)
  local ran, problem = pcall(call, ...)
  assert.is_false(ran, "the call was not refused")
  check_refusal(problem)
  return problem
end

-- For what is refused today and may work later: the call's result, or nil after a proper refusal.
function common.unless_refused(call, ...)
  local ran, result = pcall(call, ...)
  if ran then
    return result
  end
  check_refusal(result)
  return nil
end

-- Checks that a call's results are nil and an error object. Returns the error.
function common.failed(value, err)
  assert.is_nil(value)
  assert.equal("error", ll1.type(err))
  assert.is_string(err.message)
  return err
end

-- Files and child processes

function common.read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

function common.write(path, text)
  local file = assert(io.open(path, "wb"))
  assert(file:write(text))
  assert(file:close())
  return path
end

function common.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

-- The standard output and the exit status of a shell command. Lua 5.1's pipes give no status, so
-- the shell prints it.
function common.shell(line)
  local pipe = assert(io.popen("(" .. line .. '); echo ":$?"'))
  local output = pipe:read("*a")
  pipe:close()
  local text, status = output:match("^(.*):(%d+)\n$")
  return text, tonumber(status)
end

local function first_line(line)
  return (common.shell(line):match("[^\n]*"))
end

function common.absolute(path)
  if path:sub(1, 1) == "/" then
    return path
  end
  return first_line("pwd") .. "/" .. path
end

local program

-- The shell words that start the command. An installed one may be a shell script, which runs as
-- it is.
function common.program()
  if not program then
    program = common.quote(common.absolute(common.command))
    if not common.read(common.command):find("^#![^\n]*sh%s") then
      program = common.lua .. " " .. program
    end
  end
  return program
end

local Folder = {}
Folder.__index = Folder

-- A new temporary folder, which keeps the files of runs of the command.
function common.folder()
  return setmetatable({ path = first_line("mktemp -d") }, Folder)
end

function Folder:remove()
  common.shell("rm -r " .. common.quote(self.path))
end

-- Writes a file in the folder, and returns its path.
function Folder:write(name, text)
  return common.write(self.path .. "/" .. name, text)
end

-- Runs the command with a list of arguments, and checks its exit status and that it did not crash.
-- Returns its standard output and its standard error.
function Folder:run(status, arguments, stdin)
  local words = { common.program() }
  for _, argument in ipairs(arguments) do
    words[#words + 1] = common.quote(argument)
  end
  words[#words + 1] = "<" .. common.quote(self:write(".stdin", stdin or ""))
  words[#words + 1] = "2>" .. common.quote(self.path .. "/.stderr")
  local output, actual = common.shell(table.concat(words, " "))
  local errors = common.read(self.path .. "/.stderr")
  common.no_crash(errors)
  assert.equal(status, actual, errors)
  return output, errors
end

-- The JSON documents of a text. `null` is read as `common.null`.
common.null = json.null
function common.documents(text)
  local documents, at = {}, 1
  while text:find("%S", at) do
    local value, after, problem = json.decode(text, at, json.null)
    assert.is_nil(problem, text)
    documents[#documents + 1] = value
    at = after
  end
  return documents
end

-- Like `run` with `--json` added, but returns the one document in place of the output.
function Folder:json(status, arguments, stdin)
  local all = {}
  for index, argument in ipairs(arguments) do
    all[index] = argument
  end
  all[#all + 1] = "--json"
  local output, errors = self:run(status, all, stdin)
  local documents = common.documents(output)
  assert.equal(1, #documents, output)
  return documents[1], errors
end

-- Checks that some line of a text starts with a prefix. Warnings may come before it.
function common.has_line(text, prefix)
  common.contains("\n" .. text, "\n" .. prefix)
end

return common
