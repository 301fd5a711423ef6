/* The subset construction turns the NFA into a DFA. Each state is a subset of the NFA's nodes, and
 * its row says which subset follows on each class of bytes.
 *
 * The rules `if` and `%l+` tell four classes apart, and give these states:
 *
 *   state   subset                 other bytes   other letters   i   f   accepts
 *   0       {}                     0             0               0   0
 *   1       {i, %l}                0             3               2   3
 *   2       {f, %l, accept}        0             3               3   4   %l+
 *   3       {%l, accept}           0             3               3   3   %l+
 *   4       {accept, %l, accept}   0             3               3   3   if, %l+
 */
#include "dfa.h"

#include "blame.h"

/* Splits each class that lies partly in a set: its bytes inside the set get a new class. */
static void split_classes(ll1_Dfa *self, int *sizes, const ll1_ByteSet *set) {
  int inside[LL1_BYTE_VALUES] = {0};
  LL1_EACH_BIT(byte, set->bits, LL1_BYTE_SET_WORDS) inside[self->class_of[byte]]++;

  uint8_t class_inside[LL1_BYTE_VALUES];
  int old_classes = self->classes;
  for (int old = 0; old < old_classes; old++) {
    if (inside[old] == 0 || inside[old] == sizes[old]) {
      class_inside[old] = (uint8_t)old;
      continue;
    }
    class_inside[old] = (uint8_t)self->classes;
    sizes[self->classes] = inside[old];
    sizes[old] -= inside[old];
    self->classes++;
  }
  LL1_EACH_BIT(byte, set->bits, LL1_BYTE_SET_WORDS) {
    self->class_of[byte] = class_inside[self->class_of[byte]];
  }
}

/* Finds the classes, and puts one byte of each in `samples`. */
static void find_classes(ll1_Dfa *self, const ll1_Nfa *nfa, uint8_t *samples) {
  int sizes[LL1_BYTE_VALUES] = {0};
  sizes[0] = LL1_BYTE_VALUES;
  self->classes = 1;
  for (size_t i = 0; i < nfa->sets.count; i++) split_classes(self, sizes, &nfa->sets.items[i]);
  for (int byte = 0; byte < LL1_BYTE_VALUES; byte++) samples[self->class_of[byte]] = (uint8_t)byte;
}

static void find_starts(ll1_Dfa *self, ll1_Subsets *subsets, const ll1_Graph *entries,
                        ll1_Pool *pool) {
  self->modes = entries->nodes;
  self->starts = LL1_NEW(pool, uint16_t, self->modes);
  for (int mode = 0; mode < self->modes; mode++) {
    const int32_t *nodes = ll1_graph_targets(entries, mode);
    size_t count = (size_t)ll1_graph_degree(entries, mode);
    self->starts[mode] = (uint16_t)ll1_subsets_start(subsets, nodes, count);
  }
}

/* Adds the endings of the next state that has no row. That may discover more subsets. */
static void add_endings(ll1_Dfa *self, ll1_Subsets *subsets, const uint8_t *samples,
                        ll1_Pool *pool) {
  const int32_t *members = ll1_interner_items(&subsets->known, self->states);
  size_t count = ll1_interner_length(&subsets->known, self->states);
  LL1_RESERVE(pool, &self->endings, (size_t)self->classes);
  uint16_t *endings = self->endings.items + self->endings.count;
  self->endings.count += (size_t)self->classes;
  if (ll1_subsets_looks_ahead(subsets, members, count)) {
    ll1_subsets_end(subsets, members, count, samples, self->classes, endings);
    return;
  }
  for (int c = 0; c < self->classes; c++) endings[c] = (uint16_t)self->states;
}

/* Adds the row of the next state that has none. That may discover more subsets. */
static void add_row(ll1_Dfa *self, ll1_Subsets *subsets, const uint8_t *samples, ll1_Pool *pool) {
  const int32_t *members = ll1_interner_items(&subsets->known, self->states);
  size_t count = ll1_interner_length(&subsets->known, self->states);
  LL1_RESERVE(pool, &self->next, (size_t)self->classes);
  uint16_t *row = self->next.items + self->next.count;
  ll1_subsets_follow(subsets, members, count, samples, self->classes, row);
  self->next.count += (size_t)self->classes;
  self->states++;
}

/* The graph from each state to the rules of its members of one kind. */
static ll1_Graph find_rules(const ll1_Dfa *self, const ll1_Subsets *subsets, ll1_NfaKind kind,
                            ll1_Pool *pool) {
  ll1_Edges edges = {0};
  for (int32_t state = 0; state < self->states; state++) {
    const int32_t *members = ll1_interner_items(&subsets->known, state);
    size_t count = ll1_interner_length(&subsets->known, state);
    for (size_t i = 0; i < count; i++) {
      if (ll1_member_is_header(members[i])) continue;
      const ll1_NfaNode *node = &subsets->nfa->nodes.items[members[i]];
      if (node->kind == kind) ll1_edges_add(subsets->pool, &edges, state, node->rule);
    }
  }
  ll1_Graph graph = ll1_graph_new(pool, self->states, &edges);
  ll1_graph_sort(&graph);
  return graph;
}

ll1_Excess ll1_dfa_build(ll1_Dfa *self, const ll1_Nfa *nfa, const ll1_Graph *entries,
                         ll1_Pool *pool, ll1_Pool *scratch) {
  uint8_t samples[LL1_BYTE_VALUES];
  find_classes(self, nfa, samples);
  ll1_Subsets subsets;
  ll1_subsets_open(&subsets, nfa, LL1_MAX_DFA_WORK, scratch);
  find_starts(self, &subsets, entries, pool);

  bool has_frontier = ll1_nfa_has_frontier(nfa);
  while (self->states < ll1_interner_count(&subsets.known)) {
    if (has_frontier) add_endings(self, &subsets, samples, pool);
    add_row(self, &subsets, samples, pool);
    if (ll1_interner_count(&subsets.known) > LL1_MAX_DFA_STATES) {
      self->blamed_rule = ll1_blame_for_states(&subsets);
      return LL1_TOO_MANY_STATES;
    }
    if (subsets.steps_left <= 0) {
      self->blamed_rule = ll1_blame_for_work(&subsets, self->states, samples, self->classes);
      return LL1_TOO_MUCH_WORK;
    }
  }
  self->accepts = find_rules(self, &subsets, LL1_NFA_ACCEPT, pool);
  self->doubts = find_rules(self, &subsets, LL1_NFA_DOUBT, pool);
  return LL1_WITHIN_LIMITS;
}

/* Adds the living states of a row to a list of `count`, and returns its new length. */
static int list_row(const ll1_Dfa *self, const uint16_t *row, uint16_t *list, int count) {
  int last = LL1_DEAD;
  for (int c = 0; c < self->classes; c++) {
    if (row[c] == LL1_DEAD || row[c] == last) continue;
    last = row[c];
    list[count++] = row[c];
  }
  return count;
}

int ll1_dfa_successors(const ll1_Dfa *self, int state, uint16_t *successors) {
  int count = list_row(self, ll1_dfa_row(self, state), successors, 0);
  const uint16_t *endings = ll1_dfa_endings(self, state);
  return endings ? list_row(self, endings, successors, count) : count;
}
