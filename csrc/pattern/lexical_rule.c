/* The limit on NFA nodes is for all the rules together, so the rule that meets it may be innocent.
 * With `(){499990}a` and then `hello_world`, the second rule finds no room, but the first is the
 * one to mend. A rule that finds no room is therefore measured alone, and the largest is blamed. */
#include "lexical_rule.h"

#include "doubt.h"

typedef struct {
  ll1_Nfa *nfa;
  ll1_Nfa *exact;
  ll1_Fragments *fragments;
  ll1_Nfa spare; /* for measuring a rule alone */
  ll1_LexicalProblems *problems;
  ll1_Pool *pool;
  bool crowded;    /* some rule found no room, though it would fit alone */
  int32_t largest; /* of the rules with no fault of their own */
  size_t largest_size;
} Compiler;

static void report(Compiler *self, int32_t rule, ll1_Pattern pattern) {
  if (pattern.fault == LL1_PATTERN_BROKEN_FRAGMENT) return;
  ll1_LexicalProblem problem = {.kind = LL1_BAD_PATTERN, .rule = rule, .pattern = pattern};
  LL1_PUSH(self->pool, self->problems, problem);
}

static void report_fragment(Compiler *self, int32_t number, ll1_Pattern pattern) {
  ll1_LexicalProblem problem = {.kind = LL1_BAD_FRAGMENT, .rule = number, .pattern = pattern};
  LL1_PUSH(self->pool, self->problems, problem);
}

static void read_fragments(Compiler *self) {
  size_t nodes = 0;
  for (int32_t number = 0; number < (int32_t)self->fragments->all.count; number++) {
    ll1_Fragment *fragment = &self->fragments->all.items[number];
    if (nodes > LL1_MAX_NFA_NODES) {
      fragment->is_broken = true;
      continue;
    }
    ll1_Pattern pattern = ll1_pattern_read_fragment(self->nfa, self->fragments, number);
    nodes += fragment->nodes.count;
    if (nodes > LL1_MAX_NFA_NODES) {
      fragment->is_broken = true;
      pattern.fault = LL1_PATTERN_TOO_LARGE;
    }
    if (fragment->is_broken) report_fragment(self, number, pattern);
  }
  ll1_Ints recursive = ll1_fragments_break_left_recursion(self->fragments);
  for (size_t i = 0; i < recursive.count; i++) {
    report_fragment(self, recursive.items[i], (ll1_Pattern){.fault = LL1_PATTERN_LEFT_RECURSION});
  }
}

static void note_size(Compiler *self, int32_t rule, size_t size) {
  if (size <= self->largest_size) return;
  self->largest = rule;
  self->largest_size = size;
}

static ll1_Pattern compile_text(const Compiler *self, ll1_Nfa *nfa, const ll1_LexicalRule *rule) {
  ll1_Casing casing = rule->fold ? LL1_ANY_CASE : LL1_EXACT_CASE;
  if (!rule->literal)
    return ll1_pattern_compile(nfa, rule->text, rule->length, casing, self->fragments);
  if (rule->fold) return (ll1_Pattern){.piece = ll1_nfa_any_case(nfa, rule->text, rule->length)};
  return (ll1_Pattern){.piece = ll1_nfa_text(nfa, rule->text, rule->length)};
}

static void measure_alone(Compiler *self, const ll1_LexicalRule *rule, int32_t number) {
  self->spare.nodes.count = 0;
  ll1_Pattern pattern = compile_text(self, &self->spare, rule);
  if (pattern.fault != LL1_PATTERN_OK) {
    report(self, number, pattern);
    return;
  }
  self->crowded = true;
  note_size(self, number, self->spare.nodes.count);
}

/* Copies a piece, which is all the nodes from `first` on, into the exact NFA as a whole rule. */
static int32_t keep_exact(Compiler *self, ll1_Piece piece, int32_t first, int32_t number) {
  int32_t shift = (int32_t)self->exact->nodes.count - first;
  ll1_nodes_append(&self->exact->nodes, &self->nfa->nodes, first, self->exact->pool);
  return ll1_nfa_finish(self->exact, (ll1_Piece){piece.start + shift, piece.end + shift}, number);
}

/* A rule that is simulated is always ordered, since the simulation knows no other meaning. */
static int32_t finish_rule(Compiler *self, ll1_LexicalRule *rule, int32_t number, ll1_Piece piece,
                           int32_t first) {
  bool is_simulated = self->fragments && ll1_nfa_needs_simulation(self->nfa, first);
  if (is_simulated) {
    rule->exact_start = keep_exact(self, piece, first, number);
    ll1_nfa_add_doubts(self->nfa, first, number);
  }
  if (is_simulated || rule->ordered) piece = ll1_nfa_order(self->nfa, piece, first);
  note_size(self, number, self->nfa->nodes.count - (size_t)first);
  return ll1_nfa_finish(self->nfa, piece, number);
}

/* Returns the node at which the rule starts; or LL1_NO_NODE, with none of its nodes left behind. */
static int32_t add_rule(Compiler *self, ll1_LexicalRule *rule, int32_t number) {
  size_t first_node = self->nfa->nodes.count;
  ll1_Pattern pattern = compile_text(self, self->nfa, rule);
  if (pattern.fault == LL1_PATTERN_OK) {
    return finish_rule(self, rule, number, pattern.piece, (int32_t)first_node);
  }
  self->nfa->nodes.count = first_node;
  if (pattern.fault == LL1_PATTERN_TOO_LARGE) {
    measure_alone(self, rule, number);
  } else {
    report(self, number, pattern);
  }
  return LL1_NO_NODE;
}

ll1_Graph ll1_rules_compile(ll1_LexicalRules *rules, ll1_Fragments *fragments, int modes,
                            ll1_Nfa *nfa, ll1_Nfa *exact, ll1_LexicalProblems *problems,
                            ll1_Pool *pool) {
  Compiler self = {.nfa = nfa,
                   .exact = exact,
                   .fragments = fragments,
                   .spare = ll1_nfa_new(nfa->pool),
                   .problems = problems,
                   .pool = pool};
  if (fragments) read_fragments(&self);
  ll1_Edges entries = {0};
  for (int32_t number = 0; number < (int32_t)rules->count; number++) {
    ll1_LexicalRule *rule = &rules->items[number];
    rule->exact_start = LL1_NO_NODE;
    if (ll1_rule_is_last_resort(rule)) continue;
    int32_t entry = add_rule(&self, rule, number);
    if (entry == LL1_NO_NODE) continue;
    for (int mode = 0; mode < modes; mode++) {
      if (ll1_bits_has(&rule->modes, mode)) ll1_edges_add(nfa->pool, &entries, mode, entry);
    }
  }
  if (self.crowded) report(&self, self.largest, (ll1_Pattern){.fault = LL1_PATTERN_TOO_LARGE});
  if (exact->nodes.count > 0) ll1_nfa_copy_tables(exact, nfa);
  return ll1_graph_new(nfa->pool, modes, &entries);
}
