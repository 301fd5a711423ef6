/* Learns from the words of an input, and weighs edits. habits.h has an example. */
#include "habits.h"

#include <float.h>

#include "sightings.h"

enum {
  /* It learns from at most this many words, half of them before the error. */
  MOST_LEARNT = 16000,
  TALLIES_PER_WORD = 20,
  /* An edit changes the chances of the rest of its line. At most this many words are looked at. */
  MOST_AFFECTED = 24,
  /* Words are read this far after an error, for the edits there and all that they affect. */
  READ_AHEAD = 2 * MOST_AFFECTED,
  LARGEST_STEP = 16,
  /* A lost token may have stood at the indentation of so many of the lines around its own. */
  OUTER_LINES = 3
};

/* The grammar leaves little choice within a closer, so each word after its first has at least this
 * chance, even in an input that has no other closer to learn from. */
static const double WITHIN_CLOSER = 0.3;

static ll1_Simulator *simulator_of(const ll1_Habits *self) {
  return self->words.progress->simulator;
}

static ll1_Occurrence occurrence_at(const ll1_Habits *self, size_t position) {
  return (ll1_Occurrence){ll1_background_at(&self->words, position),
                          self->words.list.items[position]};
}

/* Learning. */

static int commonest_step(const ll1_Habits *self) {
  const ll1_InputWord *words = self->words.list.items;
  size_t seen[LARGEST_STEP + 1] = {0};
  int commonest = 0;
  for (size_t i = self->learnt_from + 1; i < self->learnt_to; i++) {
    int step = words[i].indentation - words[i - 1].indentation;
    if (step <= 0 || step > LARGEST_STEP) continue;
    seen[step]++;
    if (seen[step] > seen[commonest]) commonest = step;
  }
  return commonest;
}

/* Learns afresh, with at most half of the steps that are left. */
static void learn(ll1_Habits *self, size_t error) {
  ll1_Simulator *simulator = simulator_of(self);
  size_t each_side = (size_t)(simulator->steps_left / 4 / LL1_STEPS_PER_WORD);
  if (each_side > MOST_LEARNT / 2) each_side = MOST_LEARNT / 2;
  ll1_words_read(&self->words, error, error + each_side + READ_AHEAD);

  self->learnt_from = error > each_side ? error - each_side : 0;
  self->learnt_to = error + each_side + 1;
  if (self->learnt_to > self->words.list.count) self->learnt_to = self->words.list.count;
  size_t count = self->learnt_to - self->learnt_from;
  ll1_counts_reset(&self->counts, count * TALLIES_PER_WORD);
  for (size_t position = self->learnt_from; position < self->learnt_to; position++) {
    ll1_Occurrence occurrence = occurrence_at(self, position);
    ll1_occurrence_count(&occurrence, &self->counts);
    self->words.list.items[position].chance = 0;
  }
  self->indentation_step = commonest_step(self);
  simulator->steps_left -= (int64_t)count * LL1_STEPS_PER_WORD;
}

void ll1_habits_study(ll1_Habits *self, size_t error) {
  if (error >= self->learnt_to) {
    learn(self, error);
  } else {
    ll1_words_read(&self->words, error, error + READ_AHEAD);
  }
}

/* Chances. */

static bool is_learnt(const ll1_Habits *self, size_t position) {
  return position >= self->learnt_from && position < self->learnt_to;
}

/* The chance of an occurrence that stands in the place of the word at a position. */
static double chance_in_place(ll1_Habits *self, const ll1_Occurrence *occurrence, size_t position) {
  simulator_of(self)->steps_left -= LL1_STEPS_PER_WORD;
  if (!is_learnt(self, position)) return ll1_occurrence_chance(occurrence, &self->counts, NULL);
  ll1_Occurrence counted = occurrence_at(self, position);
  return ll1_occurrence_chance(occurrence, &self->counts, &counted);
}

static double chance_at(ll1_Habits *self, size_t position) {
  ll1_InputWord *word = &self->words.list.items[position];
  if (word->chance == 0) {
    ll1_Occurrence occurrence = occurrence_at(self, position);
    word->chance = (float)chance_in_place(self, &occurrence, position) + FLT_MIN;
  }
  return word->chance;
}

double ll1_habits_chance_anywhere(ll1_Habits *self, size_t position) {
  ll1_Occurrence occurrence = occurrence_at(self, position);
  const ll1_Occurrence *left_out = is_learnt(self, position) ? &occurrence : NULL;
  return ll1_occurrence_chance_anywhere(&occurrence, &self->counts, left_out);
}

double ll1_habits_fit(ll1_Habits *self, size_t position) {
  return chance_at(self, position) / ll1_habits_chance_anywhere(self, position);
}

/* Edits. */

/* One way in which an edit might be laid out: how its first inserted word is set off, and how the
 * word after the edit then is. */
