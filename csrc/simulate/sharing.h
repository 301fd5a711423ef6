/* How the threads of one step push, pop and end, so that none repeats the work of another. Only
 * step.c uses this.
 *
 * Threads can meet at four kinds of place:
 *
 *     they enter one rule, or one LR state    the later adds its frame to the node of the first
 *     they add the same frame to that node    they merge
 *     they pop one node in the same way       they merge
 *     they end the step at one instruction    they merge, if they are on one node
 *
 * A node may be popped before all of its frames are there, if its rule can be empty or starts with
 * itself. So a node remembers its exits, and each is run again over a frame that comes late.
 *
 * Threads are run in the order of preference, as far as there is one, so the first to come to a
 * place mostly has the better path. If a later one is better, it takes the place over and runs on,
 * and takes over each place that the first has gone on to. That could go down the whole stack
 * again and again. So a thread that pops a node of an earlier step waits, until all that stands
 * above that node has run. */
#ifndef LL1_SHARING_H
#define LL1_SHARING_H

#include "simulator.h"

/* The run of a set of threads over one token, as one terminal. */
typedef struct {
  ll1_Simulator *simulator;
  const ll1_Token *token;
  unsigned terminal;
  ll1_ThreadSet *survivors;
  ll1_Link first_node; /* those from here on are made by this step */
  bool is_crowded;     /* there is or has been more than one thread, so they can meet */
} ll1_Step;

/* From here on, threads look out for each other. Until then they push and pop as the driver does.
 */
static inline void ll1_step_crowd(ll1_Step *self) {
  if (self->is_crowded) return;
  self->is_crowded = true;
  self->simulator->exits.count = 0;
  self->simulator->waiting_exits.count = 0;
  ll1_meetings_clear(&self->simulator->meetings);
}

/* Whether an instruction leads to a return, with nothing before it that the simulator runs. */
static inline bool ll1_only_returns(const ll1_Instruction *pc) {
  while (ll1_op_is_effect(pc->op) || ll1_op_is_operator(pc->op)) pc++;
  return pc->op == LL1_OP_RETURN;
}

/* Each of the next two tells whether the thread is to go on. */

/* In a crowded step, pushes a frame on the way into `entry`: a rule's code, or an LR state. */
LL1_INTERNAL bool ll1_step_enter(ll1_Step *self, ll1_Thread *thread, const ll1_Instruction *entry,
                                 const ll1_Instruction *frame);

/* Pops a node. The thread goes on below its first frame, and one for each other frame is left
 * pending. Under LL each goes to its frame, and under LR each stays at its reduction. */
LL1_INTERNAL bool ll1_step_leave(ll1_Step *self, ll1_Thread *thread);

/* Lets the waiting thread on the highest node go on, as `thread`. Returns false if none waits. */
LL1_INTERNAL bool ll1_step_resume(ll1_Step *self, ll1_Thread *thread);

/* Adds a thread to the survivors. `end` is the first token that it has not taken. */
LL1_INTERNAL void ll1_step_keep(ll1_Step *self, const ll1_Thread *thread, int32_t end);

/* Completes the nodes that the step has made, and drops their twin frames (see twins.h). */
LL1_INTERNAL void ll1_step_finish(ll1_Step *self);

#endif
