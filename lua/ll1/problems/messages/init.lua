--- All of the wording of problems. Each file of this folder maps codes to functions, which get a
--- problem's details and return its parts. This file puts the parts together.
---
--- A problem with only a text and a fix takes one line:
---
---     token 'a' and token 'b': both match "x"; give one a higher `priority`, or change its pattern
---
--- One with notes or an example has a line for each:
---
---     rule 's': FIRST/FOLLOW conflict on 'else'
---       rule 's', alternative 1 ("'if' s ('else' s)?")
---       example: 'if' 'if' 'x' • 'else'
---       fix: ...
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"

local messages = {}

---@class ll1.Parts
---@field text string
---@field notes string[]?
---@field example string?
---@field fix string?
---@field where string? words for the place, if not the usual ones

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
  local headline = (parts.where or place.words(where)) .. ": " .. parts.text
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
---@return { severity: "error"|"warning", message: string, example: string?, fix: string? }
function messages.word(code, where, details)
  for _, each in ipairs(CATALOGUES) do
    if each.catalogue[code] then
      local parts = each.catalogue[code](details)
      return {
        severity = each.severity,
        message = join(parts, where),
        example = parts.example,
        fix = parts.fix,
      }
    end
  end
  error("no problem has the code " .. code)
end

--- The text of the error with which a grammar is refused.
---@param errors ll1.Problem[]
---@return string
function messages.refusal(errors)
  local paragraphs = {}
  if #errors > 1 then
    paragraphs[1] = ("the grammar has %d problems"):format(#errors)
  end
  for _, problem in ipairs(errors) do
    paragraphs[#paragraphs + 1] = problem.message
  end
  if errors[#errors].method == "lr" then
    paragraphs[#paragraphs + 1] = 'The grammar is LR(1): it builds with method = "lr".'
  end
  return "ll1: " .. table.concat(paragraphs, "\n\n")
end

--- The text of the error with which `emit` refuses a grammar that has no LL form.
---@param errors ll1.Problem[]
---@return string
function messages.emit_refusal(errors)
  local paragraphs = { "ll1: `emit` cannot write this grammar as recursive descent" }
  for _, problem in ipairs(errors) do
    paragraphs[#paragraphs + 1] = problem.message
  end
  return table.concat(paragraphs, "\n\n")
end

return messages
