/* Measures stacks by the items of their states. lr_distance.h has an example. */
#include "lr_distance.h"

enum { UNMEASURED = -1 };

static int32_t add_lengths(int32_t first, int32_t second) {
  return first + second < LL1_TOO_FAR ? first + second : LL1_TOO_FAR;
}

static bool accepts(const ll1_LrDistances *self, ll1_LrItem item) {
  return item.production == ll1_lr_accepting_production(self->grammar);
}

static int32_t symbol_length(const ll1_Grammar *grammar, int32_t symbol) {
  return grammar->shortest[symbol] > LL1_MAX_COMPLETION ? LL1_TOO_FAR : grammar->shortest[symbol];
}

/* The length of the shortest text for what stands after the dot. */
static int32_t rest_length(const ll1_LrDistances *self, ll1_LrItem item) {
  const ll1_Grammar *grammar = self->grammar;
  if (accepts(self, item)) return item.dot == 0 ? symbol_length(grammar, grammar->start) : 0;
  const ll1_Production *production = ll1_grammar_production(grammar, item.production);
  int32_t length = 0;
  for (int32_t i = item.dot; i < production->length; i++) {
    length = add_lengths(length, symbol_length(grammar, grammar->rhs.items[production->start + i]));
  }
  return length;
}

/* Exits. */

/* Notes that a state can be on top after so many tokens. Tells whether it was known to need more.
 */
static bool reach(ll1_LrDistances *self, int32_t state, int32_t length) {
  for (size_t i = 0; i < self->reached.count; i++) {
    if (self->reached.items[i] != state) continue;
    if (self->lengths.items[i] <= length) return false;
    self->lengths.items[i] = length;
    return true;
  }
  LL1_PUSH(self->stacks->pool, &self->reached, state);
  LL1_PUSH(self->stacks->pool, &self->lengths, length);
  return false;
}

/* Goes through the items of the states that are reached, and lists the exits among them. Returns
 * false if it found a shorter way to some state, for the list may then be out of date. */
static bool list_exits(ll1_LrDistances *self, int32_t under) {
  const ll1_LrTable *table = self->stacks->table;
  bool is_settled = true;
  for (size_t i = 0; i < self->reached.count; i++) {
    const ll1_LrState *state = &table->states.items[self->reached.items[i]];
    for (size_t j = 0; j < state->kernel_count; j++) {
      ll1_LrItem item = table->kernels.items[state->kernel + j];
      int32_t length = add_lengths(self->lengths.items[i], rest_length(self, item));
      if (accepts(self, item) || item.dot > 1) {
        LL1_PUSH(self->stacks->pool, &self->exits, (ll1_LrExit){item, length});
        continue;
      }
      int32_t rule = ll1_grammar_production(self->grammar, item.production)->lhs;
      if (reach(self, ll1_lr_goto(table, under, rule), length)) is_settled = false;
    }
  }
  return is_settled;
}

/* The number of the pair of states at a top. Its exits are found when it is new. */
static int32_t find_pair(ll1_LrDistances *self, ll1_LrTop top) {
  int32_t under = LL1_LR_FIRST_STATE;
  if (top.below != LL1_NO_LR_STACK) under = ll1_lr_stacks_top(self->stacks, top.below).state;
  const int32_t states[] = {under, top.state};
  int32_t pair = ll1_interner_add(&self->pairs, states, 2);
  if ((size_t)pair < self->exit_ends.count) return pair;

  size_t start = self->exits.count;
  self->reached.count = 0;
  self->lengths.count = 0;
  reach(self, top.state, 0);
  while (!list_exits(self, under)) self->exits.count = start;
  LL1_PUSH(self->stacks->pool, &self->exit_ends, (int32_t)self->exits.count);
  return pair;
}

/* Distances. */

/* The distance after an exit. If that is not measured yet, it adds the stack to `unmeasured`. */
static int32_t distance_after(ll1_LrDistances *self, ll1_LrTop top, ll1_LrItem item) {
  if (accepts(self, item)) return 0;
  ll1_LrStacks *stacks = self->stacks;
  int32_t rule = ll1_grammar_production(self->grammar, item.production)->lhs;
  ll1_LrTop reduced = ll1_lr_stacks_reduce(stacks, top.below, item.dot - 1, rule);
  ll1_LrStack stack = ll1_lr_stacks_number(stacks, reduced);
  while (self->distances.count <= (size_t)stack)
    LL1_PUSH(stacks->pool, &self->distances, UNMEASURED);
  if (self->distances.items[stack] != UNMEASURED) return self->distances.items[stack];
  LL1_PUSH(stacks->pool, &self->unmeasured, stack);
  return LL1_TOO_FAR;
}

/* The distance of a top, or UNMEASURED if it has added stacks that must be measured first. */
static int32_t try_to_measure(ll1_LrDistances *self, ll1_LrTop top) {
  size_t waiting = self->unmeasured.count;
  int32_t pair = find_pair(self, top);
  int32_t first = pair > 0 ? self->exit_ends.items[pair - 1] : 0;
  int32_t least = LL1_TOO_FAR;
  for (int32_t i = first; i < self->exit_ends.items[pair]; i++) {
    ll1_LrExit way = self->exits.items[i];
    int32_t distance = add_lengths(way.length, distance_after(self, top, way.item));
    if (distance < least) least = distance;
  }
  return self->unmeasured.count > waiting ? UNMEASURED : least;
}

int32_t ll1_lr_distance(ll1_LrDistances *self, ll1_LrTop top) {
  int32_t distance = try_to_measure(self, top);
  if (distance != UNMEASURED) return distance;
  while (self->unmeasured.count > 0) {
    ll1_LrStack stack = LL1_LAST(&self->unmeasured);
    if (self->distances.items[stack] != UNMEASURED) {
      self->unmeasured.count--;
      continue;
    }
    int32_t measured = try_to_measure(self, ll1_lr_stacks_top(self->stacks, stack));
    self->distances.items[stack] = measured;
  }
  return try_to_measure(self, top);
}
