/* Keeps an error at the furthest place, when a soft keyword has been read as a name in vain.
 *
 * Outside the adaptive method, a `when` is asked only once the driver has come to it, since it may
 * depend on what actions have done. So a soft keyword is settled without it. Take
 *
 *     s: ('.' t | n)* ';'        t: n when a | n '!' when b | 'on' n '='
 *
 *     tokens             .        on       x        ;
 *     as the keyword              alive    alive    dead
 *     as a name                   alive    alive    alive, so it is a name
 *
 * If `a` and `b` then say no, the driver fails at "on", though the input was right as far as "x".
 * So the keyword's failure is worked out when the name is chosen, and takes the place of any error
 * that comes before it. */
#ifndef LL1_LOST_KEYWORD_H
#define LL1_LOST_KEYWORD_H

#include "machine.h"

/* Notes where some threads of the machine's simulator die if they read the token `name` places
 * ahead as the keyword that it was. They stand before the next token, and the first `count` tokens
 * have been read. Nothing is noted if they take all of those. */
LL1_INTERNAL void ll1_lost_keyword_note(ll1_Machine *self, ll1_ThreadSet threads, size_t name,
                                        size_t count);

#endif
