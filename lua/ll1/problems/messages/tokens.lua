--- The wording of mistakes in tokens, skip patterns and modes.
local phrases = require "ll1.problems.messages.phrases"
local place_words = require "ll1.problems.place_words"
local wording = require "ll1.support.wording"

---@type ll1.Catalogue
local catalogue = {}

function catalogue.supplied_token()
  return { text = "the name is taken by a token that ll1 supplies" }
end

function catalogue.token_and_rule()
  return { text = "there is a rule of the same name" }
end

function catalogue.no_pattern()
  return { text = "the pattern, its first item, is missing" }
end

---@param pattern string
---@return string
local function shown(pattern)
  return ('pattern "%s"'):format(wording.clipped(pattern, 100))
end

---@type table<string, ll1.Parts>
local PATTERN_FAULTS = {
  unclosed_group = { text = "this '(' is never closed", fix = "write '%(' to match one" },
  unopened_group = { text = "this ')' closes nothing", fix = "write '%)' to match one" },
  unclosed_set = { text = "this '[' is never closed", fix = "write '%[' to match one" },
  lone_percent = { text = "'%' has nothing after it", fix = "write '%%' to match one" },
  unknown_class = {
    text = "there is no such class",
    fix = "the classes are %a %c %d %g %l %p %s %u %w %x and their capitals",
  },
  unknown_property = {
    text = "there is no such Unicode property",
    fix = "name a general category (L, Nd, Uppercase_Letter), a binary property (Alphabetic,"
      .. " XID_Start, White_Space), a script (Greek, Script=Latn) or a block (InBasic_Latin),"
      .. " with _ between its words (write %\\p for a backslash and a p)",
  },
  backslash_class = {
    text = "a backslash is an ordinary character",
    fix = "the classes are %d, %w and %s (write %\\d for a backslash and a d)",
  },
  not_regular = {
    text = "%b and back-references are not supported",
    fix = "let a `scan` function find the token's end",
  },
  frontier_without_set = { text = "%f needs a set after it", fix = "write one, as in %f[^%w_]" },
  wide_frontier = {
    text = "%f looks at one byte, so its set cannot hold characters beyond ASCII",
    fix = "write \\128-\\255 in a quoted string for all of those, or use a `scan` function",
  },
  bare_frontier = {
    text = "%f must directly follow a character that the pattern has matched",
    fix = "put it after one, or look at the text before the token in a `scan` function",
  },
  anchor = {
    text = "anchors are not supported",
    fix = "write %^ or %$ for the character, or look around in a `scan` function",
  },
  unknown_fragment = {
    text = "there is no such fragment",
    fix = "add it to `fragments`, or write %\\g for a backslash and a g",
  },
  fragment_in_set = {
    text = "a fragment cannot stand in a set",
    fix = "write a choice, as in (\\g{letter}|[_$])",
  },
  bad_range = { text = "this range is empty or malformed" },
  bad_count = { text = "the first count is larger than the second" },
}

function catalogue.malformed_pattern(details)
  if details.fault == "left_recursion" then
    return {
      text = shown(details.pattern) .. " can come to itself before it has matched a character",
      fix = "use a loop: for A = \\g{A}x|y, write yx*",
    }
  end
  local fault = PATTERN_FAULTS[details.fault]
  local near_name = details.name and phrases.did_you_mean(details.name, details.known)
  return {
    text = ("%s, column %d: %s"):format(shown(details.pattern), details.column, fault.text),
    fix = near_name or fault.fix,
  }
end

function catalogue.empty_match(details)
  local text = "%s matches the empty string, but a token needs at least one character"
  local parts = { text = text:format(shown(details.pattern)) }
  if details.pattern:find "^%-%-" then
    parts.fix = "'-' repeats what is before it, so write '%-' to match one"
  end
  return parts
end

local TIE_FIXES = {
  literals = "use one spelling",
  skipped_space = phrases.NARROW_SKIP,
  patterns = "change one of the patterns",
}

function catalogue.token_tie(details)
  local fix = TIE_FIXES[details.between]
  if details.change then
    local text = "give %s `priority = %d` to let it win, or change a pattern"
    fix = text:format(place_words(details.raised), details.change.value)
    if details.outranked then
      local caution = "%s; with the priority, a rule that wants such text as %s must accept %s too"
      fix = caution:format(fix, details.outranked, details.raised.token)
    end
  end
  local parts = { text = ('both match "%s"'):format(wording.clipped(details.text, 60)), fix = fix }
  if details.before then
    parts.text = parts.text .. ", and both can come next"
    parts.example = phrases.example(details.before)
  end
  return parts
end

function catalogue.unknown_mode(details)
  local fix = phrases.did_you_mean(details.name, details.known)
  return {
    text = "no token has the mode " .. wording.quoted(details.name),
    fix = fix or "tokens with no `mode` are in the mode 'default'",
  }
end

function catalogue.mode_not_a_string(details)
  return { text = "a mode must be a string, not a " .. type(details.given) }
end

return catalogue
