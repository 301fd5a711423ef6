--- The wording of the cures for conflicts. `explain/` chooses one, as a record with a code.
local limits = require("ll1.core").limits
local phrases = require "ll1.problems.messages.phrases"
local wording = require "ll1.support.wording"

---@class ll1.Fix
---@field code string
---@field k integer? the lookahead that would do
---@field symbol ll1.Nonterminal? the part that can be empty twice
---@field levels { kind: string, operator: string }[]? the levels that are missing
---@field rewriting_is_off boolean?

---@type table<string, fun(fix: ll1.Fix): string>
local FIXES = {}

function FIXES.when()
  return "`when` on an alternative picks it; or change them so that they differ sooner"
end

function FIXES.less_lookahead()
  local text = "the search for lookahead went past the limit of %d steps; lower `k`, or %s"
  return text:format(limits.max_lookahead_work, FIXES.when())
end

function FIXES.more_lookahead(fix)
  return ("more lookahead settles it: k = %d"):format(fix.k)
end

function FIXES.greedy()
  return "`greedy = true` on the alternative takes the longer way, and gives up the other"
end

function FIXES.empty_once(fix)
  return phrases.part(fix.symbol)
    .. " can be empty in two ways, since what it holds can be empty too:"
    .. " write `++` for `**`, or leave out the `?`"
end

function FIXES.align_closures()
  return "their closures must run in order, which keeps the common part from being factored:"
    .. " let them start with one rule, or use tags there; or "
    .. FIXES.when()
end

---@param levels { kind: string, operator: string }[]
---@return string
local function written_levels(levels)
  local written = {}
  for i, level in ipairs(levels) do
    written[i] = ('{ %s = "%s" }'):format(level.kind, wording.printable(level.operator))
  end
  return table.concat(written, ", ")
end

function FIXES.new_precedence(fix)
  local text = "give the operators a `precedence`, loosest first, such as { %s }"
  return text:format(written_levels(fix.levels))
end

function FIXES.more_levels(fix)
  return "add to `precedence`, which lists the loosest first: " .. written_levels(fix.levels)
end

function FIXES.any_level()
  return "give its operator a `precedence`"
end

function FIXES.operand_rule()
  return "precedence only ranks operators against each other, and here one is also used for"
    .. " something else; give the operand before that use a rule of its own, without the operator"
end

function FIXES.split_nullable()
  return "write one alternative with that part and one without"
end

function FIXES.allow_rewriting()
  return "let ll1 remove it: leave out transform = false"
end

function FIXES.break_cycle()
  return "let each round of the cycle take a token, and start with the rule itself or not at all"
end

function FIXES.differ_sooner()
  return "change the rules so that the next token tells them apart"
end

function FIXES.use_ll()
  return 'use method = "ll", which factors and looks further ahead: the grammar builds with it'
end

---@param fix ll1.Fix
---@return string
return function(fix)
  local text = FIXES[fix.code](fix)
  if fix.rewriting_is_off then
    return text .. " (rewriting is off: transform = false)"
  end
  return text
end
