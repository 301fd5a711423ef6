/* Remembers where a terminal comes to rest on its way down the driver's stack.
 *
 * To learn whether a terminal can come next, the contextual lexer must go down through every rule
 * that can end before it. With `s: ('x' s 'y'?)?` and a terminal that only follows `s` elsewhere,
 * that is the whole stack, and again for each 'x'. So a long descent leaves shortcuts:
 *
 *     height     0 . . . 32 . . . 64 . . . 96 . . . 128 . . . 160
 *     first      rests  <------- 63 <---- 95 <----------- starts at 130
 *     second     rests  <---------------- 95 <- 127 <------------- starts at 160
 *
 * The stack is divided into floors. A descent notes each floor that it enters, and the next one to
 * enter a floor in the same way goes straight to the end. A shortcut holds while the frames below
 * it stay, so the driver must tell of each push for as long as there are any. */
#ifndef LL1_DESCENTS_H
#define LL1_DESCENTS_H

#include "../code/program.h"
#include "stacks.h"

enum { LL1_FLOOR_HEIGHT = 32 };

/* So many of the driver's frames, and under LR one more state on top of them. */
typedef struct {
  size_t height;
  const ll1_Instruction *state;
} ll1_Footing;

typedef struct {
  unsigned terminal;
  ll1_Footing from, to;
} ll1_Shortcut;

typedef LL1_ARRAY(ll1_Shortcut) ll1_Floor;

/* It borrows the program and the driver's frames. Its arrays belong to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Program *program;
  const ll1_Frames *frames;
  LL1_ARRAY(ll1_Floor) floors;
  size_t valid_floors;            /* the shortcuts of any above these are out of date */
  LL1_ARRAY(ll1_Footing) entered; /* working space: where the descent in hand has entered floors */
} ll1_Descents;

/* The lowest footing that a terminal comes to from another. What stands there takes or refuses it,
 * unless that is the bottom of the stack. */
LL1_INTERNAL ll1_Footing ll1_descend(ll1_Descents *self, ll1_Footing from, unsigned terminal);

/* Tells that only so many frames at the bottom of the stack are as they were. */
static inline void ll1_descents_keep(ll1_Descents *self, size_t height) {
  size_t floors = height / LL1_FLOOR_HEIGHT;
  if (floors < self->valid_floors) self->valid_floors = floors;
}

typedef enum { LL1_TAKES, LL1_REFUSES, LL1_PASSES_DOWN } ll1_Reception;

typedef struct {
  ll1_Reception kind;
  /* If it passes down, the reduction that pops the state, and how many it pops below that. It is
   * NULL if too many empty reductions come first to tell. */
  const ll1_Instruction *reduce;
  size_t pops;
} ll1_LrReception;

/* Under LR, what a state does with a terminal, as far as that shows without the states below it. */
LL1_INTERNAL ll1_LrReception ll1_lr_reception(const ll1_Program *program,
                                              const ll1_Instruction *state, unsigned terminal);

/* Under LL, what the rest of a production does with a terminal. The instruction must not be a
 * decision. This only passes over what can be empty, and so needs no simulator. */
static inline ll1_Reception ll1_reception(const ll1_Program *program, const ll1_Instruction *start,
                                          unsigned terminal) {
  const ll1_Grammar *grammar = program->grammar;
  for (const ll1_Instruction *pc = start;; pc++) {
    if (ll1_op_matches(pc->op)) return pc->match.terminal == terminal ? LL1_TAKES : LL1_REFUSES;
    if (pc->op == LL1_OP_ACCEPT) return terminal == LL1_EOF ? LL1_TAKES : LL1_REFUSES;
    if (ll1_op_predicts(pc->op)) {
      int rule = grammar->terminals + (int)pc->predict.nonterminal;
      if (program->cells[pc->predict.row + terminal] == LL1_NO_PREDICTION) return LL1_REFUSES;
      if (ll1_bits_has(ll1_grammar_first(grammar, rule), (int)terminal)) return LL1_TAKES;
    }
    if (pc->op == LL1_OP_JUMP || pc->op == LL1_OP_RETURN) return LL1_PASSES_DOWN;
  }
}

#endif
