--- Explains what keeps a grammar from being built, in the author's own rules and alternatives.
local Analysis = require "ll1.model.analysis"
local examples = require "ll1.model.sentences"
local fixes = require "ll1.explain.fixes"
local limits = require("ll1.core").limits
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local recursion = require "ll1.rewrite.recursion"
local wording = require "ll1.support.wording"

local conflicts = {}

--- Conflicts past this many are only counted.
local MAX_EXPLAINED = 30

--- How much further than `k`, and for how many steps, to look for a `k` that would do.
local MORE_LOOKAHEAD, HINT_STEPS = 8, 150000

---@param analysis ll1.Analysis
---@param cell table
---@return "FIRST/FIRST"|"FIRST/FOLLOW"|"left recursion" kind
---@return boolean leaves some production is there by FOLLOW alone
function conflicts.kind(analysis, cell)
  local takers, recursive = 0, false
  for _, number in ipairs(cell) do
    local production = analysis.productions[number]
    takers = takers + (Analysis.first_from(analysis, production, 1)[cell.terminal] and 1 or 0)
    for _, item in ipairs(analysis.left_recursive[cell.rule] and production or {}) do
      recursive = recursive or analysis.rank[item] == analysis.rank[cell.rule]
      if item >= 0 and analysis.shortest[item] ~= 0 then
        break
      end
    end
  end
  return recursive and "left recursion" or takers == 1 and "FIRST/FOLLOW" or "FIRST/FIRST",
    takers < 2
end

