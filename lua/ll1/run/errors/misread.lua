--- Tells when the lexer, and not the input, may be to blame for an error, and names the cure:
---
---     a keyword where a name was wanted    to allow 'end' as name, list it in `soft`
---     a token that hid a wanted one        lexer = "contextual" would read '>' here
---     a token of another mode              ',' applies only in the mode 'list'
---     a line end inside brackets           inside brackets, only lexer = "contextual" ends a line
---
--- A hint is given only if the token after the wanted one, as far as the line shows, could follow it.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local Inquiry = require "ll1.explain.hiding.inquiry"
local lists = require "ll1.support.lists"
local spelling = require "ll1.explain.hiding.spelling"
local TERMINAL = require "ll1.support.terminal"
local terminals = require "ll1.run.errors.terminals"
local wording = require "ll1.support.wording"

local misread = {}

--- A wanted token that the text at an error starts with.
---@class ll1.Reading
---@field rule ll1.LexicalRule
---@field length integer
---@field winner ll1.LexicalRule the best of all the rules that match as much

--- The text from the place of a failure on, as far as it is known.
---@param failure ll1.Failure
---@return string
local function text_at(failure)
  if #failure.text > #failure.after then
    return failure.text
  end
  return failure.after
end

--- The longest wanted token at the start of a text, as the contextual lexer would take it.
---@param lexicon ll1.Lexicon
---@param mode integer
---@param text string
---@param is_wanted table<integer, true>
---@return ll1.Reading?
local function wanted_reading(lexicon, mode, text, is_wanted)
  local contests = core.prefixes(lexicon.compiled, mode, text)
  for i = #contests, 1, -1 do
    local length = contests[i].length
    local cuts_word = i < #contests
      and spelling.has_word(text:sub(length, length))
      and spelling.has_word(text:sub(length + 1, length + 1))
    for _, number in ipairs(contests[i]) do
      local rule = lexicon.rules[number]
      if is_wanted[rule.terminal] and not (rule.literal and cuts_word) then
        return { rule = rule, length = length, winner = lexicon.rules[contests[i][1]] }
      end
    end
  end
  return nil
end

--- Whether the rest of the line is blank or a comment, or starts with what can follow a reading.
---@param analysis ll1.Analysis
---@param mode integer
---@param text string
---@param reading ll1.Reading
---@return boolean
local function can_go_on(analysis, mode, text, reading)
  local lexicon = analysis.model.syntax.lexicon
  local rest = text:sub(reading.length + 1):match "^[ \t-\r]*(.*)"
  if rest == "" or reading.rule.scan or reading.rule.push or reading.rule.pop then
    return true
  end
  local longest = table.remove(core.prefixes(lexicon.compiled, mode, rest))
  if longest and not lexicon.rules[longest[1]].terminal then
    return true
  end
  local follow = lists.to_set(Analysis.follow(analysis, reading.rule.terminal))
  return wanted_reading(lexicon, mode, rest, follow) ~= nil
end

