/* Parses on from the edits of a plan. attempt.h has an example. */
#include "attempt.h"

#include "fingerprint.h"

enum { MILESTONE_SPACING = 8 };

/* An attempt that is under way. */
typedef struct {
  ll1_Attempts *attempts;
  ll1_Trial trial;
  ll1_LandmarkWatch watch;
  ll1_ThreadSet threads; /* before the trial's position */
  size_t last_end;       /* of the token that it has taken last, in the text */
} Run;

void ll1_attempts_start(ll1_Attempts *self, size_t error, size_t mode_end) {
  self->error = error;
  self->mode_end = mode_end;
  self->best.count = 0;
}

void ll1_attempts_prefer_latest(ll1_Attempts *self, size_t reach) {
  ll1_Milestones spare = self->best;
  self->best = self->latest;
  self->latest = spare;
  self->best_reach = reach;
}

/* Returns false if the edit does not fit. The end of the input cannot be deleted. */
static bool make_edit(Run *self, const ll1_SmallEdit *edit) {
  ll1_Progress *progress = self->attempts->progress;
  ll1_LexerPlace before = ll1_lexer_place(progress->lexer);
  for (size_t i = 0; i < edit->deleted; i++) {
    ll1_Token token = ll1_trial_read(&self->trial, self->threads);
    if (ll1_token_is_end(&token)) return false;
  }
  if (progress->rereads) ll1_lexer_undo_nesting(progress->lexer, &before);
  for (size_t i = 0; i < edit->inserted; i++) {
    int terminal = edit->terminals[i];
    self->threads = ll1_simulator_step_terminal(progress->simulator, self->threads, terminal);
    if (self->threads.count == 0) return false;
    ll1_progress_note_insertion(progress, terminal);
  }
  return true;
}

typedef enum { TAKEN, REFUSED, FINISHED } Outcome;

static Outcome take_token(Run *self) {
  ll1_Token token = ll1_trial_read(&self->trial, self->threads);
  if (token.kind == LL1_TOKEN_OPEN_END) return FINISHED;
  if (token.from == self->attempts->reserved_word) {
    if (ll1_is_name_or_text(self->attempts->progress->lexer->lexicon, token.type)) return REFUSED;
    token.fallback = LL1_NO_TOKEN;
  }
  ll1_landmarks_pass(&self->watch, self->threads, &token);
  self->threads = ll1_progress_step(self->attempts->progress, self->threads, &token);
  self->last_end = token.to;
  if (self->threads.count == 0) return REFUSED;
  return token.type == LL1_EOF ? FINISHED : TAKEN;
}

/* The contextual lexer may have cut the text otherwise, so the place in it counts too. */
static uint64_t fingerprint_at(const ll1_Progress *progress, ll1_ThreadSet threads, size_t offset) {
  uint64_t fingerprint = ll1_fingerprint(progress->simulator, threads);
  if (fingerprint == LL1_NO_FINGERPRINT) return LL1_NO_FINGERPRINT;
  return ll1_hash_add(fingerprint, offset);
}

enum { UNKNOWN_REACH = 0 };

/* At a milestone, the reach of an attempt that has stood there just as this one does. */
static size_t known_reach(Run *self) {
  ll1_Attempts *attempts = self->attempts;
  ll1_Progress *progress = attempts->progress;
  size_t position = self->trial.position;
  uint64_t own = fingerprint_at(progress, self->threads, self->last_end);
  if (own == LL1_NO_FINGERPRINT) return UNKNOWN_REACH;

  if (position <= attempts->error) {
    size_t last_end = ll1_progress_token(progress, position - 1)->to;
    uint64_t unedited =
        fingerprint_at(progress, ll1_progress_threads(progress, position), last_end);
    attempts->has_rejoined = own == unedited;
    return attempts->has_rejoined ? attempts->error : UNKNOWN_REACH;
  }
  size_t milestone = (position - attempts->error) / MILESTONE_SPACING;
  while (attempts->latest.count <= milestone) {
    LL1_PUSH(progress->simulator->pool, &attempts->latest, LL1_NO_FINGERPRINT);
  }
  attempts->latest.items[milestone] = own;
  bool is_as_best = milestone < attempts->best.count && attempts->best.items[milestone] == own;
  return is_as_best ? attempts->best_reach : UNKNOWN_REACH;
}

static size_t follow_plan(Run *self, const ll1_Plan *plan, size_t limit) {
  size_t edits_made = 0;
  while (self->trial.position < limit) {
    size_t position = self->trial.position;
    if (edits_made < plan->count && plan->edits[edits_made].at == position) {
      if (!make_edit(self, &plan->edits[edits_made])) return position;
      edits_made++;
    }
    Outcome outcome = take_token(self);
    if (outcome == REFUSED) return self->trial.position - 1;
    if (outcome == FINISHED) break;
    if (edits_made == plan->count && self->trial.position % MILESTONE_SPACING == 0) {
      size_t reach = known_reach(self);
      if (reach != UNKNOWN_REACH) return reach < limit ? reach : limit;
    }
  }
  return limit;
}

size_t ll1_attempt(ll1_Attempts *self, const ll1_Plan *plan, size_t limit) {
  ll1_Progress *progress = self->progress;
  ll1_Checkpoint before = ll1_simulator_checkpoint(progress->simulator);
  size_t start = plan->edits[0].at;
  Run run = {.attempts = self,
             .trial = ll1_trial_start(progress, start),
             .watch = ll1_landmarks_watch(progress, &plan->edits[0], self->error, self->mode_end),
             .threads = ll1_progress_threads(progress, start)};
  self->latest.count = 0;
  self->has_rejoined = false;
  size_t reach = follow_plan(&run, plan, limit);
  self->landmarks = run.watch.changes;
  ll1_trial_end(&run.trial);
  ll1_simulator_roll_back(progress->simulator, before);
  return reach;
}
