/* The reader descends this grammar, with a function for each rule:
 *
 *   branches = branch ('|' branch)*
 *   branch   = ('%f' set | item ('?' | '*' | '+' | '-' | count)?)*
 *   item     = '(' branches ')' | set | '.' | class | use | character
 *   use      = '\g{' name '}'
 *   set      = '[' '^'? member+ ']'
 *   member   = class | character ('-' character)?
 *   class    = '%' letter | ('\p' | '\P') '{' name '}'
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

/* A node, and where the text has it. */
typedef struct {
  int32_t node;
  size_t offset;
} Landmark;

typedef struct {
  ll1_Nfa *nfa;
  const uint8_t *text;
  size_t length;
  size_t at; /* the offset of the next byte; after a fault it may be past the end */
  int depth; /* of open groups */
  ll1_Casing casing;
  ll1_Fragments *fragments; /* or NULL */
  ll1_Pattern result;
  ll1_CharacterSet set;          /* the one being read */
  ll1_CharacterSet named;        /* the class being read, before it joins `set` */
  LL1_ARRAY(Landmark) frontiers; /* those read so far */
  LL1_ARRAY(Landmark) uses;      /* likewise, of fragments */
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

/* A set gets its other cases before it is negated. So in any case, `[^a]` matches no "A". */
static void apply_casing(const Reader *self, ll1_CharacterSet *set) {
  if (self->casing == LL1_ANY_CASE) ll1_character_set_add_cases(set);
}

/* The signs are here so that `\p{L&}` and `\p{Script=Greek}` are refused as unknown. */
static bool continues_name(int byte) {
  if (ll1_ascii_is_letter(byte) || ll1_ascii_is_digit(byte)) return true;
  return byte == '_' || byte == '=' || byte == '&' || byte == ' ';
}

/* The offset of the name in `\p{name}`. */
enum { NAME_OFFSET = 3 };

/* The length of the name if `\p{name}` or `\P{name}` comes next, and otherwise 0. The backslash of
 * anything else, such as `\par`, `\p{2}` or `\p{%a+}`, is an ordinary character. */
static size_t property_name_length(const Reader *self) {
  if (peek(self, 0) != '\\' || ll1_ascii_lower(peek(self, 1)) != 'p') return 0;
  if (peek(self, 2) != '{' || !ll1_ascii_is_letter(peek(self, NAME_OFFSET))) return 0;
  size_t length = 1;
  while (continues_name(peek(self, NAME_OFFSET + length))) length++;
  return peek(self, NAME_OFFSET + length) == '}' ? length : 0;
}

/* The length of the name if `\g{name}` comes next and can mean a fragment, and otherwise 0. */
static size_t fragment_name_length(const Reader *self) {
  if (!self->fragments || peek(self, 0) != '\\' || peek(self, 1) != 'g') return 0;
  if (peek(self, 2) != '{') return 0;
  size_t length = 0;
  for (;; length++) {
    int byte = peek(self, NAME_OFFSET + length);
    if (byte == '}') return length;
    bool is_letter = byte > LL1_LAST_ASCII || byte == '_' || ll1_ascii_is_letter(byte);
    if (!is_letter && (length == 0 || !ll1_ascii_is_digit(byte))) return 0;
  }
}

static bool at_class(const Reader *self) {
  if (peek(self, 0) == '%') return ll1_ascii_is_letter(peek(self, 1));
  return property_name_length(self) > 0;
}

static void read_lua_class(Reader *self) {
  int letter = peek(self, 1);
  if (letter == 'b') {
    refuse(self, LL1_PATTERN_NOT_REGULAR, self->at);
  } else if (!ll1_character_set_add_class(&self->named, ll1_ascii_lower(letter))) {
    refuse(self, LL1_PATTERN_UNKNOWN_CLASS, self->at);
  }
  self->at += 2;
}

static void read_property(Reader *self) {
  const uint8_t *name = self->text + self->at + NAME_OFFSET;
  size_t length = property_name_length(self);
  if (!ll1_character_set_add_property(&self->named, name, length)) {
    refuse(self, LL1_PATTERN_UNKNOWN_PROPERTY, self->at);
  }
  self->at += NAME_OFFSET + length + 1;
}

/* Reads a class such as `%d` or `\p{L}`, or a complement such as `%D` or `\P{L}`, into `set`. */
static void read_class(Reader *self) {
  bool is_complement = ll1_ascii_is_upper(peek(self, 1));
  ll1_character_set_clear(&self->named);
  if (peek(self, 0) == '%') {
    read_lua_class(self);
  } else {
    read_property(self);
  }
  apply_casing(self, &self->named);
  if (is_complement) ll1_character_set_invert(&self->named);
  ll1_character_set_unite(&self->set, &self->named);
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

/* A range is of bytes if it ends in a single byte, else of characters. */
static void add_range(Reader *self, Character low, Character high) {
  if (high.width == 1) {
    ll1_byte_set_add_range(&self->set.bytes, low.value, high.value);
  } else {
    ll1_character_set_add(&self->set, (ll1_CharacterRange){low.value, high.value});
  }
}

static bool at_range_dash(const Reader *self) {
  return peek(self, 0) == '-' && peek(self, 1) != ']' && peek(self, 1) != END;
}

static void read_member(Reader *self) {
  if (fragment_name_length(self) > 0) refuse(self, LL1_PATTERN_FRAGMENT_IN_SET, self->at);
  if (at_class(self)) {
    read_class(self);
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
  } else {
    add_range(self, low, high);
  }
}

/* Reads what stands in brackets into `set`, which must be empty. */
static void read_set(Reader *self) {
  size_t start = self->at;
  self->at++;
  bool is_negated = take(self, '^');
  /* As in Lua, a `]` that comes first is a member. */
  do {
    if (peek(self, 0) == END) {
      refuse(self, LL1_PATTERN_UNCLOSED_SET, start);
    } else {
      read_member(self);
    }
  } while (!failed(self) && !take(self, ']'));
  apply_casing(self, &self->set);
  if (is_negated) ll1_character_set_invert(&self->set);
}

static ll1_Piece read_lone_character(Reader *self) {
  bool is_back_reference = peek(self, 0) == '%' && ll1_ascii_is_digit(peek(self, 1));
  if (is_back_reference) refuse(self, LL1_PATTERN_NOT_REGULAR, self->at);
  Character character = read_character(self);
  if (self->casing == LL1_EXACT_CASE) {
    return ll1_nfa_text(self->nfa, self->text + self->at - character.width, character.width);
  }
  add_range(self, character, character);
  ll1_character_set_add_cases(&self->set);
  return ll1_character_set_compile(&self->set, self->nfa);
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

static void check_size(Reader *self) {
  if (self->nfa->nodes.count > LL1_MAX_NFA_NODES) refuse(self, LL1_PATTERN_TOO_LARGE, self->at);
}

static ll1_Piece read_use(Reader *self) {
  size_t start = self->at;
  size_t length = fragment_name_length(self);
  int32_t number = ll1_fragments_find(self->fragments, self->text + start + NAME_OFFSET, length);
  if (number == LL1_NO_FRAGMENT) refuse(self, LL1_PATTERN_UNKNOWN_FRAGMENT, start);
  self->at += NAME_OFFSET + length + 1;
  ll1_Piece piece = ll1_nfa_fragment(self->nfa, LL1_NFA_USE, number);
  LL1_PUSH(self->nfa->pool, &self->uses, (Landmark){piece.start, start});
  return piece;
}

static ll1_Piece read_item(Reader *self) {
  check_size(self);
  if (peek(self, 0) == '(') return read_group(self);
  if (fragment_name_length(self) > 0) return read_use(self);

  ll1_character_set_clear(&self->set);
  if (peek(self, 0) == '[') {
    read_set(self);
  } else if (take(self, '.')) {
    ll1_character_set_invert(&self->set);
  } else if (at_class(self)) {
    read_class(self);
  } else {
    return read_lone_character(self);
  }
  ll1_Piece piece = ll1_character_set_compile(&self->set, self->nfa);
  if (self->set.ranges.count > 0) check_size(self);
  return piece;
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

static bool at_frontier(const Reader *self) { return peek(self, 0) == '%' && peek(self, 1) == 'f'; }

static ll1_Piece read_frontier(Reader *self) {
  size_t start = self->at;
  check_size(self);
  self->at += 2;
  ll1_character_set_clear(&self->set);
  if (peek(self, 0) == '[') {
    read_set(self);
  } else {
    refuse(self, LL1_PATTERN_FRONTIER_WITHOUT_SET, start);
  }
  if (self->set.ranges.count > 0) refuse(self, LL1_PATTERN_WIDE_FRONTIER, start);
  ll1_Piece piece = ll1_nfa_frontier(self->nfa, &self->set.bytes);
  LL1_PUSH(self->nfa->pool, &self->frontiers, (Landmark){piece.start, start});
  return piece;
}

/* A frontier tests the byte before it as that is taken, so it must directly follow one. */
static void check_frontiers(Reader *self, ll1_Piece piece, int32_t first_node) {
  if (failed(self) || self->frontiers.count == 0) return;
  /* A fragment that ends in a frontier may be used just before one, as a recursive one is in
   * itself. For when the way through both matches, see `meet_frontier` in subset.c. */
  bool only_from_start = self->uses.count > 0;
  int32_t bare = ll1_nfa_bare_frontier(self->nfa, piece, first_node, only_from_start);
  for (size_t i = 0; i < self->frontiers.count; i++) {
    Landmark frontier = self->frontiers.items[i];
    if (frontier.node == bare) refuse(self, LL1_PATTERN_BARE_FRONTIER, frontier.offset);
  }
}

static bool ends_branch(int byte) { return byte == END || byte == '|' || byte == ')'; }

static ll1_Piece read_branch(Reader *self) {
  ll1_Piece branch = ll1_nfa_empty(self->nfa);
  if (peek(self, 0) == '^') refuse(self, LL1_PATTERN_ANCHOR, self->at);
  while (!failed(self) && !ends_branch(peek(self, 0))) {
    bool is_end_anchor = peek(self, 0) == '$' && ends_branch(peek(self, 1));
    if (is_end_anchor) refuse(self, LL1_PATTERN_ANCHOR, self->at);
    ll1_Piece piece = at_frontier(self) ? read_frontier(self) : read_repeated_item(self);
    branch = ll1_nfa_sequence(self->nfa, branch, piece);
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

static void write_out_use(Reader *self, Landmark use) {
  int32_t first = (int32_t)self->nfa->nodes.count;
  switch (ll1_fragments_write_out(self->fragments, self->nfa, use.node)) {
    case LL1_USES_BROKEN_FRAGMENT: refuse(self, LL1_PATTERN_BROKEN_FRAGMENT, use.offset); return;
    case LL1_NESTED_TOO_DEEPLY: refuse(self, LL1_PATTERN_TOO_DEEP, use.offset); return;
    case LL1_NO_ROOM: refuse(self, LL1_PATTERN_TOO_LARGE, use.offset); return;
    case LL1_WRITTEN_OUT: break;
  }
  for (int32_t node = first; node < (int32_t)self->nfa->nodes.count; node++) {
    if (self->nfa->nodes.items[node].kind != LL1_NFA_FRONTIER) continue;
    LL1_PUSH(self->nfa->pool, &self->frontiers, (Landmark){node, use.offset});
  }
}

/* Reads a whole text, and leaves its uses of fragments as they are. */
static Reader read_text(ll1_Nfa *nfa, const uint8_t *text, size_t length, ll1_Casing casing,
                        ll1_Fragments *fragments) {
  Reader self = {.nfa = nfa,
                 .text = text,
                 .length = length,
                 .casing = casing,
                 .fragments = fragments,
                 .set = {.pool = nfa->pool},
                 .named = {.pool = nfa->pool}};
  ll1_Piece piece = read_branches(&self);
  if (self.at < length) refuse(&self, LL1_PATTERN_UNOPENED_GROUP, self.at);
  /* A use is replaced along with its `next`, so it cannot be the end of the piece. */
  if (self.uses.count > 0) piece = ll1_nfa_sequence(nfa, piece, ll1_nfa_empty(nfa));
  self.result.piece = piece;
  return self;
}

ll1_Pattern ll1_pattern_compile(ll1_Nfa *nfa, const uint8_t *text, size_t length, ll1_Casing casing,
                                ll1_Fragments *fragments) {
  int32_t first_node = (int32_t)nfa->nodes.count;
  Reader self = read_text(nfa, text, length, casing, fragments);
  for (size_t i = 0; i < self.uses.count && !failed(&self); i++) {
    write_out_use(&self, self.uses.items[i]);
  }
  check_frontiers(&self, self.result.piece, first_node);
  return self.result;
}

ll1_Pattern ll1_pattern_read_fragment(ll1_Nfa *nfa, ll1_Fragments *fragments, int32_t number) {
  ll1_Fragment *fragment = &fragments->all.items[number];
  int32_t first = (int32_t)nfa->nodes.count;
  ll1_Pattern pattern = {0};
  if (fragment->is_function) {
    pattern.piece = ll1_nfa_fragment(nfa, LL1_NFA_TEST, number);
  } else {
    ll1_Casing casing = fragment->fold ? LL1_ANY_CASE : LL1_EXACT_CASE;
    pattern = read_text(nfa, fragment->text, fragment->length, casing, fragments).result;
  }
  fragment->is_broken = pattern.fault != LL1_PATTERN_OK;
  if (!fragment->is_broken) {
    ll1_nodes_append(&fragment->nodes, &nfa->nodes, first, nfa->pool);
    fragment->piece = (ll1_Piece){pattern.piece.start - first, pattern.piece.end - first};
  }
  nfa->nodes.count = (size_t)first;
  return pattern;
}
