#include "doubt.h"

#include "../base/bounds.h"

static bool is_inexact(const ll1_NfaNode *node) {
  return node->kind == LL1_NFA_CALL || node->kind == LL1_NFA_TEST;
}

bool ll1_nfa_needs_simulation(const ll1_Nfa *self, int32_t first) {
  for (size_t i = (size_t)first; i < self->nodes.count; i++) {
    if (is_inexact(&self->nodes.items[i])) return true;
  }
  return false;
}

typedef struct {
  const ll1_Nfa *nfa;
  int32_t first;
  int32_t *visited; /* by node from `first` on: one more than the origin of the last search there */
  ll1_Ints work;
  long steps_left; /* once this is spent, no doubt is put off */
} Search;

/* What lies between a node and the next byte that is taken. */
typedef struct {
  ll1_ByteSet bytes; /* those that can be taken */
  bool has_inexact_node;
  bool needs_no_byte; /* the way can make a difference without taking one */
} Prospect;

static void add_bytes(const ll1_Nfa *nfa, const ll1_NfaNode *node, ll1_ByteSet *bytes) {
  for (int byte = 0; byte < LL1_BYTE_VALUES; byte++) {
    if (ll1_nfa_step(nfa, node, (uint8_t)byte) != LL1_NO_NODE) ll1_bits_add(bytes->bits, byte);
  }
}

static Prospect look_from(Search *self, int32_t origin) {
  ll1_Pool *pool = self->nfa->pool;
  Prospect prospect = {0};
  bool has_call = false;
  bool has_return = false;
  self->work.count = 0;
  LL1_PUSH(pool, &self->work, origin);
  while (self->work.count > 0) {
    if (self->steps_left <= 0) return (Prospect){.has_inexact_node = true, .needs_no_byte = true};
    self->steps_left--;
    int32_t number = LL1_POP(&self->work);
    if (number == LL1_NO_NODE) {
      prospect.needs_no_byte = true;
      continue;
    }
    if (self->visited[number - self->first] == origin + 1) continue;
    self->visited[number - self->first] = origin + 1;
    const ll1_NfaNode *node = &self->nfa->nodes.items[number];
    if (is_inexact(node)) prospect.has_inexact_node = true;
    if (node->kind == LL1_NFA_FRONTIER) prospect.needs_no_byte = true;
    if (node->kind == LL1_NFA_RETURN) has_return = true;
    if (ll1_node_takes_byte(node)) {
      add_bytes(self->nfa, node, &prospect.bytes);
      self->steps_left -= LL1_ROW_BYTES;
    } else if (node->kind == LL1_NFA_CALL) {
      has_call = true;
      LL1_PUSH(pool, &self->work, node->branch);
    } else {
      LL1_PUSH(pool, &self->work, node->next);
      if (ll1_node_forks(node)) LL1_PUSH(pool, &self->work, node->branch);
    }
  }
  if (has_call && has_return) prospect.needs_no_byte = true;
  return prospect;
}

typedef struct {
  int32_t number;
  ll1_NfaNode node;
} Replacement;

void ll1_nfa_add_doubts(ll1_Nfa *self, int32_t first, int32_t rule) {
  int32_t doubt = (int32_t)self->nodes.count;
  ll1_NfaNode doubt_node = {.kind = LL1_NFA_DOUBT, .next = LL1_NO_NODE, .rule = rule};
  LL1_PUSH(self->pool, &self->nodes, doubt_node);

  Search search = {.nfa = self, .first = first, .steps_left = LL1_MAX_DFA_WORK};
  search.visited = LL1_NEW(self->pool, int32_t, doubt - first);
  LL1_ARRAY(Replacement) replacements = {0};
  for (int32_t number = first; number < doubt; number++) {
    const ll1_NfaNode *node = &self->nodes.items[number];
    /* What follows a frontier is seen only along with the next byte, too late for a doubt. */
    if (!is_inexact(node) && node->kind != LL1_NFA_FRONTIER) continue;
    Prospect prospect = look_from(&search, number);
    if (!prospect.has_inexact_node) continue;
    Replacement replacement = {number, doubt_node};
    if (!prospect.needs_no_byte) {
      int32_t set = ll1_nfa_set_number(self, &prospect.bytes);
      replacement.node = (ll1_NfaNode){.kind = LL1_NFA_BYTE, .next = doubt, .set = set};
    }
    LL1_PUSH(self->pool, &replacements, replacement);
  }

  for (size_t i = 0; i < replacements.count; i++) {
    self->nodes.items[replacements.items[i].number] = replacements.items[i].node;
  }
  for (int32_t number = first; number < doubt; number++) {
    ll1_NfaNode *node = &self->nodes.items[number];
    if (node->kind == LL1_NFA_RETURN) node->kind = LL1_NFA_EMPTY;
  }
}
