--- The wording of rules that no table can be made for: faulty rules, and conflicts.
local limits = require("ll1.core").limits
local phrases = require "ll1.problems.messages.phrases"
local place = require "ll1.problems.place"
local place_words = require "ll1.problems.place_words"
local word_fix = require "ll1.problems.messages.fixes"
local wording = require "ll1.support.wording"

---@type ll1.Catalogue
local catalogue = {}

--- A conflict lists no more than this many alternatives, and names no more than this many terminals.
local ALTERNATIVES_SHOWN = 4
local TERMINALS_SHOWN = 5

-- Faulty rules

function catalogue.no_sentence(details)
  local text = "'%s' derives no sentence: each of its alternatives needs a rule that never ends"
  return { text = text:format(details.name), fix = "add one that does not" }
end

function catalogue.empty_loop(details)
  local text =
    "the loop %s repeats something that can be empty (nullable), so it could go round forever"
  return { text = text:format(phrases.part(details.symbol)) }
end

function catalogue.after_end()
  return { text = "something can come after the end marker $" }
end

function catalogue.loop_at_end()
  return {
    text = "it could go round forever at the end of the input, since $ takes nothing",
    fix = "let each round take a token, as `(word+ (eol | $) | eol)*` does",
  }
end

function catalogue.predicate_under_lr(details)
  return { text = ('the predicate %s is not supported with method = "lr"'):format(details.part) }
end

function catalogue.when_under_lr()
  return { text = '`when` is not supported with method = "lr"' }
end

-- Conflicts

---@param alternatives ll1.Alternative[]
---@return string[]
local function alternative_notes(alternatives)
  local notes = {}
  for i = 1, math.min(#alternatives, ALTERNATIVES_SHOWN) do
    notes[i] = place_words(place.alternative(alternatives[i]))
  end
  if #alternatives > ALTERNATIVES_SHOWN then
    notes[#notes + 1] = "and "
      .. wording.counted(#alternatives - ALTERNATIVES_SHOWN, "more alternative")
  end
  return notes
end

--- Adds the note that counts what follows from a conflict, if anything does. Returns the notes.
---@param notes string[]
---@param details { consequences: integer? }
---@return string[]
local function with_consequences(notes, details)
  if details.consequences then
    notes[#notes + 1] = "it is also the cause of "
      .. wording.counted(details.consequences, "more conflict")
  end
  return notes
end

--- What the wording of every conflict in a table gets.
---@class ll1.ConflictDetails
---@field rule string
---@field alternatives ll1.Alternative[] those that take part
---@field terminals string[] all that they conflict on; the example is for the first
---@field before string[] a shortest input that leads to the conflict
---@field exhausted boolean? the search for lookahead gave up
---@field consequences integer?
---@field fix ll1.Fix

---@param kind string
---@param details ll1.ConflictDetails
---@param diagnosis string
---@return ll1.Parts
local function conflict(kind, details, diagnosis)
  local terminals = {}
  for i, name in ipairs(details.terminals) do
    terminals[i] = phrases.terminal(name)
  end
  local notes = alternative_notes(details.alternatives)
  notes[#notes + 1] = diagnosis
  if details.exhausted then
    local text = "the search for lookahead went past the limit of %d steps"
    notes[#notes + 1] = text:format(limits.max_lookahead_work)
  end
  return {
    where = ("rule '%s'"):format(details.rule),
    text = ("%s conflict on %s"):format(kind, wording.series(terminals, "and", TERMINALS_SHOWN)),
    notes = with_consequences(notes, details),
    example = phrases.example(details.before, details.terminals[1]),
    fix = word_fix(details.fix),
  }
end

---@param details ll1.ConflictDetails
---@return string
local function complete_twice(details)
  local terminal = phrases.terminal(details.terminals[1])
  return "the same text is complete in more than one way before " .. terminal
end

function catalogue.first_follow(details)
  local diagnosis = ("%s can go on with %s, or end and leave it to what follows"):format(
    phrases.part(details.symbol),
    phrases.terminal(details.terminals[1])
  )
  return conflict("FIRST/FOLLOW", details, diagnosis)
end

function catalogue.first_first(details)
  if details.all_empty then
    return conflict("FIRST/FIRST", details, complete_twice(details))
  end
  local subject = "each of these"
  if details.within_one_alternative then
    subject = "more than one part of it"
  end
  local diagnosis = ("%s can go on with %s, and %s of lookahead cannot tell which"):format(
    subject,
    phrases.terminal(details.terminals[1]),
    wording.counted(details.k, "token")
  )
  return conflict("FIRST/FIRST", details, diagnosis)
end

function catalogue.shift_reduce(details)
  local terminal = phrases.terminal(details.terminals[1])
  local diagnosis = ("one way is complete before %s, and the other goes on with it"):format(
    terminal
  )
  return conflict("shift-reduce", details, diagnosis)
end

function catalogue.reduce_reduce(details)
  return conflict("reduce-reduce", details, complete_twice(details))
end

function catalogue.derives_itself(details)
  local rules = details.rules
  return {
    where = ("rule '%s'"):format(rules[1]),
    text = ("it can derive just itself, as %s -> %s, which gives an input endlessly many readings"):format(
      table.concat(rules, " -> "),
      rules[1]
    ),
    notes = alternative_notes(details.alternatives),
    example = phrases.example(details.before),
    fix = "let one of these take a token besides the rule, or leave it out",
  }
end

function catalogue.more_conflicts(details)
  return { text = ("and at least %d more conflicts"):format(details.count), count = details.count }
end

function catalogue.unranked_operator(details)
  return {
    text = "left recursion conflict: its operator has no level,"
      .. " so it is not known how tightly it binds",
    notes = with_consequences({}, details),
    example = phrases.example(details.before),
    fix = word_fix(details.fix),
  }
end

function catalogue.left_recursion(details)
  local notes = alternative_notes(details.alternatives)
  if details.hidden_behind then
    local part = phrases.part(details.hidden_behind)
    notes[#notes + 1] = ("it is hidden behind %s, which can be empty"):format(part)
  end
  return {
    where = ("rule '%s'"):format(details.cycle[1]),
    text = "left recursion conflict, in the cycle " .. table.concat(details.cycle, " -> "),
    notes = with_consequences(notes, details),
    example = phrases.example(details.before, details.terminal),
    fix = word_fix(details.fix),
  }
end

return catalogue
