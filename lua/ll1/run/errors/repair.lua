--- Says what recovery did about a failure, and where. The line is left out if it is the error's.
---
---     inserted ',' at column 9
---     deleted number '2' number '3' at column 12
---     replaced '}' with ']' at line 4, column 1
local given = require "ll1.run.errors.given"
local Item = require "ll1.model.item"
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
    if phrase:find "[A-Za-z] [A-Za-z]" then
      separator = ", "
    end
  end
  local text = table.concat(phrases, separator)
  if count == #phrases + 1 then
    return text .. " and 1 more token"
  elseif count > #phrases then
    return ("%s and %d more tokens"):format(text, count - #phrases)
  end
  return text
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@param naming ll1.Naming
---@return string
local function insertions(lexicon, failure, naming)
  if failure.inserted.count == 1 then
    return naming(lexicon.terminals[failure.inserted[1]])
  end
  local phrases = {}
  for i, terminal in ipairs(failure.inserted) do
    phrases[i] = naming(lexicon.terminals[terminal])
  end
  return join(phrases, failure.inserted.count)
end

---@param lexicon ll1.Lexicon
---@param terminal integer
---@param text string
---@param naming ll1.Naming
---@return string
local function deleted_token(lexicon, terminal, text, naming)
  if terminal == TERMINAL.NONE and text == "" then
    return "the indentation"
  end
  return terminals.described(lexicon, terminal, text, naming)
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@param naming ll1.Naming
---@return string
local function deletions(lexicon, failure, naming)
  local deleted = failure.deleted
  if deleted.count == 1 then
    return deleted_token(lexicon, deleted[1], deleted[2], naming)
  end
  local phrases = {}
  while deleted[2 * #phrases + 1] do
    local at = 2 * #phrases + 1
    phrases[#phrases + 1] = deleted_token(lexicon, deleted[at], deleted[at + 1], naming)
  end
  return join(phrases, deleted.count)
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@return string
local function edit(lexicon, failure)
  if failure.inserted.count == 0 then
    return "deleted " .. deletions(lexicon, failure, terminals.shown)
  elseif failure.deleted.count == 0 then
    return "inserted " .. insertions(lexicon, failure, terminals.shown)
  end
  local deleted = deletions(lexicon, failure, terminals.shown)
  local inserted = insertions(lexicon, failure, terminals.shown)
  if deleted == inserted then
    deleted = deletions(lexicon, failure, terminals.exact)
    inserted = insertions(lexicon, failure, terminals.exact)
  end
  if deleted == inserted then
    return "took the text as " .. inserted
  end
  return "replaced " .. deleted .. " with " .. inserted
end

--- The leading keywords of each analysis that has had a token missing between two lines.
---@type table<ll1.Analysis, table<integer, boolean>>
local known_leaders = setmetatable({}, { __mode = "k" })

--- The keywords that only ever start something longer, as 'if' and 'local' do. Others end a thing or
--- go on with it, as 'end' and 'then' do.
---@param analysis ll1.Analysis
---@return table<integer, boolean> by terminal
local function find_leaders(analysis)
  local tokens = analysis.model.syntax.lexicon.terminals
  local leads = {}
  for _, production in ipairs(analysis.productions) do
    local symbols = {}
    for _, item in ipairs(production) do
      if Item.is_symbol(item) then
        symbols[#symbols + 1] = item
      end
    end
    for position, symbol in ipairs(symbols) do
      local literal = tokens[symbol] and tokens[symbol].literal
      if literal and literal:find "^[A-Za-z]" and leads[symbol] ~= false then
        leads[symbol] = position == 1 and #symbols > 1
      end
    end
  end
  return leads
end

--- Whether an edit is shown just after the token before it, which is where a missing ';' belongs.
--- But a keyword that is missing between two lines starts the second, if it is one that leads.
---@param case ll1.Case
---@param gap_line integer
---@param edit_line integer
---@return boolean
local function belongs_to_token_before(case, gap_line, edit_line)
  if gap_line == edit_line then
    return true
  end
  local analysis = case.analysis
  known_leaders[analysis] = known_leaders[analysis] or find_leaders(analysis)
  return not known_leaders[analysis][case.failure.inserted[1]]
end

--- The place of an edit, if the tokens of a list say where they are.
---@param case ll1.Case
---@return integer? line
---@return integer? column
local function given_place(case)
  local failure = case.failure
  local line, column = given.place(case.given_tokens[failure.edit_offset])
  if failure.deleted.count == 0 then
    local gap_line, gap_column = given.place_after(case.given_tokens[failure.edit_offset - 1])
    if gap_line and belongs_to_token_before(case, gap_line, line or gap_line) then
      return gap_line, gap_column
    end
  end
  return line, column
end

---@param case ll1.Case
---@return integer line
---@return integer column
local function place(case)
  local failure = case.failure
  if case.given_tokens then
    local line, column = given_place(case)
    if line then
      return line, column
    end
  end
  local only_inserts = failure.deleted.count == 0
  if only_inserts and belongs_to_token_before(case, failure.gap_line, failure.edit_line) then
    return failure.gap_line, failure.gap_column
  end
  return failure.edit_line, failure.edit_column
end

---@param case ll1.Case one whose failure recovery has repaired
---@return string
return function(case)
  local failure = case.failure
  local line, column = place(case)
  local error_line = failure.line
  if case.given_tokens then
    error_line = given.place(case.given_tokens[failure.offset]) or error_line
  end
  if line == error_line then
    return edit(case.lexicon, failure) .. " at column " .. column
  end
  return edit(case.lexicon, failure) .. " at line " .. line .. ", column " .. column
end
