/* Error recovery. It never touches the driver's stack: it edits the lexer's script until that is a
 * sentence, so the tree that is then built from it is always a true derivation. */
#ifndef LL1_RECOVERY_H
#define LL1_RECOVERY_H

#include "../parse/machine.h"

/* An error, and the edit that mends it. Tokens are counted by their index in the edited script. */
typedef struct {
  ll1_Failure failure;
  size_t at;       /* the first token of the edit */
  size_t inserted; /* how many missing tokens start there */
  size_t deleted;  /* how many tokens after those are deleted, not counting skipped text */
  size_t line;     /* of the edit */
} ll1_Repair;

typedef LL1_ARRAY(ll1_Repair) ll1_Repairs;

/* Mends the script of an LL machine and appends what it did to `repairs`, in the order of the
 * input. `ask` evaluates a `when` with the machine at the token in question. */
LL1_INTERNAL void ll1_machine_repair(ll1_Machine *self, bool (*ask)(ll1_Machine *self, int guard),
                                     ll1_Repairs *repairs);

#endif
