--- Finds the names that are used but not declared, and those that are declared twice.
---
--- The rules go by the fields of a node, and so they hold for the statements of an extension too:
---
--- - A node with `statements` or a `body` opens a scope.
--- - The Binding that is a statement's `name` belongs to the scope around that statement. Any other,
---   such as a parameter, belongs to the statement's own scope.
--- - A name can be used from the start of the statement's `body`, or after its end if it has none.
---   So a function can call itself, but `let x = x;` needs an earlier x.
local ll1 = require "ll1"

---@class tiny.Scope
---@field owner table the node that opens it
---@field outer tiny.Scope?
---@field declarations table<string, { binding: table, usable_from: integer }>

--- Declares a name, and returns a complaint if its scope has it already.
---@param scope tiny.Scope
---@param binding table
---@param statement table
---@param source ll1.Source
---@return string?
local function declare(scope, binding, statement, source)
  if statement.name == binding and scope.owner == statement then
    scope = scope.outer
  end
  local earlier = scope.declarations[binding.text]
  if earlier then
    local line = source:position(earlier.binding.from)
    return ("'%s' is already declared, in line %d"):format(binding.text, line)
  end
  local usable_from = statement.to + 1
  if statement.body then
    usable_from = statement.body.from
  end
  scope.declarations[binding.text] = { binding = binding, usable_from = usable_from }
  return nil
end

--- Returns a complaint if no scope around a Name declares it.
---@param scope tiny.Scope?
---@param name table
---@return string?
local function look_up(scope, name)
  while scope do
    local declaration = scope.declarations[name.text]
    if declaration and declaration.usable_from <= name.from then
      return nil
    end
    scope = scope.outer
  end
  return ("'%s' is not declared"):format(name.text)
end

---@param program table
---@param source ll1.Source
---@return ll1.Error[] in the order of the text
return function(program, source)
  local errors = {}
  local scope_inside = {}
  for node, parent in ll1.walk(program) do
    local scope = scope_inside[parent]
    local complaint
    local was_written = node.text ~= "" -- a name that recovery has put in is empty
    if node.statements or node.body then
      scope = { owner = node, outer = scope, declarations = {} }
    elseif node.tag == "Binding" and was_written then
      complaint = declare(scope, node, parent, source)
    elseif node.tag == "Name" and was_written then
      complaint = look_up(scope, node)
    end
    scope_inside[node] = scope
    if complaint then
      errors[#errors + 1] = source:error(node, complaint)
    end
  end
  return errors
end
