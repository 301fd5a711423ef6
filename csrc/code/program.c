/* Writes the code of a program. program.h shows the result for a small grammar. */
#include "program.h"

#include "uncertain_cells.h"

/* A rule with one production is written out in place only while the result stays small. */
enum {
  MAX_INLINE_DEPTH = 4,  /* rules inside rules */
  MAX_INLINE_ITEMS = 24, /* of the production */
  MAX_INLINED_CODE = 64  /* instructions so far in the piece that it goes into */
};

/* The code is written in pieces, each of which is entered only at its start. The array moves as it
 * grows, so places in it are indexes until all is written. */
typedef struct {
  ll1_Program *program;
  const ll1_Snippets *snippets;
  ll1_Pool *pool;
  ll1_Pool *scratch;
  size_t piece;     /* where the piece in hand starts; nothing before it may be changed */
  int inlined_rule; /* one that has begun and has no match or call yet, or LL1_NO_TOKEN */
} Writer;

static size_t start_piece(Writer *self) {
  self->piece = self->program->code.count;
  return self->piece;
}

static size_t piece_length(const Writer *self) { return self->program->code.count - self->piece; }

/* The last instruction of the piece in hand, or NULL if it has none. */
static ll1_Instruction *last_written(const Writer *self) {
  return piece_length(self) > 0 ? &LL1_LAST(&self->program->code) : NULL;
}

static void put(Writer *self, ll1_Instruction instruction) {
  int32_t starting = LL1_NO_TOKEN;
  if (ll1_op_matches(instruction.op) || ll1_op_predicts(instruction.op)) {
    starting = self->inlined_rule;
    self->inlined_rule = LL1_NO_TOKEN;
  }
  LL1_PUSH(self->pool, &self->program->code, instruction);
  LL1_PUSH(self->pool, &self->program->inlined_rules, starting);
}

static void put_op(Writer *self, ll1_Opcode op) { put(self, (ll1_Instruction){.op = op}); }

/* Makes an instruction part of the match just before it, if it can be. */
static bool join_to_match(Writer *self, const ll1_Instruction *next) {
  ll1_Instruction *last = last_written(self);
  if (!last || !ll1_op_matches(last->op)) return false;
  ll1_MatchOperands *match = &last->match;
  if (next->op == LL1_OP_TOKEN_EFFECT) {
    match->token_effect = next->effect.number;
  } else if (next->op == LL1_OP_OPEN && match->open_count < LL1_MAX_JOINED_OPENS) {
    match->opens[match->open_count++] = next->open.pair;
  } else if (next->op == LL1_OP_SHUT && match->open_count == 0) {
    match->shut_count++;
  } else {
    return false;
  }
  last->op = LL1_OP_MATCH_JOINED;
  return true;
}

static void put_snippet(Writer *self, ll1_Snippet snippet) {
  for (size_t i = 0; i < snippet.count; i++) {
    const ll1_Instruction *next = ll1_snippet_at(self->snippets, snippet, i);
    /* Under LR the states keep track of brackets. */
    if (self->program->lr && ll1_op_is_bracket(next->op)) continue;
    if (join_to_match(self, next)) continue;
    /* With no match before it, a token effect has no token to work on. */
    if (next->op != LL1_OP_TOKEN_EFFECT) put(self, *next);
  }
}

static void put_bare_match(Writer *self, int terminal) {
  put(self, (ll1_Instruction){.op = LL1_OP_MATCH, .match = {.terminal = (uint32_t)terminal}});
}

static void put_terminal(Writer *self, int terminal) {
  put_bare_match(self, terminal);
  put_snippet(self, self->snippets->of_terminal[terminal]);
}

static void put_acceptance(Writer *self) {
  put_bare_match(self, LL1_EOF);
  put_op(self, LL1_OP_ACCEPT);
}

