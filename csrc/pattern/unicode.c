#include "unicode.h"

#include <string.h>

#include "../base/ascii.h"
#include "unicode_tables.h"

enum { NO_PROPERTY = -1 };

/* Whether `length` bytes of a name, in any case, are those of a word in small letters. */
static bool spells(const uint8_t *name, const char *word, size_t length) {
  for (size_t i = 0; i < length; i++) {
    if (ll1_ascii_lower(name[i]) != word[i]) return false;
  }
  return true;
}

/* The number of the property that a name without its prefix has in a group, or NO_PROPERTY. */
static int find_in_group(const NameGroup *group, const uint8_t *name, size_t length) {
  int property = group->first_property;
  for (size_t row = group->first_row; row <= group->last_row; row++) {
    const char *word = NAME_ROWS[row];
    while (*word != '\0') {
      size_t word_length = strcspn(word, ", ");
      if (word_length == length && spells(name, word, length)) return property;
      if (word[word_length] == ' ') property++;
      word += word_length + 1;
    }
  }
  return NO_PROPERTY;
}

static int find_property(const uint8_t *name, size_t length) {
  for (size_t i = 0; i < LL1_COUNT(NAME_GROUPS); i++) {
    const NameGroup *group = &NAME_GROUPS[i];
    size_t prefix_length = strlen(group->prefix);
    if (length < prefix_length || !spells(name, group->prefix, prefix_length)) continue;
    int property = find_in_group(group, name + prefix_length, length - prefix_length);
    if (property != NO_PROPERTY) return property;
  }
  return NO_PROPERTY;
}

/* Reads the number at an offset in RANGE_BYTES, and moves the offset past it. */
static uint32_t read_number(uint32_t *offset) {
  uint32_t number = 0;
  for (uint32_t weight = 1;; weight *= DIGIT_BASE) {
    uint32_t byte = RANGE_BYTES[*offset];
    *offset += 1;
    number += byte % DIGIT_BASE * weight;
    if (byte < DIGIT_BASE) return number;
  }
}

bool ll1_unicode_add_property(ll1_CharacterRanges *ranges, const uint8_t *name, size_t length,
                              ll1_Pool *pool) {
  int property = find_property(name, length);
  if (property == NO_PROPERTY) return false;
  uint32_t offset = PROPERTY_STARTS[property];
  uint32_t after = 0;
  while (offset < PROPERTY_STARTS[property + 1]) {
    uint32_t low = after + read_number(&offset);
    after = low + read_number(&offset);
    LL1_PUSH(pool, ranges, (ll1_CharacterRange){low, after - 1});
  }
  return true;
}

static ll1_CharacterRange range_of(int32_t low, int32_t high) {
  return (ll1_CharacterRange){(uint32_t)low, (uint32_t)high};
}

/* Whether any of some characters is in the first `count` ranges, which are merged. */
static bool meets_first(const ll1_CharacterRanges *ranges, size_t count, int32_t low,
                        int32_t high) {
  ll1_CharacterRanges first = {.items = ranges->items, .count = count};
  return ll1_ranges_meet(&first, range_of(low, high));
}

/* The run that undoes a run: it leads from the folded characters back to the others. */
static FoldRun reversed(FoldRun run) {
  return (FoldRun){run.first + run.shift, run.last + run.shift, run.step, -run.shift};
}

/* Appends where a run leads from the characters of the first `count` ranges, which are merged. */
static void follow_run(ll1_CharacterRanges *ranges, size_t count, FoldRun run, ll1_Pool *pool) {
  if (!meets_first(ranges, count, run.first, run.last)) return;
  for (int32_t character = run.first; character <= run.last; character += run.step) {
    if (!meets_first(ranges, count, character, character)) continue;
    int32_t other = character + run.shift;
    LL1_PUSH(pool, ranges, range_of(other, other));
  }
}

/* It first adds what the members fold to, and then all that folds to a member. So ς brings σ, and
 * that brings Σ. */
void ll1_unicode_add_cases(ll1_CharacterRanges *ranges, ll1_Pool *pool) {
  if (ranges->count == 0) return;
  ll1_ranges_merge(ranges);
  size_t count = ranges->count;
  for (size_t i = 0; i < LL1_COUNT(FOLD_RUNS); i++) follow_run(ranges, count, FOLD_RUNS[i], pool);

  ll1_ranges_merge(ranges);
  count = ranges->count;
  for (size_t i = 0; i < LL1_COUNT(FOLD_RUNS); i++) {
    follow_run(ranges, count, reversed(FOLD_RUNS[i]), pool);
  }
}
