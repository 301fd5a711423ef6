/* Walks through a token list, and picks an edit at each error. recovery.h has an example. */
#include "recovery.h"

#include "../base/ints.h"
#include "precedents.h"
#include "repair.h"
#include "resynchronise.h"

/* Searching draws on one allowance of steps, which each token adds to, and a search gets a share of
 * what is left. So the few errors of a real text each get a full search, and junk takes linear
 * time with a small factor. */
enum {
  FIRST_ALLOWANCE = 24000000,
  ALLOWANCE_PER_TOKEN = 20,
  SHARES = 12,
  /* With a smaller share than this, an edit that has been made in the same situation is made again.
   */
  THOROUGH_SEARCH = 400000,
  /* No search gets fewer steps than this. Once the allowance is lower, none is made. */
  SMALLEST_SEARCH = 20000
};

typedef struct {
  ll1_Walk walk;
  ll1_Editor editor;
  ll1_Repairer repairer;
  ll1_Precedents precedents;
  ll1_Resynchroniser resynchroniser;
  size_t compactions; /* of the walk, when the resynchroniser was last used */

  int64_t allowance;
  ll1_Edit edit;       /* the latest */
  bool is_partial;     /* it is not meant to get past its error alone */
  bool inserts_closer; /* one of several tokens */
  size_t past_error;   /* the position after that of the latest error, or 0 */
  /* How many more INDENT the edits have inserted than deleted, less the same for DEDENT. */
  ptrdiff_t own_blocks;
  ll1_Repairs *repairs;
  size_t max_errors;
} Recovery;

/* Small edits. */

/* Whether the edit of a precedent gets past an error. If so, this sets `edit`. */
static bool follow_precedent(Recovery *self, const ll1_Precedent *precedent, size_t error,
                             ll1_SmallEdit *edit) {
  if (precedent->back > error - ll1_progress_earliest_edit(&self->walk.progress, error)) {
    return false;
  }
  ll1_Plan plan = {.edits = {precedent->edit}, .count = 1};
  plan.edits[0].at = error - precedent->back;
  *edit = plan.edits[0];
  size_t limit = error + edit->deleted + 1;
  ll1_attempts_start(&self->repairer.attempts, error, 0);
  return ll1_attempt(&self->repairer.attempts, &plan, limit) == limit;
}

static bool find_small_edit(Recovery *self, size_t error, int64_t steps, ll1_SmallEdit *edit) {
  uint64_t situation;
  ll1_Precedent *precedent = NULL;
  if (steps < THOROUGH_SEARCH)
    precedent = ll1_precedents_slot(&self->precedents, error, &situation);
  if (precedent && precedent->situation == situation) {
    if (!precedent->has_edit) return false;
    if (follow_precedent(self, precedent, error, edit)) return true;
  }
  if (self->allowance < SMALLEST_SEARCH) return false;

  ll1_Plan plan = ll1_repair_search(&self->repairer, error);
  bool has_edit = plan.count > 0;
  *edit = plan.edits[0];
  self->is_partial = plan.count > 1 && plan.edits[1].at == error;
  if (precedent) *precedent = (ll1_Precedent){situation, has_edit, error - edit->at, *edit};
  return has_edit;
}

/* Looks for a small edit, at the cost of the allowance. Returns whether it has set `edit`. */
static bool choose_small_edit(Recovery *self, size_t error) {
  ll1_Simulator *simulator = &self->walk.simulator;
  ll1_Progress *progress = &self->walk.progress;
  int64_t steps = self->allowance / SHARES;
  if (steps > FIRST_ALLOWANCE / SHARES) steps = FIRST_ALLOWANCE / SHARES;
  if (steps < SMALLEST_SEARCH) steps = SMALLEST_SEARCH;

  ll1_SmallEdit small;
  simulator->steps_left = steps;
  bool is_found = find_small_edit(self, error, steps, &small);
  self->allowance -= steps - simulator->steps_left;
  if (self->allowance < 0) self->allowance = 0;
  ll1_simulator_lift_limit(simulator);
  if (!is_found) return false;

  self->inserts_closer = small.is_closer;
  self->edit.at = small.at;
  self->edit.is_final = false;
  self->edit.deleted = small.deleted;
  ll1_ints_assign(simulator->pool, &self->edit.inserted, small.terminals, small.inserted);
  /* The list is to hold the deleted tokens as the attempt read them. */
  ll1_progress_forget_from(progress, small.at);
  ll1_progress_want(progress, ll1_progress_threads(progress, small.at));
  if (small.deleted > 0) ll1_progress_token(progress, small.at + small.deleted - 1);
  return true;
}

