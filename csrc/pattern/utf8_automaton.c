/* Each byte of UTF-8 narrows the character down to a block: with two bytes to go there are 64 × 64
 * characters left, and with one there are 64. A block that has members gets a node, whose row leads
 * to the nodes of its parts. Blocks with equal rows share a node, so the automaton is minimal.
 *
 * The range from é to ω, U+00E9 to U+03C9, has these nodes:
 *
 *   node    row
 *   1       A9-BF -> exit                     U+00E9 to U+00FF
 *   2       80-BF -> exit                     any full block
 *   3       80-89 -> exit                     U+03C0 to U+03C9
 *   start   C3 -> 1, C4-CE -> 2, CF -> 3
 *
 * All the letters of Unicode take about 300 nodes, and only one of them is active at a time. */
#include "utf8_automaton.h"

#include "../base/utf8.h"

enum { FIRST_LEAD = 0xC0 };

typedef struct {
  ll1_Nfa *nfa;
  int32_t exit;                   /* the node after the last byte */
  const ll1_CharacterRange *next; /* the first range that does not end before the block in hand */
  const ll1_CharacterRange *end;
  ll1_CharacterRange encodable;   /* the characters whose length is that of the lead byte in hand */
  int32_t full[LL1_UTF8_LONGEST]; /* by bytes to go: the node of a full block, or LL1_NO_NODE */
} Builder;

typedef enum { EMPTY, PARTIAL, FULL } Coverage;

static uint32_t block_size(size_t bytes_to_go) {
  return UINT32_C(1) << (LL1_UTF8_TAIL_BITS * bytes_to_go);
}

/* How much of a block are members. The encodable blocks must come in ascending order. */
static Coverage cover(Builder *self, uint32_t low, uint32_t high) {
  if (high < self->encodable.low || low > self->encodable.high) return EMPTY;
  while (self->next < self->end && self->next->high < low) self->next++;
  if (self->next == self->end || self->next->low > high) return EMPTY;
  if (low < self->encodable.low || high > self->encodable.high) return PARTIAL;
  if (self->next->low <= low && high <= self->next->high) return FULL;
  return PARTIAL;
}

/* Returns the node that reads the rest of a member of the block from `low`, or LL1_NO_NODE if it
 * has none. It recurses once for each byte to go. */
static int32_t add_block(Builder *self, uint32_t low, size_t bytes_to_go) {
  Coverage coverage = cover(self, low, low + block_size(bytes_to_go) - 1);
  if (coverage == EMPTY) return LL1_NO_NODE;
  if (bytes_to_go == 0) return self->exit;
  if (coverage == FULL && self->full[bytes_to_go] != LL1_NO_NODE) return self->full[bytes_to_go];

  int32_t targets[LL1_ROW_BYTES];
  bool has_member = false;
  for (uint32_t i = 0; i < LL1_ROW_BYTES; i++) {
    targets[i] = add_block(self, low + i * block_size(bytes_to_go - 1), bytes_to_go - 1);
    if (targets[i] != LL1_NO_NODE) has_member = true;
  }
  if (!has_member) return LL1_NO_NODE;
  int32_t node = ll1_nfa_row(self->nfa, self->exit, LL1_UTF8_TAIL_TAG, targets);
  if (coverage == FULL) self->full[bytes_to_go] = node;
  return node;
}

/* Returns the node that follows a first byte, or LL1_NO_NODE. */
static int32_t add_lead(Builder *self, uint8_t lead) {
  static const uint32_t last_of_width[] = {0, LL1_LAST_ASCII, LL1_LAST_IN_TWO_BYTES,
                                           LL1_LAST_IN_THREE_BYTES, LL1_LAST_CHARACTER};
  size_t width = ll1_utf8_width(lead);
  if (width == 1) return LL1_NO_NODE;
  self->encodable = (ll1_CharacterRange){last_of_width[width - 1] + 1, last_of_width[width]};
  uint32_t after_leading_ones = 0x7FU >> width;
  return add_block(self, (lead & after_leading_ones) * block_size(width - 1), width - 1);
}

ll1_Piece ll1_utf8_automaton(ll1_Nfa *nfa, const ll1_CharacterRanges *ranges) {
  Builder self = {.nfa = nfa,
                  .exit = ll1_nfa_empty(nfa).end,
                  .next = ranges->items,
                  .end = ranges->items + ranges->count};
  for (size_t i = 0; i < LL1_COUNT(self.full); i++) self.full[i] = LL1_NO_NODE;
  int32_t targets[LL1_ROW_BYTES];
  for (int i = 0; i < LL1_ROW_BYTES; i++) targets[i] = add_lead(&self, (uint8_t)(FIRST_LEAD + i));
  return (ll1_Piece){ll1_nfa_row(nfa, self.exit, FIRST_LEAD, targets), self.exit};
}
