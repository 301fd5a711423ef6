--- How messages name terminals and tokens.
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

local terminals = {}

--- The most characters that are shown of a string token.
local LONGEST_STRING = 40

--- A terminal by its label, its spelling or its name: "the end of the line", "'+'", "number".
---@param terminal ll1.Terminal
---@return string
function terminals.shown(terminal)
  if terminal.label then
    return terminal.label
  elseif terminal.name == "$" then
    return "the end of the input"
  elseif terminal.literal then
    return wording.quoted(terminal.literal)
  end
  return terminal.name
end

--- A token, with its text where that adds something: "'+'", "number '12'", 'string "abc"'.
---@param lexicon ll1.Lexicon
---@param number integer its terminal
---@param text string
---@return string
function terminals.described(lexicon, number, text)
  if number == TERMINAL.NONE then
    return wording.quoted(text)
  elseif number == lexicon.indent then
    return "an indent"
  end
  local terminal = lexicon.terminals[number]
  local shown = terminals.shown(terminal)
  if terminal.literal or text == "" or terminal.label == wording.quoted(text) then
    return shown
  end
  local has_own_quotes = text:find "^[\"']"
  if has_own_quotes then
    return shown .. " " .. wording.clipped(text, LONGEST_STRING)
  end
  return shown .. " " .. wording.quoted(text)
end

--- What a lexical rule matches, as a noun with no article: "string", "comment".
---@param rule ll1.LexicalRule?
---@param terminal ll1.Terminal?
---@return string
function terminals.noun_for(rule, terminal)
  if terminal then
    return (terminals.shown(terminal):gsub("^an? ", ""))
  elseif rule and rule.label then
    return rule.label
  end
  return "comment"
end

return terminals
