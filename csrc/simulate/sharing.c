/* Shares nodes and merges threads. sharing.h lists where. */
#include "sharing.h"

#include "../base/heap.h"
#include "twins.h"

/* The kinds of meeting place. A frame's is the node that it is added to, which is not negative. A
 * pop's is POPS less the number of states that its reduction has popped. */
enum { ENTERS = -1, SURVIVES = -2, POPS = -3 };

/* A shorter run of the driver's frames that only return is not worth remembering. */
enum { LONG_IDLE_RUN = 16 };

/* What the heap of waiting threads costs, in the steps of the limit on work. */
enum { STEPS_TO_WAIT = 4 };

/* How many nodes down a call that ends its production looks for its real callers. */
enum { CALLER_LEVELS = 3 };

static ll1_Meeting *meet(ll1_Step *self, const ll1_Instruction *pc, ll1_Link link, int32_t kind) {
  return ll1_meetings_at(&self->simulator->meetings, (ll1_MeetingPlace){pc, link, kind});
}

/* A twin is a second reading, so it stays where those are listed. */
static bool drops_twins(const ll1_Program *program) {
  return ll1_program_is_adaptive(program) && !ll1_program_lists_ambiguities(program);
}

/* Paths. */

static void note_merge(ll1_Simulator *simulator, ll1_Path first, ll1_Path second,
                       ll1_Comparison comparison, int32_t end) {
  ll1_Merge merge = {second, comparison.second_choice, comparison.first_choice, end};
  if (comparison.first_wins) {
    merge = (ll1_Merge){first, comparison.first_choice, comparison.second_choice, end};
  }
  LL1_PUSH(simulator->pool, &simulator->merges, merge);
}

/* Merges a thread into one that came before it, whose path is at `kept`. Tells whether the
 * newcomer's path was better, and has taken that place. `end` is the first token not yet taken. */
static bool takes_over(ll1_Simulator *simulator, ll1_Path newcomer, ll1_Path *kept, int32_t end) {
  if (newcomer == *kept) return false;
  ll1_Comparison comparison = ll1_paths_compare(&simulator->paths, newcomer, *kept);
  simulator->steps_left -= comparison.steps;
  if (comparison.first_choice != LL1_EMPTY_PATH &&
      ll1_program_lists_ambiguities(simulator->program)) {
    note_merge(simulator, newcomer, *kept, comparison, end);
  }
  if (comparison.first_wins) *kept = newcomer;
  return comparison.first_wins;
}

/* Popping. */

/* Moves a thread from its node to below one of the node's frames. It has the openers of whoever
 * pushed the first frame, so for another frame it takes that one's. */
static void cross(ll1_Simulator *simulator, ll1_Thread *thread, ll1_Link link) {
  ll1_LinkedFrame frame = *ll1_stacks_frame(&simulator->stacks, link);
  if (link != thread->frames) thread->openers = frame.openers;
  thread->frames = frame.below;
  thread->path = ll1_simulator_join_paths(simulator, frame.path, thread->path);
  if (simulator->program->ll) thread->pc = frame.frame;
}

static void cross_later(ll1_Simulator *simulator, ll1_Thread thread, ll1_Link link) {
  simulator->steps_left--;
  cross(simulator, &thread, link);
  LL1_PUSH(simulator->pool, &simulator->pending, thread);
}

/* Notes that a thread pops its node. Returns its exit if it is the first, or better than the first,
 * and otherwise LL1_NOBODY. */
static int32_t note_exit(ll1_Step *self, const ll1_Thread *thread) {
  ll1_Simulator *simulator = self->simulator;
  ll1_Meeting *meeting = meet(self, thread->pc, thread->frames, POPS - thread->pops);
  if (meeting->first != LL1_NOBODY) {
    ll1_Path *kept = &simulator->exits.items[meeting->first].thread.path;
    if (!takes_over(simulator, thread->path, kept, simulator->token_index)) return LL1_NOBODY;
    return meeting->first;
  }
  meeting->first = (int32_t)simulator->exits.count;
  ll1_Exit departure = {.thread = *thread, .next = LL1_END_OF_LIST};
  if (thread->frames >= self->first_node) {
    ll1_LinkedFrame *node = ll1_stacks_frame(&simulator->stacks, thread->frames);
    departure.next = node->first_exit;
    node->first_exit = meeting->first;
  }
  LL1_PUSH(simulator->pool, &simulator->exits, departure);
  return meeting->first;
}

