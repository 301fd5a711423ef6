/* A best-first search over the stacks of an LR table. lr_completion.h has an example. */
#include "lr_completion.h"

#include "../base/heap.h"

enum { NO_VISIT = -1, NO_ANCHORS = 0 };

typedef enum { UNKNOWN, ACCEPTED, REFUSED } Outcome;

ll1_LrCompleter *ll1_lr_completer_new(ll1_Pool *pool, const ll1_LrTable *table,
                                      const ll1_Grammar *grammar) {
  ll1_LrCompleter *self = LL1_NEW(pool, ll1_LrCompleter, 1);
  self->stacks = ll1_lr_stacks_new(pool, table);
  self->distances =
      (ll1_LrDistances){.stacks = &self->stacks, .grammar = grammar, .pairs = {.pool = pool}};
  return self;
}

void ll1_lr_completer_clear(ll1_LrCompleter *self) {
  ll1_lr_stacks_clear(&self->stacks);
  ll1_lr_distances_forget(&self->distances);
  self->plans.count = 0;
  self->anchor_sets.count = 0;
  self->anchor_set_count = 0;
}

/* The pointer holds until the next call. */
static ll1_LrPlan *plan_of(ll1_LrCompleter *self, ll1_LrStack stack) {
  while (self->plans.count <= (size_t)stack) {
    LL1_PUSH(self->stacks.pool, &self->plans, (ll1_LrPlan){0});
  }
  return &self->plans.items[stack];
}

static bool takes(ll1_LrCompleter *self, ll1_LrStack stack, int terminal) {
  return ll1_lr_stacks_take(&self->stacks, stack, terminal).state != LL1_LR_REFUSED;
}

/* How often rules may take the end of the input on a stack: once for each symbol of the grammar at
 * each level, and some more. A table that goes on after that is taken to go round for ever. */
static size_t most_ends(const ll1_LrCompleter *self, ll1_LrStack stack) {
  size_t most = LL1_MAX_IDLE_TURNS;
  for (; stack != LL1_NO_LR_STACK; stack = ll1_lr_stacks_top(&self->stacks, stack).below) {
    most += self->stacks.table->grammar->rhs.count;
  }
  return most;
}

/* Whether the input can end on a stack. Rules may take the end in turn before the table accepts. */
static bool can_end(ll1_LrCompleter *self, ll1_LrStack stack) {
  self->passed.count = 0;
  Outcome ending = plan_of(self, stack)->ending;
  size_t most = SIZE_MAX;
  while (ending == UNKNOWN) {
    /* Measuring the stack takes time, so only a long run does it. */
    if (self->passed.count == LL1_MAX_IDLE_TURNS) most = most_ends(self, self->passed.items[0]);
    LL1_PUSH(self->stacks.pool, &self->passed, stack);
    ll1_LrTop top = ll1_lr_stacks_take(&self->stacks, stack, LL1_EOF);
    if (top.state == LL1_LR_ACCEPTED) {
      ending = ACCEPTED;
    } else if (top.state == LL1_LR_REFUSED || self->passed.count > most) {
      ending = REFUSED;
    } else {
      stack = ll1_lr_stacks_number(&self->stacks, top);
      ending = plan_of(self, stack)->ending;
    }
  }
  while (self->passed.count > 0) plan_of(self, LL1_POP(&self->passed))->ending = (uint8_t)ending;
  return ending == ACCEPTED;
}

/* The search. */

/* A detour counts against a visit, or a rule that can go on for ever might use up all the turns. */
static void enqueue(ll1_LrCompleter *self, int32_t number) {
  const ll1_LrVisit *visit = &self->visits.items[number];
  LL1_RESERVE(self->stacks.pool, &self->queue, 1);
  ll1_Heap heap = {self->queue.items, self->queue.count};
  ll1_heap_push(&heap, visit->distance + visit->detour, number);
  self->queue.count = heap.count;
}

