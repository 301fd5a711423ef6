#include "repair.h"

#include <limits.h>

enum {
  /* An edit counts when this many tokens parse from the error on, or the input ends. */
  ENOUGH = 3,
  /* Edits of one cost are ranked by how far they get, up to this many tokens. Blocks are long, and
   * an edit that unbalances one shows only at its end. */
  HORIZON = 2000,
  /* The most tokens that one edit inserts, deletes or replaces. */
  MAX_COST = 3,
  /* The most steps for one error. */
  MAX_STEPS = 600000,
  /* Shortest sentences can be exponentially long; a rule that needs more is not completed. */
  MAX_COMPLETION = 10000
};

typedef struct {
  ll1_RepairSearch *search;
  size_t error;
  size_t reach; /* the token at which the best edit so far stops */
  size_t at;    /* of the edit in hand */
  int32_t inserted[MAX_COST];
} Trial;

static size_t end_of(const ll1_RepairSearch *self) { return self->tokens.count - 1; }

static size_t horizon_of(const Trial *trial) {
  size_t count = trial->search->tokens.count;
  return count - trial->error < HORIZON ? count : trial->error + HORIZON;
}

static bool is_over(const Trial *trial) {
  return trial->reach == horizon_of(trial) || trial->search->simulator->steps <= 0;
}

/* Parses on from an edit, and keeps the edit if it gets further than any before it. */
static void judge(Trial *trial, ll1_Threads threads, size_t inserted, size_t deleted) {
  ll1_RepairSearch *search = trial->search;
  size_t resume = trial->at + deleted;
  size_t reach = resume;
  for (; reach < horizon_of(trial); reach++) {
    threads = ll1_simulator_step(search->simulator, threads, ll1_repair_token(search, reach));
    if (threads.count == 0) break;
  }
  size_t needed = (resume > trial->error ? resume : trial->error) + ENOUGH;
  /* Going back is a guess, and so it must do better. */
  if (trial->at < trial->error) needed += ENOUGH;
  if (reach <= trial->reach || (reach < needed && reach < search->tokens.count)) return;
  trial->reach = reach;
  search->at = trial->at;
  search->deleted = deleted;
  search->inserted.count = 0;
  for (size_t i = 0; i < inserted; i++) {
    LL1_PUSH(search->simulator->pool, &search->inserted, trial->inserted[i]);
  }
}

/* Tries every way to insert tokens up to `wanted`, after the `done` that led to `threads`. */
static void try_edits(Trial *trial, ll1_Threads threads, size_t done, size_t wanted,
                      size_t deleted) {
  ll1_Simulator *simulator = trial->search->simulator;
  ll1_SimulatorSize size = ll1_simulator_size(simulator);
  if (trial->at + deleted > end_of(trial->search) || is_over(trial)) return;
  if (done == wanted) judge(trial, threads, wanted, deleted);
  int terminals = done < wanted ? simulator->program->grammar->terminals : 0;
  for (int terminal = LL1_EOF + 1; terminal < terminals && !is_over(trial); terminal++) {
    ll1_Threads next =
        ll1_simulator_step(simulator, threads, &(ll1_Token){.type = (uint16_t)terminal});
    trial->inserted[done] = terminal;
    if (next.count > 0) try_edits(trial, next, done + 1, wanted, deleted);
    ll1_simulator_shrink(simulator, size);
  }
  ll1_simulator_shrink(simulator, size);
}

/* An insertion and a deletion together are one replacement. Edits that keep more text come first.
 */
static void try_cost(Trial *trial, size_t at, size_t cost) {
  ll1_Threads threads = *ll1_repair_history(trial->search, at);
  trial->at = at;
  for (size_t other = 0; other <= cost; other++) {
    try_edits(trial, threads, 0, cost, other);
    if (other < cost) try_edits(trial, threads, 0, other, cost);
  }
}

bool ll1_repair_search(ll1_RepairSearch *self, size_t error) {
  Trial trial = {.search = self, .error = error};
  long allowed = self->steps < MAX_STEPS ? self->steps : MAX_STEPS;
  self->simulator->steps = allowed;
  try_cost(&trial, error, 1);
  /* Text that is no token is its own cause. */
  bool may_go_back = ll1_repair_token(self, error)->type != LL1_NO_TOKEN;
  for (size_t back = 1; may_go_back && back <= LL1_REPAIR_REACH && back <= error - self->oldest;
       back++) {
    try_cost(&trial, error - back, 1);
  }
  for (size_t cost = 2; cost <= MAX_COST && trial.reach == 0; cost++) try_cost(&trial, error, cost);
  self->steps -= allowed - self->simulator->steps;
  self->simulator->steps = LONG_MAX;
  return trial.reach > 0;
}

