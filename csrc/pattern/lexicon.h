/* A lexicon is all that the lexer knows of a grammar: the lexical rules, their DFA, the rule that
 * wins in each state, and the fast table. It is built in these stages:
 *
 *   rules --pattern.c--> NFA --dfa.c--> DFA --lexicon.c--> winners --fast_table.c--> fast table
 */
#ifndef LL1_LEXICON_H
#define LL1_LEXICON_H

#include "../base/bounds.h"
#include "dfa.h"
#include "fast_table.h"
#include "overlap.h"

/* What it means to be in one state of the DFA. */
typedef struct {
  int32_t rule;      /* the rule that wins here, or LL1_NO_RULE */
  int32_t goal;      /* the rule that the fewest further bytes would complete, or LL1_NO_RULE */
  uint16_t fallback; /* the terminal that a soft keyword is when it is a name, or LL1_NO_TOKEN */
  bool final;        /* the scanner stops: the next byte makes no difference, or it is in doubt */
  bool is_in_doubt;  /* see doubt.h */
} ll1_LexicalState;

/* The lexicon owns its DFA and its fast table. All of it lives in one pool, and nothing in it
 * changes once it is built. */
typedef struct {
  /* The host fills these. */
  int terminals;
  int modes;
  int32_t start_modes[LL1_MAX_MODE_CONTEXT]; /* those that are pushed before the first token */
  int start_depth;                           /* how many they are */
  bool is_contextual;                        /* only the terminals that the parser wants compete */
  bool checks_utf8;                          /* an input that is not UTF-8 is an error */
  bool refuses_utf16;                        /* even one in UTF-16 with a byte-order mark */
  ll1_LexicalRules rules;
  ll1_Fragments *fragments;    /* or NULL; they are read only while the lexicon is built */
  int newline, indent, dedent; /* the terminals that layout supplies, or LL1_NO_TOKEN */

  /* `ll1_lexicon_build` fills the rest. */
  ll1_LexicalProblems problems; /* if there are any, the lexicon must not be used */
  ll1_Dfa dfa;
  ll1_LexicalState *states;
  const ll1_LexicalRule **first_rules; /* by terminal: the first rule that gives it, or NULL */
  ll1_FastTable fast_table;
  ll1_Nfa exact;         /* the rules that have recursive or function fragments */
  int32_t *last_resorts; /* by mode: its rule with the empty pattern, or LL1_NO_RULE */

  /* These are for the contextual lexer alone. */
  ll1_Overlap overlap;
  ll1_LexicalProblems open_ties; /* between terminals; they are problems if both can be wanted */
} ll1_Lexicon;

/* What the lexicon keeps comes from `pool`. The host may free `scratch` afterwards. */
LL1_INTERNAL void ll1_lexicon_build(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch);

/* The better of the best rule so far, if there is one, and another. A tie keeps the first. */
LL1_INTERNAL int32_t ll1_lexicon_better_rule(const ll1_Lexicon *self, int32_t best, int32_t rule);

/* Whether more bytes could turn a state into skipped text or one of some terminals. It gives back
 * what it takes from `pool`. */
LL1_INTERNAL bool ll1_lexicon_can_become(const ll1_Lexicon *self, int state,
                                         const ll1_Word *terminals, ll1_Pool *pool);

#endif
