/* The state of a prediction: a simulation that runs ahead of the driver until it is known what the
 * driver is to do. predict.h says how it works. */
#ifndef LL1_PREDICTOR_H
#define LL1_PREDICTOR_H

#include "../simulate/agreement.h"
#include "decision_cache.h"
#include "scout.h"

/* Productions that a prediction has chosen, for the decisions that the driver has yet to reach. */
typedef struct {
  ll1_Ints productions;
  size_t taken;
} ll1_Replay;

/* The answer of a `when`, at the token that a prediction has come to. */
typedef struct {
  int guard;
  bool holds;
} ll1_KnownGuard;

/* A place where the input has a second reading. */
typedef struct {
  size_t from, to;       /* the offsets around the text that is read in two ways */
  int32_t chosen, other; /* the productions at which the two readings part */
} ll1_Ambiguity;

/* The work that the predictions of one parse have done, against what they may do. */
typedef struct {
  uint64_t first_token;    /* the number of the parse's first token */
  uint64_t furthest_token; /* that any has read */
  int64_t steps_taken;
} ll1_Work;

/* Its arrays belong to the machine's pool. */
typedef struct {
  bool is_running; /* it waits for input or for an answer */
  ll1_ThreadSet threads;
  size_t ahead; /* how many tokens they have taken */
  bool has_token;
  ll1_Token token; /* the one after those */
  ll1_Scout scout;
  size_t repeated_ends; /* how many of the tokens taken were the end of the input */

  size_t next_review;     /* when `ahead` comes to this, it looks for agreement */
  size_t next_compaction; /* when the simulator holds this many records, it compacts them */
  LL1_ARRAY(ll1_KnownGuard) guards;

  bool is_cacheable;     /* nothing but `replies` has had a say so far */
  ll1_Ints replies;      /* the decision, and the tokens and frames that have been read, in order */
  size_t replied_height; /* the driver's frames from here up are among them */

  ll1_Agreement agreement;
  ll1_Ints events; /* those that are agreed, the last first */

  /* These last from one prediction to the next. */
  ll1_Work work;
  ll1_Replay replay;
  LL1_ARRAY(ll1_Ambiguity) ambiguities;
} ll1_Predictor;

#endif
