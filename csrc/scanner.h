/* The longest match at one place. `ll1_scan_fast` finds the ordinary tokens; the careful scanner
 * finds any, waits for more input in the middle of one, and never reads a text twice in vain. */
#ifndef LL1_SCANNER_H
#define LL1_SCANNER_H

#include "lexicon.h"
#include "source.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

typedef struct {
  size_t to;    /* the end of the longest match, or its start if there is none */
  int accepted; /* the state there, or LL1_DEAD */
  size_t stop;  /* how far the automaton came */
  int state;    /* its state there */
} ll1_Match;

typedef struct {
  ll1_Match match;
  bool waiting; /* `match` is in the making */
  /* States that are known to lead to no match from the next token's start. A scan that joins one
   * of their runs stops, which keeps the total linear. `runs` are the same states at `stop`. */
  ll1_Ints doomed, runs;
} ll1_Scanner;

/* Finds `self->match` from an offset. Returns false if that takes more input; call it again then.
 */
LL1_INTERNAL bool ll1_scanner_match(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                    const ll1_Source *source, int start, size_t from);

/* Says where the token that was matched from `from` and `start` really ends. */
LL1_INTERNAL void ll1_scanner_pass(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                   const ll1_Source *source, int start, size_t from, size_t to);

/* Moves on while the bytes after `at` certainly keep a run going. Without vectors it stays, and the
 * caller's byte loop does all the work. */
LL1_INLINE const uint8_t *ll1_scan_run(LL1_UNUSED const ll1_Run *run, const uint8_t *at,
                                       LL1_UNUSED const uint8_t *end) {
#if defined(__SSE2__)
  const __m128i *keys = (const __m128i *)(const void *)run;
  for (; end - at > 16; at += 16) {
    __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)(at + 1));
    __m128i outside =
        _mm_cmpgt_epi8(_mm_add_epi8(bytes, _mm_loadu_si128(keys)), _mm_loadu_si128(keys + 1));
    __m128i holes = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_loadu_si128(keys + 2)),
                                 _mm_cmpeq_epi8(bytes, _mm_loadu_si128(keys + 3)));
    unsigned mask = (unsigned)_mm_movemask_epi8(_mm_or_si128(outside, holes));
    if (mask) return at + ll1_bits_lowest(mask);
  }
#endif
  return at;
}

/* Scans from `*cursor`, over skipped text, with `start` as the first row. Sets `*from` and
 * `*cursor` around the token and returns its terminal; or LL1_NO_TOKEN, with both at its start. */
LL1_INLINE unsigned ll1_scan_fast(const ll1_Lexicon *lexicon, const uint16_t *start,
                                  const uint8_t *end, const uint8_t **from,
                                  const uint8_t **cursor) {
  for (const uint8_t *at = *cursor;;) {
    unsigned entry = start[*at];
    while (entry == lexicon->blank) entry = start[*++at];
    *from = at;
    while (entry < LL1_FAST_DONE) {
      const uint16_t *row = ll1_lexicon_fast_row(lexicon, (int)entry);
      unsigned state = entry;
      if (lexicon->runs[state]) at = ll1_scan_run(lexicon->runs[state], at, end);
      do {
        entry = row[*++at];
      } while (entry == state);
    }
    /* As a branch this is predicted, and the next token does not wait for this one's loads. */
    if (entry & LL1_FAST_TAKEN) {
      LL1_KEEP_BRANCH();
      at++;
    }
    unsigned terminal = entry & LL1_FAST_TERMINAL;
    if (LL1_UNLIKELY(terminal == LL1_NO_TOKEN || terminal == LL1_FAST_SKIP)) {
      if (terminal == LL1_FAST_SKIP) continue;
      at = *from;
    }
    *cursor = at;
    return terminal;
  }
}

#endif
