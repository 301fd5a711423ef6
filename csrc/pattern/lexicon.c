/* Several rules can match in one state of the DFA. This file settles which of them wins: a literal
 * beats a pattern, and then a higher priority beats a lower. Anything else is a tie, and a problem.
 *
 * With the literal `if` and the patterns `%l+` and `%x+`, the literal wins after "if". After "a"
 * the two patterns tie, unless one has a higher priority.
 *
 * Under the contextual lexer a terminal also beats a skip pattern, and two terminals that tie are
 * left for the host to judge, which knows whether they can be wanted at once. */
#include "lexicon.h"

#include "witness.h"

/* Enough to explain a lexer, and a bound on the search for pairs that are already reported. */
enum { MAX_TIES = 50, MAX_OPEN_TIES = 1000 };

static bool outranks(const ll1_Lexicon *self, const ll1_LexicalRule *rule,
                     const ll1_LexicalRule *rival) {
  bool is_skipped = rule->terminal == LL1_NO_TOKEN;
  if (self->is_contextual && is_skipped != (rival->terminal == LL1_NO_TOKEN)) return !is_skipped;
  if (rule->literal != rival->literal) return rule->literal;
  return rule->priority > rival->priority;
}

int32_t ll1_lexicon_better_rule(const ll1_Lexicon *self, int32_t best, int32_t rule) {
  if (best == LL1_NO_RULE) return rule;
  const ll1_LexicalRule *holder = &self->rules.items[best];
  const ll1_LexicalRule *rival = &self->rules.items[rule];
  if (outranks(self, rival, holder)) return rule;
  /* Skip patterns may tie, and a converter must not miss a match for that. */
  if (rival->has_converter && !holder->has_converter && !outranks(self, holder, rival)) return rule;
  return best;
}

static int32_t find_winner(const ll1_Lexicon *self, int state) {
  int32_t best = LL1_NO_RULE;
  LL1_EACH_EDGE(rule, &self->dfa.accepts, state) best = ll1_lexicon_better_rule(self, best, *rule);
  return best;
}

/* The terminal that would win in a state if there were no literals, or LL1_NO_TOKEN. */
static uint16_t find_fallback(const ll1_Lexicon *self, int state) {
  int32_t best = LL1_NO_RULE;
  LL1_EACH_EDGE(rule, &self->dfa.accepts, state) {
    if (!self->rules.items[*rule].literal) best = ll1_lexicon_better_rule(self, best, *rule);
  }
  if (best == LL1_NO_RULE) return LL1_NO_TOKEN;
  return (uint16_t)self->rules.items[best].terminal;
}

static void settle_states(ll1_Lexicon *self, ll1_Pool *pool) {
  self->states = LL1_NEW(pool, ll1_LexicalState, self->dfa.states);
  for (int number = 0; number < self->dfa.states; number++) {
    ll1_LexicalState *state = &self->states[number];
    state->rule = find_winner(self, number);
    state->goal = state->rule;
    state->is_in_doubt = ll1_graph_degree(&self->dfa.doubts, number) > 0;
    if (state->is_in_doubt) state->goal = ll1_graph_targets(&self->dfa.doubts, number)[0];
    state->final = state->is_in_doubt || ll1_dfa_is_final(&self->dfa, number);
    if (state->rule != LL1_NO_RULE && self->rules.items[state->rule].soft) {
      state->fallback = find_fallback(self, number);
    }
  }
}

static bool is_reported(const ll1_Lexicon *self, const ll1_LexicalProblem *problem) {
  for (size_t i = 0; i < self->problems.count; i++) {
    const ll1_LexicalProblem *known = &self->problems.items[i];
    if (known->kind != problem->kind) continue;
    if (known->rule == problem->rule && known->rival == problem->rival) return true;
  }
  return false;
}

