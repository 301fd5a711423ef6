-- Each input is a word, and its value is the kind of Lua value that the word names.
local cycle = {}
cycle.self = cycle

local function described()
  return "described"
end

local VALUES = {
  list = { 1, "two", true, false },
  empty = {},
  record = { zebra = 1, apple = 2, mango = 3, ["two words"] = 'a"\n' },
  mixed = { key = "value", 10, 20 },
  nan = 0 / 0,
  infinities = { math.huge, -math.huge },
  bytes = "a\255é",
  closure = described,
  described = setmetatable({ 1 }, { __tostring = described }),
  named = setmetatable({}, { __name = "Thing" }),
  null = setmetatable({}, { __name = "null" }),
  cycle = cycle,
}

local function look_up(word)
  return VALUES[word]
end

return { tokens = { word = "%a+" }, rules = { s = { "word", look_up } } }
