/* A failure is the core's record of an error in an input. It holds facts, and no words. */
#ifndef LL1_FAILURE_H
#define LL1_FAILURE_H

#include "../base/bitset.h"
#include "../code/brackets.h"
#include "../lex/token.h"
#include "../simulate/next_rules.h"

typedef enum {
  LL1_UNEXPECTED,    /* the token cannot come here, or is a lexical error */
  LL1_TOO_DEEP,      /* taking the token needs more than `max_depth` frames */
  LL1_TOO_AMBIGUOUS, /* looking ahead as far as the token takes more work than is allowed */
  LL1_NO_GUARD_HOLDS /* only alternatives with a `when` take the token, and each said no */
} ll1_FailureKind;

typedef struct {
  ll1_FailureKind kind;
  ll1_Token token;
  bool is_ruled_out;    /* the rules allow the token, but a guard, `greedy` or the depth does not */
  ll1_Word *expected;   /* the terminals that could stand there; it belongs to the machine's pool */
  ll1_Word *next_rules; /* some rules that could start there, in the same pool; see next_rules.h */
  ll1_Opener opener;    /* the innermost bracket that is open there */
  /* If the token before is a soft keyword that was read as a name, this is the keyword. Otherwise
   * it is LL1_NO_TOKEN. */
  uint16_t keyword_read_as_name;
  /* For LL1_TOO_AMBIGUOUS, the rule of the last decision that was tried, or else LL1_NO_TOKEN. */
  int32_t rule;
} ll1_Failure;

/* A failure with sets of its own, to be filled in. */
static inline ll1_Failure ll1_failure_new(ll1_Pool *pool, const ll1_Grammar *grammar) {
  return (ll1_Failure){.expected = LL1_NEW(pool, ll1_Word, grammar->words),
                       .next_rules = LL1_NEW(pool, ll1_Word, ll1_symbol_words(grammar))};
}

/* Makes a failure that has sets of its own equal to another. */
static inline void ll1_failure_assign(ll1_Failure *self, const ll1_Failure *other,
                                      const ll1_Grammar *grammar) {
  ll1_Failure copy = *other;
  copy.expected = self->expected;
  ll1_bits_copy(copy.expected, other->expected, grammar->words);
  copy.next_rules = self->next_rules;
  ll1_bits_copy(copy.next_rules, other->next_rules, ll1_symbol_words(grammar));
  *self = copy;
}

static inline ll1_Failure ll1_failure_copy(ll1_Pool *pool, const ll1_Failure *other,
                                           const ll1_Grammar *grammar) {
  ll1_Failure copy = ll1_failure_new(pool, grammar);
  ll1_failure_assign(&copy, other, grammar);
  return copy;
}

/* An expected set is found without the guards, so it may hold the token itself. This takes it out,
 * and notes that. */
static inline void ll1_failure_remove_token(ll1_Failure *self) {
  const ll1_Token *token = &self->token;
  bool fits_as_name = ll1_token_is_soft(token) && ll1_bits_has(self->expected, token->fallback);
  self->is_ruled_out = fits_as_name || ll1_bits_has(self->expected, token->type);
  ll1_bits_remove(self->expected, token->type);
}

/* The same for a failure in the simulator, where only guards can rule a token out. */
static inline void ll1_failure_blame_guards(ll1_Failure *self) {
  ll1_failure_remove_token(self);
  if (self->is_ruled_out) self->kind = LL1_NO_GUARD_HOLDS;
}

#endif
