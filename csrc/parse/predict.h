/* A prediction looks as far ahead as it takes. It makes the decisions of the adaptive method, and
 * under every method it settles soft keywords.
 *
 * It runs the simulator from where the driver stands, on the driver's real stack, with each thread
 * keeping its path. Ways that cannot go on die, and ways that meet are merged into the better one.
 * Whatever all the remaining threads agree on is certain, and is committed: the soft keywords get
 * their types, and the choices are queued for the driver to replay. Take
 *
 *     s: p '=' e | e        p: id | '(' p ')'        e: id | '(' e ')'
 *
 *     tokens    (        (        a        )        )        =
 *     ways      s1 s2    s1 s2    s1 s2    s1 s2    s1 s2    s1: commit
 *
 * If the brackets had held decisions of their own, those would be replayed too. So nested text is
 * not looked over again at each level, and the time stays linear.
 *
 * Looking for agreement has a cost, and so has looking at tokens again after a commit that leaves
 * later choices open. So a prediction commits:
 *
 *  - as soon as just one way is left;
 *  - within its first few tokens, as soon as anything is agreed. That result goes into the cache;
 *  - later, each time that it has gone twice as far, if the agreement covers half of the way;
 *  - before it has a `when` asked, so that every action that is certain has run by then.
 *
 * Outside the adaptive method it asks predicates, but no `when`; see lost_keyword.h. */
#ifndef LL1_PREDICT_H
#define LL1_PREDICT_H

#include "machine.h"

/* Each of these returns LL1_RUNNING once it has committed something. After LL1_HUNGRY or LL1_ASK it
 * is called again, and goes on where it was. The machine's `pc` and frames do not change. */

/* Predicts from the adaptive LL1_OP_DECIDE at `pc`, and leaves at least its choice to replay. The
 * next token must be held. */
LL1_INTERNAL ll1_Status ll1_predict_decision(ll1_Machine *self);

/* Settles the next token, a soft keyword that is still in the lexer. If it can stand here in
 * neither reading, it becomes the keyword. */
LL1_INTERNAL ll1_Status ll1_predict_next_token(ll1_Machine *self);

/* Settles the first soft keyword in the lookahead of the LL1_OP_DECIDE at `pc`, whose guards have
 * all said no. */
LL1_INTERNAL ll1_Status ll1_predict_lookahead(ll1_Machine *self);

/* Gives the result of the guard that a prediction has asked for. */
LL1_INTERNAL void ll1_predict_answer(ll1_Machine *self, bool holds);

#endif
