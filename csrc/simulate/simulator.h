/* The simulator runs a program on tokens that the driver has not taken. It runs no effects and
 * leaves the driver's stacks as they are. Where the driver must decide, the simulator goes every
 * way, with a thread for each. It is how the core learns what could come next, checks lookahead,
 * makes adaptive decisions, settles soft keywords and tries repairs.
 *
 * Take `s: a 'z'` and `a: 'x' b 'y' | 'x' b 'w'`, with `b: 'v' | 'u'`. The driver has called `a`,
 * and stands at the decision between its productions:
 *
 *     call            threads of the result     stack of each
 *     restart         at the decision           [. 'z']
 *     step over 'x'   a: 'x' . b 'y'            [. 'z']
 *                     a: 'x' . b 'w'            [. 'z']
 *     step over 'v'   b: 'v' .                  [. 'y'] or [. 'w'], and then [. 'z']
 *     step over 'w'   a: 'x' b 'w' .            [. 'z']
 *
 * No way is ever dropped while it can go on. The number of threads stays polynomial because they
 * share their stacks (see stacks.h), and because two that come to one instruction on one stack are
 * merged. If paths are kept, the merged thread has the better of the two (see path.h). */
#ifndef LL1_SIMULATOR_H
#define LL1_SIMULATOR_H

#include "../code/program.h"
#include "../lex/token.h"
#include "descents.h"
#include "frame_notes.h"
#include "meetings.h"

/* One way of parsing, or all those that have met at an instruction and a node. */
typedef struct {
  const ll1_Instruction *pc;
  ll1_Link frames;
  ll1_Link openers;
  ll1_Path path; /* since the rule of its node was shared, or else since the simulation began */
  int32_t pops;  /* under LR, how many states the reduction at `pc` has popped so far */
} ll1_Thread;

/* A range of the simulator's threads. The first is one that the driver prefers. */
typedef struct {
  size_t start, count;
} ll1_ThreadSet;

/* A thread as it was when it popped a node. */
typedef struct {
  ll1_Thread thread;
  int32_t next;    /* another that popped the same node, or LL1_END_OF_LIST */
  bool is_waiting; /* it has yet to go on below the node */
} ll1_Exit;

/* Two readings of the same tokens, found when their threads met. */
typedef struct {
  ll1_Path winner;                      /* the whole path of the better */
  ll1_Path winner_choice, loser_choice; /* the events at which they part */
  int32_t end;                          /* the first token after those that they read differently */
} ll1_Merge;

typedef enum {
  LL1_GUARD_FAILS,
  LL1_GUARD_HOLDS,
  LL1_GUARD_UNKNOWN, /* the host has yet to be asked */
  LL1_GUARD_UNASKED  /* it is not to be asked, and may go either way */
} ll1_GuardAnswer;

/* The host's number for a `when` is never this. */
enum { LL1_NO_GUARD = 0 };

typedef struct ll1_Simulator ll1_Simulator;

/* Evaluates a `when` with a token as the next one. */
typedef ll1_GuardAnswer (*ll1_GuardHook)(ll1_Simulator *self, int guard, const ll1_Token *token);

/* The simulator borrows its program and the driver's stacks. Its arrays belong to `pool`. */
struct ll1_Simulator {
  ll1_Pool *pool;
  const ll1_Program *program;

  LL1_ARRAY(ll1_Thread) threads;
  ll1_Stacks stacks;
  ll1_Paths paths;
  LL1_ARRAY(ll1_Merge) merges; /* kept only for a table that lists ambiguities */

  /* NULL, or shortcuts down the driver's stack. They keep neither paths nor open brackets. */
  ll1_Descents *descents;

  /* The caller may set these after a reset. */
  bool keeps_paths;
  int32_t token_index;     /* what the events of the next step are to have as their `token` */
  int64_t steps_left;      /* a step that uses these up leaves no thread, so the caller must look */
  ll1_GuardHook ask_guard; /* with none, each guarded alternative counts as possible */
  bool asks_only_predicates; /* so does each with a `when` */

  /* A step leaves a thread at a decision with a guard whose answer is unknown, and notes the guard
   * here. Such a set must not be stepped further. */
  int unknown_guard;
  bool has_passed_guard; /* since the reset, a thread has taken a way without asking its guard */
  const ll1_Decision *last_decision; /* the latest that a thread has come to, or NULL */

  /* Heights of the driver's stack. No frame below the first has been read since the reset. Those
   * between the other two do nothing but return. */
  size_t lowest_read;
  size_t idle_bottom, idle_top;

  /* Under LR, the first frame from each one down that has a bracket open. */
  ll1_FrameNotes bracketed_frames;

  /* Working space within a step. */
  LL1_ARRAY(ll1_Thread) pending;
  LL1_ARRAY(ll1_Exit) exits;
  LL1_ARRAY(uint64_t) waiting_exits; /* the items of a heap, with the highest node first */
  ll1_Meetings meetings;
};

