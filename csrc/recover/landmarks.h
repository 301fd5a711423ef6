/* Landmarks are the tokens that give an input its shape: keywords, closing brackets, and those that
 * change the lexer's mode. Nobody spells one by chance, so an edit is unlikely if it makes one into
 * a name or into text. Yet such an edit is often the smallest that fits:
 *
 *     input                   edit                       landmark that is lost
 *     if a ; then b ;         insert a word first        'if', which is now an argument
 *     {% if a %} text         replace '{%' with text     '{%', and 'if' and '%}' too
 *     {% if a }} text         insert '%}' before '}}'    '}}', which is now text
 *
 * The landmark may also come after the error. In `{{ a & b }}`, to insert '}}' before the '&' makes
 * text of all the rest, with the '}}' that was written.
 *
 * An edit that makes a name into a keyword is likely for the same reason. In `if a ; b ; fi ;` the
 * last word is a command, until a 'then' is inserted.
 *
 * A watch goes through the unedited tokens beside an attempt, up to the error, and compares the two
 * readings by their places in the text. */
#ifndef LL1_LANDMARKS_H
#define LL1_LANDMARKS_H

#include "progress.h"

/* Whether a terminal is a literal with a letter in it. */
LL1_INTERNAL bool ll1_is_keyword(const ll1_Lexicon *lexicon, int terminal);

LL1_INTERNAL bool ll1_is_landmark(const ll1_Lexicon *lexicon, int terminal);

/* Whether a terminal is no literal, and leaves the mode alone. */
LL1_INTERNAL bool ll1_is_name_or_text(const ll1_Lexicon *lexicon, int terminal);

/* Whether a token is a soft keyword, or a name or text that is spelt like some literal. */
LL1_INTERNAL bool ll1_spells_keyword(const ll1_Lexer *lexer, const ll1_Token *token);

/* What an edit has done to the landmarks so far. */
typedef struct {
  bool loses;             /* it has made one into a name or text */
  bool finds;             /* it has made a name into a keyword */
  bool swallows_mode_end; /* it has made text of the token after the error that leaves the mode */
} ll1_LandmarkChanges;

/* It borrows the progress. */
typedef struct {
  ll1_Progress *progress;
  size_t error;
  size_t mode_end; /* as in ll1_Words */
  size_t start;    /* the position of the edit */
  size_t position; /* of the first unedited token that the attempt has not come to */
  ll1_LandmarkChanges changes;
} ll1_LandmarkWatch;

/* Looks at an edit, and starts on the tokens after it. */
LL1_INTERNAL ll1_LandmarkWatch ll1_landmarks_watch(ll1_Progress *progress,
                                                   const ll1_SmallEdit *edit, size_t error,
                                                   size_t mode_end);

/* Moves on over the next token of the attempt, which `threads` are about to take. */
LL1_INTERNAL void ll1_landmarks_pass(ll1_LandmarkWatch *self, ll1_ThreadSet threads,
                                     const ll1_Token *token);

#endif
