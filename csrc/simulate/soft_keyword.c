/* soft_keyword.h has an example. */
#include "soft_keyword.h"

enum { DEEP_STACK = 64 };

bool ll1_soft_keyword_is_costly(const ll1_Simulator *simulator) {
  return ll1_simulator_depth_bound(simulator) > DEEP_STACK;
}

static bool can_follow(const ll1_Grammar *grammar, int terminal, const ll1_Token *next) {
  const ll1_Word *follow = ll1_grammar_follow(grammar, terminal);
  if (ll1_bits_has(follow, next->type)) return true;
  return ll1_token_is_soft(next) && ll1_bits_has(follow, next->fallback);
}

bool ll1_soft_keyword_is_name(ll1_Simulator *simulator, ll1_ThreadSet before, const ll1_Token *soft,
                              const ll1_Token *next) {
  if (can_follow(simulator->program->grammar, soft->type, next)) return false;
  ll1_Checkpoint checkpoint = ll1_simulator_checkpoint(simulator);
  ll1_ThreadSet as_name = ll1_simulator_step_terminal(simulator, before, soft->fallback);
  bool goes_on = ll1_simulator_step(simulator, as_name, next).count > 0;
  ll1_simulator_roll_back(simulator, checkpoint);
  return goes_on;
}
