/* The table-driven parser, predictive and shift-reduce alike. */
#ifndef LL1_DRIVER_H
#define LL1_DRIVER_H

#include "decision.h"

/* Runs until the parse ends or needs the host. It never returns LL1_RUNNING. */
LL1_INTERNAL ll1_Status ll1_machine_run(ll1_Machine *self);

#endif
