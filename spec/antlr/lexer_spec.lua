-- The lexer rules of ANTLR grammars.
local g4 = require "spec.antlr.g4"
local helpers = require "spec.support.helpers"

describe("an ANTLR lexer", function()
  it("takes the longest match, and of equals the earlier rule", function()
    local rules = "IF: 'if'; ID: [a-z]+; DO: 'do'; S: ' ' -> skip;"
    assert.equal("IF:if ID:iffy ID:do", g4.tokens(rules, "if iffy do"))
  end)

  it("uses fragments and other tokens, without their commands", function()
    local rules = "PAIR: N S N; N: DIGIT+; fragment DIGIT: '0'..'9'; S: ' ' -> skip;"
    assert.equal("PAIR:1 22 N:3", g4.tokens(rules, "1 22  3"))
  end)

  it("reads escapes, and signs that mean something in a pattern", function()
    local rules =
      [=[A: '\u00e9\u{1F600}\t\\\''; B: '%[a]^$(.)*+-?|{1}'; C: [\]\-^%\\]+; D: [+-/];]=]
    assert.equal(
      "A:é😀\t\\' B:%[a]^$(.)*+-?|{1} C:]-^%\\ D:.",
      g4.tokens(rules, "é😀\t\\'%[a]^$(.)*+-?|{1}]-^%\\.")
    )
  end)

  it("takes a range that starts or ends with such a sign", function()
    assert.equal(
      "A:%&' B:\\]^_ C:,-",
      g4.tokens([=[A: [%-']+; B: [\\-_]+; C: [,-\-]+;]=], "%&'\\]^_,-")
    )
  end)

  it("takes a whole character for '.' and '~'", function()
    local rules = "TWO: '<' . ~[>] '>'; ONE: '<' . '>'; OTHER: ~('é' | [a-z]);"
    assert.equal("ONE:<é> TWO:<é変> OTHER:ü", g4.tokens(rules, "<é><é変>ü"))
  end)

  it("has Unicode's properties, and ranges over the surrogates", function()
    local rules = [=[G: [\p{Script=Greek}]+; U: [\p{Lu}]; R: [\uD000-\uE000]; X: [\P{L}];]=]
    assert.equal("G:αβ U:É R:한 X:1", g4.tokens(rules, "αβÉ한1"))
  end)

  it("ignores case where the grammar or a rule says so", function()
    local rules = [[options { caseInsensitive = true; }
      IF: 'if'; HEX: '0x' DIGIT; N options { caseInsensitive = false; }: 'n'; OTHER: .;
      fragment DIGIT options { caseInsensitive = false; }: [a-f];]]
    assert.equal(
      "IF:iF HEX:0Xa N:n OTHER:N OTHER:0 OTHER:x OTHER:A",
      g4.tokens(rules, "iF0XanN0xA")
    )
  end)

  it("ends a lazy loop where the rule first matches, and tries alternatives in order", function()
    assert.equal("C:<a> C:<b>", g4.tokens("C: '<' .*? '>';", "<a><b>"))
    assert.equal("C:<>>", g4.tokens("C: '<' .+? '>';", "<>>"))
    assert.equal("C:a X:b", g4.tokens("C: 'a' 'b'??; X: .;", "ab"))
    assert.equal([[S:"a\"b"]], g4.tokens([[S: '"' ('\\"' | .)*? '"'; X: .;]], [["a\"b"]]))
    assert.equal([[S:"a\" X:b X:"]], g4.tokens([[S: '"' (. | '\\"')*? '"'; X: .;]], [["a\"b"]]))
  end)

  it("has recursive rules, to any depth", function()
    local rules = "C: '/*' (C | .)*? '*/'; P: '(' (P | ~[()])* ')'; X: .;"
    local deep = ("("):rep(300) .. (")"):rep(300)
    assert.equal("C:/*a/*b/*c*/*/d*/ P:" .. deep, g4.tokens(rules, "/*a/*b/*c*/*/d*/" .. deep))
    assert.equal("C:/*a/*b*/ X:c", g4.tokens(rules, "/*a/*b*/c"))
  end)

  it("lets a token end at EOF", function()
    local rules = "C: '#' ~'\\n'* ('\\n' | EOF); END: ';' | EOF;"
    assert.equal("C:#a\n END:; C:#b", g4.tokens(rules, "#a\n;#b"))
  end)

  it("lets a recursive token end at EOF", function()
    assert.equal("C:(a(b)c", g4.tokens("C: '(' (C | .)*? (')' | EOF);", "(a(b)c"))
  end)

  it("never makes an empty token of a rule that could be empty", function()
    assert.equal(
      "N:- N:-1 X:a",
      g4.tokens("N: SIGN [0-9]*; fragment SIGN: '-'?; X: [a-z];", "--1a")
    )
  end)

  it("hides skipped text and other channels from the parser", function()
    local rules = [[channels { NOTES }
      A: 'a' -> channel(HIDDEN); B: 'b' -> channel(NOTES); C: 'c' -> channel(0); D: 'd' -> skip;]]
    assert.equal("C:c", g4.tokens(rules, "abcd"))
  end)

  it("has modes, types and several commands on one rule", function()
    local rules = [[tokens { TEXT }
      OPEN: '<' -> pushMode(TAG); TWICE: '{' -> pushMode(TAG), pushMode(TAG); WORD: [a-z]+ -> type(TEXT);
      mode TAG; CLOSE: '>' -> popMode; BOTH: '}' -> type(CLOSE), popMode, popMode; NAME: [a-z]+;
      EQUALS: '=' -> skip, mode(VALUE);
      mode VALUE; V: [a-z]+ -> type(TEXT), mode(TAG);]]
    assert.equal(
      "TEXT:a OPEN:< NAME:b TEXT:c CLOSE:> TWICE:{ NAME:d CLOSE:} TEXT:e",
      g4.tokens(rules, "a<b=c>{d}e")
    )
  end)

  it("joins the text of `more` to the next token", function()
    local rules =
      [[Q: '"' -> more, mode(IN); mode IN; STRING: '"' -> mode(DEFAULT_MODE); C: . -> more;]]
    assert.equal('STRING:"ab" STRING:""', g4.tokens(rules, '"ab"""'))
  end)

  it("reads bytes that are not UTF-8 as U+FFFD", function()
    local sets = { ".", "~[>]", "~[>\\u2028]", "[a-z \\u0080-\\uFFFE]", "[a-z \\p{So}]" }
    local texts = { "\169 x", "caf\233", "cr\233\233 x", "\233\160x", "\237\160\128", "\255" }
    for _, set in ipairs(sets) do
      local p = g4.split("S: '<' C*? '>'; fragment C: " .. set .. ";", "s: S EOF;")
      for _, text in ipairs(texts) do
        assert.is_true(p:check("<" .. text .. ">"))
      end
    end
    assert.is_true(g4.split("X: .;", "s: X X EOF;"):check "\169\233")
    assert.is_true(g4.split("X: . EOF;", "s: X EOF;"):check "\233")
    assert.is_nil((g4.split("X: ~[\\uFFFD];"):check "\169"))
  end)

  it("never splits a character", function()
    for _, rule in ipairs { ". .", ".+ .", "~[a]+ ~[b]+", "~[é]+", "[\\uFFFD]+", ".+? ." } do
      assert.is_nil((g4.split("T: " .. rule .. ";"):check "é"))
    end
    assert.is_nil((g4.split("T: [\\u0080-\\uFFFE]+;"):check "😀"))
    assert.equal("B:bé T:変 T:é", g4.tokens("B: 'b' .+?; T: ~[b]+?;", "bé変é"))
  end)

  it("does not ignore the case of a property, or of a range with unlike ends", function()
    local head = "options { caseInsensitive = true; }"
    assert.equal("L:a U:A", g4.tokens(head .. "U: [\\p{Lu}]; L: [\\p{Ll}];", "aA"))
    assert.equal("U:A X:a N:#a", g4.tokens(head .. "U: [$-Z]; N: '#' ~[ -Z]; X: .;", "Aa#a"))
    assert.equal(
      "R:éBЖ X:Ÿ",
      g4.tokens(head .. "R: [\\u0080-\\u00ffa-cа-я]+; X: .;", "éBЖŸ")
    )
  end)

  it("reads a pair of surrogates in a literal as one character", function()
    assert.equal("C:😀", g4.tokens("C: '\\uD83D\\uDE00';", "😀"))
  end)

  it("ties a literal only to the rules that ANTLR ties it to", function()
    for _, rules in ipairs {
      "s: '\\u0061' EOF; ID: [a-z]; A: 'a';",
      "s: 'a' EOF; ID: [a-z]; A: 'a' {x();} -> channel(0);",
      "s: 'a' EOF; A: 'a' -> channel(HIDDEN), skip, skip;",
    } do
      assert.is_true(g4.parser(rules):check "a")
    end
    assert.is_nil((g4.parser("s: 'a' EOF; ID: [a-z]; A: 'a';"):check "a"))
  end)

  it("keeps the channel of `more` for the rule that ends the token", function()
    local rules = [[A: 'a'; Q: '<' -> channel(HIDDEN), more, pushMode(S);
      mode S; E: '>' -> popMode; C: . -> more;]]
    assert.equal("A:a A:a", g4.tokens(rules, "a<x>a"))
  end)

  it("ends the input at type(EOF)", function()
    assert.equal("A:a", g4.tokens("E: '!' -> type(EOF); A: 'a';", "a!a?"))
  end)

  it("takes the number of a mode", function()
    local rules = "A: 'a' -> pushMode(1); mode M; B: 'b' -> mode(0);"
    assert.equal("A:a B:b A:a", g4.tokens(rules, "aba"))
  end)

  it("passes EOF twice", function()
    assert.equal("F:fx; F:f", g4.tokens("F: 'f' ('x' | EOF) (';' | EOF);", "fx;f"))
  end)

  it("allows a byte-order mark anywhere in a grammar, and an open comment at its end", function()
    assert.equal("A:a", g4.tokens("A: \239\187\191 'a'; /* open", "a"))
  end)

  it("makes a loop of a rule that ends in itself", function()
    local rules = "N: [0-9] N?; W: [a-z] W | '.';"
    assert.equal("N:12 W:ab. W:.", g4.tokens(rules, "12ab.."))
    assert.is_nil(require("ll1").antlr("grammar T; s: N W;" .. rules).fragments)
  end)

  it("drops the ways that a lazy loop ranks after the empty match", function()
    assert.equal("X:a X:b", g4.tokens("T: [a-z]*?; X: .;", "ab"))
    assert.equal("T:c X:d", g4.tokens("T: 'c'? 'b'*? ('c' 'd')?; X: .;", "cd"))
    assert.equal("X:c T:b", g4.tokens("T: 'c'?? 'b'?; X: .;", "cb"))
    assert.equal("T:ab", g4.tokens("T: [a-z]*? EOF; X: .;", "ab"))
  end)

  it("lets an empty rule leave a mode", function()
    local rules = "AT: '@' -> pushMode(M); X: [0-9]; mode M; NAME: [a-z]+; OUT: -> skip, popMode;"
    assert.equal("AT:@ NAME:ab X:1", g4.tokens(rules, "@ab1"))
  end)

  it("asks a predicate, and goes on to other rules if that fails", function()
    local function at_start(_, from)
      return from == 1
    end
    local options = { predicates = { ["atStart()"] = at_start } }
    assert.equal(
      "FIRST:# HASH:#",
      g4.tokens("FIRST: { atStart() }? '#'; HASH: '#';", "##", options)
    )
  end)

  it("makes keywords of the literals in parser rules, even in unused ones", function()
    local p = g4.parser([[s: (ID | 'if' | '\'"' | '+')* EOF; unused: 'do'; ID: [a-z]+; PLUS: '+';]])
    assert.equal([['if' ID:iffy T__1:'" PLUS:+]], helpers.tokens(p, [[if iffy '" +]]))
    assert.is_nil((p:check "do"))
  end)
end)
