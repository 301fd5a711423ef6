/* The state of one parse. Nothing of it is on the C stack: the driver returns whenever it needs the
 * host, and goes on where it left off. */
#ifndef LL1_MACHINE_H
#define LL1_MACHINE_H

#include "../lex/lexer.h"
#include "simulator.h"

typedef enum {
  LL1_RUNNING, /* only inside the core */
  LL1_ACCEPTED,
  LL1_FAILED, /* see `failure` */
  LL1_HUNGRY, /* call `ll1_machine_feed` */
  LL1_INVOKE, /* run the effect of `request` */
  LL1_ASK     /* evaluate `guard`, and call `ll1_machine_answer` */
} ll1_Status;

typedef enum { LL1_UNEXPECTED, LL1_TOO_DEEP, LL1_NO_GUARD_HOLDS } ll1_FailureKind;

typedef struct {
  ll1_FailureKind kind;
  ll1_Token token;
  ll1_Opener opener;
  ll1_Word *expected;
  uint16_t demoted; /* the token before, if it is a soft keyword that was read as a name */
} ll1_Failure;

typedef struct ll1_Machine ll1_Machine;

/* An effect may allocate and raise, but must not touch the machine. One on a token gets its text;
 * when the lexer replays a script, that token is also in `look`. */
typedef void (*ll1_Effect)(ll1_Machine *machine, const ll1_Instruction *instruction,
                           const uint8_t *from, const uint8_t *to);

struct ll1_Machine {
  ll1_Pool *pool;
  const ll1_Program *program;
  const ll1_Effect *effects;
  ll1_Lexer lexer;
  bool keeps_text; /* a stream's window never drops anything */

  const ll1_Instruction *pc;
  ll1_Token look; /* the next token, which has left the lexer */
  bool has_look;
  ll1_Frames frames;
  ll1_Frames operators;          /* LL1_OP_DEFER and LL1_OP_BASE instructions */
  const ll1_Instruction *resume; /* the LL1_OP_APPLY whose operator is running */
  ll1_Openers openers;
  size_t asked; /* guards of the current decision that have said no */

  /* What is needed to know all that the last token taken allowed to follow. For LL, `stamps` holds
   * the `serial` of the token on which each rule was last predicted. For LR, `popped` holds the
   * frames from `intact` up as they were after the last shift, the top one first. */
  uint64_t serial, *stamps;
  ll1_Frames popped;
  size_t intact;

  uint16_t demoted; /* the last soft keyword that was read as a name, and the `serial` then */
  uint64_t demoted_serial;

  ll1_Simulator simulator;
  const ll1_Instruction *request;
  int guard;
  ll1_Failure failure;
};

/* Starts a machine that is zeroed or has been used with the same pool and program. */
LL1_INTERNAL void ll1_machine_start(ll1_Machine *self, ll1_Pool *pool, const ll1_Program *program,
                                    const ll1_Effect *effects, ll1_ScanHook scan);

/* Goes back to the start of the program and of the lexer's script. */
LL1_INTERNAL void ll1_machine_rewind(ll1_Machine *self);

/* Gives a stream its next chunk, or an empty one at its end. */
LL1_INTERNAL void ll1_machine_feed(ll1_Machine *self, const uint8_t *bytes, size_t length);

/* The token `ahead` places after the next, or NULL if that takes more input. */
LL1_INTERNAL const ll1_Token *ll1_machine_peek(ll1_Machine *self, size_t ahead);

/* Ends the parse at the next token, with all that could have stood there. */
LL1_INTERNAL ll1_Status ll1_machine_fail(ll1_Machine *self, ll1_FailureKind kind);

/* Ends the parse at a later token, which none of some threads can take. */
LL1_INTERNAL ll1_Status ll1_machine_fail_ahead(ll1_Machine *self, ll1_Threads threads,
                                               const ll1_Token *token);

#endif
