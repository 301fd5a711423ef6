/* A table and its productions as code for the driver. One grammar has a program for each job
 * (check, values, tree, trace); they differ only in the instructions that stand for its marks. */
#ifndef LL1_PROGRAM_H
#define LL1_PROGRAM_H

#include "../grammar/ll_table.h"
#include "../grammar/lr_table.h"
#include "../pattern/lexicon.h"

typedef enum {
  /* These come from marks. */
  LL1_OP_EFFECT,       /* runs one of the host's effects, which alone reads `a`, `b` and `c` */
  LL1_OP_TOKEN_EFFECT, /* an effect on a token's text, to be joined to its match */
  LL1_OP_INVOKE,       /* leaves the driver, for an effect that runs the user's code */
  LL1_OP_OPEN,         /* notes where bracket pair `a` opens */
  LL1_OP_SHUT,         /* forgets the innermost one */
  LL1_OP_BASE,         /* starts an expression on the operator stack */
  LL1_OP_DEFER,        /* stacks an operator of level `a`, whose marks are at `b` */
  LL1_OP_APPLY, /* runs the stacked operators of level `a` and up; at 0, ends the expression */

  LL1_OP_RESUME,     /* ends an operator's marks */
  LL1_OP_MATCH,      /* takes terminal `a` */
  LL1_OP_MATCH_PLUS, /* the same with `effect`, two pairs to open in `b`, and `c` to shut */
  LL1_OP_CALL,       /* predicts nonterminal `b` from the row at `a` */
  LL1_OP_JUMP,       /* the same as the last thing in a production */
  LL1_OP_RETURN,
  LL1_OP_DECIDE, /* makes decision `a` */
  LL1_OP_ACCEPT,

  LL1_OP_LR_ACT,    /* shifts or reduces, as the state on top of the stack says */
  LL1_OP_LR_REDUCE, /* replaces `a` states with the one for nonterminal `b` */
  LL1_OP_LR_STATE   /* never run: a frame, with its row at `a`, its fixed action in `b`, and `c`
                       set if the token that leads to it opens a pair */
} ll1_Opcode;

typedef struct {
  uint8_t op, effect;
  uint16_t c;
  uint32_t a, b;
} ll1_Instruction;

typedef LL1_ARRAY(ll1_Instruction) ll1_Code;

/* Runs of instructions: one for each terminal, to follow its match, and then one for each mark.
 * Run n is `code[starts[n]]` up to `code[starts[n + 1]]`. In LL1_OP_DEFER, `b` is a mark, whose
 * run holds only effects. The runs `before` and `after` the start rule are marks too, or 0. */
typedef struct {
  ll1_Code code;
  ll1_Ints starts;
  int32_t before, after;
  bool stepwise; /* every rule is predicted from the table, even one with no choice */
} ll1_Meanings;

/* Where a state stands in a bracket pair: `pair` opened `distance` frames down. With no pair, the
 * productions in progress begin that far down. */
typedef struct {
  int32_t pair, distance;
} ll1_LrNesting;

typedef struct {
  const ll1_Grammar *grammar;
  const ll1_Lexicon *lexicon;
  const ll1_LlTable *ll; /* exactly one of the two */
  const ll1_LrTable *lr;
  size_t max_depth;

  /* The rest is filled by `ll1_program_build`. It starts at the first instruction. */
  ll1_Code code;
  const uint16_t *cells;               /* for LL, the table's */
  const ll1_Instruction **entries;     /* by prediction; for LR, by production */
  const ll1_Instruction **shifts;      /* for LR, by terminal */
  const ll1_Instruction *states, *act; /* for LR, each state, and an LL1_OP_LR_ACT */
  ll1_LrNesting *nestings;             /* for LR, by state */
} ll1_Program;

LL1_INTERNAL void ll1_program_build(ll1_Program *self, const ll1_Meanings *meanings, ll1_Pool *pool,
                                    ll1_Pool *scratch);

#endif
