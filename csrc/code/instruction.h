/* The instructions of the driver. Each opcode names the member of the union that holds its
 * operands. program.h shows how they are laid out for a grammar. */
#ifndef LL1_INSTRUCTION_H
#define LL1_INSTRUCTION_H

#include "../base/pool.h"

/* The order of these means nothing. */
typedef enum {
  /* Taking tokens. */
  LL1_OP_MATCH,        /* match: takes a token of its terminal */
  LL1_OP_MATCH_JOINED, /* match: the same, and does the work of the marks joined to it */
  LL1_OP_ACCEPT,       /* ends the parse */

  /* Predictive parsing. A frame is the instruction to return to. */
  LL1_OP_CALL,   /* predict: pushes a frame, and goes where the table says for the next token */
  LL1_OP_JUMP,   /* predict: the same with no frame, as the last thing in a production */
  LL1_OP_RETURN, /* pops a frame and goes there */
  LL1_OP_DECIDE, /* decide: picks a production where one token is not enough */

  /* Shift-reduce parsing. A frame is a state. */
  LL1_OP_LR_ACT,    /* shifts, or goes to a production's code, as the top state says */
  LL1_OP_LR_REDUCE, /* reduce: replaces a production's states with one, and acts again */
  LL1_OP_LR_STATE,  /* state: is never run, only pointed at by frames */

  /* Effects, whose meaning the host alone knows. */
  LL1_OP_EFFECT,       /* effect: calls the host's function for it */
  LL1_OP_TOKEN_EFFECT, /* effect: stands only in snippets, and is joined to the match before it */
  LL1_OP_INVOKE,       /* effect: leaves the driver, so that the host can run the user's code */

  /* Bracket pairs; see brackets.h. */
  LL1_OP_OPEN, /* open: notes that a pair opens at the next token */
  LL1_OP_SHUT, /* forgets the innermost open pair */

  /* The operator stack; see operators.h. */
  LL1_OP_BASE,  /* defer: starts an expression, as an operator of the lowest level with no marks */
  LL1_OP_DEFER, /* defer: stacks an operator */
  LL1_OP_APPLY, /* apply: runs the marks of the stacked operators from a level up */
  LL1_OP_RESUME /* ends an operator's marks, and goes back to the LL1_OP_APPLY */
} ll1_Opcode;

enum {
  LL1_NO_EFFECT = 0, /* the host numbers its effects from 1 */
  LL1_MAX_JOINED_OPENS = 2
};

/* All but `terminal` are zero in a plain LL1_OP_MATCH. Pairs are shut before any is opened. */
typedef struct {
  uint32_t terminal;
  uint8_t token_effect; /* or LL1_NO_EFFECT */
  uint8_t open_count;
  uint16_t shut_count;
  uint16_t opens[LL1_MAX_JOINED_OPENS]; /* the pairs that open at this token, the outer first */
} ll1_MatchOperands;

typedef struct {
  uint32_t row;         /* where the rule's row starts in the table's cells */
  uint32_t nonterminal; /* the rule's symbol, less the number of terminals */
} ll1_PredictOperands;

typedef struct {
  uint32_t decision; /* an index in the table's decisions */
} ll1_DecideOperands;

typedef struct {
  uint32_t length; /* of the production's right side */
  uint32_t symbol; /* its left side */
} ll1_ReduceOperands;

typedef struct {
  uint32_t row;         /* where the state's row starts in the table's cells */
  int32_t fixed_action; /* what it does on any token, or 0 if that depends on the token */
  bool opens_pair;      /* the token that leads to it opens a bracket pair */
} ll1_StateOperands;

/* The core only carries these to the host. */
typedef struct {
  uint8_t number;    /* which effect it is */
  uint16_t values;   /* how many values it takes */
  uint16_t entries;  /* how many entries it joins into one */
  uint32_t constant; /* the host's number for a tag, an action or a value */
} ll1_EffectOperands;

typedef struct {
  uint16_t pair;
} ll1_OpenOperands;

typedef struct {
  uint32_t level; /* of precedence; a higher one binds tighter */
  uint32_t mark;  /* the mark whose snippet does the operator's work */
  uint32_t start; /* where that snippet stands in the program's code */
} ll1_DeferOperands;

typedef struct {
  uint32_t level; /* the lowest that it applies */
} ll1_ApplyOperands;

typedef struct {
  ll1_Opcode op;
  union {
    ll1_MatchOperands match;
    ll1_PredictOperands predict;
    ll1_DecideOperands decide;
    ll1_ReduceOperands reduce;
    ll1_StateOperands state;
    ll1_EffectOperands effect;
    ll1_OpenOperands open;
    ll1_DeferOperands defer;
    ll1_ApplyOperands apply;
  };
} ll1_Instruction;

typedef LL1_ARRAY(ll1_Instruction) ll1_Code;

/* The parse stack, with its top last. */
typedef LL1_ARRAY(const ll1_Instruction *) ll1_Frames;

static inline bool ll1_op_matches(ll1_Opcode op) {
  return op == LL1_OP_MATCH || op == LL1_OP_MATCH_JOINED;
}

static inline bool ll1_op_predicts(ll1_Opcode op) { return op == LL1_OP_CALL || op == LL1_OP_JUMP; }

static inline bool ll1_op_is_effect(ll1_Opcode op) {
  return op == LL1_OP_EFFECT || op == LL1_OP_TOKEN_EFFECT || op == LL1_OP_INVOKE;
}

static inline bool ll1_op_is_bracket(ll1_Opcode op) {
  return op == LL1_OP_OPEN || op == LL1_OP_SHUT;
}

/* Whether a mark's instruction works on the operator stack. */
static inline bool ll1_op_is_operator(ll1_Opcode op) {
  return op == LL1_OP_BASE || op == LL1_OP_DEFER || op == LL1_OP_APPLY;
}

#endif
