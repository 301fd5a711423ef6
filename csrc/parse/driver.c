/* The driver's loop, where nearly all the time of a parse is spent.
 *
 * The loop keeps what it uses most in registers, and scans each token in place with the fast table.
 * It tests for nothing unusual. A token that needs the lexer (the end of a chunk, a mode, layout, a
 * soft keyword, an error) comes out of the fast table as LL1_NO_TOKEN, for which no instruction has
 * a use, so it takes the same exit as a token that is wrong. There the registers are saved, a slow
 * step works on the whole machine, and the loop starts again at the same instruction:
 *
 *     load --> run_fast --> save --> a slow step --> LL1_RUNNING: load again
 *                                                    any other status: return to the host
 */
#include "driver.h"

#include "../pattern/fast_table.h"
#include "decision.h"
#include "fail.h"
#include "fetch.h"
#include "scout.h"
#include "wanted.h"

/* While these are loaded, the machine's `pc`, its count of frames and the lexer's `at`
 * are stale. */
typedef struct {
  const ll1_Instruction *pc;
  const ll1_Instruction **top;   /* just above the top frame */
  const ll1_Instruction **limit; /* where pushing must stop */
  unsigned type;                 /* of the next token; LL1_NO_TOKEN if the lexer must find it */
  const uint8_t *from, *to;      /* around its text */
  const uint16_t *first_row;     /* of the fast table, for the token after it */
} Registers;

LL1_INLINE Registers load(ll1_Machine *self) {
  const ll1_Lexer *lexer = &self->lexer;
  size_t room = self->frames.capacity;
  if (room > self->program->max_depth) room = self->program->max_depth;
  Registers r = {.pc = self->pc,
                 .top = self->frames.items + self->frames.count,
                 .limit = self->frames.items + room,
                 .first_row = ll1_lexer_fast_start(lexer)};
  if (self->next.is_held) {
    const ll1_Token *token = &self->next.token;
    r.type = token->type;
    r.from = ll1_source_at(&lexer->source, token->from);
    r.to = ll1_source_at(&lexer->source, token->to);
    /* The loop scans on from the token's end, which is right only if the lexer stands there. */
    if (token->to != lexer->at) r.first_row = ll1_lexer_dead_start(lexer);
  } else {
    r.type = LL1_NO_TOKEN;
    r.from = ll1_source_at(&lexer->source, lexer->at);
    r.to = r.from;
  }
  return r;
}

LL1_INLINE void save(ll1_Machine *self, const Registers *r) {
  ll1_Lexer *lexer = &self->lexer;
  self->frames.count = (size_t)(r->top - self->frames.items);
  self->pc = r->pc;

  /* If the loop has scanned for itself, the lexer catches up, and the token gets a record. */
  if (self->next.is_held || r->first_row == ll1_lexer_dead_start(lexer)) return;
  lexer->at = ll1_source_offset(&lexer->source, r->to);
  if (r->type == LL1_NO_TOKEN) return;
  self->next.is_held = true;
  self->next.token = (ll1_Token){.from = ll1_source_offset(&lexer->source, r->from),
                                 .to = lexer->at,
                                 .type = (uint16_t)r->type};
}

/* The slow steps. Each is taken with the registers saved. */
typedef ll1_Status (*SlowStep)(ll1_Machine *self);

/* The loop scans each token as it takes the one before, so the first is scanned here. On a short
 * input, the lexer would cost a tenth of the parse. Tells whether the fast table has found it. */
static bool scan_first_token(ll1_Machine *self) {
  ll1_Lexer *lexer = &self->lexer;
  if (lexer->at > 0 || lexer->source.begin > 0 || lexer->source.length == 0) return false;
  ll1_Token nothing = {0};
  ll1_Scout scout = ll1_scout_after(lexer, &nothing);
  if (!ll1_scout_scan(&scout, lexer, &self->next.token)) return false;
  self->next.is_held = true;
  lexer->at = self->next.token.to;
  return true;
}