/* A number that is less for a node that is higher. A node stands on older ones, which have lower
 * indexes, and all of those on the driver's frames. */
static int32_t depth_of(const ll1_Step *self, ll1_Link link) {
  if (ll1_link_is_own(link)) return self->first_node - link;
  size_t depth = self->simulator->stacks.driver_frames->count - ll1_driver_height(link);
  return self->first_node + 1 + (int32_t)depth;
}

static void make_wait(ll1_Step *self, int32_t number) {
  ll1_Simulator *simulator = self->simulator;
  ll1_Exit *departure = &simulator->exits.items[number];
  if (departure->is_waiting) return;
  departure->is_waiting = true;
  simulator->steps_left -= STEPS_TO_WAIT;
  LL1_RESERVE(simulator->pool, &simulator->waiting_exits, 1);
  ll1_Heap heap = {simulator->waiting_exits.items, simulator->waiting_exits.count};
  ll1_heap_push(&heap, depth_of(self, departure->thread.frames), number);
  simulator->waiting_exits.count = heap.count;
}

/* The height of the driver's stack without the frames on top that only return. A long right
 * recursion leaves one for each round, so a long run is gone through only once. */
static size_t skip_idle_frames(ll1_Simulator *simulator, size_t top) {
  const ll1_Frames *frames = simulator->stacks.driver_frames;
  if (top > simulator->idle_bottom && top <= simulator->idle_top) return simulator->idle_bottom;
  size_t height = top;
  while (height > 0 && ll1_only_returns(frames->items[height - 1])) height--;
  if (top - height >= LONG_IDLE_RUN &&
      top - height > simulator->idle_top - simulator->idle_bottom) {
    simulator->idle_bottom = height;
    simulator->idle_top = top;
  }
  return height;
}

/* Moves a thread that returns to the driver's stack down to the frame that it is to pop. Returns
 * false if there is none. */
static bool find_driver_frame(const ll1_Step *step, ll1_Thread *thread) {
  ll1_Simulator *simulator = step->simulator;
  size_t height = ll1_driver_height(thread->frames);
  if (simulator->program->ll && simulator->descents) {
    height = ll1_descend(simulator->descents, (ll1_Footing){height, NULL}, step->terminal).height;
  } else if (simulator->program->ll) {
    height = skip_idle_frames(simulator, height);
  }
  if (height == 0) return false;
  if (height - 1 < simulator->lowest_read) simulator->lowest_read = height - 1;
  thread->frames = ll1_link_to_driver(height);
  return true;
}

/* Takes a thread below its node, and leaves one pending for each other frame of the node. */
static void pop(ll1_Simulator *simulator, ll1_Thread *thread) {
  ll1_Stacks *stacks = &simulator->stacks;
  if (!ll1_link_is_own(thread->frames)) {
    const ll1_Instruction *frame = ll1_stacks_pop(stacks, &thread->frames);
    if (simulator->program->ll) thread->pc = frame;
    return;
  }
  /* The others are listed with the latest first, so the earliest ends up on top of `pending`. */
  int32_t other = ll1_stacks_frame(stacks, thread->frames)->next;
  for (; other != LL1_END_OF_LIST; other = ll1_stacks_frame(stacks, other)->next) {
    cross_later(simulator, *thread, other);
  }
  cross(simulator, thread, thread->frames);
}

