/* The tokens of an input as a reader's eye takes them in: each with its spelling, and how it is set
 * off from the one before. habits.h learns from these, and imagines others.
 *
 *     if a then        if       starts a line at 0
 *       f(b)           a, then  spaced
 *     end              f        starts a line at 2
 *                      (, b, )  touching
 *                      end      starts a line at 0
 */
#ifndef LL1_WORDS_H
#define LL1_WORDS_H

#include "progress.h"

typedef enum {
  LL1_TOUCHING,
  LL1_SPACED,
  LL1_IN_LINE, /* either of those; no token of the input has this */
  LL1_STARTS_LINE
} ll1_Spacing;

enum { LL1_UNKNOWN_SPELLING = 0, LL1_NO_LINE = -1 };

typedef struct {
  uint32_t spelling; /* a hash of its text; the same for all that one literal matches */
  uint16_t type;
  uint16_t indentation; /* of its line */
  int32_t line;         /* the position of the first word of its line */
  int32_t outer_line;   /* that of the last line before which is indented less, or LL1_NO_LINE */
  float chance;         /* for habits.c to keep; 0 until it has been worked out */
  uint8_t spacing;      /* an ll1_Spacing */
} ll1_InputWord;

/* Zeroed but for `progress`, which it borrows, it is ready. Its array belongs to the simulator's
 * pool. */
typedef struct {
  ll1_Progress *progress;
  LL1_ARRAY(ll1_InputWord) list; /* by position; no edit is made in it */
  /* Where the first word after the error that leaves a mode ends in the text, or 0 if none does. */
  size_t mode_end;
} ll1_Words;

/* Reads the words before position `end`, as far as the input and the simulator's steps go. The
 * contextual lexer cannot know what is wanted after the error, and takes the longest matches. */
LL1_INTERNAL void ll1_words_read(ll1_Words *self, size_t error, size_t end);

/* The rule of a terminal that is a literal, or NULL. */
static inline const ll1_LexicalRule *ll1_words_literal(const ll1_Words *self, int terminal) {
  const ll1_LexicalRule *rule = self->progress->lexer->lexicon->first_rules[terminal];
  return rule && rule->literal ? rule : NULL;
}

/* Whether the word at a position starts a line that is indented less than the one before. */
LL1_INTERNAL bool ll1_words_dedent_at(const ll1_Words *self, size_t position);

/* Whether an edit that inserts a closer does so where the indentation ends a block, and the input
 * has no closer for it. Either the line there is indented less than the block's first, or it starts
 * otherwise:
 *
 *     while a loop            if b then            if b then
 *       if b then               x;                   x;
 *         x;                  • y;                 end if;          (this block has its closer)
 *     • end loop;
 */
LL1_INTERNAL bool ll1_words_lack_closer(const ll1_Words *self, const ll1_SmallEdit *edit);

/* The word for a token that is inserted within a line. */
LL1_INTERNAL ll1_InputWord ll1_words_imagine(const ll1_Words *self, int terminal);

#endif
