--- Warns of tokens that hide others. The core lists the suspects: contests, in which several rules
--- match one text, and fusions, in which a longer match takes tokens that may follow each other.
--- warn.lua judges those, if there are any.
local core = require "ll1.core"
local lazy = require "ll1.support.lazy"

local warn = lazy "ll1.explain.hiding.warn"

local hiding = {}

---@param found ll1.Problem[]
---@param written ll1.Analysis of a grammar that was read with no mistake
function hiding.report(found, written)
  local lexicon = written.model.syntax.lexicon
  local contests = {}
  local fusions = {}
  local has_rivals = false
  for mode = 1, #lexicon.mode_names do
    for _, contest in ipairs(core.contests(lexicon.compiled, mode)) do
      contest.mode = mode
      contests[#contests + 1] = contest
      has_rivals = has_rivals or #contest > 1
    end
    for _, fusion in ipairs(core.fusions(lexicon.compiled, mode, written.compiled)) do
      fusion.mode = mode
      fusion.hidden = lexicon.rules[fusion.hidden]
      fusion.hider = lexicon.rules[fusion.hider]
      fusions[#fusions + 1] = fusion
    end
  end
  if has_rivals or #fusions > 0 then
    warn(found, written, contests, fusions)
  end
end

return hiding
