/* A race picks one of several ways to go on, by running them all over the tokens ahead. The threads
 * of a way carry its number. It ends when only one way is left, or else when it has looked as far
 * as it may, and then the way that is preferred wins.
 *
 *     way                      'x'     'y'     'w'
 *     1: 'x' 'z'               alive   dead
 *     2: 'x' 'y' 'z'           alive   alive   dead
 *     3: 'x' 'y' 'w' 'z'       alive   alive   alive: it wins, if k is at least 3
 */
#ifndef LL1_RACE_H
#define LL1_RACE_H

#include "simulator.h"
#include "upcoming.h"

typedef enum {
  LL1_RACE_WON,
  LL1_RACE_LOST,  /* every way died */
  LL1_RACE_HUNGRY /* it takes more input, and must then be run again from its start */
} ll1_RaceOutcome;

typedef struct {
  ll1_RaceOutcome outcome;
  int32_t winner;             /* if it is won, the number of the way */
  size_t fatal_ahead;         /* if it is lost, the token that no way could take */
  ll1_ThreadSet last_threads; /* if it is lost, the threads before that token */
} ll1_Race;

/* The most tokens that a race looks at, counting the first. */
LL1_INTERNAL size_t ll1_race_length(const ll1_Program *program);

/* Runs a race between threads that have taken the first upcoming token. There is at least one. */
LL1_INTERNAL ll1_Race ll1_race_run(ll1_Simulator *simulator, ll1_ThreadSet threads,
                                   const ll1_Upcoming *upcoming);

static inline ll1_Race ll1_race_won(int32_t winner) {
  return (ll1_Race){.outcome = LL1_RACE_WON, .winner = winner};
}

static inline ll1_Race ll1_race_lost(size_t fatal_ahead, ll1_ThreadSet last_threads) {
  return (ll1_Race){
      .outcome = LL1_RACE_LOST, .fatal_ahead = fatal_ahead, .last_threads = last_threads};
}

static inline ll1_Race ll1_race_hungry(void) { return (ll1_Race){.outcome = LL1_RACE_HUNGRY}; }

#endif
