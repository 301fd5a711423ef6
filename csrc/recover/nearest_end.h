/* Under LL, picks the way of parsing that the fewest tokens would complete. With
 *
 *     s: 'if' l 'else' l 'fi' | 'if' l 'fi'       l: 'x'+
 *
 * and no factoring, the input "if x" leaves one thread inside `l`, on a node of two frames:
 *
 *     frame              its own length   below it   in all
 *     . 'else' l 'fi'    3                0          3
 *     . 'fi'             1                0          1        so this one is popped
 *
 * Of equals it is the first, which the driver prefers. Each node is measured once, and the driver's
 * own frames count for nothing. */
#ifndef LL1_NEAREST_END_H
#define LL1_NEAREST_END_H

#include "../simulate/simulator.h"

/* Zeroed but for the two that it borrows, it is ready. Its arrays belong to the simulator's pool.
 * It must be given only frames that last until it is cleared. */
typedef struct {
  const ll1_Simulator *simulator;
  const ll1_Grammar *grammar; /* whose shortest sentences count */
  ll1_FrameNotes lengths;     /* by node, that of its shortest completion */
  ll1_FrameNotes best_frames; /* by node, the frame with which that starts */
  ll1_Ints pending;           /* the nodes that wait to be measured */
} ll1_NearestEnd;

enum { LL1_NO_SYMBOL = -1 };

/* The symbol that an instruction waits for, or LL1_NO_SYMBOL. */
static inline int ll1_awaited_symbol(const ll1_Grammar *grammar, const ll1_Instruction *pc) {
  if (ll1_op_matches(pc->op)) return (int)pc->match.terminal;
  if (ll1_op_predicts(pc->op)) return grammar->terminals + (int)pc->predict.nonterminal;
  return LL1_NO_SYMBOL;
}

static inline bool ll1_ends_production(const ll1_Instruction *pc) {
  return pc->op == LL1_OP_JUMP || pc->op == LL1_OP_RETURN || pc->op == LL1_OP_ACCEPT;
}

/* The index of the thread that is nearest to the end, in a set that is not empty. */
LL1_INTERNAL size_t ll1_nearest_end_thread(ll1_NearestEnd *self, ll1_ThreadSet threads);

/* As `ll1_stacks_pop`, but from the stack that is nearest to the end. */
LL1_INTERNAL const ll1_Instruction *ll1_nearest_end_pop(ll1_NearestEnd *self, ll1_Link *link);

static inline void ll1_nearest_end_clear(ll1_NearestEnd *self) {
  ll1_frame_notes_clear(&self->lengths);
  ll1_frame_notes_clear(&self->best_frames);
}

#endif
