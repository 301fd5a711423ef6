/* Gathers small edits around an error, and picks one. repair.h follows an example. */
#include "repair.h"

#include <string.h>

#include "odds.h"

enum {
  /* A plan counts when this many tokens parse after both it and the error, or the input ends. */
  ENOUGH = 3,
  /* A mistake within this many tokens after the error is part of a plan. */
  CLOSE = 4,
  /* A plan that stops within this many may itself be the cause. */
  NEARBY = 6,
  /* Edits are gathered at up to this many tokens before the error, */
  MOST_NEAR = 32,
  /* and at up to this many odd places before those, where each must fit for this many tokens. */
  MOST_ODD_PLACES = 24,
  FAR_FIT = 24,
  /* A search looks one token further for each so many of its steps: near the error, at odd places,
   * and after the error. Blocks are long, and an edit that unbalances one shows only at its end. */
  STEPS_PER_NEAR_TOKEN = 12000,
  STEPS_PER_ODD_PLACE = 50000,
  STEPS_PER_FAR_TOKEN = 200,
  STEPS_PER_TOKEN_AFTER = 200
};

/* What the odds of a plan are multiplied by if it leaves one more error than another does. */
static const double ONE_MORE_ERROR = 1e-6;
/* The best odds that a further edit of a plan can have, and those of one that repeats the first. */
static const double FURTHER_MISTAKE = 1e-3;
static const double SAME_MISTAKE = 0.1;
/* The odds that an input which ends too soon was cut short. No small edit is made if they win, and
 * all that is open is completed instead. */
static const double CUT_SHORT = 2e-5;
/* Of two edits that are otherwise as good, the one at the error is the plainer. */
static const double GOING_BACK = 0.5;
/* A closer belongs where the indentation shows that one is missing, or else as late as it fits. */
static const double SHOWN_BY_INDENTATION = 1000;
static const double CLOSES_EARLY = 0.02;

typedef struct {
  ll1_Repairer *repairer;
  ll1_Simulator *simulator;
  size_t error;
  size_t steps;   /* that it had at the start */
  size_t horizon; /* the position at which an attempt ends */
  ll1_Candidate best;
  size_t best_reach; /* where that stops, or 0 while there is none */
  bool best_swallows_mode_end;
} Search;

static size_t smaller(size_t one, size_t other) { return one < other ? one : other; }

static size_t larger(size_t one, size_t other) { return one > other ? one : other; }

static bool has_steps(const Search *self) { return self->simulator->steps_left > 0; }

static int terminal_count(const Search *self) {
  return self->simulator->program->grammar->terminals;
}

static const ll1_SmallEdit *last_edit(const ll1_Plan *plan) {
  return &plan->edits[plan->count - 1];
}

/* The first position that a plan has to show that it can take. */
static size_t first_in_doubt(const Search *self, const ll1_Plan *plan) {
  return larger(self->error, last_edit(plan)->at + last_edit(plan)->deleted);
}

static bool insert_the_same(const ll1_SmallEdit *one, const ll1_SmallEdit *other) {
  if (one->inserted != 1 || other->inserted != 1 || one->deleted + other->deleted > 0) return false;
  return one->terminals[0] == other->terminals[0];
}

/* Whether a plan inserts one token again and again, as in a list with no commas at all. Nobody
 * leaves out a keyword after each word, so one counts only where it closes several blocks. */
static bool repeats_itself(const Search *self, const ll1_Plan *plan) {
  for (size_t i = 1; i < plan->count; i++) {
    if (!insert_the_same(&plan->edits[0], &plan->edits[i])) return false;
  }
  if (plan->count == 1) return false;
  const ll1_Lexicon *lexicon = self->repairer->progress->lexer->lexicon;
  return plan->edits[0].at < self->error || !ll1_is_keyword(lexicon, plan->edits[0].terminals[0]);
}

/* Gathering. */

/* Whether a candidate inserts the same closer at a later position. */
static bool fits_later(Search *self, const ll1_SmallEdit *closer) {
  const ll1_Repairer *repairer = self->repairer;
  self->simulator->steps_left -= (int64_t)repairer->candidates.count / 4;
  for (size_t i = 0; i < repairer->candidates.count; i++) {
    const ll1_SmallEdit *other = &repairer->candidates.items[i].plan.edits[0];
    if (!other->is_closer || other->at <= closer->at) continue;
    if (memcmp(other->terminals, closer->terminals, sizeof closer->terminals) == 0) return true;
  }
  return false;
}

/* What the odds of a closer are multiplied by, for how its tokens hold together and where it is. */
static double closer_odds(Search *self, const ll1_SmallEdit *closer) {
  ll1_Repairer *repairer = self->repairer;
  double odds = ll1_joint_odds(ll1_closers_count_loose_joints(&repairer->closers, closer));
  if (ll1_words_lack_closer(&repairer->habits.words, closer)) return odds * SHOWN_BY_INDENTATION;
  if (fits_later(self, closer)) return odds * CLOSES_EARLY;
  return odds;
}

