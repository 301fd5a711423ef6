/* A grammar is held together with its sets. Symbols are numbered with the terminals first and the
 * rules after them. Productions are numbered from 0.
 *
 * All the right sides lie end to end in `rhs`, without their marks, and each is followed by an end
 * that names its production. An index of `rhs` is a position: it stands for a dot in a production.
 *
 *   production 0   S -> a S <mark>         position   0   1   2       3
 *   production 1   S ->                    rhs        a   S   end 0   end 1
 *                                          owners     0   0   0       1
 */
#ifndef LL1_GRAMMAR_H
#define LL1_GRAMMAR_H

#include "../base/graph.h"

enum { LL1_NO_PRODUCTION = -1 };

typedef enum { LL1_LEFT, LL1_RIGHT, LL1_NONASSOC } ll1_Associativity;

typedef struct {
  int32_t lhs;
  int32_t start, length;        /* where its symbols are in `rhs`, and how many */
  int32_t marked_start, marked; /* where its symbols and marks are in `marked`, and how many */
  int32_t guard;                /* the host's number for its `when`, or 0 */
  int32_t level;                /* the precedence of its operator, tighter upwards, or 0 */
  ll1_Associativity associativity;
  bool greedy;
  bool nullable;
} ll1_Production;

/* The length of the shortest sentence of a symbol that has none, and the cap for all others. */
enum { LL1_NO_SENTENCE = INT32_MAX, LL1_LONGEST = 1 << 29 };

/* All of a grammar lives in one pool, and nothing in it changes once it is analysed. */
typedef struct {
  /* The host fills these, but for the `start`, `length` and `nullable` of each production. */
  int terminals, symbols;
  int start;
  LL1_ARRAY(ll1_Production) productions;
  ll1_Ints marked; /* the right sides as given: a symbol, or -n for mark n */

  /* grammar.c fills these. */
  size_t words; /* of a set of terminals */
  ll1_Ints rhs;
  ll1_Ints owners; /* by position: its production */
  ll1_Graph rules; /* rule -> its productions */
  ll1_Graph uses;  /* symbol -> its positions */

  /* shortest.c fills these. */
  int32_t *shortest;     /* by symbol: the length of its shortest sentence */
  int32_t *shortest_way; /* by rule: the production that gives that sentence */

  /* sets.c fills these. All are by symbol, but for the last. */
  bool *reachable;
  bool *left_recursive;
  int32_t *rank; /* from 1; at least the rank of all it can start with, and equal only on a cycle */
  ll1_Word *first;
  ll1_Word *follow;
  ll1_Word *strict_follow; /* the part of FOLLOW that passes through no greedy production */
  ll1_Word *starts;        /* FIRST of each production */
} ll1_Grammar;

/* Lays out `rhs` and the graphs from what the host has filled. */
LL1_INTERNAL void ll1_grammar_index(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch);

/* An item of `rhs` is a symbol, or else the end of a production. */
static inline bool ll1_is_end(int32_t item) { return item < 0; }
static inline int32_t ll1_end_of(int32_t production) { return -1 - production; }

static inline const ll1_Production *ll1_grammar_production(const ll1_Grammar *self,
                                                           int32_t number) {
  return &self->productions.items[number];
}

/* The production that a position lies in. */
static inline const ll1_Production *ll1_grammar_owner(const ll1_Grammar *self, int32_t position) {
  return ll1_grammar_production(self, self->owners.items[position]);
}

static inline bool ll1_grammar_nullable(const ll1_Grammar *self, int symbol) {
  return self->shortest[symbol] == 0;
}

static inline const ll1_Word *ll1_grammar_first(const ll1_Grammar *self, int symbol) {
  return self->first + (size_t)symbol * self->words;
}

static inline const ll1_Word *ll1_grammar_follow(const ll1_Grammar *self, int symbol) {
  return self->follow + (size_t)symbol * self->words;
}

/* Whether a rule can take the end of the input, and then want a token. */
static inline bool ll1_grammar_goes_on_after_end(const ll1_Grammar *self) {
  LL1_EACH_BIT(terminal, ll1_grammar_follow(self, LL1_EOF), self->words) {
    if (terminal != LL1_EOF) return true;
  }
  return false;
}

static inline const ll1_Word *ll1_grammar_starts(const ll1_Grammar *self, int production) {
  return self->starts + (size_t)production * self->words;
}

/* Whether `greedy` lets a production lose to a rival that takes a terminal. It does if the
 * production is greedy, or if the terminal can follow it only by way of a greedy production. */
static inline bool ll1_grammar_may_yield(const ll1_Grammar *self, const ll1_Production *production,
                                         int terminal) {
  if (production->greedy) return true;
  return !ll1_bits_has(self->strict_follow + (size_t)production->lhs * self->words, terminal);
}

#endif
