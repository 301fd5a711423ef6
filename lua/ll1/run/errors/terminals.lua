--- How messages name terminals and tokens.
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

local terminals = {}

--- The most characters that are shown of a string token.
local LONGEST_STRING = 40

local IS_QUOTE = { [string.byte '"'] = true, [string.byte "'"] = true }

---@param terminal ll1.Terminal
---@return string
local function phrase_for(terminal)
  if terminal.label then
    return terminal.label
  elseif terminal.name == "$" then
    return "the end of the input"
  elseif terminal.literal then
    return wording.quoted(terminal.literal)
  end
  return terminal.name
end

--- The phrase of each terminal that some message has named.
---@type table<ll1.Terminal, string>
local known_phrases = setmetatable({}, { __mode = "k" })

--- A terminal by its label, its spelling or its name: "the end of the line", "'+'", "number".
---@param terminal ll1.Terminal
---@return string
function terminals.shown(terminal)
  local phrase = known_phrases[terminal]
  if not phrase then
    phrase = phrase_for(terminal)
    known_phrases[terminal] = phrase
  end
  return phrase
end

--- A terminal as no other is shown: by its name, or by all of its spelling.
---@param terminal ll1.Terminal
---@return string
function terminals.exact(terminal)
  if terminal.literal then
    local doubled = terminal.literal:gsub("\\", "\\\\")
    if #doubled <= LONGEST_STRING then
      return wording.quoted(doubled)
    end
    return ("'%s'"):format(wording.printable(doubled))
  elseif terminal.name == "$" then
    return terminals.shown(terminal)
  end
  return terminal.name
end

---@alias ll1.Naming fun(terminal: ll1.Terminal): string

--- A token, with its text where that adds something: "'+'", "number '12'", 'string "abc"'.
---@param lexicon ll1.Lexicon
---@param number integer its terminal
---@param text string
---@param naming ll1.Naming? `terminals.shown` if none is given
---@return string
function terminals.described(lexicon, number, text, naming)
  if number == TERMINAL.NONE then
    return wording.quoted(text)
  elseif number == lexicon.indent then
    return "an indent"
  end
  local terminal = lexicon.terminals[number]
  local shown = (naming or terminals.shown)(terminal)
  if terminal.literal or text == "" then
    return shown
  end
  local has_own_quotes = IS_QUOTE[text:byte()]
  if has_own_quotes and shown:sub(2, -2) ~= text then
    return shown .. " " .. wording.clipped(text, LONGEST_STRING)
  end
  local quoted = wording.quoted(text)
  if shown == quoted then
    return shown
  end
  return shown .. " " .. quoted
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
