/* Copies, flags and inserts tokens. */
#include "editor.h"

static ll1_Pool *pool_of(const ll1_Editor *self) { return self->walk->machine->pool; }

static const ll1_Token *unedited(const ll1_Editor *self, size_t index) {
  return &self->walk->machine->lexer.list.items[index];
}

void ll1_editor_keep(ll1_Editor *self, size_t end) {
  for (; self->copied < end; self->copied++) {
    LL1_PUSH(pool_of(self), &self->edited, *unedited(self, self->copied));
  }
}

/* The same, with all but skipped text flagged as deleted. */
static void delete_tokens(ll1_Editor *self, size_t end) {
  for (; self->copied < end; self->copied++) {
    ll1_Token token = *unedited(self, self->copied);
    token.deleted = token.kind != LL1_TOKEN_SKIPPED;
    LL1_PUSH(pool_of(self), &self->edited, token);
  }
}

static void insert_token(ll1_Editor *self, int terminal, size_t offset) {
  ll1_Walk *walk = self->walk;
  ll1_Token token = {
      .from = offset, .to = offset, .type = (uint16_t)terminal, .kind = LL1_TOKEN_MISSING};
  LL1_PUSH(pool_of(self), &self->edited, token);
  token.from = ll1_inserted_offset(self->edited.count);
  walk->threads = ll1_simulator_step(&walk->simulator, walk->threads, &token);
}

/* Where the tokens of an edit go in the list, and in the text. */
typedef struct {
  size_t index, offset;
} Gap;

/* That is just before the token at the edit. But if the text is read again, what was skipped before
 * that token may become one. It is then just after the token before. */
static Gap find_gap(const ll1_Editor *self, size_t position) {
  ll1_Progress *progress = &self->walk->progress;
  if (!progress->rereads) {
    size_t offset = ll1_progress_token(progress, position)->from;
    return (Gap){ll1_progress_index(progress, position), offset};
  }
  if (position == 0)
    return (Gap){progress->bookmarks.items[0].tokens, progress->lexer->source.begin};
  size_t before = ll1_progress_index(progress, position - 1);
  return (Gap){before + 1, unedited(self, before)->to};
}

ll1_Repair ll1_editor_apply(ll1_Editor *self, const ll1_Edit *edit, ll1_Failure failure) {
  ll1_Walk *walk = self->walk;
  Gap gap = find_gap(self, edit->at);
  ll1_editor_keep(self, gap.index);
  ll1_Repair repair = {.failure = failure,
                       .index = self->edited.count,
                       .inserted = edit->inserted.count,
                       .deleted = edit->deleted};

  walk->threads = ll1_progress_threads(&walk->progress, edit->at);
  for (size_t i = 0; i < edit->inserted.count; i++) {
    insert_token(self, edit->inserted.items[i], gap.offset);
  }
  walk->position = edit->at + edit->deleted;
  delete_tokens(self, find_gap(self, walk->position).index);
  ll1_progress_resume(&walk->progress, walk->position, edit);
  return repair;
}
