--- The terminal numbers that mean the same in every grammar, as in csrc/grammar/grammar.h.
return {
  --- Stands for text that is no token. In a production it matches no input.
  NONE = 0,
  --- The end of the input.
  END = 1,
  --- The first of the author's own terminals.
  FIRST = 2,
}