typedef struct {
  ll1_Spacing first_spacing;
  int first_indentation; /* if that starts a line */
  ll1_Spacing next_spacing;
  int next_indentation;
} Arrangement;

/* The gain of an edit in one arrangement. It follows the words after the edit until they no longer
 * depend on it. */
static double gain_as_arranged(ll1_Habits *self, const ll1_SmallEdit *edit, Arrangement how) {
  const ll1_Words *words = &self->words;
  ll1_Occurrence edited = {.background = ll1_background_at(words, edit->at)};
  double gain = 1;
  for (size_t i = 0; i < edit->inserted; i++) {
    edited.word = ll1_words_imagine(words, edit->terminals[i]);
    if (i == 0) {
      edited.word.spacing = (uint8_t)how.first_spacing;
      edited.word.indentation = (uint16_t)how.first_indentation;
    }
    double chance = chance_in_place(self, &edited, edit->at);
    if (edit->is_closer && i > 0 && chance < WITHIN_CLOSER) chance = WITHIN_CLOSER;
    gain *= chance;
    ll1_background_pass(&edited.background, &edited.word);
  }

  size_t next = edit->at + edit->deleted;
  for (size_t position = edit->at; position < next; position++) {
    gain /= chance_at(self, position);
  }
  for (size_t position = next; position < next + MOST_AFFECTED; position++) {
    if (position == words->list.count) break;
    edited.word = words->list.items[position];
    ll1_Background unedited = ll1_background_at(words, position);
    if (position == next) {
      edited.word.spacing = (uint8_t)how.next_spacing;
      edited.word.indentation = (uint16_t)how.next_indentation;
    } else if (ll1_background_equals(&edited.background, &unedited)) {
      break;
    }
    gain *= chance_in_place(self, &edited, position) / chance_at(self, position);
    ll1_background_pass(&edited.background, &edited.word);
  }
  return gain;
}

typedef struct {
  int items[OUTER_LINES + 3];
  int count;
} Indentations;

static void add_indentation(Indentations *self, int indentation) {
  for (int i = 0; i < self->count; i++) {
    if (self->items[i] == indentation) return;
  }
  self->items[self->count] = indentation;
  self->count++;
}

/* Where a line might have started that has lost its first token, just before a position. */
static Indentations likely_indentations(const ll1_Habits *self, size_t position) {
  const ll1_InputWord *words = self->words.list.items;
  Indentations found = {0};
  add_indentation(&found, words[position].indentation);
  if (position == 0) {
    add_indentation(&found, 0);
    return found;
  }
  const ll1_InputWord *line = &words[position - 1];
  add_indentation(&found, line->indentation);
  add_indentation(&found, line->indentation + self->indentation_step);
  for (int i = 0; i < OUTER_LINES && line->outer_line != LL1_NO_LINE; i++) {
    line = &words[line->outer_line];
    add_indentation(&found, line->indentation);
  }
  return found;
}

/* Tokens that are inserted at a line break may end the line before, have a line of their own, or
 * start the next line. If they did that, they may have left it looking indented further. */
static double gain_at_line_break(ll1_Habits *self, const ll1_SmallEdit *edit) {
  int next = self->words.list.items[edit->at].indentation;
  double gain = gain_as_arranged(self, edit, (Arrangement){LL1_IN_LINE, 0, LL1_STARTS_LINE, next});
  Indentations indentations = likely_indentations(self, edit->at);
  for (int i = 0; i < indentations.count; i++) {
    int own = indentations.items[i];
    gain +=
        gain_as_arranged(self, edit, (Arrangement){LL1_STARTS_LINE, own, LL1_STARTS_LINE, next});
    if (own > next) continue;
    gain += gain_as_arranged(self, edit, (Arrangement){LL1_STARTS_LINE, own, LL1_IN_LINE, 0});
  }
  return gain;
}

double ll1_habits_gain(ll1_Habits *self, const ll1_SmallEdit *edit) {
  if (edit->at + edit->deleted >= self->words.list.count) return 1;
  const ll1_InputWord *first = &self->words.list.items[edit->at];
  const ll1_InputWord *next = first + edit->deleted;
  Arrangement how = {(ll1_Spacing)first->spacing, first->indentation, (ll1_Spacing)next->spacing,
                     next->indentation};
  if (edit->deleted == 0) {
    if (first->spacing == LL1_STARTS_LINE) return gain_at_line_break(self, edit);
    if (first->spacing == LL1_SPACED) how = (Arrangement){LL1_IN_LINE, 0, LL1_IN_LINE, 0};
  } else if (edit->inserted == 0 && next->spacing != LL1_STARTS_LINE) {
    /* The next word moves up into the place of the deleted ones. */
    how.next_spacing = first->spacing == LL1_STARTS_LINE ? LL1_STARTS_LINE : LL1_IN_LINE;
    how.next_indentation = first->indentation;
  }
  return gain_as_arranged(self, edit, how);
}