--- The modes that the lexer can have been in: those that make of the text what it made.
---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@return integer[]
local function possible_modes(lexicon, failure)
  local modes = {}
  for mode = 1, #lexicon.mode_names do
    local longest = table.remove(core.prefixes(lexicon.compiled, mode, text_at(failure)))
    local terminal = TERMINAL.NONE
    if longest then
      terminal = lexicon.rules[longest[1]].terminal
    end
    if terminal == failure.found then
      modes[#modes + 1] = mode
    end
  end
  return modes
end

---@param lexicon ll1.Lexicon
---@param keyword ll1.LexicalRule
---@param name integer
---@return string
local function keyword_hint(lexicon, keyword, name)
  local format = "; to allow %s as %s, list it in `soft`"
  if keyword.reserved then
    format = "; %s is reserved: to allow it as %s, make it `soft` instead"
  end
  return format:format(wording.quoted(keyword.text), terminals.shown(lexicon.terminals[name]))
end

--- A keyword on a line of its own, as `end` is, was meant as one: the line before it is at fault.
---@param failure ll1.Failure
---@return boolean
local function is_alone_on_line(failure)
  local rest = failure.after:sub(#failure.text + 1)
  return failure.line > 1 and wording.is_blank(failure.before) and wording.is_blank(rest)
end

--- So was one that a repair has made room for.
---@param failure ll1.Failure
---@return boolean
local function is_kept_by_repair(failure)
  return failure.is_repaired and failure.deleted.count == 0
end

--- The hint for a wanted token that the lexer passed over in its own mode.
---@param analysis ll1.Analysis
---@param mode integer
---@param failure ll1.Failure
---@param reading ll1.Reading
---@return string?
local function hidden_hint(analysis, mode, failure, reading)
  local lexicon = analysis.model.syntax.lexicon
  local winner = reading.winner
  local is_keyword = winner.terminal == failure.found
    and winner.literal
    and spelling.has_word(winner.text)
  if is_keyword and (is_alone_on_line(failure) or is_kept_by_repair(failure)) then
    return nil
  elseif is_keyword and not winner.soft then
    local same_text = core.prefixes(lexicon.compiled, mode, text_at(failure):sub(1, reading.length))
    local best_pattern = lexicon.rules[table.remove(same_text)[2]]
    if lexicon.is_contextual or best_pattern == reading.rule then
      return keyword_hint(lexicon, winner, reading.rule.terminal)
    end
  end
  if lexicon.is_contextual or winner.reserved then
    return nil
  end
  local text = text_at(failure):sub(1, reading.length)
  local described = terminals.described(lexicon, reading.rule.terminal, text, terminals.exact)
  return ('; lexer = "contextual" would read %s here'):format(described)
end

--- "the mode 'list'", "the mode 'a' or 'b'".
---@param lexicon ll1.Lexicon
---@param rule ll1.LexicalRule
---@return string
local function modes_of(lexicon, rule)
  local names = {}
  for mode, name in ipairs(lexicon.mode_names) do
    if rule.modes[mode] then
      names[#names + 1] = wording.quoted(name)
    end
  end
  return "the mode " .. wording.series(names, "or")
end

--- The hint for a wanted token that matches, but applies in none of the possible modes.
---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@param possible integer[]
---@return string?
local function mode_hint(lexicon, failure, possible)
  local is_wanted = lists.to_set(failure.expected)
  for _, rule in ipairs(lexicon.rules) do
    for _, mode in ipairs(possible) do
      if rule.terminal and rule.modes[mode] then
        is_wanted[rule.terminal] = nil
      end
    end
  end
  for mode = 1, #lexicon.mode_names do
    local reading = wanted_reading(lexicon, mode, text_at(failure), is_wanted)
    if reading then
      local name = terminals.exact(lexicon.terminals[reading.rule.terminal])
      return ("; %s applies only in %s"):format(name, modes_of(lexicon, reading.rule))
    end
  end
  return nil
end

--- For each grammar and keyword, the terminals that could come next if it had been a name.
---@type table<ll1.Analysis, table<integer, table<integer, true>>>
local known_followers = setmetatable({}, { __mode = "k" })

--- The terminals that can follow a name wherever that could stand for a keyword. There are none
--- unless it could at every spot that is found, since a failure does not say which it came from.
---@param analysis ll1.Analysis
---@param keyword integer
---@param name integer
---@return table<integer, true>
local function find_followers(analysis, keyword, name)
  local inquiry = Inquiry.new(analysis)
  local common
  for _, spot in ipairs(inquiry:spots_wanting(keyword)) do
    local after_name = inquiry:spot_after(spot, { name })
    if not after_name then
      return {}
    end
    local both = {}
    for symbol in pairs(after_name.waiting) do
      if not common or common[symbol] then
        both[symbol] = true
      end
    end
    common = both
  end
  return common or {}
end

--- `type = 1`, where 'type' starts a declaration: the keyword before the error was meant as a name.
---@param analysis ll1.Analysis
---@param mode integer
---@param failure ll1.Failure
---@return string?
local function keyword_before_hint(analysis, mode, failure)
  local lexicon = analysis.model.syntax.lexicon
  local word = failure.before:reverse():match("^[ \t-\r]*([A-Za-z0-9_]*)"):reverse()
  local contest = table.remove(core.prefixes(lexicon.compiled, mode, word))
  if not contest or contest.length < #word or #contest < 2 or failure.found == TERMINAL.END then
    return nil
  end
  local keyword = lexicon.rules[contest[1]]
  local name = lexicon.rules[contest[2]].terminal
  if not keyword.literal or keyword.soft or keyword.reserved or not name then
    return nil
  end
  local known = known_followers[analysis] or {}
  known_followers[analysis] = known
  known[keyword.terminal] = known[keyword.terminal]
    or find_followers(analysis, keyword.terminal, name)
  if known[keyword.terminal][failure.found] then
    return keyword_hint(lexicon, keyword, name)
  end
  return nil
end

--- `f(fn:` and then a new line: the rules want NEWLINE, which the plain lexer holds back there.
---@param model ll1.Model
---@param failure ll1.Failure
---@return string?
local function layout_hint(model, failure)
  local lexicon = model.syntax.lexicon
  local pair = model.pairs[failure.pair]
  local wants_only_newline = #failure.expected == 1 and failure.expected[1] == lexicon.newline
  if lexicon.is_contextual or not pair or not wants_only_newline then
    return nil
  elseif failure.opener_line == failure.line or not wording.is_blank(failure.before) then
    return nil
  end
  for _, rule in ipairs(lexicon.rules) do
    if rule.terminal == pair.opener and rule.bracket then
      return '; inside brackets, only lexer = "contextual" ends a line'
    end
  end
  return nil
end

--- A piece of text for the end of a message about an input that was scanned, if one would help.
---@param analysis ll1.Analysis
---@param failure ll1.Failure
---@return string?
function misread.hint(analysis, failure)
  local lexicon = analysis.model.syntax.lexicon
  local text = text_at(failure)
  local possible = possible_modes(lexicon, failure)
  local is_wanted = lists.to_set(failure.expected)
  for _, mode in ipairs(possible) do
    local reading = wanted_reading(lexicon, mode, text, is_wanted)
    if reading and can_go_on(analysis, mode, text, reading) then
      return hidden_hint(analysis, mode, failure, reading)
    end
  end
  if #possible == 0 then
    return nil
  end
  return mode_hint(lexicon, failure, possible)
    or layout_hint(analysis.model, failure)
    or keyword_before_hint(analysis, possible[1], failure)
end

return misread
