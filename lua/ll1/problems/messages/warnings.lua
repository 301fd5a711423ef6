--- The wording of what builds, but is probably not meant.
local limits = require("ll1.core").limits
local phrases = require "ll1.problems.messages.phrases"
local place = require "ll1.problems.place"
local wording = require "ll1.support.wording"

---@type ll1.Catalogue
local catalogue = {}

-- Rules

function catalogue.unreachable_rule(details)
  return { text = ("it cannot be reached from %s"):format(wording.quoted(details.start)) }
end

function catalogue.lost_to_precedence(details)
  local text = 'with method = "lr", %s is always the operator after "%s",'
    .. " so some input for this alternative is refused"
  return {
    text = text:format(phrases.terminal(details.terminal), wording.clipped(details.after, 60)),
  }
end

function catalogue.lost_to_greedy(details)
  return {
    text = "`greedy` takes the longer way, so a sentence that needs the shorter one is refused",
    example = table.concat(details.sentence, " "),
    fix = 'if such input is wanted, method = "adaptive" accepts it',
  }
end

function catalogue.unused_greedy()
  return {
    text = "`greedy` makes no choice here, since factoring tells the ways apart",
    fix = "input that needs the shorter way is accepted too",
  }
end

-- Tokens

function catalogue.unused_token()
  return { text = "it is never used" }
end

function catalogue.regex_group(details)
  local opening = details.opening
  return {
    text = ("'%s' is a group that starts with the text '%s'"):format(opening, opening:sub(2)),
    fix = "groups never capture, and there is no lookaround",
  }
end

function catalogue.bare_escape()
  return {
    text = "a backslash is an ordinary character here",
    fix = "let a Lua string in quotes make the escape",
  }
end

function catalogue.skipped_line_end(details)
  return { text = place.words(details.skip) .. " takes it after a space", fix = phrases.NARROW_SKIP }
end

function catalogue.wanted_outside_mode(details)
  local modes = {}
  for i, name in ipairs(details.modes) do
    modes[i] = wording.quoted(name)
  end
  local text = "the rules want it in the mode %s, where it does not apply"
  local parts = { text = text:format(wording.series(modes, "or")), fix = "give it that `mode`" }
  if details.is_literal then
    parts.fix = 'use a named token, or push = "default"'
  end
  return parts
end

function catalogue.modes_not_followed()
  local text = "following the modes through it goes past the limit of %d steps,"
    .. ' so every literal applies in the mode "default" alone'
  return {
    text = text:format(limits.max_mode_steps),
    fix = "use named tokens in the other modes",
  }
end

-- Textbook notation

---@param name string
---@return string
local function is_a_terminal(name)
  return wording.printable(name) .. " has no production, so it is a terminal"
end

---@param name string
---@param advice string
---@return string
local function or_quote_it(name, advice)
  return ("%s, or write '%s' to keep the terminal"):format(advice, wording.printable(name))
end

function catalogue.spelled_epsilon(details)
  return {
    text = is_a_terminal(details.name) .. ", and not the empty string",
    fix = or_quote_it(details.name, "write ε"),
  }
end

function catalogue.joined_symbols(details)
  local apart = wording.printable(table.concat(details.pieces, " "))
  return {
    text = wording.printable(details.name) .. " is one terminal, since only spaces part symbols",
    fix = or_quote_it(details.name, "write " .. apart),
  }
end

function catalogue.typeset_bar(details)
  return {
    text = wording.printable(details.name) .. " is a terminal, and does not part alternatives",
    fix = or_quote_it(details.name, "type a plain |"),
  }
end

function catalogue.missing_rule(details)
  local advice = "give it a production"
  if details.meant then
    advice = "write " .. wording.printable(details.meant)
  end
  return { text = is_a_terminal(details.name), fix = or_quote_it(details.name, advice) }
end

function catalogue.tie_in_doubt(details)
  local text = 'both match "%s", and the grammar is too large to tell whether both can come next'
  return {
    text = text:format(wording.clipped(details.text, 60)),
    fix = "give a `priority` to the one that should then win",
  }
end

return catalogue
