/* Finds the innermost open bracket of a thread. Under LL the thread keeps a stack of them. Under LR
 * the states tell which frame opened it, as code/nesting.h shows, and that frame has its place. */
#include "simulator.h"

static ll1_Nesting nesting_at(const ll1_Simulator *self, ll1_Link link) {
  const ll1_Program *program = self->program;
  return program->nestings[ll1_stacks_top(&self->stacks, link) - program->states];
}

/* The frame that a nesting points down to. */
static ll1_Link follow_nesting(const ll1_Simulator *self, ll1_Link link) {
  int32_t distance = nesting_at(self, link).distance;
  for (int32_t i = 0; i < distance; i++) ll1_stacks_pop(&self->stacks, &link);
  return link;
}

static bool ends_walk(const ll1_Simulator *self, ll1_Link link) {
  if (link == LL1_EMPTY_STACK) return true;
  if (ll1_stacks_top(&self->stacks, link) == self->program->states + LL1_LR_FIRST_STATE)
    return true;
  return nesting_at(self, link).pair != LL1_NO_PAIR;
}

/* Goes down a production at a time, to the first frame that has a pair open or to the bottom. */
static ll1_Link find_bracketed_frame(ll1_Simulator *self, ll1_Link top) {
  ll1_FrameNotes *notes = &self->bracketed_frames;
  ll1_Link stop = top;
  while (!ends_walk(self, stop) && ll1_frame_note(notes, stop) == LL1_NO_NOTE) {
    stop = follow_nesting(self, stop);
  }
  ll1_Link found = ends_walk(self, stop) ? stop : ll1_frame_note(notes, stop);
  for (ll1_Link link = top; link != stop; link = follow_nesting(self, link)) {
    ll1_frame_note_set(notes, self->pool, link, found);
  }
  return found;
}

/* The opener that the driver noted when a token made its stack so high. They are in order. */
static ll1_Opener opener_at_height(const ll1_Openers *openers, size_t height) {
  size_t low = 0;
  size_t high = openers->count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (openers->items[middle].height == height) return openers->items[middle];
    if (openers->items[middle].height < height) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return ll1_no_opener();
}

static ll1_Opener find_lr_opener(ll1_Simulator *self, ll1_Link top) {
  const ll1_Stacks *stacks = &self->stacks;
  ll1_Link bracketed = find_bracketed_frame(self, top);
  if (bracketed == LL1_EMPTY_STACK) return ll1_no_opener();
  uint32_t pair = nesting_at(self, bracketed).pair;
  if (pair == LL1_NO_PAIR) return ll1_no_opener();

  ll1_Link opening = follow_nesting(self, bracketed);
  ll1_Opener opener;
  if (ll1_link_is_own(opening)) {
    ll1_Link noted = ll1_stacks_frame(stacks, opening)->openers;
    if (!ll1_link_is_own(noted)) return ll1_no_opener();
    opener = ll1_stacks_opener(stacks, noted);
  } else {
    opener = opener_at_height(stacks->driver_openers, ll1_driver_height(opening));
    if (opener.height == 0) return ll1_no_opener();
  }
  opener.pair = pair;
  return opener;
}

ll1_Opener ll1_simulator_opener(ll1_Simulator *self, ll1_ThreadSet set) {
  const ll1_Thread *first = ll1_simulator_threads(self, set);
  if (self->program->lr) return find_lr_opener(self, first->frames);
  return ll1_stacks_opener(&self->stacks, first->openers);
}

ll1_Opener ll1_simulator_common_opener(ll1_Simulator *self, ll1_ThreadSet set) {
  ll1_Opener opener = ll1_simulator_opener(self, set);
  if (self->program->lr) return opener;
  const ll1_Thread *threads = ll1_simulator_threads(self, set);
  for (size_t i = 1; i < set.count; i++) {
    ll1_Opener other = ll1_stacks_opener(&self->stacks, threads[i].openers);
    if (other.pair == LL1_NO_PAIR || other.offset != opener.offset) return ll1_no_opener();
  }
  return opener;
}
