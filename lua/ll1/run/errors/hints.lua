--- Guesses at the cause of a syntax error.
local shown = require("ll1.run.errors.terminals").shown
local wording = require "ll1.support.wording"

---@alias ll1.Hint fun(model: ll1.Model, failure: table, found: string): string?

---@type ll1.Hint
local function unclosed(model, failure, found)
  local pair, closable = model.pairs[failure.pair], failure.found == 1
  if not pair then
    return nil
  end
  for _, terminal in ipairs(failure.expected) do
    closable = closable
      or terminal == pair.closer
        and (failure.opener_line ~= failure.line or found:find "^[%]})]$")
  end
  local opener = shown(model.syntax.lexicon.tokens[pair.opener])
  return closable and (" (%s at line %d is not closed)"):format(opener, failure.opener_line) or nil
end

---@type ll1.Hint
local function misspelt(model, failure, found)
  local tokens, words = model.syntax.lexicon.tokens, {}
  for _, terminal in ipairs(failure.expected) do
    local literal = tokens[terminal].literal
    words[#words + 1] = literal and #literal > 1 and literal:find "^[%a_][%w_]*$" and literal or nil
  end
  local is_name = found:find "^[%a_][%w_]+$" and not (tokens[failure.found] or {}).literal
  local near = is_name and wording.nearest(found, words, #found > 5 and 2 or 1)
  return near and near ~= found and ("; did you mean '%s'?"):format(near) or nil
end

--- A misspelt keyword is often a fine name, and then the error shows only at the next token.
---@type ll1.Hint
local function misspelt_before(model, failure)
  local previous, words = failure.before:match "^%s*([%a_][%w_][%w_]+)%s+$", {}
  for _, terminal in ipairs(previous and failure.found ~= 1 and model.syntax.lexicon.tokens or {}) do
    words[#words + 1] = terminal.literal and #terminal.literal > 2 and terminal.literal or nil
  end
  local near = previous and wording.nearest(previous, words, 1)
  return near
      and near:lower() ~= previous:lower()
      and ("; did you mean '%s' for '%s'?"):format(near, previous)
    or nil
end

---@type ll1.Hint
local function demoted(model, failure)
  local keyword = model.syntax.lexicon.tokens[failure.demoted]
  return keyword and ("; %s before it was read as a name"):format(shown(keyword))
end

--- A nonassoc operator that comes after an operand, on a line that has one of its level already.
---@type ll1.Hint
local function chained(model, failure)
  local tokens, levels = model.syntax.lexicon.tokens, model.syntax.levels
  local level = levels and tokens[failure.found] and levels.infix[tokens[failure.found].name]
  if not level or level.kind ~= "nonassoc" then
    return nil
  end
  local after_operand, repeated = false, false
  for _, terminal in ipairs(failure.expected) do
    local name = tokens[terminal].name
    after_operand = after_operand or terminal == 1 or levels.infix[name] and not levels.prefix[name]
  end
  for _, terminal in ipairs(tokens) do
    repeated = repeated
      or levels.infix[terminal.name] == level
        and terminal.literal
        and failure.before:find(terminal.literal, 1, true)
  end
  return after_operand and repeated and "; operators of this level cannot be chained" or nil
end

--- What to add to the message: the bracket that is open, and the first of the other guesses.
---@param model ll1.Model
---@param failure table
---@param found string the text at the error
---@return string
return function(model, failure, found)
  local guess
  for _, hint in ipairs { misspelt, demoted, misspelt_before, chained } do
    guess = guess or hint(model, failure, found)
  end
  return (unclosed(model, failure, found) or "") .. (guess or "")
end
