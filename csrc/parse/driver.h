/* The driver runs a program on a machine. One loop serves predictive and shift-reduce parsing. */
#ifndef LL1_DRIVER_H
#define LL1_DRIVER_H

#include "machine.h"

/* Runs until the parse ends or needs the host. It never returns LL1_RUNNING. */
LL1_INTERNAL ll1_Status ll1_machine_run(ll1_Machine *self);

#endif
