/* Goes through a token list, and writes an edited one. recovery.h has an example. */
#include "recovery.h"

#include "../base/bounds.h"
#include "../simulate/compaction.h"
#include "../simulate/soft_keyword.h"
#include "repair.h"
#include "resynchronise.h"

/* Searching draws on one allowance of steps, which each token adds to. So junk takes linear time,
 * with a small factor, and the few errors of a real text each get a full search. */
enum { FIRST_ALLOWANCE = 12000000, ALLOWANCE_PER_TOKEN = 150 };

/* Fewer records than this are not worth compacting. */
enum { FIRST_COMPACTION = 1 << 14 };

/* `threads` have taken the edited input up to `position`, edits and all. */
typedef struct {
  ll1_Simulator simulator; /* first, so that its hook finds the rest */
  ll1_Machine *machine;
  ll1_AskGuard ask;
  LL1_ARRAY(ll1_KnownGuard) guards; /* those that have been asked at `position` */

  ll1_Progress progress;
  size_t position;
  ll1_ThreadSet threads;
  size_t next_compaction; /* when the simulator holds this many records and threads */
  bool has_ended;         /* they have taken the end of the input */

  int64_t steps_left; /* for taking tokens, under the same limit as a prediction */
  int64_t allowance;  /* for searching */
  ll1_Resynchroniser resynchroniser;
  ll1_Edit edit;     /* the latest */
  size_t past_error; /* the position after that of the latest error, or 0 */
  ll1_Repairs *repairs;

  ll1_TokenList edited;
  size_t copied; /* how much of the list has gone into `edited` */
} Recovery;

/* Taking tokens. */

static ll1_Token *token_in_hand(Recovery *self) {
  return ll1_progress_token(&self->progress, self->position);
}

/* A soft keyword is mostly left open here, and tried both ways. The driver settles it afterwards,
 * when the errors after it have been mended. */
static void settle_if_costly(Recovery *self) {
  /* To read the token after it, the contextual lexer would need to know what this one is. */
  if (self->progress.rereads || !ll1_soft_keyword_is_costly(&self->simulator)) return;
  ll1_Token *token = ll1_progress_token(&self->progress, self->position);
  const ll1_Token *next = ll1_progress_token(&self->progress, self->position + 1);
  if (ll1_soft_keyword_is_name(&self->simulator, self->threads, token, next)) {
    ll1_token_settle_as_name(token);
  }
}

static ll1_GuardAnswer recall_guard(ll1_Simulator *simulator, int guard,
                                    LL1_UNUSED const ll1_Token *token) {
  const Recovery *self = (Recovery *)simulator;
  for (size_t i = 0; i < self->guards.count; i++) {
    const ll1_KnownGuard *known = &self->guards.items[i];
    if (known->guard == guard) return known->holds ? LL1_GUARD_HOLDS : LL1_GUARD_FAILS;
  }
  return LL1_GUARD_UNKNOWN;
}

/* A `when` looks at the machine's tokens, so the machine is moved to the one in question. It is
 * asked between steps, since the contextual lexer needs the simulator to read what it peeks at. */
static void ask_at_token(Recovery *self, int guard) {
  ll1_Progress *progress = &self->progress;
  ll1_Lexer *lexer = &self->machine->lexer;
  ll1_LexerPlace place = ll1_lexer_place(lexer);
  ll1_Checkpoint before = ll1_simulator_checkpoint(&self->simulator);
  self->machine->next.is_held = false;
  progress->unwatched = ll1_progress_index(progress, self->position);
  ll1_lexer_replay(lexer, progress->unwatched);

  lexer->wants.reader = &progress->reader;
  ll1_KnownGuard known = {guard, self->ask(self->machine, guard)};
  lexer->wants.reader = NULL;

  LL1_PUSH(self->machine->pool, &self->guards, known);
  ll1_simulator_roll_back(&self->simulator, before);
  ll1_progress_want(progress, self->threads);
  if (progress->rereads) ll1_lexer_cut_back(lexer, &place);
}

