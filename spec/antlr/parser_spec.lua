-- The parser rules of ANTLR grammars, and how the files of one fit together.
local g4 = require "spec.antlr.g4"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

describe("an ANTLR parser", function()
  it("starts at the first rule that ends in EOF, or else the first", function()
    assert.equal("b", ll1.antlr("grammar T; a: 'x' ('y' | EOF); b: a EOF; c: b EOF;").start)
    assert.equal("a", ll1.antlr("grammar T; a: 'x'; b: a;").start)
    assert.equal("b", ll1.antlr("grammar T; a: 'x' EOF; b: a;", { start = "b" }).start)
  end)

  it("takes the first of two readings", function()
    local p = g4.parser "s: a | b; a: 'x' 'y'?; b: 'x' 'y' 'z'?;"
    assert.equal("s(a(x y))", g4.tree(p, "x y"))
    assert.equal("s(b(x y z))", g4.tree(p, "x y z"))
  end)

  it("has wildcards and lazy loops", function()
    local p = g4.parser "s: part+ rest; part: '<' .*? '>'; rest: ~('<' | EOF)*; ID: [a-z];"
    assert.equal("s(part(< a < >) part(< >) rest(b))", g4.tree(p, "< a < > < > b"))
    local lazy = g4.parser "s: a b; a: 'x'+? 'y'??; b: 'x'* 'y'?;"
    assert.equal("s(a(x) b(x y))", g4.tree(lazy, "x x y"))
  end)

  it("ranks operators by their order", function()
    local p = g4.parser [[
      e: <assoc=right> e '^' e | '-' e | e '!' | e ('*' | '/') e | e '+' e
       | <assoc=right> e '?' e ':' e | negation | ID;
      negation: 'not' e;
      ID: [a-z];]]
    local function grouped(text)
      return (g4.tree(p, text):gsub("e%((%a)%)", "%1"):gsub("e%(", "("))
    end
    assert.equal("(a ^ (b ^ c))", grouped "a^b^c")
    assert.equal("((- (a ^ b)) * c)", grouped "-a^b*c")
    assert.equal("((a + ((b !) / c)) + d)", grouped "a+b!/c+d")
    assert.equal("(a ? (b + c) : (d ? f : g))", grouped "a?b+c:d?f:g")
    assert.equal("(a * (negation(not (b + c))))", grouped "a*not b+c")

    -- An operand inside a block, or in another rule, takes all that it can.
    p = g4.parser "e: e ('<' e | '!') | e '+' e | ID; ID: [a-z];"
    assert.equal("(a < (b + c))", grouped "a<b+c")
    p = g4.parser "e: negation | e '!' | ID; negation: '-' e; ID: [a-z];"
    assert.equal("(negation(- (a !)))", grouped "-a!")
    p = g4.parser "e: e ('*' e) | e '+' e | ID; ID: [a-z];"
    assert.equal("(a * (b + c))", grouped "a*b+c")
  end)

  it("tries an infix operator first, unless a postfix one can stay inside the operand", function()
    local p = g4.parser "e: e 'is' 'null' | e '=' e | e 'is' e | 'null' | ID; ID: [a-z];"
    assert.equal("e(e(b) is e(null))", g4.tree(p, "b is null"))
    assert.equal("e(e(a) = e(e(b) is null))", g4.tree(p, "a = b is null"))
    assert.equal("e(e(e(a) = e(b)) is e(c))", g4.tree(p, "a = b is c"))
    p = g4.parser "e: e '(' e ')' | e e | '(' e ')' | ID; ID: [a-z];"
    assert.equal("e(e(f) e(e(g) ( e(x) )))", g4.tree(p, "f g (x)"))
  end)

  it("takes operators in their written order where they need too many bands", function()
    local function tree_with(bands)
      local between = {}
      for i = 1, bands do
        between[i] = ("e 'in%d' e | e 'post%d'"):format(i, i)
      end
      local rule = "e: e 'is' 'null' | %s | 'null' | ID; ID: [a-z];"
      between[bands] = "e 'is' e"
      return g4.tree(g4.parser(rule:format(table.concat(between, " | "))), "a in1 b is null")
    end
    local most = require("ll1.core").limits.max_operator_bands
    assert.equal("e(e(a) in1 e(e(b) is null))", tree_with(most))
    assert.equal("e(e(e(a) in1 e(b)) is e(null))", tree_with(most + 1))
  end)

  it("keeps a label apart from one that is renamed", function()
    local node = g4.parser("s: tag=ID tag_=ID; ID: [a-z];"):parse "a b"
    assert.same({ "a", "b" }, { node.tag__, node.tag_ })
  end)

  it("makes tags and fields of labels", function()
    local p = g4.parser [[
      s: 'get' items+=ID (',' items+=ID)* ('as' alias=ID)? 'in' from=ID mode=('!' | '?')? # Get
       | 'all' items+=ID* # All;
      ID: [a-z];]]
    local node = p:parse "get a, b as c in d !"
    assert.same(
      { "Get", { "a", "b" }, "c", "d", "!" },
      { node.tag, node.items, node.alias, node.from_, node.mode }
    )
    assert.is_nil(p:parse("get a in d").alias)
    assert.same({ "a", "b" }, p:parse("all a b").items)
  end)

  it("asks a predicate wherever it stands", function()
    local function is_type(ctx)
      return select(2, ctx:peek()) == "t"
    end
    local p = g4.parser(
      "s: 'let' {isType()}? ID ID # Typed | 'let' ID+ # Names; ID: [a-z];",
      { predicates = { ["isType()"] = is_type } }
    )
    assert.equal("Typed", p:parse("let t a").tag)
    assert.equal("Names", p:parse("let a b").tag)
    local more =
      { predicates = { is_too = is_type }, rules = { s = { "&is_too ID", tag = "One" } } }
    local extended = ll1.parser(ll1.extend(p, more))
    assert.equal("OneTyped", extended:parse("t").tag .. extended:parse("let t a").tag)
  end)

  it("drops code with a warning that has its place", function()
    local p = g4.parser [[
@parser::members { int depth = 0; String s = "}"; /* } */ char c = '}'; }
s[int[] n] returns [int v] @init { depth++; }
  : 'x' { if (a) { b(); } } t[1] ;
  catch [Exception e] { }
t: 'y';]]
    assert.equal("s(x t(y))", g4.tree(p, "x y"))
    assert.equal("T.g4:2:1: code for a target language is dropped", p.report.warnings[1])
    helpers.contains(table.concat(p.report.warnings, "\n"), "T.g4:4:9: an action in s is dropped")
  end)

  it("leaves out what can never match", function()
    local p = g4.parser "s: 'a' | loop | 'b' loop? | EOF 'c' | UNKNOWN; loop: 'x' loop;"
    assert.is_true(p:check "b")
    helpers.contains(table.concat(p.report.warnings, "\n"), "can never match", "UNKNOWN")
    p = g4.parser "s: dead | ('x' EOF ';')* 'y' EOF; dead: 'x' EOF ';';"
    assert.is_true(p:check "y")
  end)

  it("merges imports, whose rules give way to those before them", function()
    local read = g4.reader {
      A = "grammar A; import C; item: 'a' | word; word: 'not this'; ID: [a-z]+;",
      B = "parser grammar B; import C; item: 'b';",
      C = "lexer grammar C; ID: 'c'; NUMBER: [0-9]+; KEY: 'key';",
    }
    local p = g4.parser("import A, Other = B; s: item+ EOF; word: ID | NUMBER;", { read = read })
    assert.equal("'a' ID:key NUMBER:1", helpers.tokens(p, "a key 1"))
    assert.equal("s(item(a) item(word(b)) )", g4.tree(p, "a b"))
  end)

  it("finds the tokens of a split grammar by name and by literal", function()
    local p = g4.split("PLUS: '+'; N: [0-9];", "s: N '+' N PLUS N;")
    assert.equal("s(1 + 2 + 3)", g4.tree(p, "1+2+3"))
  end)

  it("reads byte-order marks and CRLF", function()
    local text = "\239\187\191grammar T; // note\r\ns: 'a'\r\n | 'b';\r\n"
    assert.is_true(ll1.parser(ll1.antlr(text)):check "b")
    helpers.contains(g4.refusal(text .. "t: u;"), "T.g4:4:4:")
  end)
end)