---@param names string[]
---@param terminal string?
---@return string
local function example_line(names, terminal)
  local text = table.concat(names, " ", math.max(1, #names - 40))
  local place = (#names > 41 and "... " or "") .. text .. (#names > 0 and " " or "") .. "•"
  return "  example: " .. wording.printable(place .. (terminal and " " .. terminal or ""))
end

---@param model ll1.Model
---@param terminal integer
---@return string
local function terminal_name(model, terminal)
  return terminal == 1 and "the end of the input" or wording.printable(Model.name(model, terminal))
end

--- A rule by its name, or a group, option or loop by its text.
---@param symbol ll1.Nonterminal
---@return string
local function part_name(symbol)
  return symbol.part and wording.clipped(symbol.part, 60) or ("'%s'"):format(symbol.owner)
end

--- The productions as written at which the competitors of a cell part.
---@param productions ll1.Production[]
---@return ll1.Production[]
local function parting(productions)
  local trails = {}
  for i, production in ipairs(productions) do
    local trail, step = {}, production.trail or { production = production }
    while step do
      table.insert(trail, 1, step.production)
      step = step.before
    end
    trails[i] = trail
  end
  local depth, same = 0, true
  while same do
    depth = depth + 1
    for _, trail in ipairs(trails) do
      same = same and trail[depth + 1] ~= nil and trail[depth] == trails[1][depth]
    end
  end
  local parted = {}
  for i, trail in ipairs(trails) do
    parted[i] = trail[depth]
  end
  return parted
end

---@param list ll1.Alternative[]
---@param alternative ll1.Alternative?
local function add_once(list, alternative)
  if alternative and not list[alternative] then
    list[#list + 1], list[alternative] = alternative, true
  end
end

---@param alternatives ll1.Alternative[]
---@return string[]
local function alternative_lines(alternatives)
  local lines = {}
  for i = 1, math.min(#alternatives, 8) do
    lines[i] = "  " .. problems.where(alternatives[i])
  end
  return lines
end

--- Gathers the cells that have the same competitors, and words the first few such groups.
---@param mistakes string[]
---@param cells table[]
---@param key_of fun(cell: table): string, ll1.Alternative[]
---@param explain fun(cell: table, alternatives: ll1.Alternative[], terminals: integer[]): string
local function report_groups(mistakes, cells, key_of, explain)
  local groups, by_key = {}, {}
  for _, cell in ipairs(cells) do
    local key, alternatives = key_of(cell)
    for _, alternative in ipairs(alternatives) do
      key = key .. " " .. alternative.rule .. " " .. alternative.number
    end
    if not by_key[key] then
      by_key[key] = { cell = cell, alternatives = alternatives, terminals = {}, seen = {} }
      groups[#groups + 1] = by_key[key]
    end
    local group = by_key[key]
    group.terminals[#group.terminals + 1] = not group.seen[cell.terminal] and cell.terminal or nil
    group.seen[cell.terminal] = true
  end
  for i = 1, math.min(#groups, MAX_EXPLAINED) do
    mistakes[#mistakes + 1] = explain(groups[i].cell, groups[i].alternatives, groups[i].terminals)
  end
  if #groups > MAX_EXPLAINED then
    mistakes[#mistakes + 1] = ("and at least %d more conflicts"):format(#groups - MAX_EXPLAINED)
  end
end

---@param model ll1.Model
---@param rule string
---@param kind string
---@param terminals integer[]
---@return string
local function headline(model, rule, kind, terminals)
  local names = {}
  for i, terminal in ipairs(terminals) do
    names[i] = terminal_name(model, terminal)
  end
  return ("rule '%s': %s conflict on %s"):format(rule, kind, wording.series(names, "and", 5))
end

--- Reports the cells of an LL table that neither lookahead nor the author has settled.
---@param mistakes string[]
---@param built ll1.Build
---@param options ll1.Options
function conflicts.report_ll(mistakes, built, options)
  local analysis, held = built.analysis, built.held or {}
  local model, cells, needs = analysis.model, {}, {}
  for _, decision in ipairs(built.decisions) do
    cells[#cells + 1] = decision.conflict and decision or nil
  end
  local _, deeper = Analysis.ll_table(
    analysis,
    math.min(options.k + MORE_LOOKAHEAD, limits.max_lookahead),
    HINT_STEPS
  )
  for _, decision in ipairs(deeper) do
    needs[decision.rule << 16 | decision.terminal] = not decision.conflict and decision.depth
  end
  report_groups(mistakes, cells, function(cell)
    local competitors, alternatives = {}, {}
    for i = cell.guarded + 1, #cell do
      competitors[#competitors + 1] = analysis.productions[cell[i]]
    end
    for _, production in ipairs(parting(competitors)) do
      add_once(alternatives, production.alternative)
    end
    return (conflicts.kind(analysis, cell)) .. (model.symbols[cell.rule].part or ""), alternatives
  end, function(cell, alternatives, terminals)
    local kind, leaves = conflicts.kind(analysis, cell)
    local symbol, terminal = model.symbols[cell.rule], terminal_name(model, cell.terminal)
    local names, context = examples.reaching(analysis, cell.rule, leaves and cell.terminal or nil)
    local rule = alternatives[1] and alternatives[1].rule or symbol.owner
    local count = #alternatives
    add_once(alternatives, context)
    for _, alternative in
      ipairs(kind == "FIRST/FOLLOW" and fixes.unranked_prefixes(model, alternatives[1]) or {})
    do
      add_once(alternatives, alternative)
    end
    local lines = alternative_lines(alternatives)
    local subject = part_name(symbol)
    if kind == "FIRST/FOLLOW" then
      lines[#lines + 1] = ("  %s can go on with %s, or end and leave it to what follows"):format(
        subject,
        terminal
      )
    elseif leaves then
      lines[#lines + 1] = ("  the same text is complete in more than one way before %s"):format(
        terminal
      )
    else
      lines[#lines + 1] = ("  %s can go on with %s, and %d token%s of lookahead cannot tell which"):format(
        count > 1 and "each of these" or "more than one part of it",
        terminal,
        options.k,
        options.k == 1 and "" or "s"
      )
    end
    lines[#lines + 1] = example_line(names, Model.name(model, cell.terminal))
    local k, operators =
      needs[cell.rule << 16 | cell.terminal], fixes.precedence(model, alternatives)
    local fix = "`when` on an alternative picks it; or change them so that they differ sooner"
    if cell.exhausted then
      fix = ("the search for lookahead went past the limit of %d steps; lower `k`, or %s"):format(
        limits.max_lookahead_work,
        fix
      )
    elseif k then
      fix = ("more lookahead settles it: k = %d"):format(k)
    elseif operators then
      fix = operators
    elseif kind == "FIRST/FOLLOW" then
      fix = fixes.GREEDY
    elseif
      leaves
      and symbol.part
      and (symbol.part:find "%?$" or symbol.part:find " %*%*%?? %S+$")
    then
      fix = fixes.EMPTY:format(subject)
    elseif held[symbol.owner] then
      fix = fixes.CLOSURES .. "; or " .. fix
    end
    lines[#lines + 1] = "  fix: "
      .. fix
      .. (options.transform and "" or " (rewriting is off: transform = false)")
    return headline(model, rule, kind, terminals) .. "\n" .. table.concat(lines, "\n")
  end)
end

--- Reports the operators of a rule with a precedence that have no level of their own.
---@param mistakes string[]
---@param analysis ll1.Analysis of the grammar as written
---@param unranked ll1.Alternative[]
function conflicts.report_unranked(mistakes, analysis, unranked)
  local seen = {}
  for _, alternative in ipairs(unranked) do
    add_once(seen, alternative)
  end
  for _, alternative in ipairs(seen) do
    local rule = analysis.model.rule_numbers[alternative.rule]
    local names = examples.shortest(analysis, { rule }, 1, (examples.reaching(analysis, rule)))
    problems.add(
      mistakes,
      problems.where(alternative),
      "left recursion conflict: its operator has no level, so it is not known how tightly it binds\n%s\n  fix: %s",
      example_line(names),
      fixes.precedence(analysis.model, { alternative, ranked = true })
        or "give its operator a `precedence`"
    )
  end
end

--- Reports the left recursion that is left in `rewritten`, by its cycle in the grammar as written.
---@param mistakes string[]
---@param analysis ll1.Analysis
---@param rewritten ll1.Analysis
---@param options ll1.Options
function conflicts.report_recursion(mistakes, analysis, rewritten, options)
  local model, seen, count = analysis.model, {}, 0
  for symbol = model.first_rule, rewritten.model.next_number - 1 do
    local rule = symbol
    while rule >= model.next_number do
      rule = rewritten.model.symbols[rule].parent
    end
    if
      rewritten.left_recursive[symbol]
      and not seen[analysis.rank[rule]]
      and count < MAX_EXPLAINED
    then
      seen[analysis.rank[rule]], count = true, count + 1
      local owner, cycle, alternatives, hidden = model.symbols[rule].owner, {}, {}, nil
      for _, step in ipairs(recursion.cycle(analysis, rule)) do
        local name, first = model.symbols[step.rule].owner, Model.next_symbol(step.production, 1)
        cycle[#cycle + 1] = cycle[#cycle] ~= name and name or nil
        add_once(alternatives, step.production.alternative)
        hidden = hidden or first < step.at and model.symbols[step.production[first]]
      end
      cycle[#cycle + 1] = (#cycle < 2 or cycle[#cycle] ~= owner) and owner or nil
      local lines = alternative_lines(alternatives)
      local fix =
        "let each round of the cycle take a token, and start with the rule itself or not at all"
      if hidden then
        lines[#lines + 1] = ("  it is hidden behind %s, which can be empty"):format(
          part_name(hidden)
        )
        fix = "write one alternative with that part and one without"
      elseif not options.transform then
        fix = fixes.precedence(model, alternatives)
          or "let ll1 remove it: leave out transform = false"
      end
      lines[#lines + 1] = example_line(
        (examples.reaching(analysis, rule)),
        Model.name(model, Analysis.first(analysis, rule)[1] or 1)
      )
      mistakes[#mistakes + 1] = ("rule '%s': left recursion conflict, in the cycle %s\n%s\n  fix: %s"):format(
        owner,
        table.concat(cycle, " -> "),
        table.concat(lines, "\n"),
        fix
      )
    end
  end
end

--- Warns of each alternative that an LR table cannot always reach, because of precedence.
---@param analysis ll1.Analysis
---@param losses table[]
---@return string[]
function conflicts.describe_losses(analysis, losses)
  local warnings, seen = {}, {}
  for _, loss in ipairs(losses) do
    local alternative = analysis.productions[loss.rival].alternative
    if alternative and not seen[alternative] then
      seen[alternative] = true
      problems.add(
        warnings,
        problems.where(alternative),
        'with method = "lr", %s is always the operator after "%s", so some input for this alternative is refused',
        terminal_name(analysis.model, loss.terminal),
        wording.clipped(analysis.productions[loss.reduce].alternative.text, 60)
      )
    end
  end
  return warnings
end

--- Reports the conflicts of an LR table.
---@param mistakes string[]
---@param analysis ll1.Analysis
---@param found table[]
---@param suits_ll boolean the grammar builds with the other method
function conflicts.report_lr(mistakes, analysis, found, suits_ll)
  local model = analysis.model
  local function kind_of(conflict)
    local rival, dot = analysis.productions[conflict.rival] or { model.first_rule }, conflict.dot
    for _, item in ipairs(rival) do
      dot = dot - (item >= 0 and 1 or 0)
    end
    return dot < 0 and "shift-reduce" or "reduce-reduce"
  end
  report_groups(mistakes, found, function(conflict)
    local alternatives = {}
    add_once(alternatives, (analysis.productions[conflict.reduce] or {}).alternative)
    add_once(alternatives, (analysis.productions[conflict.rival] or {}).alternative)
    return kind_of(conflict), alternatives
  end, function(conflict, alternatives, terminals)
    local kind, symbols, lines = kind_of(conflict), {}, alternative_lines(alternatives)
    for i = 1, #conflict do
      symbols[i] = conflict[#conflict + 1 - i]
    end
    local terminal = terminal_name(model, conflict.terminal)
    local fix = "change the rules so that the next token tells them apart"
    if kind == "shift-reduce" then
      lines[#lines + 1] = ("  one way is complete before %s, and the other goes on with it"):format(
        terminal
      )
      fix = fixes.precedence(model, alternatives) or fixes.GREEDY
    else
      lines[#lines + 1] = ("  the same text is complete in more than one way before %s"):format(
        terminal
      )
    end
    if suits_ll then
      fix = 'use method = "ll", which factors and looks further ahead: the grammar builds with it'
    end
    lines[#lines + 1] = example_line(
      examples.shortest(analysis, symbols, #symbols, {}),
      Model.name(model, conflict.terminal)
    )
    local rule = alternatives[1] and alternatives[1].rule or Model.name(model, model.first_rule)
    return ("%s\n%s\n  fix: %s"):format(
      headline(model, rule, kind, terminals),
      table.concat(lines, "\n"),
      fix
    )
  end)
end

return conflicts
