/* A shift serves each kernel item that can go on with its terminal. Each of those is a rival of the
 * reduction, and the ruling must be the same against them all.
 *
 * With `E -> E + E | E * E | x`, where * is tighter and both associate to the left, the state after
 * `E + E` has these kernel items:
 *
 *   E -> E + E .      the reduction
 *   E -> E . + E      its rival on +: the same level, to the left, so the reduction wins
 *   E -> E . * E      its rival on *: a tighter level, so the shift wins
 */
#include "lr_conflict.h"

/* Enough to explain a grammar, and a bound on the work for a hopeless one. */
enum { MAX_CONFLICTS = 2000 };

/* A position after a symbol is never 0. */
enum { NO_USE = 0 };

void ll1_lr_judge_open(ll1_LrJudge *self, const ll1_Grammar *grammar, ll1_Pool *pool,
                       ll1_Pool *scratch) {
  *self = (ll1_LrJudge){.grammar = grammar, .pool = pool};
  self->other_uses = LL1_NEW(scratch, int32_t, grammar->terminals);
}

static void add_to(ll1_LrJudge *self, ll1_LrConflicts *list, ll1_LrConflict conflict) {
  if (list->count < MAX_CONFLICTS) LL1_PUSH(self->pool, list, conflict);
}

void ll1_lr_judge_report(ll1_LrJudge *self, ll1_LrConflict conflict) {
  add_to(self, &self->conflicts, conflict);
}

static bool accepts(const ll1_Grammar *grammar, ll1_LrItem item) {
  return item.production == ll1_lr_accepting_production(grammar);
}

/* Whether the item at a position can go on with a terminal. */
static bool takes(const ll1_Grammar *grammar, int32_t position, int terminal) {
  for (;; position++) {
    int32_t next = ll1_lr_after_dot(grammar, position);
    if (ll1_is_end(next)) return false;
    if (ll1_bits_has(ll1_grammar_first(grammar, next), terminal)) return true;
    if (!ll1_grammar_nullable(grammar, next)) return false;
  }
}

/* Precedence applies between an operator that has its right operand, and one that is about to
 * follow its left operand. */
static ll1_Ruling by_precedence(const ll1_Grammar *grammar, const ll1_LrConflict *conflict) {
  if (conflict->reduce.dot < 2 || conflict->rival.dot != 1) return LL1_NO_RULING;
  if (accepts(grammar, conflict->rival)) return LL1_NO_RULING;
  const ll1_Production *left = ll1_grammar_production(grammar, conflict->reduce.production);
  const ll1_Production *right = ll1_grammar_production(grammar, conflict->rival.production);
  if (left->level == 0 || right->level == 0) return LL1_NO_RULING;
  if (left->level > right->level) return LL1_REDUCE_WINS;
  if (left->level < right->level) return LL1_SHIFT_WINS;
  if (left->associativity == LL1_LEFT) return LL1_REDUCE_WINS;
  if (left->associativity == LL1_RIGHT) return LL1_SHIFT_WINS;
  return LL1_NEITHER_WINS;
}

/* Whether the author has asked for the shift, with `greedy` on either side. */
static bool is_greedy(const ll1_Grammar *grammar, const ll1_LrConflict *conflict) {
  if (!accepts(grammar, conflict->rival)) {
    if (ll1_grammar_production(grammar, conflict->rival.production)->greedy) return true;
  }
  if (accepts(grammar, conflict->reduce)) return false;
  const ll1_Production *reduced = ll1_grammar_production(grammar, conflict->reduce.production);
  return ll1_grammar_may_yield(grammar, reduced, conflict->terminal);
}

static void find_other_uses(ll1_LrJudge *self, int32_t rule) {
  const ll1_Grammar *grammar = self->grammar;
  self->cached_rule = rule;
  for (int terminal = 0; terminal < grammar->terminals; terminal++) {
    self->other_uses[terminal] = NO_USE;
  }
  LL1_EACH_EDGE(use, &grammar->uses, rule) {
    const ll1_Production *user = ll1_grammar_owner(grammar, *use);
    int32_t next = grammar->rhs.items[*use + 1];
    bool is_left_operand = user->lhs == rule && user->start == *use;
    if (ll1_is_end(next) || user->greedy || is_left_operand) continue;
    LL1_EACH_BIT(terminal, ll1_grammar_first(grammar, next), grammar->words) {
      self->other_uses[terminal] = *use + 1;
    }
  }
}

/* Precedence has ruled out a reduction. If the terminal also follows that rule as something other
 * than an operator, as * does in `S -> E * ;`, only reducing leads there, so sentences are lost. */
static void report_loss(ll1_LrJudge *self, ll1_LrConflict conflict) {
  int32_t rule = ll1_grammar_production(self->grammar, conflict.reduce.production)->lhs;
  if (self->cached_rule != rule) find_other_uses(self, rule);
  int32_t use = self->other_uses[conflict.terminal];
  if (use == NO_USE) return;
  conflict.rival = ll1_lr_item_at(self->grammar, use);
  add_to(self, &self->losses, conflict);
}

static ll1_Ruling rule_on(ll1_LrJudge *self, const ll1_LrConflict *conflict) {
  ll1_Ruling ruling = by_precedence(self->grammar, conflict);
  if (ruling == LL1_REDUCE_WINS) return ruling;
  bool greedy = is_greedy(self->grammar, conflict);
  if (greedy) add_to(self, &self->greedy_shifts, *conflict);
  if (ruling == LL1_NO_RULING) return greedy ? LL1_SHIFT_WINS : LL1_NO_RULING;
  if (!greedy) report_loss(self, *conflict);
  return ruling;
}

ll1_Ruling ll1_lr_judge_settle(ll1_LrJudge *self, int32_t state, int terminal, ll1_LrItem reduce,
                               const int32_t *kernel, size_t count) {
  const ll1_Grammar *grammar = self->grammar;
  ll1_Ruling agreed = LL1_NO_RULING;
  for (size_t i = 0; i < count; i++) {
    if (!takes(grammar, kernel[i], terminal)) continue;
    ll1_LrConflict conflict = {state, terminal, reduce, ll1_lr_item_at(grammar, kernel[i])};
    ll1_Ruling ruling = rule_on(self, &conflict);
    bool disagrees = agreed != LL1_NO_RULING && ruling != agreed;
    if (ruling == LL1_NO_RULING || disagrees) {
      ll1_lr_judge_report(self, conflict);
      return LL1_NO_RULING;
    }
    agreed = ruling;
  }
  return agreed;
}
