/* The longest match, in linear time over a whole text. scanner.h explains the doomed states. */
#include "scanner.h"

#include "../base/ints.h"
#include "second_look.h"
#include "settle.h"

/* Fewer bytes read in vain than this cost less to read again than to remember. */
enum { WORTH_REMEMBERING = 32 };

/* Moves states over a byte, and drops those that die. */
static void step_all(ll1_Ints *states, const ll1_Dfa *dfa, uint8_t byte) {
  size_t kept = 0;
  for (size_t i = 0; i < states->count; i++) {
    int next = ll1_dfa_step(dfa, states->items[i], byte);
    if (next != LL1_DEAD) states->items[kept++] = next;
  }
  states->count = kept;
}

static bool contains(const ll1_Ints *states, int state) {
  for (size_t i = 0; i < states->count; i++) {
    if (states->items[i] == state) return true;
  }
  return false;
}

static void begin_match(ll1_Scanner *self, size_t from, int start_state) {
  self->match = (ll1_Match){.from = from,
                            .start_state = start_state,
                            .to = from,
                            .end_state = LL1_DEAD,
                            .stop = from,
                            .stop_state = start_state};
  self->must_finish = false;
  if (self->trails.count > 0) ll1_trails_move_to(&self->trails, from);
  ll1_ints_assign(self->pool, &self->doomed_at_stop, self->doomed.items, self->doomed.count);
}

/* Whether the match has come to a trail which shows that nothing wanted can come of it. */
static bool stops_on_trail(ll1_Scanner *self, ll1_Wants *wants) {
  ll1_Match *match = &self->match;
  if (!wants || self->must_finish) return false;
  ll1_Track track = {.at = match->stop, .state = match->stop_state};
  const ll1_Trail *trail = ll1_trails_follow(&self->trails, track);
  if (!trail) return false;
  if (trail->to <= match->stop) return true;
  if (ll1_wants_any(wants, trail->ahead)) return false;
  match->met = trail;
  return true;
}

/* Takes the text up to `match.stop` as the longest match so far, if a state accepts it. */
LL1_INLINE void note_match(ll1_Match *match, const ll1_Lexicon *lexicon, int state) {
  if (lexicon->states[state].rule == LL1_NO_RULE) return;
  match->end_state = state;
  match->to = match->stop;
}

/* Runs the automaton over the byte at `match.stop`. Returns true once no further byte can give a
 * longer match. */
LL1_INLINE bool take_byte(ll1_Scanner *self, const ll1_Lexicon *lexicon, uint8_t byte) {
  ll1_Match *match = &self->match;
  int state = ll1_dfa_step(&lexicon->dfa, match->stop_state, byte);
  if (state == LL1_DEAD) return true;
  match->stop_state = state;
  match->stop++;
  note_match(match, lexicon, state);
  if (lexicon->states[state].final) return true;
  if (self->doomed_at_stop.count > 0) {
    step_all(&self->doomed_at_stop, &lexicon->dfa, byte);
    if (contains(&self->doomed_at_stop, state)) return true;
  }
  return false;
}

/* Runs the automaton on from `match.stop`. Returns true once no further byte can give a longer
 * match, and false if the text that is at hand ends first. */
static bool extend_match(ll1_Scanner *self, ll1_Wants *wants) {
  const ll1_Lexicon *lexicon = self->lexicon;
  const ll1_Source *source = self->source;
  size_t end = ll1_source_end(source);
  while (self->match.stop < end) {
    if (take_byte(self, lexicon, *ll1_source_at(source, self->match.stop))) return true;
    if (self->trails.count > 0 && stops_on_trail(self, wants)) return true;
  }
  return false;
}

/* The same for a lexicon with `%f`, where a byte can complete a match that ends before it. */
static bool extend_match_with_frontiers(ll1_Scanner *self, ll1_Wants *wants) {
  const ll1_Lexicon *lexicon = self->lexicon;
  const ll1_Source *source = self->source;
  ll1_Match *match = &self->match;
  size_t end = ll1_source_end(source);
  while (match->stop < end) {
    uint8_t byte = *ll1_source_at(source, match->stop);
    note_match(match, lexicon, ll1_dfa_ending(&lexicon->dfa, match->stop_state, byte));
    bool may_meet_trail = self->trails.count > 0 && match->stop > match->from;
    if (may_meet_trail && stops_on_trail(self, wants)) return true;
    if (take_byte(self, lexicon, byte)) return true;
  }
  if (source->ended) {
    note_match(match, lexicon, ll1_dfa_ending(&lexicon->dfa, match->stop_state, LL1_BYTE_AT_END));
  }
  return false;
}

