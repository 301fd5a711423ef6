--- Words the expected terminals as "any token but '}'", where a `.` or a `~x` is why there are many.
local byte_order = require "ll1.support.byte_order"
local lists = require "ll1.support.lists"
local terminals = require "ll1.run.errors.terminals"
local wording = require "ll1.support.wording"

local any_token = {}

--- With more exceptions than this, the phrase is no shorter than a list of what is expected.
local MOST_EXCEPTIONS = 6

---@param wildcard ll1.Wildcard
---@param is_expected table<integer, true>
---@return boolean
local function is_all_expected(wildcard, is_expected)
  for _, terminal in ipairs(wildcard.terminals) do
    if not is_expected[terminal] then
      return false
    end
  end
  return true
end

--- The terminals that are not expected, if all those of some wildcard are. Every such wildcard gives
--- the same ones.
---@param syntax ll1.Syntax
---@param is_expected table<integer, true>
---@return string[]?
local function find_exceptions(syntax, is_expected)
  for _, wildcard in pairs(syntax.wildcards) do
    if is_all_expected(wildcard, is_expected) then
      local exceptions = {}
      for _, terminal in ipairs(wildcard.excluded) do
        if not is_expected[terminal] then
          exceptions[#exceptions + 1] = terminals.shown(syntax.lexicon.terminals[terminal])
        end
      end
      return byte_order.sort(exceptions)
    end
  end
  return nil
end

--- The phrase for all the expected terminals but the end of the input, if a wildcard gives one.
---@param syntax ll1.Syntax
---@param expected integer[]
---@return string?
function any_token.phrase(syntax, expected)
  local exceptions = find_exceptions(syntax, lists.to_set(expected))
  if not exceptions or #exceptions > MOST_EXCEPTIONS then
    return nil
  elseif #exceptions == 0 then
    return "any token"
  end
  return "any token but " .. wording.series(exceptions, "or")
end

return any_token
