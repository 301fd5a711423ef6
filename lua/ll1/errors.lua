--- Words the errors in an input.
local analysis = require "ll1.analysis"
local model = require "ll1.model"
local rightside = require "ll1.rightside"
local wording = require "ll1.wording"

local errors = {}

---@class ll1.Error
---@field message string
---@field name string
---@field line integer
---@field column integer in characters
---@field offset integer in bytes, from 1; for a list of tokens, an index in it
---@field found string? the terminal that stands there, or the text that is none
---@field expected string[] exactly the terminals that could stand there
---@field incomplete boolean the input only ended too soon
---@field repair string? what `recover` did about it
---@field excerpt string? the line and a caret

local Error = { __name = "ll1.error" }
errors.metatable = Error

---@param self ll1.Error
---@return string
function Error.__tostring(self)
  local headline = ("%s:%d:%d: %s"):format(
    wording.printable(self.name),
    self.line,
    self.column,
    self.message
  )
  return self.excerpt and headline .. "\n" .. self.excerpt or headline
end

function Error.__concat(left, right)
  return tostring(left) .. tostring(right)
end

--- Characters shown on each side of the caret, and the longest list of terminals said in full.
local SIDE, LONGEST_LIST = 50, 6

--- Code points that take two cells of a terminal, and those that take none.
local WIDTHS = {
  { 0x0300, 0x036F, 0 },
  { 0x1100, 0x115F, 2 },
  { 0x200B, 0x200F, 0 },
  { 0x2E80, 0xA4CF, 2 },
  { 0xAC00, 0xD7A3, 2 },
  { 0xF900, 0xFAFF, 2 },
  { 0xFF00, 0xFF60, 2 },
  { 0x1F300, 0x1FAFF, 2 },
  { 0x20000, 0x3FFFD, 2 },
}

---@param character string
---@return string
local function blank(character)
  local code = utf8.codepoint(character)
  for _, range in ipairs(code >= 0x300 and WIDTHS or {}) do
    if code >= range[1] and code <= range[2] then
      return (" "):rep(range[3])
    end
  end
  return character == "\t" and character or " "
end

---@param before string
---@param after string
---@return string
local function excerpt(before, after)
  before, after = before:gsub("[^\t]+", wording.printable), after:gsub("[^\t]+", wording.printable)
  if utf8.len(before) > SIDE + 3 then
    before = "..." .. before:sub(utf8.offset(before, -SIDE))
  end
  if utf8.len(after) > SIDE + 3 then
    after = after:sub(1, utf8.offset(after, SIDE + 1) - 1) .. "..."
  end
  return before .. after .. "\n" .. before:gsub(utf8.charpattern, blank) .. "^"
end

---@param terminal ll1.Terminal
---@return string
local function shown(terminal)
  return terminal.label
    or terminal.name == "$" and "the end of the input"
    or terminal.literal and wording.quoted(terminal.literal)
    or terminal.name
end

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

