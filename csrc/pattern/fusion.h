/* A fusion is a few tokens that may follow each other, but whose texts, written with no space,
 * start with a longer match of another rule. With `re = "/[^/]+/"` and `s: (name | re) ++ '/'`:
 *
 *     text     /  a     /
 *     tokens   '/' name '/'
 *     match    re ---------
 *
 * The search runs the DFA twice at once: from the start of the first token, as the lexer would, and
 * from the start of each token after it. It knows only which terminal can follow which, so the host
 * must check that the rules allow the whole sequence.
 *
 * The longer match may be of the first token's own rule only if it cuts the next token after one
 * sign, as "%d+%.?" does in `1..2`.
 *
 * It passes over the joints that people write with a space anyway: between two words, in `- -x`,
 * and where two signs would open a comment. */
#ifndef LL1_FUSION_H
#define LL1_FUSION_H

#include "../grammar/grammar.h"
#include "lexicon.h"
#include "samples.h"

typedef struct {
  int32_t hidden;      /* the rule of the first token */
  int32_t hider;       /* the rule of the longer match */
  ll1_SampleText text; /* of all the tokens */
  size_t joint;        /* the length of the first token */
  size_t length;       /* that of the longer match, which may end inside the last token */
  ll1_Ints followers;  /* the terminals after the first, the last first */
} ll1_Fusion;

typedef LL1_ARRAY(ll1_Fusion) ll1_Fusions;

/* Some short fusions for each first token in the mode of `samples`. The work is bounded, so there
 * may be others. The grammar must have the lexicon's terminals. All memory comes from `pool`. */
LL1_INTERNAL ll1_Fusions ll1_fusions_find(const ll1_Lexicon *lexicon, const ll1_Grammar *grammar,
                                          const ll1_Samples *samples, ll1_Pool *pool);

#endif
