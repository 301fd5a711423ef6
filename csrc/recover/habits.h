/* What an input usually looks like, learnt from the input itself. It knows nothing of any language.
 *
 * A word's chance is the product of four: that its terminal comes after the words before it, that
 * it has its spelling there, that it starts a line with that change of indentation or stays in the
 * line, and that it touches the word before. In a Lua file whose author has written
 * `string.format(` elsewhere and indents every block, these two lines look wrong at the marks:
 *
 *         x = string • format(y)       "format" has always come after "string" and '.'
 *   • return x                         a line that is indented less has always begun with 'end'
 *
 * An edit at either mark gains much if it inserts what is usual there. A word is never taken as
 * evidence for itself. */
#ifndef LL1_HABITS_H
#define LL1_HABITS_H

#include "counts.h"
#include "words.h"

/* Zeroed, and given the `progress` of its words and the `pool` of its counts, it is ready. All its
 * work is charged to the simulator's steps. */
typedef struct {
  ll1_Words words;
  ll1_Counts counts;
  size_t learnt_from, learnt_to; /* the positions of the words that have been counted */
  int indentation_step;          /* by how much a line is most often indented further */
} ll1_Habits;

/* Reads the words around an error, and learns from them if it has not done so. The functions below
 * take positions up to a few after that error. */
LL1_INTERNAL void ll1_habits_study(ll1_Habits *self, size_t error);

/* How well the word at a position fits after those before it: its chance there, over its chance
 * anywhere. */
LL1_INTERNAL double ll1_habits_fit(ll1_Habits *self, size_t position);

/* The chance of the word at a position, wherever it stands. */
LL1_INTERNAL double ll1_habits_chance_anywhere(ll1_Habits *self, size_t position);

/* How many times as likely the input is with an edit as without it. */
LL1_INTERNAL double ll1_habits_gain(ll1_Habits *self, const ll1_SmallEdit *edit);

#endif
