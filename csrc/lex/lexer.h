/* The lexer makes the tokens of an input, and keeps those that the parser has looked at but not yet
 * taken. To the scanner's matches it adds modes, `scan`, layout and lexical errors.
 *
 *                                            scanning
 *     source --> scanner --> rule --> layout --------------------------------> queue --> parser
 *                                        |                                       ^
 *                                        +-------------> token list -------------+
 *                                            recording                 replaying
 *
 * A lexical error is a token that no rule of the grammar can take, so it is reported only when the
 * parser gets there. The lexer knows nothing of the parser, which is why it can record a whole text
 * before the parse begins.
 *
 * Most tokens never pass through here. While the lexer has nothing in hand, the driver scans with
 * the fast table and only moves `at`; see `ll1_lexer_fast_start`. */
#ifndef LL1_LEXER_H
#define LL1_LEXER_H

#include "layout.h"
#include "scanner.h"
#include "token_list.h"

typedef struct ll1_Lexer ll1_Lexer;

/* Calls the `scan` of a lexical rule on its match, and may change the token's `to` and `kind`. */
typedef void (*ll1_ScanHook)(ll1_Lexer *lexer, int rule, ll1_Token *token);

typedef enum { LL1_SCANNING, LL1_RECORDING, LL1_REPLAYING } ll1_LexerPhase;

/* The tokens from `head` on are waiting. When none is, the array is empty. */
typedef struct {
  ll1_Tokens tokens;
  size_t head;
} ll1_TokenQueue;

/* A token that was taken only because a longer one ran into the end of the input. With a comment
 * that is written (* so *), the text "(* so" starts with the token '(', and an error after that is
 * better explained by the comment that never ends. */
typedef struct {
  size_t from, to; /* of the token that was taken */
  int state;       /* that the longer one came to, or LL1_DEAD if there is no such token */
} ll1_Overrun;

/* The lexer borrows its lexicon. Its arrays belong to `pool`. It must not move once started. */
struct ll1_Lexer {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  ll1_ScanHook scan;
  ll1_LexerPhase phase;
  ll1_TokenQueue queue;

  ll1_Source source;
  bool is_prefix; /* the input ends with LL1_TOKEN_OPEN_END, and layout closes nothing there */
  size_t at;      /* the offset at which the next token is scanned */
  ll1_Ints modes; /* those that are pushed, the current one last */
  ll1_Scanner scanner;
  ll1_Layout layout;
  ll1_Overrun overrun; /* the first in the input */

  ll1_TokenList list;
  size_t replay_at; /* the index in `list` at which replaying goes on */
};

/* Starts a lexer that is zeroed or has been used with the same pool. Its source is left open, for
 * the caller to give it a text or to feed it. */
LL1_INTERNAL void ll1_lexer_start(ll1_Lexer *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                  ll1_ScanHook scan);

/* The token that has `ahead` others waiting before it, or NULL if that takes more input. After the
 * end of the input, the end repeats. The pointer holds until the next call. */
LL1_INTERNAL const ll1_Token *ll1_lexer_peek(ll1_Lexer *self, size_t ahead);

/* The token that ends the input at an offset. */
LL1_INTERNAL ll1_Token ll1_lexer_end_token(const ll1_Lexer *self, size_t offset);

/* Reads a source that has ended into `list`, and starts to replay that. */
LL1_INTERNAL void ll1_lexer_record(ll1_Lexer *self);

/* Forgets the waiting tokens, and replays `list` from an index. */
LL1_INTERNAL void ll1_lexer_replay(ll1_Lexer *self, size_t index);

/* The first waiting token, or NULL if none is waiting. It scans nothing. */
static inline const ll1_Token *ll1_lexer_first_waiting(const ll1_Lexer *self) {
  const ll1_TokenQueue *queue = &self->queue;
  return queue->tokens.count > 0 ? &queue->tokens.items[queue->head] : NULL;
}

/* A token that has been peeked at and still waits, for the parser to settle its type. */
static inline ll1_Token *ll1_lexer_waiting(ll1_Lexer *self, size_t ahead) {
  return &self->queue.tokens.items[self->queue.head + ahead];
}

/* Drops the first waiting token. */
static inline void ll1_lexer_drop(ll1_Lexer *self) {
  ll1_TokenQueue *queue = &self->queue;
  queue->head++;
  if (queue->head < queue->tokens.count) return;
  queue->head = 0;
  queue->tokens.count = 0;
}

/* The automaton's start state in the current mode. With none pushed, that is mode 0. */
static inline int ll1_lexer_start_state(const ll1_Lexer *self) {
  int mode = self->modes.count > 0 ? LL1_LAST(&self->modes) : 0;
  return self->lexicon->dfa.starts[mode];
}

/* A first row of the fast table from which a scan finds no token in any text. */
static inline const uint16_t *ll1_lexer_dead_start(const ll1_Lexer *self) {
  return ll1_fast_table_row(&self->lexicon->fast_table, LL1_DEAD);
}

/* The first row of the fast table for a scan at `at`. It is the dead one unless the lexer may be
 * bypassed, which it may when it has no token in hand and need not see the text go by. */
static inline const uint16_t *ll1_lexer_fast_start(const ll1_Lexer *self) {
  bool may_be_bypassed = self->queue.tokens.count == 0 && self->phase == LL1_SCANNING &&
                         !self->lexicon->indent && ll1_scanner_is_idle(&self->scanner);
  if (!may_be_bypassed) return ll1_lexer_dead_start(self);
  return ll1_fast_table_row(&self->lexicon->fast_table, (unsigned)ll1_lexer_start_state(self));
}

#endif