/* The symbol that an instruction waits for, or -1. */
static int awaited(const ll1_Grammar *grammar, const ll1_Instruction *pc) {
  if (pc->op == LL1_OP_MATCH || pc->op == LL1_OP_MATCH_PLUS) return (int)pc->a;
  return pc->op == LL1_OP_CALL || pc->op == LL1_OP_JUMP ? grammar->terminals + (int)pc->b : -1;
}

static bool ends_code(const ll1_Instruction *pc) {
  return pc->op == LL1_OP_JUMP || pc->op == LL1_OP_RETURN || pc->op == LL1_OP_ACCEPT;
}

static void add_anchors(const ll1_Grammar *grammar, const ll1_Instruction *pc, ll1_Word *set) {
  do {
    int symbol = awaited(grammar, pc);
    if (symbol >= 0) ll1_bits_unite(set, ll1_grammar_first(grammar, symbol), grammar->words);
  } while (!ends_code(pc++));
}

/* What a stack of frames can continue with. Each frame is worked out once, or junk on top of a deep
 * stack would take quadratic time. */
static const ll1_Word *anchors_of(ll1_RepairSearch *self, int32_t frames) {
  const ll1_Simulator *simulator = self->simulator;
  const ll1_Grammar *grammar = simulator->program->grammar;
  while (self->anchors.count < simulator->frames.count)
    LL1_PUSH(simulator->pool, &self->anchors, NULL);
  self->work.count = 0;
  for (; frames >= 0 && !self->anchors.items[frames];
       frames = simulator->frames.items[frames].below) {
    LL1_PUSH(simulator->pool, &self->work, frames);
  }
  ll1_Word *below = frames >= 0 ? self->anchors.items[frames] : NULL;
  while (self->work.count > 0) {
    int32_t frame = LL1_POP(&self->work);
    ll1_Word *set = LL1_NEW(simulator->pool, ll1_Word, grammar->words);
    add_anchors(grammar, simulator->frames.items[frame].pc, set);
    if (below) ll1_bits_unite(set, below, grammar->words);
    below = self->anchors.items[frame] = set;
  }
  return below;
}

static void insert_shortest(ll1_RepairSearch *self, int symbol) {
  const ll1_Grammar *grammar = self->simulator->program->grammar;
  ll1_Pool *pool = self->simulator->pool;
  self->work.count = 0;
  if (grammar->shortest[symbol] <= MAX_COMPLETION) LL1_PUSH(pool, &self->work, symbol);
  while (self->work.count > 0) {
    symbol = LL1_POP(&self->work);
    if (symbol < grammar->terminals) {
      if (symbol != LL1_EOF) LL1_PUSH(pool, &self->inserted, symbol);
    } else if (!ll1_grammar_nullable(grammar, symbol)) {
      const ll1_Production *way = &grammar->productions.items[grammar->shortest_way[symbol]];
      for (int32_t i = way->length; i-- > 0;)
        LL1_PUSH(pool, &self->work, grammar->rhs.items[way->start + i]);
    }
  }
}

static bool is_in(const ll1_Word *set, const ll1_Token *token) {
  return token->type != LL1_NO_TOKEN && (ll1_bits_has(set, token->type) ||
                                         (token->fallback && ll1_bits_has(set, token->fallback)));
}

void ll1_repair_resynchronise(ll1_RepairSearch *self, size_t error, size_t least) {
  const ll1_Simulator *simulator = self->simulator;
  const ll1_Grammar *grammar = simulator->program->grammar;
  ll1_Thread thread = simulator->threads.items[ll1_repair_history(self, error)->start];
  ll1_Word *anchors = LL1_NEW(simulator->pool, ll1_Word, grammar->words);
  const ll1_Word *below = anchors_of(self, thread.frames);
  if (below) ll1_bits_unite(anchors, below, grammar->words);
  add_anchors(grammar, thread.pc, anchors);
  size_t resume = error;
  while (resume < end_of(self) &&
         (resume - error < least || !is_in(anchors, ll1_repair_token(self, resume)))) {
    resume++;
  }
  simulator->pool->release(simulator->pool, anchors);

  self->at = error;
  self->deleted = resume - error;
  self->inserted.count = 0;
  for (const ll1_Instruction *pc = thread.pc; pc;) {
    int symbol = awaited(grammar, pc);
    if (symbol >= 0 && is_in(ll1_grammar_first(grammar, symbol), ll1_repair_token(self, resume)))
      break;
    if (symbol >= 0) insert_shortest(self, symbol);
    pc = ends_code(pc) ? ll1_simulator_pop(simulator, &thread.frames) : pc + 1;
  }
}
