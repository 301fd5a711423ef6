/* Runs a prediction token by token. predict.h follows an example, and commit.c ends one. */
#include "predict.h"

#include "../base/bounds.h"
#include "../simulate/compaction.h"
#include "commit.h"
#include "fail.h"
#include "lost_keyword.h"

enum {
  /* For this many tokens a prediction looks for agreement after each, and can be cached. */
  EARLY_TOKENS = 16,
  /* A longer list of replies is unlikely to come again. */
  MAX_REPLIES = 48,
  /* A prediction that has gone down a long run of idle frames reads a token for this many of them
   * before it commits, since the next prediction would have to go down them again. */
  IDLE_FRAMES_PER_TOKEN = 16,
  /* Outside the adaptive method, going down the driver's stack is never what passes the limit. */
  STEPS_PER_DRIVER_FRAME = 16
};

/* The limit on work. */

/* Gives the simulator the steps that the parse has left, now that a token has been read. */
static void grant_steps(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  ll1_Work *work = &predictor->work;
  uint64_t token = self->next.number + predictor->ahead - predictor->repeated_ends;
  if (token > work->furthest_token) work->furthest_token = token;
  int64_t allowed = ll1_prediction_allowance(work->furthest_token - work->first_token);
  if (!ll1_program_is_adaptive(self->program)) {
    allowed += STEPS_PER_DRIVER_FRAME * (int64_t)self->frames.count;
  }
  self->simulator.steps_left = allowed - work->steps_taken;
}

/* Counts the steps of a token against the parse. `granted` is what the simulator had before it. */
static void charge_steps(ll1_Machine *self, int64_t granted, size_t lowest_read_before) {
  const ll1_Simulator *simulator = &self->simulator;
  int64_t steps = granted - simulator->steps_left;
  if (!ll1_program_is_adaptive(self->program)) {
    steps -= STEPS_PER_DRIVER_FRAME * (int64_t)(lowest_read_before - simulator->lowest_read);
  }
  if (steps > 0) self->predictor.work.steps_taken += steps;
}

/* Compacts the simulator if it has doubled. Returns false if it holds too much even so. */
static bool keep_within_memory(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  if (ll1_simulator_records(&self->simulator) < predictor->next_compaction) return true;
  ll1_simulator_compact(&self->simulator);
  size_t records = ll1_simulator_records(&self->simulator);
  predictor->next_compaction = ll1_next_compaction(records);
  return records + self->simulator.merges.count <= LL1_MAX_PREDICTION_RECORDS;
}

/* Guards. */

static ll1_GuardAnswer recall_guard(ll1_Simulator *simulator, int guard, const ll1_Token *token) {
  const ll1_Predictor *predictor = &ll1_machine_of(simulator)->predictor;
  (void)token;
  for (size_t i = 0; i < predictor->guards.count; i++) {
    const ll1_KnownGuard *known = &predictor->guards.items[i];
    if (known->guard == guard) return known->holds ? LL1_GUARD_HOLDS : LL1_GUARD_FAILS;
  }
  return LL1_GUARD_UNKNOWN;
}

static ll1_Status ask_guard(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  /* The guard may peek, which moves the lexer and can move the text. */
  predictor->scout = ll1_slow_scout();
  ll1_machine_peek(self, predictor->ahead);
  /* The host need not let the machine allocate while it answers. */
  LL1_RESERVE(self->pool, &predictor->guards, 1);
  self->request.guard = self->simulator.unknown_guard;
  self->request.ahead = predictor->ahead;
  return LL1_ASK;
}

void ll1_predict_answer(ll1_Machine *self, bool holds) {
  LL1_PUSH(self->pool, &self->predictor.guards, (ll1_KnownGuard){self->request.guard, holds});
  self->request.ahead = 0;
}

/* The cache. */

static int32_t decision_reply(const ll1_Machine *self) {
  return ll1_cache_root_reply(self->program, self->pc, self->next.token.type);
}

static int32_t frame_reply(const ll1_Machine *self, size_t index) {
  return ll1_cache_frame_reply(self->frames.items[index] - self->program->code.items);
}

