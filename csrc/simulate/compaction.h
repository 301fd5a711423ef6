/* Frees the frames, openers and events that no thread can reach any more, so that a long simulation
 * holds memory for its nesting and its open choices, and not for every call that it has made.
 *
 * It marks what the threads reach, gives each marked record the next free index, and slides it
 * there. The order of the records stays as it was. */
#ifndef LL1_COMPACTION_H
#define LL1_COMPACTION_H

#include "simulator.h"

/* How many frames, openers and events a simulator holds. */
static inline size_t ll1_simulator_records(const ll1_Simulator *self) {
  return self->stacks.frames.count + self->stacks.openers.count + self->paths.events.count;
}

/* At how many records to compact next, when so many have been kept. Doubling keeps the work linear.
 */
static inline size_t ll1_next_compaction(size_t kept) {
  enum { WORTH_COMPACTING = 1 << 14 };
  return 2 * kept + WORTH_COMPACTING;
}

/* Keeps only what the simulator's threads and merges reach. No checkpoint outlasts this. */
LL1_INTERNAL void ll1_simulator_compact(ll1_Simulator *self);

#endif
