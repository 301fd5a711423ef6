/* A closer is what ends a construct: `end if ;`, `</p>` or `{% endif %}`. People forget one as a
 * whole, so to insert it undoes one mistake, however many tokens it has.
 *
 * The closers at a position are prefixes of the shortest text that completes the input from there.
 * A prefix is one if its last terminal can end a rule, and no terminal comes twice in it. After
 * `{% for x in y %} {% if a %} text`:
 *
 *     prefix of the completion
 *     '{%' 'endif'                       no rule ends with 'endif'
 *     '{%' 'endif' '%}'                  a closer
 *     '{%' 'endif' '%}' '{%' ...         with the second '{%' another closer starts
 *
 * One token later, the same sentence would come of inserting 'endif' '%}' '{%'. That is no closer,
 * since no rule ends with '{%', so the repair reads as its author would have written it. */
#ifndef LL1_CLOSERS_H
#define LL1_CLOSERS_H

#include "resynchronise.h"

/* Zeroed but for `resynchroniser`, which it borrows, it is ready. Its memory belongs to the
 * simulator's pool. */
typedef struct {
  ll1_Resynchroniser *resynchroniser;
  ll1_Word *last_terminals; /* those that can end a rule, or NULL until they are needed */
  ll1_Ints completion;
  LL1_ARRAY(ll1_SmallEdit) found;
} ll1_Closers;

/* Sets `found` to the edits that insert a closer of several tokens at a position. */
LL1_INTERNAL void ll1_closers_find(ll1_Closers *self, size_t position);

/* How many joints of a closer that has been found are loose. A joint is loose if the token before
 * it can end a rule, and the one after it is not the only way on. `end if ;` has none. In Lua, `)
 * then` has one, and is more likely to be two mistakes. */
LL1_INTERNAL size_t ll1_closers_count_loose_joints(ll1_Closers *self, const ll1_SmallEdit *closer);

#endif
