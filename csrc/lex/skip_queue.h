/* The matches of skip patterns that have a converter, from when the lexer passes them until the
 * host has called it. The fast table leaves every such match to the lexer, and a parse takes the
 * lexer over each of them once, so each is queued once however far anything looks ahead. */
#ifndef LL1_SKIP_QUEUE_H
#define LL1_SKIP_QUEUE_H

#include <string.h>

#include "../base/pool.h"

typedef struct {
  size_t from, to;
  int32_t rule;
} ll1_Skip;

/* The matches from `head` on are waiting, in the order of the text. */
typedef struct {
  bool is_used; /* the host wants the matches; otherwise none is queued */
  LL1_ARRAY(ll1_Skip) skips;
  size_t head;
} ll1_SkipQueue;

static inline void ll1_skip_queue_start(ll1_SkipQueue *self) {
  self->is_used = false;
  self->skips.count = 0;
  self->head = 0;
}

/* The first waiting match, or NULL. */
static inline const ll1_Skip *ll1_skip_queue_first(const ll1_SkipQueue *self) {
  return self->head < self->skips.count ? &self->skips.items[self->head] : NULL;
}

/* Drops the first waiting match. Once most are dropped, the rest move to the front. */
static inline void ll1_skip_queue_drop(ll1_SkipQueue *self) {
  self->head++;
  if (self->head <= self->skips.count / 2) return;
  self->skips.count -= self->head;
  memmove(self->skips.items, self->skips.items + self->head, self->skips.count * sizeof(ll1_Skip));
  self->head = 0;
}

#endif