/* The production that the cache has for the decision at `pc`, or LL1_NO_PRODUCTION. */
static int32_t look_up(ll1_Machine *self) {
  const ll1_DecisionCache *cache = self->cache;
  ll1_Scout scout = ll1_scout_after(&self->lexer, &self->next.token);
  size_t height = self->frames.count;
  size_t ahead = 0;
  bool may_have_skipped = false;
  ll1_CacheNode node = ll1_cache_follow(cache, LL1_CACHE_ROOT, decision_reply(self));
  while (ll1_cache_asks(node)) {
    if (ll1_cache_asks_for_frame(node)) {
      if (height == 0) return LL1_NO_PRODUCTION;
      height--;
      node = ll1_cache_follow(cache, node, frame_reply(self, height));
      continue;
    }
    ahead++;
    ll1_Token token;
    bool is_scanned = ll1_scout_scan(&scout, &self->lexer, &token);
    if (is_scanned && ll1_program_may_skip(self->program, token.type)) {
      may_have_skipped = true;
    } else if (is_scanned && ll1_program_doubts(self->program, token.type) &&
               ll1_cache_follow(cache, node, token.type) == LL1_CACHE_MISS) {
      scout = ll1_slow_scout();
      is_scanned = false;
    }
    if (!is_scanned) {
      /* The cache does not say which tokens were skipped, so the lexer's count is unknown. */
      if (may_have_skipped) return LL1_NO_PRODUCTION;
      /* The lexer can run the user's code, and a parse in there can start the cache afresh. */
      uint64_t generation = cache->generation;
      const ll1_Token *waiting = ll1_machine_peek(self, ahead);
      if (!waiting || ll1_token_is_soft(waiting)) return LL1_NO_PRODUCTION;
      if (cache->generation != generation) return LL1_NO_PRODUCTION;
      token = *waiting;
    }
    node = ll1_cache_follow(cache, node, token.type);
  }
  if (node == LL1_CACHE_MISS) return LL1_NO_PRODUCTION;
  return ll1_cache_production(node);
}

/* Notes the token that has just been taken, and then the frames that were read to take it. */
static void note_replies(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  size_t lowest_read = self->simulator.lowest_read;
  size_t count = predictor->replies.count + 1 + (predictor->replied_height - lowest_read);
  bool has_met_guard = predictor->guards.count > 0 || self->simulator.has_passed_guard;
  bool is_plain = !ll1_token_is_soft(&predictor->token) && !has_met_guard;
  if (!is_plain || count > MAX_REPLIES || predictor->ahead >= EARLY_TOKENS) {
    predictor->is_cacheable = false;
    return;
  }
  int32_t reply = predictor->ahead == 0 ? decision_reply(self) : predictor->token.type;
  LL1_PUSH(self->pool, &predictor->replies, reply);
  while (predictor->replied_height > lowest_read) {
    predictor->replied_height--;
    LL1_PUSH(self->pool, &predictor->replies, frame_reply(self, predictor->replied_height));
  }
}

/* The first threads. */

static ll1_ThreadSet spawn_at_pc(ll1_Machine *self) {
  ll1_ThreadSet threads = ll1_no_threads();
  ll1_simulator_spawn(&self->simulator, &threads, self->pc, LL1_EMPTY_PATH);
  return threads;
}

/* A thread for each way with no guard of the decision at `pc`. */
static ll1_ThreadSet spawn_unguarded(ll1_Machine *self) {
  ll1_Simulator *simulator = &self->simulator;
  const ll1_Decision *decision = ll1_program_decision(self->program, self->pc);
  ll1_ThreadSet threads = ll1_no_threads();
  for (size_t i = decision->guarded; i < decision->count; i++) {
    int32_t competitor = (int32_t)(decision->start + i);
    int32_t production = self->program->ll->competitors.items[competitor];
    ll1_Path path = ll1_paths_extend(&simulator->paths, LL1_EMPTY_PATH, LL1_CHOSE, competitor, 0);
    ll1_simulator_spawn(simulator, &threads, ll1_program_production(self->program, production),
                        path);
  }
  return threads;
}

/* When to commit. */

