/* Ends a parse with a failure, whose expected set holds exactly the terminals that could have stood
 * in the place of the bad token.
 *
 * The table cannot give that set. Its rows hold what may follow a rule anywhere, so the parser can
 * make moves on a token that is wrong here, and each move closes ways that were open. Take
 *
 *     s:     '(' sum ')' | '[' sum ']'
 *     sum:   n more
 *     more:  '+' n more | (empty)
 *
 * and the input "( n ]". A ']' can follow `more` somewhere, so the empty production is predicted,
 * and the error shows only at the match of ')'. The set is put together from two parts:
 *
 *     ')'   what the simulator can take from where the parser stopped
 *     '+'   FIRST of `more`, as of each rule that was predicted on the bad token
 *
 * Under LR the reductions that were made on the bad token are undone instead, and the simulator
 * then finds the whole set. All this costs a parse that succeeds little more than a store for each
 * prediction or reduction. */
#ifndef LL1_FAIL_H
#define LL1_FAIL_H

#include "machine.h"

/* A rule that takes the end of the input may leave the parse wanting more, as `(eol | $)` does
 * inside a bracket. What could have stood there is what was wanted before any rule took it. This
 * tells whether a token is the one before which that must be noted. */
static inline bool ll1_machine_must_note_end(const ll1_Machine *self, const ll1_Token *token) {
  if (token->type != LL1_EOF || self->history.has_noted_end) return false;
  return ll1_grammar_goes_on_after_end(self->program->grammar);
}

/* Notes it, from the threads of the machine's simulator that stand before that token. */
LL1_INTERNAL void ll1_machine_note_end(ll1_Machine *self, ll1_ThreadSet threads);

/* Fills in a failure at a token that none of some threads of the machine's simulator can take. */
LL1_INTERNAL void ll1_machine_describe(ll1_Machine *self, ll1_ThreadSet threads,
                                       const ll1_Token *token, ll1_Failure *failure);

/* Ends the parse at the next token, which is held. Returns LL1_FAILED. */
LL1_INTERNAL ll1_Status ll1_machine_fail(ll1_Machine *self, ll1_FailureKind kind);

/* Ends the parse at a token that none of some threads of the machine's simulator can take. Returns
 * LL1_FAILED. */
LL1_INTERNAL ll1_Status ll1_machine_fail_ahead(ll1_Machine *self, ll1_ThreadSet threads,
                                               const ll1_Token *token);

/* Ends the parse at the token where a simulator has passed the limit on its work. Returns
 * LL1_FAILED. */
LL1_INTERNAL ll1_Status ll1_machine_fail_for_work(ll1_Machine *self, const ll1_Simulator *simulator,
                                                  const ll1_Token *token);

#endif
