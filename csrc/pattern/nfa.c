#include "nfa.h"

#include <string.h>

#include "../base/ascii.h"

void ll1_byte_set_add_range(ll1_ByteSet *self, uint32_t low, uint32_t high) {
  for (uint32_t byte = low; byte <= high; byte++) ll1_bits_add(self->bits, (int)byte);
}

void ll1_byte_set_invert(ll1_ByteSet *self) {
  for (int i = 0; i < LL1_BYTE_SET_WORDS; i++) self->bits[i] = ~self->bits[i];
}

/* Returns the piece that is just the new node. */
static ll1_Piece add_node(ll1_Nfa *self, ll1_NfaNode node) {
  int32_t number = (int32_t)self->nodes.count;
  LL1_PUSH(self->pool, &self->nodes, node);
  return (ll1_Piece){number, number};
}

int32_t ll1_nfa_set_number(ll1_Nfa *self, const ll1_ByteSet *set) {
  int32_t key[sizeof *set / sizeof(int32_t)];
  memcpy(key, set, sizeof key);
  int32_t number = ll1_interner_add(&self->set_numbers, key, LL1_COUNT(key));
  if ((size_t)number == self->sets.count) LL1_PUSH(self->pool, &self->sets, *set);
  return number;
}

void ll1_nodes_append(ll1_NfaNodes *self, const ll1_NfaNodes *source, int32_t first,
                      ll1_Pool *pool) {
  size_t end = source->count;
  int32_t shift = (int32_t)self->count - first;
  LL1_RESERVE(pool, self, end - (size_t)first);
  for (size_t i = (size_t)first; i < end; i++) {
    ll1_NfaNode node = source->items[i];
    if (node.next != LL1_NO_NODE) node.next += shift;
    bool has_branch =
        ll1_node_forks(&node) || node.kind == LL1_NFA_CALL || node.kind == LL1_NFA_RETURN;
    if (has_branch) node.branch += shift;
    self->items[self->count++] = node;
  }
}

void ll1_nfa_copy_tables(ll1_Nfa *self, const ll1_Nfa *source) {
  for (size_t i = 0; i < source->sets.count; i++) {
    LL1_PUSH(self->pool, &self->sets, source->sets.items[i]);
  }
  for (int32_t row = 0; row < ll1_interner_count(&source->rows); row++) {
    ll1_interner_add(&self->rows, ll1_interner_items(&source->rows, row), 1 + LL1_ROW_BYTES);
  }
}

ll1_Piece ll1_nfa_fragment(ll1_Nfa *self, ll1_NfaKind kind, int32_t fragment) {
  return add_node(self, (ll1_NfaNode){.kind = kind, .next = LL1_NO_NODE, .fragment = fragment});
}

ll1_Piece ll1_nfa_empty(ll1_Nfa *self) {
  return add_node(self, (ll1_NfaNode){.kind = LL1_NFA_EMPTY, .next = LL1_NO_NODE});
}

ll1_Piece ll1_nfa_bytes(ll1_Nfa *self, const ll1_ByteSet *set) {
  int32_t number = ll1_nfa_set_number(self, set);
  return add_node(self, (ll1_NfaNode){.kind = LL1_NFA_BYTE, .next = LL1_NO_NODE, .set = number});
}

ll1_Piece ll1_nfa_frontier(ll1_Nfa *self, const ll1_ByteSet *set) {
  ll1_Piece piece = ll1_nfa_bytes(self, set);
  self->nodes.items[piece.start].kind = LL1_NFA_FRONTIER;
  return piece;
}

ll1_Piece ll1_nfa_text(ll1_Nfa *self, const uint8_t *text, size_t length) {
  ll1_Piece piece = ll1_nfa_empty(self);
  for (size_t i = 0; i < length; i++) {
    ll1_ByteSet set = {{0}};
    ll1_bits_add(set.bits, text[i]);
    piece = ll1_nfa_sequence(self, piece, ll1_nfa_bytes(self, &set));
  }
  return piece;
}

ll1_Piece ll1_nfa_any_case(ll1_Nfa *self, const uint8_t *text, size_t length) {
  ll1_Piece piece = ll1_nfa_empty(self);
  for (size_t i = 0; i < length; i++) {
    ll1_ByteSet set = {{0}};
    ll1_bits_add(set.bits, ll1_ascii_lower(text[i]));
    ll1_bits_add(set.bits, ll1_ascii_upper(text[i]));
    piece = ll1_nfa_sequence(self, piece, ll1_nfa_bytes(self, &set));
  }
  return piece;
}

/* Records, for each target of a row, the set of the bytes that lead to it. */
static void add_sets_of_row(ll1_Nfa *self, int first_byte, const int32_t *targets) {
  ll1_ByteSet done = {{0}};
  for (int i = 0; i < LL1_ROW_BYTES; i++) {
    if (targets[i] == LL1_NO_NODE || ll1_bits_has(done.bits, first_byte + i)) continue;
    ll1_ByteSet set = {{0}};
    for (int j = i; j < LL1_ROW_BYTES; j++) {
      if (targets[j] == targets[i]) ll1_bits_add(set.bits, first_byte + j);
    }
    ll1_nfa_set_number(self, &set);
    ll1_bits_unite(done.bits, set.bits, LL1_BYTE_SET_WORDS);
  }
}