/* Reports the rules that a graph has for a start state. */
static void report_empty_matches(ll1_Lexicon *self, const ll1_Graph *rules, ll1_Pool *pool) {
  for (int mode = 0; mode < self->modes; mode++) {
    LL1_EACH_EDGE(rule, rules, self->dfa.starts[mode]) {
      ll1_LexicalProblem problem = {.kind = LL1_MATCHES_EMPTY, .rule = *rule};
      if (!is_reported(self, &problem)) LL1_PUSH(pool, &self->problems, problem);
    }
  }
}

static bool is_start(const ll1_Lexicon *self, int state) {
  for (int mode = 0; mode < self->modes; mode++) {
    if (self->dfa.starts[mode] == state) return true;
  }
  return false;
}

/* Whether it makes no difference which of two rules matches, as with two plain skip patterns. */
static bool have_same_effect(const ll1_LexicalRule *rule, const ll1_LexicalRule *rival) {
  return rule->terminal == rival->terminal && ll1_rule_is_plain(rule) && ll1_rule_is_plain(rival);
}

static bool tie(const ll1_Lexicon *self, const ll1_LexicalRule *rule,
                const ll1_LexicalRule *rival) {
  if (outranks(self, rule, rival) || outranks(self, rival, rule)) return false;
  return !have_same_effect(rule, rival);
}

/* Reports the rules that tie with the best of those in a state. Under the contextual lexer those
 * are only the skip patterns. A tie in a start state is over the empty text, a problem of its own.
 */
static void report_ties(ll1_Lexicon *self, int state, ll1_Pool *pool) {
  const ll1_LexicalRule *rules = self->rules.items;
  int32_t best = LL1_NO_RULE;
  LL1_EACH_EDGE(rule, &self->dfa.accepts, state) {
    if (self->is_contextual && rules[*rule].terminal != LL1_NO_TOKEN) continue;
    best = ll1_lexicon_better_rule(self, best, *rule);
  }
  if (best == LL1_NO_RULE) return;
  LL1_EACH_EDGE(rival, &self->dfa.accepts, state) {
    if (*rival == best || !tie(self, &rules[best], &rules[*rival])) continue;
    if (self->problems.count >= MAX_TIES || is_start(self, state)) return;
    ll1_LexicalProblem problem = {.kind = LL1_TIE, .rule = best, .rival = *rival};
    if (is_reported(self, &problem)) continue;
    problem.text = ll1_witness(&self->dfa, state, pool, &problem.length);
    LL1_PUSH(pool, &self->problems, problem);
  }
}

/* Finds the best rule with the empty pattern in each mode, and reports those that tie with it. */
static void find_last_resorts(ll1_Lexicon *self, ll1_Pool *pool) {
  const ll1_LexicalRule *rules = self->rules.items;
  int32_t *best = LL1_NEW(pool, int32_t, self->modes);
  self->last_resorts = best;
  for (int mode = 0; mode < self->modes; mode++) best[mode] = LL1_NO_RULE;
  for (int32_t rule = 0; rule < (int32_t)self->rules.count; rule++) {
    if (!ll1_rule_is_last_resort(&rules[rule])) continue;
    LL1_EACH_BIT(mode, &rules[rule].modes, 1) {
      if (mode < self->modes) best[mode] = ll1_lexicon_better_rule(self, best[mode], rule);
    }
  }
  for (int32_t rival = 0; rival < (int32_t)self->rules.count; rival++) {
    if (!ll1_rule_is_last_resort(&rules[rival])) continue;
    LL1_EACH_BIT(mode, &rules[rival].modes, 1) {
      if (mode >= self->modes || best[mode] == rival) continue;
      if (!tie(self, &rules[best[mode]], &rules[rival])) continue;
      ll1_LexicalProblem problem = {
          .kind = LL1_TIE, .rule = best[mode], .rival = rival, .text = (const uint8_t *)""};
      if (self->problems.count >= MAX_TIES || is_reported(self, &problem)) continue;
      LL1_PUSH(pool, &self->problems, problem);
    }
  }
}

