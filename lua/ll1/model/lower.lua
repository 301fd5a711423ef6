--- Turns a Syntax into plain productions: groups, options and loops become rules, and what makes
--- values becomes marks. For LR every mark is at the end of its production and loops recur leftwards.
local builtins = require "ll1.support.builtins"
local Model = require "ll1.model.model"
local ebnf = require "ll1.support.ebnf"

---@class ll1.Lowering
---@field model ll1.Model
---@field lr boolean
---@field alternative ll1.Alternative
---@field aliases table<string, integer>
---@field pair_numbers table<integer, integer>

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}", ["<"] = ">" }

--- An instruction holds a pair's number in 16 bits.
local MAX_PAIRS = 65535

local NOTHING = {}

local add_item

---@param self ll1.Lowering
---@return ll1.Production
local function new_production(self)
  return { alternative = self.alternative, greedy = self.alternative.greedy }
end

---@param self ll1.Lowering
---@param tree ll1.Tree
---@param variant string tells apart helpers for the same text
---@return integer
local function new_helper(self, tree, variant)
  local text, home = ebnf.write(tree), self.alternative
  local name = text:gsub(" ([|*+?]+) ", "%1"):gsub("[\0- ]", "·")
  local key = variant .. (home.greedy and "!" or " ") .. text
  local symbol = Model.add(self.model, {
    name = variant:find "^'" and name .. variant:match "^'*" or name,
    owner = home.rule,
    part = text,
    tree = tree,
    home = home,
    alias = self.aliases[key],
  })
  self.aliases[key] = self.aliases[key] or symbol
  return symbol
end

