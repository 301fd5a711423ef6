#include "program.h"

/* Rules with one production are written out in place, while the result stays small. */
enum { MAX_INLINE_DEPTH = 4, MAX_INLINE_ITEMS = 24, MAX_INLINED_CODE = 64 };

typedef struct {
  ll1_Program *program;
  const ll1_Meanings *meanings;
  ll1_Pool *pool;
  size_t start; /* of the code that is being written: nothing before it may be changed */
} Writer;

static void put(Writer *self, ll1_Opcode op, size_t a, int32_t b) {
  LL1_PUSH(self->pool, &self->program->code,
           (ll1_Instruction){.op = (uint8_t)op, .a = (uint32_t)a, .b = (uint32_t)b});
}

static ll1_Instruction *last_written(const Writer *self) {
  return self->program->code.count > self->start ? &LL1_LAST(&self->program->code) : NULL;
}

/* Makes an instruction part of the match just before it, if it can be. */
static bool join_to_match(Writer *self, const ll1_Instruction *next) {
  ll1_Instruction *match = last_written(self);
  if (!match || (match->op != LL1_OP_MATCH && match->op != LL1_OP_MATCH_PLUS)) return false;
  if (next->op == LL1_OP_TOKEN_EFFECT) {
    match->effect = next->effect;
  } else if (next->op == LL1_OP_OPEN && match->b >> 16 == 0) {
    match->b = match->b ? match->b | next->a << 16 : next->a;
  } else if (next->op == LL1_OP_SHUT && match->b == 0) {
    match->c++;
  } else {
    return false;
  }
  match->op = LL1_OP_MATCH_PLUS;
  return true;
}

#define EACH_MEANING(at, meanings, run) \
  for (const ll1_Instruction *at = (meanings)->code.items + (meanings)->starts.items[run]; \
       (at) < (meanings)->code.items + (meanings)->starts.items[(run) + 1]; (at)++)

static int32_t run_of_mark(const Writer *self, int32_t mark) {
  return self->program->grammar->terminals + mark - 1;
}

static void put_run(Writer *self, int32_t run) {
  EACH_MEANING(next, self->meanings, run) {
    bool in_lr_states = self->program->lr && (next->op == LL1_OP_OPEN || next->op == LL1_OP_SHUT);
    if (in_lr_states || join_to_match(self, next) || next->op == LL1_OP_TOKEN_EFFECT) continue;
    LL1_PUSH(self->pool, &self->program->code, *next);
  }
}

static void put_mark(Writer *self, int32_t mark) {
  if (mark > 0) put_run(self, run_of_mark(self, mark));
}

static void put_match(Writer *self, int terminal) {
  put(self, LL1_OP_MATCH, (size_t)terminal, 0);
  put_run(self, terminal);
}

static void put_prediction(Writer *self, int32_t number, int depth);

static void put_rule(Writer *self, int rule, int depth) {
  const ll1_Grammar *grammar = self->program->grammar;
  if (!self->meanings->stepwise && ll1_graph_degree(&grammar->rules, rule) == 1) {
    int32_t only = grammar->rules.targets[grammar->rules.starts[rule]];
    if (depth < MAX_INLINE_DEPTH && grammar->productions.items[only].marked <= MAX_INLINE_ITEMS &&
        self->program->code.count - self->start < MAX_INLINED_CODE) {
      put_prediction(self, only + 1, depth + 1);
      return;
    }
  }
  put(self, LL1_OP_CALL, ll1_ll_table_row(self->program->ll, rule), rule - grammar->terminals);
}

static void put_prediction(Writer *self, int32_t number, int depth) {
  const ll1_Grammar *grammar = self->program->grammar;
  ll1_Prediction prediction = self->program->ll->predictions.items[number];
  const ll1_Production *production = &grammar->productions.items[prediction.production];
  for (int32_t i = 0; i < production->marked; i++) {
    int32_t item = grammar->marked.items[production->marked_start + i];
    if (item < 0) {
      put_mark(self, -item);
    } else if (item < grammar->terminals) {
      put_match(self, item);
    } else if (prediction.inner) {
      put_prediction(self, prediction.inner, depth);
      prediction.inner = 0;
    } else {
      put_rule(self, item, depth);
    }
  }
}

/* Starts a piece of code that something jumps to. */
static size_t label(Writer *self) { return self->start = self->program->code.count; }

static void put_ll(Writer *self, size_t *entries) {
  const ll1_LlTable *table = self->program->ll;
  self->program->cells = table->cells;
  put_rule(self, table->grammar->start, 0);
  put(self, LL1_OP_MATCH, LL1_EOF, 0);
  put_mark(self, self->meanings->after);
  put(self, LL1_OP_ACCEPT, 0, 0);
  for (int32_t number = 1; (size_t)number < table->predictions.count; number++) {
    entries[number] = label(self);
    int32_t decision = table->predictions.items[number].decision;
    if (decision >= 0) {
      put(self, LL1_OP_DECIDE, (size_t)decision, 0);
      continue;
    }
    put_prediction(self, number, 0);
    ll1_Instruction *last = last_written(self);
    if (last && last->op == LL1_OP_CALL) {
      last->op = LL1_OP_JUMP;
    } else {
      put(self, LL1_OP_RETURN, 0, 0);
    }
  }
}