/* The threads that are left after a token. It starts again whenever a guard has had to be asked. */
static ll1_ThreadSet step_with_guards(Recovery *self, const ll1_Token *token) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
  int64_t granted = self->steps_left + LL1_PREDICTION_STEPS_PER_TOKEN;
  self->guards.count = 0;
  for (;;) {
    simulator->ask_guard = recall_guard;
    simulator->steps_left = granted;
    ll1_ThreadSet survivors = ll1_progress_step(&self->progress, self->threads, token);
    simulator->ask_guard = NULL;
    self->steps_left = simulator->steps_left;
    ll1_simulator_lift_limit(simulator);
    if (simulator->unknown_guard == LL1_NO_GUARD) return survivors;
    ll1_simulator_roll_back(simulator, before);
    ask_at_token(self, simulator->unknown_guard);
  }
}

/* Frees all that no edit can go back to, each time that the simulator has doubled. */
static void forget_old_threads(Recovery *self) {
  ll1_Simulator *simulator = &self->simulator;
  if (ll1_simulator_records(simulator) + simulator->threads.count < self->next_compaction) return;
  ll1_progress_forget_before_edits(&self->progress, self->position);
  self->threads = ll1_progress_threads(&self->progress, self->position);
  ll1_simulator_compact(simulator);
  ll1_receptions_forget(&self->progress.receptions);
  ll1_resynchroniser_forget_frames(&self->resynchroniser);
  size_t kept = ll1_simulator_records(simulator) + simulator->threads.count;
  self->next_compaction = 2 * kept + FIRST_COMPACTION;
}

/* Moves past the token at `position`, and tells whether that could be done. This is the only step
 * that asks the guards: the user's code is not run on edits that are merely tried. */
static bool take_token(Recovery *self) {
  ll1_progress_note(&self->progress, self->position, self->threads);
  forget_old_threads(self);
  self->progress.receptions.lasting_frames = self->simulator.stacks.frames.count;
  ll1_progress_want(&self->progress, self->threads);
  self->allowance += ALLOWANCE_PER_TOKEN;
  if (ll1_token_is_soft(token_in_hand(self))) settle_if_costly(self);
  ll1_Token token = *token_in_hand(self);

  ll1_ThreadSet survivors = step_with_guards(self, &token);
  if (survivors.count == 0) return false;
  self->threads = survivors;
  self->position++;
  self->has_ended = token.type == LL1_EOF;
  return true;
}

/* Writing the edited list. */

/* Copies the list on, up to an index. */
static void keep_tokens(Recovery *self, size_t end) {
  for (; self->copied < end; self->copied++) {
    LL1_PUSH(self->machine->pool, &self->edited, self->machine->lexer.list.items[self->copied]);
  }
}

/* The same, with all but skipped text flagged as deleted. */
static void delete_tokens(Recovery *self, size_t end) {
  for (; self->copied < end; self->copied++) {
    ll1_Token token = self->machine->lexer.list.items[self->copied];
    token.deleted = token.kind != LL1_TOKEN_SKIPPED;
    LL1_PUSH(self->machine->pool, &self->edited, token);
  }
}

static void insert_token(Recovery *self, int terminal, size_t offset) {
  ll1_Token token = {
      .from = offset, .to = offset, .type = (uint16_t)terminal, .kind = LL1_TOKEN_MISSING};
  LL1_PUSH(self->machine->pool, &self->edited, token);
  self->threads = ll1_simulator_step(&self->simulator, self->threads, &token);
}

/* Where the tokens of an edit go in the list, and in the text. */
typedef struct {
  size_t index, offset, line;
} Gap;

/* That is just before the token at the edit. But if the text is read again, what was skipped before
 * that token may become one. It is then just after the token before. */
static Gap find_gap(Recovery *self, size_t position) {
  const ll1_Progress *progress = &self->progress;
  const ll1_Token *list = self->machine->lexer.list.items;
  if (!progress->rereads) {
    size_t index = ll1_progress_index(progress, position);
    return (Gap){index, list[index].from, progress->lines.items[index]};
  }
  if (position == 0) {
    return (Gap){progress->bookmarks.items[0].lexer.tokens, self->machine->lexer.source.begin, 1};
  }
  size_t before = ll1_progress_index(progress, position - 1);
  return (Gap){before + 1, list[before].to, progress->lines.items[before]};
}

