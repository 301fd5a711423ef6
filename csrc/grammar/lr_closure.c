/* All the productions of a rule enter a closure with the same lookaheads, so those are kept once
 * for the rule. A rule whose set grows passes it on again to the rules that it starts with.
 *
 *   S -> ( E )         kernel    S -> ( . E )   {$}
 *   E -> E + T | T     adds      E              { ) + }     ) from the kernel, + from E -> . E + T
 *   T -> x                       T              { ) + }     from E -> . T
 */
#include "lr_closure.h"

typedef enum { ABSENT, PRESENT, QUEUED } Standing;

void ll1_lr_closure_open(ll1_LrClosure *self, const ll1_Grammar *grammar, ll1_Pool *pool) {
  *self = (ll1_LrClosure){.grammar = grammar, .pool = pool};
  self->lookaheads = LL1_NEW(pool, ll1_Word, (size_t)grammar->symbols * grammar->words);
  self->standing = LL1_NEW(pool, uint8_t, grammar->symbols);
}

static int64_t steps_for_a_set(const ll1_LrClosure *self) {
  return 1 + (int64_t)(self->grammar->words / LL1_LR_WORDS_PER_STEP);
}

/* Adds to `set` FIRST of what stands from a position on, followed by `lookahead`. Returns whether
 * the set grew. */
static bool add_first(ll1_LrClosure *self, ll1_Word *set, int32_t position,
                      const ll1_Word *lookahead) {
  const ll1_Grammar *grammar = self->grammar;
  bool grew = false;
  for (;; position++) {
    self->steps += steps_for_a_set(self);
    int32_t next = ll1_lr_after_dot(grammar, position);
    if (ll1_is_end(next)) break;
    grew |= ll1_bits_unite(set, ll1_grammar_first(grammar, next), grammar->words);
    if (!ll1_grammar_nullable(grammar, next)) return grew;
  }
  grew |= ll1_bits_unite(set, lookahead, grammar->words);
  return grew;
}

/* For an item whose dot stands before a rule, passes on to that rule what can follow it there. */
static void predict_rule(ll1_LrClosure *self, int32_t rule, int32_t position,
                         const ll1_Word *lookahead) {
  ll1_Word *set = ll1_lr_closure_lookahead(self, rule);
  if (self->standing[rule] == ABSENT) {
    ll1_bits_clear(set, self->grammar->words);
    LL1_PUSH(self->pool, &self->rules, rule);
  }
  bool grew = add_first(self, set, position + 1, lookahead);
  if (self->standing[rule] == ABSENT || (self->standing[rule] == PRESENT && grew)) {
    self->standing[rule] = QUEUED;
    LL1_PUSH(self->pool, &self->queue, rule);
  }
}

LL1_INLINE void predict(ll1_LrClosure *self, int32_t position, const ll1_Word *lookahead) {
  int32_t next = ll1_lr_after_dot(self->grammar, position);
  if (next >= self->grammar->terminals) predict_rule(self, next, position, lookahead);
}

static void drain_queue(ll1_LrClosure *self) {
  const ll1_Grammar *grammar = self->grammar;
  for (size_t i = 0; i < self->queue.count; i++) {
    int32_t rule = self->queue.items[i];
    self->standing[rule] = PRESENT;
    const ll1_Word *lookahead = ll1_lr_closure_lookahead(self, rule);
    LL1_EACH_EDGE(p, &grammar->rules, rule) {
      predict(self, ll1_grammar_production(grammar, *p)->start, lookahead);
    }
  }
  self->queue.count = 0;
}

/* Lists the productions of the rules in the closure, and leaves every rule ABSENT again. */
static void list_productions(ll1_LrClosure *self) {
  const ll1_Grammar *grammar = self->grammar;
  for (size_t i = 0; i < self->rules.count; i++) {
    int32_t rule = self->rules.items[i];
    self->standing[rule] = ABSENT;
    LL1_EACH_EDGE(p, &grammar->rules, rule) {
      LL1_PUSH(self->pool, &self->positions, ll1_grammar_production(grammar, *p)->start);
    }
  }
  self->rules.count = 0;
}

int64_t ll1_lr_closure_fill(ll1_LrClosure *self, const int32_t *kernel, size_t count,
                            const ll1_Word *lookaheads) {
  self->steps = 0;
  ll1_ints_assign(self->pool, &self->positions, kernel, count);
  for (size_t i = 0; i < count; i++)
    predict(self, kernel[i], lookaheads + i * self->grammar->words);
  drain_queue(self);
  list_productions(self);
  return self->steps + (int64_t)self->positions.count * steps_for_a_set(self);
}
