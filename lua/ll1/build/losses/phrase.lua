--- A phrase is what one rule derives, as a tree. A mark in it shows the site that it was made for.
---
---     s -> A id        A -> id ':' | ε        s[ A[ • ] id ]
local Phrase = {}

--- It stands where the production that is given up ends.
Phrase.SITE = "•"

---@alias ll1.PhrasePart ll1.Phrase|integer|"•" a phrase, a terminal or the mark

---@class ll1.Phrase: ll1.PhrasePart[]
---@field rule integer
---@field holder integer? the number of the part that is a phrase with the site in it, if one is
---@field use ll1.Use? where that part's rule stands in the production that this one takes

--- A phrase as a list of terminals.
---@class ll1.Spelling
---@field terminals integer[]
---@field before_site integer? how many of them come before the mark, if it has that
---@field enclosing ll1.Phrase[] those that hold the site's phrase, the innermost first

--- Appends an empty phrase to some parts, and returns it.
---@param parts ll1.PhrasePart[]
---@param rule integer
---@return ll1.Phrase
function Phrase.add(parts, rule)
  local phrase = { rule = rule }
  parts[#parts + 1] = phrase
  return phrase
end

--- It recurs no deeper than the steps that candidates.lua allows a sentence.
---@param spelling ll1.Spelling
---@param phrase ll1.Phrase
local function add_spelling(spelling, phrase)
  local terminals = spelling.terminals
  for _, part in ipairs(phrase) do
    if type(part) == "table" then
      add_spelling(spelling, part)
    elseif part == Phrase.SITE then
      spelling.before_site = #terminals
    else
      terminals[#terminals + 1] = part
    end
  end
  if phrase.holder then
    table.insert(spelling.enclosing, phrase)
  end
end

---@param phrase ll1.Phrase
---@return ll1.Spelling
function Phrase.spell(phrase)
  local spelling = { terminals = {}, enclosing = {} }
  add_spelling(spelling, phrase)
  return spelling
end

return Phrase
