#include "character_set.h"

#include "../base/ascii.h"
#include "../base/utf8.h"
#include "unicode.h"
#include "utf8_automaton.h"

void ll1_character_set_clear(ll1_CharacterSet *self) {
  self->bytes = (ll1_ByteSet){{0}};
  self->ranges.count = 0;
  self->has_property = false;
}

void ll1_character_set_add(ll1_CharacterSet *self, ll1_CharacterRange range) {
  for (; range.low <= LL1_LAST_ASCII && range.low <= range.high; range.low++) {
    ll1_bits_add(self->bytes.bits, (int)range.low);
  }
  if (range.low <= range.high) LL1_PUSH(self->pool, &self->ranges, range);
}

bool ll1_character_set_add_class(ll1_CharacterSet *self, int letter) {
  const char *ranges; /* pairs of a first and a last byte */
  switch (letter) {
    case 'a': ranges = "azAZ"; break;
    case 'c': ranges = "\x01\x1F\x7F\x7F"; break;
    case 'd': ranges = "09"; break;
    case 'g': ranges = "!~"; break;
    case 'l': ranges = "az"; break;
    case 'p': ranges = "!/:@[`{~"; break;
    case 's': ranges = "\t\r  "; break;
    case 'u': ranges = "AZ"; break;
    case 'w': ranges = "azAZ09"; break;
    case 'x': ranges = "afAF09"; break;
    default: return false;
  }
  for (; *ranges != '\0'; ranges += 2) {
    ll1_byte_set_add_range(&self->bytes, (uint8_t)ranges[0], (uint8_t)ranges[1]);
  }
  /* Zero is a control character too, but a C string cannot list it. */
  if (letter == 'c') ll1_bits_add(self->bytes.bits, 0);
  return true;
}

bool ll1_character_set_add_property(ll1_CharacterSet *self, const uint8_t *name, size_t length) {
  ll1_CharacterRanges members = {0};
  if (!ll1_unicode_add_property(&members, name, length, self->pool)) return false;
  for (size_t i = 0; i < members.count; i++) ll1_character_set_add(self, members.items[i]);
  self->pool->release(self->pool, members.items);
  self->has_property = true;
  return true;
}

void ll1_character_set_unite(ll1_CharacterSet *self, const ll1_CharacterSet *other) {
  ll1_bits_unite(self->bytes.bits, other->bytes.bits, LL1_BYTE_SET_WORDS);
  if (other->has_property) self->has_property = true;
  if (other->ranges.count == 0) return;
  for (size_t i = 0; i < other->ranges.count; i++) {
    LL1_PUSH(self->pool, &self->ranges, other->ranges.items[i]);
  }
  /* This keeps the list short in a set that names properties again and again. */
  ll1_ranges_merge(&self->ranges);
}

void ll1_character_set_add_cases(ll1_CharacterSet *self) {
  ll1_Word *bytes = self->bytes.bits;
  for (int small = 'a'; small <= 'z'; small++) {
    int capital = ll1_ascii_upper(small);
    if (!ll1_bits_has(bytes, small) && !ll1_bits_has(bytes, capital)) continue;
    ll1_bits_add(bytes, small);
    ll1_bits_add(bytes, capital);
  }
  ll1_unicode_add_cases(&self->ranges, self->pool);
}

/* Replaces the ranges by what lies before, between and after them. A gap is written no further on
 * in the list than the range that ends it, which has been read by then. */
static void invert_ranges(ll1_CharacterSet *self) {
  ll1_ranges_merge(&self->ranges);
  size_t count = self->ranges.count;
  self->ranges.count = 0;
  uint32_t gap_start = LL1_LAST_ASCII + 1;
  for (size_t i = 0; i < count; i++) {
    ll1_CharacterRange range = self->ranges.items[i];
    ll1_character_set_add(self, (ll1_CharacterRange){gap_start, range.low - 1});
    gap_start = range.high + 1;
  }
  ll1_character_set_add(self, (ll1_CharacterRange){gap_start, LL1_LAST_CHARACTER});
}

void ll1_character_set_invert(ll1_CharacterSet *self) {
  if (self->has_property || self->ranges.count > 0) {
    ll1_byte_set_add_range(&self->bytes, LL1_LAST_ASCII + 1, UINT8_MAX);
    invert_ranges(self);
  }
  ll1_byte_set_invert(&self->bytes);
}

ll1_Piece ll1_character_set_compile(ll1_CharacterSet *self, ll1_Nfa *nfa) {
  ll1_Piece bytes = ll1_nfa_bytes(nfa, &self->bytes);
  if (self->ranges.count == 0) return bytes;
  ll1_ranges_merge(&self->ranges);
  return ll1_nfa_either(nfa, bytes, ll1_utf8_automaton(nfa, &self->ranges));
}
