/* The edit for an error that no small edit mends. It deletes tokens up to an anchor, which is a
 * token that can start something that an open rule still waits for. Then it inserts the shortest
 * text that leads there. The end of the input is always an anchor, so this never fails.
 *
 * With `s: (name '=' '(' name ')' ';')*`, and the input "a = ? ? ? ? ; b = ( c ) ;":
 *
 *     still awaited at the first '?'    '(' name ')' ';', more statements, and the end
 *     deleted                           ? ? ? ?      since ';' is the first anchor
 *     inserted                          '(' name ')'
 *
 * Under LL the code of the open productions says what is awaited. Under LR lr_completion.h does. */
#ifndef LL1_RESYNCHRONISE_H
#define LL1_RESYNCHRONISE_H

#include "lr_completion.h"
#include "nearest_end.h"
#include "progress.h"

/* Zeroed but for `progress`, which it borrows, it is ready. Its memory belongs to the simulator's
 * pool. */
typedef struct {
  ll1_Progress *progress;
  size_t anchor_frames; /* under LL, if it is not 0, anchors come from only so many frames */
  /* Under LL, by frame: which of `anchor_sets` has the anchors of it and of all below it. */
  ll1_FrameNotes anchors;
  LL1_ARRAY(ll1_Word) anchor_sets;
  int32_t anchor_set_count;
  ll1_NearestEnd nearest_end; /* under LL, it picks one of several ways of parsing */
  ll1_LrCompleter *completer; /* under LR, or NULL until it is needed */
  /* A copy of the grammar whose shortest sentences avoid `$`, or NULL until it is needed. */
  ll1_Grammar *avoiding_end;
  ll1_Ints pending; /* the stack of a walk, over frames or over symbols */
} ll1_Resynchroniser;

/* Sets `edit` for the error at a position. The search for an anchor starts at `earliest_anchor`,
 * which is that position, or a later one to force a deletion. */
LL1_INTERNAL void ll1_resynchronise(ll1_Resynchroniser *self, size_t error, size_t earliest_anchor,
                                    ll1_Edit *edit);

/* Sets `edit` to delete all from a position to the end of the input, and to complete what is open.
 * The position must be one whose threads the progress still has. */
LL1_INTERNAL void ll1_resynchronise_at_end(ll1_Resynchroniser *self, size_t position,
                                           ll1_Edit *edit);

/* The index of the thread that would be completed, in a set that the progress has noted. Under LL
 * it is the one nearest to the end, and under LR the first. */
LL1_INTERNAL size_t ll1_resynchroniser_choose_thread(ll1_Resynchroniser *self,
                                                     ll1_ThreadSet threads);

/* Sets `start` to the first terminals, at most `most`, of the shortest text that completes a
 * thread. It must be one that the progress has noted. The work is charged to the simulator's steps.
 */
LL1_INTERNAL void ll1_resynchroniser_start_completion(ll1_Resynchroniser *self, ll1_Thread thread,
                                                      size_t most, ll1_Ints *start);

/* Forgets what it knows about frames, when the simulator's have moved or the driver's have changed.
 */
LL1_INTERNAL void ll1_resynchroniser_forget_frames(ll1_Resynchroniser *self);

#endif
