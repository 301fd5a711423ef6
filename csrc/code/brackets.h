/* The brackets that are open at a place in the input. They play no part in parsing: they let an
 * error say "to close '(' at line 3".
 *
 * Marks tell where a pair opens and shuts, as in `'(' [open 1] list ')' [shut]`. Under LL those
 * marks run in their places, and keep a stack of openers. Under LR a mark can run only at the end
 * of its production, so the same is worked out from the states; see nesting.h. */
#ifndef LL1_BRACKETS_H
#define LL1_BRACKETS_H

#include "../base/pool.h"

enum {
  LL1_NO_PAIR = 0,       /* the host numbers its pairs from 1 */
  LL1_LINE_UNCOUNTED = 0 /* lines count from 1 */
};

typedef struct {
  size_t offset;
  size_t line;     /* LL1_LINE_UNCOUNTED until an error needs it or a stream drops its text */
  uint32_t pair;   /* LL1_NO_PAIR where there is no opener, and on the stack under LR */
  uint32_t height; /* under LR, how many frames there were once its token was shifted */
} ll1_Opener;

/* The innermost is last. */
typedef LL1_ARRAY(ll1_Opener) ll1_Openers;

static inline ll1_Opener ll1_no_opener(void) { return (ll1_Opener){.pair = LL1_NO_PAIR}; }

#endif