bool ll1_step_leave(ll1_Step *self, ll1_Thread *thread) {
  ll1_Simulator *simulator = self->simulator;
  /* Every return is the same, whichever production it ends. */
  if (simulator->program->ll) thread->pc = simulator->program->bare_return;
  if (!ll1_link_is_own(thread->frames)) {
    if (!find_driver_frame(self, thread)) return false;
  } else if (ll1_stacks_frame(&simulator->stacks, thread->frames)->next != LL1_END_OF_LIST) {
    ll1_step_crowd(self);
  }

  if (self->is_crowded) {
    int32_t departure = note_exit(self, thread);
    if (departure == LL1_NOBODY) return false;
    /* With no paths, no later thread can be better, and waiting would gain nothing. */
    if (simulator->keeps_paths && thread->frames < self->first_node) {
      make_wait(self, departure);
      return false;
    }
  }
  pop(simulator, thread);
  return true;
}

bool ll1_step_resume(ll1_Step *self, ll1_Thread *thread) {
  ll1_Simulator *simulator = self->simulator;
  if (!self->is_crowded || simulator->waiting_exits.count == 0) return false;
  ll1_Heap heap = {simulator->waiting_exits.items, simulator->waiting_exits.count};
  ll1_Exit *departure = &simulator->exits.items[ll1_heap_pop(&heap)];
  simulator->waiting_exits.count = heap.count;
  departure->is_waiting = false;
  *thread = departure->thread;
  pop(simulator, thread);
  return true;
}

/* Pushing. */

/* Takes from under a thread the nodes of earlier steps that are nothing but one return. Each round
 * of a loop is a call that ends its production, and would otherwise leave one. */
static void drop_idle_nodes(ll1_Step *self, ll1_Thread *thread) {
  ll1_Simulator *simulator = self->simulator;
  while (ll1_link_is_own(thread->frames) && thread->frames < self->first_node) {
    const ll1_LinkedFrame *top = ll1_stacks_frame(&simulator->stacks, thread->frames);
    if (top->frame != simulator->program->bare_return || top->next != LL1_END_OF_LIST) return;
    simulator->steps_left--;
    cross(simulator, thread, thread->frames);
  }
}

static ll1_Link push_frame(ll1_Simulator *simulator, const ll1_Thread *thread,
                           const ll1_Instruction *frame) {
  return ll1_stacks_push(&simulator->stacks, frame, thread->frames, thread->path, thread->openers);
}

/* Adds a thread's frame to a node that another thread has made. */
static void join_node(ll1_Step *self, const ll1_Thread *thread, ll1_Link node,
                      const ll1_Instruction *frame) {
  ll1_Simulator *simulator = self->simulator;
  ll1_Stacks *stacks = &simulator->stacks;
  ll1_Link link = node;
  const ll1_LinkedFrame *first = ll1_stacks_frame(stacks, node);
  ll1_Meeting *meeting = NULL;
  if (first->frame != frame || first->below != thread->frames) {
    meeting = meet(self, frame, thread->frames, node);
    link = meeting->first;
  }

  if (meeting && link == LL1_NOBODY) {
    link = push_frame(simulator, thread, frame);
    meeting->first = link;
    ll1_stacks_frame(stacks, link)->is_first = false;
    ll1_stacks_frame(stacks, link)->next = ll1_stacks_frame(stacks, node)->next;
    ll1_stacks_frame(stacks, node)->next = link;
  } else {
    ll1_Path *kept = &ll1_stacks_frame(stacks, link)->path;
    if (!takes_over(simulator, thread->path, kept, simulator->token_index)) return;
  }

  int32_t departure = ll1_stacks_frame(stacks, node)->first_exit;
  for (; departure != LL1_END_OF_LIST; departure = simulator->exits.items[departure].next) {
    cross_later(simulator, simulator->exits.items[departure].thread, link);
  }
}

static bool enter(ll1_Step *self, ll1_Thread *thread, const ll1_Instruction *entry,
                  const ll1_Instruction *frame) {
  ll1_Meeting *meeting = meet(self, entry, LL1_EMPTY_STACK, ENTERS);
  if (meeting->first != LL1_NOBODY) {
    join_node(self, thread, meeting->first, frame);
    return false;
  }
  meeting->first = push_frame(self->simulator, thread, frame);
  thread->frames = meeting->first;
  thread->path = LL1_EMPTY_PATH;
  return true;
}

