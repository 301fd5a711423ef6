/* All the tokens of an input at once. The user can give the input in this form, and the lexer puts
 * a text into it for the jobs that come back to their tokens: the concrete tree and recovery.
 *
 * A token list is in the order of the text, and holds skipped text too. It is never empty, since
 * its last token is the end of the input. */
#ifndef LL1_TOKEN_LIST_H
#define LL1_TOKEN_LIST_H

#include "token.h"

typedef ll1_Tokens ll1_TokenList;

/* How many tokens start before an offset. The end of the input never counts. */
LL1_INTERNAL size_t ll1_token_list_count_before(const ll1_TokenList *self, size_t offset);

/* Whether the parser is to see a token of a list. */
static inline bool ll1_token_is_parsed(const ll1_Token *token) {
  return token->kind != LL1_TOKEN_SKIPPED && !token->deleted;
}

#endif
