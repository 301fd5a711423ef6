/* Counts openers and closers. nested.h has an example. */
#include "nested.h"

#include <string.h>

static bool starts_with(const uint8_t *text, size_t length, const ll1_Delimiter *delimiter) {
  return length >= delimiter->length && memcmp(text, delimiter->bytes, delimiter->length) == 0;
}

/* Whether a text is only the start of a delimiter. */
static bool could_become(const uint8_t *text, size_t length, const ll1_Delimiter *delimiter) {
  return length < delimiter->length && memcmp(text, delimiter->bytes, length) == 0;
}

ll1_NestedSearch ll1_nested_start(const ll1_Delimiters *delimiters, const ll1_Source *source,
                                  size_t from, size_t to) {
  const ll1_Delimiter *opener = &delimiters->opener;
  for (size_t at = from; at < to; at++) {
    if (starts_with(ll1_source_at(source, at), to - at, opener)) {
      return (ll1_NestedSearch){.at = at + opener->length, .depth = 1};
    }
  }
  return (ll1_NestedSearch){.at = to, .depth = 1};
}

/* How many bytes at the start of a text can start neither delimiter. */
static size_t plain_length(const ll1_Delimiters *delimiters, const uint8_t *text, size_t length) {
  uint8_t opens = delimiters->opener.bytes[0];
  uint8_t closes = delimiters->closer.bytes[0];
  size_t count = 0;
  while (count < length && text[count] != opens && text[count] != closes) count++;
  return count;
}

/* Passes a delimiter or else one byte. `text` is all that is at hand from `at` on. */
static void step(ll1_NestedSearch *self, const ll1_Delimiters *delimiters, const uint8_t *text,
                 size_t length) {
  const ll1_Delimiter *opener = &delimiters->opener;
  const ll1_Delimiter *closer = &delimiters->closer;
  bool opens = starts_with(text, length, opener);
  bool closes = starts_with(text, length, closer);
  if (opens && (!closes || opener->length > closer->length)) {
    self->depth++;
    self->at += opener->length;
  } else if (closes) {
    self->depth--;
    self->at += closer->length;
  } else {
    self->at++;
  }
}

ll1_NestedOutcome ll1_nested_search(ll1_NestedSearch *self, const ll1_Delimiters *delimiters,
                                    const ll1_Source *source) {
  size_t end = ll1_source_end(source);
  while (self->depth > 0) {
    self->at += plain_length(delimiters, ll1_source_at(source, self->at), end - self->at);
    if (self->at == end) return source->ended ? LL1_NESTED_UNCLOSED : LL1_NESTED_HUNGRY;
    const uint8_t *text = ll1_source_at(source, self->at);
    size_t length = end - self->at;
    bool is_undecided = could_become(text, length, &delimiters->opener) ||
                        could_become(text, length, &delimiters->closer);
    if (is_undecided && !source->ended) return LL1_NESTED_HUNGRY;
    step(self, delimiters, text, length);
  }
  return LL1_NESTED_CLOSED;
}
