#include "unicode.h"

#include <string.h>

#include "../base/utf8.h"
#include "unicode_tables.h"

/* A character has a property if it is in one of the categories, or has one of the flags. */
typedef struct {
  uint32_t categories; /* bit n stands for category n */
  uint32_t flags;
} Property;

static bool is_named(const uint8_t *name, size_t length, const char *wanted) {
  return length == strlen(wanted) && memcmp(name, wanted, length) == 0;
}

/* One letter names all the categories that start with it, and LC names the cased letters. */
static bool names_category(const uint8_t *name, size_t length, const char *category) {
  if (length == 1) return name[0] == (uint8_t)category[0];
  if (is_named(name, length, "LC")) return category[0] == 'L' && strchr("ult", category[1]) != NULL;
  return is_named(name, length, category);
}

/* An unknown name gives the property that nothing has. */
static Property find_property(const uint8_t *name, size_t length) {
  if (is_named(name, length, "XID_Start")) return (Property){.flags = XID_START};
  if (is_named(name, length, "XID_Continue")) return (Property){.flags = XID_CONTINUE};
  if (is_named(name, length, "White_Space")) return (Property){.flags = WHITE_SPACE};
  Property property = {0};
  for (size_t i = 0; i < LL1_COUNT(CATEGORY_NAMES); i++) {
    if (names_category(name, length, CATEGORY_NAMES[i])) property.categories |= UINT32_C(1) << i;
  }
  return property;
}

static bool run_has(size_t run, Property property) {
  uint32_t category = TRAIT_RUNS[run] & CATEGORY_MASK;
  return (property.categories >> category & 1) != 0 || (TRAIT_RUNS[run] & property.flags) != 0;
}

/* The first character of a run. The one after the last run starts past all characters. */
static uint32_t run_start(size_t run) {
  if (run == LL1_COUNT(TRAIT_RUNS)) return LL1_LAST_CHARACTER + 1;
  return TRAIT_RUNS[run] >> TRAIT_BITS;
}

bool ll1_unicode_add_property(ll1_CharacterRanges *ranges, const uint8_t *name, size_t length,
                              ll1_Pool *pool) {
  Property property = find_property(name, length);
  if (property.categories == 0 && property.flags == 0) return false;
  for (size_t run = 0; run < LL1_COUNT(TRAIT_RUNS); run++) {
    if (!run_has(run, property)) continue;
    uint32_t low = run_start(run);
    while (run + 1 < LL1_COUNT(TRAIT_RUNS) && run_has(run + 1, property)) run++;
    LL1_PUSH(pool, ranges, (ll1_CharacterRange){low, run_start(run + 1) - 1});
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
