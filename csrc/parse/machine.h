/* A machine is the whole state of one parse. None of it is on the C stack: whenever the driver
 * needs the host, it returns a status, and later goes on where it left off. That one rule is what
 * lets an action yield, lets input come in chunks, and lets nesting go as deep as memory does.
 *
 *      the host                      the machine
 *
 *                    run          +----------------------------------------------------+
 *      .------------------------> |  pc ------> an instruction of the program          |
 *      |                          |                                                    |
 *      |   LL1_HUNGRY: feed       |  frames     where to return to, or the LR states   |
 *      +------------------------- |  operators  those that wait for an operand         |
 *      |   LL1_INVOKE: an action  |  openers    the brackets that are open             |
 *      +------------------------- |                                                    |
 *      |   LL1_ASK: answer        |  next <---- lexer <---- source                     |
 *      '------------------------- |                                                    |
 *          LL1_ACCEPTED           |  history    what was done on the strength of next  |
 *      <------------------------- |  simulator  tries tokens without taking them       |
 *          LL1_FAILED             |  failure    filled in from those two               |
 *                                 +----------------------------------------------------+
 *      values, or a tree  <--------- effects, which are called in the middle of a run
 *
 * The machine builds nothing itself. What a parse leaves behind is the work of the host's effects.
 *
 * Several files work on a machine: driver.c runs the instructions, fetch.c brings the next token
 * when the driver cannot scan it, decision.c chooses where the table cannot, predict.c looks as far
 * ahead as that takes, and fail.c ends a parse. */
#ifndef LL1_MACHINE_H
#define LL1_MACHINE_H

#include "../code/operators.h"
#include "../lex/lexer.h"
#include "failure.h"
#include "outlook.h"
#include "predictor.h"

typedef enum {
  LL1_RUNNING,  /* the driver can go on; the host never sees this */
  LL1_ACCEPTED, /* the input is a sentence */
  LL1_FAILED,   /* it is not; see `failure` */
  LL1_HUNGRY,   /* call `ll1_machine_feed`, and run again */
  LL1_INVOKE,   /* do the work of `request.effect`, and run again */
  LL1_ASK       /* evaluate `request.guard`, call `ll1_machine_answer`, and run again */
} ll1_Status;

typedef struct ll1_Machine ll1_Machine;

/* An effect may allocate and may raise, but it must not run or feed the machine. One on a token
 * gets the token's text. While the lexer replays a token list, that token is also held
 * in `next`. */
typedef void (*ll1_TokenEffect)(ll1_Machine *machine, const uint8_t *from, const uint8_t *to);
typedef void (*ll1_MarkEffect)(ll1_Machine *machine, const ll1_EffectOperands *operands);

/* The functions of the host that the core calls. The effects are indexed by their numbers. */
typedef struct {
  const ll1_TokenEffect *token_effects;
  const ll1_MarkEffect *mark_effects;
  ll1_LexerHooks lexer_hooks;
} ll1_Host;

/* The first token that the parser has not taken. */
typedef struct {
  /* One more for each token that is taken. It counts on from one parse to the next, so a record
   * that bears an older number is out of date without having to be cleared. */
  uint64_t number;
  bool is_held; /* it has left the lexer and is in `token`, with a soft keyword settled */
  ll1_Token token;
  /* The number of the last token that is known to be what the contextual lexer would give. Any
   * other that the driver has scanned is only the longest match. */
  uint64_t last_confirmed;
  size_t ends_fetched; /* how often in this parse it has been the end of the input */
} ll1_NextToken;

/* Under LR, what it takes to put the stack back as it was after the last shift. */
typedef struct {
  size_t untouched;   /* no reduction since then has reached this many frames at the bottom */
  ll1_Frames removed; /* the frames that stood above those, the top one first */
} ll1_ReductionLog;

/* A soft keyword that was read as a name. */
typedef struct {
  uint16_t keyword; /* or LL1_NO_TOKEN */
  uint64_t token_number;
} ll1_SoftName;

/* Indexes in the token list. From `start` up to just before `end`, it has no token that was read.
 */
typedef struct {
  size_t start, end;
} ll1_ListGap;

/* By the time that a token proves wrong, the parser may have predicted or reduced on it, and so
 * closed ways that were open before. This is what fail.c needs to see past that. */
