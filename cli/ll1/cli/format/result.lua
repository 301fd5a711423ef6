--- Writes the result of a parse in the form that the command line asks for.
local dot = require "ll1.cli.format.dot"
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local lua = require "ll1.cli.format.lua"
local text = require "ll1.cli.format.text"

local result = {}

---@param parsed any a concrete tree under --dot, --tree or --recover, and otherwise a value
---@param args ll1.cli.Arguments
---@return string
function result.write(parsed, args)
  if args.json then
    return json.write(parsed)
  elseif args.dot then
    return dot.write(parsed)
  elseif args.tree or args.recover then
    return text.without_last_line_end(ll1.dump(parsed))
  end
  return lua.write(parsed)
end

return result
