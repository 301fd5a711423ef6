/* The stream of tokens: modes, `scan`, layout and lexical errors on top of the scanner, with a
 * queue for lookahead. It never depends on the parser, so it can also run ahead into a script. */
#ifndef LL1_LEXER_H
#define LL1_LEXER_H

#include "layout.h"
#include "scanner.h"

typedef struct ll1_Lexer ll1_Lexer;

/* Calls a rule's `scan`, which may change the token's `to` and `kind`. */
typedef void (*ll1_ScanHook)(ll1_Lexer *lexer, int rule, ll1_Token *token);

struct ll1_Lexer {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  ll1_ScanHook scan;
  ll1_Source source;
  size_t at; /* where the next token is scanned */
  ll1_Scanner scanner;
  ll1_Layout layout;
  ll1_Ints modes;
  ll1_Tokens queue; /* tokens from `head` on are waiting */
  size_t head;
  ll1_Tokens script; /* every token, skipped text too; it ends with the end of input */
  size_t cue;        /* the next one to replay */
  bool recording, replaying;
  bool open_ended; /* the input is a prefix */
  /* The first token that was cut short because a longer one ran into the end of the input; `state`
   * is that of the longer one, and is LL1_DEAD if there is none. */
  ll1_Token overrun;
};

/* Starts a lexer that is zeroed or has been used with the same pool. Its source is left open. */
LL1_INTERNAL void ll1_lexer_start(ll1_Lexer *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                  ll1_ScanHook scan);

/* The waiting token at an index from 0, or NULL if that takes more input. The pointer holds until
 * the next call. After the end of the input, the end repeats. */
LL1_INTERNAL const ll1_Token *ll1_lexer_peek(ll1_Lexer *self, size_t index);

/* Reads a source that has ended into `script`, and rewinds. */
LL1_INTERNAL void ll1_lexer_record(ll1_Lexer *self);

/* Replays `script` from an index. */
LL1_INTERNAL void ll1_lexer_rewind(ll1_Lexer *self, size_t cue);

/* Drops the first waiting token. */
static inline void ll1_lexer_drop(ll1_Lexer *self) {
  if (++self->head == self->queue.count) self->head = self->queue.count = 0;
}

/* The first row for `ll1_scan_fast`: one that finds nothing unless the lexer may be bypassed. */
static inline const uint16_t *ll1_lexer_fast_start(const ll1_Lexer *self) {
  const ll1_Lexicon *lexicon = self->lexicon;
  if (self->queue.count > 0 || self->replaying || lexicon->indent || self->scanner.waiting ||
      self->scanner.doomed.count > 0) {
    return ll1_lexicon_fast_row(lexicon, LL1_DEAD);
  }
  int mode = self->modes.count > 0 ? LL1_LAST(&self->modes) : 0;
  return ll1_lexicon_fast_row(lexicon, lexicon->dfa.starts[mode]);
}

#endif
