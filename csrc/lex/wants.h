/* How the contextual lexer asks which terminals can come next. The answer is for the place after
 * all the tokens that the lexer has put out. It may take a simulation, so each is asked for once.
 */
#ifndef LL1_WANTS_H
#define LL1_WANTS_H

#include "../base/bitset.h"
#include "token.h"

/* Whoever reads the lexer's tokens puts this first in a struct of its own. */
typedef struct ll1_Reader ll1_Reader;
struct ll1_Reader {
  /* Whether a terminal can come after those tokens and then some more that are only supposed. */
  bool (*can_take)(ll1_Reader *self, const ll1_Tokens *supposed, int terminal);
};

/* The answers at one place. The sets and the array belong to the lexer's pool. */
typedef struct {
  ll1_Reader *reader;  /* with none, every terminal is wanted */
  ll1_Tokens supposed; /* those that layout would supply, if a token were to start here */
  size_t words;
  ll1_Word *asked;
  ll1_Word *wanted;
} ll1_Wants;

/* Forgets the answers, for the next place. */
static inline void ll1_wants_forget(ll1_Wants *self) { ll1_bits_clear(self->asked, self->words); }

/* Skipped text, as LL1_NO_TOKEN, is always wanted. */
static inline bool ll1_wants(ll1_Wants *self, int terminal) {
  if (terminal == LL1_NO_TOKEN || !self->reader) return true;
  if (!ll1_bits_has(self->asked, terminal)) {
    ll1_bits_add(self->asked, terminal);
    ll1_bits_remove(self->wanted, terminal);
    if (self->reader->can_take(self->reader, &self->supposed, terminal))
      ll1_bits_add(self->wanted, terminal);
  }
  return ll1_bits_has(self->wanted, terminal);
}

static inline bool ll1_wants_any(ll1_Wants *self, const ll1_Word *terminals) {
  LL1_EACH_BIT(terminal, terminals, self->words) {
    if (ll1_wants(self, terminal)) return true;
  }
  return false;
}

/* Whether a terminal is all that can come next, of the first `count`. */
static inline bool ll1_wants_only(ll1_Wants *self, int only, int count) {
  if (!ll1_wants(self, only)) return false;
  for (int terminal = LL1_EOF; terminal < count; terminal++) {
    if (terminal != only && ll1_wants(self, terminal)) return false;
  }
  return true;
}

#endif
