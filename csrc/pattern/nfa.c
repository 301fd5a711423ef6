#include "nfa.h"

#include <string.h>

#include "../base/utf8.h"

static ll1_Piece add_node(ll1_Nfa *self, ll1_NfaKind kind, int32_t next, int32_t other) {
  int32_t node = (int32_t)self->nodes.count;
  LL1_PUSH(self->pool, &self->nodes, (ll1_NfaNode){kind, next, other});
  return (ll1_Piece){node, node};
}

ll1_Piece ll1_nfa_empty(ll1_Nfa *self) { return add_node(self, LL1_NFA_EMPTY, -1, 0); }

ll1_Piece ll1_nfa_bytes(ll1_Nfa *self, const ll1_ByteSet *set) {
  int32_t key[sizeof *set / sizeof(int32_t)];
  memcpy(key, set, sizeof key);
  int32_t number = ll1_interner_add(&self->set_numbers, key, sizeof key / sizeof *key);
  if ((size_t)number == self->sets.count) LL1_PUSH(self->pool, &self->sets, *set);
  return add_node(self, LL1_NFA_BYTE, -1, number);
}

ll1_Piece ll1_nfa_sequence(ll1_Nfa *self, ll1_Piece first, ll1_Piece second) {
  self->nodes.items[first.end].next = second.start;
  return (ll1_Piece){first.start, second.end};
}

ll1_Piece ll1_nfa_either(ll1_Nfa *self, ll1_Piece first, ll1_Piece second) {
  ll1_Piece join = ll1_nfa_empty(self);
  ll1_nfa_sequence(self, first, join);
  ll1_nfa_sequence(self, second, join);
  return (ll1_Piece){add_node(self, LL1_NFA_SPLIT, first.start, second.start).start, join.end};
}

ll1_Piece ll1_nfa_repeat(ll1_Nfa *self, ll1_Piece piece, uint8_t how) {
  if (how == '?') return ll1_nfa_either(self, piece, ll1_nfa_empty(self));
  ll1_Piece loop = add_node(self, how == '-' ? LL1_NFA_LAZY : LL1_NFA_SPLIT, -1, piece.start);
  ll1_Piece once = ll1_nfa_sequence(self, piece, loop);
  return how == '+' ? once : loop;
}

void ll1_byte_set_add_range(ll1_ByteSet *self, uint32_t low, uint32_t high) {
  for (uint32_t byte = low; byte <= high; byte++) ll1_bits_add(self->bits, (int)byte);
}

ll1_Piece ll1_nfa_text(ll1_Nfa *self, const uint8_t *text, size_t length, bool fold) {
  ll1_Piece piece = ll1_nfa_empty(self);
  for (size_t i = 0; i < length; i++) {
    ll1_ByteSet set = {{0}};
    int lower = text[i] | 0x20;
    ll1_bits_add(set.bits, text[i]);
    if (fold && lower >= 'a' && lower <= 'z') ll1_bits_add(set.bits, text[i] ^ 0x20);
    piece = ll1_nfa_sequence(self, piece, ll1_nfa_bytes(self, &set));
  }
  return piece;
}

/* The last character of a range's first part, if the range must be split before its encodings are
 * a product of byte ranges; otherwise `high`. */
static uint32_t split_point(uint32_t low, uint32_t high) {
  static const uint32_t last_of_width[] = {0x7F, 0x7FF, 0xFFFF};
  for (int i = 0; i < 3; i++) {
    if (low <= last_of_width[i] && last_of_width[i] < high) return last_of_width[i];
  }
  for (uint32_t tail = 0x3F; high > 0x7F && (low | tail) != (high | tail);
       tail = tail << 6 | 0x3F) {
    if ((low & tail) != 0) return low | tail;
    if ((high & tail) != tail) return (high & ~tail) - 1;
  }
  return high;
}

ll1_Piece ll1_nfa_characters(ll1_Nfa *self, uint32_t low, uint32_t high) {
  uint32_t middle = split_point(low, high);
  if (middle != high) {
    ll1_Piece first = ll1_nfa_characters(self, low, middle);
    return ll1_nfa_either(self, first, ll1_nfa_characters(self, middle + 1, high));
  }
  uint8_t lows[4];
  uint8_t highs[4] = {0};
  size_t width = ll1_utf8_encode(low, lows);
  ll1_utf8_encode(high, highs);
  ll1_Piece piece = ll1_nfa_empty(self);
  for (size_t i = 0; i < width; i++) {
    ll1_ByteSet set = {{0}};
    ll1_byte_set_add_range(&set, lows[i], highs[i]);
    piece = ll1_nfa_sequence(self, piece, ll1_nfa_bytes(self, &set));
  }
  return piece;
}

int32_t ll1_nfa_finish(ll1_Nfa *self, ll1_Piece piece, int32_t rule) {
  return ll1_nfa_sequence(self, piece, add_node(self, LL1_NFA_ACCEPT, -1, rule)).start;
}
