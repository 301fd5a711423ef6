/* A context-free grammar and its sets: NULLABLE, FIRST and FOLLOW. */
#ifndef LL1_GRAMMAR_H
#define LL1_GRAMMAR_H

#include "../base/graph.h"

typedef enum { LL1_LEFT, LL1_RIGHT, LL1_NONASSOC } ll1_Associativity;

typedef struct {
  int32_t lhs;
  int32_t start, length;        /* its symbols, in `rhs` */
  int32_t marked_start, marked; /* its symbols and marks, in `marked` */
  int32_t guard;                /* the host's number for its `when`, or 0 */
  int32_t level;                /* the precedence of its operator, tighter upwards, or 0 */
  ll1_Associativity associativity;
  bool greedy, nullable;
} ll1_Production;

/* The length of the shortest sentence of a symbol that has none, and the cap for all others. */
enum { LL1_NO_SENTENCE = INT32_MAX, LL1_LONGEST = 1 << 29 };

typedef struct {
  int terminals, symbols, start;
  LL1_ARRAY(ll1_Production) productions;
  ll1_Ints marked; /* right sides as given: a symbol, or -n for mark n */

  /* The rest is filled by `ll1_grammar_analyse`. */
  ll1_Ints rhs;          /* right sides without marks; that of production p ends with -1 - p */
  ll1_Ints owners;       /* the production of each position in `rhs` */
  ll1_Graph rules;       /* nonterminal -> its productions */
  ll1_Graph uses;        /* symbol -> its positions in `rhs` */
  int32_t *shortest;     /* symbol -> the length of its shortest sentence */
  int32_t *shortest_way; /* nonterminal -> the production that gives that sentence */
  int32_t *rank; /* symbol -> at least the rank of all it can start with; equal only on a cycle */
  bool *reachable, *left_recursive;
  size_t words; /* of a set of terminals */
  ll1_Word *first, *follow;
  ll1_Word *strict_follow; /* the part of FOLLOW that passes through no greedy production */
  ll1_Word *starts;        /* FIRST of each production */
} ll1_Grammar;

/* Computes the sets from the first five fields. What the grammar keeps comes from `pool`. */
LL1_INTERNAL void ll1_grammar_analyse(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch);

/* Adds FIRST of what stands from a position in `rhs` to the end of its production to `set`, and
 * tells whether all of that is nullable. */
LL1_INTERNAL bool ll1_grammar_first_from(const ll1_Grammar *self, int32_t position, ll1_Word *set);

/* Puts FIRST+ of a production in `set`. */
LL1_INTERNAL void ll1_grammar_predict(const ll1_Grammar *self, int production, ll1_Word *set);

/* Puts in `set` the terminals on which several productions of a rule compete. `work` is two sets
 * wide. */
LL1_INTERNAL void ll1_grammar_contested(const ll1_Grammar *self, int rule, ll1_Word *set,
                                        ll1_Word *work);

/* Replaces `cell` with the productions of a rule that have a terminal in their FIRST+. */
LL1_INTERNAL void ll1_grammar_cell(const ll1_Grammar *self, int rule, int terminal, ll1_Pool *pool,
                                   ll1_Ints *cell);

/* Of productions that compete on a terminal, the one that `greedy` picks, or -1: it must be the
 * only one to take the terminal, and the conflict must lie within a greedy alternative. */
LL1_INTERNAL int ll1_grammar_greedy_choice(const ll1_Grammar *self, int terminal,
                                           const int32_t *productions, size_t count);

static inline bool ll1_grammar_nullable(const ll1_Grammar *self, int symbol) {
  return self->shortest[symbol] == 0;
}

static inline const ll1_Word *ll1_grammar_first(const ll1_Grammar *self, int symbol) {
  return self->first + (size_t)symbol * self->words;
}

static inline const ll1_Word *ll1_grammar_follow(const ll1_Grammar *self, int symbol) {
  return self->follow + (size_t)symbol * self->words;
}

static inline const ll1_Word *ll1_grammar_starts(const ll1_Grammar *self, int production) {
  return self->starts + (size_t)production * self->words;
}

#endif