/* Writes `edit` into the edited list and into `repairs`, and goes on from after it. */
static void apply_edit(Recovery *self, ll1_Failure failure) {
  const ll1_Edit *edit = &self->edit;
  ll1_Progress *progress = &self->progress;
  Gap gap = find_gap(self, edit->at);
  keep_tokens(self, gap.index);
  ll1_Repair repair = {.failure = failure,
                       .index = self->edited.count,
                       .inserted = edit->inserted.count,
                       .deleted = edit->deleted,
                       .line = gap.line};
  if (edit->deleted > 0)
    repair.line = progress->lines.items[ll1_progress_index(progress, edit->at)];
  LL1_PUSH(self->machine->pool, self->repairs, repair);

  self->threads = ll1_progress_threads(progress, edit->at);
  for (size_t i = 0; i < edit->inserted.count; i++) {
    insert_token(self, edit->inserted.items[i], gap.offset);
  }
  self->position = edit->at + edit->deleted;
  delete_tokens(self, find_gap(self, self->position).index);
  ll1_progress_forget_from(progress, self->position);
  progress->resumed_at = self->position;
}

/* Errors. */

/* The failure at `position`. */
static ll1_Failure describe_error(Recovery *self) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_Failure failure = {.kind = LL1_UNEXPECTED, .token = *token_in_hand(self)};

  failure.opener = ll1_simulator_opener(simulator, self->threads);
  size_t opener = ll1_token_list_count_before(&self->machine->lexer.list, failure.opener.offset);
  failure.opener.line = self->progress.lines.items[opener];

  failure.expected = LL1_NEW(simulator->pool, ll1_Word, simulator->program->grammar->words);
  ll1_receptions_expected(&self->progress.receptions, simulator, self->threads, failure.expected);
  if (failure.token.type == LL1_EOF && self->guards.count == 0) {
    /* Rules may have taken the end of the input, but none could finish after that. */
    ll1_bits_remove(failure.expected, LL1_EOF);
  }
  ll1_failure_blame_guards(&failure);
  return failure;
}

/* Mends the error at `position`. Returns false if there is nothing more to try.
 *
 * `greedy` or `when` can refuse what an edit led to, and then parsing is stuck: it has not got past
 * the error before. The next edit must then delete, which is what makes recovery end. */
static bool mend_error(Recovery *self) {
  size_t error = self->position;
  bool is_stuck = error < self->past_error;
  if (is_stuck && token_in_hand(self)->type == LL1_EOF) return false;

  ll1_Failure failure = describe_error(self);
  if (is_stuck || failure.kind == LL1_NO_GUARD_HOLDS) {
    ll1_resynchronise(&self->resynchroniser, error, error + 1, &self->edit);
  } else if (!ll1_repair_search(&self->progress, error, &self->allowance, &self->edit)) {
    ll1_resynchronise(&self->resynchroniser, error, error, &self->edit);
  }
  self->past_error = error + 1;
  apply_edit(self, failure);
  return true;
}

void ll1_machine_repair(ll1_Machine *machine, ll1_AskGuard ask, ll1_Repairs *repairs) {
  ll1_machine_rewind(machine);
  Recovery self = {.machine = machine,
                   .ask = ask,
                   .steps_left = LL1_PREDICTION_STEPS,
                   .next_compaction = FIRST_COMPACTION,
                   .allowance = FIRST_ALLOWANCE,
                   .repairs = repairs};
  self.simulator =
      ll1_simulator_new(machine->pool, machine->program, &machine->frames, &machine->openers);
  machine->lexer.wants.reader = NULL;
  ll1_progress_start(&self.progress, &self.simulator, &machine->lexer);
  self.resynchroniser.progress = &self.progress;

  self.threads = ll1_simulator_restart(&self.simulator, machine->pc);
  while (!self.has_ended && self.threads.count > 0) {
    if (take_token(&self)) continue;
    /* Past the limit the rest stays as it is, and the driver reports what stops it there. */
    if (self.steps_left <= 0 || !mend_error(&self)) break;
  }

  ll1_lexer_record_rest(&machine->lexer);
  keep_tokens(&self, machine->lexer.list.count);
  machine->lexer.list = self.edited;
  ll1_machine_rewind(machine);
}
