#include "ways.h"

#include "../pattern/dfa.h"

enum { EMPTY_STACK = -1, FIRST_SLOTS = 64 };

/* The items of a stack in `stacks`. */
enum { TOP_CALL, BELOW, STACK_ITEMS };

bool ll1_ways_are_spent(const ll1_Ways *self) {
  if (self->seen_count > LL1_MAX_FRAGMENT_RECORDS) return true;
  if (ll1_interner_count(&self->stacks) > LL1_MAX_FRAGMENT_RECORDS) return true;
  int64_t bytes = (int64_t)ll1_source_end(self->source);
  return self->steps > LL1_FRAGMENT_STEPS + LL1_FRAGMENT_STEPS_PER_BYTE * bytes;
}

/* The slot that holds a way in this round, or else the free one where it belongs. */
static ll1_SeenWay *find_slot(const ll1_Ways *self, uint64_t way) {
  size_t mask = self->seen_slots - 1;
  size_t index = (size_t)((way * UINT64_C(0x9E3779B97F4A7C15)) >> 36) & mask;
  while (self->seen[index].round == self->round && self->seen[index].way != way) {
    index = (index + 1) & mask;
  }
  return &self->seen[index];
}

static void grow_seen(ll1_Ways *self) {
  ll1_SeenWay *old = self->seen;
  size_t old_slots = self->seen_slots;
  size_t slots = old_slots == 0 ? FIRST_SLOTS : 2 * old_slots;
  self->seen = LL1_NEW(self->pool, ll1_SeenWay, slots);
  self->seen_slots = slots;
  for (size_t i = 0; i < old_slots; i++) {
    if (old[i].round == self->round) *find_slot(self, old[i].way) = old[i];
  }
  if (old) self->pool->release(self->pool, old);
}

/* Notes a way, and returns whether it is new in this round. */
static bool visit(ll1_Ways *self, ll1_Way way) {
  if (2 * self->seen_count >= self->seen_slots) grow_seen(self);
  uint64_t key = (uint64_t)(uint32_t)way.stack << 32 | (uint64_t)way.node << 1 | way.is_after_lazy;
  ll1_SeenWay *slot = find_slot(self, key);
  if (slot->round == self->round) return false;
  *slot = (ll1_SeenWay){key, self->round};
  self->seen_count++;
  return true;
}

static void go_on(ll1_Ways *self, ll1_Way way, int32_t node) {
  way.node = node;
  LL1_PUSH(self->pool, &self->work, way);
}

static bool is_at_frontier(const ll1_Ways *self, const ll1_NfaNode *node) {
  if (self->at == self->from) return false;
  const ll1_Word *set = self->nfa->sets.items[node->set].bits;
  int after = LL1_BYTE_AT_END;
  if (self->at < ll1_source_end(self->source)) after = *ll1_source_at(self->source, self->at);
  return ll1_bits_has(set, after) && !ll1_bits_has(set, *ll1_source_at(self->source, self->at - 1));
}

static void enter_call(ll1_Ways *self, ll1_Way way, const ll1_NfaNode *call) {
  int32_t stack[STACK_ITEMS] = {[TOP_CALL] = way.node, [BELOW] = way.stack};
  way.stack = ll1_interner_add(&self->stacks, stack, STACK_ITEMS);
  go_on(self, way, call->branch);
}

/* A copy of a fragment is left for its caller if it was called, and else for what follows it. */
static void leave_copy(ll1_Ways *self, ll1_Way way, const ll1_NfaNode *exit) {
  if (way.stack != EMPTY_STACK) {
    const int32_t *stack = ll1_interner_items(&self->stacks, way.stack);
    const ll1_NfaNode *call = &self->nfa->nodes.items[stack[TOP_CALL]];
    if (call->branch == exit->branch) {
      way.stack = stack[BELOW];
      go_on(self, way, call->next);
      return;
    }
  }
  go_on(self, way, exit->next);
}

/* `work` is a stack, so of two ways the preferred one is put there last. */
static void follow_node(ll1_Ways *self, ll1_Way way, const ll1_NfaNode *node) {
  if (ll1_node_takes_byte(node)) {
    LL1_PUSH(self->pool, &self->living, way);
  } else if (node->kind == LL1_NFA_LOOP) {
    go_on(self, way, node->next);
    go_on(self, way, node->branch);
  } else if (ll1_node_forks(node)) {
    go_on(self, way, node->branch);
    go_on(self, way, node->next);
  } else if (node->kind == LL1_NFA_CALL) {
    enter_call(self, way, node);
  } else if (node->kind == LL1_NFA_RETURN) {
    leave_copy(self, way, node);
  } else if (node->kind == LL1_NFA_FRONTIER) {
    if (is_at_frontier(self, node)) go_on(self, way, node->next);
  } else if (node->kind == LL1_NFA_TEST) {
    if (self->test(self, node->fragment, self->from, self->at)) go_on(self, way, node->next);
  } else {
    self->accepts = true;
  }
}

/* Fills `living` with what the ways in `moved` reach without a byte. */
static void close_moved(ll1_Ways *self) {
  const ll1_NfaNode *nodes = self->nfa->nodes.items;
  self->round++;
  self->seen_count = 0;
  self->accepts = false;
  self->living.count = 0;
  self->work.count = 0;
  for (size_t i = self->moved.count; i > 0; i--) {
    LL1_PUSH(self->pool, &self->work, self->moved.items[i - 1]);
  }
  while (self->work.count > 0 && !ll1_ways_are_spent(self)) {
    ll1_Way way = LL1_POP(&self->work);
    self->steps++;
    while (nodes[way.node].kind == LL1_NFA_EMPTY) way.node = nodes[way.node].next;
    const ll1_NfaNode *node = &nodes[way.node];
    if (node->kind == LL1_NFA_LAZY) way.is_after_lazy = true;
    if (way.is_after_lazy && self->accepts) continue;
    if (visit(self, way)) follow_node(self, way, node);
  }
}

void ll1_ways_begin(ll1_Ways *self, int32_t node, size_t from) {
  /* Clearing takes as long as the table is large, so a few old stacks may stay. */
  enum { SLOTS_PER_OLD_STACK = 16 };
  size_t old_stacks = (size_t)ll1_interner_count(&self->stacks);
  if (old_stacks > self->stacks.slot_count / SLOTS_PER_OLD_STACK) ll1_interner_clear(&self->stacks);
  self->seen_count = 0;
  self->from = from;
  self->at = from;
  self->moved.count = 0;
  LL1_PUSH(self->pool, &self->moved, (ll1_Way){.node = node, .stack = EMPTY_STACK});
  close_moved(self);
}

bool ll1_ways_step(ll1_Ways *self) {
  if (self->at == ll1_source_end(self->source) || ll1_ways_are_spent(self)) return false;
  uint8_t byte = *ll1_source_at(self->source, self->at);
  self->moved.count = 0;
  for (size_t i = 0; i < self->living.count; i++) {
    ll1_Way way = self->living.items[i];
    way.node = ll1_nfa_step(self->nfa, &self->nfa->nodes.items[way.node], byte);
    if (way.node != LL1_NO_NODE) LL1_PUSH(self->pool, &self->moved, way);
  }
  if (self->moved.count == 0) return false;
  self->at++;
  close_moved(self);
  return true;
}
