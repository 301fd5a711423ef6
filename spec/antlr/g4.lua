-- Shorthand for the specs of ANTLR grammars.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local g4 = {}

-- A `read` option for some texts by name.
function g4.reader(texts)
  return function(name)
    return texts[name]
  end
end

-- The Parser of a combined grammar with some rules, which skips spaces.
function g4.parser(rules, options)
  return ll1.parser(ll1.antlr("grammar T;\n" .. rules .. "\nSPACE: ' ' -> skip;", options))
end

-- The Parser of a split grammar. By default it takes any tokens.
function g4.split(lexer_rules, parser_rules, options)
  options = options or {}
  options.read = g4.reader { L = "lexer grammar L;\n" .. lexer_rules }
  local head = "parser grammar P; options { tokenVocab = L; }\n"
  return ll1.parser(ll1.antlr(head .. (parser_rules or "s: .* EOF;"), options))
end

-- The tokens that some lexer rules make of a text, as in "ID:a NUMBER:1".
function g4.tokens(lexer_rules, text, options)
  return helpers.tokens(g4.split(lexer_rules, nil, options), text)
end

-- The concrete tree of a text on one line.
function g4.tree(parser, text)
  return helpers.show(assert(parser:tree(text)))
end

-- The message with which a whole grammar is refused.
function g4.refusal(text, options)
  return outcomes.refusal(ll1.antlr, text, options)
end

return g4
