--- What can be told of a lexical rule from the way that it is written.
local spelling = {}

--- Whether a rule has only a few spellings, as a literal or `true|false` has. It then has no
--- repetition without end.
---@param rule ll1.LexicalRule
---@return boolean
function spelling.is_fixed(rule)
  if rule.literal then
    return true
  elseif rule.scan then
    return false
  end
  local without_escapes = rule.text:gsub("%%.", "x")
  local without_sets = without_escapes:gsub("%[%^?.[^]]*%]", "x")
  return not without_sets:find "[*+]"
    and not without_sets:find "[^(|]%-"
    and not without_sets:find ",}"
end

--- Whether a text has a letter, a digit or `_`. Any byte beyond ASCII may be part of a letter.
---@param text string
---@return boolean
function spelling.has_word(text)
  return text:find "[A-Za-z0-9_\128-\255]" ~= nil
end

return spelling
