/* A hash of where some threads stand. Two sets with one fingerprint take the same tokens from there
 * on, so recovery need not find out twice what comes of them. */
#ifndef LL1_FINGERPRINT_H
#define LL1_FINGERPRINT_H

#include "../base/hash.h"
#include "../simulate/simulator.h"

enum {
  LL1_NO_FINGERPRINT = 0,
  /* Threads with more frames than this, or with stacks that branch, get none. */
  LL1_MOST_HASHED_FRAMES = 200
};

static inline uint64_t ll1_fingerprint(const ll1_Simulator *simulator, ll1_ThreadSet set) {
  const ll1_Instruction *code = simulator->program->code.items;
  uint64_t hash = set.count;
  int frames = 0;
  for (size_t i = 0; i < set.count; i++) {
    ll1_Thread thread = ll1_simulator_threads(simulator, set)[i];
    if (ll1_stacks_is_branched(&simulator->stacks, thread.frames)) return LL1_NO_FINGERPRINT;
    for (; thread.pc; thread.pc = ll1_stacks_pop(&simulator->stacks, &thread.frames)) {
      frames++;
      if (frames > LL1_MOST_HASHED_FRAMES) return LL1_NO_FINGERPRINT;
      hash = ll1_hash_add(hash, (uint64_t)(thread.pc - code));
    }
    hash = ll1_hash_add(hash, UINT64_MAX);
  }
  return hash;
}

#endif
