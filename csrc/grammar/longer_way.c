/* Goes from the end of a rule to all that can come next, without going into that rule.
 * longer_way.h has an example. */
#include "longer_way.h"

enum { MAX_STEPS = 5000000 };

/* The search for one rule. */
typedef struct {
  ll1_LongerWay *shared;
  const ll1_Grammar *grammar;
  int rule;
  ll1_Word *terminals;
} Search;

ll1_LongerWay ll1_longer_way_new(const ll1_Grammar *grammar, ll1_Pool *scratch) {
  return (ll1_LongerWay){.grammar = grammar,
                         .scratch = scratch,
                         .ended_for = LL1_NEW(scratch, int32_t, grammar->symbols),
                         .started_for = LL1_NEW(scratch, int32_t, grammar->symbols),
                         .steps_left = MAX_STEPS};
}

static bool matters(const Search *self, const ll1_Word *set) {
  return ll1_bits_meet(set, self->terminals, self->grammar->words);
}

/* A rule can end here. */
static void reach_end(Search *self, int rule) {
  ll1_LongerWay *shared = self->shared;
  if (shared->ended_for[rule] == self->rule) return;
  shared->ended_for[rule] = self->rule;
  if (rule == self->grammar->start) ll1_bits_remove(self->terminals, LL1_EOF);
  if (matters(self, ll1_grammar_follow(self->grammar, rule))) {
    LL1_PUSH(shared->scratch, &shared->ends, rule);
  }
}

/* A symbol can start here. */
static void reach_start(Search *self, int symbol) {
  ll1_LongerWay *shared = self->shared;
  if (symbol == self->rule || shared->started_for[symbol] == self->rule) return;
  shared->started_for[symbol] = self->rule;
  if (symbol < self->grammar->terminals) {
    ll1_bits_remove(self->terminals, symbol);
  } else if (matters(self, ll1_grammar_first(self->grammar, symbol))) {
    LL1_PUSH(shared->scratch, &shared->starts, symbol);
  }
}

/* Reaches the start of each symbol from a position on, up to one that cannot be empty. Tells
 * whether it came to the end of the production. */
static bool pass_nullable_symbols(Search *self, int32_t position) {
  for (;; position++) {
    int32_t item = self->grammar->rhs.items[position];
    self->shared->steps_left--;
    if (ll1_is_end(item)) return true;
    reach_start(self, item);
    if (!ll1_grammar_nullable(self->grammar, item)) return false;
  }
}

static void go_into(Search *self, int rule) {
  LL1_EACH_EDGE(production, &self->grammar->rules, rule) {
    pass_nullable_symbols(self, ll1_grammar_production(self->grammar, *production)->start);
  }
}

static void go_past(Search *self, int rule) {
  LL1_EACH_EDGE(position, &self->grammar->uses, rule) {
    if (pass_nullable_symbols(self, *position + 1)) {
      reach_end(self, ll1_grammar_owner(self->grammar, *position)->lhs);
    }
  }
}

void ll1_longer_way_narrow(ll1_LongerWay *self, int rule, ll1_Word *terminals) {
  Search search = {.shared = self, .grammar = self->grammar, .rule = rule, .terminals = terminals};
  self->ends.count = 0;
  self->starts.count = 0;
  reach_end(&search, rule);
  while (self->starts.count > 0 || self->ends.count > 0) {
    if (self->steps_left <= 0) {
      ll1_bits_clear(terminals, self->grammar->words);
      return;
    }
    if (self->starts.count > 0) {
      go_into(&search, LL1_POP(&self->starts));
    } else {
      go_past(&search, LL1_POP(&self->ends));
    }
  }
}
