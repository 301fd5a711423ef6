--- Left factoring. A new rule stands for a set of remainders of alternatives, and the same set is
--- always the same rule, so loops that run side by side become one loop. Where remainders compete
--- but start differently, the rules that they start with are written out until they start alike.
local Analysis = require "ll1.model.analysis"
local builtins = require "ll1.support.builtins"
local Model = require "ll1.model.model"

local factoring = {}

---@class ll1.Factoring
---@field model ll1.Model the one being changed
---@field analysis ll1.Analysis of the model before; remainders hold only its symbols
---@field spills table<integer, table<integer, true>> the terminals that a rule may take or leave at its end
---@field textual boolean? factor common first symbols, whether or not they conflict
---@field impure table<integer, boolean>?
---@field held table<string, true> the author's rules in which closures stood in the way
---@field rule integer
---@field reach integer how many new rules deep others may still be written out
---@field depth integer
---@field budget integer
---@field states table<string, integer>
---@field work table[]

--- The rules that run the user's code.
---@param analysis ll1.Analysis
---@return table<integer, boolean>
local function find_impure(analysis)
  local model, impure, users, work = analysis.model, {}, {}, {}
  local function taint(symbol)
    if not impure[symbol] then
      impure[symbol], work[#work + 1] = true, symbol
    end
  end
  for symbol, terminal in ipairs(model.syntax.lexicon.tokens) do
    if terminal.convert and not builtins.identify(terminal.convert) then
      taint(symbol)
    end
  end
  for number, production in ipairs(analysis.productions) do
    local rule = analysis.left_sides[number]
    for _, item in ipairs(production) do
      users[item] = users[item] or {}
      table.insert(users[item], rule)
      if production.guard or item < 0 and model.marks[-item].impure then
        taint(rule)
      end
    end
  end
  for _, symbol in ipairs(work) do
    for _, user in ipairs(users[symbol] or {}) do
      taint(user)
    end
  end
  return impure
end

---@param self ll1.Factoring
---@param item integer?
---@return integer?
local function canonical(self, item)
  local symbol = self.model.symbols[item]
  return symbol and symbol.alias or item
end

--- The rule for a set of remainders.
---@param self ll1.Factoring
---@param remainders ll1.Production[]
---@return integer
local function state(self, remainders)
  local keys = {}
  for i, remainder in ipairs(remainders) do
    keys[i] = table.concat(remainder, " ") .. (remainder.greedy and "!" or "")
    remainder.guard, self.budget = nil, self.budget - #remainder - 1
  end
  table.sort(keys)
  local key = table.concat(keys, "|")
  if not self.states[key] then
    self.states[key] = Model.derive(self.model, self.rule, true)
    self.work[#self.work + 1] =
      { symbol = self.states[key], remainders = remainders, depth = self.depth + 1 }
  end
  return self.states[key]
end

--- Groups productions that compete, keeping their order. One with a `when` competes only with
--- others that have the same.
---@param self ll1.Factoring
---@param productions ll1.Production[]
---@return ll1.Production[][]
local function group(self, productions)
  local owners, parents = {}, {}
  local function find(i)
    while parents[i] ~= i do
      parents[i], i = parents[parents[i]], parents[i]
    end
    return i
  end
  for i, production in ipairs(productions) do
    parents[i] = i
    local keys = {}
    if production.guard then
      keys[-production.guard] = true
    elseif self.textual then
      keys[canonical(self, production[Model.next_symbol(production, 1)]) or -1 / i] = true
    elseif #productions > 1 then
      keys = Analysis.first_from(self.analysis, production, 1)
    end
    for key in pairs(keys) do
      local mine, theirs = find(i), find(owners[key] or i)
      parents[math.max(mine, theirs)], owners[key] = math.min(mine, theirs), i
    end
  end
  local groups, by_root = {}, {}
  for i, production in ipairs(productions) do
    local root = find(i)
    if not by_root[root] then
      by_root[root] = {}
      groups[#groups + 1] = by_root[root]
    end
    table.insert(by_root[root], production)
  end
  return groups
end

--- How many items all the productions start with, never ending while an entry is set aside.
---@param self ll1.Factoring
---@param productions ll1.Production[]
---@return integer
local function common_length(self, productions)
  local length, balanced, hidden = 0, 0, 0
  while true do
    local item = canonical(self, productions[1][length + 1])
    for _, production in ipairs(productions) do
      if not item or canonical(self, production[length + 1]) ~= item then
        return balanced
      end
    end
    local op = item < 0 and self.model.marks[-item].op
    length, hidden = length + 1, hidden + (op == "hide" and 1 or op == "show" and -1 or 0)
    balanced = hidden == 0 and length or balanced
  end
end

--- Moves the marks from `from` up to the symbol at `at` to just after it, if nobody could tell.
---@param self ll1.Factoring
---@param production ll1.Production
---@param from integer
---@param at integer
---@return ll1.Production?
local function delay(self, production, from, at)
  local model, symbol, stacked = self.model, production[at], false
  for i = from, at - 1 do
    local mark = model.marks[-production[i]]
    stacked = stacked or mark.op ~= "open" and mark.op ~= "shut"
    self.impure = self.impure or mark.impure and find_impure(self.analysis)
    if mark.impure and self.impure[symbol] then
      self.held[model.symbols[self.rule].owner] = true
      return nil
    elseif stacked and model.symbols[symbol] and model.symbols[symbol].partial then
      return nil
    end
  end
  local result, values =
    Model.slice(production, 1, from - 1), Model.is_valued(model, symbol) and 1 or 0
  Model.append(result, { symbol, stacked and Model.plain_mark(model, "hide", values, 1) or nil })
  table.move(production, from, at - 1, #result + 1, result)
  result[#result + 1] = stacked and Model.plain_mark(model, "show", values, 1) or nil
  return Model.append(result, production, at + 1)
end

--- One production for several: their first `length` items, and a rule for what remains.
---@param self ll1.Factoring
---@param productions ll1.Production[]
---@param length integer
---@return ll1.Production
local function merge(self, productions, length)
  local merged, remainders, empty = Model.slice(productions[1], 1, length), {}, {}
  for _, production in ipairs(productions) do
    merged.greedy = merged.greedy and production.greedy
    table.insert(
      Model.next_symbol(production, length + 1) and remainders or empty,
      Model.slice(production, length + 1)
    )
  end
  return Model.append(merged, { state(self, Model.append(remainders, empty)) })
end

--- Merges productions that start with the same symbol, if their marks allow it.
---@param self ll1.Factoring
---@param productions ll1.Production[]
---@return ll1.Production?
local function factor(self, productions)
  local length, aligned = common_length(self, productions), productions
  if (Model.next_symbol(productions[1], 1) or math.huge) > length then
    aligned = {}
    local head = canonical(self, productions[1][Model.next_symbol(productions[1], 1)])
    for i, production in ipairs(productions) do
      local at = Model.next_symbol(production, 1)
      aligned[i] = canonical(self, production[at]) == head
        and delay(self, production, length + 1, at)
      if not aligned[i] then
        return nil
      end
    end
  end
  return merge(self, aligned, common_length(self, aligned))
end

--- Whether each of some productions starts with a terminal.
---@param model ll1.Model
---@param productions ll1.Production[]
---@return boolean
local function start_with_terminals(model, productions)
  for _, production in ipairs(productions) do
    if (production[Model.next_symbol(production, 1)] or model.first_rule) >= model.first_rule then
      return false
    end
  end
  return true
end

--- Writes out the outermost of the rules that some productions start with; or all of them at once,
--- if none starts with a rule, so that a choice of thousands takes one step.
---@param self ll1.Factoring
---@param productions ll1.Production[]
---@return ll1.Production[]?
local function write_out(self, productions)
  local before, rank, outermost, all = self.analysis.model, self.analysis.rank, nil, true
  for _, production in ipairs(productions) do
    local head = production[Model.next_symbol(production, 1)]
    if head >= before.first_rule and head ~= outermost then
      outermost = outermost and rank[outermost] >= rank[head] and outermost or head
      all = all and start_with_terminals(before, before.rules[head])
    end
  end
  if not outermost or self.depth >= self.reach or self.budget < 0 then
    return nil
  end
  local result = {}
  for _, production in ipairs(productions) do
    local at = Model.next_symbol(production, 1)
    if production[at] == outermost or all and production[at] >= before.first_rule then
      for _, inner in ipairs(before.rules[production[at]]) do
        result[#result + 1] = Model.substitute(production, at, inner)
        self.budget = self.budget - #result[#result] - 1
      end
    else
      result[#result + 1] = production
    end
  end
  self.budget = self.budget - #productions // 8
  return result
end

--- The position of the first rule in a production that may end by taking what should follow it.
---@param self ll1.Factoring
---@param production ll1.Production
---@return integer?
local function find_spill(self, production)
  for at, item in ipairs(not production.greedy and self.depth < self.reach and production or {}) do
    if self.spills[item] then
      for terminal in pairs((Analysis.first_from(self.analysis, production, at + 1))) do
        if self.spills[item][terminal] then
          return at
        end
      end
    end
  end
  return nil
end

---@param self ll1.Factoring
---@param productions ll1.Production[]
---@param out ll1.Production[]
---@return ll1.Production[]
local function resolve(self, productions, out)
  for _, rivals in ipairs(group(self, productions)) do
    local first, spill = rivals[1], #rivals == 1 and find_spill(self, rivals[1])
    local merged, written
    if first.guard and (spill or #rivals > 1) then
      merged = merge(self, rivals, 0)
    elseif spill and spill > Model.next_symbol(first, 1) then
      merged = merge(self, rivals, spill - 1)
    elseif spill or #rivals > 1 then
      merged = not spill and factor(self, rivals)
      written = not merged and write_out(self, rivals)
    end
    if written then
      resolve(self, written, out)
    else
      Model.append(out, merged and { merged } or rivals)
    end
  end
  return out
end

--- Factors one rule in place. If that runs over `budget` symbols, changes nothing and returns false.
---@param self ll1.Factoring
---@param rule integer
---@param reach number
---@param budget number
---@return boolean
function factoring.rule(self, rule, reach, budget)
  local model, count = self.model, self.model.next_number
  self.rule, self.reach, self.budget, self.states = rule, reach, budget, {}
  self.work = { { symbol = rule, remainders = self.analysis.model.rules[rule], depth = 0 } }
  for _, each in ipairs(self.work) do
    self.depth = each.depth
    model.rules[each.symbol] = resolve(self, each.remainders, {})
    if self.budget < 0 then
      Model.truncate(model, count)
      model.rules[rule] = self.analysis.model.rules[rule]
      return false
    end
  end
  return true
end

--- Starts on a copy of an analysed model. `spills` has the rules that conflict with what follows.
---@param analysis ll1.Analysis
---@param spills table<integer, table<integer, true>>
---@param textual boolean?
---@return ll1.Factoring
function factoring.new(analysis, spills, textual)
  return {
    model = Model.copy(analysis.model),
    analysis = analysis,
    spills = spills,
    textual = textual,
    held = {},
  }
end

--- Adds to `spills` every rule that can end with one in it, and returns the rules in which one
--- stands before a terminal that it could take.
---@param self ll1.Factoring
---@return table<integer, true>
function factoring.spread_spills(self)
  local analysis, spills, enders, work, found = self.analysis, self.spills, {}, {}, {}
  if not next(spills) then
    return found
  end
  for number, production in ipairs(analysis.productions) do
    for at = production.greedy and 0 or #production, 1, -1 do
      local item = production[at]
      enders[item] = enders[item] or {}
      table.insert(enders[item], analysis.left_sides[number])
      if item >= 0 and analysis.shortest[item] ~= 0 then
        break
      end
    end
  end
  for rule, terminals in pairs(spills) do
    for terminal in pairs(terminals) do
      work[#work + 1] = { rule, terminal }
    end
  end
  for _, each in ipairs(work) do
    for _, rule in ipairs(enders[each[1]] or {}) do
      spills[rule] = spills[rule] or {}
      if not spills[rule][each[2]] then
        spills[rule][each[2]], work[#work + 1] = true, { rule, each[2] }
      end
    end
  end
  self.depth, self.reach = 0, 1
  for number, production in ipairs(analysis.productions) do
    found[analysis.left_sides[number]] = found[analysis.left_sides[number]]
      or find_spill(self, production) and true
  end
  return found
end

return factoring
