/* A failure is the core's record of an error in an input. It holds facts, and no words. */
#ifndef LL1_FAILURE_H
#define LL1_FAILURE_H

#include "../base/bitset.h"
#include "../lex/token.h"
#include "brackets.h"

typedef enum {
  LL1_UNEXPECTED,    /* the token cannot come here, or is a lexical error */
  LL1_TOO_DEEP,      /* taking the token needs more than `max_depth` frames */
  LL1_NO_GUARD_HOLDS /* only alternatives with a `when` take the token, and each said no */
} ll1_FailureKind;

typedef struct {
  ll1_FailureKind kind;
  ll1_Token token;
  ll1_Word *expected; /* the terminals that could stand there; it belongs to the machine's pool */
  ll1_Opener opener;  /* the innermost bracket that is open there */
  /* If the token before is a soft keyword that was read as a name, this is the keyword. Otherwise
   * it is LL1_NO_TOKEN. */
  uint16_t keyword_read_as_name;
} ll1_Failure;

#endif
