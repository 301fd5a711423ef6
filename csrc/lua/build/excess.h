/* Lua knows the limits of an automaton by these names, for the lexicon and the LR table alike. */
#ifndef LL1_LUA_EXCESS_H
#define LL1_LUA_EXCESS_H

#include "../../base/bounds.h"

/* The excess must not be LL1_WITHIN_LIMITS. */
static inline const char *ll1_excess_name(ll1_Excess excess) {
  if (excess == LL1_TOO_MANY_STATES) return "states";
  if (excess == LL1_TOO_MUCH_WORK) return "work";
  return "cells";
}

#endif