/* Whether it is time to commit what `agreement` then holds, after a token has been taken. */
static bool is_time_to_commit(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  ll1_Simulator *simulator = &self->simulator;
  size_t idle_frames = simulator->idle_top - simulator->idle_bottom;
  bool has_ended = predictor->repeated_ends > 0;
  if (!has_ended && predictor->ahead < idle_frames / IDLE_FRAMES_PER_TOKEN) return false;

  bool is_one_way = ll1_simulator_is_one_way(simulator, predictor->threads);
  if (!is_one_way) {
    /* A merge is listed only if it is seen whole, so then nothing is left to a later prediction. */
    if (ll1_program_lists_ambiguities(self->program)) return false;
    if (predictor->ahead < predictor->next_review) return false;
  }
  bool is_early = predictor->ahead <= EARLY_TOKENS;
  predictor->next_review = is_early ? predictor->ahead + 1 : 2 * predictor->ahead;

  if (!ll1_commit_prepare(self, predictor->threads)) return false;
  return is_one_way || is_early || 2 * ll1_commit_reach(self) >= predictor->ahead;
}

/* A `when` that was not asked may yet rule out the name that has just been committed. */
static void note_lost_keyword(ll1_Machine *self) {
  size_t name;
  if (!ll1_commit_find_name(self, &name)) return;
  ll1_simulator_reset(&self->simulator);
  /* The next token is held only if it is the lookahead of a decision that is being settled. */
  ll1_ThreadSet threads = self->next.is_held ? spawn_unguarded(self) : spawn_at_pc(self);
  ll1_lost_keyword_note(self, threads, name, self->predictor.ahead);
}

static ll1_Status commit(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  predictor->is_running = false;
  ll1_commit(self);
  if (predictor->is_cacheable) {
    int32_t first_choice = predictor->replay.productions.items[0];
    ll1_cache_add(self->cache, self->cache_pool, &predictor->replies, first_choice);
  }
  if (self->simulator.asks_only_predicates && self->simulator.has_passed_guard)
    note_lost_keyword(self);
  return LL1_RUNNING;
}

/* Running. */

/* Puts the token that the threads stand before into `token`. Returns false if that takes input. */
static bool read_token(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  if (predictor->has_token) return true;
  bool is_scanned =
      predictor->ahead > 0 && ll1_scout_scan(&predictor->scout, &self->lexer, &predictor->token);
  if (!is_scanned) {
    const ll1_Token *waiting = ll1_machine_peek(self, predictor->ahead);
    if (!waiting) return false;
    predictor->token = *waiting;
  }
  predictor->has_token = true;
  return true;
}

/* Whether the token in hand is only the longest match, which may have to give way to another. */
static bool is_in_doubt(const ll1_Machine *self) {
  const ll1_Predictor *predictor = &self->predictor;
  bool is_scanned = predictor->ahead > 0 && predictor->scout.first_row;
  return is_scanned && ll1_program_doubts(self->program, predictor->token.type);
}

/* Does without a token that is in doubt. One that is skippable is passed over if it is not wanted.
 * Any other goes through the lexer. The threads show what is wanted, since the scout is given up
 * before a guard has any say. */
static void give_up_token(ll1_Machine *self, ll1_ThreadSet survivors) {
  ll1_Predictor *predictor = &self->predictor;
  if (survivors.count > 0 || !ll1_program_may_skip(self->program, predictor->token.type)) {
    predictor->scout = ll1_slow_scout();
  } else if (predictor->is_cacheable) {
    note_replies(self);
  }
  predictor->has_token = false;
}

static void move_past_token(ll1_Machine *self, ll1_ThreadSet survivors) {
  ll1_Predictor *predictor = &self->predictor;
  if (predictor->is_cacheable) note_replies(self);
  predictor->threads = ll1_simulator_keep_only(&self->simulator, survivors);
  predictor->ahead++;
  if (predictor->token.type == LL1_EOF) predictor->repeated_ends++;
  predictor->has_token = false;
  predictor->guards.count = 0;
  self->simulator.token_index++;
}

