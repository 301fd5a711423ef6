/* The machine's side of the contextual lexer. */
#ifndef LL1_WANTED_H
#define LL1_WANTED_H

#include "machine.h"

/* If the next token is one that the driver has scanned for itself, and it hides others, gives it
 * back to the lexer. Tells whether it did. */
LL1_INTERNAL bool ll1_machine_reconsider(ll1_Machine *self);

/* If the next token is one that the driver has scanned for itself, and it is skippable and not
 * wanted, moves past it. Tells whether it did. */
LL1_INTERNAL bool ll1_machine_skip_unwanted(ll1_Machine *self);

/* Where the parse goes on. An action can peek while it runs among the marks of an operator, which
 * stand apart from the productions. */
LL1_INTERNAL const ll1_Instruction *ll1_machine_place(const ll1_Machine *self);

#endif
