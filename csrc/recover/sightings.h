/* What is counted of each word, and how the counts make its chance. habits.h says what for. */
#ifndef LL1_SIGHTINGS_H
#define LL1_SIGHTINGS_H

#include "counts.h"
#include "words.h"

enum { LL1_REMEMBERED_WORDS = 3 };

/* All that a word's chance depends on. Zeroed, it is that of the first word of an input. */
typedef struct {
  uint16_t types[LL1_REMEMBERED_WORDS]; /* of the words before, the nearest first */
  uint16_t line_type;                   /* of the first word in the line of the nearest */
  uint16_t indentation;                 /* of that line */
  uint32_t spellings[2];
} ll1_Background;

/* Counting a word, or working out its chance, takes about as long as so many steps of the
 * simulator. */
enum { LL1_STEPS_PER_WORD = 30 };

/* What lies behind the word at a position. */
LL1_INTERNAL ll1_Background ll1_background_at(const ll1_Words *words, size_t position);

/* Moves a background past a word. */
LL1_INTERNAL void ll1_background_pass(ll1_Background *self, const ll1_InputWord *word);

LL1_INTERNAL bool ll1_background_equals(const ll1_Background *self, const ll1_Background *other);

/* A word with what lies behind it. */
typedef struct {
  ll1_Background background;
  ll1_InputWord word;
} ll1_Occurrence;

LL1_INTERNAL void ll1_occurrence_count(const ll1_Occurrence *self, ll1_Counts *counts);

/* The chance of a word after its background. `left_out` is NULL, or what has been counted in its
 * place. */
LL1_INTERNAL double ll1_occurrence_chance(const ll1_Occurrence *self, const ll1_Counts *counts,
                                          const ll1_Occurrence *left_out);

/* The same with no regard to the background. */
LL1_INTERNAL double ll1_occurrence_chance_anywhere(const ll1_Occurrence *self,
                                                   const ll1_Counts *counts,
                                                   const ll1_Occurrence *left_out);

#endif
