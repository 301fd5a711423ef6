/* Writes an edited token list beside the one that a walk is going through, and keeps the walk in
 * step with it. recovery.h shows the two lists. */
#ifndef LL1_EDITOR_H
#define LL1_EDITOR_H

#include "walk.h"

/* An error, and the edit that mends it. */
typedef struct {
  ll1_Failure failure;
  size_t index;    /* in the edited list, of the first token of the edit */
  size_t inserted; /* how many missing tokens start there */
  size_t deleted;  /* how many tokens after those are deleted, not counting skipped text */
} ll1_Repair;

/* Whether a parse of the edited list that fails at a token has come to a repair. The tokens that
 * one inserts may stand before its error. */
static inline bool ll1_repair_is_reached(const ll1_Repair *self, const ll1_Token *token) {
  if (self->failure.token.from <= token->from) return true;
  return token->kind == LL1_TOKEN_MISSING && self->index <= token->list_index;
}

/* It borrows the walk. The edited list belongs to the machine's pool. */
typedef struct {
  ll1_Walk *walk;
  ll1_TokenList edited;
  size_t copied; /* the index of the first token that has not gone into `edited` */
} ll1_Editor;

/* Copies the list on, up to an index. */
LL1_INTERNAL void ll1_editor_keep(ll1_Editor *self, size_t end);

/* Makes an edit, and has the walk go on from after it. */
LL1_INTERNAL ll1_Repair ll1_editor_apply(ll1_Editor *self, const ll1_Edit *edit,
                                         ll1_Failure failure);

/* The simulator is told that an inserted token stands beyond the end of any input, each further
 * than the one before. So the brackets that they open are known apart from the author's. */
static inline size_t ll1_inserted_offset(size_t index) { return SIZE_MAX / 2 + index; }

static inline bool ll1_opener_is_inserted(ll1_Opener opener) {
  return opener.pair != LL1_NO_PAIR && opener.offset >= ll1_inserted_offset(0);
}

#endif
