/* The search runs all the competitors side by side, as a subset construction over configurations. A
 * state is the set of configurations that some tokens lead to. It is settled when they all belong
 * to one competitor. Until then it becomes a node, with an edge for each token that can come next.
 *
 *   S -> A b c           state after b   A -> b . d          for the competitor `A -> b d`
 *   A -> b d |                           S -> A b . c        for the empty competitor, outside it
 *
 * The automaton for the cell (A, b) is one node. On d it gives `A -> b d`, for certain. On c it
 * gives the empty production, which is not certain, since b c need not follow every use of A. */
#include "lookahead_search.h"

#include "configuration.h"
#include "ll_cell.h"

/* Comparing a competitor is cheaper than expanding a configuration, so several make one step. */
enum { COMPARISONS_PER_STEP = 16 };

/* The states of earlier searches are of no use, and are released once they hold this many items. */
enum { MAX_STALE_ITEMS = 1 << 16 };

struct ll1_LookaheadSearch {
  const ll1_Grammar *grammar;
  int32_t serial; /* this and the next two are of the search in hand */
  int k;
  int terminal;
  ll1_Lookahead *result;
  ll1_Pool *pool, *scratch;
  ll1_Configurations configurations;
  ll1_Interner states;                /* each is a depth, a search's serial, and configurations */
  LL1_ARRAY(ll1_Verdict) verdicts;    /* by state */
  LL1_ARRAY(ll1_LookaheadEdge) edges; /* a stack of those of the nodes in the making */
  ll1_Ints key, alive;                /* working space */
};

/* The targets of the moves at the indexes from `from` to before `to`, after `depth` tokens. */
typedef struct {
  size_t from, to;
  int depth;
} State;

ll1_LookaheadSearch *ll1_lookahead_search(const ll1_Grammar *grammar, ll1_Lookahead *result,
                                          ll1_Pool *pool, ll1_Pool *scratch) {
  ll1_LookaheadSearch *self = LL1_NEW(scratch, ll1_LookaheadSearch, 1);
  *self = (ll1_LookaheadSearch){.grammar = grammar,
                                .result = result,
                                .pool = pool,
                                .scratch = scratch,
                                .states = {.pool = scratch}};
  ll1_configurations_open(&self->configurations, grammar, scratch);
  return self;
}

static bool is_exhausted(const ll1_LookaheadSearch *self) {
  return self->configurations.steps_left <= 0;
}

/* Lists in `alive` the competitors that have a configuration in a state. */
static void find_alive(ll1_LookaheadSearch *self, State state) {
  self->alive.count = 0;
  for (size_t move = state.from; move < state.to; move++) {
    int32_t competitor = ll1_configuration_after(&self->configurations, move).competitor;
    size_t index = 0;
    while (index < self->alive.count && self->alive.items[index] != competitor) index++;
    if (index == self->alive.count) LL1_PUSH(self->scratch, &self->alive, competitor);
    self->configurations.steps_left -= (long)(index / COMPARISONS_PER_STEP);
  }
}

/* The verdict that a state stands for a competitor. For LL1_NO_PRODUCTION, that is a conflict. */
static ll1_Verdict award(const ll1_LookaheadSearch *self, State state, int32_t competitor) {
  ll1_Choice choice = {.node = LL1_NO_LOOKAHEAD_NODE, .production = competitor};
  for (size_t move = state.from; move < state.to && !choice.certain; move++) {
    ll1_Configuration configuration = ll1_configuration_after(&self->configurations, move);
    choice.certain = configuration.competitor == competitor && !configuration.outside;
  }
  return (ll1_Verdict){.choice = choice, .depth = state.depth};
}

/* The verdict of `greedy` among the competitors in `alive`. */
static ll1_Verdict award_by_greedy(const ll1_LookaheadSearch *self, State state) {
  const ll1_Ints *alive = &self->alive;
  int32_t taker = ll1_greedy_choice(self->grammar, self->terminal, alive->items, alive->count);
  ll1_Verdict verdict = award(self, state, taker);
  verdict.greedy = true;
  return verdict;
}

static ll1_Verdict decide(ll1_LookaheadSearch *self, State state);

/* Decides the state after each terminal of the moves from an index on, and pushes an edge for each.
 * Adds their depth and their use of `greedy` to `verdict`. Returns false at the first conflict. */
static bool decide_edges(ll1_LookaheadSearch *self, size_t first_move, int depth,
                         ll1_Verdict *verdict) {
  const ll1_Configurations *configurations = &self->configurations;
  size_t end = configurations->moves.count;
  State next = {.from = first_move, .to = first_move, .depth = depth + 1};
  while (next.from < end) {
    int32_t terminal = configurations->moves.items[next.from].terminal;
    while (next.to < end && configurations->moves.items[next.to].terminal == terminal) next.to++;
    ll1_Verdict after = decide(self, next);
    if (after.depth > verdict->depth) verdict->depth = after.depth;
    if (after.greedy) verdict->greedy = true;
    if (ll1_choice_is_empty(after.choice)) return false;
    LL1_PUSH(self->scratch, &self->edges, (ll1_LookaheadEdge){terminal, after.choice});
    next.from = next.to;
  }
  return true;
}

/* The production that all of some edges lead to, or LL1_NO_PRODUCTION. */
static int32_t common_production(const ll1_LookaheadEdge *edges, size_t count) {
  for (size_t i = 1; i < count; i++) {
    if (edges[i].next.production != edges[0].next.production) return LL1_NO_PRODUCTION;
  }
  return edges[0].next.production;
}

