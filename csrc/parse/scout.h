/* Reads the tokens after the machine's next one, for a decision.
 *
 * A token that waits in the lexer costs several times as much as one that the driver scans for
 * itself. So the scout scans with the fast table and keeps nothing, and the driver scans the same
 * text again. From the first token that the fast table cannot give, it goes through the lexer.
 *
 * What it scans is the longest match of all. Under the contextual lexer, a token that hides another
 * stands if some thread takes it. If none does, the caller must go through the lexer for it. */
#ifndef LL1_SCOUT_H
#define LL1_SCOUT_H

#include "../lex/lexer.h"

typedef struct {
  const uint16_t *first_row; /* of the fast table, or NULL once it goes through the lexer */
  const uint8_t *cursor;
} ll1_Scout;

/* A scout that always goes through the lexer. */
static inline ll1_Scout ll1_slow_scout(void) { return (ll1_Scout){NULL, NULL}; }

/* A scout for the tokens after one that has left the lexer. */
static inline ll1_Scout ll1_scout_after(const ll1_Lexer *lexer, const ll1_Token *token) {
  if (token->to != lexer->at) return ll1_slow_scout();
  const uint16_t *first_row = ll1_lexer_fast_start(lexer);
  if (first_row == ll1_lexer_dead_start(lexer)) return ll1_slow_scout();
  return (ll1_Scout){first_row, ll1_source_at(&lexer->source, token->to)};
}

/* Scans one more token. If it returns false, the caller must peek at that token and all later ones.
 * The source must not have been fed since the scout was made. */
LL1_INLINE bool ll1_scout_scan(ll1_Scout *self, const ll1_Lexer *lexer, ll1_Token *token) {
  if (!self->first_row) return false;
  const ll1_Source *source = &lexer->source;
  const uint8_t *from;
  unsigned type = ll1_fast_table_scan(&lexer->lexicon->fast_table, self->first_row,
                                      source->bytes + source->length, &from, &self->cursor);
  if (type == LL1_NO_TOKEN) {
    *self = ll1_slow_scout();
    return false;
  }
  *token = (ll1_Token){.from = ll1_source_offset(source, from),
                       .to = ll1_source_offset(source, self->cursor),
                       .type = (uint16_t)type};
  return true;
}

#endif
