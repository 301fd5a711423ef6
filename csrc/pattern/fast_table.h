/* The automaton in the form that finds ordinary tokens fastest, and the loop that reads it. */
#ifndef LL1_FAST_TABLE_H
#define LL1_FAST_TABLE_H

#include "lexicon.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

/* The fast table has a row of 256 for each state. An entry is a state, or else LL1_FAST_DONE and a
 * terminal; with LL1_FAST_TAKEN, the byte just read belongs to the token. Whatever needs more than
 * that (a byte of zero, backing up, a mode, `scan`, an error) gives LL1_NO_TOKEN. */
enum {
  LL1_FAST_DONE = 0x8000,
  LL1_FAST_TAKEN = 0x4000,
  LL1_FAST_TERMINAL = 0x3FFF,
  LL1_FAST_SKIP = 0x3FFF
};

/* A range of bytes on which a state loops, but for two holes: the inside of a string, or a name.
 * It can be scanned 16 bytes at a time, so each field holds its byte 16 times. */
struct ll1_Run {
  uint8_t bias[16]; /* added to the range's first byte, gives the least signed byte */
  uint8_t last[16]; /* the range's last byte, with the bias */
  uint8_t holes[2][16];
};

/* Fills `fast`, `runs` and `blank` of a lexicon whose states are settled. */
LL1_INTERNAL void ll1_fast_table_build(ll1_Lexicon *self, ll1_Pool *pool);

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
