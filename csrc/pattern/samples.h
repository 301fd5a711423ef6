/* Finds a shortest text for each state that one mode of a DFA can reach, in legible bytes where
 * there is a choice. With the literal `if` and the pattern `%l+`, the texts are "", "a", "i" and
 * "if". They are for the examples in warnings. */
#ifndef LL1_SAMPLES_H
#define LL1_SAMPLES_H

#include "dfa.h"

/* A text, as the text of another state and one more byte. */
typedef struct {
  int32_t before; /* LL1_DEAD for the start of the mode */
  uint8_t byte;
} ll1_Sample;

/* All of it lives in the pool that it was made in. */
typedef struct {
  uint8_t bytes[LL1_BYTE_VALUES]; /* one of each class, the most legible first */
  ll1_Ints states;                /* those that are reached: the start, and then breadth first */
  ll1_Sample *of_state;
} ll1_Samples;

typedef LL1_ARRAY(uint8_t) ll1_SampleText;

LL1_INTERNAL ll1_Samples ll1_samples_find(const ll1_Dfa *dfa, int mode, ll1_Pool *pool);

/* Replaces `text` by that of a state which is reached. It grows in `pool`. */
LL1_INTERNAL void ll1_samples_spell(const ll1_Samples *self, int state, ll1_SampleText *text,
                                    ll1_Pool *pool);

#endif
