--- The code that emitted modules share. Each file of this folder holds one part of it as text.
--- A part uses the module's tables (see ll1.emit.tables) and the locals of the parts before it.
---
--- The text must run on Lua 5.1 to 5.5 and LuaJIT. So it has no `utf8`, integer division, bit
--- operator or `goto`, and no function in it may use more than 60 locals of the functions around it.
--- It must run in any locale, so it orders no strings, and its only classes are `%d` and `%x`.
local builtins = require "ll1.emit.runtime.builtins"
local drafts = require "ll1.emit.runtime.drafts"
local errors = require "ll1.emit.runtime.errors"
local interface = require "ll1.emit.runtime.interface"
local layout = require "ll1.emit.runtime.layout"
local lexer = require "ll1.emit.runtime.lexer"
local lists = require "ll1.support.lists"
local lookahead = require "ll1.emit.runtime.lookahead"
local one_way = require "ll1.emit.runtime.one_way"
local parser = require "ll1.emit.runtime.parser"
local paths = require "ll1.emit.runtime.paths"
local replay = require "ll1.emit.runtime.replay"
local scans = require "ll1.emit.runtime.scans"
local simulator = require "ll1.emit.runtime.simulator"
local soft_keywords = require "ll1.emit.runtime.soft_keywords"
local tokens = require "ll1.emit.runtime.tokens"

local PRELUDE = [[
local byte, char, find, match, sub = string.byte, string.char, string.find, string.match, string.sub
local floor, min = math.floor, math.min
local concat, remove = table.concat, table.remove
local unpack = table.unpack or unpack
]]

--- What a grammar has that not every module needs code for.
---@class ll1.EmittedFeatures
---@field decisions boolean some cell is settled by a `when` or by lookahead
---@field soft_keywords boolean
---@field drafts boolean some groups differ only in their names

---@param rules string the functions of the grammar's rules
---@param features ll1.EmittedFeatures
---@return string
return function(rules, features)
  local parts = { PRELUDE, builtins, tokens, layout, scans, lexer, replay }
  if features.decisions or features.soft_keywords then
    lists.append(parts, { simulator, errors })
  else
    lists.append(parts, { one_way, errors })
  end
  if features.soft_keywords then
    lists.append(parts, { paths, soft_keywords })
  end
  if features.decisions then
    parts[#parts + 1] = lookahead(features)
  end
  if features.drafts then
    parts[#parts + 1] = drafts
  end
  lists.append(parts, { parser(rules, features), interface })
  return table.concat(parts, "\n")
end
