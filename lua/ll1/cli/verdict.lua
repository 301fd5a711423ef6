--- Whether a grammar builds, and what that took.
local verdict = {}

---@class ll1.cli.Verdict
---@field summary string
---@field builds boolean
---@field ll1 boolean whether it is LL(1) as written
---@field method string
---@field rewrites table[] as in a Parser's report
---@field decisions table[] as in a Parser's report
---@field conflicts table[] of the grammar as written
---@field warnings string[]
---@field error? string why it does not build

local REWRITES = {
  precedence = "precedence applied in %s",
  ["left recursion"] = "left recursion removed from %s",
  ["left factoring"] = "common prefixes factored in %s",
}

---@param self ll1.cli.Verdict
---@return string
local function summarise(self)
  if not self.builds then
    return "does not build as " .. self.method:upper()
  elseif self.method == "lr" then
    return self.ll1 and "LR(1), and LL(1) as written" or "builds as LR(1)"
  elseif self.ll1 then
    return "LL(1) as written"
  end
  local k, means, chosen = 1, { self.rewrites[1] and "after rewriting" }, false
  for _, decision in ipairs(self.decisions) do
    k = math.max(k, decision.by == "lookahead" and decision.k or 1)
    chosen = chosen or decision.by ~= "lookahead"
  end
  means[#means + 1] = chosen and "with the author's choices" or nil
  return ("LL(%d)%s%s"):format(k, means[1] and " " or "", table.concat(means, ", "))
end

---@param subject ll1.cli.Subject
---@return ll1.cli.Verdict
function verdict.of(subject)
  local builds, parser = pcall(subject.parser, subject)
  local self = {
    builds = builds,
    ll1 = subject.grammar:is_ll1(),
    method = subject.options.method or "ll",
    rewrites = builds and parser.report.rewrites or {},
    decisions = builds and parser.report.decisions or {},
    conflicts = subject.grammar:conflicts(),
    warnings = builds and parser.report.warnings or subject.grammar:warnings(),
    error = not builds and tostring(parser) or nil,
  }
  self.summary = summarise(self)
  return self
end

--- A sentence for each rewrite, and for each rule and means of deciding.
---@param self ll1.cli.Verdict
---@return string[]
function verdict.notes(self)
  local notes, terminals, order = {}, {}, {}
  for index, rewrite in ipairs(self.rewrites) do
    notes[index] = REWRITES[rewrite.kind]:format(rewrite.rule)
  end
  for _, decision in ipairs(self.decisions) do
    local note = decision.by == "lookahead"
        and ("%s looks %d tokens ahead"):format(decision.rule, decision.k)
      or ("%s is decided by `%s`"):format(decision.rule, decision.by)
    if not terminals[note] then
      terminals[note], order[#order + 1] = {}, note
    end
    table.insert(terminals[note], decision.terminal)
  end
  for _, note in ipairs(order) do
    notes[#notes + 1] = note .. " on " .. table.concat(terminals[note], " ")
  end
  return notes
end

return verdict
