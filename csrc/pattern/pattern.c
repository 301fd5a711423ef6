#include "pattern.h"

#include <stdlib.h>
#include <string.h>

#include "../base/bounds.h"
#include "../base/utf8.h"

typedef struct {
  uint32_t low, high;
} Range;

typedef struct {
  ll1_Nfa *nfa;
  const uint8_t *text;
  size_t length, at;
  int depth;
  ll1_Pattern result;
  LL1_ARRAY(Range) ranges; /* the characters beyond ASCII of the set being read */
} Reader;

enum { END = -1 };

static int peek(const Reader *self, size_t ahead) {
  return self->at + ahead < self->length ? self->text[self->at + ahead] : END;
}

static bool is_one_of(int byte, const char *bytes) { return byte > 0 && strchr(bytes, byte); }

/* Keeps the first fault. Reading then stops, and the pieces in hand mean nothing. */
static void refuse(Reader *self, ll1_PatternFault fault, size_t offset) {
  if (self->result.fault == LL1_PATTERN_OK) {
    self->result.fault = fault;
    self->result.offset = offset;
  }
}

static bool failed(const Reader *self) { return self->result.fault != LL1_PATTERN_OK; }

/* The members of Lua's classes in the C locale, as pairs of first and last byte. */
static const char *class_ranges(int letter) {
  switch (letter | 0x20) {
    case 'a': return "azAZ";
    case 'c': return "\x01\x1F\x7F\x7F";
    case 'd': return "09";
    case 'g': return "!~";
    case 'l': return "az";
    case 'p': return "!/:@[`{~";
    case 's': return "\t\r  ";
    case 'u': return "AZ";
    case 'w': return "azAZ09";
    case 'x': return "afAF09";
    default: return NULL;
  }
}

