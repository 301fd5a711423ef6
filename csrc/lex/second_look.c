/* Finds the longest match that is wanted. second_look.h has examples. */
#include "second_look.h"

typedef enum { ANY_RULE, PATTERNS_ONLY } Candidates;

/* The best of the rules that match in a state and are wanted, or LL1_NO_RULE. */
static int32_t best_wanted(const ll1_Lexicon *lexicon, ll1_Wants *wants, int state,
                           Candidates candidates) {
  int32_t best = LL1_NO_RULE;
  LL1_EACH_EDGE(number, &lexicon->dfa.accepts, state) {
    const ll1_LexicalRule *rule = &lexicon->rules.items[*number];
    if (rule->literal && candidates == PATTERNS_ONLY) continue;
    if (ll1_lexicon_better_rule(lexicon, best, *number) != *number) continue;
    if (ll1_wants(wants, rule->terminal)) best = *number;
  }
  return best;
}

/* What a text that ends in a state would be, if it were the token. */
static ll1_Look look_at_state(const ll1_Lexicon *lexicon, ll1_Wants *wants, int state,
                              Candidates candidates) {
  const ll1_LexicalRule *rules = lexicon->rules.items;
  ll1_Look look = {.rule = best_wanted(lexicon, wants, state, candidates)};
  if (look.rule == LL1_NO_RULE || candidates == PATTERNS_ONLY) return look;

  int32_t winner = lexicon->states[state].rule;
  if (rules[winner].reserved && rules[look.rule].terminal != LL1_NO_TOKEN) look.rule = winner;
  if (rules[look.rule].soft) {
    int32_t name = best_wanted(lexicon, wants, state, PATTERNS_ONLY);
    if (name != LL1_NO_RULE) look.fallback = (uint16_t)rules[name].terminal;
  }
  return look;
}

/* What may match the first `taken` bytes of the longest match of all. */
static Candidates candidates_for(const uint8_t *text, size_t taken, size_t longest_length) {
  if (taken == longest_length) return ANY_RULE;
  bool cuts_word = ll1_is_word_byte(text[taken - 1]) && ll1_is_word_byte(text[taken]);
  return cuts_word ? PATTERNS_ONLY : ANY_RULE;
}

ll1_Look ll1_second_look(const ll1_Lexicon *lexicon, ll1_Wants *wants, int start_state,
                         int end_state, const uint8_t *text, size_t length, size_t longest_length) {
  ll1_Look longest =
      look_at_state(lexicon, wants, end_state, candidates_for(text, length, longest_length));
  longest.length = length;
  if (longest.rule != LL1_NO_RULE) return longest;

  int state = start_state;
  for (size_t taken = 1; taken < length; taken++) {
    state = ll1_dfa_step(&lexicon->dfa, state, text[taken - 1]);
    int ending = ll1_dfa_ending(&lexicon->dfa, state, text[taken]);
    if (lexicon->states[ending].rule == LL1_NO_RULE) continue;
    ll1_Look look =
        look_at_state(lexicon, wants, ending, candidates_for(text, taken, longest_length));
    look.length = taken;
    if (look.rule != LL1_NO_RULE) longest = look;
  }
  return longest;
}
