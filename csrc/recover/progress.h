/* How far recovery has come through a token list, and the edits by which it gets past an error.
 *
 * Recovery counts only the tokens that the parser sees. A position is an index among those.
 *
 * Under the contextual lexer an edit changes how the text after it is read. With `key ':' text`,
 * the line "Host a b" has its error at the key "a", but once ':' is inserted, "a b" is a text. So
 * there the list is made only as far as it is needed, and each position remembers where the lexer
 * stood before it. A trial reads on from such a place, and the edit that is chosen cuts the list
 * there.
 *
 * The same goes for a lexer with modes or layout, since an inserted token may leave a mode or close
 * a bracket. */
#ifndef LL1_PROGRESS_H
#define LL1_PROGRESS_H

#include "../lex/lexer.h"
#include "receptions.h"

enum {
  /* The most tokens that a small edit inserts, and the most that it deletes. */
  LL1_SMALL_EDIT = 3,
  /* One that inserts a closer may have this many. */
  LL1_LONGEST_CLOSER = 6
};

/* It borrows the simulator and the lexer. Its arrays belong to the simulator's pool. */
typedef struct {
  ll1_Reader reader; /* first, so that it finds the rest */
  ll1_Simulator *simulator;
  ll1_Lexer *lexer; /* its list is the one without any edit */
  bool rereads;     /* the lexer is one of those, and the input is a text */

  ll1_Ints indexes; /* by position, the index of its token in the list */
  size_t unindexed; /* the index in the list at which those go on */
  /* Only if it rereads: by position and one more, where the lexer stood after the token before. */
  LL1_ARRAY(ll1_LexerPlace) bookmarks;

  /* What the lexer is told is wanted: a set of terminals, or else what some threads can take. */
  const ll1_Word *wanted;
  ll1_ThreadSet wanting;
  ll1_Receptions receptions;
  size_t unwatched; /* they have yet to take the list from this index on, if a `when` is peeking */

  size_t resumed_at; /* the position after the last edit; no later edit goes before it */
  LL1_ARRAY(ll1_ThreadSet) noted; /* the threads before each position from `first_noted` on */
  size_t first_noted;
} ll1_Progress;

/* The terminals `inserted` go before position `at`, and `deleted` tokens from there on go away. */
typedef struct {
  size_t at;
  ll1_Ints inserted;
  size_t deleted;
  bool is_final; /* it completes the input, so layout is to supply nothing more */
} ll1_Edit;

/* The same, for one that is only tried. */
typedef struct {
  size_t at;
  size_t inserted, deleted;
  int32_t terminals[LL1_LONGEST_CLOSER];
  bool is_closer; /* its tokens were forgotten together, as `end if ;` is; see closers.h */
} ll1_SmallEdit;

/* The tokens after an edit that is only tried. There is one trial at a time. */
typedef struct {
  ll1_Progress *progress;
  size_t position;
  ll1_LexerPlace list_end; /* where the lexer is to be again afterwards */
} ll1_Trial;

/* Starts a progress that is zeroed or has been used with the same simulator. Its position 0 is the
 * first token from an index of the list on. */
LL1_INTERNAL void ll1_progress_start(ll1_Progress *self, ll1_Simulator *simulator, ll1_Lexer *lexer,
                                     size_t first_index);

/* The token at a position, or the end of the input for any after that. If it has to be read, it is
 * read as is wanted now. The pointer holds until the next call. */
LL1_INTERNAL ll1_Token *ll1_progress_token(ll1_Progress *self, size_t position);

/* Has the tokens from a position on read again, if it rereads. */
LL1_INTERNAL void ll1_progress_forget_from(ll1_Progress *self, size_t position);

/* The threads that are left after a token. Rules may take the end of the input in turn, so that is
 * taken until some thread accepts or none is left. The simulator must have a limit on its steps. */
LL1_INTERNAL ll1_ThreadSet ll1_progress_step(ll1_Progress *self, ll1_ThreadSet threads,
                                             const ll1_Token *token);

/* Starts on the tokens from a position on. */
LL1_INTERNAL ll1_Trial ll1_trial_start(ll1_Progress *progress, size_t position);

/* Tells the lexer of a token that an edit inserts, if it reads the text again. */
LL1_INTERNAL void ll1_progress_note_insertion(ll1_Progress *self, int terminal);

/* The next of them, as some threads want it. Its reading costs the simulator steps. */
LL1_INTERNAL ll1_Token ll1_trial_read(ll1_Trial *self, ll1_ThreadSet threads);

LL1_INTERNAL void ll1_trial_end(ll1_Trial *self);

/* The index in the list of a position that has been read. */
static inline size_t ll1_progress_index(const ll1_Progress *self, size_t position) {
  return (size_t)self->indexes.items[position];
}

/* Lets the lexer read what some threads can take. */
static inline void ll1_progress_want(ll1_Progress *self, ll1_ThreadSet threads) {
  self->wanted = NULL;
  self->wanting = threads;
  self->unwatched = SIZE_MAX;
}

/* The first position at which an edit may lie, for an error at another. */
static inline size_t ll1_progress_earliest_edit(const ll1_Progress *self, size_t error) {
  if (error - self->resumed_at > LL1_MAX_STEP_BACK) return error - LL1_MAX_STEP_BACK;
  return self->resumed_at;
}

/* The threads that stood before a position at which an edit may lie. */
static inline ll1_ThreadSet ll1_progress_threads(const ll1_Progress *self, size_t position) {
  return self->noted.items[position - self->first_noted];
}

/* Notes the threads before a position, which is the latest that is noted or the next. */
static inline void ll1_progress_note(ll1_Progress *self, size_t position, ll1_ThreadSet threads) {
  self->noted.count = position - self->first_noted;
  LL1_PUSH(self->simulator->pool, &self->noted, threads);
}

/* Goes on at a position after an edit. */
LL1_INTERNAL void ll1_progress_resume(ll1_Progress *self, size_t position, const ll1_Edit *edit);

/* Takes out of the simulator the threads that are older than any edit at a position could go back
 * to. That position must be the latest that is noted. */
LL1_INTERNAL void ll1_progress_forget_before_edits(ll1_Progress *self, size_t position);

#endif
