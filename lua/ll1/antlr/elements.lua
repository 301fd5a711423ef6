--- What the rules of both kinds have in common: elements inside alternatives, and code among them.
local blame = require "ll1.antlr.blame"
local wording = require "ll1.support.wording"

local elements = {}

--- Calls `visit` on every element of some alternatives, outer ones first.
---@param alternatives ll1.g4.Alternative[]
---@param visit fun(element: ll1.g4.Element)
function elements.each(alternatives, visit)
  for _, alternative in ipairs(alternatives) do
    for _, element in ipairs(alternative.elements) do
      visit(element)
      if element.atom.tag == "Block" then
        elements.each(element.atom.alternatives, visit)
      end
    end
  end
end

--- Whether an element may be left out.
---@param element ll1.g4.Element
---@return boolean
function elements.is_optional(element)
  return element.suffix ~= nil and element.suffix.sign ~= "+"
end

---@param element ll1.g4.Element
---@return boolean
function elements.is_loop(element)
  return element.suffix ~= nil and element.suffix.sign ~= "?"
end

---@param atom ll1.g4.Atom
---@return boolean
function elements.is_code(atom)
  return atom.tag == "Action" or atom.tag == "Predicate"
end

--- The position of the last element that is not code, or 0.
---@param list ll1.g4.Element[]
---@return integer
function elements.last_symbol(list)
  local last = #list
  while last > 0 and elements.is_code(list[last].atom) do
    last = last - 1
  end
  return last
end

--- The value of an option among some nodes, of which those tagged "Options" count.
---@param nodes ll1.g4.Node[]
---@param name string
---@return ll1.g4.Option?
function elements.option(nodes, name)
  for _, node in ipairs(nodes) do
    for _, option in ipairs(node.options or {}) do
      if option.name == name then
        return option
      end
    end
  end
  return nil
end

--- The predicates that a grammar uses, each under a name that a definition can have.
---@class ll1.g4.Predicates
---@field given table<string, function> the caller's, by the text of each
---@field functions table<string, function>
---@field names table<string, string> by text
---@field count integer

---@param given table<string, function>
---@return ll1.g4.Predicates
function elements.new_predicates(given)
  return { given = given, functions = {}, names = {}, count = 0 }
end

--- The name for a predicate. It is refused unless the caller has given a function for its text.
---@param self ll1.g4.Predicates
---@param file ll1.g4.File
---@param atom ll1.g4.Atom
---@return string
function elements.predicate_name(self, file, atom)
  local inside = atom.text:sub(2, -2)
  local text = inside:match "^[ \t-\r]*(.-)[ \t-\r]*$"
  if self.names[text] then
    return self.names[text]
  end
  local test = self.given[text] or self.given[inside]
  if type(test) ~= "function" then
    local complaint = "this predicate is code for another language, and cannot run here;"
      .. " give the option predicates = { [%s] = function(...) ... end }"
    blame.refuse(file, atom, complaint, wording.lua_string(text))
  end
  self.count = self.count + 1
  local name = "_predicate_" .. self.count
  self.names[text] = name
  self.functions[name] = test
  return name
end

return elements