/* Gives the marks of each deferred operator a place, and points the operator at it. */
static void put_operators(Writer *self, ll1_Pool *scratch) {
  ll1_Code *code = &self->program->code;
  uint32_t *places = LL1_NEW(scratch, uint32_t, self->meanings->starts.count);
  for (size_t i = 0, count = code->count; i < count; i++) {
    if (code->items[i].op != LL1_OP_DEFER) continue;
    int32_t mark = (int32_t)code->items[i].b;
    if (!places[mark]) {
      places[mark] = (uint32_t)label(self);
      put_mark(self, mark);
      put(self, LL1_OP_RESUME, 0, 0);
    }
    code->items[i].b = places[mark];
  }
}

/* Finds the innermost pair that is open at an item's dot. */
static ll1_LrNesting find_nesting(const Writer *self, ll1_LrItem item) {
  const ll1_Grammar *grammar = self->program->grammar;
  if ((size_t)item.production == grammar->productions.count) return (ll1_LrNesting){0, 1};
  const ll1_Production *production = &grammar->productions.items[item.production];
  int32_t position = production->length;
  int shut = 0;
  for (int32_t i = production->marked - 1; i >= 0; i--) {
    int32_t mark = -grammar->marked.items[production->marked_start + i];
    if (mark <= 0) position--;
    if (mark <= 0 || position > item.dot) continue;
    EACH_MEANING(meaning, self->meanings, run_of_mark(self, mark)) {
      if (meaning->op == LL1_OP_SHUT) shut++;
      if (meaning->op == LL1_OP_OPEN && shut-- == 0) {
        return (ll1_LrNesting){(int32_t)meaning->a, item.dot - position};
      }
    }
  }
  return (ll1_LrNesting){0, item.dot};
}

static void put_lr_states(Writer *self) {
  ll1_Program *program = self->program;
  const ll1_LrTable *table = program->lr;
  program->nestings = LL1_NEW(self->pool, ll1_LrNesting, table->states.count);
  for (size_t s = 0; s < table->states.count; s++) {
    const ll1_LrState *state = &table->states.items[s];
    ll1_LrNesting nearest = {0, INT32_MAX};
    for (size_t i = 0; i < state->kernel_count; i++) {
      ll1_LrNesting nesting = find_nesting(self, table->kernels.items[state->kernel + i]);
      if (nesting.distance < nearest.distance) nearest = nesting;
    }
    program->nestings[s] = nearest;
    put(self, LL1_OP_LR_STATE, (size_t)state->row, state->reduction);
    LL1_LAST(&program->code).c = nearest.pair && nearest.distance == 0;
  }
}

/* The entries are those of the productions, then of acceptance, then of the terminals. */
static void put_lr(Writer *self, size_t *entries) {
  const ll1_Grammar *grammar = self->program->grammar;
  put(self, LL1_OP_LR_ACT, 0, 0);
  for (size_t p = 0; p < grammar->productions.count; p++) {
    const ll1_Production *production = &grammar->productions.items[p];
    *entries++ = label(self);
    for (int32_t i = 0; i < production->marked; i++) {
      put_mark(self, -grammar->marked.items[production->marked_start + i]);
    }
    put(self, LL1_OP_LR_REDUCE, (size_t)production->length, production->lhs);
  }
  *entries++ = label(self);
  put(self, LL1_OP_MATCH, LL1_EOF, 0);
  put_mark(self, self->meanings->after);
  put(self, LL1_OP_ACCEPT, 0, 0);
  for (int terminal = 0; terminal < grammar->terminals; terminal++) {
    *entries++ = label(self);
    put_match(self, terminal);
    put(self, LL1_OP_LR_ACT, 0, 0);
  }
}

void ll1_program_build(ll1_Program *self, const ll1_Meanings *meanings, ll1_Pool *pool,
                       ll1_Pool *scratch) {
  Writer writer = {self, meanings, pool, 0};
  size_t reductions = self->grammar->productions.count + 1;
  size_t count =
      self->ll ? self->ll->predictions.count : reductions + (size_t)self->grammar->terminals;
  size_t *entries = LL1_NEW(scratch, size_t, count);
  put_mark(&writer, meanings->before);
  size_t act = self->code.count;
  (self->ll ? put_ll : put_lr)(&writer, entries);
  put_operators(&writer, scratch);
  size_t states = self->code.count;
  if (self->lr) put_lr_states(&writer);

  self->entries = LL1_NEW(pool, const ll1_Instruction *, count);
  for (size_t i = 0; i < count; i++) self->entries[i] = self->code.items + entries[i];
  if (self->lr) {
    self->shifts = self->entries + reductions;
    self->states = self->code.items + states;
    self->act = self->code.items + act;
  }
}
