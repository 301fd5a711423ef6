/* Every block of memory belongs to a pool, which the host owns and frees as a whole. A failed
 * allocation does not return. So the core never checks for NULL and has nothing to unwind.
 *
 * A function that builds something often takes two pools. What it builds lives in `pool`. What it
 * needs only on the way goes in `scratch`, which the host may free as soon as it returns. */
#ifndef LL1_POOL_H
#define LL1_POOL_H

#include "common.h"

typedef struct ll1_Pool ll1_Pool;
struct ll1_Pool {
  /* Returns an uninitialised block, aligned for pointers and 64-bit integers. */
  void *(*allocate)(ll1_Pool *self, size_t size);
  /* Gives a block back before the pool's end. */
  void (*release)(ll1_Pool *self, void *block);
};

/* Returns `count` zeroed items. */
LL1_INTERNAL void *ll1_pool_new(ll1_Pool *self, size_t count, size_t size);

/* Returns a copy of `count` items. */
LL1_INTERNAL void *ll1_pool_copy(ll1_Pool *self, const void *items, size_t count, size_t size);

/* Moves `items` to a block with room for at least `needed`, and updates `capacity`. */
LL1_INTERNAL void *ll1_pool_grow(ll1_Pool *self, void *items, size_t *capacity, size_t needed,
                                 size_t size);

#define LL1_NEW(pool, type, count) ((type *)ll1_pool_new(pool, (size_t)(count), sizeof(type)))

/* A growing array. Zeroed, it is empty. It must grow in the same pool each time, and growing moves
 * its items. The macros below take a pointer to one, and evaluate it more than once. */
#define LL1_ARRAY(type) \
  struct { \
    type *items; \
    size_t count, capacity; \
  }

/* Makes room for `extra` more items. */
#define LL1_RESERVE(pool, array, extra) \
  do { \
    if (LL1_UNLIKELY((array)->count + (extra) > (array)->capacity)) { \
      (array)->items = ll1_pool_grow(pool, (array)->items, &(array)->capacity, \
                                     (array)->count + (extra), sizeof *(array)->items); \
    } \
  } while (0)

/* Appends a value. Computing the value must not change the array. */
#define LL1_PUSH(pool, array, ...) \
  do { \
    LL1_RESERVE(pool, array, 1); \
    (array)->items[(array)->count] = (__VA_ARGS__); \
    (array)->count++; \
  } while (0)

/* For these the array must not be empty. */
#define LL1_POP(array) ((array)->items[--(array)->count])
#define LL1_LAST(array) ((array)->items[(array)->count - 1])

typedef LL1_ARRAY(int32_t) ll1_Ints;

#endif
