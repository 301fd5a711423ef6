/* Spreads sets of terminals along the edges of the DFA: forwards for what has matched on the way to
 * a state, and backwards for what can still match. overlap.h has an example. */
#include "overlap.h"

typedef struct {
  const ll1_Dfa *dfa;
  const ll1_LexicalRule *rules;
  size_t words;
  ll1_Pool *scratch;
} Finder;

static ll1_Word *set_at(const Finder *self, ll1_Word *sets, int index) {
  return sets + (size_t)index * self->words;
}

/* The edges between living states, each once, forwards or else backwards. */
static ll1_Graph list_edges(const Finder *self, bool forwards) {
  const ll1_Dfa *dfa = self->dfa;
  int32_t *last_source = LL1_NEW(self->scratch, int32_t, dfa->states);
  ll1_Edges edges = {0};
  for (int state = LL1_DEAD + 1; state < dfa->states; state++) {
    uint16_t successors[LL1_MAX_SUCCESSORS];
    int count = ll1_dfa_successors(dfa, state, successors);
    for (int i = 0; i < count; i++) {
      int target = successors[i];
      if (last_source[target] == state) continue;
      last_source[target] = state;
      if (forwards) {
        ll1_edges_add(self->scratch, &edges, state, target);
      } else {
        ll1_edges_add(self->scratch, &edges, target, state);
      }
    }
  }
  return ll1_graph_new(self->scratch, dfa->states, &edges);
}

/* Adds each state's set to those of its targets, until nothing changes. */
static void spread(const Finder *self, const ll1_Graph *graph, ll1_Word *sets) {
  bool *is_queued = LL1_NEW(self->scratch, bool, graph->nodes);
  ll1_Ints queue = {0};
  for (int state = 0; state < graph->nodes; state++) {
    is_queued[state] = true;
    LL1_PUSH(self->scratch, &queue, state);
  }
  for (size_t i = 0; i < queue.count; i++) {
    int state = queue.items[i];
    is_queued[state] = false;
    LL1_EACH_EDGE(target, graph, state) {
      bool grew =
          ll1_bits_unite(set_at(self, sets, *target), set_at(self, sets, state), self->words);
      if (!grew || is_queued[*target]) continue;
      is_queued[*target] = true;
      LL1_PUSH(self->scratch, &queue, *target);
    }
  }
}

static ll1_Word *find_alive(const Finder *self, ll1_Pool *pool) {
  ll1_Word *alive = LL1_NEW(pool, ll1_Word, (size_t)self->dfa->states * self->words);
  for (int state = 0; state < self->dfa->states; state++) {
    LL1_EACH_EDGE(rule, &self->dfa->accepts, state) {
      ll1_bits_add(set_at(self, alive, state), self->rules[*rule].terminal);
    }
    LL1_EACH_EDGE(rule, &self->dfa->doubts, state) {
      ll1_bits_add(set_at(self, alive, state), self->rules[*rule].terminal);
    }
  }
  ll1_Graph backwards = list_edges(self, false);
  spread(self, &backwards, alive);
  return alive;
}

/* Notes in each state one byte further which rules have matched before that byte. */
static void pass_on_matches(const Finder *self, int state, ll1_Word *shorter) {
  const ll1_Dfa *dfa = self->dfa;
  if (ll1_graph_degree(&dfa->accepts, state) == 0 && !ll1_dfa_endings(dfa, state)) return;
  for (int byte = 0; byte < LL1_BYTE_VALUES; byte++) {
    int target = ll1_dfa_step(dfa, state, (uint8_t)byte);
    if (target == LL1_DEAD) continue;
    int ending = ll1_dfa_ending(dfa, state, (uint8_t)byte);
    LL1_EACH_EDGE(number, &dfa->accepts, ending) {
      const ll1_LexicalRule *rule = &self->rules[*number];
      if (rule->length == 0) continue;
      bool ends_in_word = rule->literal && ll1_is_word_byte(rule->text[rule->length - 1]);
      if (ends_in_word && ll1_is_word_byte(byte)) continue;
      ll1_bits_add(set_at(self, shorter, target), rule->terminal);
    }
  }
}

/* For each state, the terminals that can have matched a shorter text on the way to it. */
static ll1_Word *find_shorter(const Finder *self) {
  ll1_Word *shorter = LL1_NEW(self->scratch, ll1_Word, (size_t)self->dfa->states * self->words);
  for (int state = 0; state < self->dfa->states; state++) pass_on_matches(self, state, shorter);
  ll1_Graph forwards = list_edges(self, true);
  spread(self, &forwards, shorter);
  return shorter;
}

/* Turns what has matched before a state into what its winner hides there. */
static void narrow_to_hidden(const Finder *self, int state, const ll1_LexicalRule *winner,
                             ll1_Word *set) {
  LL1_EACH_EDGE(rule, &self->dfa->accepts, state) {
    int terminal = self->rules[*rule].terminal;
    if (winner->reserved && terminal != LL1_NO_TOKEN) {
      ll1_bits_remove(set, terminal);
    } else {
      ll1_bits_add(set, terminal);
    }
  }
  ll1_bits_remove(set, winner->terminal);
}

/* Whether all that matches in a state beside its winner is skipped text that needs nothing done,
 * and there is some. */
static bool is_otherwise_skipped(const Finder *self, int state, int32_t winner) {
  LL1_EACH_EDGE(number, &self->dfa->accepts, state) {
    const ll1_LexicalRule *rule = &self->rules[*number];
    if (*number == winner) continue;
    if (rule->terminal != LL1_NO_TOKEN) return false;
    if (!ll1_rule_is_plain(rule) || rule->has_converter) return false;
  }
  return ll1_graph_degree(&self->dfa->accepts, state) > 1;
}

static bool *find_skippable(const Finder *self, const int32_t *winners, int terminals,
                            ll1_Pool *pool) {
  bool *skippable = LL1_NEW(pool, bool, terminals);
  for (int terminal = LL1_FIXED_TERMINALS; terminal < terminals; terminal++) {
    skippable[terminal] = true;
  }
  for (int state = 0; state < self->dfa->states; state++) {
    int32_t winner = winners[state];
    if (winner == LL1_NO_RULE || is_otherwise_skipped(self, state, winner)) continue;
    skippable[self->rules[winner].terminal] = false;
  }
  return skippable;
}

ll1_Overlap ll1_overlap_find(const ll1_Dfa *dfa, const ll1_LexicalRules *rules,
                             const int32_t *winners, int terminals, ll1_Pool *pool,
                             ll1_Pool *scratch) {
  Finder finder = {
      .dfa = dfa, .rules = rules->items, .words = ll1_bits_words(terminals), .scratch = scratch};
  ll1_Overlap overlap = {.words = finder.words,
                         .hidden = LL1_NEW(pool, ll1_Word, (size_t)terminals * finder.words),
                         .hides = LL1_NEW(pool, bool, terminals),
                         .skippable = find_skippable(&finder, winners, terminals, pool),
                         .alive = find_alive(&finder, pool)};
  ll1_Word *shorter = find_shorter(&finder);
  for (int state = 0; state < dfa->states; state++) {
    if (winners[state] == LL1_NO_RULE) continue;
    const ll1_LexicalRule *winner = &rules->items[winners[state]];
    if (winner->terminal == LL1_NO_TOKEN) continue;
    ll1_Word *hidden = set_at(&finder, shorter, state);
    narrow_to_hidden(&finder, state, winner, hidden);
    if (ll1_bits_unite(set_at(&finder, overlap.hidden, winner->terminal), hidden, finder.words)) {
      overlap.hides[winner->terminal] = true;
    }
  }
  return overlap;
}
