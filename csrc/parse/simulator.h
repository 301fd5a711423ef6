/* Runs a program on tokens that it has not taken, with no effects and without touching its stack.
 * Where the driver decides, the simulator goes every way. It answers what could come next, checks
 * lookahead, settles soft keywords and tries repairs. */
#ifndef LL1_SIMULATOR_H
#define LL1_SIMULATOR_H

#include "../lex/token_list.h"
#include "program.h"

typedef LL1_ARRAY(const ll1_Instruction *) ll1_Frames;

/* A bracket that is still open. Its line is 0 until somebody counts it. */
typedef struct {
  size_t offset, line;
  uint32_t pair;
  uint32_t depth; /* for LR, the height of the stack at its token */
} ll1_Opener;

typedef LL1_ARRAY(ll1_Opener) ll1_Openers;

/* One way of parsing. A stack is a link: an index in the simulator's own lists, or -1 - n for the
 * lowest n entries of the driver's. */
typedef struct {
  const ll1_Instruction *pc;
  int32_t frames, openers;
  int32_t tag; /* the caller's; threads that come of it inherit it */
} ll1_Thread;

/* A run of the simulator's threads, the driver's preferred way first. */
typedef struct {
  size_t start, count;
} ll1_Threads;

typedef struct {
  const ll1_Instruction *pc;
  int32_t below;
} ll1_FrameLink;

typedef struct {
  ll1_Opener opener;
  int32_t below;
} ll1_OpenerLink;

typedef struct ll1_Simulator ll1_Simulator;
struct ll1_Simulator {
  ll1_Pool *pool;
  const ll1_Program *program;
  const ll1_Frames *real_frames;
  const ll1_Openers *real_openers;
  LL1_ARRAY(ll1_Thread) threads;
  LL1_ARRAY(ll1_Thread) work;
  LL1_ARRAY(ll1_FrameLink) frames;
  LL1_ARRAY(ll1_OpenerLink) openers;
  long steps; /* one less for each instruction; threads stop when it runs out */
  /* Evaluates a `when`. Without it, each guarded alternative counts as possible. */
  bool (*ask)(ll1_Simulator *self, int guard, const ll1_Token *token);
};

/* How much a simulator holds, so that a trial can be forgotten. */
typedef struct {
  size_t threads, frames, openers;
} ll1_SimulatorSize;

/* Forgets all threads and lifts the limit on steps. */
LL1_INTERNAL void ll1_simulator_reset(ll1_Simulator *self);

/* Adds a thread on the driver's stacks to `threads`, which is empty or the newest run. */
LL1_INTERNAL void ll1_simulator_spawn(ll1_Simulator *self, ll1_Threads *threads,
                                      const ll1_Instruction *pc, int32_t tag);

/* The threads that are left after a token. A soft keyword is tried both ways. */
LL1_INTERNAL ll1_Threads ll1_simulator_step(ll1_Simulator *self, ll1_Threads threads,
                                            const ll1_Token *token);

/* Adds to `set` every terminal that some thread can take. */
LL1_INTERNAL void ll1_simulator_expected(ll1_Simulator *self, ll1_Threads threads, ll1_Word *set);

/* Takes the top off a stack of frames. Returns NULL if it is empty. */
LL1_INTERNAL const ll1_Instruction *ll1_simulator_pop(const ll1_Simulator *self, int32_t *frames);

/* A thread's innermost open bracket; its pair is 0 if there is none. */
LL1_INTERNAL ll1_Opener ll1_simulator_opener(const ll1_Simulator *self, const ll1_Thread *thread);

static inline ll1_SimulatorSize ll1_simulator_size(const ll1_Simulator *self) {
  return (ll1_SimulatorSize){self->threads.count, self->frames.count, self->openers.count};
}

static inline void ll1_simulator_shrink(ll1_Simulator *self, ll1_SimulatorSize size) {
  self->threads.count = size.threads;
  self->frames.count = size.frames;
  self->openers.count = size.openers;
}

#endif
