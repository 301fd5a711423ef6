#include "settle.h"

#include "second_look.h"

typedef struct {
  int32_t rule; /* or LL1_NO_RULE */
  size_t to;
} Candidate;

typedef struct {
  ll1_Ways *ways;
  ll1_Ints *doubted; /* the rules that have come to a doubt */
  const ll1_Lexicon *lexicon;
  ll1_Match *match;
  ll1_Wants *wants;
  Candidate longest; /* of all the matches of the simulated rules */
  Candidate wanted;  /* of those that are wanted */
} Settler;

/* Of two rules that tie, which the build cannot foresee here, the earlier wins. */
static bool beats(const ll1_Lexicon *lexicon, Candidate one, Candidate other) {
  if (one.rule == LL1_NO_RULE) return false;
  if (other.rule == LL1_NO_RULE) return true;
  if (one.to != other.to) return one.to > other.to;
  if (one.rule < other.rule)
    return ll1_lexicon_better_rule(lexicon, one.rule, other.rule) == one.rule;
  return ll1_lexicon_better_rule(lexicon, other.rule, one.rule) == one.rule;
}

static void note_doubts(Settler *self, int state) {
  ll1_Ints *doubted = self->doubted;
  LL1_EACH_EDGE(rule, &self->lexicon->dfa.doubts, state) {
    size_t i = 0;
    while (i < doubted->count && doubted->items[i] != *rule) i++;
    if (i == doubted->count) LL1_PUSH(self->ways->pool, doubted, *rule);
  }
}

/* Runs the DFA as far as it goes. All that it accepts is a true match, even of a rule that has
 * come to a doubt; see `drop_doubted_entry` in pattern/subset.c. */
static void run_automaton(Settler *self) {
  const ll1_Dfa *dfa = &self->lexicon->dfa;
  const ll1_Source *source = self->ways->source;
  ll1_Match *match = self->match;
  size_t end = ll1_source_end(source);
  self->doubted->count = 0;
  int state = match->start_state;
  for (size_t at = match->from; state != LL1_DEAD; at++) {
    uint8_t byte = at < end ? *ll1_source_at(source, at) : LL1_BYTE_AT_END;
    int ending = ll1_dfa_ending(dfa, state, byte);
    if (self->lexicon->states[ending].rule != LL1_NO_RULE) {
      match->to = at;
      match->end_state = ending;
    }
    note_doubts(self, state);
    self->ways->steps++;
    state = at < end ? ll1_dfa_step(dfa, state, byte) : LL1_DEAD;
  }
}

static void simulate(Settler *self, int32_t number) {
  const ll1_LexicalRule *rule = &self->lexicon->rules.items[number];
  ll1_Ways *ways = self->ways;
  Candidate found = {.rule = LL1_NO_RULE};
  ll1_ways_begin(ways, rule->exact_start, self->match->from);
  while (ll1_ways_step(ways)) {
    if (ways->accepts) found = (Candidate){number, ways->at};
  }
  if (ll1_ways_are_spent(ways)) {
    self->match->is_too_costly = true;
    return;
  }
  if (ways->at > self->match->stop) self->match->stop = ways->at;
  if (beats(self->lexicon, found, self->longest)) self->longest = found;
  if (!beats(self->lexicon, found, self->wanted)) return;
  if (!self->wants || ll1_wants(self->wants, rule->terminal)) self->wanted = found;
}

/* What the DFA alone would make the token. */
static ll1_Look look_by_automaton(const Settler *self, ll1_Wants *wants) {
  const ll1_Match *match = self->match;
  const ll1_LexicalState *state = &self->lexicon->states[match->end_state];
  size_t length = match->to - match->from;
  if (!wants || state->rule == LL1_NO_RULE) return (ll1_Look){state->rule, length, state->fallback};
  size_t longest_length = length;
  if (self->longest.rule != LL1_NO_RULE && self->longest.to > match->to) {
    longest_length = self->longest.to - match->from;
  }
  const uint8_t *text = ll1_source_at(self->ways->source, match->from);
  return ll1_second_look(self->lexicon, wants, match->start_state, match->end_state, text, length,
                         longest_length);
}

/* Makes the token the better of what the DFA and the simulations have found. */
static void choose(const Settler *self, ll1_Look look, Candidate simulated) {
  ll1_Match *match = self->match;
  Candidate token = {look.rule, match->from + look.length};
  match->fallback = look.fallback;
  if (beats(self->lexicon, simulated, token)) {
    token = simulated;
    match->fallback = LL1_NO_TOKEN;
  } else if (simulated.rule != LL1_NO_RULE && simulated.to == token.to) {
    const ll1_LexicalRule *rules = self->lexicon->rules.items;
    bool lacks_name = rules[token.rule].soft && match->fallback == LL1_NO_TOKEN;
    if (lacks_name) match->fallback = (uint16_t)rules[simulated.rule].terminal;
  }
  match->rule = token.rule;
  match->token_to = token.to;
}

/* Whether the DFA's longest match is a reserved keyword, which no name of that length may take. */
static bool is_reserved(const Settler *self, Candidate name) {
  int32_t winner = self->lexicon->states[self->match->end_state].rule;
  if (winner == LL1_NO_RULE || name.rule == LL1_NO_RULE) return false;
  return name.to == self->match->to && self->lexicon->rules.items[winner].reserved;
}

void ll1_settle_match(ll1_Match *match, const ll1_Lexicon *lexicon, ll1_Wants *wants,
                      ll1_Ways *ways, ll1_Ints *doubted) {
  Settler self = {.ways = ways,
                  .doubted = doubted,
                  .lexicon = lexicon,
                  .match = match,
                  .wants = wants,
                  .longest = {.rule = LL1_NO_RULE},
                  .wanted = {.rule = LL1_NO_RULE}};
  match->rule = LL1_NO_RULE;
  run_automaton(&self);
  for (size_t i = 0; i < doubted->count; i++) {
    simulate(&self, doubted->items[i]);
    if (match->is_too_costly) return;
  }
  if (is_reserved(&self, self.wanted)) self.wanted.rule = LL1_NO_RULE;
  choose(&self, look_by_automaton(&self, wants), self.wanted);
  /* If nothing is wanted, an error is to show the token that stands there. */
  if (match->rule == LL1_NO_RULE) choose(&self, look_by_automaton(&self, NULL), self.longest);
  if (self.longest.rule != LL1_NO_RULE && self.longest.to > match->to) match->to = self.longest.to;
  if (match->stop < match->to) match->stop = match->to;
}
