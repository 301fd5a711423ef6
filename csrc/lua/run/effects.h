/* The effects that the driver runs for a session: those that build values, and those that build the
 * concrete tree. Each table is indexed by the numbers in operations.h. */
#ifndef LL1_LUA_EFFECTS_H
#define LL1_LUA_EFFECTS_H

#include "../../parse/machine.h"

LL1_INTERNAL extern const ll1_TokenEffect ll1_token_effects[];
LL1_INTERNAL extern const ll1_MarkEffect ll1_mark_effects[];

#endif
