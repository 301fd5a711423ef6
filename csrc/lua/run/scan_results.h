/* Remembers what each `scan` has made of a match, for a lexer that may read a place again. It does
 * so when `match` has let a `when` peek, and for each repair that recovery tries. */
#ifndef LL1_LUA_SCAN_RESULTS_H
#define LL1_LUA_SCAN_RESULTS_H

#include "../../base/interner.h"
#include "../../lex/token.h"

/* Zeroed but for the pool of `matches`, it is empty. */
typedef struct {
  ll1_Interner matches; /* each is a lexical rule, and where its match starts and ends */
  ll1_Tokens tokens;    /* by match, the token as its `scan` has left it */
} ll1_ScanResults;

LL1_INTERNAL void ll1_scan_results_clear(ll1_ScanResults *self);

/* If the `scan` of a rule has had a token before, changes it as that did and returns true. */
LL1_INTERNAL bool ll1_scan_results_recall(const ll1_ScanResults *self, int rule, ll1_Token *token);

/* Adds a match that could not be recalled. */
LL1_INTERNAL void ll1_scan_results_add(ll1_ScanResults *self, int rule, const ll1_Token *match,
                                       const ll1_Token *result);

#endif