/* The instruction at `pc` has no use for the next token, which is not read yet, needs a second
 * look, or else is wrong. */
static ll1_Status stall(ll1_Machine *self) {
  if (!self->next.is_held) {
    if (scan_first_token(self)) return LL1_RUNNING;
    return ll1_machine_fetch(self);
  }
  if (ll1_machine_skip_unwanted(self)) return LL1_RUNNING;
  if (ll1_machine_reconsider(self)) return ll1_machine_fetch(self);
  return ll1_machine_fail(self, LL1_UNEXPECTED);
}

/* The instruction at `pc` has no room for its frame. */
static ll1_Status deepen(ll1_Machine *self) {
  if (self->frames.count < self->program->max_depth) {
    LL1_RESERVE(self->pool, &self->frames, 1);
    return LL1_RUNNING;
  }
  if (!self->next.is_held) return ll1_machine_fetch(self);
  return ll1_machine_fail(self, LL1_TOO_DEEP);
}

static ll1_Status invoke(ll1_Machine *self) {
  self->request.effect = &self->pc->effect;
  self->pc++;
  return LL1_INVOKE;
}

static ll1_Status accept(ll1_Machine *self) {
  (void)self;
  return LL1_ACCEPTED;
}

/* The parts of the loop. */

/* Notes that a bracket opens at the next token. */
LL1_INLINE void push_opener(ll1_Machine *self, const Registers *r, uint32_t pair, size_t height) {
  ll1_Opener opener = {.offset = ll1_source_offset(&self->lexer.source, r->from),
                       .line = LL1_LINE_UNCOUNTED,
                       .pair = pair,
                       .height = (uint32_t)height};
  LL1_PUSH(self->pool, &self->openers, opener);
}

LL1_INLINE void open_pair(ll1_Machine *self, const Registers *r, uint32_t pair) {
  push_opener(self, r, pair, 0);
}

LL1_INLINE void shut_pairs(ll1_Machine *self, size_t count) {
  if (count > self->openers.count) count = self->openers.count;
  self->openers.count -= count;
}

/* Does the work of the marks that are joined to a match, on the token that it is about to take. */
LL1_INLINE void run_joined_marks(ll1_Machine *self, const Registers *r,
                                 const ll1_MatchOperands *match) {
  if (match->token_effect != LL1_NO_EFFECT) {
    self->host.token_effects[match->token_effect](self, r->from, r->to);
  }
  if (match->shut_count > 0) shut_pairs(self, match->shut_count);
  for (size_t i = 0; i < match->open_count; i++) open_pair(self, r, match->opens[i]);
}

/* The loop is compiled once for each of these cases, so that no parse pays for another's. */
typedef enum {
  SCANNING,  /* it scans each token for itself */
  REPLAYING, /* it takes each token from the lexer's list */
  /* It scans. It also tells the outlook of every push, since that has shortcuts down the stack, and
   * notes each token that it takes, for guards. */
  WATCHED
} Variant;

LL1_INLINE bool is_full(ll1_Machine *self, const Registers *r, Variant variant) {
  if (variant == WATCHED) ll1_machine_note_stack(self, (size_t)(r->top - self->frames.items));
  return r->top >= r->limit;
}

LL1_INLINE void note_taken(ll1_Machine *self, const Registers *r) {
  ll1_Token *taken = &self->history.last_taken;
  if (r->type == LL1_EOF) return;
  taken->type = (uint16_t)r->type;
  if (self->next.is_held && self->next.token.was_keyword) taken->type = self->next.token.fallback;
  taken->from = ll1_source_offset(&self->lexer.source, r->from);
  taken->to = ll1_source_offset(&self->lexer.source, r->to);
}

