/* A path is the list of the choices that a thread has made. The driver replays the winner's, and
 * two threads that meet are ranked by theirs.
 *
 * A path is named by its last event, which links to the one before. Threads that part share what
 * came before, so the events form a tree. Take `s: a 'z' | a 'y'` and `a: 'x' | 'x' 'x'`:
 *
 *     empty --+-- s takes 1 --- nested: (a takes 1)
 *             +-- s takes 2 --+-- nested: (a takes 1)
 *                             +-- nested: (a takes 2)
 *
 * Both ways of `s` call `a` at the same token, so `a` is run once, and starts a path of its own.
 * When it returns, that path becomes one nested event in the path of each caller. So a return takes
 * constant time, however much happened inside.
 *
 * Of two paths over the same tokens, the better is the one that a backtracking parser would find
 * first: where they part, it has the earlier competitor. Soft keywords count before that. The path
 * that is first to read one as a name is the worse, whatever it has chosen. */
#ifndef LL1_PATH_H
#define LL1_PATH_H

#include "../base/ints.h"

typedef int32_t ll1_Path;

enum { LL1_EMPTY_PATH = 0 };

typedef enum {
  LL1_CHOSE,        /* a decision took the competitor `value`, an index in the table's list */
  LL1_READ_KEYWORD, /* a soft keyword was read as the keyword */
  LL1_READ_NAME,    /* it was read as a name */
  LL1_NESTED        /* the path `value` was taken inside a shared rule */
} ll1_EventKind;

typedef struct {
  ll1_Path before;
  ll1_Path shortcut; /* a shorter part of this path, to get near any other in logarithmic time */
  int32_t length;    /* in events, where a nested path is one */
  int32_t token;     /* the next token at the time, counted from the simulation's first */
  int32_t value;
  uint8_t kind;  /* an ll1_EventKind */
  bool has_name; /* the path holds an LL1_READ_NAME, at any depth */
} ll1_Event;

/* An event never changes, and links only to earlier ones. The arrays belong to `pool`. */
typedef struct {
  ll1_Pool *pool;
  LL1_ARRAY(ll1_Event) events;
  ll1_Ints unvisited; /* this and the rest are working space */
  ll1_Ints names[2];
} ll1_Paths;

/* How two paths compare. */
typedef struct {
  bool first_wins;
  /* The choices at which they part, or LL1_EMPTY_PATH if a soft keyword or nothing parts them. */
  ll1_Path first_choice, second_choice;
  int64_t steps; /* that it took to tell */
} ll1_Comparison;

/* Forgets every path but the empty one. This must come before any other use. */
LL1_INTERNAL void ll1_paths_clear(ll1_Paths *self);

/* A path with one more event. */
LL1_INTERNAL ll1_Path ll1_paths_extend(ll1_Paths *self, ll1_Path before, ll1_EventKind kind,
                                       int32_t value, int32_t token);

/* One path and then another, which is not empty, as a nested event. */
LL1_INTERNAL ll1_Path ll1_paths_nest(ll1_Paths *self, ll1_Path before, ll1_Path inner);

/* The longest path that both start with. */
LL1_INTERNAL ll1_Path ll1_paths_common(const ll1_Paths *self, ll1_Path first, ll1_Path second);

/* Compares two paths that start at one place and have come to the same place. */
LL1_INTERNAL ll1_Comparison ll1_paths_compare(ll1_Paths *self, ll1_Path first, ll1_Path second);

/* Whether comparing two such paths takes few steps. It goes through every soft keyword that either
 * has read as a name since they parted. */
LL1_INTERNAL bool ll1_paths_are_quick_to_compare(ll1_Paths *self, ll1_Path first, ll1_Path second);

/* Appends the events of a path to a list, the last first. A nested one comes before those in it. */
LL1_INTERNAL void ll1_paths_list_backwards(ll1_Paths *self, ll1_Path path, ll1_Ints *list);

/* The last event of a path. The pointer holds until the next event is added. */
static inline const ll1_Event *ll1_paths_event(const ll1_Paths *self, ll1_Path path) {
  return &self->events.items[path];
}

#endif
