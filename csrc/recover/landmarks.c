/* Compares the tokens of an attempt with the unedited ones. landmarks.h has examples. */
#include "landmarks.h"

#include "../base/ascii.h"

/* The rule of a terminal, or NULL if it has none. */
static const ll1_LexicalRule *rule_of(const ll1_Lexicon *lexicon, int terminal) {
  if (terminal == LL1_NO_TOKEN) return NULL;
  return lexicon->first_rules[terminal];
}

bool ll1_is_keyword(const ll1_Lexicon *lexicon, int terminal) {
  const ll1_LexicalRule *rule = rule_of(lexicon, terminal);
  for (size_t i = 0; rule && rule->literal && i < rule->length; i++) {
    if (ll1_ascii_is_letter(rule->text[i])) return true;
  }
  return false;
}

static bool closes(const ll1_LexicalRule *rule) {
  if (rule->pops > 0) return true;
  if (!rule->literal || rule->length == 0) return false;
  uint8_t last = rule->text[rule->length - 1];
  return last == ')' || last == ']' || last == '}';
}

static bool is_spelling_of(const ll1_LexicalRule *literal, const uint8_t *text, size_t length) {
  if (literal->length != length) return false;
  for (size_t i = 0; i < length; i++) {
    bool is_other_case = ll1_ascii_lower(text[i]) == ll1_ascii_lower(literal->text[i]);
    if (text[i] != literal->text[i] && !(literal->fold && is_other_case)) return false;
  }
  return true;
}

bool ll1_is_landmark(const ll1_Lexicon *lexicon, int terminal) {
  const ll1_LexicalRule *rule = rule_of(lexicon, terminal);
  return rule && (ll1_is_keyword(lexicon, terminal) || closes(rule) || ll1_rule_changes_mode(rule));
}

bool ll1_is_name_or_text(const ll1_Lexicon *lexicon, int terminal) {
  const ll1_LexicalRule *rule = rule_of(lexicon, terminal);
  return rule && !rule->literal && !ll1_rule_changes_mode(rule);
}

bool ll1_spells_keyword(const ll1_Lexer *lexer, const ll1_Token *token) {
  if (ll1_token_is_soft(token)) return true;
  if (!ll1_is_name_or_text(lexer->lexicon, token->type)) return false;
  const uint8_t *text = ll1_source_at(&lexer->source, token->from);
  size_t length = token->to - token->from;
  for (int terminal = LL1_FIXED_TERMINALS; terminal < lexer->lexicon->terminals; terminal++) {
    const ll1_LexicalRule *rule = rule_of(lexer->lexicon, terminal);
    if (rule && rule->literal && is_spelling_of(rule, text, length)) return true;
  }
  return false;
}

static const ll1_Lexicon *lexicon_of(const ll1_LandmarkWatch *self) {
  return self->progress->lexer->lexicon;
}

/* The token at the error was not wanted, and is only the longest match of all. If something is
 * missing just before it, it may well be the start of a text, unless it closes something. */
static bool has_landmark_at(const ll1_LandmarkWatch *self, size_t position) {
  const ll1_Lexicon *lexicon = lexicon_of(self);
  int terminal = ll1_progress_token(self->progress, position)->type;
  if (!ll1_is_landmark(lexicon, terminal)) return false;
  return self->start < self->error || closes(rule_of(lexicon, terminal));
}

static bool takes(const ll1_LandmarkWatch *self, ll1_ThreadSet threads, int terminal) {
  return ll1_simulator_can_take(self->progress->simulator, threads, &(ll1_Tokens){0}, terminal);
}

/* A soft keyword is the same token in both readings. What may differ is whether it can be the
 * keyword. */
static void compare_soft_keyword(ll1_LandmarkWatch *self, ll1_ThreadSet threads, int keyword) {
  bool was_possible = takes(self, ll1_progress_threads(self->progress, self->position), keyword);
  bool is_possible = takes(self, threads, keyword);
  if (was_possible && !is_possible) self->changes.loses = true;
  if (!was_possible && is_possible && self->position < self->error) self->changes.finds = true;
}

/* Compares a token of the attempt with the unedited one at `position`, which starts before its end.
 */
static void compare(ll1_LandmarkWatch *self, ll1_ThreadSet threads, const ll1_Token *token) {
  ll1_Token unedited = *ll1_progress_token(self->progress, self->position);
  if (!ll1_token_has_text(&unedited)) return;
  if (token->type == unedited.type) {
    if (ll1_token_is_soft(token)) compare_soft_keyword(self, threads, token->type);
  } else if (ll1_is_name_or_text(lexicon_of(self), token->type)) {
    if (has_landmark_at(self, self->position)) self->changes.loses = true;
  } else if (token->from == unedited.from && token->to == unedited.to) {
    const ll1_Lexicon *lexicon = lexicon_of(self);
    if (ll1_is_keyword(lexicon, token->type) && ll1_is_name_or_text(lexicon, unedited.type)) {
      self->changes.finds = true;
    }
  }
}

/* A keyword that the error comes straight after may be a name that is not allowed, as in `if = 1`.
 */
static bool replaces_landmark(const ll1_LandmarkWatch *self, const ll1_SmallEdit *edit) {
  if (edit->inserted == 0 || edit->deleted == 0 || edit->at + 1 >= self->error) return false;
  return has_landmark_at(self, edit->at) &&
         ll1_is_name_or_text(lexicon_of(self), edit->terminals[0]);
}

ll1_LandmarkWatch ll1_landmarks_watch(ll1_Progress *progress, const ll1_SmallEdit *edit,
                                      size_t error, size_t mode_end) {
  ll1_LandmarkWatch self = {.progress = progress,
                            .error = error,
                            .mode_end = mode_end,
                            .start = edit->at,
                            .position = edit->at + edit->deleted};
  self.changes.loses = replaces_landmark(&self, edit);
  return self;
}

void ll1_landmarks_pass(ll1_LandmarkWatch *self, ll1_ThreadSet threads, const ll1_Token *token) {
  bool covers_mode_end = token->from < self->mode_end && self->mode_end <= token->to;
  if (covers_mode_end && ll1_is_name_or_text(lexicon_of(self), token->type)) {
    self->changes.swallows_mode_end = true;
  }
  for (; self->position <= self->error; self->position++) {
    if (ll1_progress_token(self->progress, self->position)->from >= token->to) return;
    compare(self, threads, token);
  }
}
