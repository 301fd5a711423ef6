--- Phrases that the wording of several problems shares.
local lists = require "ll1.support.lists"
local wording = require "ll1.support.wording"

local phrases = {}

phrases.NARROW_SKIP = 'leave it out of `skip`, as skip = { "[ \\t]+" } does for line ends'

phrases.NOT_FOLLOWED_BY = 'for "not followed by", write &name,'
  .. " with a function of that name in `predicates` that tests ctx:peek(1)"

phrases.BUT_NOT = 'for "x but not y", write &name x,'
  .. " with a function of that name in `predicates` that tests ctx:text()"

--- An example shows no more than this many terminals before its place.
local LONGEST_EXAMPLE = 41

--- Asks whether a name is a slip for one of the known ones, if any is near enough.
---@param name string
---@param known string[]
---@return string?
function phrases.did_you_mean(name, known)
  local nearest = wording.nearest(name, known)
  if not nearest then
    return nil
  end
  return ("did you mean %s?"):format(wording.quoted(nearest))
end

--- Shows how a name would be written as a literal.
---@param name string
---@return string
function phrases.in_quotes(name)
  return ("a literal is written in quotes, as \"'%s'\""):format(wording.printable(name))
end

--- A terminal in the middle of a sentence.
---@param name string
---@return string
function phrases.terminal(name)
  if name == "$" then
    return "the end of the input"
  end
  return wording.printable(name)
end

--- A rule by its name, or a group, option or loop by its text.
---@param symbol { owner: string, part: string? }
---@return string
function phrases.part(symbol)
  if symbol.part then
    return wording.clipped(symbol.part, 60)
  end
  return ("'%s'"):format(symbol.owner)
end

--- An input, with `•` between what has been read and the terminal that is next.
---@param before string[]
---@param next_terminal string?
---@return string
function phrases.example(before, next_terminal)
  local words = {}
  if #before > LONGEST_EXAMPLE then
    words[1] = "..."
  end
  lists.append(words, lists.slice(before, math.max(1, #before - LONGEST_EXAMPLE + 1)))
  words[#words + 1] = "•"
  if next_terminal then
    words[#words + 1] = next_terminal
  end
  return wording.printable(table.concat(words, " "))
end

return phrases
