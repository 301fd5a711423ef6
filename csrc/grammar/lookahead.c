/* The search runs all the competing productions side by side, as a subset construction over
 * threads. Past the end of the rule a thread goes on after every use of it (strong LL(k)). */
#include "lookahead.h"

#include "../base/interner.h"

typedef struct {
  int32_t production; /* the competitor that it belongs to */
  int32_t position;   /* in `rhs`, or AT_END */
  int32_t stack;      /* interned as (position, stack), or EMPTY */
  int32_t outside;    /* whether it has left the competitor */
} Thread;

enum { AT_END = -1, EMPTY = -1, ANY = -1 };

typedef struct {
  ll1_Verdict verdict;
  bool known;
} Memo;

struct ll1_LookaheadSearch {
  const ll1_Grammar *grammar;
  int k, terminal;
  long steps;
  ll1_Lookahead *result;
  ll1_Pool *pool, *scratch;
  ll1_Interner stacks, threads, states;
  LL1_ARRAY(Memo) memos; /* by state */
  ll1_Ints visits;       /* by thread: the last round that saw it */
  int32_t round;
  LL1_ARRAY(Thread) work;
  ll1_Ints key, alive;
  ll1_Ints moves;                     /* a stack of (terminal, thread), for all depths */
  ll1_Ints *by_terminal;              /* threads, while the moves are being sorted */
  LL1_ARRAY(ll1_LookaheadEdge) edges; /* a stack, for all depths */
};

static const ll1_Choice NO_CHOICE = {-1, -1, false};

ll1_LookaheadSearch *ll1_lookahead_search(const ll1_Grammar *grammar, int k, long steps,
                                          ll1_Lookahead *result, ll1_Pool *pool,
                                          ll1_Pool *scratch) {
  ll1_LookaheadSearch *self = LL1_NEW(scratch, ll1_LookaheadSearch, 1);
  *self = (ll1_LookaheadSearch){.grammar = grammar,
                                .k = k,
                                .steps = steps,
                                .result = result,
                                .pool = pool,
                                .scratch = scratch};
  self->stacks.pool = self->threads.pool = self->states.pool = scratch;
  self->by_terminal = LL1_NEW(scratch, ll1_Ints, grammar->terminals);
  return self;
}

static int32_t thread_number(ll1_LookaheadSearch *self, Thread thread) {
  int32_t key[] = {thread.production, thread.position, thread.stack, thread.outside};
  int32_t number = ll1_interner_add(&self->threads, key, 4);
  if ((size_t)number == self->visits.count) LL1_PUSH(self->scratch, &self->visits, 0);
  return number;
}

static Thread thread_at(const ll1_LookaheadSearch *self, int32_t number) {
  const int32_t *key = ll1_interner_items(&self->threads, number);
  return (Thread){key[0], key[1], key[2], key[3]};
}

/* Moves a thread to a position, and on out of the productions that end there. */
static Thread move_to(const ll1_LookaheadSearch *self, Thread thread, int32_t position) {
  while (self->grammar->rhs.items[position] < 0 && thread.stack != EMPTY) {
    const int32_t *frame = ll1_interner_items(&self->stacks, thread.stack);
    position = frame[0];
    thread.stack = frame[1];
  }
  thread.position = position;
  return thread;
}

static void enter_rule(ll1_LookaheadSearch *self, Thread thread, int rule, int wanted) {
  const ll1_Grammar *grammar = self->grammar;
  /* The bottom frame stays even when it is finished, for it tells which rule's uses come next. */
  if (grammar->rhs.items[thread.position + 1] >= 0 || thread.stack == EMPTY) {
    int32_t frame[] = {thread.position + 1, thread.stack};
    thread.stack = ll1_interner_add(&self->stacks, frame, 2);
  }
  LL1_EACH_EDGE(p, &grammar->rules, rule) {
    const ll1_Production *production = &grammar->productions.items[*p];
    if (wanted == ANY || production->nullable ||
        ll1_bits_has(ll1_grammar_starts(grammar, *p), wanted)) {
      LL1_PUSH(self->scratch, &self->work, move_to(self, thread, production->start));
    }
  }
}

