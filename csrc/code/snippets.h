/* What the host wants done in one job: a snippet of instructions for each terminal, which follows
 * its match, and one for each mark, which stands where the mark does. A snippet holds effects,
 * brackets and operators, and may be empty. */
#ifndef LL1_SNIPPETS_H
#define LL1_SNIPPETS_H

#include "instruction.h"

/* A range of `code`. */
typedef struct {
  size_t start, count;
} ll1_Snippet;

/* The host owns these, and may free them once the program is built. */
typedef struct {
  ll1_Code code;
  ll1_Snippet *of_terminal; /* by terminal */
  ll1_Snippet *of_mark;     /* by mark, which count from 1 */
  size_t marks;             /* how many there are */
} ll1_Snippets;

static inline const ll1_Instruction *ll1_snippet_at(const ll1_Snippets *self, ll1_Snippet snippet,
                                                    size_t index) {
  return &self->code.items[snippet.start + index];
}

/* Whether an item of a production is a mark, which is written as minus its number. */
static inline bool ll1_item_is_mark(int32_t item) { return item < 0; }

static inline ll1_Snippet ll1_snippet_of_item(const ll1_Snippets *self, int32_t item) {
  return self->of_mark[-item];
}

#endif
