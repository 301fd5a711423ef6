--- Says whether a grammar builds, and what ll1 did to make it build.
local ll1 = require "ll1"
local notation = require "ll1.cli.format.notation"
local problems = require "ll1.cli.grammar.problems"
local text = require "ll1.cli.format.text"

local verdict = {}

--- `ll1 check --json` prints this record as it is, so its fields are public.
---@class ll1.cli.Verdict
---@field summary string
---@field builds boolean
---@field ll1 boolean it is LL(1) as written
---@field method string
---@field problems ll1.Problem[]
---@field error string? why it does not build
---@field warnings string[] the messages of the problems that are warnings
---@field rewrites { kind: string, rule: string }[] as in a Parser's report
---@field decisions ll1.Decision[] as in a Parser's report
---@field conflicts ll1.cli.Conflict[] of the grammar as written
---@field ambiguities ll1.AmbiguousSentence[]? those found, if it builds with the adaptive method

--- For how many rules a sentence with two readings is looked for.
local MOST_AMBIGUITIES = 3

--- The words for each kind of rewrite, which the names of its rules follow.
local REWRITE_WORDS = {
  ["precedence"] = "precedence applied in",
  ["left recursion"] = "left recursion removed from",
  ["left factoring"] = "common prefixes factored in",
}

--- As in "LL(2) after rewriting", for a grammar that builds but is not LL(1) as written.
---@param report { rewrites: table[], decisions: ll1.Decision[] }
---@return string
local function summarise_ll(report)
  local k = 1
  local has_choices = false
  for _, decision in ipairs(report.decisions) do
    if decision.by == "lookahead" then
      k = math.max(k, decision.k)
    else
      has_choices = true
    end
  end
  local means = {}
  if #report.rewrites > 0 then
    means[#means + 1] = "after rewriting"
  end
  if has_choices then
    means[#means + 1] = "with the author's choices"
  end
  if #means == 0 then
    return ("LL(%d)"):format(k)
  end
  return ("LL(%d) %s"):format(k, table.concat(means, ", "))
end

--- The terminals on which each rule has an adaptive decision, as sets.
---@param self ll1.cli.Verdict
---@return table<string, table<string, true>>
function verdict.adaptive_terminals(self)
  local terminals_of = {}
  for _, decision in ipairs(self.decisions) do
    if decision.by == "adaptive" then
      terminals_of[decision.rule] = terminals_of[decision.rule] or {}
      terminals_of[decision.rule][decision.terminal] = true
    end
  end
  return terminals_of
end

--- For a grammar that builds with the adaptive method.
---@param self ll1.cli.Verdict
---@param subject ll1.cli.Subject
---@return string
local function summarise_adaptive(self, subject)
  local rules = 0
  for _ in pairs(verdict.adaptive_terminals(self)) do
    rules = rules + 1
  end
  if rules > 0 then
    return "builds, with adaptive decisions in " .. text.counted(rules, "rule")
  elseif subject:builds_with "ll" then
    return 'builds, with no adaptive decision; it also builds with the default method, "ll"'
  end
  return "builds, with no adaptive decision; the default method refuses it"
end

---@param self ll1.cli.Verdict
---@param subject ll1.cli.Subject
---@return string
local function summarise(self, subject)
  if self.method == "adaptive" and self.builds then
    return summarise_adaptive(self, subject)
  elseif self.method == "adaptive" then
    return "does not build with the adaptive method"
  elseif not self.builds then
    return "does not build as " .. ll1.printable(self.method:upper())
  elseif self.method == "lr" and self.ll1 then
    return "LR(1), and LL(1) as written"
  elseif self.method == "lr" then
    return "builds as LR(1)"
  elseif self.ll1 then
    return "LL(1) as written"
  end
  return summarise_ll(self)
end

--- The search needs a table of its own, which may pass a limit that the Parser's does not. That is
--- no fault of the grammar, so there is then just no result.
---@param parser ll1.Parser
---@return ll1.AmbiguousSentence[]?
local function search_for_ambiguities(parser)
  local finished, found = pcall(parser.find_ambiguities, parser, { count = MOST_AMBIGUITIES })
  if not finished then
    return nil
  end
  return found
end

---@param subject ll1.cli.Subject
---@return ll1.cli.Verdict
function verdict.of(subject)
  local parser = subject:try_to_build()
  local self = {
    builds = parser ~= nil,
    ll1 = false,
    method = subject.options.method or "ll",
    problems = subject:problems(),
    warnings = {},
    rewrites = {},
    decisions = {},
    conflicts = {},
  }
  for index, warning in ipairs(problems.with_severity(self.problems, "warning")) do
    self.warnings[index] = warning.message
  end
  if parser then
    self.rewrites = parser.report.rewrites
    self.decisions = parser.report.decisions
  else
    self.error = problems.refusal(subject.path, self.problems)
  end
  if parser and self.method == "adaptive" then
    self.ambiguities = search_for_ambiguities(parser)
  end
  if subject.grammar then
    self.ll1 = subject.grammar:is_ll1()
    self.conflicts = subject.grammar:conflicts()
    self.summary = summarise(self, subject)
  else
    -- No other method would help, so none is named.
    self.summary = "does not build"
  end
  return self
end

--- Gathers names under the words that they follow, in the order in which the words first come.
---@class ll1.cli.Groups
---@field order string[]
---@field names table<string, string[]>

---@param groups ll1.cli.Groups
---@param words string
---@param name string
local function add_to_group(groups, words, name)
  if not groups.names[words] then
    groups.order[#groups.order + 1] = words
    groups.names[words] = {}
  end
  table.insert(groups.names[words], name)
end

--- Some predicates as a grammar writes them, as in "&upper or &known".
---@param names string[]
---@return string
local function predicate_words(names)
  return "&" .. table.concat(names, " or &")
end

--- The words for a decision, which its terminal follows.
---@param decision ll1.Decision
---@return string
local function decision_words(decision)
  if decision.by == "lookahead" then
    return ("%s looks %d tokens ahead on"):format(decision.rule, decision.k)
  elseif decision.by == "adaptive" then
    return decision.rule .. " is adaptive on"
  elseif decision.by == "predicate" then
    return ("%s is decided by %s on"):format(decision.rule, predicate_words(decision.predicates))
  elseif decision.predicates then
    local predicates = predicate_words(decision.predicates)
    return ("%s is decided by `when` or %s on"):format(decision.rule, predicates)
  end
  return ("%s is decided by `%s` on"):format(decision.rule, decision.by)
end

--- What ll1 settled: a line for each kind of rewrite, and one for each rule and way of deciding.
---
---     left recursion removed from var, call, prefix
---     statement is decided by `greedy` on '('
---@param self ll1.cli.Verdict
---@param most_names number in one line
---@return string[]
function verdict.notes(self, most_names)
  local groups = { order = {}, names = {} }
  for _, rewrite in ipairs(self.rewrites) do
    add_to_group(groups, REWRITE_WORDS[rewrite.kind], rewrite.rule)
  end
  for _, decision in ipairs(self.decisions) do
    add_to_group(groups, decision_words(decision), decision.terminal)
  end
  local notes = {}
  for index, words in ipairs(groups.order) do
    local names = text.abridged(groups.names[words], ", ", most_names)
    notes[index] = ll1.printable(words .. " " .. names)
  end
  return notes
end

--- Whether a predicate settles some choice for good, as it does under "ll".
---@param self ll1.cli.Verdict
---@return boolean
function verdict.commits_to_predicates(self)
  if self.method ~= "ll" then
    return false
  end
  for _, decision in ipairs(self.decisions) do
    if decision.predicates then
      return true
    end
  end
  return false
end

--- Where two readings part, as in "rule 's', alternatives 1 and 2".
---@param ambiguity ll1.AmbiguousSentence
---@return string
local function ambiguity_place(ambiguity)
  local words = { ("rule '%s'"):format(ambiguity.rule) }
  if #ambiguity.alternatives == 1 then
    words[#words + 1] = "alternative " .. ambiguity.alternatives[1]
  elseif #ambiguity.alternatives > 1 then
    words[#words + 1] = "alternatives " .. table.concat(ambiguity.alternatives, " and ")
  end
  if ambiguity.part then
    words[#words + 1] = "at " .. ambiguity.part
  end
  return table.concat(words, ", ")
end

--- The lines that show a sentence with two readings.
---
---     rule 's', alternative 1, at id*
---       sentence: id
---       taken:    s[ id*[ id ] id*[ ] ]
---       other:    s[ id*[ ] id*[ id ] ]
---@param ambiguity ll1.AmbiguousSentence
---@return string[]
function verdict.ambiguity_lines(ambiguity)
  local first_label = "one:"
  if ambiguity.taken then
    first_label = "taken:"
  end
  local row = "  %-9s %s"
  local lines = {
    ll1.printable(ambiguity_place(ambiguity)),
    row:format("sentence:", notation.sequence(ambiguity.sentence)),
    row:format(first_label, ll1.printable(ambiguity.readings[1])),
    row:format("other:", ll1.printable(ambiguity.readings[2])),
  }
  if ambiguity.predicates then
    local note = " may rule out one of these; the search does not ask predicates"
    lines[#lines + 1] = row:format("note:", predicate_words(ambiguity.predicates) .. note)
  end
  return lines
end

return verdict
