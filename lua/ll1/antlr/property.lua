--- Finds which rules of one kind have some property of their texts, such as "may be empty".
---
--- A rule has it if some alternative does, and an alternative if all of its elements do that cannot
--- be left out. The property "can match" also fails where a token must follow EOF. The search starts
--- with no rule, and looks again at the users of each rule that is found.
local elements = require "ll1.antlr.elements"

local property = {}

---@class ll1.g4.Property
---@field rules table<string, true> those that have it
---@field of_leaf fun(atom: ll1.g4.Atom): boolean for any atom but a block and the name of a rule
---@field is_rule table<string, true>
---@field after_eof ll1.g4.Property? what the elements after an EOF must have as well

---@param self ll1.g4.Property
---@param atom ll1.g4.Atom
---@return boolean
function property.of_atom(self, atom)
  if atom.tag == "Block" then
    return property.of_choice(self, atom.alternatives)
  elseif self.is_rule[atom.name] then
    return self.rules[atom.name] == true
  end
  return self.of_leaf(atom)
end

---@param self ll1.g4.Property
---@param element ll1.g4.Element
---@return boolean
function property.of_element(self, element)
  return elements.is_optional(element) or property.of_atom(self, element.atom)
end

---@param self ll1.g4.Property
---@param alternative ll1.g4.Alternative
---@return boolean
function property.of_alternative(self, alternative)
  local has_ended = false
  for _, element in ipairs(alternative.elements) do
    if not property.of_element(self, element) then
      return false
    elseif has_ended and self.after_eof and not property.of_element(self.after_eof, element) then
      return false
    end
    has_ended = has_ended or (element.atom.name == "EOF" and not elements.is_optional(element))
  end
  return true
end

---@param self ll1.g4.Property
---@param alternatives ll1.g4.Alternative[]
---@return boolean
function property.of_choice(self, alternatives)
  for _, alternative in ipairs(alternatives) do
    if property.of_alternative(self, alternative) then
      return true
    end
  end
  return false
end

--- For each name, the rules that use it.
---@param rules ll1.g4.Rule[]
---@return table<string, ll1.g4.Rule[]>
function property.users(rules)
  local users = {}
  for _, rule in ipairs(rules) do
    elements.each(rule.alternatives, function(element)
      local name = element.atom.name
      if name then
        users[name] = users[name] or {}
        table.insert(users[name], rule)
      end
    end)
  end
  return users
end

---@param rules ll1.g4.Rule[]
---@param users table<string, ll1.g4.Rule[]>
---@param of_leaf fun(atom: ll1.g4.Atom): boolean
---@param after_eof ll1.g4.Property?
---@return ll1.g4.Property
function property.find(rules, users, of_leaf, after_eof)
  local self = { rules = {}, of_leaf = of_leaf, is_rule = {}, after_eof = after_eof }
  local pending = {}
  for i, rule in ipairs(rules) do
    self.is_rule[rule.name] = true
    pending[i] = rule
  end
  while #pending > 0 do
    local rule = table.remove(pending)
    if not self.rules[rule.name] and property.of_choice(self, rule.alternatives) then
      self.rules[rule.name] = true
      for _, user in ipairs(users[rule.name] or {}) do
        pending[#pending + 1] = user
      end
    end
  end
  return self
end

--- Whether an atom that is no rule and no block takes no text. EOF takes none.
---@param atom ll1.g4.Atom
---@return boolean
function property.takes_nothing(atom)
  return elements.is_code(atom) or atom.name == "EOF"
end

return property