typedef struct {
  uint64_t *predicted_on; /* by nonterminal: the number of the token it was last predicted on */
  ll1_ReductionLog reductions;
  ll1_SoftName last_soft_name;
  /* For guards to look at. It is kept only if the program has any, and no list is replayed. Before
   * the first token its type is LL1_NO_TOKEN. A soft keyword has the keyword's, even as a name. */
  ll1_Token last_taken;
  ll1_ListGap known_gap; /* the latest that a guard has looked back over */
  bool has_lost_keyword;
  ll1_Failure lost_keyword; /* see lost_keyword.h */
  bool has_noted_end;
  ll1_Word *wanted_at_end; /* before any rule took the end of the input; see fail.h */
} ll1_History;

/* What the machine is waiting for the host to do. */
typedef struct {
  const ll1_EffectOperands *effect; /* after LL1_INVOKE */
  int guard;                        /* after LL1_ASK, the host's number for a `when` */
  size_t ahead;                     /* and how many tokens after the next it is asked at */
  size_t guards_refused;            /* how many of the decision at `pc` have said no so far */
} ll1_Request;

/* A production in a race; see race.h. */
typedef struct {
  int32_t production;
  ll1_ThreadSet threads;
} ll1_Runner;

/* A machine borrows its program and that program's cache. All its memory belongs to `pool`, and is
 * used again by its next parse. It must not move once started. */
struct ll1_Machine {
  ll1_Pool *pool;
  const ll1_Program *program;
  ll1_Host host;
  ll1_DecisionCache *cache;
  ll1_Pool *cache_pool;

  ll1_Lexer lexer;
  bool keeps_text;       /* a stream's window never drops anything */
  bool keeps_last_taken; /* it drops nothing from the last token taken on, for guards */
  ll1_NextToken next;

  const ll1_Instruction *pc;
  ll1_Frames frames;
  ll1_Operators operators;
  ll1_Openers openers;

  ll1_History history;
  ll1_Simulator simulator;
  ll1_Predictor predictor;
  ll1_Outlook outlook;
  LL1_ARRAY(ll1_Runner) runners;
  ll1_Request request;
  ll1_Failure failure;
};

/* Sets up a zeroed machine, for any number of parses with one program. */
LL1_INTERNAL void ll1_machine_init(ll1_Machine *self, ll1_Pool *pool, const ll1_Program *program,
                                   ll1_Host host, ll1_DecisionCache *cache, ll1_Pool *cache_pool);

/* Starts a parse. The lexer's source is left open, for the host to give it a text or to feed it. */
LL1_INTERNAL void ll1_machine_start(ll1_Machine *self);

/* Goes back to the start of the program and of the lexer's token list. */
LL1_INTERNAL void ll1_machine_rewind(ll1_Machine *self);

/* Has the parse go on with the lexer's token list from an index, in place of the tokens in hand. */
LL1_INTERNAL void ll1_machine_go_on_at(ll1_Machine *self, size_t index);

/* Gives a stream its next chunk, or an empty one at its end. */
LL1_INTERNAL void ll1_machine_feed(ll1_Machine *self, const uint8_t *bytes, size_t length);

/* The token `ahead` places after the next, or NULL if that takes more input. The pointer holds
 * until the next call. */
LL1_INTERNAL const ll1_Token *ll1_machine_peek(ll1_Machine *self, size_t ahead);

/* The token of the input before the one that a guard is being asked at, or NULL if that is the
 * first. The edits of recovery do not count, nor does text that is no token, or a `$` that a rule
 * has taken. The pointer holds until the next peek. */
LL1_INTERNAL const ll1_Token *ll1_machine_token_before_guard(ll1_Machine *self);

/* A token that has been peeked at and is not held, for its type to be settled. */
static inline ll1_Token *ll1_machine_waiting_token(ll1_Machine *self, size_t ahead) {
  return ll1_lexer_waiting(&self->lexer, self->next.is_held ? ahead - 1 : ahead);
}

/* Drops the outlook's shortcuts through frames that may have changed, now that the stack has some
 * height. Under LR, a reduction changes frames without a word. */
static inline void ll1_machine_note_stack(ll1_Machine *self, size_t height) {
  ll1_descents_keep(&self->outlook.descents, height);
  if (!self->program->lr) return;
  ll1_descents_keep(&self->outlook.descents, self->history.reductions.untouched);
}

/* Whether the machine has left the driver in the middle of a decision. */
static inline bool ll1_machine_is_deciding(const ll1_Machine *self) {
  return self->pc->op == LL1_OP_DECIDE || self->predictor.is_running;
}

/* The machine that a simulator is part of. */
static inline ll1_Machine *ll1_machine_of(ll1_Simulator *simulator) {
  return (ll1_Machine *)(void *)((char *)simulator - offsetof(ll1_Machine, simulator));
}

#endif
