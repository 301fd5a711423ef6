/* No DFA can follow a call of a recursive fragment, or ask a function. So the DFA is made from a
 * rule in which each such node leads to a doubt instead. A match that comes to a doubt is settled
 * by a simulation of the exact rule; see lex/settle.h.
 *
 * The doubt is put off by one byte where that is possible. With `P = <(\g{P}|%a)*>`:
 *
 *   text     state
 *   <        exact, though a call can start here
 *   <ab>     exact, and accepts
 *   <a<      in doubt
 */
#ifndef LL1_DOUBT_H
#define LL1_DOUBT_H

#include "nfa.h"

/* Whether any node from `first` on is a call or a test. */
LL1_INTERNAL bool ll1_nfa_needs_simulation(const ll1_Nfa *self, int32_t first);

/* Replaces the calls and tests of a rule by doubts. The rule is all the nodes from `first` on, and
 * is not finished yet. */
LL1_INTERNAL void ll1_nfa_add_doubts(ll1_Nfa *self, int32_t first, int32_t rule);

#endif