/* No thread can take the token. */
static ll1_Status fail(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  bool has_refusal = predictor->guards.count > 0;
  predictor->is_running = false;
  if (predictor->ahead > 0)
    return ll1_machine_fail_ahead(self, predictor->threads, &predictor->token);
  if (self->next.is_held) {
    return ll1_machine_fail(self, has_refusal ? LL1_NO_GUARD_HOLDS : LL1_UNEXPECTED);
  }
  ll1_token_settle_as_keyword(ll1_machine_waiting_token(self, 0));
  return LL1_RUNNING;
}

static ll1_Status give_up(ll1_Machine *self) {
  self->predictor.is_running = false;
  return ll1_machine_fail_for_work(self, &self->simulator, &self->predictor.token);
}

static ll1_Status run(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  ll1_Simulator *simulator = &self->simulator;
  for (;;) {
    if (!read_token(self)) return LL1_HUNGRY;
    if (!keep_within_memory(self)) return give_up(self);
    if (ll1_machine_must_note_end(self, &predictor->token)) {
      ll1_machine_note_end(self, predictor->threads);
    }
    grant_steps(self);
    int64_t granted = simulator->steps_left;
    size_t lowest_read = simulator->lowest_read;
    ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
    ll1_ThreadSet survivors = ll1_simulator_step(simulator, predictor->threads, &predictor->token);
    if (simulator->steps_left <= 0) return give_up(self);
    bool needs_answer = simulator->unknown_guard != LL1_NO_GUARD;
    if ((survivors.count == 0 || needs_answer) && is_in_doubt(self)) {
      ll1_simulator_roll_back(simulator, before);
      give_up_token(self, survivors);
      continue;
    }
    if (survivors.count == 0) return fail(self);

    bool can_commit;
    if (needs_answer) {
      predictor->is_cacheable = false;
      can_commit = ll1_commit_prepare(self, survivors);
    } else {
      move_past_token(self, survivors);
      can_commit = is_time_to_commit(self);
    }
    charge_steps(self, granted, lowest_read);
    if (can_commit) return commit(self);
    if (needs_answer) {
      ll1_simulator_roll_back(simulator, before);
      return ask_guard(self);
    }
  }
}

/* Starts a prediction, whose threads the caller adds. */
static void start(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  ll1_simulator_reset(&self->simulator);
  self->simulator.keeps_paths = true;
  self->simulator.ask_guard = recall_guard;
  self->simulator.asks_only_predicates = !ll1_program_is_adaptive(self->program);

  predictor->is_running = true;
  predictor->threads = ll1_no_threads();
  predictor->ahead = 0;
  predictor->has_token = false;
  predictor->scout = ll1_slow_scout();
  predictor->repeated_ends = 0;
  predictor->next_review = 1;
  predictor->next_compaction = ll1_next_compaction(0);
  predictor->guards.count = 0;
  predictor->is_cacheable = false;
}

static void start_at_pc(ll1_Machine *self) {
  start(self);
  self->predictor.threads = spawn_at_pc(self);
}

ll1_Status ll1_predict_decision(ll1_Machine *self) {
  ll1_Predictor *predictor = &self->predictor;
  if (predictor->is_running) return run(self);

  predictor->replay.productions.count = 0;
  predictor->replay.taken = 0;
  int32_t cached = look_up(self);
  if (cached != LL1_NO_PRODUCTION) {
    LL1_PUSH(self->pool, &predictor->replay.productions, cached);
    return LL1_RUNNING;
  }

  start_at_pc(self);
  if (!ll1_program_lists_ambiguities(self->program)) {
    predictor->scout = ll1_scout_after(&self->lexer, &self->next.token);
    predictor->is_cacheable = true;
    predictor->replies.count = 0;
    predictor->replied_height = self->frames.count;
  }
  return run(self);
}

ll1_Status ll1_predict_next_token(ll1_Machine *self) {
  if (!self->predictor.is_running) start_at_pc(self);
  return run(self);
}

ll1_Status ll1_predict_lookahead(ll1_Machine *self) {
  if (self->predictor.is_running) return run(self);
  start(self);
  self->predictor.threads = spawn_unguarded(self);
  return run(self);
}