/* How much a simulator holds. */
typedef struct {
  size_t threads, frames, openers, events, merges;
} ll1_Checkpoint;

/* A simulator that is ready to be reset. */
LL1_INTERNAL ll1_Simulator ll1_simulator_new(ll1_Pool *pool, const ll1_Program *program,
                                             const ll1_Frames *driver_frames,
                                             const ll1_Openers *driver_openers);

/* Forgets all threads. It then keeps no paths, asks no guards and has no limit on its steps. */
LL1_INTERNAL void ll1_simulator_reset(ll1_Simulator *self);

LL1_INTERNAL void ll1_simulator_lift_limit(ll1_Simulator *self);

/* Resets the simulator, and returns one thread at an instruction, on the driver's stacks. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_restart(ll1_Simulator *self, const ll1_Instruction *pc);

/* Adds a thread on the driver's stacks to a set, which must be empty or the newest. */
LL1_INTERNAL void ll1_simulator_spawn(ll1_Simulator *self, ll1_ThreadSet *set,
                                      const ll1_Instruction *pc, ll1_Path path);

/* Adds any thread to such a set. */
LL1_INTERNAL void ll1_simulator_add(ll1_Simulator *self, ll1_ThreadSet *set, ll1_Thread thread);

/* The threads that are left after a token, as a new set. A soft keyword is tried both ways. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_step(ll1_Simulator *self, ll1_ThreadSet set,
                                              const ll1_Token *token);

/* The same for a token of some terminal that stands nowhere in the input. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_step_terminal(ll1_Simulator *self, ll1_ThreadSet set,
                                                       int terminal);

/* Whether some thread of a set can take some tokens and then a terminal. It leaves no thread. */
LL1_INTERNAL bool ll1_simulator_can_take(ll1_Simulator *self, ll1_ThreadSet set,
                                         const ll1_Tokens *tokens, int terminal);

/* Adds to `expected` every terminal that some thread of a set can take. */
LL1_INTERNAL void ll1_simulator_expected(ll1_Simulator *self, ll1_ThreadSet set,
                                         ll1_Word *expected);

/* The innermost open bracket of the first thread of a set that is not empty. */
LL1_INTERNAL ll1_Opener ll1_simulator_opener(ll1_Simulator *self, ll1_ThreadSet set);

/* The same for a message, which must not blame a bracket that some way of reading does not have
 * open. So there is none unless the threads agree on it. */
LL1_INTERNAL ll1_Opener ll1_simulator_common_opener(ll1_Simulator *self, ll1_ThreadSet set);

/* Forgets every thread but those of one set, and returns where that set is now. */
LL1_INTERNAL ll1_ThreadSet ll1_simulator_keep_only(ll1_Simulator *self, ll1_ThreadSet set);

static inline ll1_ThreadSet ll1_no_threads(void) { return (ll1_ThreadSet){0, 0}; }

/* The threads of a set that is not empty. The pointer holds until the next thread is added. */
static inline ll1_Thread *ll1_simulator_threads(const ll1_Simulator *self, ll1_ThreadSet set) {
  return self->threads.items + set.start;
}

/* Whether a set stands for just one way of parsing. */
static inline bool ll1_simulator_is_one_way(const ll1_Simulator *self, ll1_ThreadSet set) {
  if (set.count != 1) return false;
  return !ll1_stacks_is_branched(&self->stacks, ll1_simulator_threads(self, set)->frames);
}

/* The path of a thread that comes back to `before` from a node in which it has taken `inner`. */
static inline ll1_Path ll1_simulator_join_paths(ll1_Simulator *self, ll1_Path before,
                                                ll1_Path inner) {
  if (inner == LL1_EMPTY_PATH) return before;
  /* A merge is known by the winner's path, so callers must not share one while merges are kept. */
  if (before == LL1_EMPTY_PATH && !ll1_program_lists_ambiguities(self->program)) return inner;
  return ll1_paths_nest(&self->paths, before, inner);
}

/* No thread has more frames than this. */
static inline size_t ll1_simulator_depth_bound(const ll1_Simulator *self) {
  return self->stacks.driver_frames->count + self->stacks.frames.count;
}

static inline ll1_Checkpoint ll1_simulator_checkpoint(const ll1_Simulator *self) {
  return (ll1_Checkpoint){.threads = self->threads.count,
                          .frames = self->stacks.frames.count,
                          .openers = self->stacks.openers.count,
                          .events = self->paths.events.count,
                          .merges = self->merges.count};
}

/* Forgets every thread that was made after a checkpoint. */
static inline void ll1_simulator_roll_back(ll1_Simulator *self, ll1_Checkpoint checkpoint) {
  self->threads.count = checkpoint.threads;
  self->stacks.frames.count = checkpoint.frames;
  self->stacks.openers.count = checkpoint.openers;
  self->paths.events.count = checkpoint.events;
  self->merges.count = checkpoint.merges;
  ll1_Ints *notes = &self->bracketed_frames.own;
  if (notes->count > checkpoint.frames) notes->count = checkpoint.frames;
}

#endif
