/* Marks and slides the simulator's records. */
#include "compaction.h"

/* Each list has a map from its old indexes. While marking, it holds one of these. */
enum { UNMARKED = 0, MARKED = 1 };

typedef struct {
  ll1_Simulator *simulator;
  int32_t *frames, *openers, *events;
  ll1_Ints unvisited; /* frames that are marked, but not what they link to */
} Compaction;

/* Marking. */

static void mark_frame(Compaction *self, ll1_Link link) {
  if (!ll1_link_is_own(link) || self->frames[link] == MARKED) return;
  self->frames[link] = MARKED;
  LL1_PUSH(self->simulator->pool, &self->unvisited, link);
}

static void mark_opener(Compaction *self, ll1_Link link) {
  if (ll1_link_is_own(link)) self->openers[link] = MARKED;
}

static void mark_roots(Compaction *self) {
  const ll1_Simulator *simulator = self->simulator;
  self->events[LL1_EMPTY_PATH] = MARKED;
  for (size_t i = 0; i < simulator->threads.count; i++) {
    const ll1_Thread *thread = &simulator->threads.items[i];
    mark_frame(self, thread->frames);
    mark_opener(self, thread->openers);
    self->events[thread->path] = MARKED;
  }
  for (size_t i = 0; i < simulator->merges.count; i++) {
    const ll1_Merge *merge = &simulator->merges.items[i];
    self->events[merge->winner] = MARKED;
    self->events[merge->loser_choice] = MARKED;
  }
}

static void mark_from_frames(Compaction *self) {
  while (self->unvisited.count > 0) {
    ll1_LinkedFrame frame = *ll1_stacks_frame(&self->simulator->stacks, LL1_POP(&self->unvisited));
    mark_frame(self, frame.below);
    mark_frame(self, frame.next);
    mark_opener(self, frame.openers);
    self->events[frame.path] = MARKED;
  }
}

/* Openers and events link only to earlier ones, so one pass backwards marks all. */
static void mark_from_openers_and_events(Compaction *self) {
  const ll1_Simulator *simulator = self->simulator;
  for (size_t i = simulator->stacks.openers.count; i > 0; i--) {
    if (self->openers[i - 1] == UNMARKED) continue;
    mark_opener(self, simulator->stacks.openers.items[i - 1].below);
  }
  for (size_t i = simulator->paths.events.count; i > 0; i--) {
    if (self->events[i - 1] == UNMARKED) continue;
    const ll1_Event *event = &simulator->paths.events.items[i - 1];
    self->events[event->before] = MARKED;
    if (event->kind == LL1_NESTED) self->events[event->value] = MARKED;
  }
}

/* Sliding. */

enum { FREED = -1 };

/* Turns marks into new indexes, or FREED. Returns how many records stay. */
static size_t assign_indexes(int32_t *map, size_t count) {
  int32_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    if (map[i] == MARKED) {
      map[i] = kept;
      kept++;
    } else {
      map[i] = FREED;
    }
  }
  return (size_t)kept;
}

/* A link to the driver's stack stays as it is, and so does the end of a list. */
static ll1_Link moved(const int32_t *map, ll1_Link link) {
  return ll1_link_is_own(link) ? map[link] : link;
}

static void slide_events(Compaction *self) {
  ll1_Paths *paths = &self->simulator->paths;
  size_t kept = assign_indexes(self->events, paths->events.count);
  for (size_t i = 0; i < paths->events.count; i++) {
    if (self->events[i] == FREED) continue;
    ll1_Event event = paths->events.items[i];
    event.before = self->events[event.before];
    event.shortcut = self->events[event.shortcut];
    if (event.kind == LL1_NESTED) event.value = self->events[event.value];
    paths->events.items[self->events[i]] = event;
  }
  paths->events.count = kept;
}

static void slide_openers(Compaction *self) {
  ll1_Stacks *stacks = &self->simulator->stacks;
  size_t kept = assign_indexes(self->openers, stacks->openers.count);
  for (size_t i = 0; i < stacks->openers.count; i++) {
    if (self->openers[i] == FREED) continue;
    ll1_LinkedOpener opener = stacks->openers.items[i];
    opener.below = moved(self->openers, opener.below);
    stacks->openers.items[self->openers[i]] = opener;
  }
  stacks->openers.count = kept;
}

static void slide_frames(Compaction *self) {
  ll1_Stacks *stacks = &self->simulator->stacks;
  size_t kept = assign_indexes(self->frames, stacks->frames.count);
  for (size_t i = 0; i < stacks->frames.count; i++) {
    if (self->frames[i] == FREED) continue;
    ll1_LinkedFrame frame = stacks->frames.items[i];
    frame.below = moved(self->frames, frame.below);
    frame.next = moved(self->frames, frame.next);
    frame.openers = moved(self->openers, frame.openers);
    frame.path = self->events[frame.path];
    stacks->frames.items[self->frames[i]] = frame;
  }
  stacks->frames.count = kept;
}

static void update_roots(Compaction *self) {
  ll1_Simulator *simulator = self->simulator;
  for (size_t i = 0; i < simulator->threads.count; i++) {
    ll1_Thread *thread = &simulator->threads.items[i];
    thread->frames = moved(self->frames, thread->frames);
    thread->openers = moved(self->openers, thread->openers);
    thread->path = self->events[thread->path];
  }
  for (size_t i = 0; i < simulator->merges.count; i++) {
    ll1_Merge *merge = &simulator->merges.items[i];
    merge->winner = self->events[merge->winner];
    merge->winner_choice = self->events[merge->winner_choice];
    merge->loser_choice = self->events[merge->loser_choice];
  }
}

void ll1_simulator_compact(ll1_Simulator *self) {
  int32_t *maps = LL1_NEW(self->pool, int32_t, ll1_simulator_records(self));
  Compaction compaction = {.simulator = self, .frames = maps};
  compaction.openers = compaction.frames + self->stacks.frames.count;
  compaction.events = compaction.openers + self->stacks.openers.count;

  mark_roots(&compaction);
  mark_from_frames(&compaction);
  mark_from_openers_and_events(&compaction);

  slide_events(&compaction);
  slide_openers(&compaction);
  slide_frames(&compaction);
  update_roots(&compaction);
  self->bracketed_frames.own.count = 0;

  self->pool->release(self->pool, maps);
  if (compaction.unvisited.items) self->pool->release(self->pool, compaction.unvisited.items);
}
