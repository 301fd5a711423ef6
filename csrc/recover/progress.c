/* Reads the token list for recovery, and the tokens of its trials. */
#include "progress.h"

/* Scanning this many bytes costs about as much as a step of the simulator. */
enum { BYTES_PER_STEP = 4 };

static bool can_take(ll1_Reader *reader, const ll1_Tokens *supposed, int terminal) {
  ll1_Progress *self = (ll1_Progress *)reader;
  if (self->wanted) return ll1_bits_has(self->wanted, terminal);
  const ll1_TokenList *list = &self->lexer->list;
  for (; self->unwatched < list->count && self->wanting.count > 0; self->unwatched++) {
    const ll1_Token *token = &list->items[self->unwatched];
    if (!ll1_token_is_parsed(token)) continue;
    self->wanting = ll1_simulator_step(self->simulator, self->wanting, token);
  }
  /* After a token that cannot be, nothing is known, and the longest match of all will do. */
  if (self->wanting.count == 0) return true;
  if (self->wanting.count == 1 && supposed->count == 0) {
    const ll1_Thread *only = ll1_simulator_threads(self->simulator, self->wanting);
    ll1_Reception reception =
        ll1_receptions_ask(&self->receptions, self->simulator, only, terminal);
    if (reception != LL1_PASSES_DOWN) return reception == LL1_TAKES;
  }
  return ll1_simulator_can_take(self->simulator, self->wanting, supposed, terminal);
}

static void add_bookmarks(ll1_Progress *self) {
  while (self->bookmarks.count <= self->indexes.count) {
    LL1_PUSH(self->simulator->pool, &self->bookmarks, ll1_lexer_place(self->lexer));
  }
}

/* Moves on one token in the list. */
static void index_token(ll1_Progress *self) {
  if (ll1_token_is_parsed(&self->lexer->list.items[self->unindexed])) {
    LL1_PUSH(self->simulator->pool, &self->indexes, (int32_t)self->unindexed);
  }
  self->unindexed++;
}

/* The tokens that the lexer has just recorded get their positions at once, for their bookmarks. */
static void index_new_tokens(ll1_Progress *self) {
  while (self->unindexed < self->lexer->list.count) index_token(self);
  if (self->rereads) add_bookmarks(self);
}

void ll1_progress_start(ll1_Progress *self, ll1_Simulator *simulator, ll1_Lexer *lexer,
                        size_t first_index) {
  self->reader.can_take = can_take;
  self->simulator = simulator;
  self->lexer = lexer;
  self->indexes.count = 0;
  self->bookmarks.count = 0;
  self->unindexed = first_index;
  self->resumed_at = 0;
  self->first_noted = 0;
  ll1_receptions_forget(&self->receptions);
  self->rereads = lexer->records_as_it_goes;
  if (!self->rereads) return;
  ll1_lexer_record_afresh(lexer);
  index_new_tokens(self);
}

/* The lexer asks this progress only while it reads for it. At other times nobody is asked. */
static void record_token(ll1_Progress *self) {
  self->lexer->wants.reader = &self->reader;
  ll1_lexer_record_more(self->lexer);
  self->lexer->wants.reader = NULL;
  index_new_tokens(self);
}

ll1_Token *ll1_progress_token(ll1_Progress *self, size_t position) {
  while (position >= self->indexes.count) {
    if (self->unindexed < self->lexer->list.count) {
      index_token(self);
    } else if (ll1_lexer_has_recorded_all(self->lexer)) {
      return &LL1_LAST(&self->lexer->list);
    } else {
      record_token(self);
    }
  }
  return &self->lexer->list.items[ll1_progress_index(self, position)];
}

void ll1_progress_forget_from(ll1_Progress *self, size_t position) {
  if (!self->rereads) return;
  ll1_lexer_cut_back(self->lexer, &self->bookmarks.items[position]);
  self->unindexed = self->lexer->list.count;
  /* Layout supplies several tokens at once, and those that came with the one before stay. */
  while (self->indexes.count > position && (size_t)LL1_LAST(&self->indexes) >= self->unindexed) {
    self->indexes.count--;
  }
  self->bookmarks.count = self->indexes.count + 1;
}