/* Lists the frames of a thread's node, if that is small and of an earlier step. */
static bool list_callers(const ll1_Step *self, const ll1_Thread *thread, ll1_NodeFrames *callers) {
  if (!ll1_link_is_own(thread->frames) || thread->frames >= self->first_node) return false;
  return ll1_stacks_list_frames(&self->simulator->stacks, thread->frames, callers);
}

static bool has_idle_frame(const ll1_Simulator *simulator, const ll1_NodeFrames *frames) {
  for (int i = 0; i < frames->count; i++) {
    const ll1_LinkedFrame *frame = ll1_stacks_frame(&simulator->stacks, frames->links[i]);
    if (frame->frame == simulator->program->bare_return) return true;
  }
  return false;
}

/* Makes a call that ends its production on behalf of each caller of the thread's node, and of their
 * callers in turn for up to `levels` nodes. A loop that can be entered at every token would
 * otherwise pile up a branched node for each round. This way the callers of all rounds come to one
 * node, where they can be seen to be twins. */
static bool enter_for_callers(ll1_Step *self, ll1_Thread *thread, const ll1_Instruction *entry,
                              const ll1_NodeFrames *callers, int levels) {
  ll1_Simulator *simulator = self->simulator;
  ll1_Thread callee = *thread;
  bool goes_on = false;
  for (int i = 0; i < callers->count; i++) {
    ll1_Thread caller = callee;
    simulator->steps_left--;
    cross(simulator, &caller, callers->links[i]);
    const ll1_Instruction *frame = caller.pc;
    bool is_idle = frame == simulator->program->bare_return;
    if (is_idle) drop_idle_nodes(self, &caller);

    ll1_NodeFrames further;
    bool makes_node;
    if (is_idle && levels > 1 && list_callers(self, &caller, &further)) {
      makes_node = enter_for_callers(self, &caller, entry, &further, levels - 1);
    } else {
      makes_node = enter(self, &caller, entry, frame);
    }
    if (makes_node) {
      *thread = caller;
      goes_on = true;
    }
  }
  return goes_on;
}

bool ll1_step_enter(ll1_Step *self, ll1_Thread *thread, const ll1_Instruction *entry,
                    const ll1_Instruction *frame) {
  const ll1_Simulator *simulator = self->simulator;
  if (frame != simulator->program->bare_return) return enter(self, thread, entry, frame);
  drop_idle_nodes(self, thread);
  ll1_NodeFrames callers;
  if (list_callers(self, thread, &callers) && has_idle_frame(simulator, &callers) &&
      !ll1_program_lists_ambiguities(simulator->program)) {
    return enter_for_callers(self, thread, entry, &callers, CALLER_LEVELS);
  }
  return enter(self, thread, entry, frame);
}

/* The end of a step. */

void ll1_step_keep(ll1_Step *self, const ll1_Thread *thread, int32_t end) {
  ll1_Simulator *simulator = self->simulator;
  if (self->is_crowded) {
    ll1_Meeting *meeting = meet(self, thread->pc, thread->frames, SURVIVES);
    if (meeting->first != LL1_NOBODY) {
      ll1_Thread *first = ll1_simulator_threads(simulator, *self->survivors) + meeting->first;
      takes_over(simulator, thread->path, &first->path, end);
      return;
    }
    meeting->first = (int32_t)self->survivors->count;
  }
  ll1_simulator_add(simulator, self->survivors, *thread);
}

/* The first frame of a node stands on an older node, so one pass in order sees every branch. */
void ll1_step_finish(ll1_Step *self) {
  ll1_Stacks *stacks = &self->simulator->stacks;
  if (!self->is_crowded) return;
  for (size_t link = (size_t)self->first_node; link < stacks->frames.count; link++) {
    ll1_LinkedFrame *frame = &stacks->frames.items[link];
    if (frame->is_first && frame->next != LL1_END_OF_LIST &&
        drops_twins(self->simulator->program)) {
      ll1_drop_twins(self->simulator, (ll1_Link)link);
    }
    frame->is_branched =
        frame->next != LL1_END_OF_LIST || ll1_stacks_is_branched(stacks, frame->below);
  }
}
