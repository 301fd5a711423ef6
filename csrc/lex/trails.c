/* Lays, moves and merges trails. trails.h has an example. */
#include "trails.h"

static void step(const ll1_Trails *self, ll1_Track *track) {
  uint8_t byte = *ll1_source_at(self->source, track->at);
  track->state = ll1_dfa_step(&self->lexicon->dfa, track->state, byte);
  track->at++;
}

static void step_to(const ll1_Trails *self, ll1_Track *track, size_t offset) {
  while (track->at < offset && track->state != LL1_DEAD) step(self, track);
}

static bool are_same(ll1_Track track, ll1_Track other) {
  return track.at == other.at && track.state == other.state;
}

/* Tells whether one of the first `count` trails has the same future as another, and has then
 * learnt what that one knows. */
static bool merge_into_first(ll1_Trails *self, size_t count, const ll1_Trail *trail) {
  for (size_t i = 0; i < count; i++) {
    ll1_Trail *kept = &self->all.items[i];
    if (!are_same(kept->start, trail->start)) continue;
    for (size_t word = 0; word < self->lexicon->overlap.words; word++) {
      kept->ahead[word] &= trail->ahead[word];
    }
    return true;
  }
  return false;
}

void ll1_trails_move_to(ll1_Trails *self, size_t offset) {
  size_t kept = 0;
  for (size_t i = 0; i < self->count; i++) {
    ll1_Trail trail = self->all.items[i];
    step_to(self, &trail.start, offset);
    trail.probe = trail.start;
    if (trail.start.state == LL1_DEAD || merge_into_first(self, kept, &trail)) continue;
    self->all.items[i] = self->all.items[kept];
    self->all.items[kept] = trail;
    kept++;
  }
  self->count = kept;
}

const ll1_Trail *ll1_trails_follow(ll1_Trails *self, ll1_Track match) {
  const ll1_Trail *met = NULL;
  for (size_t i = 0; i < self->count; i++) {
    ll1_Trail *trail = &self->all.items[i];
    step_to(self, &trail->probe, match.at);
    if (are_same(trail->probe, match)) met = trail;
  }
  return met;
}

/* A further trail, of which only the set is made. That is empty. */
static ll1_Trail *new_trail(ll1_Trails *self) {
  size_t words = self->lexicon->overlap.words;
  if (self->count == self->all.count) {
    ll1_Trail spare = {.ahead = LL1_NEW(self->pool, ll1_Word, words)};
    LL1_PUSH(self->pool, &self->all, spare);
  }
  ll1_Trail *trail = &self->all.items[self->count];
  self->count++;
  ll1_bits_clear(trail->ahead, words);
  return trail;
}

/* The state that accepts what matches at a track. */
static int ending_of(const ll1_Trails *self, ll1_Track track) {
  const ll1_Dfa *dfa = &self->lexicon->dfa;
  if (!ll1_dfa_has_frontiers(dfa)) return track.state;
  uint8_t byte = LL1_BYTE_AT_END;
  if (track.at < ll1_source_end(self->source)) byte = *ll1_source_at(self->source, track.at);
  return ll1_dfa_ending(dfa, track.state, byte);
}

void ll1_trails_add(ll1_Trails *self, ll1_Track match_start, size_t token_to, size_t match_to,
                    const ll1_Trail *met) {
  const ll1_Lexicon *lexicon = self->lexicon;
  const ll1_Word *beyond = met ? met->ahead : NULL;
  size_t longest_to = met ? met->to : match_to;
  ll1_Trail *trail = new_trail(self);
  trail->to = longest_to;
  if (beyond) ll1_bits_copy(trail->ahead, beyond, lexicon->overlap.words);

  ll1_Track track = match_start;
  step_to(self, &track, token_to);
  trail->start = track;
  while (track.at < match_to) {
    step(self, &track);
    int ending = ending_of(self, track);
    LL1_EACH_EDGE(rule, &lexicon->dfa.accepts, ending) {
      ll1_bits_add(trail->ahead, lexicon->rules.items[*rule].terminal);
    }
  }
}
