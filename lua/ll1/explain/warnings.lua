--- What builds, but is probably not meant.
local core = require "ll1.core"
local lexicon = require "ll1.tokens.lexicon"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"

--- Warns of a pattern or literal that is written as in another notation.
---@param list string[]
---@param rule table one of a lexicon's
local function check_spelling(list, rule)
  local outside_sets = rule.text:gsub("%%.", "x"):gsub("%[%^?.[^]]*%]", "x")
  local group = not rule.literal and outside_sets:match "%(%?[:=!<]"
  if group then
    problems.add(
      list,
      rule.where,
      "'%s' is a group that starts with the text '%s'; groups never capture, and there is no lookaround",
      group,
      group:sub(2)
    )
  end
  local rest, escapes = rule.text:gsub("\\[nrt]", "")
  if escapes > 0 and not rest:find "[^][ ()?*+|]" then
    problems.add(
      list,
      rule.where,
      "a backslash is an ordinary character here; let a Lua string in quotes make the escape"
    )
  end
end

--- Warns of each token that is a line end, where a space beside it would have both skipped.
---@param list string[]
---@param tokens ll1.Lexicon
local function check_line_ends(list, tokens)
  local automaton = core.automaton(tokens.compiled)
  local function winner(start, text)
    local state = automaton[start]
    for i = 1, #text do
      state = state and automaton[state[text:byte(i)]]
    end
    return state and tokens[state.rule]
  end
  for _, start in ipairs(automaton.starts) do
    local token, skip = winner(start, "\n"), winner(start, " \n")
    if token and token.terminal and skip and not skip.terminal then
      problems.add(
        list,
        token.where,
        "%s takes it after a space; %s",
        skip.where,
        lexicon.NARROW_SKIP
      )
    end
  end
end

---@param model ll1.Model
---@param unused_rules string[]
---@param unused_tokens string[]
---@return string[]
return function(model, unused_rules, unused_tokens)
  local tokens, list = model.syntax.lexicon, {}
  for _, name in ipairs(unused_rules) do
    list[#list + 1] = ("rule %s cannot be reached from %s"):format(
      name,
      Model.name(model, model.first_rule)
    )
  end
  -- A token with a `scan` may be there only to refuse its text.
  for _, name in ipairs(unused_tokens) do
    local scanned = tokens.tokens[tokens.numbers[name]].scanned
    list[#list + 1] = not scanned and ("token %s is never used"):format(name) or nil
  end
  for _, rule in ipairs(tokens) do
    check_spelling(list, rule)
  end
  check_line_ends(list, tokens)
  return Model.append(list, tokens.warnings)
end