/* Settles a state with the edges from an index on. If they all agree, no token need be read. */
static void settle_by_edges(ll1_LookaheadSearch *self, State state, size_t first_edge,
                            ll1_Verdict *verdict) {
  const ll1_LookaheadEdge *edges = self->edges.items + first_edge;
  size_t count = self->edges.count - first_edge;
  int32_t common = common_production(edges, count);
  if (common == LL1_NO_PRODUCTION) {
    verdict->choice = ll1_lookahead_add(self->result, edges, count, self->pool);
  } else {
    verdict->choice = award(self, state, common).choice;
    verdict->depth = state.depth;
  }
}

/* Decides a state by one more token. It leaves the stacks of moves and edges as it found them. */
static ll1_Verdict read_on(ll1_LookaheadSearch *self, State state) {
  size_t first_move = self->configurations.moves.count;
  size_t first_edge = self->edges.count;
  ll1_configurations_advance(&self->configurations, state.from, state.to);
  bool can_go_on = !is_exhausted(self) && self->configurations.moves.count > first_move;

  ll1_Verdict verdict = {.choice = ll1_no_choice(), .depth = state.depth};
  if (can_go_on && decide_edges(self, first_move, state.depth, &verdict)) {
    settle_by_edges(self, state, first_edge, &verdict);
  }
  self->configurations.moves.count = first_move;
  self->edges.count = first_edge;
  return verdict;
}

static int32_t state_number(ll1_LookaheadSearch *self, State state) {
  self->key.count = 0;
  LL1_PUSH(self->scratch, &self->key, state.depth);
  LL1_PUSH(self->scratch, &self->key, self->serial);
  for (size_t move = state.from; move < state.to; move++) {
    LL1_PUSH(self->scratch, &self->key, self->configurations.moves.items[move].target);
  }
  return ll1_interner_add(&self->states, self->key.items, self->key.count);
}

/* More tokens can leave only competitors that `greedy` cannot choose between, such as two empty
 * ones. Its choice at this state then stands, as it would with a smaller k. */
static ll1_Verdict read_on_or_take_longer_way(ll1_LookaheadSearch *self, State state) {
  ll1_Verdict verdict = read_on(self, state);
  if (!ll1_choice_is_empty(verdict.choice) || is_exhausted(self)) return verdict;
  find_alive(self, state);
  ll1_Verdict by_greedy = award_by_greedy(self, state);
  return ll1_choice_is_empty(by_greedy.choice) ? verdict : by_greedy;
}

/* It recurses at most k deep. A state's depth is part of it, so none is met inside itself. */
static ll1_Verdict decide(ll1_LookaheadSearch *self, State state) {
  find_alive(self, state);
  if (self->alive.count == 1) return award(self, state, self->alive.items[0]);
  if (state.depth == self->k) return award_by_greedy(self, state);
  int32_t number = state_number(self, state);
  if ((size_t)number == self->verdicts.count) {
    /* Its place is taken first, since deeper states get theirs before it is decided. */
    LL1_PUSH(self->scratch, &self->verdicts, (ll1_Verdict){.choice = ll1_no_choice()});
    ll1_Verdict verdict = read_on_or_take_longer_way(self, state);
    self->verdicts.items[number] = verdict;
  }
  return self->verdicts.items[number];
}

/* The verdict where no token after the first can be used. */
static ll1_Verdict decide_by_greedy(const ll1_LookaheadSearch *self, ll1_Contest contest) {
  ll1_Choice choice = ll1_no_choice();
  choice.production =
      ll1_greedy_choice(self->grammar, contest.terminal, contest.productions, contest.count);
  return (ll1_Verdict){.choice = choice, .depth = 1, .greedy = true};
}

static void release_stale_states(ll1_LookaheadSearch *self) {
  if (self->states.contents.count < MAX_STALE_ITEMS) return;
  self->scratch->release(self->scratch, self->states.contents.items);
  self->scratch->release(self->scratch, self->states.sequences.items);
  self->scratch->release(self->scratch, self->states.slots);
  self->states = (ll1_Interner){.pool = self->scratch};
  self->verdicts.count = 0;
}

static ll1_Verdict search(ll1_LookaheadSearch *self, ll1_Contest contest, int k, long *steps_left) {
  if (k == 1) return decide_by_greedy(self, contest);
  release_stale_states(self);
  self->serial++;
  self->k = k;
  self->terminal = contest.terminal;

  ll1_Configurations *configurations = &self->configurations;
  configurations->steps_left = *steps_left;
  configurations->moves.count = 0;
  ll1_configurations_start(configurations, contest.productions, contest.count, contest.terminal);
  ll1_Verdict verdict = {.choice = ll1_no_choice(), .depth = 1};
  if (!is_exhausted(self)) {
    verdict = decide(self, (State){.from = 0, .to = configurations->moves.count, .depth = 1});
  }
  verdict.exhausted = ll1_choice_is_empty(verdict.choice) && is_exhausted(self);
  *steps_left = configurations->steps_left;
  return verdict;
}

/* Drops the nodes and edges that the result has gained since it was as in `before`. */
static void take_back(ll1_LookaheadSearch *self, const ll1_Lookahead *before) {
  self->result->nodes.count = before->nodes.count;
  self->result->edges.count = before->edges.count;
}

ll1_Verdict ll1_lookahead_decide(ll1_LookaheadSearch *self, ll1_Contest contest, int k,
                                 long *steps_left) {
  ll1_Lookahead before = *self->result;
  ll1_Verdict verdict = search(self, contest, k, steps_left);
  if (verdict.choice.node == LL1_NO_LOOKAHEAD_NODE) take_back(self, &before);
  return verdict;
}

ll1_Verdict ll1_lookahead_probe(ll1_LookaheadSearch *self, ll1_Contest contest, int k,
                                long *steps_left) {
  ll1_Lookahead before = *self->result;
  ll1_Verdict verdict = search(self, contest, k, steps_left);
  take_back(self, &before);
  return verdict;
}
