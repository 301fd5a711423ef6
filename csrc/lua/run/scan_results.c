/* Keeps the results of `scan` functions under their matches. */
#include "scan_results.h"

/* A match as the interner takes it: the rule, and then each offset in two parts. */
enum { KEY_LENGTH = 5 };

typedef struct {
  int32_t items[KEY_LENGTH];
} Key;

static Key key_of(int rule, const ll1_Token *match) {
  return (Key){{rule, (int32_t)(match->from / INT32_MAX), (int32_t)(match->from % INT32_MAX),
                (int32_t)(match->to / INT32_MAX), (int32_t)(match->to % INT32_MAX)}};
}

void ll1_scan_results_clear(ll1_ScanResults *self) {
  if (self->tokens.count == 0) return;
  ll1_interner_clear(&self->matches);
  self->tokens.count = 0;
}

bool ll1_scan_results_recall(const ll1_ScanResults *self, int rule, ll1_Token *token) {
  Key key = key_of(rule, token);
  int32_t number = ll1_interner_find(&self->matches, key.items, KEY_LENGTH);
  if (number == LL1_NOT_INTERNED) return false;
  token->to = self->tokens.items[number].to;
  token->kind = self->tokens.items[number].kind;
  return true;
}

void ll1_scan_results_add(ll1_ScanResults *self, int rule, const ll1_Token *match,
                          const ll1_Token *result) {
  Key key = key_of(rule, match);
  ll1_interner_add(&self->matches, key.items, KEY_LENGTH);
  LL1_PUSH(self->matches.pool, &self->tokens, *result);
}
