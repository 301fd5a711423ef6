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

#include "editor.h"

typedef LL1_ARRAY(ll1_Repair) ll1_Repairs;

/* Gives a machine an edited token list in place of the one that it has, and rewinds it. Appends
 * what it did to `repairs`, in the order of the input. At the error that makes `max_errors`, it
 * deletes the rest of the input. With no `ask`, each guarded alternative counts as possible.
 *
 * All that it makes belongs to the machine's pool, and the array of the first list stays there. */
LL1_INTERNAL void ll1_machine_repair(ll1_Machine *machine, ll1_AskGuard ask, size_t max_errors,
                                     ll1_Repairs *repairs);

#endif
