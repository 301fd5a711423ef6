/* A lexical rule says how one token, or one kind of skipped text, is spelled. This file puts the
 * rules of a grammar into one NFA, and declares the problems that rules can have. */
#ifndef LL1_LEXICAL_RULE_H
#define LL1_LEXICAL_RULE_H

#include "../base/bounds.h"
#include "../base/graph.h"
#include "../text/nested.h"
#include "pattern.h"

/* Rules and modes are numbered from 0. */
enum { LL1_NO_RULE = -1 };

/* What a token is to layout. One that nests opens a bracket only inside another. */
typedef enum { LL1_CLOSES = -1, LL1_NO_BRACKET, LL1_OPENS, LL1_NESTS } ll1_Bracket;

typedef struct {
  const uint8_t *text; /* a literal, or a pattern, which is not read once the lexicon is built */
  size_t length;
  int terminal; /* LL1_NO_TOKEN for skipped text */
  int64_t priority;
  uint64_t modes; /* bit n is set if it applies in mode n */
  int pops;       /* how many modes a match leaves */
  int pushes;     /* and how many it then enters */
  const int32_t *pushed_modes;
  ll1_Bracket bracket;
  bool more;          /* it is a skip pattern whose text becomes the start of the next match */
  bool ordered;       /* the ways through its pattern are in order; see subset.c */
  bool literal;       /* `text` is matched as it stands */
  bool fold;          /* it matches in any case; for a literal, that is of ASCII letters */
  bool soft;          /* the literal is a keyword that may also be a name */
  bool reserved;      /* the literal is a keyword that the contextual lexer never reads as a name */
  bool scan;          /* a function of the host finds the end of a match */
  bool has_converter; /* it is a skip pattern, and the host may want its matches */
  const ll1_Delimiters *nested; /* or NULL; a match goes on to the matching closer */
  int32_t exact_start; /* its node in the exact NFA, or LL1_NO_NODE; set when it is compiled */
} ll1_LexicalRule;

typedef LL1_ARRAY(ll1_LexicalRule) ll1_LexicalRules;

typedef enum {
  LL1_BAD_PATTERN,   /* the rule cannot be read, or is the largest in an NFA that is too large */
  LL1_BAD_FRAGMENT,  /* a fragment cannot be read, and `rule` is its number */
  LL1_MATCHES_EMPTY, /* the rule matches the empty text */
  LL1_TIE,           /* the rule and a rival match the same text, and neither outranks the other */
  LL1_TOO_LARGE      /* the DFA passes a limit, and the rule is most to blame */
} ll1_LexicalFault;

typedef struct {
  ll1_LexicalFault kind;
  int32_t rule;
  ll1_Pattern pattern; /* for LL1_BAD_PATTERN and LL1_BAD_FRAGMENT */
  ll1_Excess excess;   /* for LL1_TOO_LARGE */
  int32_t rival;       /* for LL1_TIE, as are the next two */
  const uint8_t *text; /* a shortest text that both match */
  size_t length;
} ll1_LexicalProblem;

typedef LL1_ARRAY(ll1_LexicalProblem) ll1_LexicalProblems;

/* Adds the rules to an empty NFA, and returns the graph from each mode to the nodes at which its
 * rules start. The graph is in the NFA's pool. A rule that cannot be added is left out, and
 * `problems` then grows in `pool`. A rule that needs a simulation also goes into `exact`.
 * `fragments` may be NULL. */
LL1_INTERNAL ll1_Graph ll1_rules_compile(ll1_LexicalRules *rules, ll1_Fragments *fragments,
                                         int modes, ll1_Nfa *nfa, ll1_Nfa *exact,
                                         ll1_LexicalProblems *problems, ll1_Pool *pool);

static inline bool ll1_rule_changes_mode(const ll1_LexicalRule *rule) {
  return rule->pops > 0 || rule->pushes > 0;
}

/* Whether a rule is taken, with no text, where no other matches. It is in no automaton. */
static inline bool ll1_rule_is_last_resort(const ll1_LexicalRule *rule) {
  return rule->length == 0 && ll1_rule_changes_mode(rule) && !rule->scan && !rule->nested;
}

/* Whether a match of a rule needs nothing more done. */
static inline bool ll1_rule_is_plain(const ll1_LexicalRule *rule) {
  return !rule->scan && !rule->nested && !rule->more && !ll1_rule_changes_mode(rule);
}

#endif