static void leave_rule(ll1_LookaheadSearch *self, Thread thread, int rule) {
  thread.outside = true;
  LL1_EACH_EDGE(use, &self->grammar->uses, rule) {
    LL1_PUSH(self->scratch, &self->work, move_to(self, thread, *use + 1));
  }
  thread.position = AT_END;
  if (rule == self->grammar->start) LL1_PUSH(self->scratch, &self->work, thread);
}

/* Runs the threads in `work` over one token, `wanted` or any, and pushes the sorted moves. */
static void find_moves(ll1_LookaheadSearch *self, int wanted) {
  const ll1_Grammar *grammar = self->grammar;
  self->round++;
  self->alive.count = 0;
  while (self->work.count > 0 && self->steps-- > 0) {
    Thread thread = LL1_POP(&self->work);
    int32_t symbol = thread.position == AT_END ? LL1_EOF : grammar->rhs.items[thread.position];
    if (symbol >= 0 && symbol < grammar->terminals) {
      if (symbol == LL1_NO_TOKEN || (wanted != ANY && wanted != symbol)) continue;
      if (thread.position != AT_END) thread = move_to(self, thread, thread.position + 1);
      if (self->by_terminal[symbol].count == 0) LL1_PUSH(self->scratch, &self->alive, symbol);
      LL1_PUSH(self->scratch, &self->by_terminal[symbol], thread_number(self, thread));
      continue;
    }
    int32_t number = thread_number(self, thread);
    if (self->visits.items[number] == self->round) continue;
    self->visits.items[number] = self->round;
    if (symbol >= 0) {
      enter_rule(self, thread, symbol, wanted);
    } else {
      leave_rule(self, thread, grammar->productions.items[-1 - symbol].lhs);
    }
  }
  self->work.count = 0;
  ll1_ints_sort(self->alive.items, self->alive.count);
  for (size_t i = 0; i < self->alive.count; i++) {
    ll1_Ints *threads = &self->by_terminal[self->alive.items[i]];
    ll1_ints_sort(threads->items, threads->count);
    for (size_t j = 0; j < threads->count; j++) {
      if (j > 0 && threads->items[j] == threads->items[j - 1]) continue;
      LL1_PUSH(self->scratch, &self->moves, self->alive.items[i]);
      LL1_PUSH(self->scratch, &self->moves, threads->items[j]);
    }
    threads->count = 0;
  }
}

/* Lists in `alive` the competitors that own the threads of some moves. */
static void find_alive(ll1_LookaheadSearch *self, size_t from, size_t to) {
  self->alive.count = 0;
  for (size_t i = from; i < to; i += 2) {
    int32_t production = thread_at(self, self->moves.items[i + 1]).production;
    size_t known = 0;
    while (known < self->alive.count && self->alive.items[known] != production) known++;
    if (known == self->alive.count) LL1_PUSH(self->scratch, &self->alive, production);
    self->steps -= (long)(known / 16);
  }
}

static ll1_Choice choose(const ll1_LookaheadSearch *self, size_t from, size_t to, int production) {
  ll1_Choice choice = {-1, production, false};
  for (size_t i = from; i < to; i += 2) {
    Thread thread = thread_at(self, self->moves.items[i + 1]);
    if (thread.production == production && !thread.outside) choice.certain = true;
  }
  return choice;
}

static bool is_conflict(ll1_Verdict verdict) {
  return verdict.choice.node < 0 && verdict.choice.production < 0;
}

static ll1_Choice keep_node(ll1_LookaheadSearch *self, size_t first_edge) {
  ll1_Lookahead *result = self->result;
  ll1_LookaheadNode node = {result->edges.count, self->edges.count - first_edge};
  for (size_t i = first_edge; i < self->edges.count; i++) {
    LL1_PUSH(self->pool, &result->edges, self->edges.items[i]);
  }
  LL1_PUSH(self->pool, &result->nodes, node);
  return (ll1_Choice){(int32_t)result->nodes.count - 1, -1, false};
}

static ll1_Verdict decide(ll1_LookaheadSearch *self, size_t from, size_t to, int depth);

