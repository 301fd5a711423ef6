/* The limit on NFA nodes is for all the rules together, so the rule that meets it may be innocent.
 * With `(){499990}a` and then `hello_world`, the second rule finds no room, but the first is the
 * one to mend. A rule that finds no room is therefore measured alone, and the largest is blamed. */
#include "lexical_rule.h"

typedef struct {
  ll1_Nfa *nfa;
  ll1_Nfa spare; /* for measuring a rule alone */
  ll1_LexicalProblems *problems;
  ll1_Pool *pool;
  bool crowded;    /* some rule found no room, though it would fit alone */
  int32_t largest; /* of the rules with no fault of their own */
  size_t largest_size;
} Compiler;

static void report(Compiler *self, int32_t rule, ll1_Pattern pattern) {
  ll1_LexicalProblem problem = {.kind = LL1_BAD_PATTERN, .rule = rule, .pattern = pattern};
  LL1_PUSH(self->pool, self->problems, problem);
}

static void note_size(Compiler *self, int32_t rule, size_t size) {
  if (size <= self->largest_size) return;
  self->largest = rule;
  self->largest_size = size;
}

static ll1_Pattern compile_text(ll1_Nfa *nfa, const ll1_LexicalRule *rule) {
  ll1_Casing casing = rule->fold ? LL1_ANY_CASE : LL1_EXACT_CASE;
  if (!rule->literal) return ll1_pattern_compile(nfa, rule->text, rule->length, casing);
  if (rule->fold) return (ll1_Pattern){.piece = ll1_nfa_any_case(nfa, rule->text, rule->length)};
  return (ll1_Pattern){.piece = ll1_nfa_text(nfa, rule->text, rule->length)};
}

static void measure_alone(Compiler *self, const ll1_LexicalRule *rule, int32_t number) {
  self->spare.nodes.count = 0;
  ll1_Pattern pattern = compile_text(&self->spare, rule);
  if (pattern.fault != LL1_PATTERN_OK) {
    report(self, number, pattern);
    return;
  }
  self->crowded = true;
  note_size(self, number, self->spare.nodes.count);
}

/* Returns the node at which the rule starts; or LL1_NO_NODE, with none of its nodes left behind. */
static int32_t add_rule(Compiler *self, const ll1_LexicalRule *rule, int32_t number) {
  size_t first_node = self->nfa->nodes.count;
  ll1_Pattern pattern = compile_text(self->nfa, rule);
  if (pattern.fault == LL1_PATTERN_OK) {
    note_size(self, number, self->nfa->nodes.count - first_node);
    return ll1_nfa_finish(self->nfa, pattern.piece, number);
  }
  self->nfa->nodes.count = first_node;
  if (pattern.fault == LL1_PATTERN_TOO_LARGE) {
    measure_alone(self, rule, number);
  } else {
    report(self, number, pattern);
  }
  return LL1_NO_NODE;
}

ll1_Graph ll1_rules_compile(const ll1_LexicalRules *rules, int modes, ll1_Nfa *nfa,
                            ll1_LexicalProblems *problems, ll1_Pool *pool) {
  Compiler self = {.nfa = nfa, .spare = ll1_nfa_new(nfa->pool), .problems = problems, .pool = pool};
  ll1_Edges entries = {0};
  for (int32_t number = 0; number < (int32_t)rules->count; number++) {
    const ll1_LexicalRule *rule = &rules->items[number];
    int32_t entry = add_rule(&self, rule, number);
    if (entry == LL1_NO_NODE) continue;
    for (int mode = 0; mode < modes; mode++) {
      if (ll1_bits_has(&rule->modes, mode)) ll1_edges_add(nfa->pool, &entries, mode, entry);
    }
  }
  if (self.crowded) report(&self, self.largest, (ll1_Pattern){.fault = LL1_PATTERN_TOO_LARGE});
  return ll1_graph_new(nfa->pool, modes, &entries);
}
