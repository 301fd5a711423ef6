/* The lexer makes the tokens of an input, and keeps those that the parser has looked at but not yet
 * taken. To the scanner's matches it adds modes, `scan`, nested text, layout and lexical errors.
 *
 *                                            scanning
 *     source --> scanner --> rule --> layout --------------------------------> queue --> parser
 *                                        |                                       ^
 *                                        +-------------> token list -------------+
 *                                            recording                 replaying
 *
 * A lexical error is a token that no rule of the grammar can take, so it is reported only when the
 * parser gets there. The plain lexer knows nothing of the parser, and may record any way ahead of
 * it. The contextual one asks its reader what is wanted, so it records as it goes. So
 * does one with modes or layout, which a repair can change.
 *
 * Most tokens never pass through here. While the lexer has nothing in hand, the driver scans with
 * the fast table and only moves `at`; see `ll1_lexer_fast_start`. */
#ifndef LL1_LEXER_H
#define LL1_LEXER_H

#include "layout.h"
#include "scanner.h"
#include "skip_queue.h"
#include "token_list.h"

typedef struct ll1_Lexer ll1_Lexer;

/* Calls the `scan` of a lexical rule on its match, and may change the token's `to` and `kind`. */
typedef void (*ll1_ScanHook)(ll1_Lexer *lexer, int rule, ll1_Token *token);

/* How the lexer calls the functions of a definition. */
typedef struct {
  ll1_ScanHook scan;
  ll1_TestHook test;
} ll1_LexerHooks;

/* While it replays, whatever it scans goes into the list, and from there into the queue. */
typedef enum { LL1_SCANNING, LL1_REPLAYING } ll1_LexerPhase;

enum { LL1_NO_PUSHED_MODE = -1 };

typedef struct {
  int32_t mode;
  int32_t below; /* or LL1_NO_PUSHED_MODE */
  int32_t depth; /* how many are pushed, with this one */
} ll1_PushedMode;

/* The text that entries with `more` have matched from the lexer's `at` on. */
typedef struct {
  size_t length;
  int32_t rule; /* the last of them */
} ll1_CarriedText;

/* The matches of the empty pattern at one offset. */
typedef struct {
  size_t at;
  int32_t lowest_depth; /* of the stack of modes, before any of them */
  int count;            /* since it was first that low; 0 if there has been none */
} ll1_EmptyMatches;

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

/* Where a lexer that records as it goes has stood, between two of its steps. */
typedef struct {
  size_t at;
  int32_t top_mode;
  ll1_CarriedText carried;
  ll1_EmptyMatches empty_matches;
  ll1_LayoutState layout;
  ll1_Overrun overrun;
  bool is_cut;                  /* half a character at the end is still to be reported */
  size_t tokens, modes, blocks; /* how many each list held */
} ll1_LexerPlace;

/* The lexer borrows its lexicon. Its arrays belong to `pool`. It must not move once started. */
struct ll1_Lexer {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  ll1_LexerHooks hooks;
  ll1_LexerPhase phase;
  ll1_TokenQueue queue;

  ll1_Source source;
  bool is_prefix; /* the input ends with LL1_TOKEN_OPEN_END, and layout closes nothing there */
  size_t at;      /* the offset at which the next token starts */
  ll1_CarriedText carried;
  ll1_EmptyMatches empty_matches;
  LL1_ARRAY(ll1_PushedMode) modes;
  int32_t top_mode; /* the index there of the current one, or LL1_NO_PUSHED_MODE */
  ll1_Wants wants;  /* used only by the contextual lexer */
  ll1_Scanner scanner;
  ll1_NestedSearch nested; /* its depth is 0, unless it is waiting for more input */
  ll1_Layout layout;
  ll1_Overrun overrun; /* the first in the input */
  ll1_SkipQueue skipped;

  ll1_TokenList list;
  bool records_as_it_goes; /* no pushed mode is then overwritten, so it can go back to a place */
  size_t replay_at;        /* the index in `list` at which replaying goes on */
};

/* Starts a lexer that is zeroed or has been used with the same pool. Its source is left open, for
 * the caller to give it a text or to feed it. */
LL1_INTERNAL void ll1_lexer_start(ll1_Lexer *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                  ll1_LexerHooks hooks, ll1_Reader *reader);

/* The token that has `ahead` others waiting before it, or NULL if that takes more input. After the
 * end of the input, the end repeats. The pointer holds until the next call. */
LL1_INTERNAL const ll1_Token *ll1_lexer_peek(ll1_Lexer *self, size_t ahead);

/* The token that ends the input at an offset. */
LL1_INTERNAL ll1_Token ll1_lexer_end_token(const ll1_Lexer *self, size_t offset);

/* Starts to replay a source that has ended, and to read it into `list` as that is needed. */
LL1_INTERNAL void ll1_lexer_start_recording(ll1_Lexer *self);

/* Reads all the rest into `list` at once, unless it records as it goes. */
LL1_INTERNAL void ll1_lexer_record_ahead(ll1_Lexer *self);

