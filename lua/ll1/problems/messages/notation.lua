--- The wording of mistakes in the text of a right side, and in textbook notation.
local phrases = require "ll1.problems.messages.phrases"
local wording = require "ll1.support.wording"

---@type ll1.Catalogue
local catalogue = {}

-- Right sides

---@type ll1.Catalogue
local RIGHT_SIDE_FAULTS = {}

function RIGHT_SIDE_FAULTS.unclosed_group()
  return { text = "this '(' is never closed" }
end

function RIGHT_SIDE_FAULTS.unopened_group()
  return { text = "this ')' closes nothing" }
end

function RIGHT_SIDE_FAULTS.unclosed_quote()
  return { text = "this quote is never closed" }
end

function RIGHT_SIDE_FAULTS.nothing_to_repeat(fault)
  return { text = wording.quoted(fault.text) .. " must follow a name, a literal or a group" }
end

function RIGHT_SIDE_FAULTS.no_separator(fault)
  return { text = ("'%s' needs a separator after it"):format(fault.text) }
end

function RIGHT_SIDE_FAULTS.nothing_to_exclude()
  return {
    text = "'~' needs a token, a literal or a group of them after it",
    fix = "write . for any token; a literal is written in quotes",
  }
end

function RIGHT_SIDE_FAULTS.not_single_terminals()
  return {
    text = "'~' can exclude only single tokens and literals",
    fix = "list them with '|' between, as in ~('a' | b)",
  }
end

--- What to write for the signs that other notations for grammars have.
local FOREIGN_SIGNS = {
  ["!"] = phrases.NOT_FOLLOWED_BY,
  ["-"] = phrases.BUT_NOT,
  ["["] = "an option is written (x)?, a set of characters belongs in `tokens`,"
    .. " and a lookahead is a predicate, &name",
  ["{"] = "a loop is written (x)*, and an action is a Lua function after the right side",
  ["/"] = "a choice is written a | b",
  [","] = "the items of a sequence have only spaces between them",
  ["<"] = "the name of a rule has no angle brackets",
}

function RIGHT_SIDE_FAULTS.stray_character(fault)
  local fix = "a literal is written in quotes"
  if FOREIGN_SIGNS[fault.text] and not fault.in_symbol_list then
    fix = fix .. "; " .. FOREIGN_SIGNS[fault.text]
  end
  return { text = "unexpected " .. wording.quoted(fault.text), fix = fix }
end

function RIGHT_SIDE_FAULTS.stray_colon()
  return {
    text = "unexpected ':'",
    fix = "a literal is written in quotes, and a name touches its colon, as in name:x",
  }
end

function RIGHT_SIDE_FAULTS.stray_equals()
  return {
    text = "unexpected '='",
    fix = "a literal is written in quotes, and a name touches its sign, as in name=x",
  }
end

function RIGHT_SIDE_FAULTS.clashing_names(fault)
  return {
    text = ("%s give one name two meanings"):format(wording.printable(fault.text)),
    fix = "rename one, or write both with the same sign",
  }
end

function RIGHT_SIDE_FAULTS.nothing_to_name(fault)
  return {
    text = wording.quoted(fault.text) .. " needs a symbol or a group after it",
    fix = "write what it stands for, as in name:x; a colon in the input is written ':'",
  }
end

function RIGHT_SIDE_FAULTS.two_names(fault)
  return {
    text = wording.quoted(fault.text) .. " gives one item two names",
    fix = "keep one of them; for a table in a field, use a group, as in outer:(inner:x)",
  }
end

function RIGHT_SIDE_FAULTS.reserved_name(fault)
  return {
    text = ("'%s' cannot be a name, since every node has its own tag, from and to"):format(
      fault.text
    ),
    fix = ("choose another, such as %s_"):format(fault.text),
  }
end

function RIGHT_SIDE_FAULTS.repeated_name(fault)
  return {
    text = ("the name %s is used twice in one sequence"):format(wording.quoted(fault.text)),
    fix = "rename one, or gather the values with a loop, as in items:x ++ ','",
  }
end

function RIGHT_SIDE_FAULTS.named_separator(fault)
  return {
    text = ("a separator gives no value, so it cannot have the name %s"):format(
      wording.quoted(fault.text)
    ),
    fix = "to keep the separators, write the loop out, as in first:x rest:(sign:',' item:x)*",
  }
end

function RIGHT_SIDE_FAULTS.name_after_tilde(fault)
  return {
    text = ("the name %s cannot stand after '~'"):format(wording.quoted(fault.text)),
    fix = "put it first, as in name:~x",
  }
end

function RIGHT_SIDE_FAULTS.unnamed_predicate()
  return {
    text = "'&' needs the name of a predicate right after it",
    fix = "write &name; a literal is written in quotes",
  }
end

function RIGHT_SIDE_FAULTS.misplaced_predicate()
  return {
    text = "a predicate takes nothing, so it cannot be named, repeated or a separator",
    fix = "write it as an item of its own, as in (&name x)*",
  }
end

function RIGHT_SIDE_FAULTS.lookalike(fault)
  return { text = "this is " .. wording.LOOKALIKES[fault.text], fix = "type a plain one" }
end

function catalogue.malformed_right_side(details)
  local fault = details.fault
  local parts = RIGHT_SIDE_FAULTS[fault.kind](fault)
  parts.text = ("column %d: %s"):format(fault.column, parts.text)
  if details.shown then
    parts.text = ('"%s", %s'):format(wording.clipped(details.shown, 100), parts.text)
  end
  return parts
end

function catalogue.undefined_predicate(details)
  local name = wording.quoted(details.name)
  if details.given ~= nil then
    return {
      text = ("the predicate %s must be a function, not a %s"):format(name, type(details.given)),
    }
  end
  return {
    text = "undefined predicate " .. name,
    fix = phrases.did_you_mean(details.name, details.known)
      or "add a function of that name to the definition's `predicates`",
  }
end

function catalogue.greedy_and_lazy(details)
  local part = wording.clipped(details.part, 100)
  return {
    text = ("`greedy` takes the longer way, but %s asks for the shorter"):format(part),
    fix = 'drop its last ?, or drop `greedy` and use method = "adaptive"',
  }
end

function catalogue.excluded_rule(details)
  return {
    text = ("'~' can exclude only tokens and literals, but %s is a rule"):format(
      wording.quoted(details.name)
    ),
    fix = "list the terminals, as in ~('a' | b)",
  }
end

function catalogue.empty_wildcard(details)
  local text = wording.clipped(details.text, 100)
  return { text = ("%s matches nothing, since the grammar has no other token"):format(text) }
end

-- Textbook notation

function catalogue.textbook_not_text(details)
  return { text = "must be a string or a list of productions, not a " .. type(details.given) }
end

function catalogue.zero_bytes()
  return {
    text = "it has zero bytes, as UTF-16 with no byte-order mark has",
    fix = "save it as UTF-8",
  }
end

function catalogue.invalid_utf8()
  return { text = "invalid UTF-8", fix = "save it as UTF-8" }
end

function catalogue.lookalike(details)
  return {
    text = ("column %d has %s"):format(details.column, wording.LOOKALIKES[details.character]),
    fix = "type a plain one",
  }
end

function catalogue.nothing_to_continue()
  return { text = "'|' continues a rule, but there is none before it" }
end

function catalogue.no_arrow()
  return { text = "expected one symbol, an arrow (->, → or ::=) and its alternatives" }
end

function catalogue.malformed_production()
  return { text = "must be a list of strings, the left side first" }
end

function catalogue.reserved_symbol()
  return { text = "this symbol cannot have a production" }
end

return catalogue
