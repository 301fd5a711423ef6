/* A grammar's tokens: the rules for them, their automaton, and which rule wins where. */
#ifndef LL1_LEXICON_H
#define LL1_LEXICON_H

#include "dfa.h"
#include "pattern.h"

/* What a token is to layout. One that nests opens a bracket only inside another. */
typedef enum { LL1_CLOSES = -1, LL1_NO_BRACKET, LL1_OPENS, LL1_NESTS } ll1_Bracket;

typedef struct {
  const uint8_t *text; /* a pattern or a literal; read only while the lexicon is built */
  size_t length;
  int terminal; /* LL1_NO_TOKEN for skipped text */
  int64_t priority;
  uint64_t modes; /* bit n: it applies in mode n */
  int push;       /* a mode, or -1 */
  ll1_Bracket bracket;
  bool pop, literal, fold, soft, scan;
} ll1_LexicalRule;

typedef struct {
  int32_t rule;      /* the rule that wins here, or -1 */
  int32_t goal;      /* the rule that the fewest further bytes would complete, or -1 */
  uint16_t fallback; /* the terminal that a soft keyword is when it is a name, or 0 */
  bool final;        /* no byte leads on */
} ll1_LexicalState;

typedef struct ll1_Run ll1_Run;

typedef enum { LL1_BAD_PATTERN, LL1_MATCHES_EMPTY, LL1_TIE, LL1_TOO_LARGE } ll1_LexicalFault;

typedef struct {
  ll1_LexicalFault kind;
  int32_t rule, rival;
  ll1_Pattern pattern; /* for LL1_BAD_PATTERN */
  ll1_Excess excess;   /* for LL1_TOO_LARGE */
  const uint8_t *text; /* for LL1_TIE, a text that both match */
  size_t length;
} ll1_LexicalProblem;

typedef struct {
  int terminals, modes;
  LL1_ARRAY(ll1_LexicalRule) rules;
  int newline, indent, dedent; /* the terminals that layout supplies, or 0 */

  /* The rest is filled by `ll1_lexicon_build`. */
  LL1_ARRAY(ll1_LexicalProblem) problems; /* with any, it must not be used */
  ll1_Dfa dfa;
  ll1_LexicalState *states;
  uint16_t *fast;       /* this and the next two are explained in fast_table.h */
  const ll1_Run **runs; /* by state, or NULL */
  unsigned blank;       /* a state that only skips the bytes that lead to it, or LL1_DEAD */
} ll1_Lexicon;

LL1_INTERNAL void ll1_lexicon_build(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch);

/* Whether more bytes could turn a state into skipped text or one of some terminals. */
LL1_INTERNAL bool ll1_lexicon_can_become(const ll1_Lexicon *self, int state,
                                         const ll1_Word *terminals, ll1_Pool *pool);

/* Whether a match of a rule needs nothing more done. */
static inline bool ll1_rule_is_plain(const ll1_LexicalRule *rule) {
  return !rule->scan && !rule->pop && rule->push < 0;
}

static inline const uint16_t *ll1_lexicon_fast_row(const ll1_Lexicon *self, int state) {
  return self->fast + (size_t)state * 256;
}

#endif
