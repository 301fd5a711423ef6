/* A fragment is a named pattern that others use as `\g{name}`. Each is read once, and its nodes are
 * then copied to every place that uses it. A use inside a copy of the same fragment cannot be
 * written out, so it stays a call of that copy. With `P = <\g{P}?>`, the pattern `a\g{P}` is:
 *
 *   BYTE a --> BYTE < --> SPLIT --------------> BYTE > --> RETURN --> ACCEPT
 *                ^          |                     ^
 *                |          +--> CALL ---next-----+
 *                +-----branch-----+
 */
#ifndef LL1_FRAGMENT_H
#define LL1_FRAGMENT_H

#include "nfa.h"

enum { LL1_NO_FRAGMENT = -1 };

typedef struct {
  /* The host fills these. */
  const uint8_t *text;
  size_t length;
  bool fold;        /* it matches in any case */
  bool is_function; /* it has no text, and holds where a function of the host says so */

  /* These are filled when it is read. */
  bool is_broken;     /* it has a fault, which has been reported */
  ll1_NfaNodes nodes; /* numbered from 0, with its own uses of fragments not written out */
  ll1_Piece piece;
} ll1_Fragment;

/* All of its memory is in the pool of `names`. Zeroed but for that, it is empty. */
typedef struct {
  LL1_ARRAY(ll1_Fragment) all;
  ll1_Interner names; /* numbered as the fragments are */
  ll1_Ints name;      /* working space */
} ll1_Fragments;

/* Returns false, and adds nothing, if the name is taken. */
LL1_INTERNAL bool ll1_fragments_add(ll1_Fragments *self, const uint8_t *name, size_t length,
                                    ll1_Fragment fragment);

/* The number of the fragment with a name, or LL1_NO_FRAGMENT. */
LL1_INTERNAL int32_t ll1_fragments_find(ll1_Fragments *self, const uint8_t *name, size_t length);

/* Marks as broken one fragment of each cycle that takes no byte, and returns their numbers. */
LL1_INTERNAL ll1_Ints ll1_fragments_break_left_recursion(ll1_Fragments *self);

typedef enum {
  LL1_WRITTEN_OUT,
  LL1_USES_BROKEN_FRAGMENT,
  LL1_NESTED_TOO_DEEPLY,
  LL1_NO_ROOM
} ll1_Expansion;

/* Writes out the fragment that a node of the kind LL1_NFA_USE names, and all that it uses. */
LL1_INTERNAL ll1_Expansion ll1_fragments_write_out(const ll1_Fragments *self, ll1_Nfa *nfa,
                                                   int32_t use);

#endif