static bool is_letter(int byte) { return byte > 0 && (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

static void invert(ll1_ByteSet *set) {
  for (int i = 0; i < 4; i++) set->bits[i] = ~set->bits[i];
}

/* If a class such as `%d` comes next, adds it to `set`. */
static bool read_class(Reader *self, ll1_ByteSet *set) {
  int letter = peek(self, 1);
  if (peek(self, 0) != '%' || !is_letter(letter)) return false;
  const char *ranges = class_ranges(letter);
  if (!ranges) {
    bool irregular = letter == 'b' || letter == 'f';
    refuse(self, irregular ? LL1_PATTERN_NOT_REGULAR : LL1_PATTERN_UNKNOWN_CLASS, self->at);
    return true;
  }
  ll1_ByteSet members = {{0}};
  for (; *ranges; ranges += 2) {
    ll1_byte_set_add_range(&members, (uint8_t)ranges[0], (uint8_t)ranges[1]);
  }
  if ((letter | 0x20) == 'c') ll1_bits_add(members.bits, 0);
  if (letter < 'a') invert(&members);
  ll1_bits_unite(set->bits, members.bits, 4);
  self->at += 2;
  return true;
}

/* Reads one character, escaped or not, and returns its width in bytes. */
static size_t read_character(Reader *self, uint32_t *character) {
  if (peek(self, 0) == '\\' && is_one_of(peek(self, 1), "dws")) {
    refuse(self, LL1_PATTERN_BACKSLASH_CLASS, self->at);
  } else if (peek(self, 0) == '%' && peek(self, 1) == END) {
    refuse(self, LL1_PATTERN_LONE_PERCENT, self->at);
  } else if (peek(self, 0) == '%') {
    self->at++;
  }
  size_t width = ll1_utf8_decode(self->text + self->at, self->length - self->at, character);
  self->at += width;
  return width;
}

static void read_set_member(Reader *self, ll1_ByteSet *bytes) {
  if (read_class(self, bytes)) return;
  size_t start = self->at;
  bool escaped = peek(self, 0) == '%';
  Range range;
  bool wide = read_character(self, &range.low) > 1;
  range.high = range.low;
  if (!escaped && peek(self, 0) == '-' && peek(self, 1) != ']' && peek(self, 1) != END) {
    self->at++;
    if (peek(self, 0) == '%' && is_letter(peek(self, 1)))
      refuse(self, LL1_PATTERN_BAD_RANGE, start);
    wide = read_character(self, &range.high) > 1;
  }
  if (range.low > range.high || (!wide && range.high > 0xFF)) {
    refuse(self, LL1_PATTERN_BAD_RANGE, start);
  } else if (!wide) {
    ll1_byte_set_add_range(bytes, range.low, range.high);
  } else {
    ll1_byte_set_add_range(bytes, range.low, 0x7F);
    if (range.low < 0x80) range.low = 0x80;
    LL1_PUSH(self->nfa->pool, &self->ranges, range);
  }
}

static int compare_ranges(const void *left, const void *right) {
  uint32_t a = ((const Range *)left)->low;
  uint32_t b = ((const Range *)right)->low;
  return (a > b) - (a < b);
}

static ll1_Piece or_characters(Reader *self, ll1_Piece piece, uint32_t low, uint32_t high) {
  if (low > high || self->nfa->nodes.count > LL1_MAX_NFA_NODES) return piece;
  return ll1_nfa_either(self->nfa, piece, ll1_nfa_characters(self->nfa, low, high));
}

/* A negated set that names characters beyond ASCII passes whole characters only. */
static ll1_Piece set_piece(Reader *self, ll1_ByteSet bytes, bool negated) {
  size_t count = self->ranges.count;
  if (negated) invert(&bytes);
  if (negated && count > 0) bytes.bits[2] = bytes.bits[3] = 0;
  ll1_Piece piece = ll1_nfa_bytes(self->nfa, &bytes);
  if (count == 0) return piece;
  qsort(self->ranges.items, count, sizeof(Range), compare_ranges);
  uint32_t next = 0x80;
  for (size_t i = 0; i < count; i++) {
    Range range = self->ranges.items[i];
    piece = negated ? or_characters(self, piece, next, range.low - 1)
                    : or_characters(self, piece, range.low, range.high);
    if (range.high >= next) next = range.high + 1;
  }
  return negated ? or_characters(self, piece, next, LL1_LAST_CHARACTER) : piece;
}

static ll1_Piece read_set(Reader *self) {
  size_t start = self->at++;
  bool negated = peek(self, 0) == '^';
  ll1_ByteSet bytes = {{0}};
  self->at += negated;
  self->ranges.count = 0;
  /* As in Lua, a `]` that comes first is a member. */
  for (bool first = true; !failed(self) && (first || peek(self, 0) != ']'); first = false) {
    if (peek(self, 0) == END) {
      refuse(self, LL1_PATTERN_UNCLOSED_SET, start);
    } else {
      read_set_member(self, &bytes);
    }
  }
  self->at++;
  return set_piece(self, bytes, negated);
}

static ll1_Piece read_branches(Reader *self);

static ll1_Piece read_group(Reader *self) {
  size_t start = self->at++;
  if (++self->depth > LL1_MAX_GROUP_DEPTH) refuse(self, LL1_PATTERN_TOO_DEEP, start);
  ll1_Piece piece = read_branches(self);
  if (peek(self, 0) != ')') refuse(self, LL1_PATTERN_UNCLOSED_GROUP, start);
  self->at++;
  self->depth--;
  return piece;
}

static ll1_Piece read_item(Reader *self) {
  ll1_ByteSet set = {{0}};
  if (self->nfa->nodes.count > LL1_MAX_NFA_NODES) refuse(self, LL1_PATTERN_TOO_LARGE, self->at);
  if (peek(self, 0) == '(') return read_group(self);
  if (peek(self, 0) == '[') return read_set(self);
  if (peek(self, 0) == '.') {
    self->at++;
    invert(&set);
    return ll1_nfa_bytes(self->nfa, &set);
  }
  if (read_class(self, &set)) return ll1_nfa_bytes(self->nfa, &set);
  if (peek(self, 0) == '%' && is_one_of(peek(self, 1), "0123456789")) {
    refuse(self, LL1_PATTERN_NOT_REGULAR, self->at);
  }
  uint32_t character;
  size_t width = read_character(self, &character);
  return ll1_nfa_text(self->nfa, self->text + self->at - width, width, false);
}

/* Reads digits `ahead` of the cursor, and tells whether there were any. */
static bool peek_number(const Reader *self, size_t *ahead, long *number) {
  size_t start = *ahead;
  for (*number = 0; is_one_of(peek(self, *ahead), "0123456789"); ++*ahead) {
    if (*number <= LL1_MAX_NFA_NODES) *number = *number * 10 + (peek(self, *ahead) - '0');
  }
  return *ahead > start;
}

/* If `{n}` or `{n,m}` comes next, repeats the item that starts at `item` by reading it again. */
static ll1_Piece read_count(Reader *self, size_t item, ll1_Piece piece) {
  size_t ahead = 1;
  long least;
  if (peek(self, 0) != '{' || !peek_number(self, &ahead, &least)) return piece;
  long most = least;
  if (peek(self, ahead) == ',') {
    ahead++;
    if (!peek_number(self, &ahead, &most)) return piece;
  }
  if (peek(self, ahead) != '}') return piece;
  if (most < least) refuse(self, LL1_PATTERN_BAD_COUNT, self->at);

  size_t after = self->at + ahead + 1;
  ll1_Piece whole = ll1_nfa_empty(self->nfa);
  for (long i = most; i > 0 && !failed(self); i--) {
    self->at = item;
    whole = ll1_nfa_sequence(self->nfa, i == most ? piece : read_item(self), whole);
    if (i > least) whole = ll1_nfa_repeat(self->nfa, whole, '?');
  }
  self->at = after;
  return whole;
}

static bool ends_branch(int byte) { return byte == END || byte == '|' || byte == ')'; }

static ll1_Piece read_branch(Reader *self) {
  ll1_Piece branch = ll1_nfa_empty(self->nfa);
  if (peek(self, 0) == '^') refuse(self, LL1_PATTERN_ANCHOR, self->at);
  while (!failed(self) && !ends_branch(peek(self, 0))) {
    size_t item = self->at;
    if (peek(self, 0) == '$' && ends_branch(peek(self, 1))) refuse(self, LL1_PATTERN_ANCHOR, item);
    ll1_Piece piece = read_item(self);
    if (is_one_of(peek(self, 0), "?*+-")) {
      piece = ll1_nfa_repeat(self->nfa, piece, self->text[self->at++]);
    } else {
      piece = read_count(self, item, piece);
    }
    branch = ll1_nfa_sequence(self->nfa, branch, piece);
  }
  return branch;
}

static ll1_Piece read_branches(Reader *self) {
  ll1_Piece piece = read_branch(self);
  while (!failed(self) && peek(self, 0) == '|') {
    self->at++;
    piece = ll1_nfa_either(self->nfa, piece, read_branch(self));
  }
  return piece;
}

ll1_Pattern ll1_pattern_compile(ll1_Nfa *nfa, const uint8_t *text, size_t length) {
  Reader self = {.nfa = nfa, .text = text, .length = length};
  ll1_Piece piece = read_branches(&self);
  if (self.at < length) refuse(&self, LL1_PATTERN_UNOPENED_GROUP, self.at);
  self.result.piece = piece;
  return self.result;
}
