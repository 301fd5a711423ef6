/* The loop keeps the next token in three locals and scans it in place. Whatever is not the common
 * case shows as a token that the table has no cell for, so it costs the common case nothing. */
#include "driver.h"

#include "../pattern/fast_table.h"

typedef struct {
  const ll1_Instruction *pc;
  const ll1_Instruction **sp, **limit; /* above the top frame, and where pushing must stop */
  unsigned type;                       /* of the next token; LL1_NO_TOKEN until it is read */
  const uint8_t *from, *cursor;        /* around its text */
  const uint16_t *start;               /* the scanner's first row */
} Registers;

/* Whether the loop scans for itself. If not, the lexer may be further on than `cursor`. */
static bool is_bypassed(const ll1_Machine *self, const Registers *r) {
  return r->start != self->program->lexicon->fast;
}

LL1_INLINE Registers load(ll1_Machine *self) {
  const ll1_Source *source = &self->lexer.source;
  size_t room = self->frames.capacity;
  if (room > self->program->max_depth) room = self->program->max_depth;
  Registers r = {.pc = self->pc,
                 .sp = self->frames.items + self->frames.count,
                 .limit = self->frames.items + room,
                 .start = ll1_lexer_fast_start(&self->lexer)};
  if (self->has_look) {
    r.type = self->look.type;
    r.from = ll1_source_at(source, self->look.from);
    r.cursor = ll1_source_at(source, self->look.to);
    if (self->look.to != self->lexer.at) r.start = self->program->lexicon->fast;
  } else {
    r.from = r.cursor = ll1_source_at(source, self->lexer.at);
  }
  return r;
}

LL1_INLINE void save(ll1_Machine *self, const Registers *r) {
  const ll1_Source *source = &self->lexer.source;
  self->pc = r->pc;
  self->frames.count = (size_t)(r->sp - self->frames.items);
  if (self->has_look || !is_bypassed(self, r)) return;
  self->lexer.at = ll1_source_offset(source, r->cursor);
  if (r->type == LL1_NO_TOKEN) return;
  self->has_look = true;
  self->look = (ll1_Token){
      .from = ll1_source_offset(source, r->from), .to = self->lexer.at, .type = (uint16_t)r->type};
}

LL1_INLINE void open_pair(ll1_Machine *self, uint32_t pair, const uint8_t *from, size_t depth) {
  size_t offset = ll1_source_offset(&self->lexer.source, from);
  LL1_PUSH(self->pool, &self->openers, (ll1_Opener){offset, 0, pair, (uint32_t)depth});
}

LL1_INLINE void shut_pairs(ll1_Machine *self, size_t count) {
  self->openers.count -= count < self->openers.count ? count : self->openers.count;
}

/* The instruction at `pc` has no use for the next token: it is not read yet, or it is wrong. */
static ll1_Status stall(ll1_Machine *self) {
  return self->has_look ? ll1_machine_fail(self, LL1_UNEXPECTED) : ll1_machine_fetch(self);
}

static ll1_Status deepen(ll1_Machine *self) {
  if (self->frames.count < self->program->max_depth) {
    LL1_RESERVE(self->pool, &self->frames, 1);
    return LL1_RUNNING;
  }
  return self->has_look ? ll1_machine_fail(self, LL1_TOO_DEEP) : ll1_machine_fetch(self);
}

/* Returns the marks of the operator to run next, or the instruction after `pc` if there is none. */
LL1_INLINE const ll1_Instruction *apply_operator(ll1_Machine *self, const ll1_Instruction *pc) {
  if (self->operators.count == 0) return pc + 1;
  const ll1_Instruction *top = LL1_LAST(&self->operators);
  if (top->a < pc->a) return pc + 1;
  self->operators.count--;
  if (top->op == LL1_OP_BASE) return pc + 1;
  self->resume = pc;
  return self->program->code.items + top->b;
}

LL1_INLINE void shift(ll1_Machine *self, Registers *r, const ll1_Instruction *state) {
  *r->sp++ = state;
  self->intact = (size_t)(r->sp - self->frames.items);
  self->popped.count = 0;
  if (state->c) {
    while (self->openers.count > 0 && LL1_LAST(&self->openers).depth >= self->intact) {
      self->openers.count--;
    }
    open_pair(self, 0, r->from, self->intact);
  }
  r->pc = self->program->shifts[r->type];
}

LL1_INLINE void reduce(ll1_Machine *self, Registers *r) {
  const ll1_Program *program = self->program;
  r->sp -= r->pc->a;
  while (self->frames.items + self->intact > r->sp) {
    LL1_PUSH(self->pool, &self->popped, self->frames.items[self->intact - 1]);
    self->intact--;
  }
  const ll1_Instruction *state =
      program->states + ll1_lr_table_action(program->lr, r->sp[-1]->a, r->pc->b);
  *r->sp++ = state;
  r->pc = program->act;
}

