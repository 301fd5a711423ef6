#include "simulator.h"

#include <limits.h>

/* Lookahead keeps few ways open, but `greedy` and `when` stand for real ambiguity. */
enum { SPARE_THREADS = 32 };

void ll1_simulator_reset(ll1_Simulator *self) {
  ll1_simulator_shrink(self, (ll1_SimulatorSize){0, 0, 0});
  self->steps = LONG_MAX;
  self->ask = NULL;
}

static void keep(ll1_Simulator *self, ll1_Threads *threads, ll1_Thread thread) {
  const ll1_LlTable *table = self->program->ll;
  if (threads->count == 0) threads->start = self->threads.count;
  if (threads->count > SPARE_THREADS + (table ? table->competitors.count : 0)) return;
  LL1_PUSH(self->pool, &self->threads, thread);
  threads->count++;
}

void ll1_simulator_spawn(ll1_Simulator *self, ll1_Threads *threads, const ll1_Instruction *pc,
                         int32_t tag) {
  int32_t frames = -1 - (int32_t)self->real_frames->count;
  keep(self, threads, (ll1_Thread){pc, frames, -1 - (int32_t)self->real_openers->count, tag});
}

static void push(ll1_Simulator *self, ll1_Thread *thread, const ll1_Instruction *pc) {
  LL1_PUSH(self->pool, &self->frames, (ll1_FrameLink){pc, thread->frames});
  thread->frames = (int32_t)self->frames.count - 1;
}

const ll1_Instruction *ll1_simulator_pop(const ll1_Simulator *self, int32_t *frames) {
  if (*frames == -1) return NULL;
  if (*frames < 0) return self->real_frames->items[-1 - ++*frames];
  const ll1_FrameLink *link = &self->frames.items[*frames];
  *frames = link->below;
  return link->pc;
}

static const ll1_Instruction *top(const ll1_Simulator *self, int32_t frames) {
  return ll1_simulator_pop(self, &frames);
}

ll1_Opener ll1_simulator_opener(const ll1_Simulator *self, const ll1_Thread *thread) {
  if (thread->openers == -1 || self->program->lr) return (ll1_Opener){0};
  if (thread->openers < 0) return self->real_openers->items[-2 - thread->openers];
  return self->openers.items[thread->openers].opener;
}

static void open_pair(ll1_Simulator *self, ll1_Thread *thread, uint32_t pair, size_t offset) {
  LL1_PUSH(self->pool, &self->openers, (ll1_OpenerLink){{offset, 0, pair, 0}, thread->openers});
  thread->openers = (int32_t)self->openers.count - 1;
}

static void shut_pair(const ll1_Simulator *self, ll1_Thread *thread) {
  if (thread->openers >= 0) {
    thread->openers = self->openers.items[thread->openers].below;
  } else if (thread->openers < -1) {
    thread->openers++;
  }
}

/* Takes a token at a match, and runs on to where the next one matters. */
static ll1_Thread take(ll1_Simulator *self, ll1_Thread thread, const ll1_Token *token) {
  const ll1_Instruction *match = thread.pc++;
  for (int i = 0; i < match->c; i++) shut_pair(self, &thread);
  for (uint32_t pairs = match->b; pairs; pairs >>= 16) {
    open_pair(self, &thread, pairs & UINT16_MAX, token->from);
  }
  for (; thread.pc->op <= LL1_OP_APPLY && thread.pc->op != LL1_OP_OPEN; thread.pc++) {
    if (thread.pc->op == LL1_OP_SHUT) shut_pair(self, &thread);
  }
  return thread;
}

/* Leaves a thread for each way of a decision in `work`, the first way on top. */
static void fork_ways(ll1_Simulator *self, ll1_Thread thread, const ll1_Token *token) {
  const ll1_LlTable *table = self->program->ll;
  const ll1_Decision *decision = &table->decisions.items[thread.pc->a];
  const int32_t *ways = table->competitors.items + decision->start;
  size_t first = 0;
  size_t end = decision->count;
  while (self->ask && first < decision->guarded) {
    if (self->ask(self, table->grammar->productions.items[ways[first]].guard, token)) {
      end = first + 1;
      break;
    }
    first++;
  }
  int32_t settled = decision->verdict.choice.production;
  for (size_t i = end; i-- > first;) {
    if (i >= decision->guarded && settled >= 0 && ways[i] != settled) continue;
    thread.pc = self->program->entries[ways[i] + 1];
    LL1_PUSH(self->pool, &self->work, thread);
  }
}

