--- Finds rules that could go round for ever and take no text, and refuses them at their place.
local blame = require "ll1.antlr.blame"
local elements = require "ll1.antlr.elements"
local property = require "ll1.antlr.property"

local cycles = {}

--- Adds to `names` the rules that some alternatives can start with. With `alone`, it is only those
--- that an alternative can consist of.
---@param may_be_empty ll1.g4.Property
---@param alternatives ll1.g4.Alternative[]
---@param alone boolean
---@param names string[]
local function add_corners(may_be_empty, alternatives, alone, names)
  for _, alternative in ipairs(alternatives) do
    local candidates = {}
    local solid = 0
    for _, element in ipairs(alternative.elements) do
      if not property.of_element(may_be_empty, element) then
        solid = solid + 1
        if alone then
          candidates = { element.atom }
        elseif solid == 1 then
          table.insert(candidates, element.atom)
        end
      elseif solid == 0 then
        table.insert(candidates, element.atom)
      end
    end
    if not alone or solid <= 1 then
      for _, atom in ipairs(candidates) do
        if atom.tag == "Block" then
          add_corners(may_be_empty, atom.alternatives, alone, names)
        elseif may_be_empty.is_rule[atom.name] then
          table.insert(names, atom.name)
        end
      end
    end
  end
end

--- A rule that leads back to itself, if there is one. It is a search in depth with its own stack.
---@param grammar ll1.g4.Grammar
---@param rules ll1.g4.Rule[]
---@param may_be_empty ll1.g4.Property
---@param alone boolean
---@return ll1.g4.Rule?
local function find_cycle(grammar, rules, may_be_empty, alone)
  local states = {}
  local path = {}
  local function enter(rule)
    local step = { name = rule.name, corners = {} }
    add_corners(may_be_empty, rule.alternatives, alone, step.corners)
    states[rule.name] = "open"
    table.insert(path, step)
  end
  for _, first in ipairs(rules) do
    if not states[first.name] then
      enter(first)
    end
    while #path > 0 do
      local name = table.remove(path[#path].corners)
      if not name then
        states[table.remove(path).name] = "done"
      elseif states[name] == "open" then
        return grammar.rule_named[name]
      elseif not states[name] then
        enter(grammar.rule_named[name])
      end
    end
  end
  return nil
end

---@param grammar ll1.g4.Grammar
---@param may_be_empty ll1.g4.Property of the lexer rules
function cycles.check_lexer(grammar, may_be_empty)
  local rule = find_cycle(grammar, grammar.lexer_rules, may_be_empty, false)
  if rule then
    blame.refuse(rule.file, rule, "the lexer rule %s can start with itself", rule.name)
  end
end

---@param grammar ll1.g4.Grammar
---@param may_be_empty ll1.g4.Property of the parser rules
function cycles.check_parser(grammar, may_be_empty)
  local cyclic = find_cycle(grammar, grammar.parser_rules, may_be_empty, true)
  if cyclic then
    blame.refuse(cyclic.file, cyclic, "the rule %s can consist of just itself", cyclic.name)
  end
  for _, rule in ipairs(grammar.parser_rules) do
    elements.each(rule.alternatives, function(element)
      if elements.is_loop(element) and property.of_atom(may_be_empty, element.atom) then
        local complaint =
          "a round of this loop in %s can be empty, or just EOF, so it would never end"
        blame.refuse(rule.file, element, complaint, rule.name)
      end
    end)
  end
end

return cycles
