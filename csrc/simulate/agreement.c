/* Goes down from the threads to tally what stands on each node, and then up from the driver's
 * frames. agreement.h has an example. */
#include "agreement.h"

enum { NO_NODE = -1 };

typedef struct {
  ll1_Agreement *agreement;
  ll1_Simulator *simulator;
  ll1_Tally bottom; /* of all that stands on the driver's frames, at whatever height */
} Search;

/* Counts a thread, or a frame of the node `above`, that stands on a link with a path. */
static void count(Search *self, ll1_Link link, ll1_Path path, int32_t above) {
  ll1_Agreement *agreement = self->agreement;
  ll1_Tally *tally = ll1_link_is_own(link) ? &agreement->tallies.items[link] : &self->bottom;
  if (tally->search == agreement->search) {
    tally->common = ll1_paths_common(&self->simulator->paths, tally->common, path);
    tally->only = NO_NODE;
    return;
  }
  *tally = (ll1_Tally){.search = agreement->search, .common = path, .only = above};
  if (ll1_link_is_own(link)) LL1_PUSH(self->simulator->pool, &agreement->unvisited, link);
}

static void count_frames(Search *self, ll1_Link node) {
  int32_t link = node;
  while (link != LL1_END_OF_LIST) {
    const ll1_LinkedFrame *frame = ll1_stacks_frame(&self->simulator->stacks, link);
    count(self, frame->below, frame->path, node);
    self->simulator->steps_left--;
    link = frame->next;
  }
}

void ll1_agreement_find(ll1_Agreement *self, ll1_Simulator *simulator, ll1_ThreadSet set) {
  while (self->tallies.count < simulator->stacks.frames.count) {
    LL1_PUSH(simulator->pool, &self->tallies, (ll1_Tally){0});
  }
  self->search++;
  self->unvisited.count = 0;
  Search search = {.agreement = self, .simulator = simulator};
  for (size_t i = 0; i < set.count; i++) {
    const ll1_Thread *thread = ll1_simulator_threads(simulator, set) + i;
    count(&search, thread->frames, thread->path, NO_NODE);
  }
  while (self->unvisited.count > 0) count_frames(&search, LL1_POP(&self->unvisited));

  self->pieces.count = 0;
  for (const ll1_Tally *tally = &search.bottom;; tally = &self->tallies.items[tally->only]) {
    if (tally->common != LL1_EMPTY_PATH) LL1_PUSH(simulator->pool, &self->pieces, tally->common);
    if (tally->only == NO_NODE) return;
  }
}
