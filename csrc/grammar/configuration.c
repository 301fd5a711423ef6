/* A configuration is expanded until its dot stands before a terminal. Before a rule, it enters each
 * production of that rule. At the end of a production, it goes on from the top of its stack. With
 * an empty stack it goes on after every use of the rule, whichever led there: this is strong LL(k).
 *
 *   S -> A b c | x A e        The competitor `A -> B` starts at `A -> . B`, and enters `B -> . d`
 *   A -> B                    with `A -> B .` on its stack. After d it is at `A -> B .` with an
 *   B -> d                    empty stack. It leaves A, and moves over both b and e. */
#include "configuration.h"

enum { AFTER_START_RULE = -1, EMPTY_STACK = -1, ANY_TERMINAL = -1 };

/* The fields of an interned stack. */
enum { TOP, BELOW, STACK_FIELDS };

void ll1_configurations_open(ll1_Configurations *self, const ll1_Grammar *grammar, ll1_Pool *pool) {
  *self = (ll1_Configurations){
      .grammar = grammar, .pool = pool, .known = {.pool = pool}, .stacks = {.pool = pool}};
  self->by_terminal = LL1_NEW(pool, ll1_Ints, grammar->terminals);
}

static int32_t number_of(ll1_Configurations *self, ll1_Configuration configuration) {
  int32_t fields[] = {configuration.competitor, configuration.position, configuration.stack,
                      configuration.outside};
  int32_t number = ll1_interner_add(&self->known, fields, LL1_COUNT(fields));
  if ((size_t)number == self->visited.count) LL1_PUSH(self->pool, &self->visited, 0);
  return number;
}

/* Moves the dot to a position, and on out of the productions that end there. */
static ll1_Configuration move_dot(const ll1_Configurations *self, ll1_Configuration configuration,
                                  int32_t position) {
  while (ll1_is_end(self->grammar->rhs.items[position]) && configuration.stack != EMPTY_STACK) {
    const int32_t *stack = ll1_interner_items(&self->stacks, configuration.stack);
    position = stack[TOP];
    configuration.stack = stack[BELOW];
  }
  configuration.position = position;
  return configuration;
}

static bool may_lead_to(const ll1_Grammar *grammar, int32_t production, int wanted) {
  if (wanted == ANY_TERMINAL) return true;
  if (ll1_grammar_production(grammar, production)->nullable) return true;
  return ll1_bits_has(ll1_grammar_starts(grammar, production), wanted);
}

static void enter_rule(ll1_Configurations *self, ll1_Configuration configuration, int rule,
                       int wanted) {
  const ll1_Grammar *grammar = self->grammar;
  /* A production with nothing left needs no place on the stack, which keeps right recursion from
   * deepening it. But the one at the bottom stays, for it tells which rule's uses come next. */
  int32_t after = configuration.position + 1;
  if (!ll1_is_end(grammar->rhs.items[after]) || configuration.stack == EMPTY_STACK) {
    int32_t stack[STACK_FIELDS] = {[TOP] = after, [BELOW] = configuration.stack};
    configuration.stack = ll1_interner_add(&self->stacks, stack, STACK_FIELDS);
  }
  LL1_EACH_EDGE(p, &grammar->rules, rule) {
    if (!may_lead_to(grammar, *p, wanted)) continue;
    int32_t start = ll1_grammar_production(grammar, *p)->start;
    LL1_PUSH(self->pool, &self->work, move_dot(self, configuration, start));
  }
}

static void leave_rule(ll1_Configurations *self, ll1_Configuration configuration, int rule) {
  configuration.outside = true;
  LL1_EACH_EDGE(use, &self->grammar->uses, rule) {
    LL1_PUSH(self->pool, &self->work, move_dot(self, configuration, *use + 1));
  }
  if (rule == self->grammar->start) {
    configuration.position = AFTER_START_RULE;
    LL1_PUSH(self->pool, &self->work, configuration);
  }
}

/* Records a move over a terminal, if that is wanted. */
static void add_target(ll1_Configurations *self, int terminal, int wanted,
                       ll1_Configuration target) {
  if (terminal == LL1_NO_TOKEN) return;
  if (wanted != ANY_TERMINAL && wanted != terminal) return;
  int32_t number = number_of(self, target);
  ll1_Ints *targets = &self->by_terminal[terminal];
  if (targets->count == 0) LL1_PUSH(self->pool, &self->terminals, terminal);
  LL1_PUSH(self->pool, targets, number);
}

static void expand(ll1_Configurations *self, ll1_Configuration configuration, int wanted) {
  const ll1_Grammar *grammar = self->grammar;
  /* After the start rule, the end of the input comes for ever. */
  if (configuration.position == AFTER_START_RULE) {
    add_target(self, LL1_EOF, wanted, configuration);
    return;
  }
  int32_t next = grammar->rhs.items[configuration.position];
  if (!ll1_is_end(next) && next < grammar->terminals) {
    add_target(self, next, wanted, move_dot(self, configuration, configuration.position + 1));
    return;
  }
  int32_t number = number_of(self, configuration);
  if (self->visited.items[number] == self->round) return;
  self->visited.items[number] = self->round;
  if (ll1_is_end(next)) {
    leave_rule(self, configuration, ll1_grammar_owner(grammar, configuration.position)->lhs);
  } else {
    enter_rule(self, configuration, next, wanted);
  }
}

/* Empties the targets of a terminal into moves. */
static void push_moves(ll1_Configurations *self, int32_t terminal) {
  ll1_Ints *targets = &self->by_terminal[terminal];
  ll1_ints_sort(targets->items, targets->count);
  for (size_t i = 0; i < targets->count; i++) {
    bool repeats = i > 0 && targets->items[i] == targets->items[i - 1];
    if (!repeats) LL1_PUSH(self->pool, &self->moves, (ll1_Move){terminal, targets->items[i]});
  }
  targets->count = 0;
}

/* Empties `work` into moves over the terminal that is wanted. */
static void find_moves(ll1_Configurations *self, int wanted) {
  self->round++;
  while (self->work.count > 0 && self->steps_left > 0) {
    self->steps_left--;
    ll1_Configuration configuration = LL1_POP(&self->work);
    expand(self, configuration, wanted);
  }
  self->work.count = 0;
  ll1_ints_sort(self->terminals.items, self->terminals.count);
  for (size_t i = 0; i < self->terminals.count; i++) push_moves(self, self->terminals.items[i]);
  self->terminals.count = 0;
}

void ll1_configurations_start(ll1_Configurations *self, const int32_t *competitors, size_t count,
                              int terminal) {
  for (size_t i = 0; i < count; i++) {
    int32_t start = ll1_grammar_production(self->grammar, competitors[i])->start;
    ll1_Configuration first = {
        .competitor = competitors[i], .position = start, .stack = EMPTY_STACK};
    LL1_PUSH(self->pool, &self->work, first);
  }
  find_moves(self, terminal);
}

void ll1_configurations_advance(ll1_Configurations *self, size_t from, size_t to) {
  for (size_t move = from; move < to; move++) {
    LL1_PUSH(self->pool, &self->work, ll1_configuration_after(self, move));
  }
  find_moves(self, ANY_TERMINAL);
}
