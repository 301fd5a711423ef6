/* Every limit of ll1 is here, with its reason. Lua sees them as `ll1.core.limits`. */
#ifndef LL1_BOUNDS_H
#define LL1_BOUNDS_H

#include "common.h"

enum {
  /* The default for `max_depth`. A level of nesting holds a few frames of eight bytes each. */
  LL1_DEFAULT_DEPTH = 5000000,

  /* The largest `max_depth`. The simulator counts frames in 31 bits. */
  LL1_MAX_DEPTH = 1000000000,

  /* The scanner's table keeps a terminal and two flags in 16 bits. */
  LL1_MAX_TERMINALS = 16000,

  /* Terminals and rules together. Each has two bit sets as wide as the terminals. */
  LL1_MAX_SYMBOLS = 50000,

  /* A cell of the LL table holds a production in 16 bits, with room for the combined ones. */
  LL1_MAX_PRODUCTIONS = 60000,

  /* An instruction counts the symbols that it reduces in 16 bits. */
  LL1_MAX_RIGHT_SIDE = 10000,

  /* The values of one sequence are all on Lua's stack at once, with a second copy while names put
   * them in order. Lua 5.1 and LuaJIT give a C function 8,000 slots. */
  LL1_MAX_SEQUENCE_VALUES_IN_LUA_51 = 7400,

  /* The cell of the LL table also holds the number of a decision. They share its 16 bits. */
  LL1_MAX_PREDICTIONS = 65535,

  /* Rules times terminals, at two bytes a cell. */
  LL1_MAX_TABLE_CELLS = 100000000,

  /* The scanner's table keeps a state in 15 bits, and takes 512 bytes for each. */
  LL1_MAX_DFA_STATES = 32000,

  /* All the patterns together, with counted repetitions written out. */
  LL1_MAX_NFA_NODES = 500000,

  /* Steps of the subset construction, whose states can be few and yet huge. */
  LL1_MAX_DFA_WORK = 40000000,

  /* Groups inside groups, in a pattern or a right side. Both readers recurse on them. */
  LL1_MAX_GROUP_DEPTH = 100,

  /* Steps that the simulation of recursive and function fragments may take on one input: this many,
   * and this many more for each byte. An ambiguous fragment can take exponential time. */
  LL1_FRAGMENT_STEPS = 30000000,
  LL1_FRAGMENT_STEPS_PER_BYTE = 300,

  /* Stacks that it may hold, and ways that it may try at one byte, at about 40 bytes each. */
  LL1_MAX_FRAGMENT_RECORDS = 2000000,

  /* Matches of the empty pattern in a row that leave the stack of modes no lower than it has been
   * at that place. They could go on for ever. */
  LL1_MAX_EMPTY_MATCHES = 100,

  /* Modes that one match may push, or pop. */
  LL1_MAX_MODE_CHANGES = 100,

  /* A token's modes are the bits of one word. */
  LL1_MAX_MODES = 60,

  /* To find the modes of a literal, the stack of modes is followed through the rules. A rule sees
   * this many of its caller's modes, may stack up this many, and all rules share these steps. The
   * stacks that a grammar can reach are endless, so some bound is needed. */
  LL1_MAX_MODE_CONTEXT = 2,
  LL1_MAX_MODE_STACK = 5,
  LL1_MAX_MODE_STEPS = 500000,

  /* How many rules deep precedence looks for an operator. This is part of what a grammar means: a
   * level that lies deeper is not seen, and a later operator's level decides instead. */
  LL1_MAX_OPERATOR_DEPTH = 4,

  /* Bands of levels between operators that start with the same token. Each can double a rule. */
  LL1_MAX_OPERATOR_BANDS = 4,

  /* Groups that differ only in their names are factored in an item whose tree is at most this high.
   * The core recurses on that tree to put the names on the values. */
  LL1_MAX_RENAMED_HEIGHT = 32,

  /* The largest `k`. Building a lookahead decision recurses this deep. */
  LL1_MAX_LOOKAHEAD = 32,

  /* Steps for all the lookahead decisions of a grammar, which can be exponential in `k`. */
  LL1_MAX_LOOKAHEAD_WORK = 1500000,

  /* Steps that the predictions of one parse may take: this many, and this many more for each token
   * that has been read. A very ambiguous grammar can take cubic time. */
  LL1_PREDICTION_STEPS = 10000000,
  LL1_PREDICTION_STEPS_PER_TOKEN = 2000,

  /* Frames and choices that one prediction may hold open, at up to 32 bytes each. */
  LL1_MAX_PREDICTION_RECORDS = 8000000,

  /* Edges in a program's cache of adaptive decisions, at 24 bytes each. It then starts afresh. */
  LL1_MAX_CACHED_EDGES = 1 << 19,

  /* LR(1) automata can be exponential in the size of the grammar. */
  LL1_MAX_LR_STATES = 50000,

  /* The rows of the LR table overlap, and a cell takes eight bytes. */
  LL1_MAX_LR_CELLS = 25000000,

  /* Steps of the LR construction, whose states can be few and yet huge. */
  LL1_MAX_LR_WORK = 200000000,

  /* Symbols that the rewriting of one grammar may add. Factoring need not end by itself. */
  LL1_MAX_GROWTH = 200000,

  /* Steps of the search for the terminals that can be wanted at once. The Lua example takes less
   * than a million. */
  LL1_MAX_PLACE_STEPS = 5000000,

  /* Tokens that recovery inserts for one symbol. Shortest sentences can be exponentially long. */
  LL1_MAX_COMPLETION = 10000,

  /* Turns of the search for an LR completion in which it gets no nearer. There may be none. */
  LL1_MAX_IDLE_TURNS = 1000,

  /* Tokens before an error that a repair may lie. Recovery keeps its threads for each of them. */
  LL1_MAX_STEP_BACK = 8000,

  /* Tokens in a sentence that the search for second readings makes. Finding the readings of a
   * sentence can take cubic time. */
  LL1_MAX_SEARCHED_TOKENS = 100,

  /* Steps of that search. No search can show that a grammar has no second reading. */
  LL1_MAX_AMBIGUITY_WORK = 400000,

  /* Steps of a trace with `method = "backtrack"`, which can take exponential time. */
  LL1_MAX_BACKTRACK_STEPS = 100000,

  /* The errors of one input that get guesses at their cause, and an `expected` list of their own.
   * Those cost many times what the rest of an error does, and nobody reads so far. */
  LL1_MAX_DETAILED_ERRORS = 1000,

  /* Rules open at once in an emitted parser. LuaJIT's stack is the smallest, at 65,500 slots. */
  LL1_MAX_EMITTED_DEPTH = 4000
};

/* Bytes of an input that is made into a concrete tree, whose offsets have 32 bits. */
#define LL1_MAX_TREE_BYTES UINT32_MAX

/* The steps that predictions may have taken, once so many tokens have been read. */
static inline int64_t ll1_prediction_allowance(uint64_t tokens) {
  return LL1_PREDICTION_STEPS + LL1_PREDICTION_STEPS_PER_TOKEN * (int64_t)tokens;
}

/* Which of its limits the construction of an automaton went past. */
typedef enum {
  LL1_WITHIN_LIMITS,
  LL1_TOO_MANY_STATES,
  LL1_TOO_MUCH_WORK,
  LL1_TOO_MANY_CELLS
} ll1_Excess;

#endif
