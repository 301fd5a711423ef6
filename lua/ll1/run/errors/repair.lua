--- Says what recovery did about a failure:
---
---     inserted ','
---     deleted number '2' number '3'
---     replaced '}' with ']' at line 4
local TERMINAL = require "ll1.support.terminal"
local terminals = require "ll1.run.errors.terminals"

--- Joins the phrases for the first tokens of an edit, and counts the others.
---@param phrases string[]
---@param count integer of all its tokens
---@return string
local function join(phrases, count)
  local separator = " "
  for _, phrase in ipairs(phrases) do
    -- Labels of several words would run into each other.
    if phrase:find "%a %a" then
      separator = ", "
    end
  end
  local text = table.concat(phrases, separator)
  if count > #phrases then
    return ("%s and %d more tokens"):format(text, count - #phrases)
  end
  return text
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@param naming ll1.Naming
---@return string
local function insertions(lexicon, failure, naming)
  local phrases = {}
  for i, terminal in ipairs(failure.inserted) do
    phrases[i] = naming(lexicon.terminals[terminal])
  end
  return join(phrases, failure.inserted.count)
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@param naming ll1.Naming
---@return string
local function deletions(lexicon, failure, naming)
  local phrases = {}
  for i = 1, #failure.deleted, 2 do
    local terminal, text = failure.deleted[i], failure.deleted[i + 1]
    if terminal == TERMINAL.NONE and text == "" then
      phrases[#phrases + 1] = "the indentation"
    else
      phrases[#phrases + 1] = terminals.described(lexicon, terminal, text, naming)
    end
  end
  return join(phrases, failure.deleted.count)
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@return string
local function edit(lexicon, failure)
  local deleted = deletions(lexicon, failure, terminals.shown)
  local inserted = insertions(lexicon, failure, terminals.shown)
  if #failure.inserted == 0 then
    return "deleted " .. deleted
  elseif #failure.deleted == 0 then
    return "inserted " .. inserted
  elseif deleted == inserted then
    deleted = deletions(lexicon, failure, terminals.exact)
    inserted = insertions(lexicon, failure, terminals.exact)
  end
  if deleted == inserted then
    return "took the text as " .. inserted
  end
  return ("replaced %s with %s"):format(deleted, inserted)
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure one that recovery has repaired
---@return string
return function(lexicon, failure)
  if failure.repair_line == failure.line then
    return edit(lexicon, failure)
  end
  return ("%s at line %d"):format(edit(lexicon, failure), failure.repair_line)
end