static int32_t dequeue(ll1_LrCompleter *self) {
  ll1_Heap heap = {self->queue.items, self->queue.count};
  int32_t number = ll1_heap_pop(&heap);
  self->queue.count = heap.count;
  return number;
}

static void add_visit(ll1_LrCompleter *self, ll1_LrVisit visit) {
  ll1_LrPlan *plan = plan_of(self, visit.stack);
  if (plan->is_visited) return;
  plan->is_visited = true;
  LL1_PUSH(self->stacks.pool, &self->visits, visit);
  enqueue(self, (int32_t)self->visits.count - 1);
}

/* Goes on from a visit by a terminal, if that leads to a distance below a bound. */
static bool try_terminal(ll1_LrCompleter *self, int32_t parent, int terminal, int32_t bound) {
  ll1_LrVisit from = self->visits.items[parent];
  ll1_LrTop top = ll1_lr_stacks_take(&self->stacks, from.stack, terminal);
  if (top.state == LL1_LR_REFUSED) return false;
  int32_t distance = ll1_lr_distance(&self->distances, top);
  if (distance >= bound) return false;
  ll1_LrVisit visit = {.stack = ll1_lr_stacks_number(&self->stacks, top),
                       .parent = parent,
                       .terminal = terminal,
                       .distance = distance,
                       .nearest = distance};
  if (distance >= from.nearest) {
    visit.nearest = from.nearest;
    visit.detour = from.detour + 1;
  }
  add_visit(self, visit);
  return true;
}

/* At its first turn a visit takes one terminal that leads nearer, which is mostly all that is
 * needed. At its second it takes every terminal. */
static void take_turn(ll1_LrCompleter *self, int32_t number) {
  int terminals = self->stacks.table->grammar->terminals;
  ll1_LrVisit visit = self->visits.items[number];
  if (visit.has_tried_nearer) {
    for (int terminal = LL1_EOF + 1; terminal < terminals; terminal++) {
      try_terminal(self, number, terminal, LL1_TOO_FAR);
    }
    return;
  }
  self->visits.items[number].has_tried_nearer = true;
  enqueue(self, number);
  for (int terminal = LL1_EOF + 1; terminal < terminals; terminal++) {
    if (try_terminal(self, number, terminal, visit.distance)) return;
  }
}

/* Returns the visit to a stack that is known to be completed, or failing that the nearest one. */
static int32_t search(ll1_LrCompleter *self) {
  int32_t nearest = 0;
  for (int idle_turns = 0; self->queue.count > 0 && idle_turns < LL1_MAX_IDLE_TURNS; idle_turns++) {
    self->turns++;
    int32_t number = dequeue(self);
    ll1_LrVisit visit = self->visits.items[number];
    if (can_end(self, visit.stack)) plan_of(self, visit.stack)->outcome = ACCEPTED;
    Outcome outcome = plan_of(self, visit.stack)->outcome;
    if (outcome == ACCEPTED) return number;
    if (visit.distance < self->visits.items[nearest].distance) {
      nearest = number;
      idle_turns = 0;
    }
    if (outcome == UNKNOWN) take_turn(self, number);
  }
  return nearest;
}

/* Gives a plan to a stack, and to each on the way from it. */
static void make_plan(ll1_LrCompleter *self, ll1_LrStack stack) {
  if (plan_of(self, stack)->outcome != UNKNOWN) return;
  int32_t distance = ll1_lr_distance(&self->distances, ll1_lr_stacks_top(&self->stacks, stack));
  self->queue.count = 0;
  add_visit(
      self,
      (ll1_LrVisit){.stack = stack, .parent = NO_VISIT, .distance = distance, .nearest = distance});
  int32_t last = search(self);

  ll1_LrVisit visit = self->visits.items[last];
  Outcome outcome = plan_of(self, visit.stack)->outcome == ACCEPTED ? ACCEPTED : REFUSED;
  plan_of(self, visit.stack)->outcome = (uint8_t)outcome;
  for (; visit.parent != NO_VISIT; visit = self->visits.items[visit.parent]) {
    ll1_LrPlan *plan = plan_of(self, self->visits.items[visit.parent].stack);
    plan->outcome = (uint8_t)outcome;
    plan->terminal = visit.terminal;
    plan->next = visit.stack;
  }
  while (self->visits.count > 0) plan_of(self, LL1_POP(&self->visits).stack)->is_visited = false;
}