---@param facts ll1.Analysis
---@param expected integer[]
---@param closer integer?
---@return string
local function expectation(facts, expected, closer)
  local m, open, items = facts.model, {}, {}
  for _, terminal in ipairs(expected) do
    open[terminal] = true
  end
  for _, rule in ipairs(#expected > LONGEST_LIST and phrases(facts) or {}) do
    local fresh = 0
    for _, terminal in ipairs(facts.firsts[rule]) do
      if open[terminal] == nil then
        fresh = 0
        break
      end
      fresh = fresh + (open[terminal] and 1 or 0)
    end
    if fresh >= 3 then
      local name = model.name(m, rule):gsub("_", " ")
      local article = name:find "[^su]s$" and "" or name:find "^[aeiouAEIOU]" and "an " or "a "
      items[#items + 1] = article .. name
      for _, terminal in ipairs(facts.firsts[rule]) do
        open[terminal] = false
      end
    end
  end
  local rest, tokens = {}, m.source.lexicon.tokens
  for _, terminal in ipairs(expected) do
    rest[#rest + 1] = open[terminal]
        and terminal ~= 1
        and terminal ~= closer
        and shown(tokens[terminal])
      or nil
  end
  model.append(items, wording.sort(rest))
  local last = { open[closer] and shown(tokens[closer]) or nil }
  last[#last + 1] = open[1] and shown(tokens[1]) or nil
  if #items > 2 * LONGEST_LIST + 1 then
    items[2 * LONGEST_LIST + 1] = ("%d others"):format(#items - 2 * LONGEST_LIST)
    items = table.move(items, 1, 2 * LONGEST_LIST + 1, 1, {})
  end
  return wording.series(model.append(items, last), "or")
end

--- The token that was found, as a person would say it.
---@param lexicon ll1.Lexicon
---@param number integer
---@param text string
---@return string
local function described(lexicon, number, text)
  local terminal = lexicon.tokens[number]
  if not terminal then
    return wording.quoted(text)
  elseif number == lexicon.indent then
    return "an indent"
  elseif terminal.literal or text == "" then
    return shown(terminal)
  end
  return shown(terminal)
    .. " "
    .. (text:find "^[\"']" and wording.clipped(text, 40) or wording.quoted(text))
end

---@param byte integer
---@return string
local function invalid(byte)
  return ("invalid UTF-8 (byte 0x%02X): save the input as UTF-8"):format(byte)
end

--- Says what is wrong with text that no pattern matches. Also returns that text.
---@param lexicon ll1.Lexicon
---@param failure table
---@return string
---@return string
local function unmatched(lexicon, failure)
  local line = failure.after ~= "" and failure.after or failure.text
  local character = line:match "^[\194-\244][\128-\191]?[\128-\191]?[\128-\191]?" or line:sub(1, 1)
  character = utf8.len(character) and character
    or character:sub(1, select(2, utf8.len(character)) - 1)
  if character == "" then
    return invalid(line:byte()), line:sub(1, 1)
  elseif failure.progress < #character then
    local cause, code = rightside.LOOKALIKES[character], utf8.codepoint(character)
    local note = cause and (" (U+%04X, %s)"):format(code, cause)
      or code > 127 and (" (U+%04X)"):format(code)
      or ""
    return "unexpected character " .. wording.quoted(character) .. note, character
  end
  local rule, text = lexicon[failure.goal] or {}, failure.text:sub(1, failure.progress)
  local terminal = lexicon.tokens[rule.terminal]
  if terminal and terminal.literal then
    local word = line:match "^[%w_]+" or text
    return "unexpected " .. wording.quoted(word), word
  end
  local what = terminal and shown(terminal):gsub("^an? ", "") or rule.label or "comment"
  if failure.kind == "unfinished" or failure.stop == "" or failure.stop:find "[\r\n]" then
    local closes = not terminal or text:find "^[\"'`[<(/{]"
    return ("%s %s: %s"):format(
      closes and "unclosed" or "unfinished",
      what,
      wording.clipped(line, 30)
    ),
      text
  end
  local _, bad = utf8.len(line, 1, math.min(#line, failure.progress + 1))
  if bad then
    return invalid(line:byte(bad)), text
  end
  local stop = line:match("^" .. utf8.charpattern, failure.progress + 1) or failure.stop
  return ("malformed %s: %s cannot follow %s"):format(
    what,
    wording.quoted(stop),
    wording.clipped(text, 30)
  ),
    text
end

local CAUSES = {
  dedent = "bad dedent: this indentation matches no enclosing block",
  tabs = "the indentation mixes tabs and spaces inconsistently",
  cut = "the input ends in the middle of a UTF-16 character",
  unended = "unfinished token",
  refused = "malformed token",
}

---@param facts ll1.Analysis
---@param failure table
---@param found string
---@return string
local function hints(facts, failure, found)
  local m, words, text = facts.model, {}, ""
  local tokens, pair = m.source.lexicon.tokens, m.pairs[failure.pair]
  local closable = failure.found == 1
  for _, terminal in ipairs(failure.expected) do
    local literal = tokens[terminal].literal
    words[#words + 1] = literal and #literal > 1 and literal:find "^[%a_][%w_]*$" and literal or nil
    closable = closable
      or pair
        and terminal == pair.closer
        and (failure.opener_line ~= failure.line or found:find "^[%]})]$")
  end
  if pair and closable then
    text = (" (%s at line %d is not closed)"):format(
      shown(tokens[pair.opener]),
      failure.opener_line
    )
  end
  -- A misspelt keyword is often a fine name, and then the error shows only at the next token.
  local is_name = found:find "^[%a_][%w_]*$" and not (tokens[failure.found] or {}).literal
  local near = is_name and #found > 1 and wording.nearest(found, words, #found > 5 and 2 or 1)
  if near then
    return ("%s; did you mean '%s'?"):format(text, near)
  end
  local previous = failure.before:match "^%s*([%a_][%w_][%w_]+)%s+$"
  words = {}
  for _, terminal in ipairs(previous and failure.found ~= 1 and tokens or {}) do
    words[#words + 1] = terminal.literal and #terminal.literal > 2 and terminal.literal or nil
  end
  near = previous and wording.nearest(previous, words, 1)
  return near
      and near:lower() ~= previous:lower()
      and ("%s; did you mean '%s' for '%s'?"):format(text, near, previous)
    or text
end

---@param lexicon ll1.Lexicon
---@param failure table
---@return string
local function repair(lexicon, failure)
  local inserted, deleted = {}, {}
  for i, terminal in ipairs(failure.inserted) do
    inserted[i] = shown(lexicon.tokens[terminal])
  end
  for i = 1, #failure.deleted, 2 do
    local number, text = failure.deleted[i], failure.deleted[i + 1]
    deleted[#deleted + 1] = (number > 0 or text ~= "") and described(lexicon, number, text)
      or "the indentation"
  end
  local function listed(items, count)
    return table.concat(items, " ")
      .. (count > #items and (" and %d more tokens"):format(count - #items) or "")
  end
  local added, removed =
    listed(inserted, failure.inserted.count), listed(deleted, failure.deleted.count)
  local edit = #inserted == 0 and "deleted " .. removed
    or #deleted == 0 and "inserted " .. added
    or ("replaced %s with %s"):format(removed, added)
  return failure.repair_line == failure.line and edit
    or ("%s at line %d"):format(edit, failure.repair_line)
end

--- The sorted names of some terminals.
---@param m ll1.Model
---@param terminals integer[]
---@return string[]
function errors.names(m, terminals)
  local names = {}
  for i, terminal in ipairs(terminals) do
    names[i] = model.name(m, terminal)
  end
  return wording.sort(names)
end

--- An error that has no place in the text, such as a file that cannot be opened.
---@param name string
---@param message string
---@return ll1.Error
function errors.unread(name, message)
  return setmetatable({
    name = name,
    line = 1,
    column = 1,
    offset = 1,
    expected = {},
    incomplete = false,
    message = "cannot read the input: " .. wording.printable(message),
  }, Error)
end

--- Words what the core reports.
---@param facts ll1.Analysis of the grammar as written
---@param failure table
---@param input ll1.Input
---@param max_depth integer
---@return ll1.Error
function errors.new(facts, failure, input, max_depth)
  local m, kind = facts.model, failure.kind
  local lexicon = m.source.lexicon
  local self = errors.unread(input.name or "input", tostring(failure.message))
  self.line, self.column, self.offset = failure.line, failure.column, failure.offset
  local listed = input.list and input.list[failure.offset]
  if type(listed) == "table" and math.type(listed.line) == "integer" then
    self.line, self.column =
      listed.line, math.type(listed.column) == "integer" and listed.column or 1
  end
  if kind == "unread" then
    return self
  end
  self.excerpt = excerpt(failure.before, failure.after)
  if kind == "failed" then
    self.message = failure.message
    return self
  end
  self.expected, self.incomplete = errors.names(m, failure.expected), failure.incomplete
  local pair, text = m.pairs[failure.pair], failure.text
  local wanted = #failure.expected > 0 and #failure.expected < m.terminals - 1 or failure.found > 0
  local expected = wanted
    and #failure.expected > 0
    and expectation(facts, failure.expected, pair and pair.closer)
  self.found = failure.found > 0 and model.name(m, failure.found) or text
  if kind == "depth" then
    self.message = ("the input is nested too deeply: it goes past the limit max_depth = %d"):format(
      max_depth
    )
  elseif CAUSES[kind] then
    self.message = failure.message ~= nil and wording.printable(tostring(failure.message))
      or CAUSES[kind]
  elseif kind == "unmatched" or kind == "unfinished" then
    self.message, self.found = unmatched(lexicon, failure)
    if self.message:find "^unexpected" and expected then
      self.message = self.message .. "; expected " .. expected .. hints(facts, failure, self.found)
    end
  elseif kind == "unknown" then
    self.found = type(listed) == "table" and listed.type or listed
    self.message = ("unknown token %s%s"):format(
      wording.quoted(self.found),
      expected and "; expected " .. expected or ""
    )
  elseif kind == "guard" or not expected then
    self.message = "no alternative's `when` accepts " .. described(lexicon, failure.found, text)
  else
    self.message = ("expected %s, but found %s%s"):format(
      expected,
      described(lexicon, failure.found, text),
      hints(facts, failure, text)
    )
  end
  if
    (failure.before .. failure.after):find "[^\0]\0[^\0]\0"
    or failure.line == 1 and (failure.before .. failure.after):find "^\0?[^\0]\0[^\0]?$"
  then
    self.message = self.message
      .. "; the input looks like UTF-16 with no byte-order mark: save it as UTF-8"
  end
  if failure.inserted then
    self.repair = repair(lexicon, failure)
    self.message = ("%s (%s)"):format(self.message, self.repair)
  end
  return self
end

return errors