/* Finds the token after the one that has just been taken. */
LL1_INLINE void read_next(ll1_Machine *self, Registers *r, const ll1_FastTable *fast_table,
                          const uint8_t *end, Variant variant) {
  ll1_NextToken *next = &self->next;
  if (variant == WATCHED) note_taken(self, r);
  next->is_held = false;
  next->number++;
  if (variant != REPLAYING) {
    r->type = ll1_fast_table_scan(fast_table, r->first_row, end, &r->from, &r->to);
  } else if (ll1_lexer_replay_directly(&self->lexer, &next->token)) {
    next->is_held = true;
    next->last_confirmed = next->number;
    r->type = next->token.type;
    r->from = ll1_source_at(&self->lexer.source, next->token.from);
    r->to = ll1_source_at(&self->lexer.source, next->token.to);
  } else {
    r->type = LL1_NO_TOKEN;
    r->from = r->to;
  }
}

LL1_INLINE void push_frame(Registers *r, const ll1_Instruction *frame) { *r->top++ = frame; }

LL1_INLINE const ll1_Instruction *pop_frame(Registers *r) { return *--r->top; }

LL1_INLINE void note_prediction(ll1_Machine *self, const ll1_PredictOperands *predict) {
  self->history.predicted_on[predict->nonterminal] = self->next.number;
}

/* The prediction in a cell that is empty among the certain ones, if the next token is plainly
 * wanted. Any other goes back to the lexer. */
LL1_INLINE unsigned confirm(ll1_Machine *self, const Registers *r) {
  const ll1_Program *program = self->program;
  unsigned prediction = program->cells[r->pc->predict.row + r->type];
  if (prediction == LL1_NO_PREDICTION || self->next.last_confirmed == self->next.number) {
    return prediction;
  }
  if (ll1_reception_nearby(program, r->pc, self->frames.items, r->top, r->type) != LL1_TAKES) {
    return LL1_NO_PREDICTION;
  }
  self->next.last_confirmed = self->next.number;
  return prediction;
}

/* Under LR, whether the lexer must confirm the next token before a reduction is made on it. */
LL1_INLINE bool must_confirm(const ll1_Machine *self, const Registers *r) {
  if (!ll1_program_doubts(self->program, r->type)) return false;
  if (r->top[-1]->state.fixed_action != LL1_NO_ACTION) return false;
  return self->next.last_confirmed != self->next.number;
}

/* Pushes a state, and goes to the code that takes the next token. */
LL1_INLINE void shift(ll1_Machine *self, Registers *r, const ll1_Instruction *state) {
  push_frame(r, state);
  size_t height = (size_t)(r->top - self->frames.items);
  self->history.reductions.untouched = height;
  self->history.reductions.removed.count = 0;
  if (state->state.opens_pair) {
    /* An opener at this height or above belongs to a production that has been reduced. */
    ll1_Openers *openers = &self->openers;
    while (openers->count > 0 && LL1_LAST(openers).height >= height) openers->count--;
    push_opener(self, r, LL1_NO_PAIR, height);
  }
  r->pc = self->program->shifts[r->type];
}

/* Replaces the states of a production with one. A frame is logged only the first time after a shift
 * that a reduction reaches it. */
LL1_INLINE void reduce(ll1_Machine *self, Registers *r) {
  const ll1_Program *program = self->program;
  ll1_ReductionLog *log = &self->history.reductions;
  r->top -= r->pc->reduce.length;
  size_t height = (size_t)(r->top - self->frames.items);
  if (log->untouched > height) {
    size_t reached = log->untouched - height;
    LL1_RESERVE(self->pool, &log->removed, reached);
    const ll1_Instruction **logged = log->removed.items + log->removed.count;
    for (size_t i = reached; i > 0; i--) *logged++ = r->top[i - 1];
    log->removed.count += reached;
    log->untouched = height;
  }
  push_frame(r, ll1_program_goto(program, r->top[-1], r->pc));
  r->pc = ll1_program_act(program);
}

/* The production that the cache has for the decision at `pc`, if the fast table gives all the
 * tokens that it asks for; or else LL1_NO_PRODUCTION. It is `look_up` of predict.c for the
 * commonest case, which then need not leave the loop. */
