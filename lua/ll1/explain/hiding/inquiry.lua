--- An inquiry is one look at how a grammar's tokens hide each other. It keeps the spots that have
--- been found. Most grammars raise no suspicion, so the search for spots is loaded on first use.
local lazy = require "ll1.support.lazy"

local search = lazy "ll1.explain.hiding.spots"

local Inquiry = {}
Inquiry.__index = Inquiry

---@class ll1.Inquiry
---@field written ll1.Analysis
---@field lexicon ll1.Lexicon
---@field spots ll1.Spots?
---@field known table<string, ll1.Spot[]> the answers of `spots_wanting`

---@param written ll1.Analysis
---@return ll1.Inquiry
function Inquiry.new(written)
  local self = { written = written, lexicon = written.model.syntax.lexicon, known = {} }
  return setmetatable(self, Inquiry)
end

--- Some spots at which a terminal is wanted; see ll1.explain.hiding.spots.
---@param terminal integer
---@param follower integer?
---@return ll1.Spot[]
function Inquiry:spots_wanting(terminal, follower)
  self.spots = self.spots or search.new(self.written)
  local key = table.concat({ terminal, follower }, " ")
  self.known[key] = self.known[key] or search.wanting(self.spots, terminal, follower)
  return self.known[key]
end

--- The spot after some more terminals, if they can come next.
---@param spot ll1.Spot?
---@param terminals integer[]
---@return ll1.Spot?
function Inquiry:spot_after(spot, terminals)
  return search.after(self.spots, spot, terminals)
end

---@param spot ll1.Spot
---@return integer
function Inquiry:mode_at(spot)
  return search.mode(self.spots, spot)
end

--- The names of the terminals before a spot.
---@param spot ll1.Spot
---@return string[]
function Inquiry:names_before(spot)
  local names = {}
  for i, terminal in ipairs(search.input(spot)) do
    names[i] = self.lexicon.terminals[terminal].name
  end
  return names
end

return Inquiry