--- Which items of a sequence open and close something, for the hint that names an unclosed opener:
--- brackets, tokens that push and pop a mode, and a first literal with a last one that is a word.
---@param tokens table<integer, ll1.Terminal> by position
---@param length integer
---@return table<integer, integer[]> closers by the opener's position, the outer first
local function find_pairs(tokens, length)
  local found, open, first, last_word = {}, {}, nil, nil
  for i = 1, length do
    local token = tokens[i] or NOTHING
    local text, top = token.literal or "", tokens[open[#open]]
    first = first or token.literal and i
    if
      top
      and (
        token.closes and top.opens
        or top.literal and text:find(CLOSERS[top.literal:match "[([{<]"], 1, true)
      )
    then
      found[table.remove(open)] = { i }
    elseif token.opens or text:find "[([{<]" then
      open[#open + 1] = i
    elseif text:find "^[A-Za-z]" and (i == length or text == "until") and not tokens[i - 1] then
      last_word = i
    end
  end
  if last_word and first < last_word then
    found[first] = { last_word, found[first] and found[first][1] }
  end
  return found
end

---@param self ll1.Lowering
---@param opener integer
---@param closer integer
---@return integer
local function open_mark(self, opener, closer)
  local known, key = self.model.pairs, opener << 16 | closer
  if not self.pair_numbers[key] then
    known[math.min(#known + 1, MAX_PAIRS)] = { opener = opener, closer = closer }
    self.pair_numbers[key] = #known
  end
  return Model.mark(self.model, { op = "open", number = self.pair_numbers[key] }, "open" .. key)
end

--- Appends the items of a sequence, and returns how many values they leave, and their text if they
--- are all literals. With `map`, a list among them gathers a map.
---@param self ll1.Lowering
---@param production ll1.Production
---@param sequence ll1.Tree
---@param map boolean?
---@return integer values
---@return string? text
local function add_sequence(self, production, sequence, map)
  if #sequence == 1 then
    return add_item(self, production, sequence[1], map), sequence[1].text
  end
  local tokens, numbers, texts, values = {}, {}, {}, 0
  local lexicon = self.model.syntax.lexicon
  for i, item in ipairs(sequence) do
    numbers[i] = (item.name or item.text) and lexicon.numbers[ebnf.symbol(item)]
    tokens[i] = lexicon.tokens[numbers[i]]
    texts[#texts + 1] = item.text
  end
  local opened, shut = #sequence > 2 and find_pairs(tokens, #sequence) or NOTHING, {}
  for i, item in ipairs(sequence) do
    values = values + add_item(self, production, item, map)
    if shut[i] then
      production[#production + 1] = Model.mark(self.model, { op = "shut" }, "shut")
    end
    for _, closer in ipairs(opened[i] or NOTHING) do
      production[#production + 1], shut[closer] = open_mark(self, numbers[i], numbers[closer]), true
    end
  end
  return values, #texts > 0 and #texts == #sequence and table.concat(texts, " ") or nil
end

---@param self ll1.Lowering
---@param text string
---@param entries integer
---@return integer
local function text_mark(self, text, entries)
  return Model.mark(
    self.model,
    { op = "const", values = 0, entries = entries, constant = text },
    entries .. "'" .. text
  )
end

--- Appends a branch of a group, which leaves one value, or with `spread` its two.
---@param self ll1.Lowering
---@param production ll1.Production
---@param sequence ll1.Tree
---@param spread boolean?
---@return ll1.Production
local function add_branch(self, production, sequence, spread)
  local values, text = add_sequence(self, production, sequence)
  if text then
    production[#production + 1] = text_mark(self, text, #sequence)
  elseif values == 1 or spread then
    production[#production + 1] = #sequence > 1
        and Model.plain_mark(self.model, "drop", 0, #sequence)
      or nil
  else
    production[#production + 1] =
      Model.plain_mark(self.model, values == 0 and "const" or "pack", values, #sequence)
  end
  return production
end

---@param item ll1.Tree
---@return ll1.Tree
local function branches_of(item)
  return item.kind == "choice" and item or { { item } }
end

--- Appends an item of a loop.
---@param self ll1.Lowering
---@param production ll1.Production
---@param item ll1.Tree
---@param spread boolean?
local function add_value(self, production, item, spread)
  local branches = branches_of(item)
  if #branches == 1 then
    add_branch(self, production, branches[1], spread)
  else
    add_item(self, production, item)
  end
end

--- What one round of a loop is made of: its item, and its separator, which leaves no value.
---@param self ll1.Lowering
---@param list ll1.Tree
---@param map boolean?
---@return integer[] item
---@return integer[] separator
local function loop_parts(self, list, map)
  local item, separator = {}, {}
  add_value(self, item, list.item, map)
  if list.separator and add_item(self, separator, list.separator) > 0 then
    separator[#separator + 1] = Model.plain_mark(self.model, "drop", 1, 1)
    if self.lr then
      local dropped = new_helper(self, list.separator, "separator")
      self.model.rules[dropped][1] = Model.append(new_production(self), separator)
      separator = { dropped }
    end
  end
  return item, separator
end

---@param self ll1.Lowering
---@param symbol integer
---@param ... integer|integer[] its items, and runs of items
local function add_production(self, symbol, ...)
  local production = new_production(self)
  for _, part in ipairs { ... } do
    Model.append(production, type(part) == "table" and part or { part })
  end
  table.insert(self.model.rules[symbol], production)
end

---@param self ll1.Lowering
---@param list ll1.Tree
---@param map boolean?
---@return integer
local function new_list(self, list, map)
  local model, variant = self.model, map and "map" or ""
  local whole = new_helper(self, list, variant)
  -- Under LR a rule around the loop would have to reduce before the loop is known to have ended.
  local bare = self.lr and not list.trailing and (list.least == 1 or not list.separator)
  local rest = bare and whole or new_helper(self, list, "'" .. variant)
  local item, separator = loop_parts(self, list, map)
  local join = Model.plain_mark(model, "drop", 0, 2)
  model.symbols[rest].loop = Model.append(Model.append({}, separator), item)
  if self.lr then
    local new, first =
      Model.plain_mark(model, "pack", 0, 0), { Model.plain_mark(model, "pack", 1, 1) }
    if map then
      first =
        { Model.plain_mark(model, "pack", 2, 1), first[1], Model.plain_mark(model, "map", 1, 1) }
    end
    if list.least == 1 or list.separator then
      add_production(self, rest, item, first)
    end
    local store = Model.plain_mark(model, map and "put" or "append", 0, list.separator and 3 or 2)
    add_production(self, rest, rest, separator, item, store)
    if not bare then
      add_production(self, whole, rest)
    end
    if list.trailing then
      add_production(self, whole, rest, separator, join)
    end
    if list.least == 0 then
      add_production(self, whole, new)
    end
    return whole
  end
  -- A list opens after its first item, so that no mark stands in the way of factoring that item.
  local open = Model.plain_mark(model, "list", map and 2 or 1, 1)
  local close = Model.plain_mark(model, map and "close_map" or "close", 0, 1)
  model.symbols[rest].partial = true
  add_production(self, whole, item, open, rest, close)
  if list.least == 0 then
    add_production(self, whole, Model.plain_mark(model, "pack", 0, 0))
  end
  if list.trailing then
    local after = new_helper(self, list, "''" .. variant)
    model.symbols[after].partial = true
    add_production(self, rest, separator, join, after)
    add_production(self, after, item, join, rest)
    add_production(self, after)
  else
    add_production(
      self,
      rest,
      separator,
      item,
      Model.plain_mark(model, "drop", 0, list.separator and 3 or 2),
      rest
    )
  end
  add_production(self, rest)
  return whole
end

--- Appends an item, and returns how many values it leaves.
---@param self ll1.Lowering
---@param production ll1.Production
---@param item ll1.Tree
---@param map boolean?
---@return integer
function add_item(self, production, item, map)
  local model = self.model
  local symbol
  if item.name or item.text then
    symbol = Model.find(model, ebnf.symbol(item)) or 0
  elseif item.kind == "list" then
    symbol = new_list(self, item, map)
  elseif #item == 1 and not self.lr then
    add_branch(self, production, item[1])
    return 1
  else
    symbol = new_helper(self, item, "")
    for i, branch in ipairs(branches_of(item.item or item)) do
      model.rules[symbol][i] = add_branch(self, new_production(self), branch)
    end
    if item.kind == "optional" then
      add_production(self, symbol, Model.plain_mark(model, "const", 0, 0))
    end
  end
  production[#production + 1] = symbol
  return Model.is_valued(model, symbol) and 1 or 0
end

---@param sequence ll1.Tree
---@return ll1.Tree[]
local function valued_items(sequence)
  local items = {}
  for _, item in ipairs(sequence) do
    items[#items + 1] = item.kind ~= "literal" and item or nil
  end
  return items
end

--- Whether a sequence's one value is a list of pairs that are written in place.
---@param sequence ll1.Tree
---@return boolean
local function lists_pairs(sequence)
  local items = valued_items(sequence)
  local group = #items == 1 and items[1].kind == "list" and items[1].item
  return group and #group == 1 and #valued_items(group[1]) == 2
end

--- Lowers one top-level branch of the alternative in hand.
---@param self ll1.Lowering
---@param sequence ll1.Tree
---@return ll1.Production
local function lower_branch(self, sequence)
  local alternative, production = self.alternative, new_production(self)
  local builtin, constant = builtins.identify(not alternative.ctx and alternative.action or nil)
  local fused = builtin == "map" and lists_pairs(sequence)
  local values, text = add_sequence(self, production, sequence, fused)
  local mark = { values = values, entries = #sequence, rule = alternative.rule }
  if text and builtin ~= "const" and (alternative.action or alternative.tag) then
    production[#production + 1] = text_mark(self, text, #sequence)
    mark.values, mark.entries = 1, 1
  end
  if builtin == "const" then
    mark.op, mark.constant, mark.alternative = "const", constant, alternative
  elseif fused then
    mark.op, mark.values = "drop", 0
  elseif builtin == "map" and mark.values == 1 then
    mark.op = "map"
  elseif alternative.action then
    mark.op, mark.constant = alternative.ctx and "call_with_context" or "call", alternative.action
    mark.impure, mark.alternative = not builtin, alternative
  elseif alternative.tag or values > 1 then
    mark.op, mark.constant = "node", alternative.tag or alternative.rule
  elseif values == 1 then
    mark.op, mark.values = "drop", 0
  else
    mark.op, mark.constant = "const", text
  end
  production[#production + 1] = Model.mark(self.model, mark)
  if alternative.when then
    production.guard = -Model.mark(
      self.model,
      { op = "guard", constant = alternative.when, alternative = alternative }
    )
  end
  return production
end

---@param syntax ll1.Syntax
---@param lr boolean?
---@return ll1.Model
return function(syntax, lr)
  local model = Model.new(syntax)
  model.pristine = true
  local self = { model = model, lr = lr, aliases = {}, pair_numbers = {} }
  for _, rule in ipairs(syntax.rules) do
    Model.add(model, { name = rule.name, owner = rule.name, authored = true })
  end
  for number, rule in ipairs(syntax.rules) do
    local productions = model.rules[model.first_rule + number - 1]
    for _, alternative in ipairs(rule.alternatives) do
      self.alternative = alternative
      local tree = alternative.tree or { { { kind = "name", name = "" } } }
      -- One `when` picks the alternative as a whole, so its branches compete only afterwards.
      local first = #productions + 1
      for _, sequence in ipairs(tree) do
        productions[#productions + 1] = lower_branch(self, sequence)
      end
      if alternative.when and #tree > 1 then
        local branches, guarded =
          new_helper(self, tree, "when" .. first .. rule.name), new_production(self)
        for i = first, #productions do
          guarded.guard, productions[i].guard = productions[i].guard, nil
          model.rules[branches][i - first + 1], productions[i] = productions[i], nil
        end
        productions[first] = Model.append(guarded, { branches })
      end
    end
  end
  return model
end
