--- `ll1.antlr` and `ll1.antlr_file`, which make a definition of an ANTLR 4 grammar.
---
---     text  --notation-->  files  --load-->  one grammar  --translate-->  a definition
local compat = require "ll1.support.compat"
local fields = require "ll1.problems.fields"
local load_grammar = require "ll1.antlr.load"
local problems = require "ll1.problems"
local translate = require "ll1.antlr.translate"

local antlr = {}

---@class ll1.AntlrOptions
---@field start string? by default the first rule that ends in EOF, or else the first
---@field read ll1.g4.Read? gives the text of an `import` or a `tokenVocab`
---@field name string? what errors call the text
---@field predicates table<string, function>? by the text of each

---@type ll1.Shape
local SHAPE = { start = "string", read = "function", name = "string", predicates = "table" }

---@param given any
---@return ll1.AntlrOptions
local function read_options(given)
  return problems.insist(function(found)
    return fields.options(found, given, SHAPE)
  end)
end

---@param text string
---@param given ll1.AntlrOptions?
---@return table
function antlr.from_text(text, given)
  local options = read_options(given)
  if type(text) ~= "string" then
    error(("ll1: the grammar must be a string, not a %s"):format(type(text)), 0)
  end
  return translate(load_grammar(text, options.name, options.read), options)
end

--- The text of a file and its path; or nil and why not.
---@param path string
---@return string?
---@return string
local function read_file(path)
  local file, message = io.open(path, "rb")
  if not file then
    return nil, message
  end
  local text, reason = file:read "*a"
  file:close()
  if not text then
    return nil, path .. ": " .. reason
  end
  return text, path
end

---@param path string
---@param given ll1.AntlrOptions?
---@return table
function antlr.from_file(path, given)
  local options = read_options(given)
  if type(path) ~= "string" then
    error(("ll1: the path must be a string, not a %s"):format(type(path)), 0)
  elseif not (compat.library "io" and io.open) then
    error("ll1: antlr_file needs `io.open`, which this Lua lacks; give the text to `ll1.antlr`", 0)
  end
  local text, message = read_file(path)
  if not text then
    error("ll1: cannot read the grammar: " .. message, 0)
  end
  local folder = path:match "^.*[/\\]" or ""
  local function read_beside(name)
    return read_file(folder .. name .. ".g4")
  end
  return translate(load_grammar(text, options.name or path, options.read or read_beside), options)
end

return antlr