/* Adds a plan to the candidates if it fits. `odds` are those of all its edits but the last. */
static void consider(Search *self, const ll1_Plan *plan, double odds) {
  ll1_Repairer *repairer = self->repairer;
  const ll1_SmallEdit *edit = last_edit(plan);
  size_t limit = first_in_doubt(self, plan) + 1;
  if (edit->at + MOST_NEAR < self->error) limit = edit->at + FAR_FIT;
  if (!has_steps(self)) return;
  size_t reach = ll1_attempt(&repairer->attempts, plan, limit);
  bool closes_one_more = reach == self->error && edit->at + CLOSE < self->error &&
                         edit->deleted == 0 && !repairer->attempts.has_rejoined;
  if (reach < limit && !closes_one_more) return;

  double own_odds = ll1_edit_odds(&repairer->habits, edit);
  if (edit->is_closer) own_odds *= closer_odds(self, edit);
  if (plan->count > 1 && own_odds > FURTHER_MISTAKE) own_odds = FURTHER_MISTAKE;
  if (repeats_itself(self, plan)) own_odds = SAME_MISTAKE;
  if (edit->at < self->error) own_odds *= GOING_BACK;
  own_odds *= ll1_landmark_odds(repairer->attempts.landmarks, plan->count == 1);
  ll1_Candidate candidate = {*plan, odds * own_odds};
  LL1_PUSH(self->simulator->pool, &repairer->candidates, candidate);
}

/* Considers every way to choose the rest of the terminals of a plan's one edit. The first `chosen`
 * have led to `threads`. It recurses at most LL1_SMALL_EDIT deep. */
static void choose_terminals(Search *self, ll1_Plan *plan, ll1_ThreadSet threads, size_t chosen) {
  ll1_SmallEdit *edit = &plan->edits[0];
  if (chosen == edit->inserted) {
    consider(self, plan, 1);
    return;
  }
  ll1_Checkpoint before = ll1_simulator_checkpoint(self->simulator);
  for (int terminal = LL1_EOF + 1; terminal < terminal_count(self) && has_steps(self); terminal++) {
    ll1_ThreadSet after = ll1_simulator_step_terminal(self->simulator, threads, terminal);
    edit->terminals[chosen] = terminal;
    if (after.count > 0) choose_terminals(self, plan, after, chosen + 1);
    ll1_simulator_roll_back(self->simulator, before);
  }
}

/* Gathers the edits that insert and delete so many tokens at a position. */
static void gather_shape(Search *self, size_t at, size_t inserted, size_t deleted) {
  ll1_Plan plan = {.edits = {{.at = at, .inserted = inserted, .deleted = deleted}}, .count = 1};
  choose_terminals(self, &plan, ll1_progress_threads(self->repairer->progress, at), 0);
}

static void gather_closers(Search *self, size_t at) {
  if (!has_steps(self)) return;
  ll1_Closers *closers = &self->repairer->closers;
  ll1_closers_find(closers, at);
  for (size_t i = 0; i < closers->found.count; i++) {
    ll1_Plan plan = {.edits = {closers->found.items[i]}, .count = 1};
    consider(self, &plan, 1);
  }
}

/* Gathers the edits of one size at a position. An insertion and a deletion together are one
 * replacement, so the size is the larger of the two counts. A closer has the size 1. */
static void gather(Search *self, size_t at, size_t size) {
  for (size_t fewer = 0; fewer < size; fewer++) {
    gather_shape(self, at, size, fewer);
    gather_shape(self, at, fewer, size);
  }
  gather_shape(self, at, size, size);
  if (size == 1) gather_closers(self, at);
}

/* Gathers the plans that go on from a candidate with one more token inserted, replaced or deleted.
 */
static void gather_sequels(Search *self, const ll1_Candidate *candidate, size_t at) {
  ll1_Plan plan = candidate->plan;
  ll1_SmallEdit *sequel = &plan.edits[plan.count];
  plan.count++;
  for (int terminal = LL1_EOF + 1; terminal < terminal_count(self); terminal++) {
    *sequel = (ll1_SmallEdit){.at = at, .inserted = 1, .terminals = {terminal}};
    consider(self, &plan, candidate->odds);
    sequel->deleted = 1;
    consider(self, &plan, candidate->odds);
  }
  *sequel = (ll1_SmallEdit){.at = at, .deleted = 1};
  consider(self, &plan, candidate->odds);
}

/* Attempts ask no `when`. If the error is the doing of one, any harmless edit before that would
 * seem to mend it. This tells whether that is so at a position. */
