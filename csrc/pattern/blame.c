/* Rules do not affect each other in the subset construction. So the members of a subset that belong
 * to one rule, which are its share, are a state of the DFA that this rule would have alone.
 *
 * With the rules `boom = [ab]*a[ab]{40}`, `id = %a+` and the keyword `if`, there are 32,000 subsets
 * when the construction gives up. In all of them `id` has only two distinct shares and `if` has
 * three. `boom` has nearly as many as there are subsets, and is to blame. */
#include "blame.h"

#include "../base/bounds.h"

typedef struct {
  ll1_Pool *pool;
  int32_t rules;       /* one more than the last rule in the NFA */
  int32_t *rule_of;    /* by node */
  ll1_Interner shares; /* the distinct shares of all the rules */
  ll1_Ints *by_rule;   /* the shares of the subset in hand */
  ll1_Ints present;    /* the rules that have one */
} Census;

static int32_t rule_of_member(const Census *self, int32_t member) {
  if (ll1_member_is_header(member)) return self->rule_of[ll1_header_loop(member)];
  return self->rule_of[member];
}

/* The nodes of a rule stand together, and the last of them accepts it. */
static void find_rules_of_nodes(Census *self, const ll1_Nfa *nfa) {
  self->rule_of = LL1_NEW(self->pool, int32_t, nfa->nodes.count);
  int32_t rule = 0;
  for (size_t after = nfa->nodes.count; after > 0; after--) {
    const ll1_NfaNode *node = &nfa->nodes.items[after - 1];
    if (node->kind == LL1_NFA_ACCEPT) rule = node->rule;
    if (rule >= self->rules) self->rules = rule + 1;
    self->rule_of[after - 1] = rule;
  }
}

static void add_shares(Census *self, const int32_t *members, size_t count) {
  for (size_t i = 0; i < count; i++) {
    int32_t rule = rule_of_member(self, members[i]);
    if (self->by_rule[rule].count == 0) LL1_PUSH(self->pool, &self->present, rule);
    LL1_PUSH(self->pool, &self->by_rule[rule], members[i]);
  }
  while (self->present.count > 0) {
    ll1_Ints *share = &self->by_rule[LL1_POP(&self->present)];
    ll1_interner_add(&self->shares, share->items, share->count);
    share->count = 0;
  }
}

/* Finds the distinct shares in the first `count` subsets. No share is empty. */
static Census take_census(const ll1_Subsets *subsets, int32_t count) {
  Census self = {.pool = subsets->pool, .shares = {.pool = subsets->pool}};
  find_rules_of_nodes(&self, subsets->nfa);
  self.by_rule = LL1_NEW(self.pool, ll1_Ints, self.rules);
  for (int32_t subset = 0; subset < count; subset++) {
    add_shares(&self, ll1_interner_items(&subsets->known, subset),
               ll1_interner_length(&subsets->known, subset));
  }
  return self;
}

static int32_t rule_of_share(const Census *self, int32_t share) {
  return rule_of_member(self, ll1_interner_items(&self->shares, share)[0]);
}

static int32_t costliest_rule(const Census *self, const long *costs) {
  int32_t costliest = 0;
  for (int32_t rule = 1; rule < self->rules; rule++) {
    if (costs[rule] > costs[costliest]) costliest = rule;
  }
  return costliest;
}

int32_t ll1_blame_for_states(const ll1_Subsets *subsets) {
  Census census = take_census(subsets, ll1_interner_count(&subsets->known));
  long *states = LL1_NEW(census.pool, long, census.rules);
  for (int32_t share = 0; share < ll1_interner_count(&census.shares); share++) {
    states[rule_of_share(&census, share)]++;
  }
  return costliest_rule(&census, states);
}

/* A share's size does not tell its cost, since the nodes that take no byte are in no subset. So
 * each share is followed again, alone. */
int32_t ll1_blame_for_work(const ll1_Subsets *subsets, int32_t followed, const uint8_t *bytes,
                           int byte_count) {
  Census census = take_census(subsets, followed);
  long *steps = LL1_NEW(census.pool, long, census.rules);
  ll1_Subsets alone;
  ll1_subsets_open(&alone, subsets->nfa, LL1_MAX_DFA_WORK, census.pool);
  for (int32_t share = 0; share < ll1_interner_count(&census.shares); share++) {
    uint16_t targets[LL1_BYTE_VALUES];
    long before = alone.steps_left;
    ll1_subsets_follow(&alone, ll1_interner_items(&census.shares, share),
                       ll1_interner_length(&census.shares, share), bytes, byte_count, targets);
    steps[rule_of_share(&census, share)] += before - alone.steps_left;
  }
  return costliest_rule(&census, steps);
}
