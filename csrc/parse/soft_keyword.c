/* Settles a soft keyword as the keyword or as a name. soft_keyword.h has an example. */
#include "soft_keyword.h"

/* Trying the keyword can return through every frame on the stack. On a stack that may be deeper
 * than this, that is first avoided if it can be, or a long right recursion over names that are
 * spelt like the keyword would take quadratic time. */
enum { DEEP_STACK = 64 };

static bool can_follow(const ll1_Grammar *grammar, int terminal, const ll1_Token *next) {
  const ll1_Word *follow = ll1_grammar_follow(grammar, terminal);
  if (ll1_bits_has(follow, next->type)) return true;
  return ll1_token_is_soft(next) && ll1_bits_has(follow, next->fallback);
}

/* Whether the token after a soft keyword fits it as a name here, and as a keyword nowhere in the
 * grammar. The race would then give the same answer. */
static bool is_surely_name(ll1_Simulator *simulator, ll1_ThreadSet before, const ll1_Token *soft,
                           const ll1_Token *next) {
  if (can_follow(simulator->program->grammar, soft->type, next)) return false;
  ll1_ThreadSet as_name = ll1_simulator_step_terminal(simulator, before, soft->fallback);
  return ll1_simulator_step(simulator, as_name, next).count > 0;
}

/* The threads that take a soft keyword as one terminal, with that terminal as their way. */
static ll1_ThreadSet read_as(ll1_Simulator *simulator, ll1_ThreadSet before, const ll1_Token *soft,
                             uint16_t terminal) {
  ll1_Token token = {.from = soft->from, .to = soft->to, .type = terminal};
  ll1_ThreadSet set = ll1_simulator_step(simulator, before, &token);
  for (size_t i = 0; i < set.count; i++) ll1_simulator_threads(simulator, set)[i].way = terminal;
  return set;
}

/* One set of two, the second of which was made right after the first. */
static ll1_ThreadSet join(ll1_ThreadSet first, ll1_ThreadSet second) {
  if (first.count == 0) return second;
  return (ll1_ThreadSet){.start = first.start, .count = first.count + second.count};
}

ll1_Race ll1_soft_keyword_settle(ll1_Simulator *simulator, ll1_ThreadSet before,
                                 const ll1_Upcoming *upcoming) {
  ll1_Token soft = *upcoming->peek(upcoming, 0);
  if (ll1_simulator_depth_bound(simulator) > DEEP_STACK &&
      ll1_race_length(simulator->program) > 1) {
    const ll1_Token *next = upcoming->peek(upcoming, 1);
    if (!next) return ll1_race_hungry();
    if (is_surely_name(simulator, before, &soft, next)) return ll1_race_won(soft.fallback);
  }

  /* The keyword goes first, so it wins if both last. */
  ll1_ThreadSet as_keyword = read_as(simulator, before, &soft, soft.type);
  ll1_ThreadSet as_name = read_as(simulator, before, &soft, soft.fallback);
  ll1_ThreadSet both = join(as_keyword, as_name);
  if (both.count == 0) return ll1_race_lost(0, before);
  return ll1_race_run(simulator, both, upcoming);
}
