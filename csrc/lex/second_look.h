/* The contextual lexer's choice, when the longest match of all may not be wanted. It goes over the
 * matched text again, and takes the longest match of a terminal that is wanted or of skipped text.
 *
 * With the literals '/' and 'in', and the patterns name = "%a+" and regex = "/[^/]+/":
 *
 *     text       wanted      longest of all    the token
 *     / b /      '/'         regex             '/'
 *     in         name        'in'              name, unless 'in' is reserved
 *     index      'in'        name              name, an error: a keyword does not cut a word
 */
#ifndef LL1_SECOND_LOOK_H
#define LL1_SECOND_LOOK_H

#include "../pattern/lexicon.h"
#include "wants.h"

typedef struct {
  int32_t rule; /* or LL1_NO_RULE if nothing that is wanted matches */
  size_t length;
  uint16_t fallback; /* for a soft keyword, the name that is wanted there too, or LL1_NO_TOKEN */
} ll1_Look;

/* `text` is a match, from a start state of the automaton to `end_state`. Nothing longer is wanted.
 * The longest match of all has `longest_length` bytes, which are all there. */
LL1_INTERNAL ll1_Look ll1_second_look(const ll1_Lexicon *lexicon, ll1_Wants *wants, int start_state,
                                      int end_state, const uint8_t *text, size_t length,
                                      size_t longest_length);

#endif
