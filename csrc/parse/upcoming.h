/* The tokens from some place in the input on, for code that looks ahead and need not know where
 * they come from. The driver reads them from the lexer, and recovery from a token list. */
#ifndef LL1_UPCOMING_H
#define LL1_UPCOMING_H

#include "../lex/token.h"

/* A provider puts this first in a struct of its own. */
typedef struct ll1_Upcoming ll1_Upcoming;
struct ll1_Upcoming {
  /* The token `ahead` places after the first, or NULL if that takes more input. After the end of
   * the input, the end repeats. The pointer holds until the next call. */
  const ll1_Token *(*peek)(const ll1_Upcoming *self, size_t ahead);
};

#endif
