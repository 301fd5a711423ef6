/* A search over inputs, breadth first. places.h has an example. */
#include "places.h"

#include "../base/interner.h"

typedef struct {
  ll1_Pool *pool;
  ll1_Simulator simulator;
  ll1_Prefixes prefixes;
  ll1_Interner positions; /* where the threads of each input stand */
  ll1_Interner sets;      /* what each input wants */
  ll1_Ints key;           /* working space for either */
  ll1_Ints wanted;
} Search;

/* Whether a production can end from an instruction on, with no token. */
static bool can_end(const ll1_Grammar *grammar, const ll1_Instruction *pc) {
  for (;; pc++) {
    if (ll1_op_matches(pc->op) || pc->op == LL1_OP_ACCEPT) return false;
    if (ll1_op_predicts(pc->op)) {
      int rule = grammar->terminals + (int)pc->predict.nonterminal;
      if (!ll1_grammar_nullable(grammar, rule)) return false;
    }
    if (pc->op == LL1_OP_JUMP || pc->op == LL1_OP_RETURN) return true;
  }
}

/* Adds to the key the instructions that have a say in what a thread wants, along its first stack.
 */
static void add_instructions(Search *self, ll1_Thread thread) {
  const ll1_Program *program = self->simulator.program;
  const ll1_Instruction *pc = thread.pc;
  while (pc) {
    LL1_PUSH(self->pool, &self->key, (int32_t)(pc - program->code.items));
    self->simulator.steps_left--;
    if (!can_end(program->grammar, pc)) return;
    pc = ll1_stacks_pop(&self->simulator.stacks, &thread.frames);
  }
}

static void sort_without_repeats(ll1_Ints *list) {
  size_t kept = 0;
  ll1_ints_sort(list->items, list->count);
  for (size_t i = 0; i < list->count; i++) {
    if (kept > 0 && list->items[kept - 1] == list->items[i]) continue;
    list->items[kept] = list->items[i];
    kept++;
  }
  list->count = kept;
}

static bool is_new(ll1_Interner *known, const ll1_Ints *list) {
  int32_t count = ll1_interner_count(known);
  return ll1_interner_add(known, list->items, list->count) == count;
}

static bool stands_somewhere_new(Search *self, ll1_ThreadSet threads) {
  self->key.count = 0;
  for (size_t i = 0; i < threads.count; i++) {
    add_instructions(self, ll1_simulator_threads(&self->simulator, threads)[i]);
  }
  sort_without_repeats(&self->key);
  return is_new(&self->positions, &self->key);
}

/* Tries each terminal after an input, and queues those that lead somewhere new. */
static void go_on_from(Search *self, int32_t number) {
  ll1_Simulator *simulator = &self->simulator;
  const ll1_Grammar *grammar = simulator->program->grammar;
  ll1_ThreadSet threads = self->prefixes.items[number].threads;
  self->wanted.count = 0;
  for (int terminal = LL1_EOF; terminal < grammar->terminals; terminal++) {
    ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
    ll1_ThreadSet after = ll1_simulator_step_terminal(simulator, threads, terminal);
    if (after.count > 0) LL1_PUSH(self->pool, &self->wanted, terminal);
    if (after.count > 0 && terminal != LL1_EOF && stands_somewhere_new(self, after)) {
      ll1_Prefix longer = {.before = number, .terminal = terminal, .threads = after};
      LL1_PUSH(self->pool, &self->prefixes, longer);
    } else {
      ll1_simulator_roll_back(simulator, before);
    }
  }
  if (simulator->steps_left <= 0 || !is_new(&self->sets, &self->wanted)) return;
  ll1_Word *set = LL1_NEW(self->pool, ll1_Word, grammar->words);
  for (size_t i = 0; i < self->wanted.count; i++) ll1_bits_add(set, self->wanted.items[i]);
  self->prefixes.items[number].wanted = set;
}

ll1_Prefixes ll1_places_find(const ll1_Program *program, int64_t *steps, ll1_Pool *pool) {
  ll1_Frames no_frames = {0};
  ll1_Openers no_openers = {0};
  Search search = {.pool = pool,
                   .simulator = ll1_simulator_new(pool, program, &no_frames, &no_openers),
                   .positions = {.pool = pool},
                   .sets = {.pool = pool}};
  ll1_Prefix empty = {.threads = ll1_simulator_restart(&search.simulator, program->code.items)};
  LL1_PUSH(pool, &search.prefixes, empty);
  search.simulator.steps_left = *steps;
  for (size_t i = 0; i < search.prefixes.count && search.simulator.steps_left > 0; i++) {
    go_on_from(&search, (int32_t)i);
  }
  *steps = search.simulator.steps_left;
  return search.prefixes;
}