/* Following a plan. */

static ll1_Word *anchor_set(const ll1_LrCompleter *self, int32_t number) {
  return self->anchor_sets.items + (size_t)(number - 1) * self->stacks.table->grammar->words;
}

static int32_t copy_anchor_set(ll1_LrCompleter *self, int32_t original) {
  size_t words = self->stacks.table->grammar->words;
  for (size_t i = 0; i < words; i++) LL1_PUSH(self->stacks.pool, &self->anchor_sets, 0);
  self->anchor_set_count++;
  int32_t copy = self->anchor_set_count;
  if (original != NO_ANCHORS) {
    ll1_bits_unite(anchor_set(self, copy), anchor_set(self, original), words);
  }
  return copy;
}

/* The number of a set of what a stack takes and of the anchors further on. It is the same set as
 * those if it has no more. */
static int32_t extend_anchors(ll1_LrCompleter *self, ll1_LrStack stack, int32_t further) {
  int32_t anchors = further == NO_ANCHORS ? copy_anchor_set(self, NO_ANCHORS) : further;
  for (int terminal = LL1_EOF + 1; terminal < self->stacks.table->grammar->terminals; terminal++) {
    if (ll1_bits_has(anchor_set(self, anchors), terminal) || !takes(self, stack, terminal))
      continue;
    if (anchors == further) anchors = copy_anchor_set(self, further);
    ll1_bits_add(anchor_set(self, anchors), terminal);
  }
  return anchors;
}

const ll1_Word *ll1_lr_anchors(ll1_LrCompleter *self, ll1_LrStack stack) {
  make_plan(self, stack);
  self->passed.count = 0;
  ll1_LrPlan plan = *plan_of(self, stack);
  while (plan.anchors == NO_ANCHORS) {
    LL1_PUSH(self->stacks.pool, &self->passed, stack);
    if (plan.terminal == LL1_NO_TOKEN) break;
    stack = plan.next;
    plan = *plan_of(self, stack);
  }
  int32_t anchors = plan.anchors;
  while (self->passed.count > 0) {
    stack = LL1_POP(&self->passed);
    anchors = extend_anchors(self, stack, anchors);
    plan_of(self, stack)->anchors = anchors;
  }
  return anchor_set(self, anchors);
}

/* The end of the input fits only where the completion ends, though a rule may take it sooner. */
static bool fits(ll1_LrCompleter *self, ll1_LrStack stack, const ll1_Token *anchor) {
  if (anchor->type == LL1_EOF) return false;
  if (takes(self, stack, anchor->type)) return true;
  return ll1_token_is_soft(anchor) && takes(self, stack, anchor->fallback);
}

void ll1_lr_complete(ll1_LrCompleter *self, ll1_LrStack stack, const ll1_Token *anchor,
                     ll1_Ints *inserted) {
  make_plan(self, stack);
  while (!fits(self, stack, anchor)) {
    ll1_LrPlan plan = *plan_of(self, stack);
    if (plan.terminal == LL1_NO_TOKEN) return;
    LL1_PUSH(self->stacks.pool, inserted, plan.terminal);
    stack = plan.next;
  }
}

void ll1_lr_start_completion(ll1_LrCompleter *self, ll1_LrStack stack, size_t most,
                             ll1_Ints *inserted) {
  make_plan(self, stack);
  for (size_t i = 0; i < most; i++) {
    ll1_LrPlan plan = *plan_of(self, stack);
    if (plan.terminal == LL1_NO_TOKEN) return;
    LL1_PUSH(self->stacks.pool, inserted, plan.terminal);
    stack = plan.next;
  }
}