/* Errors. */

static void forget_moved_frames(Recovery *self) {
  if (self->compactions == self->walk.compactions) return;
  ll1_resynchroniser_forget_frames(&self->resynchroniser);
  self->compactions = self->walk.compactions;
}

/* The bracket that a failure is to blame. An error may show long after the place of a closer, and
 * inside other brackets. */
static ll1_Opener opener_to_blame(Recovery *self, const ll1_Failure *failure) {
  ll1_Opener opener = failure->opener;
  if (self->inserts_closer) {
    ll1_ThreadSet threads = ll1_progress_threads(&self->walk.progress, self->edit.at);
    opener = ll1_simulator_common_opener(&self->walk.simulator, threads);
  }
  if (ll1_opener_is_inserted(opener)) return ll1_no_opener();
  return opener;
}

/* Whether the edit does nothing but close a bracket that an earlier edit has opened. The error is
 * then recovery's own, and the mistake behind it has been reported. */
static bool only_closes_own_bracket(Recovery *self) {
  ll1_Simulator *simulator = &self->walk.simulator;
  const ll1_Edit *edit = &self->edit;
  if (edit->deleted > 0 || edit->inserted.count != 1) return false;
  ll1_ThreadSet threads = ll1_progress_threads(&self->walk.progress, edit->at);
  ll1_Opener before = ll1_simulator_opener(simulator, threads);
  if (!ll1_opener_is_inserted(before)) return false;

  ll1_Checkpoint checkpoint = ll1_simulator_checkpoint(simulator);
  ll1_Token token = ll1_token_of_type(edit->inserted.items[0]);
  token.from = SIZE_MAX;
  threads = ll1_simulator_step(simulator, threads, &token);
  ll1_Opener after = threads.count > 0 ? ll1_simulator_opener(simulator, threads) : before;
  ll1_simulator_roll_back(simulator, checkpoint);
  return after.pair == LL1_NO_PAIR || after.offset < before.offset;
}

static ptrdiff_t blocks_opened_by(const ll1_Lexicon *lexicon, int terminal) {
  if (terminal == lexicon->indent) return 1;
  return terminal == lexicon->dedent ? -1 : 0;
}

/* Counts the blocks of the edit, and tells whether it does no more than make up for one that an
 * earlier edit has opened or taken away. */
static bool only_balances_own_block(Recovery *self) {
  const ll1_Lexicon *lexicon = self->walk.machine->lexer.lexicon;
  const ll1_Edit *edit = &self->edit;
  if (!lexicon->indent) return false;
  ptrdiff_t change = 0;
  for (size_t i = 0; i < edit->inserted.count; i++) {
    change += blocks_opened_by(lexicon, edit->inserted.items[i]);
  }
  for (size_t i = 0; i < edit->deleted; i++) {
    change -=
        blocks_opened_by(lexicon, ll1_progress_token(&self->walk.progress, edit->at + i)->type);
  }
  bool balances = edit->inserted.count + edit->deleted == 1 && change * self->own_blocks < 0;
  self->own_blocks += change;
  return balances;
}

/* Sets `edit` for the error at the walk's position.
 *
 * `greedy` or `when` can refuse what an edit led to, and then parsing is stuck: it has not got past
 * the error before. The next edit must then delete, which is what makes recovery end.
 *
 * Attempts ask no guard, so a token that guards refuse is deleted too. The exception is a word that
 * spells a keyword, as a shell's `fi` does where a command starts. The guard then stands for
 * `reserved`, and the search takes the word only as its keyword. */
