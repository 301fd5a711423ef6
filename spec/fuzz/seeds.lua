-- `lua seeds.lua TARGET FOLDER` writes the inputs that a fuzz target starts from into FOLDER, and
-- libFuzzer's dictionary for it into FOLDER.dict. Each target's file says how it reads an input.
local seeds = {}

seeds.patterns = {
  counts = " [^a-é]{1,3}(%d+)?\ns /%*.-%*/\n\n/* x */B1",
  runs = ' "[^"\\]*"|%a%w*\ns %s+\n\nab "a string of more than 16 bytes" AndALongName0123456789',
  frontiers = " %d+(%.%d+|%.%f[^.])?|a.-%f[b]\ns %.+%f[%d]\n\n1..2.aab3.",
  properties = "ui \\p{Lu}[^\\P{L}é]*\ns \\p{Zs}\n \\p{Greek}+\n\nÉtè Ωab",
  fragments = "f %d+(_%d+)*\n \\g{A}(%.\\g{A})?\n \\g{f}#%a\n .\n\n1_0.5#a#b",
  recursive = " %((\\g{A}|[^()])*%)\nso /%*(\\g{B}|.)-%*/\n\n(a(b))/* /* */ */(",
  ordered = 'o "(\\"|.)-"\nio a-b|c\n\n"a\\"b"AAb',
  more = "xq '\nmp '\nmx [^']+|''\ns %s\n\n'it''s' 'a",
  spellings = " %d+\nap =\nAxq %S+\n\n1=/x",
  mode_lists = "P <\nXQ >\nx %a\nsxq \n %d\n\n<a>b1<<2",
  nested = "sn /%*\nn /%*!\n %a\n\na/* /* b */ */c/*! /* */",
}

seeds.grammars = {
  loops = "s A s | s B s | t ** ',' '!'\n'(' s+ ')' | (A B?)* C\n(c!)!ac!",
  operators = "t A C C | '(' t ')'\nt A t | t B t | A t | C\nc b c a c c",
  modes = "('c' C | C 'c' '=' | D t E)*\n'x' t? | '!'\ncc cc=dx!e",
  ambiguous = "t+ '!' | t+ C | s? t\n'(' s ')' | A+ B? | t t\n(aab!)a!",
  contextual = "(t (S | $))*\nW '=' R | 'c' A+ | A B '!'\nab=c a;c aa;ab!",
  textbook = "E -> E + T | T\nT -> a | a b T | ε\na + a b",
  names = "x:A _:B y:t? z:(k:C '!')*#/y:A '!'\nop:'(' x:t ++ ',' ')'/A\na b (a, a) c!",
  lifted = "x+=t (',' x+=t)* (y=B | C)?\nk=A (v='!' C)*\na ! c, a b",
  lazy = "'(' .*? ')' t+? B\nA?? C | A\n( a ( ) a c b",
  wildcards = "(~(A | '!') | A t)* $\n. '!' | '!' $\nb a c ! a !",
  predicates = "&p t/B &p A/B B\n(&p . | B)+ '!'?\nb a",
  levels = "t\nt A t/t B t#/t '!' t^/'-' t^#/C\n- c a c ! c b c",
  other_start = "t '!' t\nA t? B\naa bb ",
}

seeds.antlr = {
  operators = [[
grammar T;
s : e EOF ;
e : <assoc=right> l=e '^' r=e # P | '-' e # N | e o+=('+'|'-') e # S | A # V ;
A : [a-z]+ ;
W : [ \t]+ -> skip ;
a + -b ^ c]],
  loops = [[
grammar T;
s : (A | ~(B | 'x'))+? t?? . EOF ;
t[int n] returns [int v] : {p}? B* {x();} | ;
A : 'a' ; B : 'b' ; W : ' ' -> channel(HIDDEN) ;
a a b b]],
  fragments = [[
grammar T;
options { caseInsensitive = true; }
s : (A | C)* ;
A : D+ ('.' D*)? | '\u00e9' {p}? ~[\p{L}\]-] ;
C : '/*' (C | .)*? ('*/' | EOF) ;
fragment D : '0'..'9' ;
1./*/**/*/]],
  split = "parser grammar P;\noptions { tokenVocab = L; }\ns : (A | X)* EOF ;\f" .. [[
lexer grammar L;
tokens { X }
channels { N }
A : 'a' ;
Q : '"' -> more, pushMode(M) ;
mode M;
E : '"' -> type(X), popMode ;
R : . -> more ;
a"b"a]],
  imports = "grammar T;\nimport U;\n@members { a }\ns : t+ ; // c\f" .. [[
grammar U;
t : 'a' B? | '(' t ')' ;
B : [b\u{1F600}] -> mode(DEFAULT_MODE) ;
(ab)a]],
}

seeds.drivers = {
  json = '0{"a":[1.5e3,"\\u00e9"]}',
  sql = "1select a, f(*) from t where not b = 1",
  lua = "2if a.b(1) then x = {[[s]]} end -- c",
  script = '3if a > 1:\n  print "x{a}"\n',
  ini = "4[a]\nb = c ; d\n",
  contextual_lua = "7if a.b(1) then x = {[[s]]} end -- c",
  contextual_script = '8if a > 1:\n  print("x{a}",\n b)\n',
  sql_expression = ";a in (1, 2) or b",
  lua_statement = "<for i = 1, 2 do f 'a' end",
  script_expression = '=-f(1) + "{a}"\n',
}

-- The letters b to o are the words of the target, in order.
seeds.guards = {
  blocks = "\0ebkfckhkickjk",
  refused = "\2ibkdkhkbk",
  unfactored = "\14edibilmimkbbkbdik",
  lines = "\20blcmnlbmebche",
}

-- Pieces that a change of single bytes would seldom make. Spaces part them.
local pieces = {
  patterns = [[\g{A} \g{B} \g{f} \p{L} \P{Lu} \p{InGreek} %f[a] %f[^%d] .- (a|b) () {2,3} [^a] /* */ é]],
  grammars = [[x: y: _: x= y+= *? +? ?? **',' ++?'!' ~A ~(B|'!') &p (A|t) (x:s) t? s* 'c' (A|$) W R S? ^/ #/]],
  antlr = [[
    EOF x= y+= #L *? +? ?? {p}? {} <assoc=right> |'a' |s (A|B) ~A ~[a] .*? 'a'..'z' '\u0061' [\p{L}]
    ->skip ->more ,popMode ,pushMode(M) ,type(A) ,channel(HIDDEN) fragment u:s; Z:'z'; Y:A;
    options{caseInsensitive=true;}]],
  drivers = [=[true null function end local else while from join in( [[ ]] --[[ \u00e9 é]=],
  guards = "ebkf hk jk lm dk",
}

local function write_file(path, data)
  local file = assert(io.open(path, "wb"))
  assert(file:write(data))
  assert(file:close())
end

local function escape_byte(character)
  return ("\\x%02x"):format(character:byte())
end

local target, folder = ...
for name, data in pairs(seeds[target]) do
  write_file(folder .. "/" .. name, data)
end
local dictionary = {}
for piece in pieces[target]:gmatch "%S+" do
  table.insert(dictionary, '"' .. piece:gsub(".", escape_byte) .. '"\n')
end
write_file(folder .. ".dict", table.concat(dictionary))
