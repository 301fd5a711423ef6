/* Runs the threads of several ways over the tokens ahead. race.h has an example. */
#include "race.h"

/* An LR table has no `k`, and needs a race only for soft keywords. */
enum { LR_RACE_LENGTH = 4 };

size_t ll1_race_length(const ll1_Program *program) {
  return program->ll ? (size_t)program->ll->k : LR_RACE_LENGTH;
}

static bool has_one_way(const ll1_Simulator *simulator, ll1_ThreadSet set) {
  const ll1_Thread *threads = ll1_simulator_threads(simulator, set);
  for (size_t i = 1; i < set.count; i++) {
    if (threads[i].way != threads[0].way) return false;
  }
  return true;
}

ll1_Race ll1_race_run(ll1_Simulator *simulator, ll1_ThreadSet threads,
                      const ll1_Upcoming *upcoming) {
  size_t length = ll1_race_length(simulator->program);
  for (size_t ahead = 1; ahead < length && !has_one_way(simulator, threads); ahead++) {
    const ll1_Token *token = upcoming->peek(upcoming, ahead);
    if (!token) return ll1_race_hungry();
    ll1_ThreadSet survivors = ll1_simulator_step(simulator, threads, token);
    if (survivors.count == 0) return ll1_race_lost(ahead, threads);
    threads = survivors;
  }
  return ll1_race_won(ll1_simulator_threads(simulator, threads)->way);
}
