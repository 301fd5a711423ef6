--- All of the wording of problems. Each file of this folder maps codes to functions, which get a
--- problem's details and return its parts. This file puts the parts together.
---
--- A problem with only a text and a fix takes one line:
---
---     token 'a' and token 'b': both match "x"; change one of the patterns
---
--- One with notes or an example has a line for each:
---
---     rule 's': FIRST/FOLLOW conflict on 'else'
---       rule 's', alternative 1 ("'if' s ('else' s)?")
---       example: 'if' 'if' 'x' • 'else'
---       fix: ...
local lists = require "ll1.support.lists"
local place_words = require "ll1.problems.place_words"
local wording = require "ll1.support.wording"

local messages = {}

--- A refusal shows this many conflicts in full. It counts the rest, and names this many of their rules.
local CONFLICTS_SHOWN = 3
local RULES_NAMED = 8

local IS_CONFLICT = lists.to_set {
  "first_first",
  "first_follow",
  "left_recursion",
  "unranked_operator",
  "shift_reduce",
  "reduce_reduce",
}

local METHOD_ADVICE = {
  ll = 'The grammar builds with method = "ll", which costs nothing: the time stays linear.',
  lr = 'The grammar is LR(1): it builds with method = "lr", which stays linear'
    .. " but has no `when`.",
  adaptive = 'The grammar builds with method = "adaptive", which reports no ambiguity'
    .. " but takes the first reading, is slower where it looks ahead, and has no `emit`.",
}

---@class ll1.Parts
---@field text string
---@field notes string[]?
---@field example string?
---@field fix string?
---@field has_own_place boolean? `text` is the whole message
---@field where string? words for the place, if not the usual ones
---@field count integer? how many problems it stands for

---@alias ll1.Catalogue table<string, fun(details: table): ll1.Parts>

---@type { severity: "error"|"warning", catalogue: ll1.Catalogue }[]
local CATALOGUES = {
  { severity = "error", catalogue = require "ll1.problems.messages.definition" },
  { severity = "error", catalogue = require "ll1.problems.messages.notation" },
  { severity = "error", catalogue = require "ll1.problems.messages.tokens" },
  { severity = "error", catalogue = require "ll1.problems.messages.rules" },
  { severity = "error", catalogue = require "ll1.problems.messages.limits" },
  { severity = "warning", catalogue = require "ll1.problems.messages.warnings" },
}

---@param parts ll1.Parts
---@param where ll1.Place
---@return string
local function join(parts, where)
  if parts.has_own_place then
    return parts.text
  end
  local headline = (parts.where or place_words(where)) .. ": " .. parts.text
  if not parts.notes and not parts.example then
    return table.concat({ headline, parts.fix }, "; ")
  end
  local lines = lists.append({ headline }, parts.notes or {})
  if parts.example then
    lines[#lines + 1] = "example: " .. parts.example
  end
  if parts.fix then
    lines[#lines + 1] = "fix: " .. parts.fix
  end
  return table.concat(lines, "\n  ")
end

---@param code string
---@param where ll1.Place
---@param details table
---@return { severity: "error"|"warning", message: string, example: string?, fix: string?, count: integer? }
function messages.word(code, where, details)
  for _, each in ipairs(CATALOGUES) do
    if each.catalogue[code] then
      local parts = each.catalogue[code](details)
      return {
        severity = each.severity,
        message = join(parts, where),
        example = parts.example,
        fix = parts.fix,
        count = parts.count,
      }
    end
  end
  error("no problem has the code " .. code)
end

--- The line that gets a refused grammar going, with its price.
---@param method string
---@return string
function messages.method_advice(method)
  return METHOD_ADVICE[method]
end

--- What is added to the fix of a tie that another lexer settles.
---@param lexer string
---@return string
function messages.lexer_advice(lexer)
  return ('; or set lexer = "%s", with which the grammar builds'):format(lexer)
end

--- The paragraph that stands for the conflicts which are not shown.
---@param left_out ll1.Problem[]
---@return string
local function summary(left_out)
  local count = 0
  local rules = {}
  for _, problem in ipairs(left_out) do
    count = count + (problem.count or 1)
    if problem.rule then
      rules[#rules + 1] = wording.quoted(problem.rule)
    end
  end
  return ("and %s, in %s; `ll1 check` and `ll1.problems` list them"):format(
    wording.counted(count, "more conflict"),
    wording.series(lists.unique(rules), "and", RULES_NAMED)
  )
end

--- The message of every mistake and of the first few conflicts, and a count of the other conflicts.
---@param errors ll1.Problem[]
---@return string[]
local function paragraphs_of(errors)
  local paragraphs = {}
  local left_out = {}
  local conflicts = 0
  for _, problem in ipairs(errors) do
    local is_conflict = IS_CONFLICT[problem.code] or problem.code == "more_conflicts"
    if is_conflict then
      conflicts = conflicts + 1
    end
    if is_conflict and conflicts > CONFLICTS_SHOWN then
      left_out[#left_out + 1] = problem
    else
      paragraphs[#paragraphs + 1] = problem.message
    end
  end
  if #left_out > 0 then
    paragraphs[#paragraphs + 1] = summary(left_out)
  end
  return paragraphs
end

--- The text of the error with which a grammar is refused.
---@param errors ll1.Problem[]
---@param start string? the rule that a call has asked to start from
---@return string
function messages.refusal(errors, start)
  local count = 0
  for _, problem in ipairs(errors) do
    count = count + (problem.count or 1)
  end
  local paragraphs = {}
  if start then
    paragraphs[1] = ("the grammar does not build with %s as its start"):format(
      wording.quoted(start)
    )
  elseif count > 1 then
    paragraphs[1] = ("the grammar has %d problems"):format(count)
  end
  lists.append(paragraphs, paragraphs_of(errors))
  lists.append(paragraphs, { errors[#errors].method_advice })
  return "ll1: " .. table.concat(paragraphs, "\n\n")
end

--- The text of the error with which `emit` refuses a grammar that has no LL form.
---@param errors ll1.Problem[]
---@return string
function messages.emit_refusal(errors)
  local paragraphs = { "ll1: `emit` cannot write this grammar as recursive descent" }
  return table.concat(lists.append(paragraphs, paragraphs_of(errors)), "\n\n")
end

--- The text of the error with which `emit` refuses a grammar that needs the adaptive method.
---@param rules string[]
---@return string
function messages.emit_needs_adaptive(rules)
  local names = {}
  for i, rule in ipairs(rules) do
    names[i] = wording.quoted(rule)
  end
  local noun = "rules"
  if #names == 1 then
    noun = "rule"
  end
  local message = ('The grammar needs method = "adaptive", for the %s %s.'):format(
    noun,
    wording.series(names, "and", RULES_NAMED)
  )
  return messages.emit_refusal({ { message = message } })
end

--- The text of the error with which `emit` refuses a Parser that has the contextual lexer.
messages.EMIT_NEEDS_CONTEXTUAL = 'll1: `emit` cannot write a parser with lexer = "contextual";'
  .. " an emitted module has only the plain lexer"

local NOT_EMITTED = {
  more = "`more = true`",
  empty_pattern = "the empty pattern",
  simulation = "a fragment that is recursive or is a function",
}

---@param feature "more"|"empty_pattern"|"simulation"
---@param where ll1.Place
---@return string
function messages.emit_lacks(feature, where)
  local text = "ll1: `emit` cannot write a parser with %s, which %s has"
  return text:format(NOT_EMITTED[feature], place_words(where))
end

return messages
