/* The reader descends this grammar, with a function for each rule:
 *
 *   branches = branch ('|' branch)*
 *   branch   = (item ('?' | '*' | '+' | '-' | count)?)*
 *   item     = '(' branches ')' | '[' '^'? member+ ']' | '.' | class | character
 *   member   = class | character ('-' character)?
 *   count    = '{' digits (',' digits)? '}'
 *
 * It makes no tree: each function returns its piece of the NFA. A count is written out by reading
 * its item again, so `x%d{1,3}` is built like `x%d(%d(%d)?)?`.
 * As in Lua, a sign that has no meaning where it stands is a character: `*a` matches "*a". */
#include "pattern.h"

#include <string.h>

#include "../base/ascii.h"
#include "../base/bounds.h"
#include "../base/utf8.h"
#include "character_set.h"

typedef struct {
  ll1_Nfa *nfa;
  const uint8_t *text;
  size_t length;
  size_t at; /* the offset of the next byte; after a fault it may be past the end */
  int depth; /* of open groups */
  ll1_Pattern result;
  ll1_CharacterSet set; /* the one being read */
} Reader;

/* What `peek` gives past the last byte. */
enum { END = -1 };

static int peek(const Reader *self, size_t ahead) {
  if (self->at + ahead >= self->length) return END;
  return self->text[self->at + ahead];
}

/* Passes the next byte if it is the given one. */
static bool take(Reader *self, int byte) {
  if (peek(self, 0) != byte) return false;
  self->at++;
  return true;
}

static bool failed(const Reader *self) { return self->result.fault != LL1_PATTERN_OK; }

/* Keeps the first fault. Every loop then stops, and the pieces in hand mean nothing. */
static void refuse(Reader *self, ll1_PatternFault fault, size_t offset) {
  if (failed(self)) return;
  self->result.fault = fault;
  self->result.offset = offset;
}

/* Adds the members of one of Lua's classes, as the C locale has them. Returns false if there is no
 * class with that small letter. */
static bool add_class(ll1_ByteSet *set, int letter) {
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
    ll1_byte_set_add_range(set, (uint8_t)ranges[0], (uint8_t)ranges[1]);
  }
  /* Zero is a control character too, but a C string cannot list it. */
  if (letter == 'c') ll1_bits_add(set->bits, 0);
  return true;
}

static bool at_class(const Reader *self) {
  return peek(self, 0) == '%' && ll1_ascii_is_letter(peek(self, 1));
}

/* Reads a class such as `%d`, or its complement `%D`, and adds it to a set. */
static void read_class(Reader *self, ll1_ByteSet *set) {
  int letter = peek(self, 1);
  ll1_ByteSet members = {{0}};
  if (letter == 'b' || letter == 'f') {
    refuse(self, LL1_PATTERN_NOT_REGULAR, self->at);
  } else if (!add_class(&members, ll1_ascii_lower(letter))) {
    refuse(self, LL1_PATTERN_UNKNOWN_CLASS, self->at);
  }
  if (ll1_ascii_is_upper(letter)) ll1_byte_set_invert(&members);
  ll1_bits_unite(set->bits, members.bits, LL1_BYTE_SET_WORDS);
  self->at += 2;
}

/* Whether `\d`, `\w` or `\s` comes next. Its author surely meant a class. */
static bool at_backslash_class(const Reader *self) {
  int letter = peek(self, 1);
  return peek(self, 0) == '\\' && (letter == 'd' || letter == 'w' || letter == 's');
}

/* A byte that is no part of a UTF-8 character stands for itself, with a width of 1. */
typedef struct {
  uint32_t value;
  size_t width;
} Character;

/* Reads one character, with or without a `%` before it. The text must not be at its end. */
static Character read_character(Reader *self) {
  if (at_backslash_class(self)) {
    refuse(self, LL1_PATTERN_BACKSLASH_CLASS, self->at);
  } else if (peek(self, 0) == '%' && peek(self, 1) == END) {
    refuse(self, LL1_PATTERN_LONE_PERCENT, self->at);
  } else {
    take(self, '%');
  }
  Character character;
  size_t rest = self->length - self->at;
  character.width = ll1_utf8_decode(self->text + self->at, rest, &character.value);
  self->at += character.width;
  return character;
}

static bool at_range_dash(const Reader *self) {
  return peek(self, 0) == '-' && peek(self, 1) != ']' && peek(self, 1) != END;
}

/* Reads a member of a set. A range is of bytes if it ends in a single byte, else of characters. */
static void read_member(Reader *self) {
  if (at_class(self)) {
    read_class(self, &self->set.bytes);
    return;
  }
  size_t start = self->at;
  bool escaped = peek(self, 0) == '%';
  Character low = read_character(self);
  Character high = low;
  if (!escaped && at_range_dash(self)) {
    self->at++;
    if (at_class(self)) refuse(self, LL1_PATTERN_BAD_RANGE, start);
    high = read_character(self);
  }
  if (low.value > high.value) {
    refuse(self, LL1_PATTERN_BAD_RANGE, start);
  } else if (high.width == 1) {
    ll1_byte_set_add_range(&self->set.bytes, low.value, high.value);
  } else {
    ll1_character_set_add(&self->set, (ll1_CharacterRange){low.value, high.value}, self->nfa->pool);
  }
}