describe("a faulty ANTLR grammar", function()
  for _, case in ipairs {
    { "s: 'a'", "2:7:", "the end of the input" },
    { "s: 'a' (b;", "2:10:", "found ';'" },
    { "s: 'a;", "2:4:", "literal" },
    { "s: 'a' { open;", "2:8:", "no closing '}'" },
    { "s: items; item: 'a';", "2:4:", "did you mean item?" },
    { "s: 'a'; s: 'b';", "2:9:", "already defined at line 2" },
    { "s: ('a'?)*;", "2:4:", "can be empty" },
    { "s: ('a' | EOF)+;", "2:4:", "just EOF" },
    { "s: t; t: s | 'a';", "2:1:", "just itself" },
    { "s: s 'a';", "2:1:", "can never match" },
    { "s: ('a' # A);", "2:5:", "'#' label" },
    { "s: {ready}? 'a';", "2:4:", 'predicates = { ["ready"]' },
    { "s: A; A: {ready}? 'a';", "2:10:", "predicate" },
    { "s: ~'a'..'z';", "2:5:", "only in a lexer rule" },
    { "s: '';", "2:4:", "cannot be empty" },
    { "s: A; A: B;", "2:10:", "no lexer rule is named B" },
    { "s: A; A: s;", "2:10:", "no lexer rule is named s" },
    { "s: A; A: 'x'? A 'y';", "2:7:", "can start with itself" },
    { "s: A; A: 'z'..'a';", "2:10:", "range is empty" },
    { "s: A; A: ~'ab';", "2:11:", "one character" },
    { "s: A; A: ~B; B: 'b';", "2:11:", "cannot take the name B" },
    { "s: A; A: '\\q';", "2:10:", "\\q is not an escape" },
    { "s: A; A: '\\é';", "2:10:", "\\é is not an escape" },
    { "s: A; A: [\\\254];", "2:10:", "\\\\xFE is not an escape" },
    { "s: A; A: [\\p{\254}];", "2:10:", "\\xFE" },
    { "s: A; A: '\\u12';", "2:10:", "four hexadecimal digits" },
    { "s: A; A: [\\p{Nothing}];", "2:10:", "Nothing is not a property" },
    { "s: A; A: 'a' -> jump;", "2:17:", "not a lexer command" },
    { "s: A; A: 'a' -> pushMode(M);", "2:17:", "no mode is named M" },
    { "s: A; A: 'a' -> type(B);", "2:17:", "no token is named B" },
    { "s: A; A: 'a' | 'b' -> skip;", "2:23:", "in brackets" },
    { "s: A; mode M; A: 'a';", "2:7:", "only a lexer grammar" },
    { "import Other; s: 'a';", "2:8:", "`read`" },
    { "s: " .. ("("):rep(200) .. "'a'" .. (")"):rep(200) .. ";", "2:", "deep" },
  } do
    it("is refused at its place: " .. case[1]:sub(1, 40), function()
      helpers.contains(g4.refusal("grammar T;\n" .. case[1]), "T.g4:" .. case[2], case[3])
    end)
  end

  it("is refused in the file that has the fault", function()
    local head = "parser grammar P; options { tokenVocab = L; } "
    local function refusal(parser_rules, lexer)
      return g4.refusal(head .. parser_rules, { read = g4.reader { L = lexer } })
    end
    helpers.contains(refusal("s: A;", "lexer grammar L;\nA: ;;"), "L.g4:2:5:")
    helpers.contains(refusal("s: 'b';", "lexer grammar L; A: 'a';"), "P.g4:1:50:", "no lexer rule")
    helpers.contains(refusal("s: A;", nil), "P.g4:1:29:", "cannot read the grammar L")
    helpers.contains(g4.refusal "lexer grammar L; A: 'a';", "give the parser grammar")
    helpers.contains(g4.refusal "parser grammar P; s: A;", "tokenVocab")
    helpers.contains(g4.refusal("grammar T; sum: 'a';", { start = "sun" }), "did you mean sum?")
  end)
end)
