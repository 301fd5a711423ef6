--- Finds the alternative that an LR parser is working for when it is inside a shared helper. With
---
---     s: '(' . ')'        t: '<' . '>'
---
--- one helper stands for both wildcards. After the symbols `'<'` it is called by the alternative of t.
local Item = require "ll1.model.item"

local callers = {}

---@alias ll1.Dotted { production: ll1.Production, at: integer } the symbol at `at` comes next

--- Adds a production with its dot before the first symbol from a position on, if it has one.
---@param state ll1.Dotted[]
---@param production ll1.Production
---@param from integer
local function add_dotted(state, production, from)
  for at = from, #production do
    if Item.is_symbol(production[at]) then
      state[#state + 1] = { production = production, at = at }
      return
    end
  end
end

--- Adds the productions of each rule that can come next.
---@param model ll1.Model
---@param state ll1.Dotted[]
local function close(model, state)
  local is_added = {}
  for _, dotted in ipairs(state) do
    local symbol = dotted.production[dotted.at]
    if Item.is_rule(model, symbol) and not is_added[symbol] then
      is_added[symbol] = true
      for _, production in ipairs(model.rules[symbol]) do
        add_dotted(state, production, 1)
      end
    end
  end
end

--- The first alternative in which a helper can come next after some symbols.
---@param model ll1.Model
---@param symbols integer[]
---@param helper integer
---@return ll1.Alternative?
function callers.after(model, symbols, helper)
  local state = { { production = { model.start }, at = 1 } }
  close(model, state)
  for _, symbol in ipairs(symbols) do
    local next_state = {}
    for _, dotted in ipairs(state) do
      if dotted.production[dotted.at] == symbol then
        add_dotted(next_state, dotted.production, dotted.at + 1)
      end
    end
    close(model, next_state)
    state = next_state
  end
  for _, dotted in ipairs(state) do
    if dotted.production[dotted.at] == helper and dotted.production.alternative then
      return dotted.production.alternative
    end
  end
  return nil
end

return callers