LL1_OUT_OF_LINE int32_t recall(const ll1_Machine *self, Registers r) {
  const ll1_Program *program = self->program;
  const ll1_DecisionCache *cache = self->cache;
  if (cache->count == 0 || program->lexicon->is_contextual || self->predictor.is_running) {
    return LL1_NO_PRODUCTION;
  }
  const uint8_t *end = self->lexer.source.bytes + self->lexer.source.length;
  int32_t reply = ll1_cache_root_reply(program, r.pc, r.type);
  ll1_CacheNode node = ll1_cache_slot(cache, LL1_CACHE_ROOT, reply)->to;
  while (ll1_cache_asks(node)) {
    if (!ll1_cache_asks_for_frame(node)) {
      const ll1_FastTable *fast_table = &program->lexicon->fast_table;
      reply = (int32_t)ll1_fast_table_scan(fast_table, r.first_row, end, &r.from, &r.to);
      if (reply == LL1_NO_TOKEN) return LL1_NO_PRODUCTION;
    } else if (r.top > self->frames.items) {
      reply = ll1_cache_frame_reply(pop_frame(&r) - program->code.items);
    } else {
      return LL1_NO_PRODUCTION;
    }
    node = ll1_cache_slot(cache, node, reply)->to;
  }
  return node == LL1_CACHE_MISS ? LL1_NO_PRODUCTION : ll1_cache_production(node);
}

/* The production for the decision at `pc`, if it is known with no prediction. */
LL1_INLINE int32_t known_choice(ll1_Machine *self, const Registers *r) {
  ll1_Replay *replay = &self->predictor.replay;
  if (replay->taken == replay->productions.count) return recall(self, *r);
  replay->taken++;
  return replay->productions.items[replay->taken - 1];
}

/* Runs until an instruction needs the whole machine, and returns the step to take then. An
 * instruction that leaves has done nothing yet, so it can be run again.
 *
 * It is one function so that the registers stay in the processor's. The commonest sequences skip
 * the switch, whose jump the processor foresees badly: a prediction that leads to a match, and a
 * match that leads to another, to a prediction, or to the end of its production. Under LR they are
 * a shift and its match, the action after that, and a reduction that has no marks. */
