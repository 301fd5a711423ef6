--- The mistakes and warnings of a grammar, as records.
---
--- A stage that finds one gives a code, a place and the details, and goes on, so that one error
--- can list them all. The files in `messages/` hold all of the wording:
---
---     problems.add(found, "undefined_name", place.alternative(alternative), { name = "vaule" })
---
--- adds to the list `found` the record
---
---     { code = "undefined_name", severity = "error", rule = "s", alternative = 1,
---       message = [[rule 's', alternative 1 ("vaule"): undefined name 'vaule']] }
---
--- A stage that cannot go on calls `problems.stop`, and `problems.catch` turns that into a record.
local lazy = require "ll1.support.lazy"

local catalogue = lazy "ll1.problems.messages"

local problems = {}

---@class ll1.Problem
---@field code string
---@field severity "error"|"warning"
---@field message string all that is shown, with the place, the example and the fix
---@field rule string?
---@field alternative integer? its number in that rule
---@field token string?
---@field line integer? in textbook notation
---@field example string? a shortest input, in terminals, with `•` at the place
---@field fix string?
---@field change ll1.Change? the fix as data, if ll1 has tried it
---@field consequences integer? how many more conflicts follow from this one, and are not listed
---@field count integer? for `more_conflicts` and `more_hidden_tokens`, how many it stands for
---@field method string? another method with which the grammar builds
---@field method_advice string? the sentence that names that method, and says what it costs
---@field lexer string? for a tie, the other lexer, if the grammar builds with it

--- One field of a definition, and the value to give it.
---@class ll1.Change
---@field field "greedy"|"k"|"transform"|"precedence"|"priority"|"lexer"
---@field value any for `precedence`, the levels to add at its end
---@field rule string? for `greedy`
---@field alternative integer? for `greedy`
---@field token string? for the `priority` of a token
---@field skip integer? for the `priority` of a skip pattern

---@param code string
---@param place ll1.Place
---@param details table?
---@return ll1.Problem
local function new_problem(code, place, details)
  details = details or {}
  local worded = catalogue.word(code, place, details)
  return {
    code = code,
    severity = worded.severity,
    message = worded.message,
    example = worded.example,
    fix = worded.fix,
    change = details.change,
    consequences = details.consequences,
    count = worded.count,
    rule = place.rule,
    alternative = place.alternative,
    token = place.token,
    line = place.line,
  }
end

---@param found ll1.Problem[]
---@param code string
---@param place ll1.Place
---@param details table? what the wording of that code needs
function problems.add(found, code, place, details)
  found[#found + 1] = new_problem(code, place, details)
end

--- Notes on each error that the grammar builds with another method.
---@param found ll1.Problem[]
---@param method string
function problems.name_method(found, method)
  for _, problem in ipairs(problems.with_severity(found, "error")) do
    problem.method = method
    problem.method_advice = catalogue.method_advice(method)
  end
end

--- Adds to the fix of each tie that the grammar builds with another lexer.
---@param ties ll1.Problem[] whose messages end with their fixes
---@param lexer string
function problems.name_lexer(ties, lexer)
  local advice = catalogue.lexer_advice(lexer)
  for _, problem in ipairs(ties) do
    problem.lexer = lexer
    problem.fix = problem.fix .. advice
    problem.message = problem.message .. advice
  end
end

--- The metatable of what `problems.stop` raises.
local Stop = {}

--- Ends the work in hand with a problem. Some caller must be inside `problems.catch`.
---@param code string
---@param place ll1.Place
---@param details table?
function problems.stop(code, place, details)
  error(setmetatable({ problem = new_problem(code, place, details) }, Stop))
end

--- Returns what `work` returns. If it calls `problems.stop`, adds that problem and returns nil.
--- Any other error passes through.
---@generic T
---@param found ll1.Problem[]
---@param work fun(): T
---@return T?
function problems.catch(found, work)
  local finished, result = pcall(work)
  if finished then
    return result
  elseif getmetatable(result) ~= Stop then
    error(result, 0)
  end
  found[#found + 1] = result.problem
  return nil
end

---@param found ll1.Problem[]
---@param severity "error"|"warning"
---@return ll1.Problem[]
function problems.with_severity(found, severity)
  local chosen = {}
  for _, problem in ipairs(found) do
    if problem.severity == severity then
      chosen[#chosen + 1] = problem
    end
  end
  return chosen
end

---@param found ll1.Problem[]
---@return boolean
function problems.has_error(found)
  for _, problem in ipairs(found) do
    if problem.severity == "error" then
      return true
    end
  end
  return false
end

---@param found ll1.Problem[]
---@return string[]
function problems.messages(found)
  local list = {}
  for i, problem in ipairs(found) do
    list[i] = problem.message
  end
  return list
end

--- Raises one error, a string, that lists the errors among the problems, if there are any.
---@param found ll1.Problem[]
---@param start string? the rule that a call has asked to start from
function problems.raise(found, start)
  if problems.has_error(found) then
    error(catalogue.refusal(problems.with_severity(found, "error"), start), 0)
  end
end

--- Runs `work` with an empty list of problems. Raises the errors that it finds or stops at, and
--- otherwise returns what it returns.
---@generic T
---@param work fun(found: ll1.Problem[]): T
---@return T
function problems.insist(work)
  local found = {}
  local result = problems.catch(found, function()
    return work(found)
  end)
  problems.raise(found)
  return result
end

return problems