/* Gives the marks of each deferred operator a piece, and points every LL1_OP_DEFER at its own. */
static void put_operators(Writer *self) {
  enum { UNWRITTEN = 0 }; /* the start of the program stands there, and never an operator */
  ll1_Code *code = &self->program->code;
  uint32_t *starts = LL1_NEW(self->scratch, uint32_t, self->snippets->marks + 1);
  size_t count = code->count;
  for (size_t i = 0; i < count; i++) {
    if (code->items[i].op != LL1_OP_DEFER) continue;
    uint32_t mark = code->items[i].defer.mark;
    if (starts[mark] == UNWRITTEN) {
      starts[mark] = (uint32_t)start_piece(self);
      put_snippet(self, self->snippets->of_mark[mark]);
      put_op(self, LL1_OP_RESUME);
    }
    code->items[i].defer.start = starts[mark];
  }
}

/* Turns the indexes of pieces into pointers, once the code no longer moves. */
static const ll1_Instruction **link_pieces(const Writer *self, const size_t *starts, size_t count) {
  const ll1_Instruction **pieces = LL1_NEW(self->pool, const ll1_Instruction *, count);
  for (size_t i = 0; i < count; i++) pieces[i] = self->program->code.items + starts[i];
  return pieces;
}

/* Code for an LL table. `depth` counts the rules that are being written out in place. */

static void put_prediction(Writer *self, int32_t number, int depth);

static int32_t first_production(const ll1_Grammar *grammar, int rule) {
  return grammar->rules.targets[grammar->rules.starts[rule]];
}

static bool can_inline(const Writer *self, int rule, int depth) {
  const ll1_Grammar *grammar = self->program->grammar;
  if (self->program->stepwise || ll1_graph_degree(&grammar->rules, rule) != 1) return false;
  const ll1_Production *only = &grammar->productions.items[first_production(grammar, rule)];
  return depth < MAX_INLINE_DEPTH && only->marked <= MAX_INLINE_ITEMS &&
         piece_length(self) < MAX_INLINED_CODE;
}

static void put_rule(Writer *self, int rule, int depth) {
  const ll1_Grammar *grammar = self->program->grammar;
  if (can_inline(self, rule, depth)) {
    if (self->inlined_rule == LL1_NO_TOKEN && !ll1_grammar_nullable(grammar, rule)) {
      self->inlined_rule = rule;
    }
    put_prediction(self, ll1_plain_prediction(first_production(grammar, rule)), depth + 1);
    return;
  }
  ll1_PredictOperands predict = ll1_program_predict_operands(self->program, rule);
  put(self, (ll1_Instruction){.op = LL1_OP_CALL, .predict = predict});
}

/* Writes the items of a prediction's production. If the token that picks it also picks the
 * production of its first rule, that one is written in the rule's place. */
static void put_prediction(Writer *self, int32_t number, int depth) {
  const ll1_Grammar *grammar = self->program->grammar;
  const ll1_Prediction *prediction = &self->program->ll->predictions.items[number];
  const ll1_Production *production = &grammar->productions.items[prediction->production];
  bool is_first_rule = true;
  for (int32_t i = 0; i < production->marked; i++) {
    int32_t item = grammar->marked.items[production->marked_start + i];
    if (ll1_item_is_mark(item)) {
      put_snippet(self, ll1_snippet_of_item(self->snippets, item));
    } else if (item < grammar->terminals) {
      put_terminal(self, item);
    } else if (is_first_rule && prediction->inner != LL1_NO_PREDICTION) {
      put_prediction(self, prediction->inner, depth);
      is_first_rule = false;
    } else {
      put_rule(self, item, depth);
    }
  }
}

static void put_return(Writer *self) {
  ll1_Instruction *last = last_written(self);
  if (last && last->op == LL1_OP_CALL) {
    last->op = LL1_OP_JUMP;
  } else {
    put_op(self, LL1_OP_RETURN);
  }
}