/* Reads one more token after some moves. */
static ll1_Verdict branch(ll1_LookaheadSearch *self, size_t from, size_t to, int depth) {
  size_t first_move = self->moves.count;
  size_t first_edge = self->edges.count;
  for (size_t i = from; i < to; i += 2) {
    LL1_PUSH(self->scratch, &self->work, thread_at(self, self->moves.items[i + 1]));
  }
  find_moves(self, ANY);
  size_t last_move = self->moves.count;
  ll1_Verdict verdict = {NO_CHOICE, depth, false, false};
  int32_t unanimous = -1;
  bool settled = self->steps > 0 && first_move < last_move;
  for (size_t begin = first_move, end = begin; settled && begin < last_move; begin = end) {
    int32_t terminal = self->moves.items[begin];
    while (end < last_move && self->moves.items[end] == terminal) end += 2;
    ll1_Verdict next = decide(self, begin, end, depth + 1);
    settled = !is_conflict(next);
    if (next.depth > verdict.depth) verdict.depth = next.depth;
    verdict.greedy = verdict.greedy || next.greedy;
    bool agrees = begin == first_move || unanimous == next.choice.production;
    unanimous = agrees ? next.choice.production : -1;
    LL1_PUSH(self->scratch, &self->edges, (ll1_LookaheadEdge){terminal, next.choice});
  }
  if (settled && unanimous >= 0) {
    verdict.choice = choose(self, from, to, unanimous);
    verdict.depth = depth;
  } else if (settled) {
    verdict.choice = keep_node(self, first_edge);
  }
  self->moves.count = first_move;
  self->edges.count = first_edge;
  return verdict;
}

/* Decides among the threads of some moves, which have read `depth` tokens. */
static ll1_Verdict decide(ll1_LookaheadSearch *self, size_t from, size_t to, int depth) {
  find_alive(self, from, to);
  if (self->alive.count == 1) {
    return (ll1_Verdict){choose(self, from, to, self->alive.items[0]), depth, false, false};
  }
  int greedy = ll1_grammar_greedy_choice(self->grammar, self->terminal, self->alive.items,
                                         self->alive.count);
  if (depth == self->k) return (ll1_Verdict){choose(self, from, to, greedy), depth, true, false};

  self->key.count = 0;
  LL1_PUSH(self->scratch, &self->key, depth);
  LL1_PUSH(self->scratch, &self->key, self->terminal);
  for (size_t i = from; i < to; i += 2)
    LL1_PUSH(self->scratch, &self->key, self->moves.items[i + 1]);
  int32_t state = ll1_interner_add(&self->states, self->key.items, self->key.count);
  if ((size_t)state == self->memos.count) LL1_PUSH(self->scratch, &self->memos, (Memo){0});
  if (!self->memos.items[state].known) {
    ll1_Verdict verdict = branch(self, from, to, depth);
    self->memos.items[state] = (Memo){verdict, true};
  }
  return self->memos.items[state].verdict;
}

ll1_Verdict ll1_lookahead_decide(ll1_LookaheadSearch *self, int terminal,
                                 const int32_t *productions, size_t count) {
  ll1_Verdict verdict = {NO_CHOICE, 1, false, false};
  self->terminal = terminal;
  self->moves.count = 0;
  if (self->k > 1) {
    for (size_t i = 0; i < count; i++) {
      int32_t start = self->grammar->productions.items[productions[i]].start;
      LL1_PUSH(self->scratch, &self->work, (Thread){productions[i], start, EMPTY, false});
    }
    find_moves(self, terminal);
    if (self->steps > 0) verdict = decide(self, 0, self->moves.count, 1);
  }
  if (!is_conflict(verdict)) return verdict;
  verdict.exhausted = self->steps <= 0;
  if (self->k == 1 || verdict.exhausted) {
    verdict.choice.production =
        ll1_grammar_greedy_choice(self->grammar, terminal, productions, count);
    verdict.depth = 1;
    verdict.greedy = true;
  }
  return verdict;
}

ll1_Choice ll1_lookahead_step(const ll1_Lookahead *self, int32_t node, int terminal) {
  size_t low = self->nodes.items[node].start;
  size_t high = low + self->nodes.items[node].count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    const ll1_LookaheadEdge *edge = &self->edges.items[middle];
    if (edge->terminal == terminal) return edge->next;
    if (edge->terminal < terminal) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return NO_CHOICE;
}