/* Sets the token of a complete match. Returns false if it has found that none is wanted, and then
 * leaves it the longest match. */
static bool choose_token(ll1_Scanner *self, ll1_Wants *wants) {
  const ll1_Lexicon *lexicon = self->lexicon;
  ll1_Match *match = &self->match;
  match->rule = lexicon->states[match->end_state].rule;
  match->token_to = match->to;
  match->fallback = lexicon->states[match->end_state].fallback;
  if (match->rule == LL1_NO_RULE) return false;
  if (!wants) return true;
  int terminal = lexicon->rules.items[match->rule].terminal;
  if (!lexicon->overlap.hides[terminal] && !match->met) return true;

  const uint8_t *text = ll1_source_at(self->source, match->from);
  size_t longest_to = match->met ? match->met->to : match->to;
  ll1_Look look = ll1_second_look(lexicon, wants, match->start_state, match->end_state, text,
                                  match->to - match->from, longest_to - match->from);
  match->fallback = LL1_NO_TOKEN;
  if (look.rule == LL1_NO_RULE) return false;
  match->rule = look.rule;
  match->token_to = match->from + look.length;
  match->fallback = look.fallback;
  return true;
}

static bool is_in_doubt(const ll1_Scanner *self) {
  return self->lexicon->states[self->match.stop_state].is_in_doubt;
}

/* A simulation cannot wait for input, so it begins only once all of that is there. */
static bool settle_doubt(ll1_Scanner *self, ll1_Wants *wants) {
  self->is_waiting = !self->source->ended;
  if (self->is_waiting) return false;
  ll1_settle_match(&self->match, self->lexicon, wants, &self->ways, &self->doubted);
  return true;
}

bool ll1_scanner_match(ll1_Scanner *self, size_t from, int start_state, ll1_Wants *wants) {
  if (!self->is_waiting) begin_match(self, from, start_state);
  if (is_in_doubt(self)) return settle_doubt(self, wants);
  for (;;) {
    bool is_longest = ll1_dfa_has_frontiers(&self->lexicon->dfa)
                          ? extend_match_with_frontiers(self, wants)
                          : extend_match(self, wants);
    if (is_in_doubt(self)) return settle_doubt(self, wants);
    self->is_waiting = !is_longest && !self->source->ended;
    if (self->is_waiting) return false;
    if (choose_token(self, wants) || !self->match.met) return true;
    /* An error is to show the whole of the token that stands there. */
    self->match.met = NULL;
    self->must_finish = true;
  }
}

static void doom(ll1_Scanner *self, int state) {
  if (!contains(&self->doomed, state)) LL1_PUSH(self->pool, &self->doomed, state);
}

/* The state from which the automaton read on after its longest match. An ending is not that. */
static int state_after_match(const ll1_Scanner *self) {
  const ll1_Dfa *dfa = &self->lexicon->dfa;
  const ll1_Match *match = &self->match;
  if (!ll1_dfa_has_frontiers(dfa)) return match->end_state;
  int state = match->start_state;
  for (size_t at = match->from; at < match->to; at++) {
    state = ll1_dfa_step(dfa, state, *ll1_source_at(self->source, at));
  }
  return state;
}

/* `doomed` holds states at the token's start before this, and states at its end afterwards. */
void ll1_scanner_pass(ll1_Scanner *self, size_t to) {
  const ll1_Match *match = &self->match;
  bool matched = match->end_state != LL1_DEAD;
  /* What lies beyond a doubt is not the same for every match that comes to its state. */
  bool has_read_far = match->stop > to + WORTH_REMEMBERING && !is_in_doubt(self);
  if (has_read_far && self->lexicon->is_contextual && (match->to > to || match->met)) {
    ll1_Track start = {.at = match->from, .state = match->start_state};
    ll1_trails_add(&self->trails, start, to, match->to, match->met);
  }
  if (self->trails.count > 0) ll1_trails_move_to(&self->trails, to);

  bool read_in_vain = has_read_far && !match->met;
  if (read_in_vain && !matched) doom(self, match->start_state);
  for (size_t at = match->from; at < to && self->doomed.count > 0; at++) {
    step_all(&self->doomed, &self->lexicon->dfa, *ll1_source_at(self->source, at));
  }
  if (read_in_vain && matched && match->to == to) doom(self, state_after_match(self));
}
