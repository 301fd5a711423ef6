/* Error recovery. It never touches the driver's stack. It goes through the token list in the
 * simulator, and edits the list at each error until it is a sentence. The driver then parses the
 * edited list as it would any other, so the tree is always a true derivation.
 *
 *     the list, in JSON    [ 1     2 , 3 , 4 ,  ?  5 ]
 *     the edited list      [ 1 (,) 2 , 3 , 4 , <?> 5 ]      (missing) <deleted>
 *
 * A deleted token stays in the list with a flag, so the tree still holds all of the text. For each
 * error, repair.c looks for a small edit, and failing that resynchronise.c makes a large one. */
#ifndef LL1_RECOVERY_H
#define LL1_RECOVERY_H

#include "../parse/machine.h"

/* An error, and the edit that mends it. */
typedef struct {
  ll1_Failure failure;
  size_t index;    /* in the edited list, of the first token of the edit */
  size_t inserted; /* how many missing tokens start there */
  size_t deleted;  /* how many tokens after those are deleted, not counting skipped text */
  size_t line;     /* of the edit */
} ll1_Repair;

typedef LL1_ARRAY(ll1_Repair) ll1_Repairs;

/* Evaluates a `when`, with the token in question as the machine's next. */
typedef bool (*ll1_AskGuard)(ll1_Machine *machine, int guard);

/* Gives a machine an edited token list in place of the one that it has, and rewinds it. Appends
 * what it did to `repairs`, in the order of the input. All that it makes belongs to the machine's
 * pool, and the array of the first list stays there too. */
LL1_INTERNAL void ll1_machine_repair(ll1_Machine *machine, ll1_AskGuard ask, ll1_Repairs *repairs);

#endif
