--- How messages name terminals and tokens.
local wording = require "ll1.support.wording"

local terminals = {}

---@param terminal ll1.Terminal
---@return string
function terminals.shown(terminal)
  return terminal.label
    or terminal.name == "$" and "the end of the input"
    or terminal.literal and wording.quoted(terminal.literal)
    or terminal.name
end

--- The token that was found, as a person would say it.
---@param lexicon ll1.Lexicon
---@param number integer
---@param text string
---@return string
function terminals.described(lexicon, number, text)
  local terminal = lexicon.tokens[number]
  if not terminal then
    return wording.quoted(text)
  elseif number == lexicon.indent then
    return "an indent"
  elseif terminal.literal or text == "" or terminal.label == wording.quoted(text) then
    return terminals.shown(terminal)
  end
  return terminals.shown(terminal)
    .. " "
    .. (text:find "^[\"']" and wording.clipped(text, 40) or wording.quoted(text))
end

return terminals
