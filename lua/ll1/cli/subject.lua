--- The grammar file that a command works on, and the Parser that its options ask for.
local failure = require("ll1.cli.failure")
local files = require("ll1.cli.files")
local ll1 = require("ll1")

---@class ll1.cli.Subject
---@field path string
---@field source string the file's bytes
---@field grammar table
---@field options table the file's own, overridden by the command line
---@field private built? table
local Subject = {}
Subject.__index = Subject

--- Makes sure that a message starts with the file's name, once.
---@param path string
---@param problem any
---@return string
local function located(path, problem)
  local message = tostring(problem):gsub("^ll1: ", "")
  if message:sub(1, #path + 1) == path .. ":" then
    return message
  end
  return path .. ": " .. message
end

--- The file can `require` the modules that lie beside it.
---@param path string
---@param source string
---@return ll1.Grammar|ll1.Parser
local function run_lua(path, source)
  if source:find("^\xFF\xFE") or source:find("^\xFE\xFF") then
    error("Lua cannot run a file in UTF-16; save it as UTF-8", 0)
  end
  local chunk, problem = loadfile(path, "t")
  if not chunk then
    error(problem, 0)
  end
  local beside = ";" .. (path:match("^(.*)[/\\]") or ".") .. "/?.lua"
  if not package.path:find(beside, 1, true) then
    package.path = package.path .. beside
  end
  local result = chunk()
  local kind = ll1.type(result)
  if kind == "parser" or kind == "grammar" then
    return result
  elseif type(result) ~= "table" then
    error("the file must return a definition, a Grammar or a Parser, not " .. type(result), 0)
  end
  return ll1.grammar(result)
end

local READERS = {
  lua = run_lua,
  bnf = function(_, source)
    return ll1.bnf(source)
  end,
}

---@param path string
---@param args table
---@return ll1.cli.Subject
function Subject.load(path, args)
  local reader = READERS[path:lower():match("%.(%w+)$")]
  if not reader then
    failure.usage(("ll1: %s: a grammar is a .lua or a .bnf file"):format(path))
  end
  local self = setmetatable({ path = path, source = files.read(path), options = {} }, Subject)
  self.grammar = self:call(reader, path, self.source)
  if ll1.type(self.grammar) == "parser" then
    self.built, self.grammar = self.grammar, self.grammar.grammar
    for name, value in pairs(self.built.report.options) do
      self.options[name] = value
    end
  end
  local asked = { method = args.method, k = args.k, transform = args.no_transform and false }
  for name, value in pairs(asked) do
    if self.options[name] ~= value then
      self.options[name], self.built = value, nil
    end
  end
  return self
end

--- Calls a function whose error would be the grammar's fault, and returns its first two results.
---@param action function
---@return any, any
function Subject:call(action, ...)
  local ran, first, second = pcall(action, ...)
  if not ran then
    failure.refuse(located(self.path, first))
  end
  return first, second
end

--- The Parser; a grammar that does not build ends the command.
---@return table
function Subject:parser()
  self.built = self.built or self:call(ll1.parser, self.grammar, self.options)
  return self.built
end

return Subject