static bool passes_unedited(Search *self, size_t at) {
  ll1_Plan nothing = {.edits = {{.at = at}}, .count = 1};
  return ll1_attempt(&self->repairer->attempts, &nothing, self->error + 1) > self->error;
}

typedef struct {
  size_t position;
  double fit;
} OddPlace;

/* Gathers edits at the `count` positions from `from` up to `to` whose words are least likely. */
static void gather_at_odd_places(Search *self, size_t from, size_t to, size_t count) {
  OddPlace places[MOST_ODD_PLACES + 1]; /* the oddest first, and room for one more */
  size_t found = 0;
  for (size_t position = from; position < to && count > 0; position++) {
    OddPlace place = {position, ll1_habits_fit(&self->repairer->habits, position)};
    size_t rank = found;
    for (; rank > 0 && places[rank - 1].fit > place.fit; rank--) places[rank] = places[rank - 1];
    places[rank] = place;
    found = smaller(found + 1, count);
    self->simulator->steps_left--;
  }
  /* A token that is lost or stray can make the word after the next look odd, too. */
  for (size_t i = 0; i < found; i++) {
    if (passes_unedited(self, places[i].position)) continue;
    gather(self, places[i].position, 1);
    if (places[i].position > from) gather(self, places[i].position - 1, 1);
  }
}

/* Gathers the closers that the indentation lacks at the positions from `from` up to `to`, the last
 * first. Their places need not look odd: in a template, every line may start with the same token.
 */
static void gather_at_dedents(Search *self, size_t from, size_t to) {
  const ll1_Words *words = &self->repairer->habits.words;
  ll1_Closers *closers = &self->repairer->closers;
  for (size_t after = to; after > from && has_steps(self); after--) {
    size_t position = after - 1;
    self->simulator->steps_left--;
    if (!ll1_words_dedent_at(words, position)) continue;
    ll1_closers_find(closers, position);
    for (size_t i = 0; i < closers->found.count; i++) {
      ll1_Plan plan = {.edits = {closers->found.items[i]}, .count = 1};
      if (!ll1_words_lack_closer(words, &plan.edits[0])) continue;
      if (!passes_unedited(self, position)) consider(self, &plan, 1);
    }
  }
}

static void gather_before_error(Search *self) {
  ll1_Progress *progress = self->repairer->progress;
  /* Text that is no token is its own cause. */
  if (ll1_progress_token(progress, self->error)->type == LL1_NO_TOKEN) return;
  size_t open = self->error - ll1_progress_earliest_edit(progress, self->error);
  size_t near = smaller(open, smaller(MOST_NEAR, self->steps / STEPS_PER_NEAR_TOKEN));
  for (size_t back = 1; back <= near; back++) {
    if (passes_unedited(self, self->error - back)) return;
    gather(self, self->error - back, 1);
  }

  size_t far = smaller(open, self->steps / STEPS_PER_FAR_TOKEN);
  size_t count = smaller(MOST_ODD_PLACES, self->steps / STEPS_PER_ODD_PLACE);
  gather_at_odd_places(self, self->error - far, self->error - near, count);
  gather_at_dedents(self, self->error - far, self->error - near);
}

/* Trying out. */

static bool counts(const Search *self, const ll1_Plan *plan, size_t reach) {
  if (reach >= first_in_doubt(self, plan) + ENOUGH) return true;
  return reach >= self->error + CLOSE && repeats_itself(self, plan);
}

static bool beats_best(const Search *self, double odds, size_t reach) {
  if (self->best_reach == 0) return true;
  if (reach > self->best_reach) return odds > self->best.odds * ONE_MORE_ERROR;
  if (reach < self->best_reach) return odds * ONE_MORE_ERROR > self->best.odds;
  return odds > self->best.odds;
}

/* Whether the first tokens of a closer get well past the error without the others. Those would then
 * just swallow another mistake, as the '}' of `; }` does where a ';' is missing in an unclosed
 * block. */
static bool is_too_long(Search *self, const ll1_Plan *plan) {
  if (plan->count > 1 || !plan->edits[0].is_closer) return false;
  size_t limit = self->error + NEARBY;
  ll1_Plan shorter = *plan;
  for (size_t length = 1; length < plan->edits[0].inserted; length++) {
    shorter.edits[0].inserted = length;
    if (ll1_attempt(&self->repairer->attempts, &shorter, limit) == limit) return true;
  }
  return false;
}

