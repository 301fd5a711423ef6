--- Warns of a line end that is a token, but that a skip pattern takes as part of a longer match.
--- With `eol = "\n"` and the skip pattern "%s+", a line that ends in a space has no `eol`.
local core = require "ll1.core"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"

local line_ends = {}

--- The texts in which a line end must not be lost, and the name of each for the wording.
local PROBES = {
  { text = " \n", name = "after_space" },
  { text = "\n\n", name = "before_blank_line" },
}

--- The rules that match all of a text, the best first.
---@param lexicon ll1.Lexicon
---@param mode integer
---@param text string
---@return ll1.LexicalRule[]
local function matching(lexicon, mode, text)
  local longest = table.remove(core.prefixes(lexicon.compiled, mode, text))
  local rules = {}
  if longest and longest.length == #text then
    for i, number in ipairs(longest) do
      rules[i] = lexicon.rules[number]
    end
  end
  return rules
end

--- The token for a line end, if there is one. Under the contextual lexer that need not be the best
--- rule of all, but it is none that takes a letter too.
---@param lexicon ll1.Lexicon
---@param mode integer
---@return ll1.LexicalRule?
local function line_end_token(lexicon, mode)
  local rules = matching(lexicon, mode, "\n")
  if not lexicon.is_contextual then
    return rules[1]
  end
  local takes_letter = lists.to_set(matching(lexicon, mode, "a"))
  for _, rule in ipairs(rules) do
    if not takes_letter[rule] then
      return rule
    end
  end
  return nil
end

--- The skip pattern that takes a text from a token. Under the contextual lexer, another token that
--- matches the text is no help, since it may not be wanted.
---@param lexicon ll1.Lexicon
---@param rules ll1.LexicalRule[] those that match the text
---@param token ll1.LexicalRule
---@return ll1.LexicalRule?
local function skip_that_wins(lexicon, rules, token)
  for _, rule in ipairs(rules) do
    if not rule.terminal then
      return rule
    elseif rule == token or not lexicon.is_contextual then
      break
    end
  end
  return nil
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param mode integer
---@param token ll1.LexicalRule
local function check(found, lexicon, mode, token)
  for _, probe in ipairs(PROBES) do
    local skip = skip_that_wins(lexicon, matching(lexicon, mode, probe.text), token)
    if skip then
      local details =
        { skip = skip.place, probe = probe.name, is_contextual = lexicon.is_contextual }
      problems.add(found, "skipped_line_end", token.place, details)
      return
    end
  end
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
function line_ends.report(found, lexicon)
  for mode = 1, #lexicon.mode_names do
    local token = line_end_token(lexicon, mode)
    if token and token.terminal then
      check(found, lexicon, mode, token)
    end
  end
end

return line_ends
