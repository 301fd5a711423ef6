--- What could have stood at an error, in few words.
local Analysis = require "ll1.model.analysis"
local Model = require "ll1.model.model"
local shown = require("ll1.run.errors.terminals").shown
local wording = require "ll1.support.wording"

--- A list longer than the first is summed up by rules, and one longer than the second is cut.
local LONGEST_PLAIN, LONGEST = 6, 13

--- The author's rules that can stand for the terminals they start with: the largest first, and of
--- equals the one that is used most, which is `expression` rather than `expression_list`.
---@param analysis ll1.Analysis
---@return integer[]
local function phrases(analysis)
  if not analysis.phrases then
    local model, uses, rules = analysis.model, {}, {}
    for _, production in ipairs(analysis.productions) do
      for _, item in ipairs(production) do
        uses[item] = (uses[item] or 0) + 1
      end
    end
    for rule = model.first_rule, model.first_rule + #model.syntax.rules - 1 do
      local fits = analysis.reachable[rule]
        and analysis.shortest[rule] ~= 0
        and #Analysis.first(analysis, rule) >= 3
      rules[#rules + 1] = fits and rule or nil
    end
    table.sort(rules, function(a, b)
      local more = #analysis.firsts[a] - #analysis.firsts[b]
      more = more ~= 0 and more or (uses[a] or 0) - (uses[b] or 0)
      return more > 0 or more == 0 and a < b
    end)
    analysis.phrases = rules
  end
  return analysis.phrases
end

--- Names the rules whose first terminals are all in `open`, and sets those to false.
---@param analysis ll1.Analysis
---@param open table<integer, boolean>
---@return string[]
local function take_phrases(analysis, open)
  local items = {}
  for _, rule in ipairs(phrases(analysis)) do
    local fresh = 0
    for _, terminal in ipairs(analysis.firsts[rule]) do
      if open[terminal] == nil then
        fresh = 0
        break
      end
      fresh = fresh + (open[terminal] and 1 or 0)
    end
    if fresh >= 3 then
      local name = Model.name(analysis.model, rule):gsub("_", " ")
      local article = name:find "[^su]s$" and "" or name:find "^[aeiouAEIOU]" and "an " or "a "
      items[#items + 1] = article .. name
      for _, terminal in ipairs(analysis.firsts[rule]) do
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
  Model.append(items, #operators > 2 and { "an operator" } or operators)
  Model.append(Model.append(items, words), signs)
  if #items > LONGEST then
    items[LONGEST] = ("%d others"):format(#items - LONGEST + 1)
  end
  return table.move(items, 1, LONGEST, 1, {})
end

---@param analysis ll1.Analysis
---@param expected integer[]
---@param closer integer? it ends the innermost bracket, and is always named
---@return string
return function(analysis, expected, closer)
  local syntax, open, names, is_operator = analysis.model.syntax, {}, {}, {}
  local tokens, levels = syntax.lexicon.tokens, syntax.levels
  for _, terminal in ipairs(expected) do
    open[terminal] = true
  end
  local items = #expected > LONGEST_PLAIN and take_phrases(analysis, open) or {}
  for _, terminal in ipairs(expected) do
    if open[terminal] and terminal ~= 1 and terminal ~= closer then
      local name = tokens[terminal].name
      names[#names + 1] = shown(tokens[terminal])
      is_operator[names[#names]] = levels and (levels.infix[name] or levels.postfix[name]) ~= nil
    end
  end
  wording.sort(names)
  items = #items + #names > LONGEST and shortened(items, names, is_operator)
    or Model.append(items, names)
  items[#items + 1] = open[closer] and shown(tokens[closer]) or nil
  items[#items + 1] = open[1] and shown(tokens[1]) or nil
  return wording.series(items, "or")
end
