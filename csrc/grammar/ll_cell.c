#include "ll_cell.h"

void ll1_first_plus(const ll1_Grammar *grammar, int number, ll1_Word *set) {
  const ll1_Production *production = ll1_grammar_production(grammar, number);
  ll1_bits_copy(set, ll1_grammar_starts(grammar, number), grammar->words);
  if (production->nullable) {
    ll1_bits_unite(set, ll1_grammar_follow(grammar, production->lhs), grammar->words);
  }
}

void ll1_contested_terminals(const ll1_Grammar *grammar, int rule, ll1_Word *set, ll1_Word *work) {
  size_t words = grammar->words;
  ll1_Word *claimed = work; /* by the productions so far */
  ll1_Word *claims = work + words;
  ll1_bits_clear(set, words);
  ll1_bits_clear(claimed, words);
  LL1_EACH_EDGE(p, &grammar->rules, rule) {
    ll1_first_plus(grammar, *p, claims);
    for (size_t i = 0; i < words; i++) {
      set[i] |= claimed[i] & claims[i];
      claimed[i] |= claims[i];
    }
  }
  ll1_bits_remove(set, LL1_NO_TOKEN);
}

void ll1_cell_claimants(const ll1_Grammar *grammar, int rule, int terminal, ll1_Pool *pool,
                        ll1_Ints *claimants) {
  bool follows = ll1_bits_has(ll1_grammar_follow(grammar, rule), terminal);
  claimants->count = 0;
  LL1_EACH_EDGE(p, &grammar->rules, rule) {
    bool takes = ll1_bits_has(ll1_grammar_starts(grammar, *p), terminal);
    if (takes || (follows && ll1_grammar_production(grammar, *p)->nullable)) {
      LL1_PUSH(pool, claimants, *p);
    }
  }
}

int32_t ll1_greedy_choice(const ll1_Grammar *grammar, int terminal, const int32_t *productions,
                          size_t count) {
  int32_t taker = LL1_NO_PRODUCTION;
  bool allowed = false;
  for (size_t i = 0; i < count; i++) {
    const ll1_Production *production = ll1_grammar_production(grammar, productions[i]);
    if (ll1_grammar_may_yield(grammar, production, terminal)) allowed = true;
    if (!ll1_bits_has(ll1_grammar_starts(grammar, productions[i]), terminal)) continue;
    if (taker != LL1_NO_PRODUCTION) return LL1_NO_PRODUCTION;
    taker = productions[i];
  }
  return allowed ? taker : LL1_NO_PRODUCTION;
}