static void try_out(Search *self, const ll1_Candidate *candidate) {
  const ll1_Plan *plan = &candidate->plan;
  if (is_too_long(self, plan)) return;
  ll1_Attempts *attempts = &self->repairer->attempts;
  size_t reach = ll1_attempt(attempts, plan, self->horizon);
  if (counts(self, plan, reach) && beats_best(self, candidate->odds, reach)) {
    self->best = *candidate;
    self->best_reach = reach;
    self->best_swallows_mode_end = attempts->landmarks.swallows_mode_end;
    ll1_attempts_prefer_latest(attempts, reach);
  }
  bool stops_close_by = reach > self->error && reach < self->error + CLOSE;
  if (stops_close_by && plan->count < LL1_MOST_EDITS) gather_sequels(self, candidate, reach);

  /* A bracket that is inserted far back may be one of several that the error shows to be missing.
   */
  const ll1_SmallEdit *edit = last_edit(plan);
  bool is_far_insertion = plan->count == 1 && edit->deleted == 0 && edit->at < self->error;
  if (is_far_insertion && reach == self->error && !attempts->has_rejoined) {
    ll1_Plan twice = {.edits = {*edit, *edit}, .count = 2};
    twice.edits[1].at = self->error;
    consider(self, &twice, candidate->odds);
  }
}

/* Takes the candidate with the best odds out of the list, which is not empty. */
static ll1_Candidate take_likeliest(Search *self) {
  ll1_Candidate *candidates = self->repairer->candidates.items;
  size_t count = self->repairer->candidates.count;
  size_t likeliest = 0;
  for (size_t i = 1; i < count; i++) {
    if (candidates[i].odds > candidates[likeliest].odds) likeliest = i;
  }
  ll1_Candidate taken = candidates[likeliest];
  candidates[likeliest] = LL1_POP(&self->repairer->candidates);
  self->simulator->steps_left -= (int64_t)count / 4;
  return taken;
}

/* Tries out the candidates, until none that is left could win. */
static void try_candidates(Search *self) {
  while (self->repairer->candidates.count > 0 && has_steps(self)) {
    ll1_Candidate candidate = take_likeliest(self);
    if (!beats_best(self, candidate.odds, self->horizon)) break;
    try_out(self, &candidate);
  }
  self->repairer->candidates.count = 0;
}

static bool opens_bracket(const Search *self, const ll1_SmallEdit *edit) {
  if (edit->inserted == 0) return false;
  ll1_Checkpoint before = ll1_simulator_checkpoint(self->simulator);
  ll1_Token token = ll1_token_of_type(edit->terminals[0]);
  token.from = SIZE_MAX;
  ll1_ThreadSet threads = ll1_progress_threads(self->repairer->progress, edit->at);
  threads = ll1_simulator_step(self->simulator, threads, &token);
  bool opens =
      threads.count > 0 && ll1_simulator_opener(self->simulator, threads).offset == SIZE_MAX;
  ll1_simulator_roll_back(self->simulator, before);
  return opens;
}

/* Whether a larger edit may be the better one. It is not if the best so far stops only much later
 * and through no fault of its own, for a larger one would just swallow that other mistake. */
static bool is_in_doubt(const Search *self) {
  const ll1_Plan *plan = &self->best.plan;
  if (plan->count != 1 || self->best_swallows_mode_end) return true;
  if (self->best_reach == self->horizon) return false;
  return self->best_reach < self->error + NEARBY || opens_bracket(self, &plan->edits[0]);
}

/* Gathers and tries out the edits of one size. Only the smallest may lie before the error.
 * Gathering gets half of the steps, so that some are left to try out what it finds. */
static void search_edits(Search *self, size_t size) {
  int64_t kept_back = self->simulator->steps_left / 2;
  self->simulator->steps_left -= kept_back;
  gather(self, self->error, size);
  if (size == 1) gather_before_error(self);
  self->simulator->steps_left += kept_back;
  try_candidates(self);
}

ll1_Repairer ll1_repairer_new(ll1_Progress *progress, ll1_Resynchroniser *resynchroniser) {
  ll1_Repairer self = {.progress = progress};
  self.habits.words.progress = progress;
  self.habits.counts.pool = progress->simulator->pool;
  self.attempts.progress = progress;
  self.closers.resynchroniser = resynchroniser;
  return self;
}

ll1_Plan ll1_repair_search(ll1_Repairer *self, size_t error) {
  ll1_Simulator *simulator = self->progress->simulator;
  size_t steps = (size_t)simulator->steps_left;
  Search search = {.repairer = self,
                   .simulator = simulator,
                   .error = error,
                   .steps = steps,
                   .horizon =
                       error + CLOSE + LL1_SMALL_EDIT + ENOUGH + steps / STEPS_PER_TOKEN_AFTER};
  ll1_habits_study(&self->habits, error);
  ll1_attempts_start(&self->attempts, error, self->habits.words.mode_end);

  if (ll1_progress_token(self->progress, error)->type == LL1_EOF) {
    search.best.odds = CUT_SHORT;
    search.best_reach = search.horizon;
  }
  search_edits(&search, 1);
  if (is_in_doubt(&search)) search_edits(&search, 2);
  if (search.best_reach == 0) search_edits(&search, LL1_SMALL_EDIT);
  return search.best.plan;
}
