/* The values of a parse. They lie on Lua's own stack, above the fixed slots, so that an action
 * finds its arguments in place. A token pushes at most one, and a mark replaces some with at most
 * one.
 *
 * For `call: name '(' n ** ',' ')'` with the tag "Call", and the input "f(1,2)":
 *
 *     token or mark                   values afterwards    spans afterwards
 *     name            text            "f"                  f
 *     '('             span            "f"                  f  (
 *     n               number          "f" 1                f  (  1
 *     list, of 1 value                "f" | 1              f  (  1
 *     ','             span            "f" | 1              f  (  1  ,
 *     n               number          "f" | 1 2            f  (  1  ,  2
 *     drop, of 0 values, 3 entries    "f" | 1 2            f  (  1,2
 *     close                           "f" {1,2}            f  (  1,2
 *     ')'             span            "f" {1,2}            f  (  1,2  )
 *     node, of 2 values, 4 entries    Call{"f",{1,2}}      f(1,2)
 *
 * The bar is where the open list starts. Its items wait on the stack, so its table can be made at
 * its final size.
 *
 * Lua's stack has an end, which a long list or a deep nesting would pass. So at
 * LL1_MAX_VALUE_HEIGHT the oldest values overflow into a table, and come back when a mark reaches
 * down to them:
 *
 *     the overflow table      Lua's stack
 *     1 2 ... overflowed      fixed slots | 1 2 ... height | free, up to room | spare
 */
#ifndef LL1_LUA_VALUE_STACK_H
#define LL1_LUA_VALUE_STACK_H

#include "slots.h"

/* It borrows the pool of its session, whose user values hold its tables. */
typedef struct {
  ll1_LuaPool *pool;
  int height;                         /* how many values are on Lua's stack */
  int room;                           /* how many fit there, with some slots to spare */
  int highest_nil;                    /* no value above this height is nil */
  lua_Integer overflowed;             /* how many are in the overflow table */
  lua_Integer hidden;                 /* how many are set aside */
  bool has_overflowed;                /* the overflow table is there, and is never emptied */
  LL1_ARRAY(lua_Integer) list_starts; /* for each open list, how many values are below it */
} ll1_ValueStack;

static inline void ll1_values_clear(ll1_ValueStack *self) {
  self->height = 0;
  self->room = 0;
  self->highest_nil = 0;
  self->overflowed = 0;
  self->hidden = 0;
  self->list_starts.count = 0;
}

/* Whether its tables hold on to no value. */
static inline bool ll1_values_hold_nothing(const ll1_ValueStack *self) {
  return !self->has_overflowed && self->hidden == 0;
}

/* How many values there are, wherever they lie. */
static inline lua_Integer ll1_values_count(const ll1_ValueStack *self) {
  return self->overflowed + self->height;
}

/* The index on Lua's stack of the value at a height. */
static inline int ll1_values_index(int height) { return LL1_FIXED_SLOTS + height; }

/* Says that the values have moved to the stack of another function, which has no room for more. */
static inline void ll1_values_forget_room(ll1_ValueStack *self) { self->room = 0; }

/* Makes room for one more value. */
LL1_INTERNAL void ll1_values_grow(ll1_ValueStack *self);

/* Moves all but a few values off Lua's stack, so that it is cheap to save and to restore. */
LL1_INTERNAL void ll1_values_keep_few(ll1_ValueStack *self);

/* Moves the lowest `count` values of Lua's stack to the overflow table. */
LL1_INTERNAL void ll1_values_overflow(ll1_ValueStack *self, int count);

/* Brings values back from the overflow table until Lua's stack has at least `count`. */
LL1_INTERNAL void ll1_values_refill(ll1_ValueStack *self, int count);

/* Gets ready to replace the top `count` values with one, which the caller must then do. Afterwards
 * they are on top of Lua's stack with some free slots above them, and `height` is already that of
 * the result. If the result can be nil, the caller must also say so with `ll1_values_note_nil`. */
LL1_INLINE lua_State *ll1_values_replace(ll1_ValueStack *self, int count) {
  if (LL1_UNLIKELY(self->height >= self->room)) ll1_values_grow(self);
  if (LL1_UNLIKELY(self->height < count)) ll1_values_refill(self, count);
  self->height += 1 - count;
  return self->pool->L;
}

/* The same for pushing one value. */
LL1_INLINE lua_State *ll1_values_push(ll1_ValueStack *self) { return ll1_values_replace(self, 0); }

/* Says that the top value may be nil. Tables are filled without a look at any other. */
LL1_INLINE void ll1_values_note_nil(ll1_ValueStack *self) { self->highest_nil = self->height; }

/* Removes the top `count` values. */
LL1_INTERNAL void ll1_values_drop(ll1_ValueStack *self, int count);

/* Puts one of the program's constants in LL1_SLOT_WORK, and returns its length. It raises unless
 * that is a list of at most `longest` items. A refill uses the same slot, so this comes after
 * `ll1_values_replace`. */
LL1_INTERNAL int ll1_values_load_list(lua_State *L, uint32_t constant, int longest);

/* Replaces the top `count` values with one for each item of a constant list. A number there is a
 * position among those values, and a string stands for itself. So { 3, "+", 1 } turns a b c into
 * c "+" a. */
LL1_INTERNAL void ll1_values_select(ll1_ValueStack *self, int count, uint32_t sources);

/* Sets the top value aside. */
LL1_INTERNAL void ll1_values_hide(ll1_ValueStack *self);

/* Brings back the value that was set aside last. */
LL1_INTERNAL void ll1_values_show(ll1_ValueStack *self);

#endif