static void write_ll(Writer *self) {
  ll1_Program *program = self->program;
  const ll1_LlTable *table = program->ll;
  size_t *starts = LL1_NEW(self->scratch, size_t, table->predictions.count);
  put_rule(self, program->grammar->start, 0);
  put_acceptance(self);
  for (size_t number = LL1_NO_PREDICTION + 1; number < table->predictions.count; number++) {
    starts[number] = start_piece(self);
    int32_t decision = table->predictions.items[number].decision;
    if (decision >= 0) {
      put(self, (ll1_Instruction){.op = LL1_OP_DECIDE, .decide = {(uint32_t)decision}});
    } else {
      put_prediction(self, (int32_t)number, 0);
      put_return(self);
    }
  }
  put_operators(self);
  size_t bare_return = start_piece(self);
  put_op(self, LL1_OP_RETURN);

  program->bare_return = program->code.items + bare_return;
  program->entries = link_pieces(self, starts, table->predictions.count);
  program->cells = table->cells;
  program->certain_cells = ll1_certain_cells(table, program->lexicon, self->pool);
}

/* Code for an LR table. */

static void put_reduction(Writer *self, const ll1_Production *production) {
  const int32_t *items = self->program->grammar->marked.items;
  for (int32_t i = 0; i < production->marked; i++) {
    int32_t item = items[production->marked_start + i];
    if (ll1_item_is_mark(item)) put_snippet(self, ll1_snippet_of_item(self->snippets, item));
  }
  ll1_ReduceOperands reduce = {.length = (uint32_t)production->length,
                               .symbol = (uint32_t)production->lhs};
  put(self, (ll1_Instruction){.op = LL1_OP_LR_REDUCE, .reduce = reduce});
}

static void put_states(Writer *self) {
  ll1_Program *program = self->program;
  const ll1_LrTable *table = program->lr;
  program->nestings = LL1_NEW(self->pool, ll1_Nesting, table->states.count);
  for (size_t number = 0; number < table->states.count; number++) {
    const ll1_LrState *state = &table->states.items[number];
    ll1_Nesting nesting = ll1_nesting_of(table, state, self->snippets);
    ll1_StateOperands operands = {.row = (uint32_t)state->row,
                                  .fixed_action = state->reduction,
                                  .opens_pair =
                                      nesting.pair != LL1_NO_PAIR && nesting.distance == 0};
    program->nestings[number] = nesting;
    put(self, (ll1_Instruction){.op = LL1_OP_LR_STATE, .state = operands});
  }
}

static void write_lr(Writer *self) {
  ll1_Program *program = self->program;
  const ll1_Grammar *grammar = program->grammar;
  size_t productions = grammar->productions.count;
  size_t *reductions = LL1_NEW(self->scratch, size_t, productions + 1);
  size_t *shifts = LL1_NEW(self->scratch, size_t, grammar->terminals);
  put_op(self, LL1_OP_LR_ACT);
  for (size_t production = 0; production < productions; production++) {
    reductions[production] = start_piece(self);
    put_reduction(self, &grammar->productions.items[production]);
  }
  reductions[productions] = start_piece(self);
  put_acceptance(self);
  for (int terminal = 0; terminal < grammar->terminals; terminal++) {
    shifts[terminal] = start_piece(self);
    put_terminal(self, terminal);
    put_op(self, LL1_OP_LR_ACT);
  }
  put_operators(self);
  size_t states = start_piece(self);
  put_states(self);

  program->entries = link_pieces(self, reductions, productions + 1);
  program->shifts = link_pieces(self, shifts, (size_t)grammar->terminals);
  program->states = program->code.items + states;
}

static bool has_guards(const ll1_Grammar *grammar) {
  for (size_t i = 0; i < grammar->productions.count; i++) {
    if (grammar->productions.items[i].guard != 0) return true;
  }
  return false;
}

void ll1_program_build(ll1_Program *self, const ll1_Snippets *snippets, ll1_Pool *pool,
                       ll1_Pool *scratch) {
  Writer writer = {.program = self, .snippets = snippets, .pool = pool, .scratch = scratch};
  self->has_guards = has_guards(self->grammar);
  if (self->ll) {
    write_ll(&writer);
  } else {
    write_lr(&writer);
  }
}
