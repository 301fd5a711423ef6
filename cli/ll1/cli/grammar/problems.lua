--- Makes, sorts out and words the problems of a grammar file.
---
--- Most are the library's records. The command adds its own, in the same shape, for what can go
--- wrong with a Lua file before the library sees a grammar.
local ll1 = require "ll1"

local problems = {}

-- The command's own problems. What Lua said has a line to itself, where an editor finds its place.

---@param code string
---@param message string
---@return ll1.Problem
local function new_error(code, message)
  return { code = code, severity = "error", message = message }
end

---@param complaint string the compiler's
---@return ll1.Problem
function problems.lua_syntax(complaint)
  return new_error("lua_syntax", "the file does not compile\n" .. complaint)
end

---@return ll1.Problem
function problems.lua_in_utf16()
  return new_error("lua_in_utf16", "Lua cannot run a file in UTF-16; save it as UTF-8")
end

---@param raised any
---@return ll1.Problem
function problems.lua_error(raised)
  return new_error("lua_error", "the file raised an error\n" .. tostring(raised))
end

---@param returned any
---@return ll1.Problem
function problems.not_a_grammar(returned)
  local message = "the file must return a definition, a Grammar or a Parser, not " .. type(returned)
  return new_error("not_a_grammar", message)
end

-- Lists of problems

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

--- The problems behind an error that the library raised for a grammar. If it knows of none that
--- would refuse the grammar, the error was of another kind, and becomes the one problem.
---@param raised any
---@param given table|ll1.Grammar|string what `ll1.problems` takes
---@param options any
---@return ll1.Problem[]
function problems.behind(raised, given, options)
  local finished, found = pcall(ll1.problems, given, options)
  if finished and #problems.with_severity(found, "error") > 0 then
    return found
  end
  return { problems.lua_error(raised) }
end

-- Their wording

--- One thing to tell the author.
---@class ll1.cli.Remark
---@field label "error"|"hint"|"warning"
---@field text string

--- The errors, and then the method that would be rid of them and its cost, if ll1 has found one.
---@param found ll1.Problem[]
---@return ll1.cli.Remark[]
function problems.error_remarks(found)
  local remarks = {}
  local advice
  for _, problem in ipairs(problems.with_severity(found, "error")) do
    remarks[#remarks + 1] = { label = "error", text = problem.message }
    advice = advice or problem.method_advice
  end
  if advice then
    remarks[#remarks + 1] = { label = "hint", text = advice }
  end
  return remarks
end

--- All that the author should mend, with the most pressing first.
---@param found ll1.Problem[]
---@return ll1.cli.Remark[]
function problems.remarks(found)
  local remarks = problems.error_remarks(found)
  for _, problem in ipairs(problems.with_severity(found, "warning")) do
    remarks[#remarks + 1] = { label = "warning", text = problem.message }
  end
  return remarks
end

--- The text with which a grammar file is refused.
---@param path string
---@param found ll1.Problem[]
---@return string
function problems.refusal(path, found)
  local lines = {}
  for index, remark in ipairs(problems.error_remarks(found)) do
    lines[index] = ("%s: %s: %s"):format(path, remark.label, remark.text)
  end
  return table.concat(lines, "\n")
end

return problems