/* Runs one instruction that takes no token. Returns the next, or NULL where the thread ends. */
static const ll1_Instruction *run(ll1_Simulator *self, ll1_Thread *thread, const ll1_Token *token,
                                  unsigned type) {
  const ll1_Program *program = self->program;
  const ll1_Instruction *pc = thread->pc;
  switch (pc->op) {
    case LL1_OP_CALL:
    case LL1_OP_JUMP: {
      unsigned prediction = program->ll->cells[pc->a + type];
      if (!prediction) return NULL;
      if (pc->op == LL1_OP_CALL) push(self, thread, pc + 1);
      return program->entries[prediction];
    }
    case LL1_OP_RETURN: return ll1_simulator_pop(self, &thread->frames);
    case LL1_OP_DECIDE: fork_ways(self, *thread, token); return NULL;
    case LL1_OP_OPEN: open_pair(self, thread, pc->a, token->from); return pc + 1;
    case LL1_OP_SHUT: shut_pair(self, thread); return pc + 1;
    case LL1_OP_LR_ACT: {
      const ll1_Instruction *state = top(self, thread->frames);
      int32_t action =
          state->b ? (int32_t)state->b : ll1_lr_table_action(program->lr, state->a, type);
      if (action <= 0) return action ? program->entries[-1 - action] : NULL;
      push(self, thread, program->states + action);
      return program->shifts[type];
    }
    case LL1_OP_LR_REDUCE: {
      for (uint32_t i = 0; i < pc->a; i++) ll1_simulator_pop(self, &thread->frames);
      uint32_t row = top(self, thread->frames)->a;
      push(self, thread, program->states + ll1_lr_table_action(program->lr, row, pc->b));
      return program->act;
    }
    default: return pc + 1;
  }
}

static void step_as(ll1_Simulator *self, ll1_Thread from, const ll1_Token *token, unsigned type,
                    ll1_Threads *out) {
  self->work.count = 0;
  LL1_PUSH(self->pool, &self->work, from);
  while (self->work.count > 0) {
    ll1_Thread thread = LL1_POP(&self->work);
    while (thread.pc && self->steps > 0) {
      self->steps--;
      uint8_t op = thread.pc->op;
      if (op == LL1_OP_MATCH || op == LL1_OP_MATCH_PLUS) {
        if (thread.pc->a == type) keep(self, out, take(self, thread, token));
        break;
      }
      if (op == LL1_OP_ACCEPT) {
        if (type == LL1_EOF) keep(self, out, thread);
        break;
      }
      thread.pc = run(self, &thread, token, type);
    }
  }
}

ll1_Threads ll1_simulator_step(ll1_Simulator *self, ll1_Threads threads, const ll1_Token *token) {
  ll1_Threads out = {0, 0};
  for (size_t i = 0; i < threads.count && token->type != LL1_NO_TOKEN; i++) {
    ll1_Thread thread = self->threads.items[threads.start + i];
    step_as(self, thread, token, token->type, &out);
    if (token->fallback) step_as(self, thread, token, token->fallback, &out);
  }
  return out;
}

void ll1_simulator_expected(ll1_Simulator *self, ll1_Threads threads, ll1_Word *set) {
  ll1_SimulatorSize size = ll1_simulator_size(self);
  for (int terminal = LL1_EOF; terminal < self->program->grammar->terminals; terminal++) {
    ll1_Token token = {.type = (uint16_t)terminal};
    if (ll1_bits_has(set, terminal)) continue;
    if (ll1_simulator_step(self, threads, &token).count > 0) ll1_bits_add(set, terminal);
    ll1_simulator_shrink(self, size);
  }
}
