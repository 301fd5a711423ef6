--- The places that the tokens of a list say they have.
local compat = require "ll1.support.compat"

local given = {}

--- The line and column where a token starts, if it has a line.
---@param token ll1.GivenToken?
---@return integer? line
---@return integer? column
function given.place(token)
  if type(token) ~= "table" or not compat.is_integer(token.line) then
    return nil
  elseif not compat.is_integer(token.column) then
    return token.line, 1
  end
  return token.line, token.column
end

--- The line and column just after a token, if it has both and a text on one line.
---@param token ll1.GivenToken?
---@return integer? line
---@return integer? column
function given.place_after(token)
  local line, column = given.place(token)
  if not line or column ~= token.column or not token.text or token.text:find "[\r\n]" then
    return nil
  end
  return line, column + (compat.utf8.len(token.text) or #token.text)
end

return given