LL1_INLINE SlowStep run_fast(ll1_Machine *self, Registers *r, Variant variant) {
  const ll1_Program *program = self->program;
  const ll1_FastTable *fast_table = &program->lexicon->fast_table;
  const uint8_t *end = self->lexer.source.bytes + self->lexer.source.length;
  const uint16_t *cells = program->certain_cells;
  const ll1_Instruction *const *entries = program->entries;
  for (;;) {
    const ll1_Instruction *pc = r->pc;
    switch (pc->op) {
      case LL1_OP_MATCH_JOINED:
        if (LL1_UNLIKELY(r->type != pc->match.terminal)) return stall;
        run_joined_marks(self, r, &pc->match);
        /* fall through */
      case LL1_OP_MATCH:
      match:
        if (LL1_UNLIKELY(r->type != pc->match.terminal)) return stall;
        read_next(self, r, fast_table, end, variant);
        pc++;
        if (pc->op == LL1_OP_RETURN) pc = pop_frame(r);
        r->pc = pc;
        if (pc->op == LL1_OP_MATCH) goto match;
        if (pc->op == LL1_OP_JUMP) goto jump;
        if (pc->op == LL1_OP_CALL) goto call;
        if (pc->op == LL1_OP_LR_ACT) goto act;
        break;

      case LL1_OP_CALL:
      call : {
        unsigned prediction = cells[pc->predict.row + r->type];
        if (LL1_UNLIKELY(prediction == LL1_NO_PREDICTION)) {
          prediction = confirm(self, r);
          if (prediction == LL1_NO_PREDICTION) return stall;
        }
        if (LL1_UNLIKELY(is_full(self, r, variant))) return deepen;
        push_frame(r, pc + 1);
        note_prediction(self, &pc->predict);
        pc = entries[prediction];
        r->pc = pc;
        if (pc->op == LL1_OP_MATCH) goto match;
        break;
      }
      case LL1_OP_JUMP:
      jump : {
        unsigned prediction = cells[pc->predict.row + r->type];
        if (LL1_UNLIKELY(prediction == LL1_NO_PREDICTION)) {
          prediction = confirm(self, r);
          if (prediction == LL1_NO_PREDICTION) return stall;
        }
        note_prediction(self, &pc->predict);
        pc = entries[prediction];
        r->pc = pc;
        if (pc->op == LL1_OP_MATCH) goto match;
        break;
      }
      case LL1_OP_RETURN: r->pc = pop_frame(r); break;

      case LL1_OP_EFFECT:
        self->host.mark_effects[pc->effect.number](self, &pc->effect);
        r->pc++;
        break;

      case LL1_OP_OPEN:
        if (r->type == LL1_NO_TOKEN && !self->next.is_held) return stall;
        open_pair(self, r, pc->open.pair);
        r->pc++;
        break;
      case LL1_OP_SHUT:
        shut_pairs(self, 1);
        r->pc++;
        break;

      case LL1_OP_BASE:
      case LL1_OP_DEFER:
        LL1_PUSH(self->pool, &self->operators.waiting, pc);
        r->pc++;
        break;
      case LL1_OP_APPLY: r->pc = ll1_operators_apply(&self->operators, pc, &program->code); break;
      case LL1_OP_RESUME: r->pc = self->operators.applying; break;

      case LL1_OP_LR_REDUCE:
      reduction:
        if (LL1_UNLIKELY(pc->reduce.length == 0 && is_full(self, r, variant))) return deepen;
        reduce(self, r);
        /* fall through */
      case LL1_OP_LR_ACT:
      act : {
        int32_t action = ll1_program_action(program, r->top[-1], r->type);
        if (LL1_UNLIKELY(action == LL1_NO_ACTION)) return stall;
        if (action < LL1_NO_ACTION) {
          if (LL1_UNLIKELY(must_confirm(self, r))) return stall;
          pc = entries[ll1_reduction_entry(action)];
          r->pc = pc;
          if (pc->op == LL1_OP_LR_REDUCE) goto reduction;
          break;
        }
        if (LL1_UNLIKELY(is_full(self, r, variant))) return deepen;
        shift(self, r, program->states + action);
        pc = r->pc;
        if (pc->op == LL1_OP_MATCH) goto match;
        break;
      }

      case LL1_OP_INVOKE: return invoke;
      case LL1_OP_DECIDE: {
        int32_t production = known_choice(self, r);
        if (production == LL1_NO_PRODUCTION) return ll1_machine_decide;
        r->pc = ll1_program_production(program, production);
        break;
      }
      case LL1_OP_TOKEN_EFFECT: /* no program leads to these two */
      case LL1_OP_LR_STATE:
      case LL1_OP_ACCEPT: return accept;
    }
  }
}

LL1_INLINE SlowStep run_loaded(ll1_Machine *self, Variant variant) {
  Registers r = load(self);
  SlowStep step = run_fast(self, &r, variant);
  save(self, &r);
  return step;
}

LL1_OUT_OF_LINE SlowStep run_watched(ll1_Machine *self) { return run_loaded(self, WATCHED); }

LL1_OUT_OF_LINE SlowStep run_replaying(ll1_Machine *self) { return run_loaded(self, REPLAYING); }

static bool must_be_watched(const ll1_Machine *self) {
  if (self->outlook.descents.valid_floors > 0) return true;
  return self->program->has_guards && self->lexer.phase != LL1_REPLAYING;
}

ll1_Status ll1_machine_run(ll1_Machine *self) {
  ll1_Status status = LL1_RUNNING;
  while (status == LL1_RUNNING) {
    SlowStep step;
    if (LL1_UNLIKELY(must_be_watched(self))) {
      step = run_watched(self);
    } else if (LL1_UNLIKELY(self->lexer.phase == LL1_REPLAYING)) {
      step = run_replaying(self);
    } else {
      step = run_loaded(self, SCANNING);
    }
    status = step(self);
  }
  return status;
}
