#include "place_index.h"

/* The bytes from one kept place to the next. The index then takes an eighth of the text's size. */
enum { STRIDE = 256 };

void ll1_place_index_build(ll1_PlaceIndex *self, ll1_Pool *pool, const ll1_Source *source) {
  size_t count = ll1_source_end(source) / STRIDE + 1;
  self->source = source;
  self->places = LL1_NEW(pool, ll1_Place, count);
  ll1_Place place = {0};
  for (size_t i = 0; i < count; i++) {
    ll1_source_locate(source, &place, i * STRIDE);
    self->places[i] = place;
  }
}

ll1_Place ll1_place_index_find(const ll1_PlaceIndex *self, size_t offset) {
  ll1_Place place = self->places[offset / STRIDE];
  ll1_source_locate(self->source, &place, offset);
  return place;
}
