/* Every file of the core includes this one. It has the fixed-width types, the linkage of internal
 * names, the hints to the compiler, and the two terminals that every grammar has. */
#ifndef LL1_COMMON_H
#define LL1_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* LuaRocks compiles with no visibility flag, so each function that is not static hides itself.
 * A DLL hides all but the names that it marks for export. */
#if defined(__GNUC__) && !defined(_WIN32)
#define LL1_INTERNAL __attribute__((visibility("hidden")))
#else
#define LL1_INTERNAL
#endif

/* These are hints, and change no meaning. LL1_INLINE declares a function that is always inlined.
 * LL1_KEEP_BRANCH stops the compiler from turning the `if` around it into arithmetic. */
#if defined(__GNUC__)
#define LL1_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define LL1_INLINE static inline __attribute__((always_inline))
#define LL1_OUT_OF_LINE static __attribute__((noinline))
#define LL1_UNUSED __attribute__((unused))
#define LL1_KEEP_BRANCH() __asm__ volatile("")
#elif defined(_MSC_VER)
#define LL1_UNLIKELY(condition) (condition)
#define LL1_INLINE static __forceinline
#define LL1_OUT_OF_LINE static __declspec(noinline)
#define LL1_UNUSED
#define LL1_KEEP_BRANCH() ((void)0)
#else
#define LL1_UNLIKELY(condition) (condition)
#define LL1_INLINE static inline
#define LL1_OUT_OF_LINE static
#define LL1_UNUSED
#define LL1_KEEP_BRANCH() ((void)0)
#endif

/* How many items an array of fixed size has. */
#define LL1_COUNT(array) (sizeof(array) / sizeof *(array))

/* Symbols are numbered with the terminals first. No input matches terminal 0: it is the type of a
 * token that is not read yet or not valid, and it stands in for what a faulty grammar lacks.
 * Terminal 1 is the end of the input. */
enum { LL1_NO_TOKEN = 0, LL1_EOF = 1 };

/* How many terminals every grammar has before its own. */
enum { LL1_FIXED_TERMINALS = 2 };

#endif
