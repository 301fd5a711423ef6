--- The wording of a grammar that goes past one of the limits in csrc/base/bounds.h. The place of
--- the problem is the rule or the token that did most to pass it.
local limits = require("ll1.core").limits

---@type ll1.Catalogue
local catalogue = {}

local TEXTS = {
  max_terminals = "the grammar goes past the limit of %d terminals",
  max_symbols = "the grammar goes past the limit of %d symbols",
  max_productions = "the grammar goes past the limit of %d productions",
  max_table_cells = "the grammar goes past the limit of %d table cells (rules times terminals)",
  max_predictions = "the productions and lookahead decisions go past the limit of %d",
  max_right_side = "a sequence is longer than the limit of %d items",
  max_sequence_values = "a sequence has more values than the limit of %d on Lua 5.1 and LuaJIT,"
    .. " where each counts twice if any has a name; split it into several rules",
  max_group_depth = "groups nest past the limit of %d",
  max_growth = "rewriting it goes past the limit of %d symbols of rewriting growth",
  max_modes = "the modes go past the limit of %d",
  max_mode_changes = "it pushes or pops more modes than the limit of %d",
  max_nfa_nodes = "the patterns grow past the limit of %d NFA nodes",
  max_dfa_states = "the scanner grows past the limit of %d DFA states",
  max_dfa_work = "the scanner grows past the limit of %d steps to make its DFA states",
  max_lr_states = "the automaton grows past the limit of %d LR states",
  max_lr_work = "the automaton grows past the limit of %d steps to make its LR states",
  max_lr_cells = "the automaton grows past the limit of %d LR table cells",
}

--- Which part of rewriting went past `max_growth`.
local GROWTH_TEXTS = {
  recursion = "removing its left recursion goes past the limit of %d symbols of rewriting growth",
  nonassoc = "its nonassoc levels go past the limit of %d symbols of rewriting growth",
}

local SMALLER_SCANNER = "the usual cause is a pattern that can read one text in many ways;"
  .. " let the choices in a loop start with different characters,"
  .. " or match only the token's opening and find its end with `scan`"

local FIXES = { max_dfa_states = SMALLER_SCANNER, max_dfa_work = SMALLER_SCANNER }

function catalogue.limit(details)
  local format = GROWTH_TEXTS[details.cause] or TEXTS[details.limit]
  local parts = { text = format:format(limits[details.limit]), fix = FIXES[details.limit] }
  if details.column then
    parts.text = ("column %d: %s"):format(details.column, parts.text)
  end
  return parts
end

return catalogue
