/* Tells the contextual lexer which terminals can come next.
 *
 * The lexer may be some tokens ahead of the driver, for a decision or for `ctx:peek`. So a
 * simulator of its own runs from where the driver stands over the tokens that wait, and tries each
 * terminal that it is asked about. It goes every way, and so answers as `err.expected` would. It is
 * kept while the driver stands still, and then each further token costs one step. */
#ifndef LL1_FRONTIER_H
#define LL1_FRONTIER_H

#include "../lex/wants.h"
#include "../simulate/simulator.h"

typedef struct {
  ll1_Reader base;
  ll1_Simulator simulator;
  /* Where the driver stood when `threads` were started. They are of no use once it has moved. */
  const ll1_Instruction *pc;
  uint64_t token_number;
  size_t height;
  const ll1_Instruction *top_frame;

  ll1_ThreadSet threads;
  size_t taken;           /* how many tokens those have taken, from the machine's next on */
  size_t next_compaction; /* when the simulator holds this many records, it compacts them */
} ll1_Frontier;

/* The `can_take` of a machine's frontier. wanted.c defines it. */
LL1_INTERNAL bool ll1_frontier_can_take(ll1_Reader *reader, int terminal);

/* Under LL, whether a terminal can be the next one at an instruction, on the frames from `bottom`
 * up to `top`. The instruction must not be a decision. It only passes over what can be empty, and
 * so needs no simulator. */
static inline bool ll1_can_come_next(const ll1_Program *program, const ll1_Instruction *start,
                                     const ll1_Instruction *const *bottom,
                                     const ll1_Instruction *const *top, unsigned terminal) {
  const ll1_Grammar *grammar = program->grammar;
  for (const ll1_Instruction *pc = start;;) {
    if (ll1_op_matches(pc->op)) return pc->match.terminal == terminal;
    if (pc->op == LL1_OP_ACCEPT) return terminal == LL1_EOF;
    if (ll1_op_predicts(pc->op)) {
      int rule = grammar->terminals + (int)pc->predict.nonterminal;
      if (program->cells[pc->predict.row + terminal] == LL1_NO_PREDICTION) return false;
      if (ll1_bits_has(ll1_grammar_first(grammar, rule), (int)terminal)) return true;
    }
    if (pc->op != LL1_OP_JUMP && pc->op != LL1_OP_RETURN) {
      pc++;
    } else if (top > bottom) {
      top--;
      pc = *top;
    } else {
      return false;
    }
  }
}

#endif