/* Lists each two terminals that tie in some state, whatever else matches there. */
static void list_open_ties(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch) {
  const ll1_LexicalRule *rules = self->rules.items;
  ll1_Interner listed = {.pool = scratch};
  for (int state = 0; state < self->dfa.states; state++) {
    LL1_EACH_EDGE(rule, &self->dfa.accepts, state) {
      if (rules[*rule].terminal == LL1_NO_TOKEN) continue;
      LL1_EACH_EDGE(rival, &self->dfa.accepts, state) {
        if (*rival <= *rule || !tie(self, &rules[*rule], &rules[*rival])) continue;
        if (self->open_ties.count == MAX_OPEN_TIES) return;
        int32_t pair[] = {*rule, *rival};
        if ((size_t)ll1_interner_add(&listed, pair, LL1_COUNT(pair)) < self->open_ties.count)
          continue;
        ll1_LexicalProblem open = {.kind = LL1_TIE, .rule = *rule, .rival = *rival};
        open.text = ll1_witness(&self->dfa, state, pool, &open.length);
        LL1_PUSH(pool, &self->open_ties, open);
      }
    }
  }
}

static void find_overlap(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch) {
  int32_t *winners = LL1_NEW(scratch, int32_t, self->dfa.states);
  for (int state = 0; state < self->dfa.states; state++) winners[state] = self->states[state].rule;
  self->overlap =
      ll1_overlap_find(&self->dfa, &self->rules, winners, self->terminals, pool, scratch);
}

/* The graph from each state to the states with no winner that have an edge to it. */
static ll1_Graph find_predecessors(const ll1_Lexicon *self, ll1_Pool *scratch) {
  const ll1_Dfa *dfa = &self->dfa;
  ll1_Edges edges = {0};
  for (int state = LL1_DEAD + 1; state < dfa->states; state++) {
    if (self->states[state].rule != LL1_NO_RULE) continue;
    uint16_t successors[LL1_MAX_SUCCESSORS];
    int count = ll1_dfa_successors(dfa, state, successors);
    for (int i = 0; i < count; i++) ll1_edges_add(scratch, &edges, successors[i], state);
  }
  return ll1_graph_new(scratch, dfa->states, &edges);
}

/* Spreads each rule backwards, breadth first, from the states where it wins. That lets an error
 * inside a string that is never closed name the string's token. */
static void find_goals(ll1_Lexicon *self, ll1_Pool *scratch) {
  ll1_Graph predecessors = find_predecessors(self, scratch);
  ll1_Ints queue = {0};
  for (int state = 0; state < self->dfa.states; state++) {
    if (self->states[state].goal != LL1_NO_RULE) LL1_PUSH(scratch, &queue, state);
  }
  for (size_t i = 0; i < queue.count; i++) {
    int32_t state = queue.items[i];
    LL1_EACH_EDGE(before, &predecessors, state) {
      if (self->states[*before].goal != LL1_NO_RULE) continue;
      self->states[*before].goal = self->states[state].goal;
      LL1_PUSH(scratch, &queue, *before);
    }
  }
}

/* What the fast table gives for a match that ends in a state. */
static uint16_t fast_outcome(const ll1_Lexicon *self, const ll1_LexicalState *state) {
  if (state->rule == LL1_NO_RULE || state->fallback != LL1_NO_TOKEN) return LL1_NO_TOKEN;
  const ll1_LexicalRule *rule = &self->rules.items[state->rule];
  if (!ll1_rule_is_plain(rule) || rule->has_converter) return LL1_NO_TOKEN;
  if (rule->terminal == LL1_NO_TOKEN) return LL1_FAST_SKIP;
  return (uint16_t)rule->terminal;
}

static void build_fast_table(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch) {
  uint16_t *outcomes = LL1_NEW(scratch, uint16_t, self->dfa.states);
  for (int state = 0; state < self->dfa.states; state++) {
    outcomes[state] = fast_outcome(self, &self->states[state]);
  }
  ll1_fast_table_build(&self->fast_table, &self->dfa, outcomes, pool, scratch);
}

