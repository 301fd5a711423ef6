/* Measures the completions of the simulator's stacks. nearest_end.h has an example. */
#include "nearest_end.h"

/* Any longer completion counts as this long. */
enum { LONGEST = INT32_MAX };

static int32_t sum(int64_t one, int64_t other) {
  return one + other < LONGEST ? (int32_t)(one + other) : LONGEST;
}

/* The fewest tokens from an instruction to the end of its production. */
static int32_t length_of_code(const ll1_NearestEnd *self, const ll1_Instruction *pc) {
  int32_t length = 0;
  for (;; pc++) {
    int symbol = ll1_awaited_symbol(self->grammar, pc);
    if (symbol != LL1_NO_SYMBOL) length = sum(length, self->grammar->shortest[symbol]);
    if (ll1_ends_production(pc)) return length;
  }
}

/* The length of a node so far, or LL1_NO_NOTE. */
static int32_t noted_length(const ll1_NearestEnd *self, ll1_Link node) {
  return ll1_link_is_own(node) ? ll1_frame_note(&self->lengths, node) : 0;
}

static int32_t length_of_frame(const ll1_NearestEnd *self, ll1_Link link) {
  const ll1_LinkedFrame *frame = ll1_stacks_frame(&self->simulator->stacks, link);
  return sum(length_of_code(self, frame->frame), noted_length(self, frame->below));
}

/* Queues the node below a frame, unless that has a length. Tells whether it has done so. */
static bool wait_for_node_below(ll1_NearestEnd *self, ll1_Link link) {
  ll1_Link below = ll1_stacks_frame(&self->simulator->stacks, link)->below;
  if (noted_length(self, below) != LL1_NO_NOTE) return false;
  LL1_PUSH(self->simulator->pool, &self->pending, below);
  return true;
}

/* Gives a node the length of its first frame, and queues the nodes below the others. Left recursion
 * can lead from those back to this one, but a first frame always stands on an older node. */
static void open_node(ll1_NearestEnd *self, ll1_Link node) {
  const ll1_Stacks *stacks = &self->simulator->stacks;
  if (wait_for_node_below(self, node)) return;
  ll1_frame_note_set(&self->lengths, stacks->pool, node, length_of_frame(self, node));
  for (ll1_Link link = node; link != LL1_END_OF_LIST; link = ll1_stacks_frame(stacks, link)->next) {
    wait_for_node_below(self, link);
  }
}

/* Picks a node's best frame. Another replaces the first only if it is shorter, which a way round a
 * cycle never is. So the best frames lead down to the bottom. */
static void finish_node(ll1_NearestEnd *self, ll1_Link node) {
  const ll1_Stacks *stacks = &self->simulator->stacks;
  ll1_Link best = node;
  int32_t least = LONGEST;
  for (ll1_Link link = node; link != LL1_END_OF_LIST; link = ll1_stacks_frame(stacks, link)->next) {
    int32_t length = length_of_frame(self, link);
    /* A node lists its later frames from the last to the earliest. */
    if (length < least || (length == least && link < best)) {
      best = link;
      least = length;
    }
  }
  ll1_frame_note_set(&self->lengths, stacks->pool, node, least);
  ll1_frame_note_set(&self->best_frames, stacks->pool, node, best);
}

static int32_t length_of_node(ll1_NearestEnd *self, ll1_Link top) {
  if (!ll1_link_is_own(top)) return 0;
  self->pending.count = 0;
  LL1_PUSH(self->simulator->pool, &self->pending, top);
  while (self->pending.count > 0) {
    ll1_Link node = LL1_LAST(&self->pending);
    if (noted_length(self, node) == LL1_NO_NOTE) {
      open_node(self, node);
      continue;
    }
    if (ll1_frame_note(&self->best_frames, node) == LL1_NO_NOTE) finish_node(self, node);
    self->pending.count--;
  }
  return noted_length(self, top);
}

size_t ll1_nearest_end_thread(ll1_NearestEnd *self, ll1_ThreadSet threads) {
  if (threads.count == 1) return 0;
  size_t best = 0;
  int32_t least = LONGEST;
  for (size_t i = 0; i < threads.count; i++) {
    const ll1_Thread *thread = &ll1_simulator_threads(self->simulator, threads)[i];
    int32_t length = sum(length_of_code(self, thread->pc), length_of_node(self, thread->frames));
    if (length < least) {
      best = i;
      least = length;
    }
  }
  return best;
}

const ll1_Instruction *ll1_nearest_end_pop(ll1_NearestEnd *self, ll1_Link *link) {
  const ll1_Stacks *stacks = &self->simulator->stacks;
  if (ll1_link_is_own(*link) && ll1_stacks_frame(stacks, *link)->next != LL1_END_OF_LIST) {
    length_of_node(self, *link);
    *link = ll1_frame_note(&self->best_frames, *link);
  }
  return ll1_stacks_pop(stacks, link);
}
