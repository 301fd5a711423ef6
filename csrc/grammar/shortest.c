/* This is Knuth's form of Dijkstra's algorithm. A production is ready once all the rules in it are
 * settled. The shortest ready production settles its own rule, for no later one can be shorter.
 *
 *   S -> A A b | c c c      `A ->` is ready with length 0, and settles A.
 *   A -> a |                That makes `S -> A A b` ready with length 1, which settles S.
 *   B -> B b                B's production is never ready, so B has no sentence.
 */
#include "shortest.h"

#include "../base/heap.h"

typedef struct {
  int32_t waiting; /* how many uses of rules in it are not settled */
  int32_t length;  /* of all the rest */
} Progress;

/* Settles the terminals, and counts what each production waits for. */
static Progress *begin(ll1_Grammar *grammar, int32_t end_length, ll1_Pool *scratch) {
  Progress *progress = LL1_NEW(scratch, Progress, grammar->productions.count);
  for (int terminal = 0; terminal < grammar->terminals; terminal++) {
    grammar->shortest[terminal] = terminal == LL1_EOF ? end_length : 1;
    LL1_EACH_EDGE(use, &grammar->uses, terminal) {
      progress[grammar->owners.items[*use]].length += grammar->shortest[terminal];
    }
  }
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    grammar->shortest[rule] = LL1_NO_SENTENCE;
    LL1_EACH_EDGE(use, &grammar->uses, rule) progress[grammar->owners.items[*use]].waiting++;
  }
  return progress;
}

/* Adds the length of a rule that is now settled to the productions that use it. */
static void tell_users(const ll1_Grammar *grammar, int32_t rule, Progress *progress,
                       ll1_Heap *ready) {
  LL1_EACH_EDGE(use, &grammar->uses, rule) {
    int32_t production = grammar->owners.items[*use];
    Progress *user = &progress[production];
    user->length += grammar->shortest[rule];
    if (user->length > LL1_LONGEST) user->length = LL1_LONGEST;
    user->waiting--;
    if (user->waiting == 0) ll1_heap_push(ready, user->length, production);
  }
}

void ll1_find_shortest(ll1_Grammar *grammar, int32_t end_length, ll1_Pool *pool,
                       ll1_Pool *scratch) {
  grammar->shortest = LL1_NEW(pool, int32_t, grammar->symbols);
  grammar->shortest_way = LL1_NEW(pool, int32_t, grammar->symbols);
  Progress *progress = begin(grammar, end_length, scratch);

  ll1_Heap ready = {.items = LL1_NEW(scratch, uint64_t, grammar->productions.count)};
  for (int32_t p = 0; p < (int32_t)grammar->productions.count; p++) {
    if (progress[p].waiting == 0) ll1_heap_push(&ready, progress[p].length, p);
  }
  while (ready.count > 0) {
    int32_t production = ll1_heap_pop(&ready);
    int32_t rule = ll1_grammar_production(grammar, production)->lhs;
    if (grammar->shortest[rule] != LL1_NO_SENTENCE) continue;
    grammar->shortest[rule] = progress[production].length;
    grammar->shortest_way[rule] = production;
    tell_users(grammar, rule, progress, &ready);
  }
}
