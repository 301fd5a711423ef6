--- Finds the symbols that can run the author's own code while they are parsed: a converter, an
--- action or a `when`. Built-in actions do not count, since nobody can tell when they run.
local builtins = require "ll1.support.builtins"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"

local closures = {}

---@param analysis ll1.Analysis
---@return table<integer, true>
function closures.symbols_that_run_one(analysis)
  local model = analysis.model
  local runs_closure = {}
  local work = {}
  local function add(symbol)
    if not runs_closure[symbol] then
      runs_closure[symbol] = true
      work[#work + 1] = symbol
    end
  end

  for terminal, token in ipairs(model.syntax.lexicon.terminals) do
    if token.convert and not builtins.identify(token.convert) then
      add(terminal)
    end
  end
  local rules_using = {}
  for number, production in ipairs(analysis.productions) do
    local rule = analysis.left_sides[number]
    for _, item in ipairs(production) do
      local mark = Item.mark(model, item)
      if production.guard or (mark and mark.runs_closure) then
        add(rule)
      elseif not mark then
        lists.add_under(rules_using, item, rule)
      end
    end
  end
  for _, symbol in ipairs(work) do
    for _, rule in ipairs(rules_using[symbol] or {}) do
      add(rule)
    end
  end
  return runs_closure
end

return closures
