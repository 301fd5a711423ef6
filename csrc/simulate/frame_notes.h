/* A number for each frame of a simulator's stacks, be it the simulator's own or the driver's. A
 * walk down a stack leaves its result in the frames that it passes, so the next walk can stop
 * there. Without that, many errors on top of a deep stack would take quadratic time. */
#ifndef LL1_FRAME_NOTES_H
#define LL1_FRAME_NOTES_H

#include "stacks.h"

enum { LL1_NO_NOTE = INT32_MIN };

/* Zeroed, it holds no note. Its arrays belong to the pool that they grow in. */
typedef struct {
  ll1_Ints own;    /* by link */
  ll1_Ints driver; /* by height */
} ll1_FrameNotes;

static inline int32_t ll1_frame_note(const ll1_FrameNotes *self, ll1_Link link) {
  const ll1_Ints *notes = ll1_link_is_own(link) ? &self->own : &self->driver;
  size_t index = ll1_link_is_own(link) ? (size_t)link : ll1_driver_height(link);
  return index < notes->count ? notes->items[index] : LL1_NO_NOTE;
}

static inline void ll1_frame_note_set(ll1_FrameNotes *self, ll1_Pool *pool, ll1_Link link,
                                      int32_t note) {
  ll1_Ints *notes = ll1_link_is_own(link) ? &self->own : &self->driver;
  size_t index = ll1_link_is_own(link) ? (size_t)link : ll1_driver_height(link);
  while (notes->count <= index) LL1_PUSH(pool, notes, LL1_NO_NOTE);
  notes->items[index] = note;
}

/* Goes down the first of the stacks that a link stands for, to a frame with a note or to the empty
 * stack, and returns that. It leaves in `passed` the frames above it, with the lowest last. */
static inline ll1_Link ll1_frame_notes_find(const ll1_FrameNotes *self, const ll1_Stacks *stacks,
                                            ll1_Link top, ll1_Ints *passed) {
  ll1_Link link = top;
  passed->count = 0;
  while (link != LL1_EMPTY_STACK && ll1_frame_note(self, link) == LL1_NO_NOTE) {
    LL1_PUSH(stacks->pool, passed, link);
    ll1_stacks_pop(stacks, &link);
  }
  return link;
}

static inline void ll1_frame_notes_clear(ll1_FrameNotes *self) {
  self->own.count = 0;
  self->driver.count = 0;
}

#endif