int32_t ll1_nfa_row(ll1_Nfa *self, int32_t exit, int first_byte, const int32_t *targets) {
  int32_t row[1 + LL1_ROW_BYTES] = {first_byte};
  for (int i = 0; i < LL1_ROW_BYTES; i++) {
    row[1 + i] = targets[i] == LL1_NO_NODE ? LL1_NO_NODE : targets[i] - exit;
  }
  int32_t known_rows = ll1_interner_count(&self->rows);
  int32_t number = ll1_interner_add(&self->rows, row, LL1_COUNT(row));
  if (number == known_rows) {
    add_sets_of_row(self, first_byte, targets);
  } else {
    for (int32_t node = exit + 1; node < (int32_t)self->nodes.count; node++) {
      if (self->nodes.items[node].row == number) return node;
    }
  }
  return add_node(self, (ll1_NfaNode){.kind = LL1_NFA_ROW, .next = exit, .row = number}).start;
}

ll1_Piece ll1_nfa_sequence(ll1_Nfa *self, ll1_Piece first, ll1_Piece second) {
  self->nodes.items[first.end].next = second.start;
  return (ll1_Piece){first.start, second.end};
}

ll1_Piece ll1_nfa_either(ll1_Nfa *self, ll1_Piece first, ll1_Piece second) {
  ll1_Piece join = ll1_nfa_empty(self);
  ll1_nfa_sequence(self, first, join);
  ll1_nfa_sequence(self, second, join);
  ll1_NfaNode node = {.kind = LL1_NFA_SPLIT, .next = first.start, .branch = second.start};
  ll1_Piece split = add_node(self, node);
  return (ll1_Piece){split.start, join.end};
}

ll1_Piece ll1_nfa_optional(ll1_Nfa *self, ll1_Piece piece) {
  return ll1_nfa_either(self, piece, ll1_nfa_empty(self));
}

/* Adds a node that branches into a body, and to which the body comes back. */
static ll1_Piece add_loop(ll1_Nfa *self, ll1_NfaKind kind, ll1_Piece body) {
  ll1_NfaNode node = {.kind = kind, .next = LL1_NO_NODE, .branch = body.start};
  ll1_Piece loop = add_node(self, node);
  ll1_nfa_sequence(self, body, loop);
  return loop;
}

ll1_Piece ll1_nfa_zero_or_more(ll1_Nfa *self, ll1_Piece piece) {
  return add_loop(self, LL1_NFA_LOOP, piece);
}

ll1_Piece ll1_nfa_one_or_more(ll1_Nfa *self, ll1_Piece piece) {
  ll1_Piece loop = add_loop(self, LL1_NFA_LOOP, piece);
  return (ll1_Piece){piece.start, loop.end};
}

ll1_Piece ll1_nfa_lazy(ll1_Nfa *self, ll1_Piece piece) {
  return add_loop(self, LL1_NFA_LAZY, piece);
}

static bool has_lazy_loop(const ll1_Nfa *self, int32_t first_node) {
  for (size_t i = (size_t)first_node; i < self->nodes.count; i++) {
    if (self->nodes.items[i].kind == LL1_NFA_LAZY) return true;
  }
  return false;
}

ll1_Piece ll1_nfa_order(ll1_Nfa *self, ll1_Piece piece, int32_t first_node) {
  if (!has_lazy_loop(self, first_node)) return piece;
  piece = ll1_nfa_sequence(self, piece, ll1_nfa_empty(self));
  int32_t first_copy = (int32_t)self->nodes.count;
  int32_t shift = first_copy - first_node;
  ll1_nodes_append(&self->nodes, &self->nodes, first_node, self->pool);
  self->nodes.items[piece.end + shift].next = piece.end;
  for (int32_t number = first_node; number < first_copy; number++) {
    ll1_NfaNode *node = &self->nodes.items[number];
    if (node->kind != LL1_NFA_LAZY) continue;
    *node = (ll1_NfaNode){.kind = LL1_NFA_EMPTY, .next = number + shift};
  }
  ll1_NfaNode start = {.kind = LL1_NFA_ORDERED, .next = piece.start, .branch = first_copy};
  return (ll1_Piece){add_node(self, start).start, piece.end};
}

int32_t ll1_nfa_bare_frontier(const ll1_Nfa *self, ll1_Piece piece, int32_t first_node,
                              bool only_from_start) {
  const ll1_NfaNode *nodes = self->nodes.items;
  ll1_Ints work = {0};
  for (size_t i = (size_t)first_node; i < self->nodes.count && !only_from_start; i++) {
    if (nodes[i].kind == LL1_NFA_FRONTIER) LL1_PUSH(self->pool, &work, nodes[i].next);
  }
  LL1_PUSH(self->pool, &work, piece.start);

  bool *seen = LL1_NEW(self->pool, bool, self->nodes.count - (size_t)first_node);
  while (work.count > 0) {
    int32_t number = LL1_POP(&work);
    if (number == LL1_NO_NODE || seen[number - first_node]) continue;
    seen[number - first_node] = true;
    const ll1_NfaNode *node = &nodes[number];
    if (node->kind == LL1_NFA_FRONTIER) return number;
    if (ll1_node_forks(node)) LL1_PUSH(self->pool, &work, node->branch);
    if (ll1_node_takes_byte(node) || node->kind == LL1_NFA_CALL) continue;
    LL1_PUSH(self->pool, &work, node->next);
  }
  return LL1_NO_NODE;
}

int32_t ll1_nfa_finish(ll1_Nfa *self, ll1_Piece piece, int32_t rule) {
  ll1_NfaNode node = {.kind = LL1_NFA_ACCEPT, .next = LL1_NO_NODE, .rule = rule};
  ll1_nfa_sequence(self, piece, add_node(self, node));
  return piece.start;
}
