--- Writes the alternatives of parser rules as right sides.
---
---     'select' all='*'? cols+=col (',' cols+=col)*? ~(';' | EOF) EOF
---     'select' all:'*'? cols+=col (',' cols+=col)*? ~(';') $
---
--- A label that stands once, and outside every block, is written as the plainer `name:x`. A way that
--- can never match, since it needs a rule that never ends or a token after EOF, is left out.
local blame = require "ll1.antlr.blame"
local elements = require "ll1.antlr.elements"
local property = require "ll1.antlr.property"

local rightsides = {}

---@class ll1.g4.RightSideWriter
---@field grammar ll1.g4.Grammar
---@field rule ll1.g4.Rule the one that is being written
---@field symbol fun(rule: ll1.g4.Rule, atom: ll1.g4.Atom): string for a name or a literal
---@field predicates ll1.g4.Predicates
---@field can_match ll1.g4.Property
---@field label_uses table<string, integer> in the alternative that is being written
---@field is_collected table<string, true> the labels there that some use gives with "+="

--- Every node has these fields, so a label of such a name gets a '_' after it.
local IS_NODE_FIELD = { tag = true, from = true, to = true }

local write_choice

---@param self ll1.g4.RightSideWriter
---@param atom ll1.g4.Atom
---@return string
local function write_exclusion(self, atom)
  local symbols = {}
  for _, member in ipairs(atom.members) do
    if member.tag == "Range" or member.tag == "Set" then
      blame.refuse(self.rule.file, member, "a set of characters can stand only in a lexer rule")
    elseif member.name ~= "EOF" then
      table.insert(symbols, self.symbol(self.rule, member))
    end
  end
  if #symbols == 0 then
    return "."
  elseif #symbols == 1 then
    return "~" .. symbols[1]
  end
  return "~(" .. table.concat(symbols, " | ") .. ")"
end

---@param self ll1.g4.RightSideWriter
---@param atom ll1.g4.Atom
---@return string
local function write_atom(self, atom)
  if atom.tag == "Block" then
    return "(" .. write_choice(self, atom.alternatives) .. ")"
  elseif atom.tag == "Not" then
    return write_exclusion(self, atom)
  elseif atom.tag == "Any" then
    return "."
  elseif atom.tag == "Predicate" then
    return "&" .. elements.predicate_name(self.predicates, self.rule.file, atom)
  end
  return self.symbol(self.rule, atom)
end

---@param self ll1.g4.RightSideWriter
---@param element ll1.g4.Element
---@param is_outermost boolean
---@return string
local function write_element(self, element, is_outermost)
  local atom = write_atom(self, element.atom)
  local suffix = ""
  if element.suffix then
    suffix = element.suffix.sign .. (element.suffix.lazy or "")
  end
  if not element.label then
    return atom .. suffix
  end

  local name = element.label.name
  local is_collected = self.is_collected[name] == true
  local is_plain = is_outermost and self.label_uses[name] == 1
  if IS_NODE_FIELD[name] then
    repeat
      name = name .. "_"
    until not self.label_uses[name]
  end
  if is_plain and is_collected == elements.is_loop(element) then
    return name .. ":" .. atom .. suffix
  end
  if is_collected then
    return name .. "+=" .. atom .. suffix
  end
  return name .. "=" .. atom .. suffix
end

--- Whether an alternative can match anything.
---@param self ll1.g4.RightSideWriter
---@param alternative ll1.g4.Alternative
---@return boolean
function rightsides.can_match(self, alternative)
  return property.of_alternative(self.can_match, alternative)
end

---@param self ll1.g4.RightSideWriter
---@param alternative ll1.g4.Alternative
---@param is_outermost boolean
---@return string
local function write_sequence(self, alternative, is_outermost)
  local items = {}
  for _, element in ipairs(alternative.elements) do
    if element.atom.tag ~= "Action" and property.of_atom(self.can_match, element.atom) then
      table.insert(items, write_element(self, element, is_outermost))
    end
  end
  return table.concat(items, " ")
end

---@param self ll1.g4.RightSideWriter
---@param alternatives ll1.g4.Alternative[]
---@return string
function write_choice(self, alternatives)
  local sequences = {}
  for _, alternative in ipairs(alternatives) do
    if alternative.label then
      blame.refuse(
        self.rule.file,
        alternative,
        "only a rule's own alternatives can have a '#' label"
      )
    elseif rightsides.can_match(self, alternative) then
      table.insert(sequences, write_sequence(self, alternative, false))
    end
  end
  return table.concat(sequences, " | ")
end

--- The right side for one of a rule's own alternatives.
---@param self ll1.g4.RightSideWriter
---@param alternative ll1.g4.Alternative
---@return string
function rightsides.write(self, alternative)
  self.label_uses = {}
  self.is_collected = {}
  elements.each({ alternative }, function(element)
    local label = element.label
    if label then
      self.label_uses[label.name] = (self.label_uses[label.name] or 0) + 1
      self.is_collected[label.name] = self.is_collected[label.name] or label.sign == "+=" or nil
    end
  end)
  return write_sequence(self, alternative, true)
end

return rightsides
