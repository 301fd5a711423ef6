--- Runs a `.lua` grammar file, and finds out what is wrong if it gives no grammar.
---
--- Many files end in `return ll1.parser { ... }`. When that call is refused, all that comes out of
--- the file is a text. So the calls that take a grammar are watched while the file runs, and the
--- records of the problems come from the arguments of the one that raised.
local compat = require "ll1.support.compat"
local ll1 = require "ll1"
local problems = require "ll1.cli.grammar.problems"

local lua_file = {}

--- What a grammar file turns out to hold.
---@class ll1.cli.Contents
---@field grammar ll1.Grammar? absent if it is too faulty to become one
---@field parser ll1.Parser? the one that the file returns
---@field options ll1.Options? those with which the file calls `ll1.parser`
---@field defined_method string? that of a definition which is too faulty to become a Grammar
---@field problems ll1.Problem[]? present if the file cannot be used, whatever the options

---@class ll1.cli.RefusedCall
---@field name string of a function of the library
---@field given any
---@field options any
---@field raised any

local WATCHED = { "parser", "grammar", "bnf" }

local UTF16_MARKS = { ["\255\254"] = true, ["\254\255"] = true }

--- The Lua in a file: what follows a byte order mark and a first line such as `#!/usr/bin/lua`.
---@param bytes string
---@return string
local function source_of(bytes)
  local without_mark = bytes:gsub("^\239\187\191", "")
  return (without_mark:gsub("^#[^\n]*", ""))
end

--- Lets a file `require` the modules that lie beside it.
---@param path string
local function search_beside(path)
  local folder = path:match "^(.*)[/\\]" or "."
  local template = ";" .. folder .. "/?.lua"
  if not package.path:find(template, 1, true) then
    package.path = package.path .. template
  end
end

--- A function that does what `ll1[name]` does, and also notes the calls that raise.
---@param name string
---@param watch { latest: ll1.cli.RefusedCall? }
---@return function
local function watched(name, watch)
  local original = ll1[name]
  return function(given, options)
    local finished, result = pcall(original, given, options)
    if not finished then
      watch.latest = { name = name, given = given, options = options, raised = result }
      error(result, 0)
    end
    return result
  end
end

--- As `pcall`, but also returns the latest call that the library refused. The library's functions
--- are its own again afterwards.
---@param chunk function
---@return boolean finished
---@return any result
---@return ll1.cli.RefusedCall?
local function run_watched(chunk)
  local watch = {}
  local originals = {}
  for _, name in ipairs(WATCHED) do
    originals[name] = ll1[name]
    ll1[name] = watched(name, watch)
  end
  local finished, result = pcall(chunk)
  for name, original in pairs(originals) do
    ll1[name] = original
  end
  return finished, result, watch.latest
end

--- Whether `ll1.problems` reads a call's argument in the notation that the call did. It takes a
--- string or a list for textbook notation, and any other table for a definition.
---@param call ll1.cli.RefusedCall
---@return boolean
local function can_be_explained(call)
  local is_table = type(call.given) == "table"
  local is_list = is_table and call.given[1] ~= nil and call.given.rules == nil
  if call.name == "bnf" then
    return is_list or type(call.given) == "string"
  end
  return is_table and not is_list
end

--- A definition with another lexer. Tokens that tie under the plain lexer give no Grammar, so the
--- lexer must be chosen before the definition is read.
---@param definition table
---@param lexer string?
---@return table
local function with_lexer(definition, lexer)
  if not lexer then
    return definition
  end
  local copy = {}
  for name, value in pairs(definition) do
    copy[name] = value
  end
  copy.lexer = lexer
  return setmetatable(copy, { __index = definition })
end

---@param given table a definition or a Grammar
---@param lexer string?
---@return ll1.Grammar?
local function grammar_if_any(given, lexer)
  if ll1.type(given) == "grammar" then
    return given
  end
  local finished, grammar = pcall(ll1.grammar, with_lexer(given, lexer))
  if not finished then
    return nil
  end
  return grammar
end

--- The `method` or the `lexer` of a definition or of some options, however faulty they are.
---@param fields any
---@param name "method"|"lexer"
---@return string?
local function choice_in(fields, name)
  if type(fields) == "table" and type(fields[name]) == "string" then
    return fields[name]
  end
  return nil
end

---@param call ll1.cli.RefusedCall
---@param asked ll1.Options
---@return ll1.cli.Contents
local function contents_of_refused(call, asked)
  if call.name ~= "parser" then
    local found = problems.behind(call.raised, call.given, asked)
    return { defined_method = choice_in(call.given, "method"), problems = found }
  end
  local lexer = choice_in(call.options, "lexer")
  return {
    grammar = grammar_if_any(call.given, lexer),
    defined_method = choice_in(call.given, "method"),
    options = { method = choice_in(call.options, "method"), lexer = lexer },
    problems = problems.behind(call.raised, call.given, call.options),
  }
end

---@param returned any
---@param asked ll1.Options
---@return ll1.cli.Contents
local function contents_of_returned(returned, asked)
  if ll1.type(returned) == "parser" then
    return { grammar = returned.grammar, parser = returned, options = returned.report.options }
  elseif ll1.type(returned) == "grammar" then
    return { grammar = returned }
  elseif type(returned) ~= "table" then
    return { problems = { problems.not_a_grammar(returned) } }
  end
  local definition = with_lexer(returned, asked.lexer)
  local finished, result = pcall(ll1.grammar, definition)
  if not finished then
    local found = problems.behind(result, definition, asked)
    return { defined_method = choice_in(returned, "method"), problems = found }
  end
  return { grammar = result }
end

---@param path string
---@param bytes string what the file holds
---@param asked ll1.Options under which to look for more problems in a faulty grammar
---@return ll1.cli.Contents
function lua_file.read(path, bytes, asked)
  if UTF16_MARKS[bytes:sub(1, 2)] then
    return { problems = { problems.lua_in_utf16() } }
  end
  local chunk, complaint = compat.load(source_of(bytes), "@" .. path)
  if not chunk then
    return { problems = { problems.lua_syntax(complaint) } }
  end
  search_beside(path)
  local finished, result, refused = run_watched(chunk)
  if finished then
    return contents_of_returned(result, asked)
  end
  -- The file may have caught a refusal, and then raised something else.
  if refused and rawequal(refused.raised, result) and can_be_explained(refused) then
    return contents_of_refused(refused, asked)
  end
  return { problems = { problems.lua_error(result) } }
end

return lua_file
