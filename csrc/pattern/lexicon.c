#include "lexicon.h"

#include "fast_table.h"

/* Enough to explain a lexer, and a bound on the search for pairs that are already reported. */
enum { MAX_TIES = 50 };

static ll1_Graph compile_rules(ll1_Lexicon *self, ll1_Nfa *nfa, ll1_Pool *pool) {
  ll1_Ints entries = {0};
  for (int32_t r = 0; r < (int32_t)self->rules.count; r++) {
    const ll1_LexicalRule *rule = &self->rules.items[r];
    ll1_Pattern pattern = {LL1_PATTERN_OK, 0, {0, 0}};
    if (rule->literal) {
      pattern.piece = ll1_nfa_text(nfa, rule->text, rule->length, rule->fold);
    } else {
      size_t nodes = nfa->nodes.count;
      pattern = ll1_pattern_compile(nfa, rule->text, rule->length);
      if (pattern.fault != LL1_PATTERN_OK) nfa->nodes.count = nodes;
    }
    if (pattern.fault != LL1_PATTERN_OK) {
      LL1_PUSH(pool, &self->problems,
               (ll1_LexicalProblem){.kind = LL1_BAD_PATTERN, .rule = r, .pattern = pattern});
      continue;
    }
    int32_t entry = ll1_nfa_finish(nfa, pattern.piece, r);
    for (int mode = 0; mode < self->modes; mode++) {
      if (rule->modes >> mode & 1) ll1_edges_add(nfa->pool, &entries, mode, entry);
    }
  }
  return ll1_graph_new(nfa->pool, self->modes, &entries);
}

/* Orders rules that match the same text. */
static int compare_rules(const ll1_LexicalRule *a, const ll1_LexicalRule *b) {
  if (a->literal != b->literal) return a->literal ? 1 : -1;
  return (a->priority > b->priority) - (a->priority < b->priority);
}