/* Gives the lexer, which stands at a position, the mode and the brackets that an edit leaves. */
static void tell_lexer(ll1_Progress *self, size_t position, const ll1_Edit *edit) {
  ll1_lexer_undo_nesting(self->lexer, &self->bookmarks.items[edit->at]);
  for (size_t i = 0; i < edit->inserted.count; i++) {
    ll1_lexer_suppose(self->lexer, edit->inserted.items[i]);
  }
  for (size_t later = position; later < self->bookmarks.count; later++) {
    self->bookmarks.items[later] = ll1_lexer_place(self->lexer);
  }
}

void ll1_progress_resume(ll1_Progress *self, size_t position, const ll1_Edit *edit) {
  ll1_progress_forget_from(self, position);
  if (self->rereads && !edit->is_final) tell_lexer(self, position, edit);
  self->resumed_at = position;
  self->first_noted = position;
}

/* Since the last edit, each set of threads is newer than the one before it. */
void ll1_progress_forget_before_edits(ll1_Progress *self, size_t position) {
  size_t oldest = ll1_progress_earliest_edit(self, position);
  size_t unused = ll1_progress_threads(self, oldest).start;
  ll1_ThreadSet rest = {.start = unused, .count = self->simulator->threads.count - unused};
  ll1_simulator_keep_only(self->simulator, rest);
  for (size_t kept = oldest; kept <= position; kept++) {
    ll1_ThreadSet threads = ll1_progress_threads(self, kept);
    threads.start -= unused;
    self->noted.items[kept - oldest] = threads;
  }
  self->noted.count = position - oldest + 1;
  self->first_noted = oldest;
}

static bool has_accepted(const ll1_Simulator *simulator, ll1_ThreadSet threads) {
  for (size_t i = 0; i < threads.count; i++) {
    if (ll1_simulator_threads(simulator, threads)[i].pc->op == LL1_OP_ACCEPT) return true;
  }
  return false;
}

ll1_ThreadSet ll1_progress_step(ll1_Progress *self, ll1_ThreadSet threads, const ll1_Token *token) {
  ll1_Simulator *simulator = self->simulator;
  ll1_ThreadSet survivors = ll1_simulator_step(simulator, threads, token);
  if (token->type != LL1_EOF) return survivors;
  while (survivors.count > 0 && simulator->unknown_guard == LL1_NO_GUARD &&
         !has_accepted(simulator, survivors)) {
    survivors = ll1_simulator_step(simulator, survivors, token);
  }
  return survivors;
}

void ll1_progress_note_insertion(ll1_Progress *self, int terminal) {
  if (self->rereads) ll1_lexer_suppose(self->lexer, terminal);
}

ll1_Trial ll1_trial_start(ll1_Progress *progress, size_t position) {
  ll1_Trial trial = {.progress = progress, .position = position};
  if (!progress->rereads) return trial;
  size_t first_index = position > 0 ? ll1_progress_index(progress, position - 1) + 1 : 0;
  trial.list_end = ll1_lexer_place(progress->lexer);
  ll1_lexer_branch_off(progress->lexer, &progress->bookmarks.items[position], first_index);
  return trial;
}

ll1_Token ll1_trial_read(ll1_Trial *self, ll1_ThreadSet threads) {
  ll1_Progress *progress = self->progress;
  self->position++;
  if (!progress->rereads) return *ll1_progress_token(progress, self->position - 1);

  ll1_Lexer *lexer = progress->lexer;
  size_t start = lexer->at;
  ll1_progress_want(progress, threads);
  lexer->wants.reader = &progress->reader;
  ll1_Token token = *ll1_lexer_peek(lexer, 0);
  lexer->wants.reader = NULL;
  ll1_lexer_drop(lexer);
  size_t stop = lexer->scanner.match.stop;
  /* Nested text and a `scan` go on past where the automaton stopped. */
  if (stop < lexer->at) stop = lexer->at;
  if (lexer->at > start && stop > start) {
    progress->simulator->steps_left -= (int64_t)((stop - start) / BYTES_PER_STEP);
  }
  return token;
}

void ll1_trial_end(ll1_Trial *self) {
  if (self->progress->rereads) ll1_lexer_cut_back(self->progress->lexer, &self->list_end);
}
