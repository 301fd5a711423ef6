/* The places that threads have come to in one step of the simulator, so that a thread can tell that
 * another has been there. It is a hash table that is emptied in constant time. */
#ifndef LL1_MEETINGS_H
#define LL1_MEETINGS_H

#include "stacks.h"

/* An instruction on a stack. `kind` tells apart the reasons to be there. */
typedef struct {
  const ll1_Instruction *pc;
  ll1_Link link;
  int32_t kind;
} ll1_MeetingPlace;

typedef struct {
  ll1_MeetingPlace place;
  uint32_t generation; /* the slot is free unless this is the table's */
  int32_t first;       /* the caller's number for what came first, or LL1_NOBODY */
} ll1_Meeting;

enum { LL1_NOBODY = -1 };

/* Zeroed but for its pool, it is ready to be cleared. */
typedef struct {
  ll1_Pool *pool;
  ll1_Meeting *slots;
  size_t capacity; /* a power of two */
  size_t count;
  uint32_t generation;
} ll1_Meetings;

LL1_INTERNAL void ll1_meetings_clear(ll1_Meetings *self);

/* The meeting at a place, which has nobody yet if it is new. The pointer holds until the next
 * call. */
LL1_INTERNAL ll1_Meeting *ll1_meetings_at(ll1_Meetings *self, ll1_MeetingPlace place);

#endif