/* Fills the skip queue from a list that is complete, since replaying does not. */
LL1_INTERNAL void ll1_lexer_queue_recorded_skips(ll1_Lexer *self);

/* Whether `list` has come to the end of the input. */
LL1_INTERNAL bool ll1_lexer_has_recorded_all(const ll1_Lexer *self);

/* Takes one step, which may add tokens to a list that has not. */
LL1_INTERNAL void ll1_lexer_record_more(ll1_Lexer *self);

/* Completes the list, with every terminal as wanted. */
LL1_INTERNAL void ll1_lexer_record_rest(ll1_Lexer *self);

/* The rest of these are for a lexer that records as it goes. */

/* Goes back to the start of the source, with a list that has nothing but a byte-order mark. */
LL1_INTERNAL void ll1_lexer_record_afresh(ll1_Lexer *self);

LL1_INTERNAL ll1_LexerPlace ll1_lexer_place(const ll1_Lexer *self);

/* Goes back to a place, and forgets all that came after it. */
LL1_INTERNAL void ll1_lexer_cut_back(ll1_Lexer *self, const ll1_LexerPlace *place);

/* Changes the mode and the open brackets as a token of some terminal would. */
LL1_INTERNAL void ll1_lexer_suppose(ll1_Lexer *self, int terminal);

/* Puts the mode and the open brackets back as they were at a place. */
LL1_INTERNAL void ll1_lexer_undo_nesting(ll1_Lexer *self, const ll1_LexerPlace *place);

/* Scans on from a place and records nothing, until it is cut back. The tokens that the list had at
 * that place, from an index on, are the first to wait. */
LL1_INTERNAL void ll1_lexer_branch_off(ll1_Lexer *self, const ll1_LexerPlace *place, size_t index);

/* Forgets the waiting tokens, and replays `list` from an index. */
LL1_INTERNAL void ll1_lexer_replay(ll1_Lexer *self, size_t index);

/* Takes the next token straight from the list that is being replayed, if none is waiting and it is
 * an ordinary one. Otherwise it returns false, and the token is to be peeked at. */
LL1_INLINE bool ll1_lexer_replay_directly(ll1_Lexer *self, ll1_Token *taken) {
  if (self->queue.tokens.count > 0) return false;
  const ll1_Token *tokens = self->list.items;
  size_t index = self->replay_at;
  while (index < self->list.count && tokens[index].kind == LL1_TOKEN_SKIPPED) index++;
  if (index == self->list.count) return false;
  const ll1_Token *token = &tokens[index];
  if (token->type <= LL1_EOF || token->fallback != LL1_NO_TOKEN || token->deleted) return false;
  *taken = *token;
  taken->list_index = index;
  self->replay_at = index + 1;
  return true;
}

/* The first waiting token, or NULL if none is waiting. It scans nothing. */
static inline const ll1_Token *ll1_lexer_first_waiting(const ll1_Lexer *self) {
  const ll1_TokenQueue *queue = &self->queue;
  return queue->tokens.count > 0 ? &queue->tokens.items[queue->head] : NULL;
}

static inline size_t ll1_lexer_count_waiting(const ll1_Lexer *self) {
  return self->queue.tokens.count - self->queue.head;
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

/* The current mode. With none pushed, that is mode 0. */
static inline int ll1_lexer_mode(const ll1_Lexer *self) {
  return self->top_mode == LL1_NO_PUSHED_MODE ? 0 : self->modes.items[self->top_mode].mode;
}

/* The automaton's start state in the current mode. */
static inline int ll1_lexer_start_state(const ll1_Lexer *self) {
  return self->lexicon->dfa.starts[ll1_lexer_mode(self)];
}

/* A first row of the fast table from which a scan finds no token in any text. */
static inline const uint16_t *ll1_lexer_dead_start(const ll1_Lexer *self) {
  return ll1_fast_table_row(&self->lexicon->fast_table, LL1_DEAD);
}

/* Whether the lexer need not see the text go by, and has no match under way. It must see all of a
 * text that has a bad byte, to find the token that holds it. */
static inline bool ll1_lexer_is_at_rest(const ll1_Lexer *self) {
  return !self->lexicon->indent && ll1_scanner_is_idle(&self->scanner) && self->nested.depth == 0 &&
         self->carried.length == 0 && !self->source.has_bad_byte;
}

/* The first row of the fast table for a scan at `at`. It is the dead one unless the lexer may be
 * bypassed, which it may when it is at rest and has no token in hand. */
static inline const uint16_t *ll1_lexer_fast_start(const ll1_Lexer *self) {
  if (self->queue.tokens.count > 0 || self->phase != LL1_SCANNING || !ll1_lexer_is_at_rest(self)) {
    return ll1_lexer_dead_start(self);
  }
  return ll1_fast_table_row(&self->lexicon->fast_table, (unsigned)ll1_lexer_start_state(self));
}

#endif
