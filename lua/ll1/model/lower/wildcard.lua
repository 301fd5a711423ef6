--- Lowers `.` and `~x`, and the tokens whose converters they must not call. With a token `n` that
--- has a converter,
---
---     s: n '=' .
---
--- becomes
---
---     s -> n {call} '=' . {node}
---     . -> n | '=' {const}
---
--- A match of `n` leaves its text, and {call} converts that. Under LR a mark must end a production,
--- so `n {call}` is a helper there.
---
--- None of these helpers can be empty, so what follows them decides nothing in them. One therefore
--- serves all the places that have its text, and a further use costs nothing.
local builtins = require "ll1.support.builtins"
local ebnf = require "ll1.support.ebnf"
local lists = require "ll1.support.lists"
local Lowering = require "ll1.model.lower.lowering"
local marks = require "ll1.model.marks"
local TERMINAL = require "ll1.support.terminal"

local wildcard = {}

local WILDCARD = { name = "wildcard" }
local CONVERSION = { name = "conversion", suffix = "'" }

--- The items that take one terminal, and leave its text as the input has it.
---@param model ll1.Model
---@param number integer
---@return integer[]
local function take_as_text(model, number)
  local terminal = model.syntax.lexicon.terminals[number]
  if terminal.valued then
    return { number }
  elseif terminal.has_any_case then
    local mark = { op = "call_with_context", values = 0, entries = 1, constant = builtins.text }
    return { number, marks.shared(model, "text", mark) }
  end
  return { number, marks.text(model, terminal.literal, 1) }
end

--- The helper for a wildcard.
---@param self ll1.Lowering
---@param tree ll1.Tree
---@return integer
function wildcard.helper(self, tree)
  local helper = Lowering.find_helper(self, tree, WILDCARD)
  if helper then
    return helper
  end
  helper = Lowering.add_helper(self, tree, WILDCARD)
  self.model.symbols[helper].is_shared = true
  local terminals = self.model.syntax.wildcards[ebnf.write(tree)].terminals
  for _, number in ipairs(terminals) do
    Lowering.add_production(self, helper, take_as_text(self.model, number))
  end
  if #terminals == 0 then
    -- That has been reported, and matches no input.
    Lowering.add_production(self, helper, { TERMINAL.NONE })
  end
  return helper
end

---@param model ll1.Model
---@param terminal ll1.Terminal
---@return integer
local function conversion_mark(model, terminal)
  local convert = terminal.convert_where_named
  local builtin, constant = builtins.identify(convert)
  local mark = { op = "call", values = 1, entries = 1, constant = convert, token = terminal.name }
  mark.runs_closure = not builtin
  if builtin == "const" then
    mark.op = "const"
    mark.constant = constant
  end
  return marks.shared(model, "convert " .. terminal.name, mark)
end

--- Appends a token that a rule names, and that has `convert_where_named`.
---@param self ll1.Lowering
---@param production integer[]
---@param leaf ll1.Tree
function wildcard.add_converted(self, production, leaf)
  local lexicon = self.model.syntax.lexicon
  local number = lexicon.numbers[leaf.name]
  local items = { number, conversion_mark(self.model, lexicon.terminals[number]) }
  if self.method == "ll" then
    lists.append(production, items)
    return
  end
  local helper = Lowering.find_helper(self, leaf, CONVERSION)
  if not helper then
    helper = Lowering.add_helper(self, leaf, CONVERSION)
    self.model.symbols[helper].is_shared = true
    Lowering.add_production(self, helper, items)
  end
  production[#production + 1] = helper
end

return wildcard
