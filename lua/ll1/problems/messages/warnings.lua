--- The wording of what builds, but is probably not meant.
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local phrases = require "ll1.problems.messages.phrases"
local place_words = require "ll1.problems.place_words"
local wording = require "ll1.support.wording"

---@type ll1.Catalogue
local catalogue = {}

function catalogue.given_warning(details)
  return { text = details.message, has_own_place = true }
end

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
  local words = lists.copy(details.sentence)
  table.insert(words, details.before_site + 1, "•")
  return {
    text = "`greedy` takes the longer way, so a sentence that needs the shorter one is refused",
    example = table.concat(words, " "),
    fix = 'if such input is wanted, method = "adaptive" accepts it',
  }
end

function catalogue.unused_greedy(details)
  return {
    text = ("`greedy` makes no choice here, since %s tells the ways apart"):format(details.by),
    fix = "input that needs the shorter way is accepted too",
  }
end

-- Tokens

function catalogue.unused_token()
  return { text = "it is never used" }
end

--- What to write for each kind of group, by its opening.
local GROUP_FIXES = {
  ["(?:"] = "groups never capture, so write '(' alone",
  ["(?="] = "there is no lookaround, but %f[set] tests that the next byte is in a set,"
    .. " if the byte before is not",
  ["(?!"] = "there is no lookaround, but %f[^set] tests that the next byte is not in a set,"
    .. " if the byte before is",
  ["(?<"] = "groups never capture, and there is no lookaround;"
    .. " a function in `fragments` can look at the text before",
}

function catalogue.regex_group(details)
  local opening = details.opening
  return {
    text = ("'%s' is a group that starts with the text '%s'"):format(opening, opening:sub(2)),
    fix = GROUP_FIXES[opening],
  }
end

--- What to write for a repetition with a '?' after it, by the repetition's sign.
local QUESTION_MARK_FIXES = {
  ["*"] = "for as few as possible, write x- in place of x*?",
  ["+"] = "for as few as possible, write xx- in place of x+?",
  ["-"] = "for an optional hyphen, write %-?",
}

function catalogue.repeated_then_optional(details)
  local text = "in '%s?', the '%s' repeats what is before it, and the '?' matches a question mark"
  return {
    text = text:format(details.sign, details.sign),
    fix = QUESTION_MARK_FIXES[details.sign] .. "; write %? if the question mark is meant",
  }
end

function catalogue.percent_as_escape(details)
  local escape = details.escape
  return {
    text = ("'%s' matches only '%s', with no percent sign"):format(escape, escape:sub(2)),
    fix = "write %% for a percent sign",
  }
end

function catalogue.unordered_escape()
  return {
    text = "'.' can take the backslash of an escape, so the match can end at an escaped closer",
    fix = "give it `ordered = true`, and put the escape before the '.'",
  }
end

function catalogue.regex_flag(details)
  return {
    text = ("'%s' is a group that starts with the text '?', and no flag"):format(details.flag),
    fix = "take it out, and give the token `ignore_case = true`",
  }
end

function catalogue.bare_escape(details)
  local parts = {
    text = "a backslash is an ordinary character here",
    fix = "let a Lua string in quotes make the escape",
  }
  if details.escape then
    local escape = details.escape
    parts.text = ("%s, so %s stands for a backslash and '%s'"):format(
      parts.text,
      escape,
      escape:sub(2)
    )
    parts.fix = ("%s, or write %%%s if that is meant"):format(parts.fix, escape)
  end
  return parts
end

local WHERE_SKIPPED = { after_space = "after a space", before_blank_line = "before a blank line" }

function catalogue.skipped_line_end(details)
  local parts = {
    text = ("%s takes it %s"):format(place_words(details.skip), WHERE_SKIPPED[details.probe]),
    fix = phrases.NARROW_SKIP,
  }
  if details.is_contextual then
    parts.fix = 'skip each line end by itself, as skip = { "[ \\t]+", "\\r?\\n" } does'
  end
  return parts
end

--- The cure for a token that another rule hides.
---@param details table
---@return string
local function hiding_fix(details)
  local hider = place_words(details.hider)
  local hidden = phrases.terminal(details.meant[1])
  if details.change then
    return 'set lexer = "contextual", so that only the tokens that can come next compete'
  elseif details.is_skipped_space then
    return phrases.NARROW_SKIP
  elseif details.is_longer and details.hider_is_literal then
    return ("write %s in the rules as the tokens that it is made of"):format(hider)
  elseif details.is_longer then
    return ("change %s so that it does not match that text, or put a space after %s in the input"):format(
      hider,
      hidden
    )
  elseif details.hider_is_reserved then
    return ("make %s `soft`, and not `reserved`"):format(hider)
  elseif details.hider_is_literal then
    return ("write %s in the rules in place of %s, or change the pattern"):format(hider, hidden)
  end
  return ("give %s a higher `priority` than %s, or change a pattern"):format(hidden, hider)
end

--- What the lexer makes of a text.
---@param details table
---@return string
local function taking(details)
  local text = wording.clipped(details.text, 60)
  if details.hider_is_skipped then
    return ('"%s" is skipped by %s'):format(text, place_words(details.hider))
  end
  return ('"%s" is read as %s'):format(text, place_words(details.hider))
end

--- The input before a hidden token, and then the tokens that were meant.
---@param details table
---@return string?
local function hiding_example(details)
  if not details.before then
    return nil
  end
  return phrases.example(details.before, table.concat(details.meant, " "))
end

function catalogue.token_never_produced(details)
  return {
    text = "it is never produced, since each of its texts goes to another pattern or literal: "
      .. taking(details),
    example = hiding_example(details),
    fix = hiding_fix(details),
  }
end

function catalogue.hidden_token(details)
  local meant = wording.printable(table.concat(details.meant, " "))
  return {
    text = ("where the rules want %s, %s"):format(meant, taking(details)),
    example = hiding_example(details),
    fix = hiding_fix(details),
  }
end

function catalogue.idle_skip_priority(details)
  local text =
    "under the contextual lexer its `priority` does not beat a token that is wanted, so there %s"
  local fix =
    "change %s so that it does not match what is to be skipped; if the token is meant to win, remove the `priority`"
  return { text = text:format(taking(details)), fix = fix:format(place_words(details.hider)) }
end

function catalogue.more_hidden_tokens(details)
  return {
    text = ("others can take the place of %s"):format(wording.counted(details.count, "more token")),
    count = details.count,
  }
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
