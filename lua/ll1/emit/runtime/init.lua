--- The code that every emitted module has. Each file of this folder holds one part of it as text.
--- A part uses the module's tables (see ll1.emit.tables) and the locals of the parts before it.
---
--- The text must run on Lua 5.1, 5.3, 5.4 and LuaJIT. So it has no `utf8`, integer division, bit
--- operator or `goto`, and no function in it may use more than 60 locals of the functions around it.
local builtins = require "ll1.emit.runtime.builtins"
local errors = require "ll1.emit.runtime.errors"
local interface = require "ll1.emit.runtime.interface"
local layout = require "ll1.emit.runtime.layout"
local lexer = require "ll1.emit.runtime.lexer"
local parser = require "ll1.emit.runtime.parser"
local simulator = require "ll1.emit.runtime.simulator"
local tokens = require "ll1.emit.runtime.tokens"

local PRELUDE = [[
local byte, char, find, match, sub = string.byte, string.char, string.find, string.match, string.sub
local floor, min = math.floor, math.min
local concat, remove = table.concat, table.remove
local unpack = table.unpack or unpack
]]

---@param rules string the functions of the grammar's rules
---@return string
return function(rules)
  local parts =
    { PRELUDE, builtins, tokens, layout, lexer, simulator, errors, parser(rules), interface }
  return table.concat(parts, "\n")
end
