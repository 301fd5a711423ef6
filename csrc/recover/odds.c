/* The chances of the mistakes that people make. Only their proportions matter. They are rough
 * guesses, which bench/recovery.lua has been used to check. */
#include "odds.h"

#include "../base/ascii.h"

static const double LEFT_OUT = 1e-3;
static const double DOUBLED = 1e-4;
static const double MISSPELT = 1e-5;
/* That a further token of a closer is left out with the first. */
static const double LEFT_OUT_TOO = 0.5;
/* That is multiplied by this if the closer could have ended before the token. */
static const double LOOSE_JOINT = 0.003;

/* These are for some token at all, so each is multiplied by the chance of the one that is there. */
static const double STRAY = 2e-7;
static const double STRAY_TEXT = 2e-8;
static const double STRAY_JUNK = 1e-4;
static const double WRONG_TOKEN = 3e-5;
static const double TEXT_FOR_LITERAL = 1e-8;

/* The odds that a landmark was meant as a name or as text, and that a name which is spelt like a
 * keyword was meant as that. */
static const double LOST_LANDMARK = 1e-4;
static const double FOUND_LANDMARK = 1000;
/* The odds that a tag lacks its closer, and the text after it holds one by chance. */
static const double SWALLOWED_MODE_END = 1e-7;

/* How many bytes of a text a slip of the fingers can get wrong. */
enum { SLIP = 2 };

/* Whether a token looks like a slip for a literal, as "retrun", "elif" or "=" for "==" do. They
 * are the same but for a short stretch, or two letters that have changed places. */
static bool is_misspelt(const uint8_t *text, size_t length, const ll1_LexicalRule *literal) {
  const uint8_t *right = literal->text;
  size_t right_length = literal->length;
  size_t same = 0;
  while (length > 0 && right_length > 0 && ll1_ascii_lower(*text) == ll1_ascii_lower(*right)) {
    text++;
    right++;
    length--;
    right_length--;
    same++;
  }
  while (length > 0 && right_length > 0 && text[length - 1] == right[right_length - 1]) {
    length--;
    right_length--;
    same++;
  }
  if (length == 2 && right_length == 2 && text[0] == right[1] && text[1] == right[0]) return true;
  size_t wrong = length > right_length ? length : right_length;
  return wrong <= SLIP && wrong <= same;
}

static bool are_alike(const ll1_InputWord *one, const ll1_InputWord *other) {
  return one->type == other->type && one->spelling == other->spelling;
}

/* Whether a word is a name, a number or the like, and not a literal or a lexical error. */
static bool has_own_text(const ll1_Habits *habits, const ll1_InputWord *word) {
  return word->type != LL1_NO_TOKEN && !ll1_words_literal(&habits->words, word->type);
}

/* Where the input gives no hint, a terminal that the grammar uses in many places is the better
 * guess.
 */
static double chance_left_out(const ll1_Habits *habits, int terminal) {
  const ll1_Grammar *grammar = habits->words.progress->simulator->program->grammar;
  double uses = ll1_graph_degree(&grammar->uses, terminal);
  return LEFT_OUT * uses / (uses + 1);
}

static double chance_stray(ll1_Habits *habits, size_t position) {
  const ll1_InputWord *word = &habits->words.list.items[position];
  if (position > 0 && are_alike(word - 1, word)) return DOUBLED;
  double chance = has_own_text(habits, word) ? STRAY_TEXT : STRAY;
  if (word->type == LL1_NO_TOKEN) chance = STRAY_JUNK;
  return chance * ll1_habits_chance_anywhere(habits, position);
}

/* One word is easily written for another, as in `for x of y` where the language has `in`. */
static bool is_word_for_keyword(ll1_Progress *progress, size_t position,
                                const ll1_LexicalRule *literal) {
  if (position >= progress->indexes.count || !ll1_ascii_is_letter(literal->text[0])) return false;
  const ll1_Token *token = ll1_progress_token(progress, position);
  const uint8_t *text = ll1_source_at(&progress->lexer->source, token->from);
  return token->to > token->from && ll1_ascii_is_letter(*text);
}

static double chance_mistaken(ll1_Habits *habits, size_t position, int terminal) {
  ll1_Progress *progress = habits->words.progress;
  const ll1_LexicalRule *literal = ll1_words_literal(&habits->words, terminal);
  const ll1_InputWord *word = &habits->words.list.items[position];
  if (literal && position < progress->indexes.count) {
    const ll1_Token *token = ll1_progress_token(progress, position);
    const uint8_t *text = ll1_source_at(&progress->lexer->source, token->from);
    if (is_misspelt(text, token->to - token->from, literal)) return MISSPELT;
  }
  double chance = WRONG_TOKEN;
  if (literal && has_own_text(habits, word) && !is_word_for_keyword(progress, position, literal)) {
    chance = TEXT_FOR_LITERAL;
  }
  return chance * ll1_habits_chance_anywhere(habits, position);
}

/* The chance of the mistake that one token of an edit undoes. */
static double chance_of_mistake(ll1_Habits *habits, const ll1_SmallEdit *edit, size_t index) {
  size_t position = edit->at + index;
  if (edit->is_closer && index > 0) return LEFT_OUT_TOO;
  if (index >= edit->deleted) return chance_left_out(habits, edit->terminals[index]);
  if (position >= habits->words.list.count) return STRAY;
  if (index >= edit->inserted) return chance_stray(habits, position);
  return chance_mistaken(habits, position, edit->terminals[index]);
}

double ll1_edit_odds(ll1_Habits *habits, const ll1_SmallEdit *edit) {
  double odds = ll1_habits_gain(habits, edit) * chance_of_mistake(habits, edit, 0);
  for (size_t i = 1; i < edit->inserted || i < edit->deleted; i++) {
    odds *= chance_of_mistake(habits, edit, i);
  }
  return odds;
}

double ll1_landmark_odds(ll1_LandmarkChanges changes, bool is_first_edit) {
  if (changes.swallows_mode_end) return SWALLOWED_MODE_END;
  if (!is_first_edit) return 1;
  if (changes.loses) return LOST_LANDMARK;
  if (changes.finds) return FOUND_LANDMARK;
  return 1;
}

double ll1_joint_odds(size_t loose_joints) {
  double odds = 1;
  for (size_t i = 0; i < loose_joints; i++) odds *= LOOSE_JOINT;
  return odds;
}
