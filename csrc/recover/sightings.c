/* The contexts in which each feature of a word is counted. */
#include "sightings.h"

#include "../base/hash.h"

ll1_Background ll1_background_at(const ll1_Words *words, size_t position) {
  ll1_Background self = {0};
  if (position == 0) return self;
  size_t first = position > LL1_REMEMBERED_WORDS ? position - LL1_REMEMBERED_WORDS : 0;
  for (size_t i = first; i < position; i++) ll1_background_pass(&self, &words->list.items[i]);
  const ll1_InputWord *nearest = &words->list.items[position - 1];
  self.line_type = words->list.items[nearest->line].type;
  self.indentation = nearest->indentation;
  return self;
}

void ll1_background_pass(ll1_Background *self, const ll1_InputWord *word) {
  self->types[2] = self->types[1];
  self->types[1] = self->types[0];
  self->types[0] = word->type;
  self->spellings[1] = self->spellings[0];
  self->spellings[0] = word->spelling;
  if (word->spacing != LL1_STARTS_LINE) return;
  self->line_type = word->type;
  self->indentation = word->indentation;
}

bool ll1_background_equals(const ll1_Background *self, const ll1_Background *other) {
  for (int i = 0; i < LL1_REMEMBERED_WORDS; i++) {
    if (self->types[i] != other->types[i]) return false;
  }
  return self->spellings[0] == other->spellings[0] && self->spellings[1] == other->spellings[1] &&
         self->line_type == other->line_type && self->indentation == other->indentation;
}

/* The parts that a context can be made of, as bits. */
enum {
  OWN_TYPE = 1 << 0,
  LAST_TYPE = 1 << 1,
  SECOND_LAST_TYPE = 1 << 2,
  THIRD_LAST_TYPE = 1 << 3,
  LINE_TYPE = 1 << 4,
  LAST_SPELLING = 1 << 5,
  SECOND_LAST_SPELLING = 1 << 6,

  LAST_TWO_TYPES = LAST_TYPE | SECOND_LAST_TYPE,
  LAST_TWO_SPELLINGS = LAST_SPELLING | SECOND_LAST_SPELLING
};

typedef enum { TYPE, SPELLING, LINE_BREAK, TOUCH, FEATURE_COUNT } Feature;

enum { MOST_CONTEXTS = 7 };

typedef struct {
  double first_guess; /* the chance of an outcome of which nothing is known */
  int count;
  int contexts[MOST_CONTEXTS]; /* from the widest to the narrowest */
} Model;

static const Model MODELS[FEATURE_COUNT] = {
    [TYPE] = {0.02,
              7,
              {0, LAST_TYPE, LAST_TYPE | LINE_TYPE, LAST_TWO_TYPES,
               LAST_SPELLING | SECOND_LAST_TYPE, LAST_TWO_TYPES | THIRD_LAST_TYPE | LINE_TYPE,
               LAST_TWO_SPELLINGS | THIRD_LAST_TYPE}},
    [SPELLING] = {0.001, 3, {OWN_TYPE, OWN_TYPE | LAST_SPELLING, OWN_TYPE | LAST_TWO_SPELLINGS}},
    [LINE_BREAK] = {0.05, 4, {0, OWN_TYPE, OWN_TYPE | LAST_TYPE, OWN_TYPE | LAST_TYPE | LINE_TYPE}},
    [TOUCH] = {0.5, 2, {OWN_TYPE, OWN_TYPE | LAST_TYPE}},
};

static uint64_t hash_context(const ll1_Occurrence *self, Feature feature, int parts) {
  const ll1_Background *before = &self->background;
  uint64_t hash = ll1_hash_add(feature, (uint64_t)parts);
  if (parts & OWN_TYPE) hash = ll1_hash_add(hash, self->word.type);
  if (parts & LAST_TYPE) hash = ll1_hash_add(hash, before->types[0]);
  if (parts & SECOND_LAST_TYPE) hash = ll1_hash_add(hash, before->types[1]);
  if (parts & THIRD_LAST_TYPE) hash = ll1_hash_add(hash, before->types[2]);
  if (parts & LINE_TYPE) hash = ll1_hash_add(hash, before->line_type);
  if (parts & LAST_SPELLING) hash = ll1_hash_add(hash, before->spellings[0]);
  if (parts & SECOND_LAST_SPELLING) hash = ll1_hash_add(hash, before->spellings[1]);
  return hash;
}

/* Whether a word says anything about a feature. A literal has no spelling but its own. */
static bool shows(const ll1_InputWord *word, Feature feature) {
  if (feature == SPELLING) {
    return word->spelling != LL1_UNKNOWN_SPELLING && word->spelling != word->type;
  }
  if (feature == TOUCH) return word->spacing == LL1_TOUCHING || word->spacing == LL1_SPACED;
  return true;
}

/* 0 within a line. Otherwise it stands for the change of indentation, and is odd. */
static uint64_t line_break_of(const ll1_Occurrence *self) {
  if (self->word.spacing != LL1_STARTS_LINE) return 0;
  uint64_t change = (uint64_t)self->word.indentation - self->background.indentation;
  return 2 * change + 1;
}

static uint64_t outcome_of(const ll1_Occurrence *self, Feature feature) {
  if (feature == TYPE) return self->word.type;
  if (feature == SPELLING) return self->word.spelling;
  if (feature == LINE_BREAK) return line_break_of(self);
  return self->word.spacing;
}

static ll1_Sighting sighting_of(const ll1_Occurrence *self, Feature feature, int context) {
  return (ll1_Sighting){hash_context(self, feature, MODELS[feature].contexts[context]),
                        outcome_of(self, feature)};
}

void ll1_occurrence_count(const ll1_Occurrence *self, ll1_Counts *counts) {
  for (Feature feature = TYPE; feature < FEATURE_COUNT; feature++) {
    if (!shows(&self->word, feature)) continue;
    for (int context = 0; context < MODELS[feature].count; context++) {
      ll1_counts_add(counts, sighting_of(self, feature, context));
    }
  }
}

/* The chance of one feature, from so many of its contexts at most. */
static double feature_chance(const ll1_Occurrence *self, const ll1_Counts *counts,
                             const ll1_Occurrence *left_out, Feature feature, int contexts) {
  double chance = MODELS[feature].first_guess;
  bool leaves_out = left_out && shows(&left_out->word, feature);
  for (int context = 0; context < MODELS[feature].count && context < contexts; context++) {
    ll1_Sighting sighting = sighting_of(self, feature, context);
    if (leaves_out) {
      ll1_Sighting counted = sighting_of(left_out, feature, context);
      chance = ll1_counts_chance(counts, sighting, &counted, chance);
    } else {
      chance = ll1_counts_chance(counts, sighting, NULL, chance);
    }
  }
  return chance;
}

static double word_chance(const ll1_Occurrence *self, const ll1_Counts *counts,
                          const ll1_Occurrence *left_out, int contexts) {
  double chance = 1;
  for (Feature feature = TYPE; feature < FEATURE_COUNT; feature++) {
    if (!shows(&self->word, feature)) continue;
    chance *= feature_chance(self, counts, left_out, feature, contexts);
  }
  return chance;
}

double ll1_occurrence_chance(const ll1_Occurrence *self, const ll1_Counts *counts,
                             const ll1_Occurrence *left_out) {
  return word_chance(self, counts, left_out, MOST_CONTEXTS);
}

double ll1_occurrence_chance_anywhere(const ll1_Occurrence *self, const ll1_Counts *counts,
                                      const ll1_Occurrence *left_out) {
  return word_chance(self, counts, left_out, 1);
}
