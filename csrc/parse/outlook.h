/* Tells the contextual lexer which terminals can come next.
 *
 * The lexer may be some tokens ahead of the driver, for a decision or for `ctx:peek`. So a
 * simulator of its own runs from where the driver stands over the tokens that wait, and tries each
 * terminal that it is asked about. It goes every way, and so answers as `err.expected` would. It is
 * kept while the driver stands still, and then each further token costs one step. */
#ifndef LL1_OUTLOOK_H
#define LL1_OUTLOOK_H

#include "../lex/wants.h"
#include "../simulate/simulator.h"

typedef struct {
  ll1_Reader base;
  ll1_Simulator simulator;
  ll1_Descents descents;
  /* Where the driver stood when `threads` were started. They are of no use once it has moved. */
  const ll1_Instruction *pc;
  uint64_t token_number;
  size_t height;
  const ll1_Instruction *top_frame;

  ll1_ThreadSet threads;
  size_t taken;           /* how many tokens those have taken, from the machine's next on */
  size_t next_compaction; /* when the simulator holds this many records, it compacts them */
} ll1_Outlook;

/* The `can_take` of a machine's outlook. wanted.c defines it. */
LL1_INTERNAL bool ll1_outlook_can_take(ll1_Reader *reader, const ll1_Tokens *supposed,
                                       int terminal);

/* Under LL, what an instruction and the frames from `bottom` up to `top` do with a terminal. It
 * looks at no more than a floor of them, so the terminal may still pass down. */
static inline ll1_Reception ll1_reception_nearby(const ll1_Program *program,
                                                 const ll1_Instruction *start,
                                                 const ll1_Instruction *const *bottom,
                                                 const ll1_Instruction *const *top,
                                                 unsigned terminal) {
  ll1_Reception reception = ll1_reception(program, start, terminal);
  for (ptrdiff_t depth = 1; reception == LL1_PASSES_DOWN && depth <= LL1_FLOOR_HEIGHT; depth++) {
    if (depth > top - bottom) return LL1_REFUSES;
    reception = ll1_reception(program, top[-depth], terminal);
  }
  return reception;
}

#endif
