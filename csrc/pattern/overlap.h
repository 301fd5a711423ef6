/* What the contextual lexer needs to know of how tokens overlap.
 *
 * The longest match of all is the answer whenever the parser wants it. A terminal hides another if
 * that one could be the answer instead, when the first is not wanted. With the literals '>', '>>'
 * and 'if', and the patterns name = "%a+" and text = "#[^\n]*":
 *
 *     '>>'    hides '>', which matches a part of its text
 *     'if'    hides name, which matches all of its text, unless 'if' is reserved
 *     name    hides nothing: 'if' matches a part of "iffy", but a keyword does not cut a word
 *     text    hides nothing
 *
 * A token that hides nothing is taken without a question to the parser. One that is skippable is
 * just skipped text wherever it is not wanted, as a line end is that is also a skip pattern. It
 * needs the question, but no second look. */
#ifndef LL1_OVERLAP_H
#define LL1_OVERLAP_H

#include "../base/ascii.h"
#include "dfa.h"
#include "lexical_rule.h"

/* In the sets here, LL1_NO_TOKEN stands for skipped text. */
typedef struct {
  size_t words;     /* of a set of terminals */
  ll1_Word *hidden; /* by terminal: the set of those that it hides */
  bool *hides;      /* by terminal: whether that set has any */
  bool *skippable;  /* by terminal */
  ll1_Word *alive;  /* by state: the set of those that match there, or can after more bytes */
} ll1_Overlap;

/* `winners` has the rule that wins in each state, or LL1_NO_RULE. The result lives in `pool`. */
LL1_INTERNAL ll1_Overlap ll1_overlap_find(const ll1_Dfa *dfa, const ll1_LexicalRules *rules,
                                          const int32_t *winners, int terminals, ll1_Pool *pool,
                                          ll1_Pool *scratch);

static inline const ll1_Word *ll1_overlap_hidden(const ll1_Overlap *self, int terminal) {
  return self->hidden + (size_t)terminal * self->words;
}

static inline const ll1_Word *ll1_overlap_alive(const ll1_Overlap *self, int state) {
  return self->alive + (size_t)state * self->words;
}

/* A keyword is not matched between two such bytes. Any byte beyond ASCII may be part of a letter.
 */
static inline bool ll1_is_word_byte(int byte) {
  return byte >= 0x80 || byte == '_' || ll1_ascii_is_letter(byte) || ll1_ascii_is_digit(byte);
}

#endif
