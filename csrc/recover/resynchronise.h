/* The edit for an error that no small edit mends. It deletes tokens up to an anchor, which is a
 * token that can start something that an open rule still waits for. Then it inserts the shortest
 * text that leads there. The end of the input is always an anchor, so this never fails.
 *
 * With `s: (name '=' '(' name ')' ';')*`, and the input "a = ? ? ? ? ; b = ( c ) ;":
 *
 *     still awaited at the first '?'    '(' name ')' ';', more statements, and the end
 *     deleted                           ? ? ? ?      since ';' is the first anchor
 *     inserted                          '(' name ')'
 */
#ifndef LL1_RESYNCHRONISE_H
#define LL1_RESYNCHRONISE_H

#include "progress.h"

/* Zeroed but for `progress`, which it borrows, it is ready. Its memory belongs to the simulator's
 * pool. */
typedef struct {
  ll1_Progress *progress;
  /* By frame of the simulator: the anchors of it and of all below it, or NULL until they are
   * needed. Without this, junk on top of a deep stack would take quadratic time. */
  LL1_ARRAY(ll1_Word *) anchors;
  /* A copy of the grammar whose shortest sentences avoid `$`, or NULL until it is needed. */
  ll1_Grammar *avoiding_end;
  ll1_Ints pending; /* the stack of a walk, over frames or over symbols */
} ll1_Resynchroniser;

/* Sets `edit` for the error at a position. The search for an anchor starts at `earliest_anchor`,
 * which is that position, or a later one to force a deletion. */
LL1_INTERNAL void ll1_resynchronise(ll1_Resynchroniser *self, size_t error, size_t earliest_anchor,
                                    ll1_Edit *edit);

/* Frees what it knows about the simulator's frames, when those have moved. */
LL1_INTERNAL void ll1_resynchroniser_forget_frames(ll1_Resynchroniser *self);

#endif
