--- The wording of mistakes in the tables of a definition and of the options.
local compat = require "ll1.support.compat"
local phrases = require "ll1.problems.messages.phrases"
local wording = require "ll1.support.wording"

---@type ll1.Catalogue
local catalogue = {}

-- Any table

function catalogue.stray_value(details)
  if details.position then
    return { text = "unexpected value at position " .. wording.tostring(details.position) }
  end
  return { text = "unexpected value under a " .. details.key_type }
end

function catalogue.unknown_field(details)
  local fix = phrases.did_you_mean(details.name, details.known)
  return {
    text = "unknown field " .. wording.quoted(details.name),
    fix = fix or "the fields are " .. wording.series(details.known, "and"),
  }
end

local LIST_FIXES = {
  patterns = "it is a list of patterns",
  levels = [[it is a list of levels, as { { left = "'+'" } }]],
  modes = "`push` is the name of a mode, or a list of those",
  messages = "it is a list of strings",
  productions = "ll1.grammar reads a definition",
}

function catalogue.field_in_list(details)
  local fix = LIST_FIXES[details.holds]
  if details.holds == "alternatives" then
    local name = wording.printable(details.name)
    fix = ('fields belong to one alternative: { "...", %s = ... }'):format(name)
  end
  return { text = "unknown field " .. wording.quoted(details.name), fix = fix }
end

---@param type_name string
---@return string
local function with_article(type_name)
  if type_name == "integer" then
    return "an integer"
  end
  return "a " .. type_name
end

function catalogue.wrong_type(details)
  local types = {}
  for i, type_name in ipairs(details.wanted) do
    types[i] = with_article(type_name)
  end
  local wanted = table.concat(types, " or ")
  if details.wanted.example then
    wanted = wanted .. ", such as " .. details.wanted.example
  end
  local text = ("must be %s, not a %s"):format(wanted, details.given_kind or type(details.given))
  if type(details.key) == "number" then
    text = ("item %d %s"):format(details.key, text)
  elseif details.key then
    text = wording.quoted(details.key) .. " " .. text
  end
  return { text = text }
end

-- The options

function catalogue.options_not_a_table(details)
  local parts = { text = "must be a table, not a " .. type(details.given) }
  if type(details.given) == "string" and details.given:find "%.lua$" then
    parts.fix = "`require` also returns a path, so put its call in parentheses"
  end
  return parts
end

function catalogue.unknown_choice(details)
  local choices = {}
  for i, choice in ipairs(details.choices) do
    choices[i] = tostring(choice)
    if type(choice) == "string" then
      choices[i] = '"' .. choice .. '"'
    end
  end
  local wanted = wording.series(choices, "or")
  local given = wording.quoted(details.given)
  return { text = ("'%s' must be %s, not %s"):format(details.name, wanted, given) }
end

function catalogue.out_of_range(details)
  return { text = ("'%s' must be from 1 to the limit of %d"):format(details.name, details.most) }
end

function catalogue.not_a_rule(details)
  return { text = ("%s is not a rule"):format(details.name) }
end

-- The definition as a whole

function catalogue.definition_not_a_table(details)
  local parts = { text = "must be a table, not a " .. type(details.given) }
  if type(details.given) == "string" then
    parts.fix = "ll1.bnf reads textbook notation"
  end
  return parts
end

function catalogue.no_rules()
  return { text = "it has no rules" }
end

function catalogue.no_start()
  return { text = "`start` must name the start rule, since there are several" }
end

--- What the name of a start can be `instead` of a rule's.
local NOT_A_START = {
  token = "%s is a token, and not a rule",
  invented = "%s is a rule that ll1 has made, and not one that was written",
  removed = "rewriting has removed the rule %s from this Grammar",
}

local RULES_OFFERED = 6

function catalogue.undefined_start(details)
  local wording_of_name = NOT_A_START[details.instead] or "undefined rule %s"
  local fix = phrases.did_you_mean(details.name, details.known)
  if not fix and details.offers_rules then
    local names = {}
    for i, name in ipairs(details.known) do
      names[i] = wording.quoted(name)
    end
    fix = "choose " .. wording.series(names, "or", RULES_OFFERED)
  end
  return { text = wording_of_name:format(wording.quoted(details.name)), fix = fix }
end

function catalogue.malformed_name()
  return { text = "a name has only letters, digits and '_', and starts with no digit" }
end

-- Rules and alternatives

function catalogue.no_alternative()
  return { text = "it has no alternative", fix = 'write "" for an empty one' }
end

function catalogue.no_right_side()
  return { text = "the right side, its first item, is missing" }
end

function catalogue.action_and_tag()
  return { text = "it has both an action and a tag, but only one can make its value" }
end

function catalogue.ctx_without_action()
  return { text = "`ctx = true` needs an action" }
end

function catalogue.undefined_name(details)
  local parts = { text = ("undefined name '%s'"):format(wording.printable(details.name)) }
  if details.may_be_literal then
    parts.fix = phrases.in_quotes(details.name)
  elseif compat.upper(details.name) == "EOF" then
    parts.fix = "the end of the input is written $, and always follows the start rule"
  elseif details.name == "but" or details.name == "except" then
    parts.fix = phrases.BUT_NOT
  else
    parts.fix = phrases.did_you_mean(details.name, details.known)
  end
  return parts
end

-- Lists of symbols: `soft`, `reserved` and the levels of `precedence`

function catalogue.name_among_literals(details)
  return {
    text = ("it lists literals, not the name '%s'"):format(wording.printable(details.name)),
    fix = phrases.in_quotes(details.name),
  }
end

function catalogue.unknown_literal(details)
  return { text = "no rule has the literal " .. wording.printable(details.name) }
end

function catalogue.soft_and_reserved(details)
  if details.name then
    local text = "%s is also listed in `soft`"
    return { text = text:format(wording.printable(details.name)), fix = "keep it in one of them" }
  end
  return { text = "`soft` is true as well", fix = "let one of them list the exceptions" }
end

function catalogue.unknown_level(details)
  local fix = phrases.did_you_mean(details.name, details.known)
  return {
    text = "no level of `precedence` lists " .. wording.quoted(details.name),
    fix = fix or ('add one, such as { left = "%s" }'):format(wording.printable(details.name)),
  }
end

function catalogue.mixed_associativity()
  return { text = "a level has only one of left, right and nonassoc" }
end

function catalogue.level_given_twice(details)
  local name = wording.printable(details.name)
  return { text = ("%s is already at level %d"):format(name, details.level) }
end

return catalogue
