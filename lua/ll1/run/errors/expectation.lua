--- What could have stood at an error, in few words.
local analysis = require "ll1.model.analysis"
local model = require "ll1.model.model"
local shown = require("ll1.run.errors.terminals").shown
local wording = require "ll1.support.wording"

--- A list longer than the first is summed up by rules, and one longer than the second is cut.
local LONGEST_PLAIN, LONGEST = 6, 13

--- The author's rules that can stand for the terminals they start with: the largest first, and of
--- equals the one that is used most, which is `expression` rather than `expression_list`.
---@param facts ll1.Analysis
---@return integer[]
local function phrases(facts)
  if not facts.phrases then
    local m, uses, rules = facts.model, {}, {}
    for _, production in ipairs(facts.productions) do
      for _, item in ipairs(production) do
        uses[item] = (uses[item] or 0) + 1
      end
    end
    for rule = m.terminals, m.terminals + #m.source.rules - 1 do
      local fits = facts.reachable[rule]
        and facts.shortest[rule] ~= 0
        and #analysis.first(facts, rule) >= 3
      rules[#rules + 1] = fits and rule or nil
    end
    table.sort(rules, function(a, b)
      local more = #facts.firsts[a] - #facts.firsts[b]
      more = more ~= 0 and more or (uses[a] or 0) - (uses[b] or 0)
      return more > 0 or more == 0 and a < b
    end)
    facts.phrases = rules
  end
  return facts.phrases
end

--- Names the rules whose first terminals are all in `open`, and sets those to false.
---@param facts ll1.Analysis
---@param open table<integer, boolean>
---@return string[]
local function take_phrases(facts, open)
  local items = {}
  for _, rule in ipairs(phrases(facts)) do
    local fresh = 0
    for _, terminal in ipairs(facts.firsts[rule]) do
      if open[terminal] == nil then
        fresh = 0
        break
      end
      fresh = fresh + (open[terminal] and 1 or 0)
    end
    if fresh >= 3 then
      local name = model.name(facts.model, rule):gsub("_", " ")
      local article = name:find "[^su]s$" and "" or name:find "^[aeiouAEIOU]" and "an " or "a "
      items[#items + 1] = article .. name
      for _, terminal in ipairs(facts.firsts[rule]) do
        open[terminal] = false
      end
    end
  end
  return items
end

--- Makes a long list shorter: operators count as one, and words come before signs.
---@param items string[]
---@param names string[]
---@param is_operator table<string, boolean>
---@return string[]
local function shortened(items, names, is_operator)
  local words, signs, operators = {}, {}, {}
  for _, name in ipairs(names) do
    table.insert(is_operator[name] and operators or name:find "%a" and words or signs, name)
  end
  model.append(items, #operators > 2 and { "an operator" } or operators)
  model.append(model.append(items, words), signs)
  if #items > LONGEST then
    items[LONGEST] = ("%d others"):format(#items - LONGEST + 1)
  end
  return table.move(items, 1, LONGEST, 1, {})
end

---@param facts ll1.Analysis
---@param expected integer[]
---@param closer integer? it ends the innermost bracket, and is always named
---@return string
return function(facts, expected, closer)
  local source, open, names, is_operator = facts.model.source, {}, {}, {}
  local tokens, levels = source.lexicon.tokens, source.levels
  for _, terminal in ipairs(expected) do
    open[terminal] = true
  end
  local items = #expected > LONGEST_PLAIN and take_phrases(facts, open) or {}
  for _, terminal in ipairs(expected) do
    if open[terminal] and terminal ~= 1 and terminal ~= closer then
      local name = tokens[terminal].name
      names[#names + 1] = shown(tokens[terminal])
      is_operator[names[#names]] = levels and (levels.infix[name] or levels.postfix[name]) ~= nil
    end
  end
  wording.sort(names)
  items = #items + #names > LONGEST and shortened(items, names, is_operator)
    or model.append(items, names)
  items[#items + 1] = open[closer] and shown(tokens[closer]) or nil
  items[#items + 1] = open[1] and shown(tokens[1]) or nil
  return wording.series(items, "or")
end
