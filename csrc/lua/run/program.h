/* A program as a Lua value.
 *
 * Its instructions name Lua values by number, and those are in its table of constants: tags,
 * actions, each `when` and the values of `ll1.const`. The name of a terminal, or of a rule that has
 * a decision, is at minus its number there. For the tree job, the field `complain_of_name` has
 * the function of ll1.run.tree_names. */
#ifndef LL1_LUA_PROGRAM_H
#define LL1_LUA_PROGRAM_H

#include "../../code/program.h"
#include "../../parse/decision_cache.h"
#include "../object.h"

typedef struct {
  ll1_Program base;
  bool has_spans;          /* some effect needs to know where its symbols are */
  bool keeps_text;         /* some action may ask for its text */
  int32_t root_tag;        /* for the tree job, the constant that tags the root; otherwise 0 */
  int32_t skip_converters; /* the constant that has those, by lexical rule from 1; or 0 for none */
  ll1_DecisionCache
      *cache; /* all that a parse changes in a program; it grows in the program's pool */
} ll1_LuaProgram;

/* The user values of a program, after the one that holds its blocks. */
enum {
  LL1_PROGRAM_TABLE = 2,
  LL1_PROGRAM_LEXICON,
  LL1_PROGRAM_CONSTANTS,
  LL1_PROGRAM_IDLE_SESSION,  /* or nil; see session.h */
  LL1_PROGRAM_LARGE_SESSION, /* nil, or a weak list that may hold one */

  LL1_PROGRAM_USER_VALUES = LL1_PROGRAM_LARGE_SESSION
};

/* Pushes the name of a symbol, from the constants at an index of the stack. */
static inline void ll1_push_symbol_name(lua_State *L, int constants, int symbol) {
  lua_rawgeti(L, constants, -symbol);
}

#endif
