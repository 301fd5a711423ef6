/* The working folder, with which lua/ll1/support/lazy.lua makes a full path of its own. Neither Lua
 * nor standard C can ask for it, so a system that is neither Unix nor Windows goes without. */
#include <stdio.h>

#include "functions.h"

#if defined(_WIN32)
#include <direct.h>
#define GET_WORKING_FOLDER _getcwd
#elif defined(__unix__) || defined(__APPLE__)
#include <unistd.h>
#define GET_WORKING_FOLDER getcwd
#endif

/* working_folder() gives a path, or nil if the system does not tell. */
static int working_folder(lua_State *L) {
#ifdef GET_WORKING_FOLDER
  char path[FILENAME_MAX];
  if (GET_WORKING_FOLDER(path, FILENAME_MAX)) {
    lua_pushstring(L, path);
    return 1;
  }
#endif
  lua_pushnil(L);
  return 1;
}

void ll1_open_folder(lua_State *L) {
  lua_pushcfunction(L, working_folder);
  lua_setfield(L, -2, "working_folder");
}
