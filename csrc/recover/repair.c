/* Tries small edits around an error. repair.h follows an example. */
#include "repair.h"

#include "../base/ints.h"

enum {
  /* An edit counts when this many tokens parse after both it and the error, or the input ends. */
  ENOUGH = 3,
  /* Edits are ranked by how far they get, up to this many tokens after the error. Blocks are long,
   * and an edit that unbalances one shows only at its end. */
  HORIZON = 2000,
  /* The most tokens that one edit inserts, deletes or replaces. */
  MAX_COST = 3,
  /* The most steps of the simulator for one error. */
  MAX_STEPS = 600000
};

/* The edit that is being tried. Its terminals are chosen one at a time. */
typedef struct {
  size_t at;
  size_t inserted;
  size_t deleted;
  int32_t terminals[MAX_COST];
} Candidate;

typedef struct {
  ll1_Progress *progress;
  ll1_Simulator *simulator;
  size_t error;
  size_t horizon; /* the position at which a trial parse ends */
  Candidate candidate;
  ll1_Edit *best;
  size_t best_reach; /* the position at which the best edit stops, or 0 while there is none */
} Search;

static bool has_found(const Search *self) { return self->best_reach > 0; }

static bool is_over(const Search *self) {
  return self->best_reach == self->horizon || self->simulator->steps_left <= 0;
}

/* Passes the tokens that the candidate deletes. Returns false if the end of the input is among
 * them. */
static bool pass_deleted(const Search *self, ll1_Trial *trial) {
  ll1_ThreadSet before_edit = ll1_progress_threads(self->progress, self->candidate.at);
  for (size_t i = 0; i < self->candidate.deleted; i++) {
    if (ll1_trial_read(trial, before_edit).type == LL1_EOF) return false;
  }
  return true;
}

/* Parses on, and returns the first position that cannot be taken. If there is none, or none before
 * the horizon, that is the horizon. */
static size_t parse_on(const Search *self, ll1_Trial *trial, ll1_ThreadSet threads) {
  while (trial->position < self->horizon) {
    ll1_Token token = ll1_trial_read(trial, threads);
    threads = ll1_progress_step(self->progress, threads, &token);
    if (threads.count == 0) return trial->position - 1;
    if (token.type == LL1_EOF) break;
  }
  return self->horizon;
}

/* Whether the candidate counts, if parsing stops at `reach` after it. */
static bool is_enough(const Search *self, size_t reach) {
  const Candidate *candidate = &self->candidate;
  size_t resumed_at = candidate->at + candidate->deleted;
  size_t needed = (resumed_at > self->error ? resumed_at : self->error) + ENOUGH;
  /* Going back is a guess, and so it must do better. */
  if (candidate->at < self->error) needed += ENOUGH;
  return reach >= needed;
}

/* Keeps the candidate if it gets further than any before it. `threads` stand after
 * its insertions. */
static void judge(Search *self, ll1_ThreadSet threads) {
  const Candidate *candidate = &self->candidate;
  ll1_Trial trial = ll1_trial_start(self->progress, candidate->at);
  size_t reach = pass_deleted(self, &trial) ? parse_on(self, &trial, threads) : 0;
  ll1_trial_end(&trial);
  if (reach <= self->best_reach || !is_enough(self, reach)) return;
  self->best_reach = reach;
  self->best->at = candidate->at;
  self->best->deleted = candidate->deleted;
  ll1_ints_assign(self->simulator->pool, &self->best->inserted, candidate->terminals,
                  candidate->inserted);
}

/* Tries every way to choose the rest of the candidate's terminals. The first `chosen` have led to
 * `threads`. It recurses at most MAX_COST deep, and leaves the simulator's lists as they were. */
static void try_terminals(Search *self, ll1_ThreadSet threads, size_t chosen) {
  ll1_Simulator *simulator = self->simulator;
  ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
  if (is_over(self)) return;
  if (chosen == self->candidate.inserted) {
    judge(self, threads);
    ll1_simulator_roll_back(simulator, before);
    return;
  }
  int terminals = simulator->program->grammar->terminals;
  for (int terminal = LL1_EOF + 1; terminal < terminals && !is_over(self); terminal++) {
    ll1_ThreadSet after = ll1_simulator_step_terminal(simulator, threads, terminal);
    self->candidate.terminals[chosen] = terminal;
    if (after.count > 0) try_terminals(self, after, chosen + 1);
    ll1_simulator_roll_back(simulator, before);
  }
}

/* Tries every edit that inserts and deletes so many tokens at a position. */
static void try_shape(Search *self, size_t at, size_t inserted, size_t deleted) {
  self->candidate = (Candidate){.at = at, .inserted = inserted, .deleted = deleted};
  ll1_Trial trial = ll1_trial_start(self->progress, at);
  bool is_possible = pass_deleted(self, &trial);
  ll1_trial_end(&trial);
  if (!is_possible) return;
  try_terminals(self, ll1_progress_threads(self->progress, at), 0);
}

/* Tries every edit of one cost at a position. An insertion and a deletion together are one
 * replacement, so the cost is the larger of the two counts. Edits that keep more text
 * come first. */
static void try_cost(Search *self, size_t at, size_t cost) {
  for (size_t fewer = 0; fewer < cost; fewer++) {
    try_shape(self, at, cost, fewer);
    try_shape(self, at, fewer, cost);
  }
  try_shape(self, at, cost, cost);
}

/* How many of the tokens before an error may be to blame for it. */
static size_t suspects_before(ll1_Progress *progress, size_t error) {
  /* Text that is no token is its own cause. */
  if (ll1_progress_token(progress, error)->type == LL1_NO_TOKEN) return 0;
  size_t unedited = error - progress->resumed_at;
  return unedited < LL1_MAX_STEP_BACK ? unedited : LL1_MAX_STEP_BACK;
}

bool ll1_repair_search(ll1_Progress *progress, size_t error, int64_t *allowance, ll1_Edit *edit) {
  ll1_Simulator *simulator = progress->simulator;
  Search search = {.progress = progress,
                   .simulator = simulator,
                   .error = error,
                   .horizon = error + HORIZON,
                   .best = edit};
  int64_t steps = *allowance < MAX_STEPS ? *allowance : MAX_STEPS;
  simulator->steps_left = steps;

  size_t suspects = suspects_before(progress, error);
  for (size_t back = 0; back <= suspects; back++) try_cost(&search, error - back, 1);
  for (size_t cost = 2; cost <= MAX_COST && !has_found(&search); cost++) {
    try_cost(&search, error, cost);
  }

  *allowance -= steps - simulator->steps_left;
  ll1_simulator_lift_limit(simulator);
  if (!has_found(&search)) return false;

  /* The list is to hold the deleted tokens as the trial read them. */
  ll1_progress_forget_from(progress, edit->at);
  ll1_progress_want(progress, ll1_progress_threads(progress, edit->at));
  if (edit->deleted > 0) ll1_progress_token(progress, edit->at + edit->deleted - 1);
  return true;
}
