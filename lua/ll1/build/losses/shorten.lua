--- Shortens the example of a loss, which needs only a few of the detours that it was made with.
--- Each step puts a phrase in the place of another of the same rule, so it stays a sentence.
---
---     'scalar' n 'type' n • '{' n n '(' n ':' '[' n ']' ')' '}'
---     'type' n • '{' n n '(' n ':' '[' n ']' ')' '}'       the plainest sentence around a phrase
---     'type' n • '{' n '(' n ':' '[' n ']' ')' '}'         a phrase from inside the one replaced
---     'type' n • '{' n '(' n ':' n ')' '}'                 the shortest phrase of its rule
local candidates = require "ll1.build.losses.candidates"
local Phrase = require "ll1.build.losses.phrase"

--- The changes that are tried on one example.
local MOST_TRIES = 100

---@class ll1.Shortening
---@field candidates ll1.Candidates
---@field holds fun(spelling: ll1.Spelling): boolean
---@field best ll1.Spelling
---@field top ll1.Phrase[] has the sentence as its one part
---@field tries integer

--- Puts a phrase in the place of a part, and leaves it there if that gives a shorter example.
---@param self ll1.Shortening
---@param parent ll1.PhrasePart[]
---@param index integer
---@param replacement ll1.Phrase?
---@return boolean
local function try(self, parent, index, replacement)
  if not replacement or self.tries == MOST_TRIES then
    return false
  end
  self.tries = self.tries + 1
  local original = parent[index]
  parent[index] = replacement
  local spelling = Phrase.spell(self.top[1])
  local is_shorter = #spelling.terminals < #self.best.terminals
  if is_shorter and spelling.before_site and self.holds(spelling) then
    self.best = spelling
    return true
  end
  parent[index] = original
  return false
end

--- Appends the phrases of a rule that lie inside a phrase, the inner before the outer.
---@param list ll1.Phrase[]
---@param phrase ll1.Phrase
---@param rule integer
---@return ll1.Phrase[]
local function add_inner(list, phrase, rule)
  for _, part in ipairs(phrase) do
    if type(part) == "table" then
      add_inner(list, part, rule)
      if part.rule == rule then
        list[#list + 1] = part
      end
    end
  end
  return list
end

--- Shortens a part that is a phrase, and then each phrase in what is left of it.
---@param self ll1.Shortening
---@param parent ll1.PhrasePart[]
---@param index integer
local function shorten_part(self, parent, index)
  local phrase = parent[index]
  local spelling = Phrase.spell(phrase)
  local shortest = candidates.shortest(self.candidates, phrase.rule)
  if shortest and #Phrase.spell(shortest).terminals >= #spelling.terminals then
    return
  elseif not spelling.before_site and try(self, parent, index, shortest) then
    return
  end
  for _, inner in ipairs(add_inner({}, phrase, phrase.rule)) do
    local keeps_site = not spelling.before_site or Phrase.spell(inner).before_site
    if keeps_site and try(self, parent, index, inner) then
      break
    end
  end
  for number, part in ipairs(parent[index]) do
    if type(part) == "table" then
      shorten_part(self, parent[index], number)
    end
  end
end

--- Tries a twin of each phrase that encloses the site, in its place or else in a new sentence.
---@param self ll1.Shortening
local function try_twins(self)
  local parent = self.top
  local index = 1
  while parent[index].holder do
    local phrase = parent[index]
    for _, twin in ipairs(candidates.twins(self.candidates, phrase)) do
      if twin.rule == phrase.rule then
        try(self, parent, index, twin)
      elseif try(self, self.top, 1, candidates.around(self.candidates, twin)) then
        return
      end
    end
    parent = parent[index]
    index = parent.holder
  end
end

---@param source ll1.Candidates
---@param sentence ll1.Phrase it is changed
---@param holds fun(spelling: ll1.Spelling): boolean whether a sentence still shows the loss
---@return ll1.Spelling
return function(source, sentence, holds)
  local best = Phrase.spell(sentence)
  local self = { candidates = source, holds = holds, best = best, top = { sentence }, tries = 0 }
  for _, phrase in ipairs(best.enclosing) do
    if try(self, self.top, 1, candidates.around(source, phrase)) then
      break
    end
  end
  shorten_part(self, self.top, 1)
  try_twins(self)
  return self.best
end
