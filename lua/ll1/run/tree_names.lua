--- Knows the names that `node:each` takes for the compact trees of one grammar.
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"

local wording = lazy "ll1.support.wording"

--- What any tree may hold, beside the grammar's own rules and terminals.
local BUILT_IN = { "skip", "error", "invalid" }

---@param model ll1.Model
---@return string[]
local function list_names(model)
  local names = {}
  for _, rule in ipairs(model.syntax.rules) do
    names[#names + 1] = rule.name
  end
  for _, terminal in ipairs(model.syntax.lexicon.terminals) do
    names[#names + 1] = terminal.name
  end
  return lists.append(names, BUILT_IN)
end

--- Makes a function that says what is wrong with a name, or gives nil for a sound one. A tree keeps
--- that alive, so it holds nothing of the grammar but the names.
---@param model ll1.Model
---@return fun(name: string): string?
return function(model)
  local names = list_names(model)
  local is_known = {}
  for _, name in ipairs(names) do
    is_known[name] = true
  end

  return function(name)
    if is_known[name] then
      return nil
    end
    local complaint = ('no rule or token is named "%s"'):format(wording.printable(name))
    local meant = "'" .. name .. "'"
    if not is_known[meant] then
      meant = wording.nearest(name, names)
    end
    if not meant then
      return complaint
    end
    return ('%s; did you mean "%s"?'):format(complaint, wording.printable(meant))
  end
end