typedef ll1_Status (*SlowStep)(ll1_Machine *self);

static ll1_Status accept(ll1_Machine *self) {
  (void)self;
  return LL1_ACCEPTED;
}

static ll1_Status invoke(ll1_Machine *self) {
  self->request = self->pc++;
  return LL1_INVOKE;
}

/* Runs until an instruction needs the machine's whole state, and returns the step to take then. */
LL1_INLINE SlowStep run_fast(ll1_Machine *self, Registers *r) {
  const ll1_Program *program = self->program;
  const ll1_Lexicon *lexicon = program->lexicon;
  const uint8_t *end = self->lexer.source.bytes + self->lexer.source.length;
  const uint16_t *cells = program->cells;
  const ll1_Instruction *const *entries = program->entries;
  for (;;) {
    const ll1_Instruction *pc = r->pc;
    switch ((ll1_Opcode)pc->op) {
      case LL1_OP_MATCH_PLUS:
        if (LL1_UNLIKELY(r->type != pc->a)) return stall;
        if (pc->effect) self->effects[pc->effect](self, pc, r->from, r->cursor);
        if (pc->c) shut_pairs(self, pc->c);
        for (uint32_t pairs = pc->b; pairs; pairs >>= 16)
          open_pair(self, pairs & UINT16_MAX, r->from, 0);
        /* fall through */
      case LL1_OP_MATCH:
      match:
        if (LL1_UNLIKELY(r->type != pc->a)) return stall;
        self->has_look = false;
        self->serial++;
        r->type = ll1_scan_fast(lexicon, r->start, end, &r->from, &r->cursor);
        r->pc = pc[1].op == LL1_OP_RETURN ? *--r->sp : pc + 1;
        break;
      case LL1_OP_CALL: {
        unsigned prediction = cells[pc->a + r->type];
        if (LL1_UNLIKELY(!prediction)) return stall;
        if (LL1_UNLIKELY(r->sp >= r->limit)) return deepen;
        *r->sp++ = pc + 1;
        self->stamps[pc->b] = self->serial;
        pc = r->pc = entries[prediction];
        if (pc->op == LL1_OP_MATCH) goto match; /* most productions start with one */
        break;
      }
      case LL1_OP_JUMP: {
        unsigned prediction = cells[pc->a + r->type];
        if (LL1_UNLIKELY(!prediction)) return stall;
        self->stamps[pc->b] = self->serial;
        pc = r->pc = entries[prediction];
        if (pc->op == LL1_OP_MATCH) goto match;
        break;
      }
      case LL1_OP_RETURN: r->pc = *--r->sp; break;
      case LL1_OP_EFFECT:
        self->effects[pc->effect](self, pc, NULL, NULL);
        r->pc++;
        break;
      case LL1_OP_OPEN:
        if (r->type == LL1_NO_TOKEN && !self->has_look) return stall;
        open_pair(self, pc->a, r->from, 0);
        r->pc++;
        break;
      case LL1_OP_SHUT:
        shut_pairs(self, 1);
        r->pc++;
        break;
      case LL1_OP_BASE:
      case LL1_OP_DEFER:
        LL1_PUSH(self->pool, &self->operators, pc);
        r->pc++;
        break;
      case LL1_OP_APPLY: r->pc = apply_operator(self, pc); break;
      case LL1_OP_RESUME: r->pc = self->resume; break;
      case LL1_OP_LR_REDUCE:
        if (LL1_UNLIKELY(pc->a == 0 && r->sp >= r->limit)) return deepen;
        reduce(self, r);
        /* fall through */
      case LL1_OP_LR_ACT: {
        const ll1_Instruction *state = r->sp[-1];
        int32_t action =
            state->b ? (int32_t)state->b : ll1_lr_table_action(program->lr, state->a, r->type);
        if (LL1_UNLIKELY(action == 0)) return stall;
        if (action < 0) {
          r->pc = entries[-1 - action];
          break;
        }
        if (LL1_UNLIKELY(r->sp >= r->limit)) return deepen;
        shift(self, r, program->states + action);
        break;
      }
      case LL1_OP_INVOKE: return invoke;
      case LL1_OP_DECIDE: return ll1_machine_decide;
      case LL1_OP_TOKEN_EFFECT:
      case LL1_OP_LR_STATE:
      case LL1_OP_ACCEPT: return accept;
    }
  }
}

ll1_Status ll1_machine_run(ll1_Machine *self) {
  ll1_Status status;
  do {
    Registers r = load(self);
    SlowStep step = run_fast(self, &r);
    save(self, &r);
    status = step(self);
  } while (status == LL1_RUNNING);
  return status;
}