static ll1_Piece read_set(Reader *self) {
  size_t start = self->at;
  self->at++;
  self->set.bytes = (ll1_ByteSet){{0}};
  self->set.ranges.count = 0;
  self->set.negated = take(self, '^');
  /* As in Lua, a `]` that comes first is a member. */
  do {
    if (peek(self, 0) == END) {
      refuse(self, LL1_PATTERN_UNCLOSED_SET, start);
    } else {
      read_member(self);
    }
  } while (!failed(self) && !take(self, ']'));

  ll1_Piece piece;
  bool complete = ll1_character_set_compile(&self->set, self->nfa, &piece);
  if (!complete) refuse(self, LL1_PATTERN_TOO_LARGE, start);
  return piece;
}

static ll1_Piece read_branches(Reader *self);

static ll1_Piece read_group(Reader *self) {
  size_t start = self->at;
  self->at++;
  self->depth++;
  if (self->depth > LL1_MAX_GROUP_DEPTH) refuse(self, LL1_PATTERN_TOO_DEEP, start);
  ll1_Piece piece = read_branches(self);
  if (!take(self, ')')) refuse(self, LL1_PATTERN_UNCLOSED_GROUP, start);
  self->depth--;
  return piece;
}

static ll1_Piece read_item(Reader *self) {
  if (self->nfa->nodes.count > LL1_MAX_NFA_NODES) refuse(self, LL1_PATTERN_TOO_LARGE, self->at);
  if (peek(self, 0) == '(') return read_group(self);
  if (peek(self, 0) == '[') return read_set(self);

  ll1_ByteSet set = {{0}};
  if (take(self, '.')) {
    ll1_byte_set_invert(&set);
    return ll1_nfa_bytes(self->nfa, &set);
  }
  if (at_class(self)) {
    read_class(self, &set);
    return ll1_nfa_bytes(self->nfa, &set);
  }
  bool is_back_reference = peek(self, 0) == '%' && ll1_ascii_is_digit(peek(self, 1));
  if (is_back_reference) refuse(self, LL1_PATTERN_NOT_REGULAR, self->at);
  Character character = read_character(self);
  return ll1_nfa_text(self->nfa, self->text + self->at - character.width, character.width);
}

/* Reads digits, and returns whether there were any. A number stops growing once it is so large that
 * its repetitions must pass the limit on nodes. */
static bool read_number(Reader *self, long *number) {
  size_t start = self->at;
  *number = 0;
  while (ll1_ascii_is_digit(peek(self, 0))) {
    if (*number <= LL1_MAX_NFA_NODES) *number = *number * 10 + (peek(self, 0) - '0');
    self->at++;
  }
  return self->at > start;
}

typedef struct {
  long least, most;
} Count;

/* Reads `{n}` or `{n,m}`. If it returns false, it may have read a part of something else. */
static bool read_count(Reader *self, Count *count) {
  if (!take(self, '{') || !read_number(self, &count->least)) return false;
  count->most = count->least;
  if (take(self, ',') && !read_number(self, &count->most)) return false;
  return take(self, '}');
}

/* Repeats the item at an offset, which has been read once as `piece`. The copies are joined from
 * the last to the first, so that each optional one holds those after it. */
static ll1_Piece write_out(Reader *self, size_t item, ll1_Piece piece, Count count) {
  size_t after = self->at;
  ll1_Piece whole = ll1_nfa_empty(self->nfa);
  for (long copy = count.most; copy > 0 && !failed(self); copy--) {
    if (copy < count.most) {
      self->at = item;
      piece = read_item(self);
    }
    whole = ll1_nfa_sequence(self->nfa, piece, whole);
    if (copy > count.least) whole = ll1_nfa_optional(self->nfa, whole);
  }
  self->at = after;
  return whole;
}

static ll1_Piece read_repeated_item(Reader *self) {
  size_t item = self->at;
  ll1_Piece piece = read_item(self);
  if (take(self, '?')) return ll1_nfa_optional(self->nfa, piece);
  if (take(self, '*')) return ll1_nfa_zero_or_more(self->nfa, piece);
  if (take(self, '+')) return ll1_nfa_one_or_more(self->nfa, piece);
  if (take(self, '-')) return ll1_nfa_lazy(self->nfa, piece);

  size_t after_item = self->at;
  Count count;
  if (!read_count(self, &count)) {
    self->at = after_item;
    return piece;
  }
  if (count.most < count.least) refuse(self, LL1_PATTERN_BAD_COUNT, after_item);
  return write_out(self, item, piece, count);
}

static bool ends_branch(int byte) { return byte == END || byte == '|' || byte == ')'; }

static ll1_Piece read_branch(Reader *self) {
  ll1_Piece branch = ll1_nfa_empty(self->nfa);
  if (peek(self, 0) == '^') refuse(self, LL1_PATTERN_ANCHOR, self->at);
  while (!failed(self) && !ends_branch(peek(self, 0))) {
    bool is_end_anchor = peek(self, 0) == '$' && ends_branch(peek(self, 1));
    if (is_end_anchor) refuse(self, LL1_PATTERN_ANCHOR, self->at);
    branch = ll1_nfa_sequence(self->nfa, branch, read_repeated_item(self));
  }
  return branch;
}

static ll1_Piece read_branches(Reader *self) {
  ll1_Piece piece = read_branch(self);
  while (!failed(self) && take(self, '|')) {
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