static void choose_edit(Recovery *self, const ll1_Failure *failure, bool is_stuck) {
  size_t error = self->walk.position;
  self->is_partial = false;
  self->inserts_closer = false;
  forget_moved_frames(self);
  bool is_guarded = failure->kind == LL1_NO_GUARD_HOLDS;
  bool is_reserved = is_guarded && ll1_spells_keyword(&self->walk.machine->lexer, &failure->token);
  self->repairer.attempts.reserved_word = is_reserved ? failure->token.from : SIZE_MAX;
  bool may_search = !is_stuck && (!is_guarded || is_reserved);
  if (self->repairs->count + 1 >= self->max_errors) {
    ll1_resynchronise_at_end(&self->resynchroniser, error, &self->edit);
  } else if (!may_search || !choose_small_edit(self, error)) {
    size_t earliest_anchor = is_stuck || is_guarded ? error + 1 : error;
    ll1_resynchronise(&self->resynchroniser, error, earliest_anchor, &self->edit);
  }
}

/* Mends the error at the walk's position. Returns false if there is nothing more to try. */
static bool mend_error(Recovery *self) {
  size_t error = self->walk.position;
  bool is_stuck = error < self->past_error;
  const ll1_Token *token = ll1_walk_token(&self->walk);
  if (token->kind == LL1_TOKEN_OPEN_END) return false;
  /* Where a small edit has not got past the end, a completion is still to be tried, but only one.
   */
  if (is_stuck && token->type == LL1_EOF && self->edit.is_final) return false;
  if (self->repairs->count >= self->max_errors) return false;

  ll1_KnownExpectation expected = ll1_precedents_expected(&self->precedents, error);
  ll1_Failure failure = ll1_walk_failure(&self->walk, expected.terminals, expected.next_rules);
  choose_edit(self, &failure, is_stuck);
  failure.opener = opener_to_blame(self, &failure);
  /* No completion was found, so there is no repair to tell of. The driver reports the error. */
  if (self->edit.is_final && self->edit.deleted == 0 && self->edit.inserted.count == 0)
    return false;
  bool is_reported = !only_balances_own_block(self) && !only_closes_own_bracket(self);
  /* An edit far back may leave the error for one more edit, as when two blocks are not closed. */
  bool is_partial = self->is_partial && self->edit.at > self->walk.progress.resumed_at;
  ll1_Repair repair = ll1_editor_apply(&self->editor, &self->edit, failure);
  if (is_reported) LL1_PUSH(self->walk.machine->pool, self->repairs, repair);
  if (!is_partial) self->past_error = error + 1;
  return true;
}

/* An earlier parse of the list may have settled some of its soft keywords. */
static void unsettle_keywords(ll1_TokenList *list) {
  for (size_t i = 0; i < list->count; i++) {
    if (list->items[i].was_keyword) ll1_token_unsettle(&list->items[i]);
  }
}

void ll1_machine_repair(ll1_Machine *machine, ll1_AskGuard ask, size_t max_errors,
                        ll1_Repairs *repairs) {
  unsettle_keywords(&machine->lexer.list);
  ll1_machine_rewind(machine);
  Recovery self = {.allowance = FIRST_ALLOWANCE, .repairs = repairs, .max_errors = max_errors};
  ll1_Walk *walk = &self.walk;
  ll1_walk_start(walk, machine, ask, 0);
  self.editor.walk = walk;
  /* With room for some insertions, a long list is seldom moved. */
  size_t length = machine->lexer.list.count;
  LL1_RESERVE(machine->pool, &self.editor.edited, length + length / 4);
  self.repairer = ll1_repairer_new(&walk->progress, &self.resynchroniser);
  self.precedents.progress = &walk->progress;
  self.resynchroniser.progress = &walk->progress;

  while (!walk->has_ended && walk->threads.count > 0) {
    self.allowance += ALLOWANCE_PER_TOKEN;
    if (ll1_walk_take(walk)) continue;
    /* Past the limit the rest stays as it is, and the driver reports what stops it there. */
    if (ll1_walk_is_spent(walk) || !mend_error(&self)) break;
  }

  ll1_lexer_record_rest(&machine->lexer);
  ll1_editor_keep(&self.editor, machine->lexer.list.count);
  machine->lexer.list = self.editor.edited;
  machine->lexer.records_as_it_goes = false;
  ll1_machine_rewind(machine);
}
