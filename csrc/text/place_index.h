/* An index of a whole text, which finds the place of any offset in constant time. It keeps the
 * place of every 256th byte, and counts on from the last of those before the offset:
 *
 *   offset   0          256         512    600
 *   kept     1:1        9:14        9:230
 *                                   '------> 88 bytes to count, however long line 9 is
 */
#ifndef LL1_PLACE_INDEX_H
#define LL1_PLACE_INDEX_H

#include "source.h"

/* It borrows a source that holds the whole input. Its places are in the host's pool. */
typedef struct {
  const ll1_Source *source;
  ll1_Place *places;
} ll1_PlaceIndex;

LL1_INTERNAL void ll1_place_index_build(ll1_PlaceIndex *self, ll1_Pool *pool,
                                        const ll1_Source *source);

/* The place that `ll1_source_locate` gives for an offset, which may be the end of the text. */
LL1_INTERNAL ll1_Place ll1_place_index_find(const ll1_PlaceIndex *self, size_t offset);

#endif