/* How well a byte reads in an example: letters and digits, then other printable ASCII. */
static int legibility(int byte) {
  if ((byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9')) return 3;
  if (byte >= ' ' && byte <= '~') return 2;
  return byte == '\n';
}

/* Finds a shortest text that leads to a state. States are numbered breadth first, so the lowest
 * state with a way to it is its parent on such a path. */
static void find_text(const ll1_Dfa *dfa, int modes, int state, ll1_LexicalProblem *problem,
                      ll1_Pool *pool) {
  int32_t *parents = LL1_NEW(pool, int32_t, dfa->states);
  uint8_t *text = LL1_NEW(pool, uint8_t, dfa->states);
  for (int from = state - 1; from > 0; from--) {
    for (int c = 0; c < dfa->classes; c++) parents[ll1_dfa_row(dfa, from)[c]] = from;
  }
  for (int mode = 0; mode < modes; mode++) parents[dfa->starts[mode]] = 0;
  size_t start = (size_t)dfa->states;
  for (; parents[state]; state = parents[state]) {
    int best = -1;
    for (int byte = 0; byte < 256; byte++) {
      if (ll1_dfa_step(dfa, parents[state], (uint8_t)byte) != state) continue;
      if (best < 0 || legibility(byte) > legibility(best)) best = byte;
    }
    text[--start] = (uint8_t)best;
  }
  problem->text = text + start;
  problem->length = (size_t)dfa->states - start;
  pool->release(pool, parents);
}

static void report(ll1_Lexicon *self, ll1_Pool *pool, ll1_LexicalProblem problem, int state) {
  if (problem.kind == LL1_TIE && self->problems.count >= MAX_TIES) return;
  for (size_t i = 0; i < self->problems.count; i++) {
    const ll1_LexicalProblem *known = &self->problems.items[i];
    if (known->kind == problem.kind && known->rule == problem.rule &&
        known->rival == problem.rival) {
      return;
    }
  }
  if (problem.kind == LL1_TIE) find_text(&self->dfa, self->modes, state, &problem, pool);
  LL1_PUSH(pool, &self->problems, problem);
}

/* The best rule that matches in a state, or -1. With `names_only`, literals do not count. */
static int32_t best_rule(const ll1_Lexicon *self, int state, bool names_only) {
  const ll1_LexicalRule *rules = self->rules.items;
  int32_t best = -1;
  LL1_EACH_EDGE(r, &self->dfa.accepts, state) {
    if (names_only && rules[*r].literal) continue;
    if (best < 0 || compare_rules(&rules[*r], &rules[best]) > 0) best = *r;
  }
  return best;
}

static void settle_state(ll1_Lexicon *self, ll1_Pool *pool, int number) {
  const ll1_LexicalRule *rules = self->rules.items;
  ll1_LexicalState *state = &self->states[number];
  state->goal = state->rule = best_rule(self, number, false);
  state->final = true;
  for (int c = 0; c < self->dfa.classes; c++) {
    if (ll1_dfa_row(&self->dfa, number)[c] != LL1_DEAD) state->final = false;
  }
  if (state->rule < 0) return;
  const ll1_LexicalRule *winner = &rules[state->rule];
  int32_t name = winner->soft ? best_rule(self, number, true) : -1;
  if (name >= 0) state->fallback = (uint16_t)rules[name].terminal;
  for (int mode = 0; mode < self->modes; mode++) {
    if (self->dfa.starts[mode] == number) return;
  }
  LL1_EACH_EDGE(r, &self->dfa.accepts, number) {
    if (*r == state->rule || compare_rules(winner, &rules[*r]) != 0) continue;
    if (rules[*r].terminal == winner->terminal && ll1_rule_is_plain(winner) &&
        ll1_rule_is_plain(&rules[*r]))
      continue;
    report(self, pool, (ll1_LexicalProblem){.kind = LL1_TIE, .rule = state->rule, .rival = *r},
           number);
  }
}

/* Spreads each rule backwards, breadth first, from the states where it wins. */
static void find_goals(ll1_Lexicon *self, ll1_Pool *scratch) {
  const ll1_Dfa *dfa = &self->dfa;
  ll1_Ints edges = {0};
  ll1_Ints queue = {0};
  for (int state = 1; state < dfa->states; state++) {
    if (self->states[state].rule >= 0) {
      LL1_PUSH(scratch, &queue, state);
      continue;
    }
    const uint16_t *row = ll1_dfa_row(dfa, state);
    for (int c = 0; c < dfa->classes; c++) {
      if (row[c] != LL1_DEAD && (c == 0 || row[c] != row[c - 1])) {
        ll1_edges_add(scratch, &edges, row[c], state);
      }
    }
  }
  ll1_Graph sources = ll1_graph_new(scratch, dfa->states, &edges);
  for (size_t i = 0; i < queue.count; i++) {
    int32_t state = queue.items[i];
    LL1_EACH_EDGE(source, &sources, state) {
      if (self->states[*source].goal >= 0) continue;
      self->states[*source].goal = self->states[state].goal;
      LL1_PUSH(scratch, &queue, *source);
    }
  }
}

void ll1_lexicon_build(ll1_Lexicon *self, ll1_Pool *pool, ll1_Pool *scratch) {
  ll1_Nfa nfa = {.pool = scratch, .set_numbers = {.pool = scratch}};
  ll1_Graph entries = compile_rules(self, &nfa, pool);
  ll1_Excess excess = ll1_dfa_build(&self->dfa, &nfa, &entries, pool, scratch);
  if (excess) {
    LL1_PUSH(pool, &self->problems, (ll1_LexicalProblem){.kind = LL1_TOO_LARGE, .excess = excess});
    return;
  }
  for (int mode = 0; mode < self->modes; mode++) {
    LL1_EACH_EDGE(r, &self->dfa.accepts, self->dfa.starts[mode]) {
      report(self, pool, (ll1_LexicalProblem){.kind = LL1_MATCHES_EMPTY, .rule = *r}, 0);
    }
  }
  self->states = LL1_NEW(pool, ll1_LexicalState, self->dfa.states);
  for (int state = 0; state < self->dfa.states; state++) settle_state(self, pool, state);
  find_goals(self, scratch);
  ll1_fast_table_build(self, pool);
}

bool ll1_lexicon_can_become(const ll1_Lexicon *self, int state, const ll1_Word *terminals,
                            ll1_Pool *pool) {
  bool *seen = LL1_NEW(pool, bool, self->dfa.states);
  int32_t *work = LL1_NEW(pool, int32_t, self->dfa.states);
  size_t count = 0;
  bool found = false;
  work[count++] = state;
  seen[state] = seen[LL1_DEAD] = true;
  while (count > 0 && !found) {
    state = work[--count];
    if (self->states[state].rule >= 0) {
      int terminal = self->rules.items[self->states[state].rule].terminal;
      found = terminal == LL1_NO_TOKEN || ll1_bits_has(terminals, terminal);
    }
    for (int c = 0; c < self->dfa.classes; c++) {
      int target = ll1_dfa_row(&self->dfa, state)[c];
      if (!seen[target]) work[count++] = target;
      seen[target] = true;
    }
  }
  pool->release(pool, seen);
  pool->release(pool, work);
  return found;
}
