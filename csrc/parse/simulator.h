/* The simulator runs a program on tokens that the driver has not taken. It runs no effects and
 * leaves the driver's stacks as they are. Where the driver must decide, the simulator goes every
 * way, with a thread for each. It is how the core learns what could come next, checks lookahead,
 * settles soft keywords and tries repairs.
 *
 * Take `s: a 'z'` and `a: 'x' 'y' | 'x' b 'w'`, with `b: 'v' | 'u'`, parsed with lookahead and not
 * factored. The driver has called `a`, and stands at the decision between its productions:
 *
 *     call            threads of the result     stack of each
 *     spawn           at the decision           [. 'z']
 *     step over 'x'   a: 'x' . 'y'              [. 'z']
 *                     a: 'x' . b 'w'            [. 'z']
 *     step over 'v'   b: 'v' .                  [. 'w'] -> [. 'z']
 *
 * The frame [. 'z'] is the driver's, and is only read. A frame that a thread pushes, like [. 'w'],
 * goes on a list of the simulator's own, with a link to the one below. No frame or thread is ever
 * changed by a later step. So a thread is copied in constant time, an older thread set stays valid,
 * and all that a trial made can be forgotten by cutting the lists back to a checkpoint. */
#ifndef LL1_SIMULATOR_H
#define LL1_SIMULATOR_H

#include "../lex/token.h"
#include "program.h"

/* Names a stack of frames or of openers by its top. From 0 up, it is an index in the simulator's
 * own list. Below 0 it stands for a lower part of the driver's stack: -1 - n is its lowest n. */
typedef int32_t ll1_Link;

/* One way of parsing. */
typedef struct {
  const ll1_Instruction *pc;
  ll1_Link frames;
  ll1_Link openers;
  int32_t way; /* the caller's number for it, which the threads that come of this one keep */
} ll1_Thread;

/* A range of the simulator's threads, with the way that the driver prefers first. */
typedef struct {
  size_t start, count;
} ll1_ThreadSet;

typedef struct {
  const ll1_Instruction *frame;
  ll1_Link below;
} ll1_LinkedFrame;

typedef struct {
  ll1_Opener opener;
  ll1_Link below;
} ll1_LinkedOpener;

typedef struct ll1_Simulator ll1_Simulator;

/* Evaluates a `when` with a token as the next one. */
typedef bool (*ll1_GuardHook)(ll1_Simulator *self, int guard, const ll1_Token *token);

/* The simulator borrows its program and the driver's stacks, which must not change while any of its
 * threads is in use. Its arrays belong to `pool`. */
struct ll1_Simulator {
  ll1_Pool *pool;
  const ll1_Program *program;
  const ll1_Frames *driver_frames;
  const ll1_Openers *driver_openers;

  LL1_ARRAY(ll1_Thread) threads;
  LL1_ARRAY(ll1_LinkedFrame) frames;
  LL1_ARRAY(ll1_LinkedOpener) openers;
  LL1_ARRAY(ll1_Thread) pending; /* within a step, the ways that are still to be followed */

  long steps_left;         /* one less for each instruction; every thread dies when it runs out */
  ll1_GuardHook ask_guard; /* with none, each guarded alternative counts as possible */
};

/* How much a simulator holds. */
typedef struct {
  size_t threads, frames, openers;
} ll1_Checkpoint;

/* A simulator with no threads and no limit on its steps. */
LL1_INTERNAL ll1_Simulator ll1_simulator_new(ll1_Pool *pool, const ll1_Program *program,
                                             const ll1_Frames *driver_frames,
                                             const ll1_Openers *driver_openers);

/* Forgets all threads, and lifts the limit on steps. */
LL1_INTERNAL void ll1_simulator_reset(ll1_Simulator *self);

LL1_INTERNAL void ll1_simulator_lift_limit(ll1_Simulator *self);

/* Resets the simulator, and returns one thread at an instruction, on the driver's stacks. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_restart(ll1_Simulator *self, const ll1_Instruction *pc);

/* Adds a thread on the driver's stacks to a set, which must be empty or the newest. */
LL1_INTERNAL void ll1_simulator_spawn(ll1_Simulator *self, ll1_ThreadSet *set,
                                      const ll1_Instruction *pc, int32_t way);

/* The threads that are left after a token, as a new set. A soft keyword is tried both ways. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_step(ll1_Simulator *self, ll1_ThreadSet set,
                                              const ll1_Token *token);

/* The same for a token of some terminal that stands nowhere in the input. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_step_terminal(ll1_Simulator *self, ll1_ThreadSet set,
                                                       int terminal);

/* Adds to `expected` every terminal that some thread of a set can take. */
LL1_INTERNAL void ll1_simulator_expected(ll1_Simulator *self, ll1_ThreadSet set,
                                         ll1_Word *expected);

/* Takes the top off a stack of frames. Returns NULL if it is empty. */
LL1_INTERNAL const ll1_Instruction *ll1_simulator_pop(const ll1_Simulator *self, ll1_Link *frames);

/* Under LL, the innermost open bracket of the preferred thread of a set that is not empty. */
LL1_INTERNAL ll1_Opener ll1_simulator_opener(const ll1_Simulator *self, ll1_ThreadSet set);

static inline ll1_ThreadSet ll1_no_threads(void) { return (ll1_ThreadSet){0, 0}; }

/* Whether the top of a stack is in the simulator's own list. */
static inline bool ll1_link_is_own(ll1_Link link) { return link >= 0; }

/* The threads of a set that is not empty. The pointer holds until the next spawn or step. */
static inline ll1_Thread *ll1_simulator_threads(const ll1_Simulator *self, ll1_ThreadSet set) {
  return self->threads.items + set.start;
}

/* No thread has more frames than this. */
static inline size_t ll1_simulator_depth_bound(const ll1_Simulator *self) {
  return self->driver_frames->count + self->frames.count;
}

static inline ll1_Checkpoint ll1_simulator_checkpoint(const ll1_Simulator *self) {
  return (ll1_Checkpoint){self->threads.count, self->frames.count, self->openers.count};
}

/* Forgets every thread that was made after a checkpoint. */
static inline void ll1_simulator_roll_back(ll1_Simulator *self, ll1_Checkpoint checkpoint) {
  self->threads.count = checkpoint.threads;
  self->frames.count = checkpoint.frames;
  self->openers.count = checkpoint.openers;
}

#endif
