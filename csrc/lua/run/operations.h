/* The operations that Lua can write in a snippet, and the numbers of the effects among them.
 *
 * In Lua an instruction is a table with the name of its operation and its operands, such as
 * `{ op = "node", values = 2, entries = 3, constant = 7 }`. lua/ll1/run/program.lua says what each
 * operation does. To add an effect, give it a number here, a name in operations.c, and a function
 * in effects.c. */
#ifndef LL1_LUA_OPERATIONS_H
#define LL1_LUA_OPERATIONS_H

#include "../../code/snippets.h"
#include "../object.h"

/* For LL1_OP_TOKEN_EFFECT. */
typedef enum {
  LL1_EFFECT_TEXT = LL1_NO_EFFECT + 1,
  LL1_EFFECT_NUMBER,
  LL1_EFFECT_UNQUOTE,
  LL1_EFFECT_SPAN,
  LL1_EFFECT_LEAF
} ll1_TokenEffectNumber;

/* For LL1_OP_EFFECT. */
typedef enum {
  LL1_EFFECT_CONST = LL1_NO_EFFECT + 1,
  LL1_EFFECT_DROP,
  LL1_EFFECT_NODE,
  LL1_EFFECT_PACK,
  LL1_EFFECT_NODE_FIELDS,
  LL1_EFFECT_PACK_FIELDS,
  LL1_EFFECT_SELECT,
  LL1_EFFECT_RESHAPE,
  LL1_EFFECT_NODE_SHAPED,
  LL1_EFFECT_MAP,
  LL1_EFFECT_LIST,
  LL1_EFFECT_CLOSE,
  LL1_EFFECT_CLOSE_MAP,
  LL1_EFFECT_APPEND,
  LL1_EFFECT_PUT,
  LL1_EFFECT_HIDE,
  LL1_EFFECT_SHOW,
  LL1_EFFECT_BRANCH,
  LL1_EFFECT_HIDE_BRANCH,
  LL1_EFFECT_SHOW_BRANCH
} ll1_MarkEffectNumber;

/* For LL1_OP_INVOKE. These run the user's code, which may yield, so parse.c does their work. */
typedef enum {
  LL1_EFFECT_CALL = LL1_NO_EFFECT + 1,
  LL1_EFFECT_CALL_WITH_CONTEXT,
  LL1_EFFECT_CONVERT_SKIPPED
} ll1_CallNumber;

/* Reads the lists of snippets `terminals` and `marks` from the table at `spec`, into `pool`. It
 * raises unless they are safe to run. */
LL1_INTERNAL ll1_Snippets ll1_read_snippets(lua_State *L, int spec, int terminals, ll1_Pool *pool);

#endif