/* Recovery compares misspelt tokens with the literals, long after the host's texts have gone. */
static void keep_literals(ll1_Lexicon *self, ll1_Pool *pool) {
  for (size_t i = 0; i < self->rules.count; i++) {
    ll1_LexicalRule *rule = &self->rules.items[i];
    if (rule->literal) rule->text = ll1_pool_copy(pool, rule->text, rule->length, 1);
  }
}

static void find_first_rules(ll1_Lexicon *self, ll1_Pool *pool) {
  self->first_rules = LL1_NEW(pool, const ll1_LexicalRule *, self->terminals);
  for (size_t i = self->rules.count; i > 0; i--) {
    const ll1_LexicalRule *rule = &self->rules.items[i - 1];
    if (rule->terminal != LL1_NO_TOKEN) self->first_rules[rule->terminal] = rule;
  }
}

void ll1_lexicon_build(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch) {
  keep_literals(self, pool);
  find_first_rules(self, pool);
  ll1_Nfa nfa = ll1_nfa_new(scratch);
  self->exact = ll1_nfa_new(pool);
  ll1_Graph entries = ll1_rules_compile(&self->rules, self->fragments, self->modes, &nfa,
                                        &self->exact, &self->problems, pool);
  self->fragments = NULL;
  ll1_Excess excess = ll1_dfa_build(&self->dfa, &nfa, &entries, pool, scratch);
  if (excess != LL1_WITHIN_LIMITS) {
    ll1_LexicalProblem problem = {
        .kind = LL1_TOO_LARGE, .rule = self->dfa.blamed_rule, .excess = excess};
    LL1_PUSH(pool, &self->problems, problem);
    return;
  }
  settle_states(self, pool);
  report_empty_matches(self, &self->dfa.accepts, pool);
  report_empty_matches(self, &self->dfa.doubts, pool);
  find_last_resorts(self, pool);
  for (int state = 0; state < self->dfa.states; state++) report_ties(self, state, pool);
  find_goals(self, scratch);
  build_fast_table(self, pool, scratch);
  if (self->is_contextual && self->problems.count == 0) {
    find_overlap(self, pool, scratch);
    list_open_ties(self, pool, scratch);
  }
}

static bool gives_skip_or_one_of(const ll1_Lexicon *self, int state, const ll1_Word *terminals) {
  int32_t rule = self->states[state].rule;
  if (self->states[state].is_in_doubt) rule = self->states[state].goal;
  if (rule == LL1_NO_RULE) return false;
  int terminal = self->rules.items[rule].terminal;
  return terminal == LL1_NO_TOKEN || ll1_bits_has(terminals, terminal);
}

bool ll1_lexicon_can_become(const ll1_Lexicon *self, int state, const ll1_Word *terminals,
                            ll1_Pool *pool) {
  if (self->is_contextual) {
    const ll1_Word *alive = ll1_overlap_alive(&self->overlap, state);
    return ll1_bits_has(alive, LL1_NO_TOKEN) ||
           ll1_bits_meet(alive, terminals, self->overlap.words);
  }
  bool *seen = LL1_NEW(pool, bool, self->dfa.states);
  int32_t *work = LL1_NEW(pool, int32_t, self->dfa.states);
  size_t count = 0;
  work[count++] = state;
  seen[state] = true;

  bool found = false;
  while (count > 0 && !found) {
    int reached = work[--count];
    found = gives_skip_or_one_of(self, reached, terminals);
    uint16_t successors[LL1_MAX_SUCCESSORS];
    int successor_count = ll1_dfa_successors(&self->dfa, reached, successors);
    for (int i = 0; i < successor_count; i++) {
      if (seen[successors[i]]) continue;
      seen[successors[i]] = true;
      work[count++] = successors[i];
    }
  }
  pool->release(pool, seen);
  pool->release(pool, work);
  return found;
}
